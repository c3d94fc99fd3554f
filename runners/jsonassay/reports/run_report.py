"""A whole run over vectors, from the options to the report."""

import time
from collections.abc import Callable
from functools import partial

from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.reports import run_findings
from jsonassay.reports.build import build_report
from jsonassay.reports.model import Report
from jsonassay.reports.sweeps import record_sweeps
from jsonassay.scoring import diagnosis, narrowing, vector_run
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.sweeping import Sweeps
from jsonassay.support.interrupts import Interrupted


def run_vectors(
    options: Options,
    vectors: Corpus | None = None,
    record: bool = True,
    excused: Callable[[Case], bool] = lambda _: False,
) -> Report:
    """Without `record`, the report lacks the digests and the outcomes of cases that passed.

    --fail-fast does not stop at a case that is `excused`.
    """
    if options.finding or options.last_failed:
        survey = partial(run_vectors, vectors=vectors, record=False)
        options = run_findings.narrow_to_findings(options, survey)
    started = time.monotonic()
    options = options._replace(thorough=options.runs_sweeps())
    with Assay(options) as assay:
        assay.implementation.warm_up()
        # Only grading tells a case's clause, so --fail-fast must not stop at another's.
        assay.excused = (lambda _: True) if options.clause else excused
        vectors = vectors or vector_run.load_vectors(options.format, options.vectors)
        narrowing.check_clauses(options, vectors.clauses)
        cases = vector_run.select_cases(assay.reference, options, vectors)
        share = vector_run.share_of(cases, *options.shard) if options.shard else None
        swept = Sweeps(assay) if options.thorough else None
        scores = vector_run.score_share(assay, cases, share, swept)
        if options.clause and not scores.interrupted:
            scores = narrowing.keep_clauses(assay, scores)
        failing = any(result.grade.result == "fail" for result in scores.results)
        hints = diagnosis.hints(assay, scores.results) if failing else []
        if share is not None:
            scores = vector_run.narrowed(scores, share, options)
        probed_limits = {}
        if options.probe_limits and not scores.stopped:
            from jsonassay.scoring.limit_probe import probe_limits

            try:
                probed_limits = probe_limits(assay)
            except Interrupted as signal:
                scores = scores._replace(stopped=f"interrupted by {signal}", interrupted=True)
        reasons = [f"filtered by {flag}" for flag in options.filters()]
        if not vectors.builtin:
            reasons.append("not the built-in vectors")
        report = build_report(assay, vectors, scores, reasons, hints, record)
        report["tier"] = "thorough" if swept else "plain"
        if swept:
            report["sweeps"] = record_sweeps(swept.tallies, report["cases"])
        if share is not None:
            places = [place for place, case in enumerate(cases) if case.id in share]
            report["shard"].update({"total": len(cases), "places": places})
        if probed_limits:
            report["probed_limits"] = probed_limits
        if vectors.left_out:
            report["left_out"] = dict(vectors.left_out)
        run_findings.add_findings(report, assay, vectors, scores, time.monotonic() - started)
        return report
