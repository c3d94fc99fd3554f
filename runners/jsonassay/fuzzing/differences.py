"""`diff`: the smallest inputs on which implementations disagree."""

import contextlib
import math
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.corpus.vector_files import Corpus
from jsonassay.fuzzing import generation
from jsonassay.fuzzing.camps import Difference, Panel
from jsonassay.fuzzing.generation import Plan
from jsonassay.fuzzing.witnesses import Pair, Witnesses
from jsonassay.model.cases import Case, Outcome, OutputBudget
from jsonassay.model.options import Options
from jsonassay.processes.implementation import ROOM_FOR_OUTPUTS
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import Patience, Stop, ticking, time_limit
from jsonassay.scoring.shrinking import Shrinker, merge_alike
from jsonassay.scoring.sightings import Collection, Sighting, Suspect, weight
from jsonassay.support import interrupts
from jsonassay.support.errors import NoVerdict
from jsonassay.support.progress import ProgressDisplay

_SECONDS_TO_WIND_UP = 3.0
_LARGEST_QUICK_INPUT = 1024
_QUICK, _SLOW, _HANGS = range(3)


class Side(NamedTuple):
    name: str  # as the user gave it
    label: str  # short enough for a sentence
    options: Options


class Tally(NamedTuple):
    ran: int = 0
    differing: int = 0


class Comparison(NamedTuple):
    findings: list[Suspect[Difference]]  # one that came from a vector has a number below zero
    vectors: Tally
    generated: Tally
    stopped: str
    binary: bool


def compare(sides: Sequence[Side], vectors: Corpus, plan: Plan, shrink_time: float) -> Comparison:
    with contextlib.ExitStack() as stack:
        assays = []
        for side in sides:
            try:
                assays.append(stack.enter_context(Assay(side.options)))
                assays[-1].begin()
            except NoVerdict as error:
                raise NoVerdict(f"{side.name}: {error}") from None
        panel = Panel(assays)
        search = _Search(panel, [side.label for side in sides])
        try:
            search.run(vectors, plan)
        except interrupts.Interrupted as signal:
            search.stops.append(f"interrupted by {signal}")
            interrupts.acknowledge()
            shrink_time = min(shrink_time, _SECONDS_TO_WIND_UP)
        findings = _Reduction(panel, search.active).run(search.found.findings(), shrink_time)
        stopped = "; ".join(search.stops)
        return Comparison(
            findings, search.vectors, search.generated, stopped, panel.guide.format.binary
        )


class _Search:
    """The vectors, then generated cases. Whoever hangs or crashes too often drops out."""

    def __init__(self, panel: Panel, labels: Sequence[str]) -> None:
        self._panel = panel
        self._labels = labels
        self._patience = [Patience(assay.options) for assay in panel.assays]
        self.active = list(range(len(panel.assays)))
        self.found: Collection[Difference] = Collection()
        self.vectors = self.generated = Tally()
        self.stops: list[str] = []

    def run(self, vectors: Corpus, plan: Plan) -> None:
        guide, assays = self._panel.guide, self._panel.assays
        ops = guide.options.ops
        stored = vector_files.make_cases(
            guide.reference, guide.setup, vectors.vectors, ops, vectors.builtin
        )
        deadline = time.monotonic() + (plan.duration or math.inf)
        total = None if plan.duration else len(stored) + len(plan.numbers)
        # Small steps, because a case counts only once all have run it.
        step = 512 if all(assay.options.stream for assay in assays) else 32

        def blocks() -> Iterator[tuple[Sequence[int], Sequence[Case]]]:
            yield range(-len(stored), 0), stored
            for block in generation.blocks([guide.reference], guide.setup, ops, plan):
                yield block.numbers, block.cases

        with (
            ProgressDisplay(guide.options.format, total) as display,
            ticking(assays, lambda: display.update(self.vectors.ran + self.generated.ran)),
        ):
            for numbers, cases in blocks():
                for start in range(0, len(cases), step):
                    self._run(numbers[start : start + step], cases[start : start + step])
                    if len(self.active) < 2 or time.monotonic() > deadline:
                        return

    def _run(self, numbers: Sequence[int], cases: Sequence[Case]) -> None:
        rows: list[dict[int, Outcome]] = [{} for _ in cases]
        for side in list(self.active):
            self._patiently(side, cases, rows)
        seen = self._panel.sightings(cases, rows)
        for number, sighting in zip(numbers, seen, strict=True):
            if sighting:
                heft, make = weight(sighting.case, sighting.well_formed), partial(_as_is, sighting)
                self.found.note(sighting.symptom, number, heft, make)
        ran, differing = self.vectors if numbers[0] < 0 else self.generated
        tally = Tally(ran + sum(len(row) > 1 for row in rows), differing + sum(map(bool, seen)))
        if numbers[0] < 0:
            self.vectors = tally
        else:
            self.generated = tally

    def _patiently(self, side: int, cases: Sequence[Case], rows: list[dict[int, Outcome]]) -> None:
        budget = OutputBudget(ROOM_FOR_OUTPUTS)

        def take(places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
            for place, outcome in zip(places, outcomes, strict=True):
                rows[place][side] = budget.keep(cases[place], outcome)
            self._patience[side].spend(outcomes)

        try:
            self._panel.assays[side].implementation.each(cases, take)
        except Stop as stop:
            article = "the " if len(self._labels) == 2 else ""
            self.stops.append(f"{stop} in {article}{self._labels[side]}")
            self.active.remove(side)


class _Reduction:
    """Shrinks each difference against a pair, and then shows the result to everyone."""

    def __init__(self, panel: Panel, active: Sequence[int]) -> None:
        self._panel = panel
        self._active = active
        self._witnesses = Witnesses()

    def run(self, found: list[Suspect[Difference]], seconds: float) -> list[Suspect[Difference]]:
        deadline = time.monotonic() + seconds
        if len(self._panel.assays) == 2:
            with contextlib.suppress(interrupts.Interrupted):
                self._shrink([(suspect, (0, 1)) for suspect in found], found, deadline)
            return merge_alike(found)
        shown: list[Suspect[Difference]] = []
        with contextlib.suppress(interrupts.Interrupted):
            # What a third implementation did may be lost in shrinking, and is then news again.
            while chosen := self._witnesses.choose(found):
                copies = [(Suspect(s.original, s.number, s.count), pair) for s, pair in chosen]
                shown += [suspect for suspect, _ in copies]
                self._shrink(copies, shown, deadline)
        if not shown:
            return found
        return [suspect for suspect, _ in Witnesses().choose(merge_alike(shown))]

    def _shrink(
        self,
        chosen: Sequence[tuple[Suspect[Difference], Pair]],
        shown: list[Suspect[Difference]],
        deadline: float,
    ) -> None:
        """Removes from `shown` those that come down to another."""
        groups: dict[tuple[int, Pair], list[Suspect[Difference]]] = {}
        for suspect, pair in chosen:
            groups.setdefault((_cost(suspect.best), pair), []).append(suspect)
        for (cost, pair), group in sorted(groups.items()):
            before = set(map(id, group))
            try:
                with time_limit(self._panel.assays, deadline - time.monotonic()) as check_time:
                    check_time()
                    self._shrink_for_pair(group, pair, cost == _HANGS, check_time)
            finally:
                folded = before - set(map(id, group))
                shown[:] = [suspect for suspect in shown if id(suspect) not in folded]
            if len(self._panel.assays) > 2:
                self._show_to_all(group, pair)

    def _shrink_for_pair(
        self,
        group: list[Suspect[Difference]],
        pair: Pair,
        hangs: bool,
        check_time: Callable[[], None],
    ) -> None:
        rows = [{side: s.best.evidence.answers[side].outcome for side in pair} for s in group]
        narrowed = self._panel.sightings([suspect.best.case for suspect in group], rows)
        for suspect, seen in zip(group, narrowed, strict=True):
            suspect.best = seen or suspect.best
        shrinker = Shrinker(self._panel.guide, partial(self._panel.observe, pair), check_time)
        if hangs:
            shrinker.shrink(group)
            return
        shrinker.shrink_and_fold(group)
        alone = self._panel.observe(pair, [suspect.best.case for suspect in group], fresh=True)
        for suspect, seen in zip(group, alone, strict=True):
            suspect.flaky = seen is None

    def _show_to_all(self, group: Sequence[Suspect[Difference]], pair: Pair) -> None:
        """The pair keep the answers that they gave, so that a hang is not waited for again."""
        shrunk = [suspect for suspect in group if suspect.best.case != suspect.original.case]
        cases = [suspect.best.case for suspect in shrunk]
        rows = [{side: a.outcome for side, a in s.best.evidence.answers.items()} for s in shrunk]
        for side in self._active:
            if side not in pair and cases:
                outcomes = self._panel.assays[side].implementation.run(cases)
                for row, outcome in zip(rows, outcomes, strict=True):
                    row[side] = outcome
        seen = self._panel.sightings(cases, [dict(sorted(row.items())) for row in rows])
        widened = {id(suspect): sighting for suspect, sighting in zip(shrunk, seen, strict=True)}
        for suspect in group:
            suspect.best = widened.get(id(suspect)) or suspect.original
            self._witnesses.tell(suspect.best, suspect.original)


def _cost(sighting: Sighting[Difference]) -> int:
    """Those that take long to shrink wait until the rest are done."""
    if sighting.evidence.hangs():
        return _HANGS
    return _SLOW if sighting.gravity or len(sighting.case.data) > _LARGEST_QUICK_INPUT else _QUICK


def _as_is(sighting: Sighting[Difference]) -> Sighting[Difference]:
    return sighting
