"""`diff`: the smallest inputs on which two implementations disagree."""

import contextlib
import math
import time
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from jsonassay.fuzzing import generation
from jsonassay.fuzzing.generation import Block, Plan
from jsonassay.model.cases import ANSWERED, TIMED_OUT, Case, Outcome, OutputBudget
from jsonassay.model.options import Options
from jsonassay.processes.implementation import ROOM_FOR_OUTPUTS
from jsonassay.reference.client import batches, ops_of
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import Patience, Stop, ticking, time_limit
from jsonassay.scoring.shrinking import Shrinker, merge_alike
from jsonassay.scoring.sightings import Collection, Sighting, Suspect, Symptom, weight
from jsonassay.support import interrupts
from jsonassay.support.progress import ProgressDisplay

_SECONDS_TO_WIND_UP = 3.0


class Difference(NamedTuple):
    reason: str
    outcomes: tuple[Outcome, Outcome]

    def hangs(self) -> bool:
        return any(outcome.status == TIMED_OUT for outcome in self.outcomes)


class Comparison(NamedTuple):
    findings: list[Suspect[Difference]]
    cases: int
    stopped: str
    interrupted: bool
    binary: bool


def compare(first: Options, second: Options, plan: Plan, shrink_time: float) -> Comparison:
    with Assay(first) as one, Assay(second) as other:
        one.begin()
        other.begin()
        return _Pair(one, other).compare(plan, shrink_time)


class _Pair:
    def __init__(self, one: Assay, other: Assay) -> None:
        self._assays = one, other
        # An adapter may bring a profile, which rules out inputs that it would choke on.
        self._guide = other if other.setup.profile and not one.setup.profile else one
        self._patience = [Patience(assay.options) for assay in self._assays]
        self._found: Collection[Difference] = Collection()
        self._cases = self._differing = 0
        self._stopped = ""

    def compare(self, plan: Plan, shrink_time: float) -> Comparison:
        interrupted = False
        try:
            self._search(plan)
        except interrupts.Interrupted as signal:
            self._stopped, interrupted = f"interrupted by {signal}", True
            interrupts.acknowledge()
            shrink_time = min(shrink_time, _SECONDS_TO_WIND_UP)
        findings = self._found.findings()
        with contextlib.suppress(interrupts.Interrupted):
            self._shrink(findings, shrink_time)
        binary = self._guide.format.binary
        return Comparison(merge_alike(findings), self._cases, self._stopped, interrupted, binary)

    def _search(self, plan: Plan) -> None:
        guide = self._guide
        deadline = time.monotonic() + (plan.duration or math.inf)
        total = None if plan.duration else len(plan.numbers)
        with (
            ProgressDisplay(guide.options.format, total) as display,
            ticking(self._assays, lambda: display.update(self._cases, self._differing)),
        ):
            for block in generation.blocks([guide.reference], guide.setup, guide.options.ops, plan):
                # Small steps, because a case counts only once both have run it.
                step = 512 if all(a.options.stream for a in self._assays) else 32
                for start in range(0, len(block.cases), step):
                    part = slice(start, start + step)
                    self._run(Block(block.numbers[part], block.cases[part], block.reference))
                    if self._stopped or time.monotonic() > deadline:
                        return

    def _run(self, block: Block) -> None:
        firsts = self._patiently(0, block.cases)
        ran = sorted(firsts)
        seconds = self._patiently(1, [block.cases[place] for place in ran])
        both = [(ran[at], (firsts[ran[at]], outcome)) for at, outcome in seconds.items()]
        seen = self._sightings([block.cases[place] for place, _ in both], [p for _, p in both])
        self._cases += len(both)
        for (place, _), sighting in zip(both, seen, strict=True):
            if sighting:
                self._differing += 1
                heft, make = weight(sighting.case, sighting.well_formed), partial(_as_is, sighting)
                self._found.note(sighting.symptom, block.numbers[place], heft, make)

    def _patiently(self, side: int, cases: Sequence[Case]) -> dict[int, Outcome]:
        """The outcomes by place. Some are missing if it hung or crashed too often."""
        found: dict[int, Outcome] = {}
        budget = OutputBudget(ROOM_FOR_OUTPUTS)

        def take(places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
            for place, outcome in zip(places, outcomes, strict=True):
                found[place] = budget.keep(cases[place], outcome)
            self._patience[side].spend(outcomes)

        try:
            self._assays[side].implementation.each(cases, take)
        except Stop as stop:
            self._stopped = f"{stop} in the {('first', 'second')[side]}"
        return found

    def _shrink(self, findings: list[Suspect[Difference]], seconds: float) -> None:
        # Each hang costs a time-out, so those wait until the rest are done.
        hangs = [finding for finding in findings if finding.best.evidence.hangs()]
        rest = [finding for finding in findings if not finding.best.evidence.hangs()]
        try:
            with time_limit(self._assays, seconds) as check_time:
                shrinker = Shrinker(self._guide, self._observe, check_time)
                shrinker.shrink_and_fold(rest)
                shrinker.shrink(hangs)
        finally:
            findings[:] = [*rest, *hangs]
        self._mark_flaky(rest)

    def _mark_flaky(self, findings: Sequence[Suspect[Difference]]) -> None:
        cases = [finding.best.case for finding in findings]
        alone = [assay.implementation.run_fresh([[c] for c in cases]) for assay in self._assays]
        pairs = [(one[0], other[0]) for one, other in zip(*alone, strict=True)]
        for finding, seen in zip(findings, self._sightings(cases, pairs), strict=True):
            finding.flaky = seen is None

    def _observe(self, cases: Sequence[Case]) -> list[Sighting[Difference] | None]:
        firsts, seconds = (assay.implementation.run(cases) for assay in self._assays)
        return self._sightings(cases, list(zip(firsts, seconds, strict=True)))

    def _sightings(
        self, cases: Sequence[Case], pairs: Sequence[tuple[Outcome, Outcome]]
    ) -> list[Sighting[Difference] | None]:
        blobs = [(c.data, a.output, b.output) for c, (a, b) in zip(cases, pairs, strict=True)]
        answers = []
        for part in batches([sum(map(len, three)) for three in blobs]):
            fields, _ = self._guide.reference.ask(
                "disagree",
                self._guide.setup,
                [blob for three in blobs[part] for blob in three],
                ops=ops_of(cases[part]),
                statuses="".join(a.status + b.status for a, b in pairs[part]),
            )
            answers += fields["differences"]
        return [a and _sighting(c, p, a) for c, p, a in zip(cases, pairs, answers, strict=True)]


def _sighting(
    case: Case, outcomes: tuple[Outcome, Outcome], answer: dict[str, Any]
) -> Sighting[Difference]:
    point = answer.get("point", "an input that every implementation has to take")
    symptom = Symptom(case.op, answer["sort"], answer.get("clause", "accept"), point)
    broke_down = any(outcome.status not in ANSWERED for outcome in outcomes)
    difference = Difference(answer["reason"], outcomes)
    return Sighting(case, symptom, difference, broke_down, answer["readable"])


def _as_is(sighting: Sighting[Difference]) -> Sighting[Difference]:
    return sighting
