"""Running the sweeps in flat memory: each case is graded and counted, and few are kept."""

import contextlib
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.corpus import sweeps
from jsonassay.model.cases import (
    ACCEPTED,
    ANSWERED,
    COSTLY,
    FAULTS,
    TIMED_OUT,
    Case,
    Grade,
    Outcome,
    OutputBudget,
    Result,
)
from jsonassay.model.sweeps import Series, Tally, case_id
from jsonassay.reference.client import Pending, Reference
from jsonassay.scoring import consistency
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.progress import ProgressDisplay, notice

# A selection of no more cases than this is listed whole.
_FEW_CASES = 2000
# For each way in which a series goes wrong. The first case is listed whatever its size.
_LISTED_CASES = 8
_LISTED_BYTES = 8 << 10
# Each of these costs a process or a time-out, so it ends its series.
_MAX_CRASHES = 8
_MAX_HANGS = 2
_SECONDS_OF_HANGS = 300
_JUDGE_AT_ONCE = 8 << 20
_ROOM_FOR_OUTPUTS = 16 << 20
# The share of the time-out that a long number may be expected to take.
_PATIENCE = 0.5
_TOO_SLOW = "longer numbers were not run, since a correct conversion may take quadratic time"


class _EndOfSeries(Exception):
    """For the reason that it gives."""


class _EndOfRun(Exception):
    """Likewise."""


class Sweeps:
    """The sweeps that a run selects. Once run, `tallies` has what the results leave out."""

    def __init__(self, assay: Assay) -> None:
        options = assay.options
        selected = sweeps.select(assay.reference, options)
        self.lists_all = _count(selected) <= _FEW_CASES
        # Whole series are dealt out, so that a shard lists what the whole run would.
        index, shards = options.shard or (1, 1)
        self._selected = selected[index - 1 :: shards]
        self.assay = assay
        self.tallies: list[Tally] = []
        # For a case that was free to be refused, a larger one of its series that was accepted.
        self.holes: dict[tuple[str, str], Result] = {}
        self.outputs = OutputBudget(_ROOM_FOR_OUTPUTS)
        self.done = self.failed = self.hangs = 0

    def after(self, vectors: Scores) -> Scores:
        """The scores of the vectors, and then of the sweeps unless the run has stopped."""
        if vectors.stopped:
            return vectors
        scores = self._score()
        return scores._replace(results=vectors.results + scores.results)

    def mark_holes(self, results: list[Result]) -> None:
        """Comes after the check for kept state, which would take the warning for the judge's."""
        for place, result in enumerate(results):
            larger = self.holes.get((result.case.id, result.case.op))
            if larger and result.grade.result == "noted":
                results[place] = consistency.as_hole(result, larger)

    def _score(self) -> Scores:
        """The results that are worth listing, by operation, series and number."""
        options, loop = self.assay.options, self.assay.implementation.loop
        total = _count(self._selected)
        if not self.lists_all:
            advice = "" if options.stream else " Each starts a process; --stream is far quicker."
            notice(f"{options.format}: sweeping {total:,} cases.{advice}")
        results: list[Result] = []
        # A second reference makes the cases, so that they never wait behind the judge.
        with Reference() as maker, ProgressDisplay(f"{options.format} sweeps", total) as display:
            loop.on_tick = lambda: display.update(self.done, self.failed)
            try:
                for series, op in self._selected:
                    run = _SeriesRun(self, series, op)
                    try:
                        run.run(maker)
                    finally:
                        results += run.conclude()
                    loop.on_tick()
            except _EndOfRun as stop:
                return Scores(results, str(stop))
            except Interrupted as signal:
                return Scores(results, f"interrupted by {signal}", interrupted=True)
            finally:
                loop.on_tick = lambda: None
        return Scores(results)


def _count(selected: Sequence[tuple[Series, str]]) -> int:
    return sum(last - first + 1 for series, _ in selected for first, last in series.runs)


class _Answer(NamedTuple):
    number: int
    case: Case
    outcome: Outcome


class _SeriesRun:
    def __init__(self, whole: Sweeps, series: Series, op: str) -> None:
        self._whole = whole
        self._assay = whole.assay
        self._series = series
        self._op = op
        self._not_run = len(series.numbers())
        self._stopped = ""
        self._crashes = self._hangs = 0
        self._sent: deque[tuple[list[_Answer], Pending]] = deque()
        self._listed: dict[int, _Answer] = {}
        self._others: Counter[str] = Counter()
        self._examples: dict[tuple[str, ...], list[_Answer]] = defaultdict(list)
        self._alike: dict[tuple[str, ...], list[int]] = defaultdict(list)
        # The least case that was free to be refused, and a larger accepted one, by whether binary64
        # holds the first. A limit on precision may refuse 2^53+1 and take 2^54.
        self._exact: set[int] = set()
        self._refused: dict[bool, _Answer] = {}
        self._holes: dict[bool, _Answer] = {}

    def run(self, maker: Reference) -> None:
        series, numbers = self._series, self._series.numbers()
        slow = [number for number in numbers if 0 < series.slow_from <= number]
        numbers = numbers[: len(numbers) - len(slow)]
        step = max(series.processes, 1)
        try:
            for share in filter(None, (numbers[first::step] for first in range(step))):
                if series.processes:
                    self._assay.implementation.start_afresh(self._op)
                self._run_numbers(maker, share)
            self._run_while_quick(maker, slow)
        except _EndOfSeries as stop:
            self._stopped = str(stop)
        self._collect(leave=0)
        if self._whole.hangs * max(self._assay.options.timeout, 1) >= _SECONDS_OF_HANGS:
            raise _EndOfRun(f"stopped early: {self._whole.hangs} cases of the sweeps hung")

    def _run_while_quick(self, maker: Reference, numbers: Sequence[int]) -> None:
        """A time-out always fails, so a case that a correct program might not finish is not run."""
        loop, patience = self._assay.implementation.loop, _PATIENCE * self._assay.options.timeout
        last, seconds = 1, 0.0
        for number in numbers:
            if seconds * (number / last) ** 2 > patience and not self._hangs:
                raise _EndOfSeries(_TOO_SLOW)
            last, began = number, loop.now
            self._run_numbers(maker, [number])
            seconds = loop.now - began

    def _run_numbers(self, maker: Reference, numbers: list[int]) -> None:
        for batch in sweeps.batches(maker, self._assay.setup, self._series, self._op, numbers):
            self._not_run -= batch.dropped
            self._whole.done += batch.dropped
            self._exact |= batch.exact
            self._run_batch(batch.numbers, batch.cases)

    def _run_batch(self, numbers: list[int], cases: list[Case]) -> None:
        answers: list[_Answer] = []
        size = 0

        def take(places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
            nonlocal size
            for place, outcome in zip(places, outcomes, strict=True):
                answer = _Answer(numbers[place], cases[place], outcome)
                if outcome.status not in ANSWERED:
                    self._count_trouble(answer, answers)
                elif self._op == "validate":
                    answers.append(answer._replace(outcome=outcome._replace(output=b"")))
                else:
                    answers.append(answer)
                    size += len(outcome.output)
            if size > _JUDGE_AT_ONCE:
                self._send(answers)
                self._collect(leave=0)
                size = 0

        try:
            self._assay.implementation.each(cases, take, in_order=True)
        finally:
            self._send(answers)
        self._collect(leave=1)

    def _count_trouble(self, answer: _Answer, answers: list[_Answer]) -> None:
        status = answer.outcome.status
        answers.append(answer)
        self._whole.hangs += status == TIMED_OUT
        self._hangs += status in COSTLY
        self._crashes += status not in COSTLY
        if self._hangs >= _MAX_HANGS:
            raise _EndOfSeries(f"{_MAX_HANGS} cases hung or wrote without end")
        if self._crashes >= _MAX_CRASHES:
            raise _EndOfSeries(f"{_MAX_CRASHES} cases crashed or broke the protocol")

    def _send(self, answers: list[_Answer]) -> None:
        """Hands the answers to the judge, and empties the list."""
        if not answers:
            return
        answers.sort()
        _, cases, outcomes = zip(*answers, strict=True)
        assay = self._assay
        pending = assay.reference.send_to_judge(assay.setup, cases, outcomes, brief=True)
        self._sent.append((answers.copy(), pending))
        self._not_run -= len(answers)
        self._whole.done += len(answers)
        answers.clear()

    def _collect(self, leave: int) -> None:
        options = self._assay.options
        must_stop = False
        while len(self._sent) > leave:
            answers, pending = self._sent.popleft()
            for answer, grade in zip(answers, pending.grades(), strict=True):
                if grade.result not in FAULTS:
                    self._take_right(answer, grade)
                elif self._take_wrong(answer, grade) and options.fail_fast:
                    must_stop |= (
                        options.gates(grade.result)
                        and not grade.excuse
                        and not self._assay.excused(answer.case)
                    )
        if must_stop:
            raise _EndOfRun("stopped by --fail-fast")

    def _take_right(self, answer: _Answer, grade: Grade) -> None:
        self._others[grade.result] += 1
        if self._whole.lists_all or not self._listed:
            self._list_right(answer, grade.result)
        if not self._series.grows:
            return
        is_exact = answer.number in self._exact
        if answer.outcome.status == ACCEPTED:
            for was_exact, refused in self._refused.items():
                if refused.number < answer.number and (was_exact or not is_exact):
                    self._holes.setdefault(was_exact, answer)
        elif grade.result == "noted" and grade.clause in consistency.LIMITS_WITHOUT_HOLES:
            self._refused[is_exact] = min(self._refused.get(is_exact, answer), answer)

    def _list_right(self, answer: _Answer, result: str) -> None:
        if answer.number not in self._listed:
            self._listed[answer.number] = answer
            self._others[result] -= 1

    def _take_wrong(self, answer: _Answer, grade: Grade) -> bool:
        """Whether the case is listed."""
        self._whole.failed += self._assay.options.gates(grade.result)
        kind = grade.result, grade.clause, grade.cause
        examples = self._examples[kind]
        size = sum(len(example.case.data) for example in (*examples, answer))
        has_room = len(examples) < _LISTED_CASES and size <= _LISTED_BYTES
        if self._whole.lists_all or not examples or has_room:
            examples.append(answer)
            self._listed[answer.number] = answer
            return True
        self._alike[kind].append(answer.number)
        return False

    def conclude(self) -> list[Result]:
        """Grades the listed cases in full, and hands the rest over as a tally."""
        with contextlib.suppress(_EndOfRun):  # if anything is left, the run is ending already
            self._collect(leave=0)
        whole, series = self._whole, self._series
        for refused in self._refused.values():
            self._list_right(refused, "noted")
        listed = self._graded(sorted(self._listed.values()))
        accepted = self._graded(list(self._holes.values()))
        for was_exact, larger in zip(self._holes, accepted, strict=True):
            whole.holes[self._refused[was_exact].case.id, self._op] = larger
        self._others["skip"] += self._not_run
        whole.done += self._not_run
        alike = {
            case_id(series.id, self._examples[kind][-1].number): numbers
            for kind, numbers in self._alike.items()
        }
        stopped = (self._stopped or "the run ended") if self._not_run else ""
        if listed or stopped:
            whole.tallies.append(Tally(series.id, self._op, +self._others, alike, stopped))
        return listed

    def _graded(self, answers: Sequence[_Answer]) -> list[Result]:
        results = self._assay.judge([a.case for a in answers], [a.outcome for a in answers])
        keep = self._whole.outputs.keep
        pairs = zip(results, answers, strict=True)
        return [result._replace(outcome=keep(a.case, a.outcome)) for result, a in pairs]
