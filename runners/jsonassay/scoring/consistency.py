"""Our advice that a program agree with itself, where the specification would let it refuse.

It should read back what it wrote, and a limit of its own should have no holes. Each check runs a
second document that follows from one case alone, and changes that case's result.
"""

from collections.abc import Sequence

from jsonassay.model.cases import ACCEPTED, CRASHED, REJECTED, Case, Grade, Result
from jsonassay.model.whole_run import LIMIT_HOLES, READS_BACK
from jsonassay.reference.client import batches, ops_of
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.limits import limits_passed
from jsonassay.support.escaping import count, show_bytes

# A longer output shows nothing new, and may be refused for its size alone.
_LONGEST_READ_BACK = 4096
_LONGEST_WITH_TWINS = 2 << 20
# Not depth: the room on a stack varies from run to run.
LIMITS_WITHOUT_HOLES = ("limit-number", "number-range", "limit-size")


def check_consistency(assay: Assay, results: list[Result]) -> None:
    pairs = [*_outputs_to_read(assay, results), *_larger_twins(assay, results)]
    distinct = {(case.op, case.data): case for _, case in pairs}
    graded = dict(zip(distinct, assay.grade(list(distinct.values())), strict=True))
    has_failed = any(result.grade.result == "fail" for result in results)
    for place, case in pairs:
        second = graded[case.op, case.data]._replace(case=case)
        # Where the run fails already, a failure here is most likely the same bug again.
        if results[place].related or (has_failed and second.grade.result == "fail"):
            continue
        results[place] = combine(results[place], second)


def combine(first: Result, second: Result) -> Result:
    """The first case's result, in the light of what the document that follows from it got."""
    if second.grade.result == "fail" and second.status in (ACCEPTED, CRASHED):
        source = "its own output" if first.status == ACCEPTED else "a larger input of the same kind"
        reason = f"given {source}, {show_bytes(second.case.data, 60)}: {second.grade.reason}"
        return _regraded(first, second, second.grade._replace(reason=reason))
    if (first.status, second.status) == (REJECTED, ACCEPTED):
        return as_hole(first, second)
    # A choice is noted only where one open point alone can have caused the rejection.
    if (first.status, second.status) == (ACCEPTED, REJECTED) and second.grade.choices:
        reason = f"it wrote {show_bytes(second.case.data, 60)}, and rejects that as input"
        expected = "an output that it accepts as input"
        grade = Grade("warn", READS_BACK, "should", reason, "refuses its own output", expected)
        return _regraded(first, second, grade)
    return first


def as_hole(refused: Result, accepted: Result) -> Result:
    larger = accepted.case.data
    grade = Grade(
        "warn",
        LIMIT_HOLES,
        "should",
        reason=f"it rejects this, but accepts the larger {show_bytes(larger, 60)}",
        cause="refuses a number or a length, but accepts a larger one",
        expected=f"acceptance, or a rejection of the larger one too ({count(len(larger), 'byte')})",
    )
    return _regraded(refused, accepted, grade)


def _regraded(first: Result, second: Result, grade: Grade) -> Result:
    """The case keeps its choices, which a baseline may have pinned."""
    grade = grade._replace(choices=first.grade.choices, read_back=False, value_key="")
    return first._replace(grade=grade, related=second.case, other_outcome=second.outcome)


def _outputs_to_read(assay: Assay, results: Sequence[Result]) -> list[tuple[int, Case]]:
    """Only those that a reader is free to reject: the vectors cover the rest."""
    readers = [op for op in assay.options.ops if op != "encode"]
    pairs = [
        (place, Case(case.id, readers[0], outcome.output))
        for place, (case, outcome, grade, *_) in enumerate(results)
        if readers and outcome and grade.read_back and grade.result in ("pass", "noted")
        if len(outcome.output) <= _LONGEST_READ_BACK and not outcome.cut_from
    ]
    # A found limit has its own warning.
    passed = limits_passed(assay.reference, assay.setup, [case for _, case in pairs])
    return [pair for pair, limits in zip(pairs, passed, strict=True) if not limits]


def _larger_twins(assay: Assay, results: Sequence[Result]) -> list[tuple[int, Case]]:
    places = [
        place
        for place, result in enumerate(results)
        if (result.status, result.grade.result) == (REJECTED, "noted")
        and result.grade.clause in LIMITS_WITHOUT_HOLES
        and len(result.case.data) <= _LONGEST_WITH_TWINS
    ]
    pairs = []
    for part in batches([len(results[place].case.data) for place in places]):
        cases = [results[place].case for place in places[part]]
        inputs = [case.data for case in cases]
        fields, twins = assay.reference.ask("larger", assay.setup, inputs, ops=ops_of(cases))
        for origin, twin in zip(fields["origins"], twins, strict=True):
            pairs.append((places[part][origin], cases[origin]._replace(data=twin)))
    return pairs
