"""Shrinking against the real executable. The reference proposes, and the program decides."""

from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import islice
from typing import Generic

from jsonassay.model.cases import OP_LETTERS, Case
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.sightings import Evidence, Observe, Sighting, Suspect, Symptom, weight

# Yields cases to run, and is sent what they showed.
Steps = Generator[list[Case], Sequence[Sighting[Evidence] | None], Sighting[Evidence] | None]

# In runs of a small input. A large one counts as a run for each _LARGE bytes.
USUAL_EFFORT = 5000
_LARGE = 4096
_MOST_PARTS = 64
_WIDEST_STREAM_BATCH = 64
_PAGE_BYTES = 4 << 20
_PAGE_CASES = 256


class Shrinker(Generic[Evidence]):
    """Changes findings in place, so that they keep their progress if it is cut short."""

    def __init__(
        self,
        assay: Assay,
        observe: Observe[Evidence],
        check_time: Callable[[], None],
        effort: int = USUAL_EFFORT,
    ) -> None:
        self._effort = effort
        self._assay = assay
        self._observe = observe
        self._check_time = check_time
        options = assay.options
        self._widest = _WIDEST_STREAM_BATCH if options.stream else options.job_count()

    def shrink(self, findings: Sequence[Suspect[Evidence]]) -> None:
        self._drive([self._minimise(finding) for finding in findings if not finding.minimal])

    def shrink_and_fold(self, findings: list[Suspect[Evidence]], same_clause: bool = False) -> None:
        """Leaves one suspect for each cause."""
        self.shrink_to_causes(findings, same_clause)
        findings[:] = merge_alike(findings)

    def shrink_to_causes(
        self, findings: Sequence[Suspect[Evidence]], same_clause: bool = False
    ) -> None:
        """Shrinks each, and goes on into any part of it that goes wrong in another way.

        One bug can break several clauses: a string that is cut short is also, as a name, a lost
        member. So when a mere part of a minimal input goes wrong by itself, and no less gravely,
        that part is the cause.
        """
        pending = list(findings)
        while pending:
            self.shrink(pending)
            wholes = [finding.best for finding in pending]
            self._drive([self._trace_to_a_part(finding, same_clause) for finding in pending])
            pending = [f for f, whole in zip(pending, wholes, strict=True) if f.best is not whole]

    def _drive(self, tasks: Sequence[Steps[Evidence]]) -> None:
        """The tasks share each batch, which keeps every job busy."""
        asking = {task: cases for task in tasks if (cases := next(task, None))}
        while asking:
            self._check_time()
            seen = iter(self._observe([case for cases in asking.values() for case in cases]))
            for task, cases in list(asking.items()):
                try:
                    asking[task] = task.send(list(islice(seen, len(cases))))
                except StopIteration:
                    del asking[task]

    def _minimise(self, finding: Suspect[Evidence]) -> Steps[Evidence]:
        def is_alike(seen: Sighting[Evidence]) -> bool:
            best = finding.best
            return seen.symptom == best.symptom and (seen.well_formed or not best.well_formed)

        tried: set[int] = set()
        start = 0
        while (room := self._room(finding)) > 0:
            case, known = finding.best.case, len(tried)
            fresh = (
                c for c in self._worth_trying(finding.best, start) if hash(c.data) not in tried
            )
            found = yield from self._first(finding, islice(fresh, room), is_alike, tried)
            if found:
                finding.best = found
                # The bolder edits have just failed, and a change of spelling seldom helps them.
                respelled = len(found.case.data) == len(case.data)
                start = start + len(tried) - known if respelled else 0
            elif start:
                start = 0
            else:
                finding.minimal = self._room(finding) > 0
                break
        return None

    def _room(self, finding: Suspect[Evidence]) -> int:
        """How many more candidates it may try. Counting work, not time, keeps runs alike."""
        return (self._effort - finding.effort) // _effort_of(finding.best.case)

    def _worth_trying(self, best: Sighting[Evidence], start: int) -> Iterator[Case]:
        """The exact size at which a stack or a time-out runs out differs from run to run."""
        size = len(best.case.data)
        if not best.broke_down or size <= _LARGE:
            return self._candidates(best.case, start)
        boldest = islice(self._candidates(best.case), _MOST_PARTS)
        return (case for case in boldest if len(case.data) <= size * 3 // 4)

    def _trace_to_a_part(self, finding: Suspect[Evidence], same_clause: bool) -> Steps[Evidence]:
        whole = finding.best

        def explains(part: Sighting[Evidence]) -> bool:
            if same_clause and part.symptom.clause != whole.symptom.clause:
                return False
            if whole.accepted and not part.accepted:
                return False  # what it refuses cannot be why it wrote something wrong
            return part.well_formed and part.gravity >= whole.gravity

        parts = islice(
            self._candidates(whole.case, parts=True), _MOST_PARTS // _effort_of(whole.case)
        )
        if whole.broke_down and len(whole.case.data) > _LARGE:
            return None
        if found := (yield from self._first(finding, parts, explains, set())):
            finding.best, finding.minimal = found, False
            finding.also_shows_as.append(describe(whole.symptom))
        return None

    def _first(
        self,
        finding: Suspect[Evidence],
        candidates: Iterator[Case],
        wanted: Callable[[Sighting[Evidence]], bool],
        tried: set[int],
    ) -> Steps[Evidence]:
        """The first candidate that is wanted, so the answer does not depend on --jobs.

        Batches widen as candidates miss, which wastes at most a third of the runs.
        """
        missed = 0
        while batch := list(islice(candidates, min(missed // 2 + 1, self._widest))):
            for case, seen in zip(batch, (yield batch), strict=True):
                finding.runs += 1
                finding.effort += _effort_of(case)
                if seen and wanted(seen):
                    return seen
                tried.add(hash(case.data))
            missed += len(batch)
        return None

    def _candidates(self, case: Case, first: int = 0, parts: bool = False) -> Iterator[Case]:
        size = max(2, min(_PAGE_CASES, _PAGE_BYTES // (len(case.data) + 1)))
        more = True
        while more:
            self._check_time()
            fields, inputs = self._assay.reference.ask(
                "shrink", self._assay.setup, [case.data],
                ops=OP_LETTERS[case.op], first=first, count=size, parts=parts,
            )  # fmt: skip
            yield from (case._replace(data=data) for data in inputs)
            first, more = first + size, fields["more"]


def _effort_of(case: Case) -> int:
    return 1 + len(case.data) // _LARGE


def merge_alike(findings: Sequence[Suspect[Evidence]]) -> list[Suspect[Evidence]]:
    """Of those with one symptom, the lightest stands for all."""
    kept: dict[Symptom, Suspect[Evidence]] = {}
    for finding in sorted(
        findings, key=lambda f: (f.flaky, weight(f.best.case, f.best.well_formed))
    ):
        if (first := kept.setdefault(finding.best.symptom, finding)) is not finding:
            first.absorb(finding)
    return list(kept.values())


def describe(symptom: Symptom) -> str:
    return f"{symptom.cause} ({symptom.clause})" if symptom.clause else symptom.cause
