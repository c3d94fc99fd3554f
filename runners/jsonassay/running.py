"""A whole run over vectors, from the options to the report."""

import contextlib
import re
from collections.abc import Callable, Sequence
from fnmatch import translate

from jsonassay import corpus, cross_checks, diagnosis
from jsonassay.assay import Assay, Scores
from jsonassay.cases import Case, skipped
from jsonassay.corpus import Corpus
from jsonassay.errors import NoVerdict
from jsonassay.interrupts import Interrupted
from jsonassay.options import Options
from jsonassay.progress import ProgressDisplay
from jsonassay.reference import Reference
from jsonassay.reports.build import build_report
from jsonassay.reports.model import Report


def run_vectors(
    options: Options,
    vectors: Corpus | None = None,
    record: bool = True,
    excused: Callable[[Case], bool] = lambda _: False,
) -> Report:
    """Without `record`, the report lacks the digests and the outcomes of cases that passed.

    --fail-fast does not stop at a case that is `excused`.
    """
    with Assay(options) as assay:
        assay.implementation.warm_up()
        assay.excused = excused
        vectors = vectors or load_vectors(options.format, options.vectors)
        cases = select_cases(assay.reference, options, vectors)
        share = _share_of(cases, *options.shard) if options.shard else None
        scores = score_cases(assay, cases) if share is None else _score_for(assay, cases, share)
        failing = any(result.grade.result == "fail" for result in scores.results)
        hints = diagnosis.hints(assay, scores.results) if failing else []
        if share is not None:
            scores = _narrowed(scores, share, options)
        partial = [f"filtered by {flag}" for flag in _filters(options)]
        if not vectors.builtin:
            partial.append("not the built-in vectors")
        report = build_report(assay, vectors, scores, partial, hints, record)
        if share is not None:
            places = [place for place, case in enumerate(cases) if case.id in share]
            report["shard"].update({"total": len(cases), "places": places})
        if options.probe_limits and not scores.stopped:
            from jsonassay.limit_probe import probe_limits

            with contextlib.suppress(Interrupted):  # the verdict does not depend on it
                report["probed_limits"] = probe_limits(assay)
        return report


def load_vectors(format_name: str, sources: Sequence[str]) -> Corpus:
    if not sources:
        return corpus.load(format_name)
    from jsonassay import vector_sources

    return vector_sources.load(format_name, sources)


def cases_depend_on_each_other(assay: Assay) -> bool:
    """Whether a case can fail because of another, so that a part of the run would miss faults."""
    start = assay.reference.start(assay.setup, assay.options.ops)
    return assay.options.stream or bool(start.determinism_clause)


def _share_of(cases: Sequence[Case], index: int, count: int) -> set[str]:
    """The ids are dealt out in turn, so that a slow topic is spread over the shards."""
    return set(list(dict.fromkeys(case.id for case in cases))[index - 1 :: count])


def _score_for(assay: Assay, cases: Sequence[Case], share: set[str]) -> Scores:
    """Scores the shard's cases, and the others too if its own depend on them."""
    if not cases_depend_on_each_other(assay):
        return score_cases(assay, [case for case in cases if case.id in share])
    excused = assay.excused
    assay.excused = lambda case: case.id not in share or excused(case)
    return score_cases(assay, cases)


def _narrowed(scores: Scores, share: set[str], options: Options) -> Scores:
    kept = share | {cross_checks.rejection_id(options.format)}
    results = [result for result in scores.results if result.case.id in kept]
    failed = any(options.gates(result.grade.result) for result in results)
    # If it was another shard's cases that stopped the run, this one has no verdict.
    interrupted = scores.interrupted or (bool(scores.stopped) and not failed)
    return Scores(results, scores.stopped, interrupted)


def select_cases(reference: Reference, options: Options, vectors: Corpus) -> list[Case]:
    """The cases that --only leaves. Those that --skip names stay, to be reported as skipped."""
    chosen = vectors.vectors
    if options.only:
        wanted = matcher(options.only)
        chosen = [vector for vector in chosen if wanted(vector.id)]
    cases = corpus.make_cases(reference, options.setup(), chosen, options.ops, vectors.builtin)
    unwanted = matcher(options.skip)
    if all(unwanted(case.id) for case in cases):
        asked = " and ".join(_filters(options)) or "the vectors"
        raise NoVerdict(
            f"No case is selected by {asked} for {', '.join(options.ops)}. A glob matches a whole "
            f"id, as in '*/numbers/*'; `jsonassay list {options.format}` shows the ids."
        )
    return cases


def score_cases(assay: Assay, cases: Sequence[Case]) -> Scores:
    """The first contact, the cases, and the checks across them."""
    unwanted = matcher(assay.options.skip)
    wanted = [case for case in cases if not unwanted(case.id)]
    try:
        assay.begin()
    except Interrupted as signal:
        reason = f"interrupted by {signal}"
        return Scores([skipped(case, reason) for case in cases], reason, interrupted=True)
    with ProgressDisplay(assay.options.format, len(wanted)) as display:
        scores = check_across_cases(assay, assay.score(wanted, display.update))
    if len(wanted) == len(cases):
        return scores
    ran = iter(scores.results)
    results = [skipped(c, "matches --skip") if unwanted(c.id) else next(ran) for c in cases]
    return scores._replace(results=[*results, *ran])


def check_across_cases(assay: Assay, scores: Scores) -> Scores:
    """Changes the results that the checks fail. Any case that they add comes last."""
    if scores.interrupted:
        return scores
    try:
        cross_checks.check_stateless(assay, scores.results)
        if not scores.stopped:  # a run that stopped has already failed
            cross_checks.check_determinism(assay, scores.results)
            cross_checks.check_rejects_something(assay, scores.results)
    except Interrupted as signal:
        return Scores(scores.results, f"interrupted by {signal}", interrupted=True)
    return scores


def matcher(globs: Sequence[str]) -> Callable[[str], object]:
    """Tells whether an id matches any of the globs, in which * also matches a slash."""
    if not globs:
        return lambda _: False
    return re.compile("|".join(map(translate, globs))).match


def _filters(options: Options) -> list[str]:
    return [f"--only {glob}" for glob in options.only] + [f"--skip {glob}" for glob in options.skip]
