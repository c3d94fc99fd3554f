"""Failures, kept by cause. Only a few examples of each are held, so memory stays flat."""

from bisect import insort
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from jsonassay.model.cases import ACCEPTED, ANSWERED, FAULTS, Case, Result

Evidence = TypeVar("Evidence")

_EXAMPLES = 3
# A valid input that goes wrong says more than a malformed one, even at some cost in length.
_BYTES_FOR_BEING_MALFORMED = 200


class Symptom(NamedTuple):
    """What makes two failures the same one."""

    op: str
    result: str
    clause: str
    cause: str


class Sighting(NamedTuple, Generic[Evidence]):
    """One input that shows a symptom."""

    case: Case
    symptom: Symptom
    evidence: Evidence
    gravity: int = 1
    well_formed: bool = True
    broke_down: bool = False  # it crashed or hung
    accepted: bool = False


def weight(case: Case, well_formed: bool) -> int:
    """The lighter of two examples is the better one."""
    return len(case.data) + (0 if well_formed else _BYTES_FOR_BEING_MALFORMED)


# Runs the cases, and tells what each shows.
Observe = Callable[[Sequence[Case]], Sequence[Sighting[Evidence] | None]]


@dataclass(eq=False)
class Suspect(Generic[Evidence]):
    """An input that goes wrong, on its way to the smallest that does."""

    original: Sighting[Evidence]
    number: int  # of the generated case that it came from
    count: int = 1
    best: Sighting[Evidence] = field(init=False)
    runs: int = 0
    effort: int = 0
    minimal: bool = False
    flaky: bool = False
    also_shows_as: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.best = self.original

    def start_over(self) -> None:
        self.best, self.minimal, self.effort = self.original, False, 0

    def absorb(self, other: "Suspect[Evidence]") -> None:
        self.count += other.count
        self.also_shows_as = sorted({*self.also_shows_as, *other.also_shows_as})


class Examples(Generic[Evidence]):
    """The lightest sightings of one symptom and the earliest, whatever order they come in."""

    def __init__(self, number: int, sighting: Sighting[Evidence]) -> None:
        self.count = 0
        self.earliest = number, sighting
        self._lightest: list[tuple[int, int, Sighting[Evidence]]] = []

    def wants(self, number: int, heft: int) -> bool:
        full = len(self._lightest) == _EXAMPLES
        return not full or (heft, number) < self._lightest[-1][:2] or number < self.earliest[0]

    def add(self, number: int, sighting: Sighting[Evidence]) -> None:
        insort(
            self._lightest,
            (weight(sighting.case, sighting.well_formed), number, sighting),
            key=lambda e: e[:2],
        )
        del self._lightest[_EXAMPLES:]
        if number < self.earliest[0]:
            self.earliest = number, sighting

    def revise(self, change: Callable[[Sighting[Evidence]], Sighting[Evidence]]) -> None:
        self.earliest = self.earliest[0], change(self.earliest[1])
        self._lightest = [(heft, number, change(seen)) for heft, number, seen in self._lightest]

    def findings(self) -> list[Suspect[Evidence]]:
        """One for each example, lightest first."""
        return [Suspect(seen, number, self.count) for _, number, seen in self._lightest]


class Collection(Generic[Evidence]):
    def __init__(self) -> None:
        self.by_symptom: dict[Symptom, Examples[Evidence]] = {}

    def note(
        self, symptom: Symptom, number: int, heft: int, make: Callable[[], Sighting[Evidence]]
    ) -> None:
        """`heft` is its weight. `make` is called only for a sighting that is worth keeping."""
        if symptom not in self.by_symptom:
            self.by_symptom[symptom] = Examples(number, make())
        examples = self.by_symptom[symptom]
        examples.count += 1
        if examples.wants(number, heft):
            examples.add(number, make())

    def revise(self, change: Callable[[Sighting[Evidence]], Sighting[Evidence]]) -> None:
        for examples in self.by_symptom.values():
            examples.revise(change)

    def findings(self) -> list[Suspect[Evidence]]:
        return [self.by_symptom[symptom].findings()[0] for symptom in sorted(self.by_symptom)]


def sight(result: Result) -> Sighting[Result] | None:
    """The result as a sighting, if it is a warning or a failure."""
    return sighting_of(result) if result.grade.result in FAULTS else None


def sighting_of(result: Result) -> Sighting[Result]:
    case, outcome, grade = result[:3]
    symptom = Symptom(case.op, grade.result, grade.clause, grade.cause)
    broke_down = outcome is not None and outcome.status not in ANSWERED
    accepted = result.status == ACCEPTED
    gravity = (grade.result == "fail") + broke_down
    return Sighting(case, symptom, result, gravity, not grade.malformed, broke_down, accepted)
