"""The rule that a run must show that the program checks its input."""

from collections.abc import Container, Iterable

from jsonassay.corpus import vector_files
from jsonassay.model.cases import (
    ACCEPTED,
    READING_OPS,
    REJECTED,
    TIMED_OUT,
    Grade,
    Outcome,
    OutputBudget,
    Result,
)
from jsonassay.model.whole_run import REJECTS_SOMETHING, rejection_id
from jsonassay.scoring.assay import Assay

_MAX_HANGS = 3


def shows_rejection(outcome: Outcome | None, grade: Grade) -> bool:
    """Whether this one case is evidence that the program checks its input."""
    return grade.malformed and outcome is not None and outcome.status == REJECTED


def check_rejects_something(assay: Assay, results: list[Result]) -> None:
    """Adds a failure for each reading operation that rejects nothing."""
    shown = {result.case.op for result in results if shows_rejection(*result[1:3])}
    results += lack_of_evidence(assay, shown)


def lack_of_evidence(assay: Assay, shown: Container[str]) -> list[Result]:
    """The operations that have not `shown` a rejection get the built-in malformed vectors."""
    failures = []
    for op in assay.options.ops:
        if op not in READING_OPS or op in shown:
            continue
        tried = _look_for_rejection(assay, op)
        if _saw_rejection(tried) or not tried:
            continue
        example = min(tried, key=lambda r: (r.status != ACCEPTED, not r.case.data))
        grade = Grade(
            "fail",
            REJECTS_SOMETHING,
            reason=f"none of {len(tried)} malformed inputs was rejected",
            cause="accepts everything" if example.status == ACCEPTED else "never rejects cleanly",
            expected="a rejection",
            malformed=True,
        )
        case = example.case._replace(id=rejection_id(assay.setup.format))
        failures.append(Result(case, example.outcome, grade))
    return failures


def _saw_rejection(results: Iterable[Result]) -> bool:
    return any(shows_rejection(result.outcome, result.grade) for result in results)


def _look_for_rejection(assay: Assay, op: str) -> list[Result]:
    vectors = vector_files.load(assay.setup.format).vectors
    malformed = [vector for vector in vectors if vector.fields.get("expect") == "reject"]
    cases = vector_files.make_cases(assay.reference, assay.setup, malformed, [op])
    cases.sort(key=lambda case: len(case.data))
    tried: list[Result] = []
    excerpts = OutputBudget(0)
    first = 0
    while first < len(cases) and not _saw_rejection(tried):
        hangs = sum(result.status == TIMED_OUT for result in tried)
        if hangs >= _MAX_HANGS:
            break
        count = 1 if hangs else min(first + 1, 32)
        for case, outcome, grade, *_ in assay.grade(cases[first : first + count]):
            if grade.malformed and outcome:
                tried.append(Result(case, excerpts.keep(case, outcome), grade))
        first += count
    return tried
