"""Findings as the report that `run` also writes."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from jsonassay.corpus import vector_files
from jsonassay.fuzzing.generation import Plan
from jsonassay.fuzzing.saving import with_content_id
from jsonassay.fuzzing.search import Search
from jsonassay.model.cases import FAULTS, Result
from jsonassay.model.whole_run import REJECTS_SOMETHING, rejection_id
from jsonassay.reports import findings, model
from jsonassay.reports.build import build_report, launcher
from jsonassay.reports.model import Report
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.scoring.sightings import Suspect
from jsonassay.scoring.tracing import Origin, Tracing
from jsonassay.support.escaping import shell_line


def findings_report(
    assay: Assay,
    origins: Sequence[Origin],
    scores: Scores,
    kind: str,
    record: bool,
    repeat: Callable[[Suspect[Result]], str],
    repeat_arguments: Sequence[str] = (),
) -> tuple[Report, list[Suspect[Result]]]:
    """The report, and the suspect that is each finding's example.

    `scores` gives only the reason for an early stop. `repeat` may give a better command than `run`.
    """
    options = assay.options
    nothing = vector_files.Corpus(
        options.format, vector_files.load_clauses(options.format), [], [], False
    )
    filters = [f"filtered by {flag}" for flag in options.filters()]
    scores = scores._replace(results=[_named(options.format, origin.suspect) for origin in origins])
    report = build_report(assay, nothing, scores, filters, (), record, kind, repeat_arguments)
    parts, suspects = [], {}
    for case, origin in zip(report["cases"], origins, strict=True):
        if case["result"] not in FAULTS:
            continue
        case["count"] = sum(suspect.count for suspect in origin.explained)
        case["also_shows_as"] = sorted({s for e in origin.explained for s in e.also_shows_as})
        case["repeat"] = repeat(origin.suspect) or case["repeat"]
        if kind == "fuzz":
            case["found_in"] = origin.suspect.number
        parts.append(findings.part_of(replace(origin, is_traced=True), case, "", [case]))
        suspects[id(case)] = origin.suspect
    findings.set_findings(report, parts)
    if parts:
        findings.list_only_examples(report)
        report["summary"] = model.summarize(report["cases"])
    return report, [suspects[id(finding["example"])] for finding in report["findings"]]


def fuzz_report(
    assay: Assay,
    plan: Plan,
    search: Search,
    tracing: Tracing,
    save: Path | None,
    record: bool,
) -> tuple[Report, list[Suspect[Result]]]:
    def repeat(suspect: Suspect[Result]) -> str:
        by_seed = not save or _needs_its_history(suspect)
        return _repeat_by_seed(assay, plan, suspect) if by_seed else ""

    stop = Scores([], search.stopped, search.interrupted)
    replay = ["--vectors", _as_source(save)] if save else []
    report, examples = findings_report(assay, tracing.origins, stop, "fuzz", record, repeat, replay)
    report["shrinking"] = tracing.state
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
    return report, examples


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
