"""The rule that a run must show that the program checks its input."""

from collections.abc import Container, Iterable, Sequence

from jsonassay.corpus import vector_files
from jsonassay.model.cases import (
    ACCEPTED,
    READING_OPS,
    REJECTED,
    TIMED_OUT,
    Case,
    Grade,
    Outcome,
    OutputBudget,
    Result,
)
from jsonassay.model.sweeps import split_id
from jsonassay.model.whole_run import REJECTS_SOMETHING, REJECTS_TOO_LITTLE, rejection_id
from jsonassay.scoring.assay import Assay

_MAX_HANGS = 3
# With fewer, as in a handful of a user's own documents, a share says nothing.
_ENOUGH_MALFORMED = 32
_SAMPLE = 64


def shows_rejection(outcome: Outcome | None, grade: Grade) -> bool:
    """Whether this one case is evidence that the program checks its input."""
    return grade.malformed and outcome is not None and outcome.status == REJECTED


def check_rejects_something(assay: Assay, results: list[Result]) -> None:
    """Adds a failure for each reading operation that rejects nothing, or too little."""
    shown = {result.case.op for result in results if shows_rejection(*result[1:3])}
    failures = lack_of_evidence(assay, shown)
    if not assay.options.filters():
        for op in assay.options.ops:
            if op in READING_OPS and all(failure.case.op != op for failure in failures):
                failures += _check_share(assay, op, [r for r in results if r.case.op == op])
    results += failures


def rejects_too_little(results: Sequence[Result]) -> bool:
    """Whether one operation rewrote no value, and refused under half of the malformed cases."""
    # Of the sweeps, a run keeps mostly the cases that went wrong.
    malformed = [r for r in results if r.grade.malformed and not split_id(r.case.id)]
    rejected = sum(result.status == REJECTED for result in malformed)
    return 2 * rejected < len(malformed) and not any(map(_was_rewritten, results))


def lacks_evidence_in_a_sample(assay: Assay, op: str) -> list[Result]:
    """For a run with no vectors of its own. They are all run only if a sample looks bad."""
    cases = _cases_of(assay, op, vector_files.load(assay.setup.format).vectors)
    sample = assay.grade(cases[:: len(cases) // _SAMPLE + 1])
    return _share_failure(assay, assay.grade(cases)) if rejects_too_little(sample) else []


def _check_share(assay: Assay, op: str, results: Sequence[Result]) -> list[Result]:
    if not results:
        return lacks_evidence_in_a_sample(assay, op)
    if not rejects_too_little(results):
        return []
    # The vectors decide, whatever else was run. A shard needs those of the other shards too.
    vectors = vector_files.load(assay.setup.format).vectors
    if assay.options.vectors and "builtin" not in assay.options.vectors:
        if sum(result.grade.malformed for result in results) < _ENOUGH_MALFORMED:
            return []
        return _share_failure(assay, results)
    ran = {result.case.id: result for result in results if result.outcome}
    cases = _cases_of(assay, op, vectors)
    ran |= {r.case.id: r for r in assay.grade([case for case in cases if case.id not in ran])}
    return _share_failure(assay, [ran[case.id] for case in cases])


def _share_failure(assay: Assay, results: Sequence[Result]) -> list[Result]:
    if not rejects_too_little(results):
        return []
    malformed = [result for result in results if result.grade.malformed]
    missed = [result for result in malformed if result.status != REJECTED]
    example = min(missed, key=lambda r: (r.status != ACCEPTED, len(r.case.data) or 2, r.case.id))
    shows = "writes nothing" if example.case.op == "validate" else "only copies its input"
    grade = Grade(
        "fail",
        REJECTS_SOMETHING,
        reason=(
            f"it {shows}, and rejected only {len(malformed) - len(missed):,} of "
            f"{len(malformed):,} malformed inputs, so nothing shows that it parses"
        ),
        cause=REJECTS_TOO_LITTLE,
        expected="a rejection of at least half of the malformed inputs, such as this one",
        malformed=True,
    )
    case = example.case._replace(id=rejection_id(assay.setup.format))
    return [Result(case, example.outcome, grade)]


def _was_rewritten(result: Result) -> bool:
    """Whether the output shows parsing: it is right, and no copy of the input."""
    case, outcome, grade = result[:3]
    if not outcome or outcome.status != ACCEPTED or case.op == "validate":
        return False
    is_right = grade.result in ("pass", "noted") and not outcome.cut_from
    return is_right and outcome.output.strip() != case.data.strip()


def _cases_of(assay: Assay, op: str, vectors: Iterable[vector_files.Vector]) -> list[Case]:
    return vector_files.make_cases(assay.reference, assay.setup, vectors, [op])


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
    cases = _cases_of(assay, op, malformed)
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
