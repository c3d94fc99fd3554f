"""Choosing the few differences that tell all there is to tell about many implementations.

N implementations can split in 2^N ways. A difference is shown only if, at its point of the format,
it has news: a pair that no other sets apart, or an answer that no other shows. So their number
grows with N, and each is shrunk against only the two implementations that witness its news.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import combinations

from jsonassay.fuzzing.camps import Difference
from jsonassay.scoring.sightings import Sighting, Suspect, weight

Pair = tuple[int, int]
Point = tuple[str, str, str]


class Witnesses:
    def __init__(self) -> None:
        self._told: defaultdict[Point, set[Hashable]] = defaultdict(set)

    def choose(
        self, suspects: Iterable[Suspect[Difference]]
    ) -> list[tuple[Suspect[Difference], Pair]]:
        """Those with news, lightest first. Only the news of each one's pair counts as told."""
        expected: defaultdict[Point, set[Hashable]] = defaultdict(set)
        chosen = []
        for suspect in sorted(suspects, key=lambda s: weight(s.best.case, s.best.well_formed)):
            point, facts = _point(suspect.best), _facts(suspect.best)
            news = [f for f in facts if f not in self._told[point] and f not in expected[point]]
            if news:
                chosen.append((suspect, facts[news[0]]))
                expected[point].update(news)
                self._told[point].add(news[0])
        return chosen

    def tell(self, shown: Sighting[Difference], found_as: Sighting[Difference]) -> None:
        """Shrinking may have led to another point, which then explains the first too."""
        for point in (_point(shown), _point(found_as)):
            self._told[point].update(_facts(shown))


def _point(sighting: Sighting[Difference]) -> Point:
    return sighting.symptom.op, sighting.symptom.clause, sighting.symptom.cause


def _facts(sighting: Sighting[Difference]) -> dict[Hashable, Pair]:
    """What the sighting shows, each with a pair that shows it."""
    answers = sighting.evidence.answers
    facts: dict[Hashable, Pair] = {}
    for (one, first), (other, second) in combinations(answers.items(), 2):
        if first.camp != second.camp:
            both_write = first.outcome.status == second.outcome.status
            for fact in [
                (one, other, both_write),
                (one, first.conduct()),
                (other, second.conduct()),
            ]:
                facts.setdefault(fact, (one, other))
    return facts
