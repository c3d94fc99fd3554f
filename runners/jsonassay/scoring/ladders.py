"""Running the reference's ladders: documents that grow in one measure, until one is refused."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jsonassay.model.cases import ACCEPTED, FLOODED, OP_LETTERS, REJECTED, TIMED_OUT, Case, Result
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference, batches, ops_of
from jsonassay.scoring.assay import Assay

_NO_INPUT = ""
_MOST_HANGS = 2  # on one ladder


class Measure(NamedTuple):
    limit: str
    unit: str
    floor: int
    slack: int


class Trial(NamedTuple):
    amounts: list[int]  # of each measure; empty if the document says nothing about limits
    status: str
    fails: bool


class Edge(NamedTuple):
    """The amounts of the last rung that is accepted, and of the next."""

    limit: str
    accepted: list[int]
    refused: list[int]
    trials: list[Trial]  # every shape of the ladder, at and above the edge


class _Ladder(NamedTuple):
    place: int
    limit: str
    lowest: int
    highest: int
    shapes: int


@dataclass
class _Climb:
    ladder: _Ladder
    low: int
    high: int
    at_low: Trial
    at_high: Trial
    hangs: int = 0

    def next_rung(self) -> int:
        if self.high > 4 * self.low:
            return math.isqrt(self.low * self.high)
        return (self.low + self.high) // 2

    def take(self, rung: int, trial: Trial) -> None:
        self.hangs += trial.status in (TIMED_OUT, FLOODED)
        if trial.status == ACCEPTED:
            self.low, self.at_low = rung, trial
        else:
            self.high, self.at_high = rung, trial

    def is_over(self) -> bool:
        return self.high == self.low + 1 or self.hangs >= _MOST_HANGS


def known_measures(reference: Reference, setup: Setup) -> list[Measure]:
    return [Measure(*entry) for entry in reference.ask("ladders", setup)[0]["measures"]]


def measure(reference: Reference, setup: Setup, cases: Sequence[Case]) -> list[list[int]]:
    amounts: list[list[int]] = []
    for part in batches([len(case.data) for case in cases]):
        inputs = [case.data for case in cases[part]]
        fields, _ = reference.ask("measure", setup, inputs, ops=ops_of(cases[part]))
        amounts += [entry or [] for entry in fields["amounts"]]
    return amounts


class Ladders:
    """The ladders of one operation. `trials` gathers every rung that was run."""

    def __init__(self, assay: Assay, op: str) -> None:
        self._assay = assay
        self._op = op
        fields, _ = assay.reference.ask("ladders", assay.setup)
        self._ladders = [_Ladder(*entry) for entry in fields["ladders"]]
        self.measures = [Measure(*entry) for entry in fields["measures"]]
        self.trials: list[Trial] = []

    def measure(self, cases: Sequence[Case]) -> list[list[int]]:
        return measure(self._assay.reference, self._assay.setup, cases)

    def any_above_the_floor(self, cases: Sequence[Case]) -> bool:
        return any(
            amount > known.floor
            for amounts in self.measure(cases)
            for amount, known in zip(amounts, self.measures, strict=False)
        )

    def as_trials(self, results: Sequence[Result]) -> list[Trial]:
        measured = zip(results, self.measure([result.case for result in results]), strict=True)
        return [Trial(amounts, r.status, r.grade.result == "fail") for r, amounts in measured]

    def find_edges(self) -> list[Edge]:
        """Bisects all the ladders in step, so that their rungs can run side by side."""
        tops = self._run([(ladder, 0, ladder.highest) for ladder in self._ladders])
        stopped = [
            (ladder, top)
            for ladder, top in zip(self._ladders, tops, strict=True)
            if top.status not in (ACCEPTED, _NO_INPUT)
        ]
        floors = self._run([(ladder, 0, ladder.lowest) for ladder, _ in stopped])
        climbs = [
            _Climb(ladder, ladder.lowest, ladder.highest, floor, top)
            for (ladder, top), floor in zip(stopped, floors, strict=True)
            if floor.status == ACCEPTED
        ]
        while going := [(climb, climb.next_rung()) for climb in climbs if not climb.is_over()]:
            trials = self._run([(climb.ladder, 0, rung) for climb, rung in going])
            for (climb, rung), trial in zip(going, trials, strict=True):
                climb.take(rung, trial)
        return [edge for climb in climbs if (edge := self._edge_of(climb))]

    def _edge_of(self, climb: _Climb) -> Edge | None:
        ladder, low = climb.ladder, climb.low
        if climb.high != low + 1 or climb.at_high.status != REJECTED:
            return None
        around = (low, low + 1, low + 2, low + low // 5, 2 * low + 1, 3 * low, 4 * low + 3)
        rungs = [
            (ladder, shape, rung)
            for shape in range(ladder.shapes)
            for rung in sorted({min(rung, ladder.highest) for rung in around})
        ]
        trials = self._run(rungs)
        for (_, shape, rung), trial in zip(rungs, trials, strict=True):
            if shape == 0 and (trial.status == ACCEPTED) != (rung == low):
                return None
        return Edge(ladder.limit, climb.at_low.amounts, climb.at_high.amounts, trials)

    def _run(self, rungs: Sequence[tuple[_Ladder, int, int]]) -> list[Trial]:
        """Each rung is a ladder, the number of a shape, and a height."""
        _, documents = self._assay.reference.ask(
            "rungs",
            self._assay.setup,
            ops=OP_LETTERS[self._op],
            rungs=[(ladder.place, shape, rung) for ladder, shape, rung in rungs],
        )
        cases = [Case("limit", self._op, document) for document in documents]
        amounts = self.measure(cases)
        results = iter(self._assay.grade([c for c, a in zip(cases, amounts, strict=True) if a]))
        trials = []
        for measured in amounts:
            result = next(results) if measured else None
            fails = result is not None and result.grade.result == "fail"
            trials.append(Trial(measured, result.status if result else _NO_INPUT, fails))
        self.trials += trials
        return trials
