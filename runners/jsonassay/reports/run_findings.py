"""The findings of a run over vectors: making them, and choosing cases by them."""

from collections.abc import Callable

from jsonassay.corpus.sweeps import whys_of
from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import FAULTS
from jsonassay.model.options import Options
from jsonassay.reports import build
from jsonassay.reports.model import Report
from jsonassay.scoring import narrowing
from jsonassay.scoring.assay import Assay, Scores


def add_findings(
    report: Report, assay: Assay, vectors: Corpus, scores: Scores, seconds_so_far: float
) -> None:
    """The report's cases are the records of the scores' results, in order."""
    report["shrinking"], report["findings"] = "complete", []
    faults = [
        (p, result) for p, result in enumerate(scores.results) if result.grade.result in FAULTS
    ]
    if not faults:
        return
    from jsonassay.reports import findings
    from jsonassay.scoring import tracing
    from jsonassay.scoring.sightings import Suspect, sighting_of

    seconds = 0 if scores.interrupted else tracing.shrink_time(assay.options, seconds_so_far)
    suspects = [Suspect(sighting_of(result), place) for place, result in faults]
    origins, report["shrinking"] = tracing.trace(assay, suspects, seconds)
    clauses = build.clauses_in_force(vectors, assay.options)
    ids = dict.fromkeys(result.case.id for _, result in faults)
    whys = {v.id: str(v.fields.get("why", "")) for v in vectors.vectors if v.id in ids}
    whys |= whys_of(assay.reference, assay.setup, ids)
    parts = []
    for origin in origins:
        source, best = origin.suspect.original.case, origin.suspect.best.evidence
        example = build.record_fault(
            assay, best._replace(case=source._replace(data=best.case.data)), clauses
        )
        cases = [report["cases"][suspect.number] for suspect in origin.explained]
        parts.append(findings.part_of(origin, example, whys.get(source.id, ""), cases))
    findings.set_findings(report, parts)


def narrow_to_findings(options: Options, run: Callable[[Options], Report]) -> Options:
    """For --finding and --last-failed. A finding that was not seen last time takes a whole run."""
    known = narrowing.recall(options)
    if not known.keys() >= set(options.finding):
        whole = options._replace(finding=(), last_failed=False, clause=(), fail_fast=False)
        known = _cases_needed(run(whole._replace(probe_limits=False)))
    return narrowing.with_only(options, narrowing.ids_of_findings(options, known))


def remember_findings(options: Options, report: Report) -> None:
    ran = {case["id"] for case in report["cases"] if case["result"] != "skip"}
    narrowing.remember(options, _cases_needed(report), ran)


def _cases_needed(report: Report) -> narrowing.Remembered:
    """With each case comes the one that has to go before it."""
    needed: narrowing.Remembered = {record["id"]: [] for record in report["findings"]}
    for case in report["cases"]:
        if "finding" in case:
            related = [case["related"]["id"]] if "related" in case else []
            needed[case["finding"]] += [*related, case["id"]]
    return needed
