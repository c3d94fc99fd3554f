"""Findings as the report that `run` also writes."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from jsonassay.corpus import vector_files
from jsonassay.fuzzing.generation import Plan
from jsonassay.fuzzing.saving import with_content_id
from jsonassay.fuzzing.search import Search
from jsonassay.model.cases import Result
from jsonassay.model.whole_run import REJECTS_SOMETHING, rejection_id
from jsonassay.reports import model
from jsonassay.reports.build import build_report, launcher
from jsonassay.reports.model import Report
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.scoring.sightings import Suspect
from jsonassay.support.escaping import shell_line

_FLAKY = "flaky, since it did not do so every time"


def findings_report(
    assay: Assay,
    findings: Sequence[Suspect[Result]],
    scores: Scores,
    kind: str,
    record: bool,
    repeat_arguments: Sequence[str] = (),
) -> Report:
    """`scores` gives only the reason for an early stop."""
    options = assay.options
    nothing = vector_files.Corpus(
        options.format, vector_files.load_clauses(options.format), [], [], False
    )
    filters = [f"filtered by {flag}" for flag in options.filters()]
    scores = scores._replace(results=[_named(options.format, finding) for finding in findings])
    report = build_report(assay, nothing, scores, filters, (), record, kind, repeat_arguments)
    for case, finding in zip(report["cases"], findings, strict=True):
        case["count"] = finding.count
        case["original_size"] = len(finding.original.case.data)
        case["shrink_runs"] = finding.runs
        case["minimal"] = finding.minimal
        case["flaky"] = finding.flaky
        case["also_shows_as"] = finding.also_shows_as
        if finding.flaky:
            case["reason"] = f"{case['reason']} ({_FLAKY})"
    return report


def fuzz_report(
    assay: Assay,
    plan: Plan,
    search: Search,
    findings: Sequence[Suspect[Result]],
    save: Path | None,
    record: bool,
) -> Report:
    stop = Scores([], search.stopped, search.interrupted)
    replay = ["--vectors", _as_source(save)] if save else []
    report = findings_report(assay, findings, stop, "fuzz", record, replay)
    for case, finding in zip(report["cases"], findings, strict=True):
        case["found_in"] = finding.number
        if not save or _needs_its_history(finding):
            case["repeat"] = _repeat_by_seed(assay, plan, finding)
    for clause, choice in assay.probed_choices.items():
        search.choices[clause] += Counter([choice])
    report["choices"] = {c: dict(sorted(search.choices[c].items())) for c in sorted(search.choices)}
    report["summary"] = search.summary
    report["verdict"] = model.decide(search.summary, assay.options.strict, search.interrupted)
    report["fuzz"] = {
        "seed": plan.seed,
        "first": plan.numbers.start,
        "cases": search.judged,
        "saved": str(save or ""),
    }
    return report


def _named(format_name: str, finding: Suspect[Result]) -> Result:
    result = finding.best.evidence
    if result.grade.clause == REJECTS_SOMETHING:
        return result._replace(case=result.case._replace(id=rejection_id(format_name)))
    return result._replace(case=with_content_id(format_name, result.case))


def _as_source(folder: Path) -> str:
    return str(folder) if str(folder) != "builtin" else "./builtin"


def _needs_its_history(finding: Suspect[Result]) -> bool:
    result = finding.best.evidence
    return result.other_outcome is not None and result.related is None


def _repeat_by_seed(assay: Assay, plan: Plan, finding: Suspect[Result]) -> str:
    options, first = assay.options, finding.number
    ops: Sequence[str] = [finding.best.case.op]
    extra = []
    if finding.best.evidence.other_outcome is not None:  # a check across cases
        ops, extra = options.ops, ["--jobs", "1"]
        first = plan.numbers.start
    chosen = [f"--seed={plan.seed}", f"--first={first}", f"--cases={finding.number - first + 1}"]
    words = [*launcher(), "fuzz", *options.arguments(ops), *chosen, *extra, *options.target()]
    return shell_line(words)
