"""Sorting the answers of several implementations to one input into camps, each with its grade."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from jsonassay.model.cases import ANSWERED, FAULTS, TIMED_OUT, Case, Grade, Outcome
from jsonassay.reference.client import batches, ops_of
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.sightings import Sighting, Symptom

# What each implementation did with a case, by its place on the command line.
Outcomes = Mapping[int, Outcome]


class Answer(NamedTuple):
    camp: int  # those in one camp agree
    outcome: Outcome
    grade: Grade

    def broken_clause(self) -> str:
        return self.grade.clause if self.grade.result in FAULTS else ""

    def conduct(self) -> tuple[str, str]:
        """How it answered, free of the input's details."""
        return self.outcome.status, self.grade.clause if self.grade.result == "fail" else ""


class Difference(NamedTuple):
    sort: str  # this and the reason tell how the first two camps differ
    reason: str
    answers: Mapping[int, Answer]

    def hangs(self) -> bool:
        return any(answer.outcome.status == TIMED_OUT for answer in self.answers.values())

    def camps(self) -> list[list[int]]:
        """The members of each. Two who agree on a value, but not in their grades, stand apart."""
        members: dict[tuple[int, str, str], list[int]] = {}
        for side, answer in self.answers.items():
            result = answer.grade.result if answer.broken_clause() else ""
            members.setdefault((answer.camp, result, answer.broken_clause()), []).append(side)
        return list(members.values())


class Panel:
    """The implementations, each of which is graded under its own profile and limits."""

    def __init__(self, assays: Sequence[Assay]) -> None:
        self.assays = assays
        # An adapter may bring a profile, which rules out inputs that it would choke on.
        self.guide = next((assay for assay in assays if assay.setup.profile), assays[0])

    def observe(
        self, sides: Sequence[int], cases: Sequence[Case], fresh: bool = False
    ) -> list[Sighting[Difference] | None]:
        """Runs the cases on these implementations; with `fresh`, each in a process of its own."""

        def run(assay: Assay) -> list[Outcome]:
            if fresh:
                return [only for (only,) in assay.implementation.run_fresh([[c] for c in cases])]
            return assay.implementation.run(cases)

        rows = zip(*(run(self.assays[side]) for side in sides), strict=True)
        return self.sightings(cases, [dict(zip(sides, row, strict=True)) for row in rows])

    def sightings(
        self, cases: Sequence[Case], rows: Sequence[Outcomes]
    ) -> list[Sighting[Difference] | None]:
        replies = self._disagreements(cases, rows)
        answers: dict[int, dict[int, Answer]] = {place: {} for place in replies}
        camps = {p: dict(zip(rows[p], replies[p]["camps"], strict=True)) for p in replies}
        for side, assay in enumerate(self.assays):
            places = [place for place in replies if side in rows[place]]
            results = assay.judge([cases[p] for p in places], [rows[p][side] for p in places])
            for place, result in zip(places, results, strict=True):
                outcome = rows[place][side]
                # Neither an excused flood nor the start of an output says how an input was read.
                if result.grade.result != "skip" and (
                    outcome.status not in ANSWERED or not outcome.cut_from
                ):
                    answers[place][side] = Answer(camps[place][side], outcome, result.grade)
        return [
            _sighting(case, replies[place], answers[place]) if place in replies else None
            for place, case in enumerate(cases)
        ]

    def _disagreements(
        self, cases: Sequence[Case], rows: Sequence[Outcomes]
    ) -> dict[int, dict[str, Any]]:
        """The reference's account of each case that splits them, by its place."""
        unlike = [
            place
            for place, row in enumerate(rows)
            if len({(outcome.status, outcome.output) for outcome in row.values()}) > 1
        ]
        found: dict[int, dict[str, Any]] = {}
        for sides, run in groupby(unlike, lambda place: len(rows[place])):
            places = list(run)
            blobs = [[cases[p].data, *(o.output for o in rows[p].values())] for p in places]
            for part in batches([sum(map(len, each)) for each in blobs]):
                fields, _ = self.guide.reference.ask(
                    "disagree",
                    self.guide.setup,
                    [blob for each in blobs[part] for blob in each],
                    ops=ops_of([cases[place] for place in places[part]]),
                    statuses="".join(o.status for p in places[part] for o in rows[p].values()),
                    sides=sides,
                )
                found.update(zip(places[part], fields["differences"], strict=True))
        return {place: reply for place, reply in found.items() if reply}


def _sighting(
    case: Case, reply: dict[str, Any], answers: Mapping[int, Answer]
) -> Sighting[Difference] | None:
    if len({answer.camp for answer in answers.values()}) < 2:
        return None
    readable = reply["readable"]
    # Which rule an output breaks tells bugs apart, unless the input had no meaning to keep.
    split = [
        (side, answer.camp, answer.conduct() if readable else answer.outcome.status)
        for side, answer in answers.items()
    ]
    point = reply.get("point", "an input that every implementation has to take")
    symptom = Symptom(case.op, f"{reply['sort']} {split}", reply.get("clause", "accept"), point)
    broke_down = any(answer.outcome.status not in ANSWERED for answer in answers.values())
    difference = Difference(reply["sort"], reply["reason"], answers)
    return Sighting(case, symptom, difference, broke_down, readable)
