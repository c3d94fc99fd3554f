"""Tracing the cases that warn or fail back to the smallest inputs that they come down to.

Thousands of cases can show one bug, so they are sorted into kinds first. The smallest of a kind is
shrunk, and it explains each other one that holds what it came down to.
"""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from jsonassay.model.cases import ACCEPTED, OP_LETTERS, Case, Result
from jsonassay.model.findings import Signature
from jsonassay.model.options import Options
from jsonassay.model.whole_run import LIMIT_UNDECLARED, REJECTS_SOMETHING
from jsonassay.scoring import investigation
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import ticking, time_limit
from jsonassay.scoring.grouping import Form
from jsonassay.scoring.shrinking import Shrinker
from jsonassay.scoring.sightings import Observe, Sighting, Suspect, sight
from jsonassay.scoring.signatures import by_cause_alone, sign
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.progress import ProgressDisplay

_USUAL_SECONDS = 60
_TIMES_THE_RUN = 5
_SHRUNK_OF_A_KIND = 3
_EFFORT_WITH_FRESH_PROCESSES = 150
_REMEMBERED_SIZE = 256


class Kind(NamedTuple):
    """The operation is left out, so that a reader's bug is not shrunk once for each."""

    result: str
    clause: str
    cause: str
    effect: str
    trait: str


@dataclass(eq=False)
class Origin:
    """A smallest input, and the suspects that come down to it. The first is the one shrunk."""

    signature: Signature
    explained: list[Suspect[Result]]
    is_traced: bool = False  # or else its signature is that of a case as it came
    effects: Counter[str] = field(default_factory=Counter)

    @property
    def suspect(self) -> Suspect[Result]:
        return self.explained[0]

    def form(self) -> Form:
        case, _, grade = self.suspect.best.evidence[:3]
        return Form(self.signature, grade.result, case.op, case.data, grade.malformed)


class Tracing(NamedTuple):
    origins: list[Origin]
    state: str  # complete, off, or cut short


def kind_of(result: Result, signature: Signature) -> Kind:
    grade, trait = result.grade, "".join(signature.traits[:1])
    return Kind(grade.result, grade.clause, grade.cause, signature.effect, trait)


def shrink_time(options: Options, seconds_so_far: float = 0) -> float:
    """A slow program or a loaded machine gets longer, so that it gives the same findings."""
    if options.shrink_time is not None:
        return options.shrink_time
    return _USUAL_SECONDS + _TIMES_THE_RUN * seconds_so_far


def trace(assay: Assay, suspects: Sequence[Suspect[Result]], seconds: float) -> Tracing:
    """It changes the suspects that it shrinks. With no `seconds`, it runs nothing."""
    tracer = _Tracer(assay, suspects)
    state = "off"
    if seconds:
        state = "cut short"
        display = ProgressDisplay("shrinking", None, "runs")
        with (
            contextlib.suppress(Interrupted),
            display,
            ticking([assay], lambda: display.update(tracer.runs())),
            time_limit([assay], seconds) as check_time,
        ):
            tracer.shrink_all(check_time)
            state = "complete"
    return Tracing(tracer.finish(), state)


class _Tracer:
    def __init__(self, assay: Assay, suspects: Sequence[Suspect[Result]]) -> None:
        self._assay = assay
        self._origins: list[Origin] = []
        self._confirmed = False
        self._waiting: dict[Kind, list[tuple[Suspect[Result], Signature]]] = defaultdict(list)
        self._remembered: dict[tuple[str, bytes], Sighting[Result] | None] = {}
        ordered = self._without_blind_acceptance(sorted(suspects, key=_smallest_first))
        results = [suspect.best.evidence for suspect in ordered]
        for suspect, result, signature in zip(ordered, results, sign(assay, results), strict=True):
            self._waiting[kind_of(result, signature)].append((suspect, signature))
        self._set_aside_what_takes_more_than_a_case()

    def runs(self) -> int:
        begun = [waiting[0][0] for waiting in self._waiting.values()]
        return sum(s.runs for s in (*begun, *(origin.suspect for origin in self._origins)))

    def shrink_all(self, check_time: Callable[[], None]) -> None:
        hangs = any(investigation.is_hang(waiting[0][0]) for waiting in self._waiting.values())
        patient = contextlib.nullcontext(self._assay)
        try:
            with investigation.impatient(self._assay) if hangs else patient as tester:
                for turn in range(1, _SHRUNK_OF_A_KIND + 1):
                    # The quick ones come first, in case time runs out.
                    for slow in (False, True):
                        kinds = [k for k, rest in self._waiting.items() if _is_slow(rest) == slow]
                        self._shrink_first_of(kinds, tester, check_time, turn == _SHRUNK_OF_A_KIND)
        finally:
            self._join_equal_ids()
        self._unwrap()
        self._confirm(check_time)

    def finish(self) -> list[Origin]:
        """What was not shrunk joins a case that went wrong in the same way, or stands as it is."""
        by_symptom = {
            origin.suspect.original.symptom[1:] + (effect,): origin
            for origin in self._origins
            for effect in origin.effects
        }
        left = sorted((e for rest in self._waiting.values() for e in rest), key=_smallest_entry)
        for suspect in [*(origin.suspect for origin in self._origins), *(s for s, _ in left)]:
            if not self._confirmed and investigation.is_hang(suspect):
                suspect.start_over()  # a hang under a short time-out proves nothing
        for suspect, signature in left:
            key = (*suspect.original.symptom[1:], signature.effect)
            if key not in by_symptom:
                by_symptom[key] = Origin(signature, [])
                self._origins.append(by_symptom[key])
            by_symptom[key].explained.append(suspect)
        self._join_equal_ids()
        return self._origins

    def _without_blind_acceptance(self, suspects: list[Suspect[Result]]) -> list[Suspect[Result]]:
        """A program that checks nothing has one bug, and not one for each malformed input."""
        blind = [s for s in suspects if s.best.symptom.clause == REJECTS_SOMETHING]
        if not blind:
            return suspects
        ops = {suspect.best.case.op for suspect in blind}
        origin = Origin(by_cause_alone(blind[0].best.evidence), blind.copy())
        rest: list[Suspect[Result]] = []
        for suspect in suspects:
            case, outcome, grade = suspect.best.evidence[:3]
            taken = grade.malformed and outcome and outcome.status == ACCEPTED and case.op in ops
            if grade.clause != REJECTS_SOMETHING:
                (origin.explained if taken else rest).append(suspect)
        self._origins.append(origin)
        return rest

    def _set_aside_what_takes_more_than_a_case(self) -> None:
        """The judge, which sees one case at a time, does not give those their grade.

        A limit is set aside too, since the probe has already found its threshold.
        """
        firsts = [waiting[0][0].best.evidence for waiting in self._waiting.values()]
        outcomes = [result.outcome for result in firsts if result.outcome]
        judged = self._assay.judge([result.case for result in firsts], outcomes)
        for kind, first, again in zip(list(self._waiting), firsts, judged, strict=True):
            is_whole = not (first.outcome and first.outcome.cut_from)
            regraded = is_whole and first.grade[:2] != again.grade[:2]
            if regraded or first.other_outcome or first.grade.clause == LIMIT_UNDECLARED:
                alike = [suspect for suspect, _ in self._waiting.pop(kind)]
                self._origins.append(Origin(by_cause_alone(first), alike))

    def _shrink_first_of(
        self, kinds: Sequence[Kind], tester: Assay, check_time: Callable[[], None], last: bool
    ) -> None:
        firsts = [self._waiting[kind][0][0] for kind in kinds]
        with ticking([tester], check_time):
            warm, cold = self._by_where_they_show(firsts, tester)
            Shrinker(tester, partial(self._observe, tester), check_time).shrink_to_causes(warm)
            self._with_fresh_processes(tester, check_time).shrink_to_causes(cold)
            for kind, first in zip(kinds, firsts, strict=True):
                if first in warm:
                    self._undo_a_slide(first, self._waiting[kind][0][1], tester, check_time)
        leanings = [self._leaning(kind) for kind in kinds]
        signatures = sign(self._assay, [first.best.evidence for first in firsts], leanings)
        for kind, first, signature in zip(kinds, firsts, signatures, strict=True):
            if first.flaky:
                signature = by_cause_alone(first.best.evidence, flaky=True)
            self._explain(kind, Origin(signature, [], is_traced=not first.flaky), last)

    def _by_where_they_show(
        self, suspects: Sequence[Suspect[Result]], tester: Assay
    ) -> tuple[list[Suspect[Result]], list[Suspect[Result]]]:
        """Those that show again in a process that has run other cases, and only in a new one."""
        doubtful = [suspect for suspect in suspects if not investigation.is_hang(suspect)]
        hidden = investigation.not_shown(doubtful, partial(self._observe, tester))
        for suspect in investigation.not_shown(
            hidden, partial(investigation.observe_fresh, tester)
        ):
            suspect.flaky = True
        warm = [suspect for suspect in suspects if suspect not in hidden]
        return warm, [suspect for suspect in hidden if not suspect.flaky]

    def _undo_a_slide(
        self,
        suspect: Suspect[Result],
        as_it_came: Signature,
        tester: Assay,
        check: Callable[[], None],
    ) -> None:
        """A program that gets `[]` or `""` wrong has every other bug slide there, as it shrinks.

        If an input came down to something plain that it never held, it is shrunk again without.
        """
        (first,) = sign(self._assay, [suspect.best.evidence])
        if not first.is_plain or first.traits[0] in as_it_came.traits:
            return

        def observe_without(cases: Sequence[Case]) -> list[Sighting[Result] | None]:
            seen = self._observe(tester, cases)
            signed = iter(sign(self._assay, [each.evidence for each in seen if each]))
            return [
                each if each and first.traits[0] not in next(signed).traits else None
                for each in seen
            ]

        again = Suspect(suspect.original, suspect.number)
        Shrinker(tester, observe_without, check).shrink_to_causes([again])
        (second,) = sign(self._assay, [again.best.evidence])
        # A bug that every input shows comes down to something just as plain.
        if not second.is_plain or again.best.symptom != suspect.best.symptom:
            suspect.best, suspect.minimal = again.best, again.minimal
            suspect.also_shows_as = again.also_shows_as
        suspect.runs += again.runs

    def _leaning(self, own: Kind) -> str:
        """The effect that most cases with this kind's trait have."""
        effects: Counter[str] = Counter()
        for kind, waiting in self._waiting.items():
            if kind.trait == own.trait and kind.effect:
                effects[kind.effect] += len(waiting)
        return min(effects, key=lambda effect: (-effects[effect], effect), default="")

    def _explain(self, kind: Kind, origin: Origin, last: bool) -> None:
        waiting = self._waiting.pop(kind)
        needed = set(origin.signature.traits[:1])
        takes_all = last or not needed <= set(waiting[0][1].traits)
        for suspect, signature in waiting:
            if takes_all or needed <= set(signature.traits):
                origin.explained.append(suspect)
                origin.effects[signature.effect] += 1
            else:
                self._waiting[kind].append((suspect, signature))
        self._origins.append(origin)

    def _join_equal_ids(self) -> None:
        """The best example of an id and result stands for the others, and takes their marks."""
        kept: dict[tuple[object, ...], Origin] = {}
        for origin in sorted(self._origins, key=_best_example_first):
            signature = origin.signature
            key = signature.id, origin.suspect.best.symptom.result, signature.follows_from
            if (first := kept.setdefault(key, origin)) is not origin:
                first.explained += origin.explained
                first.effects += origin.effects
                marks = tuple(sorted({*first.signature.marks, *signature.marks}))
                first.signature = first.signature._replace(marks=marks)
        self._origins = list(kept.values())

    def _unwrap(self) -> None:
        """The shrinker keeps a scalar in an array, since some readers take no other top level."""
        if any(origin.signature.is_bare for origin in self._origins):
            return
        wrapped = [o for o in self._origins if o.is_traced and o.signature.unwrapped]
        wrapped = [o for o in wrapped if o.suspect.minimal and not investigation.is_hang(o.suspect)]
        cases = [o.suspect.best.case._replace(data=o.signature.unwrapped) for o in wrapped]
        for origin, seen in zip(wrapped, self._observe(self._assay, cases), strict=True):
            if seen and seen.symptom == origin.suspect.best.symptom:
                origin.suspect.best = seen

    def _confirm(self, check_time: Callable[[], None]) -> None:
        """A smallest input has to go wrong in a new process too, and with the whole time-out."""
        shrunk = [origin.suspect for origin in self._origins if origin.is_traced]
        doubtful = investigation.unconfirmed(self._assay, shrunk)
        self._confirmed = True
        quick = [suspect for suspect in doubtful if not investigation.is_hang(suspect)]
        self._with_fresh_processes(self._assay, check_time).shrink(quick)

    def _with_fresh_processes(
        self, tester: Assay, check_time: Callable[[], None]
    ) -> Shrinker[Result]:
        observe: Observe[Result] = partial(investigation.observe_fresh, tester)
        return Shrinker(tester, observe, check_time, _EFFORT_WITH_FRESH_PROCESSES)

    def _observe(self, tester: Assay, cases: Sequence[Case]) -> list[Sighting[Result] | None]:
        """Shrinking ends among the same few small inputs, so each is run only once."""
        known = self._remembered
        new = {(case.op, case.data): case for case in cases if (case.op, case.data) not in known}
        seen = dict(zip(new, map(sight, tester.grade(list(new.values()))), strict=True))
        found = [
            seen[key] if key in seen else known[key] for key in ((c.op, c.data) for c in cases)
        ]
        known.update((key, s) for key, s in seen.items() if len(key[1]) <= _REMEMBERED_SIZE)
        return found


def _is_slow(waiting: Sequence[tuple[Suspect[Result], Signature]]) -> bool:
    first = waiting[0][0].best
    return first.broke_down or len(first.case.data) > 16 * _REMEMBERED_SIZE


def _smallest_first(suspect: Suspect[Result]) -> tuple[bool, int, int, bytes, str]:
    case = suspect.original.case
    return case.op == "encode", len(case.data), list(OP_LETTERS).index(case.op), case.data, case.id


def _smallest_entry(entry: tuple[Suspect[Result], Signature]) -> tuple[object, ...]:
    return _smallest_first(entry[0])


def _best_example_first(origin: Origin) -> tuple[object, ...]:
    return not origin.is_traced, origin.form().rank(), _smallest_first(origin.suspect)
