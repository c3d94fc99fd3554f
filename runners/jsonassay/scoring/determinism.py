"""The rule of some profiles that one value gives one output."""

from collections import defaultdict

from jsonassay.model.cases import (
    ACCEPTED,
    STATUS_NAMES,
    Grade,
    Outcome,
    Result,
)
from jsonassay.scoring.assay import Assay
from jsonassay.support.escaping import show_bytes


class EqualValues:
    """Remembers the first output for each value."""

    def __init__(self) -> None:
        self._first: dict[str, Result] = {}

    def clash(self, result: Result) -> Result | None:
        """The earlier result, if it has the same value and other bytes."""
        if not is_held_to_it(result):
            return None
        first = self._first.setdefault(result.grade.value_key, result)
        return first if first.outcome and not result.has_answer(first.outcome) else None


def is_held_to_it(result: Result) -> bool:
    return bool(result.grade.value_key) and result.grade.result != "fail"


def check_determinism(assay: Assay, results: list[Result]) -> None:
    """The same value must give the same bytes, however it was spelled and on a second run."""
    if not assay.determinism_clause:
        return
    keyed = [p for p, r in enumerate(results) if is_held_to_it(r)]
    values = EqualValues()
    by_op = defaultdict(list)
    for place in sorted(keyed, key=lambda p: len(results[p].case.data)):
        result = results[place]
        if (model := values.clash(result)) and model.outcome:
            reason = f"the same value gave other bytes in {model.case.id} ({model.case.op})"
            failed = _unsteady(assay, result, model.outcome, reason, "depends on the spelling")
            results[place] = failed._replace(related=model.case)
        else:
            by_op[result.case.op].append(place)
    sequences = [[results[place].case for place in group] for group in by_op.values()]
    rerun = assay.implementation.run_fresh(sequences)
    for group, outcomes in zip(by_op.values(), rerun, strict=True):
        for place, outcome in zip(group, outcomes, strict=True):
            if not results[place].has_answer(outcome):
                reason = "a second run gave another answer"
                results[place] = _unsteady(assay, results[place], outcome, reason, "varies by run")


def _unsteady(assay: Assay, result: Result, other: Outcome, reason: str, cause: str) -> Result:
    answer = show_bytes(other.output) if other.status == ACCEPTED else STATUS_NAMES[other.status]
    grade = Grade(
        "fail",
        assay.determinism_clause,
        reason=reason,
        cause=f"the output {cause}",
        expected=f"the same both times; the other was {answer}",
    )
    return result._replace(grade=grade, other_outcome=other)
