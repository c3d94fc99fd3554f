"""Choosing the cases of a run, and scoring them."""

from collections.abc import Sequence

from jsonassay.corpus import sweeps, vector_files
from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import Case, skipped
from jsonassay.model.options import Options
from jsonassay.model.sweeps import split_id
from jsonassay.model.whole_run import rejection_id
from jsonassay.reference.client import Reference
from jsonassay.scoring import cold_start, consistency, determinism, evidence, kept_state, limits
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.scoring.sweeping import Sweeps
from jsonassay.support.errors import NoVerdict
from jsonassay.support.globs import matcher
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.progress import ProgressDisplay


def load_vectors(format_name: str, sources: Sequence[str]) -> Corpus:
    if not sources:
        return vector_files.load(format_name)
    from jsonassay.corpus import vector_sources

    return vector_sources.load(format_name, sources)


def cases_depend_on_each_other(assay: Assay) -> bool:
    """Whether a case can fail because of another, so that a part of the run would miss faults."""
    start = assay.reference.start(assay.setup, assay.options.ops)
    return assay.options.stream or bool(start.determinism_clause)


def share_of(cases: Sequence[Case], index: int, count: int) -> set[str]:
    """The ids are dealt out in turn, so that a slow topic is spread over the shards."""
    return set(list(dict.fromkeys(case.id for case in cases))[index - 1 :: count])


def score_share(
    assay: Assay, cases: Sequence[Case], share: set[str] | None, swept: Sweeps | None = None
) -> Scores:
    """Scores the shard's cases, and the others too if its own depend on them."""
    if share is None:
        return score_cases(assay, cases, swept)
    if not cases_depend_on_each_other(assay):
        return score_cases(assay, [case for case in cases if case.id in share], swept)
    excused = assay.excused
    assay.excused = lambda case: not _is_in(share, case) or excused(case)
    return score_cases(assay, cases, swept)


def _is_in(share: set[str], case: Case) -> bool:
    """A shard runs no sweeps but its own."""
    return case.id in share or split_id(case.id) is not None


def narrowed(scores: Scores, share: set[str], options: Options) -> Scores:
    kept = share | {rejection_id(options.format)}
    results = [result for result in scores.results if _is_in(kept, result.case)]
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
    cases = vector_files.make_cases(
        reference, options.setup(), chosen, options.ops, vectors.builtin
    )
    unwanted = matcher(options.skip)
    no_vector = all(unwanted(case.id) for case in cases)
    if no_vector and not (options.runs_sweeps() and sweeps.select(reference, options)):
        asked = " and ".join(options.filters()) or "the vectors"
        listing = f"sweeps {options.format}" if options.runs_sweeps() else options.format
        raise NoVerdict(
            f"No case is selected by {asked} for {', '.join(options.ops)}. A glob matches a whole "
            f"id, as in '*/numbers/*'; `jsonassay list {listing}` shows the ids."
        )
    return cases


def score_cases(assay: Assay, cases: Sequence[Case], swept: Sweeps | None = None) -> Scores:
    """The first contact, the cases, any sweeps, and the checks across them."""
    unwanted = matcher(assay.options.skip)
    wanted = [case for case in cases if not unwanted(case.id)]
    try:
        assay.begin()
    except Interrupted as signal:
        reason = f"interrupted by {signal}"
        return Scores([skipped(case, reason) for case in cases], reason, interrupted=True)
    with ProgressDisplay(assay.options.format, len(wanted)) as display:
        scores = limits.score_within_limits(assay, wanted, display.update, always=bool(swept))
    scores = check_across_cases(assay, swept.after(scores) if swept else scores)
    if swept:
        swept.mark_holes(scores.results)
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
        kept_state.check_stateless(assay, scores.results)
        cold_start.check_cold_cases(assay, scores.results)
        if not scores.stopped:  # a run that stopped has already failed
            determinism.check_determinism(assay, scores.results)
            consistency.check_consistency(assay, scores.results)
            evidence.check_rejects_something(assay, scores.results)
    except Interrupted as signal:
        return Scores(scores.results, f"interrupted by {signal}", interrupted=True)
    return scores
