"""A whole run over vectors, from the options to the report."""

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
from jsonassay.reports.build import build_report
from jsonassay.reports.model import Report


def run_vectors(options: Options, vectors: Corpus | None = None, record: bool = True) -> Report:
    """Without `record`, the report lacks the digests and the outcomes of cases that passed."""
    with Assay(options) as assay:
        assay.implementation.warm_up()
        vectors = vectors or corpus.load(options.format)
        cases = select_cases(assay, vectors)
        scores = score_cases(assay, cases)
        partial = [f"filtered by {flag}" for flag in _filters(options)]
        if not vectors.builtin:
            partial.append("not the built-in vectors")
        failing = any(result.grade.result == "fail" for result in scores.results)
        hints = diagnosis.hints(assay, scores.results) if failing else []
        return build_report(assay, vectors, scores, partial, hints, record)


def select_cases(assay: Assay, vectors: Corpus) -> list[Case]:
    """The cases that --only leaves. Those that --skip names stay, to be reported as skipped."""
    options = assay.options
    chosen = vectors.vectors
    if options.only:
        wanted = matcher(options.only)
        chosen = [vector for vector in chosen if wanted(vector.id)]
    cases = corpus.make_cases(assay.reference, assay.setup, chosen, options.ops, vectors.builtin)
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
