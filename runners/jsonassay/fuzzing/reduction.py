"""`reduce`: one document of the user's, shrunk while it goes wrong in the same way."""

from collections.abc import Sequence
from functools import partial

from jsonassay.model.cases import FAULTS, REJECTED, Case, Result
from jsonassay.scoring import limits
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import status_of, ticking, time_limit
from jsonassay.scoring.investigation import is_hang, repetitions, shrink_findings
from jsonassay.scoring.shrinking import Shrinker
from jsonassay.scoring.sightings import Sighting, Suspect, Symptom, sighting_of
from jsonassay.scoring.signatures import by_cause_alone, sign
from jsonassay.scoring.tracing import Origin
from jsonassay.support.errors import NoVerdict
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.progress import ProgressDisplay


def reduce(assay: Assay, document: bytes, seconds: float) -> tuple[Suspect[Result], str]:
    """The finding, whose grade need not be a fault, and the reason for any early stop."""
    results = assay.grade_fresh([[Case("", op, document)] for op in assay.options.ops])
    limits.explain_rejections(assay, results)
    graded = [result for result in results if result.grade.result != "skip"]
    if not graded:
        raise NoVerdict(f"The document cannot be graded: {results[0].grade.reason}. Try another.")
    worst = max(graded, key=lambda r: (r.grade.result == "fail", _is_fault(r), _is_refusal(r)))
    finding = Suspect(sighting_of(worst), 0)
    try:
        with (
            ProgressDisplay("shrinking", None, "runs") as display,
            ticking([assay], lambda: display.update(finding.runs)),
        ):
            if _is_fault(worst):
                _shrink_fault(assay, finding, seconds)
            elif _is_refusal(worst):
                _shrink_refusal(assay, finding, seconds)
    except Interrupted as signal:
        return finding, f"interrupted by {signal}"
    return finding, ""


def origin_of(assay: Assay, finding: Suspect[Result]) -> Origin:
    before, after = finding.original.evidence, finding.best.evidence
    if finding.flaky:
        return Origin(by_cause_alone(after, flaky=True), [finding])
    leaning = sign(assay, [before])[0].effect
    return Origin(sign(assay, [after], [leaning])[0], [finding])


def _shrink_fault(assay: Assay, finding: Suspect[Result], seconds: float) -> None:
    (runs,) = repetitions(assay, [finding])
    finding.flaky = not all(map(all, runs))
    if not finding.flaky:
        shrink_findings(assay, [finding], seconds, is_hang(finding), same_clause=True)


def _shrink_refusal(assay: Assay, finding: Suspect[Result], seconds: float) -> None:
    """Anyone may reject a large document. Its size is seldom why, and a small one shows that."""
    (finding.best,) = filter(None, _as_refusals([finding.best.evidence]))
    with time_limit([assay], seconds) as check_time:
        Shrinker(assay, partial(_observe_refusals, assay), check_time).shrink([finding])


def _observe_refusals(assay: Assay, cases: Sequence[Case]) -> list[Sighting[Result] | None]:
    return _as_refusals(assay.grade(cases))


def _as_refusals(results: Sequence[Result]) -> list[Sighting[Result] | None]:
    return [
        Sighting(r.case, Symptom(r.case.op, "", "", "rejected"), r) if _is_refusal(r) else None
        for r in results
    ]


def _is_fault(result: Result) -> bool:
    return result.grade.result in FAULTS


def _is_refusal(result: Result) -> bool:
    """Whether it rejected a document that it need not reject."""
    rejected = status_of(result.outcome) == REJECTED
    return rejected and not result.grade.malformed and result.grade.result not in ("pass", "skip")
