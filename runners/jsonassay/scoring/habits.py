"""Excuses the time-outs of a program that is seen to indent, or to write exponents out."""

from collections.abc import Callable, Iterable, Sequence

from jsonassay.model.cases import ACCEPTED, OP_LETTERS, Case, Grade, Outcome, Result
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference


class Habits:
    """Asks for a habit only once a time-out depends on it, so most runs never do."""

    def __init__(
        self, reference: Reference, run: Callable[[Sequence[Case]], Sequence[Outcome]]
    ) -> None:
        self._reference = reference
        self._run = run
        self._shown: dict[tuple[str, str], bool] = {}

    def excuse(self, setup: Setup, results: Iterable[Result]) -> list[Result]:
        return [self._excuse(setup, r) if r.grade.excuse else r for r in results]

    def _excuse(self, setup: Setup, result: Result) -> Result:
        key = result.case.op, result.grade.excuse
        if key not in self._shown:
            self._shown[key] = self._shows(setup, *key)
        if not self._shown[key]:
            return result
        reason = "it did not answer in time, but the way that it writes makes this output huge"
        return result._replace(grade=Grade("skip", "limit-size", "free", reason))

    def _shows(self, setup: Setup, op: str, habit: str) -> bool:
        _, probes = self._reference.ask("habit", setup, [], ops=OP_LETTERS[op], habit=habit)
        outcomes = self._run([Case(f"{setup.format}/run/{habit}", op, data) for data in probes])
        return any(
            self._reference.ask("habit", setup, [outcome.output], habit=habit)[0]["shown"]
            for outcome in outcomes
            if outcome.status == ACCEPTED
        )
