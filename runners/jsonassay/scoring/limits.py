"""Telling a limit inside the core, which RFC 7159 §9 allows, from a wrong rejection.

A limit is a threshold on one measure, in one unit. It has to pass every test here:

1. On a ladder of plain documents there is an edge, above the floor: one rung is accepted, and the
   next is cleanly rejected.
2. Nothing past the threshold is accepted: no higher rung, no other shape of document, no built-in
   vector and no case of this run. A bug that only some lengths or some content set off fails this.
3. No other limit explains the edge, as one on size does for long strings.

Filters and shards change none of this, so a case gets the same result however it is selected.
"""

from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.model.cases import ACCEPTED, FAULTS, REJECTED, Case, Result
from jsonassay.model.setup import FoundLimit, Setup
from jsonassay.reference.client import Reference
from jsonassay.scoring.assay import Assay, Progress, Scores
from jsonassay.scoring.ladders import Edge, Ladders, Trial, known_measures, measure
from jsonassay.support.interrupts import Interrupted


class _Threshold(NamedTuple):
    edge: Edge
    measure: int  # its place among the amounts
    value: int

    def is_passed_by(self, amounts: Sequence[int], slack: int = 0) -> bool:
        return bool(amounts) and amounts[self.measure] > self.value + slack

    def explained(self, trials: Sequence[Trial]) -> list[Trial]:
        return [t for t in trials if t.status == REJECTED and self.is_passed_by(t.amounts)]


def score_within_limits(
    assay: Assay, cases: Sequence[Case], progress: Progress | None = None, always: bool = False
) -> Scores:
    """Like `assay.score`, with the rejections that a limit explains graded as that.

    With `always` it probes even if nothing was rejected, for the sake of cases that come later.
    """
    while True:
        scores = assay.score(cases, progress)
        if scores.interrupted:
            return scores
        try:
            explained = explain_rejections(assay, scores.results, always)
        except Interrupted as signal:
            return Scores(scores.results, f"interrupted by {signal}", interrupted=True)
        # What stopped the run may have turned out to be no failure.
        if not (explained and scores.stopped and assay.options.fail_fast):
            return scores


def explain_rejections(assay: Assay, results: list[Result], always: bool = False) -> bool:
    """Probes where a limit may be the cause of a fault, and regrades. Says if it found one."""
    places = [
        place
        for place, result in enumerate(results)
        if result.status == REJECTED and result.grade.result in FAULTS and not result.other_outcome
    ]
    refused = [results[place].case for place in places]
    if not look_for_limits(assay, refused, results, always):
        return False
    outcomes = [outcome for place in places if (outcome := results[place].outcome)]
    regraded = assay.judge([results[place].case for place in places], outcomes)
    for place, result in zip(places, regraded, strict=True):
        results[place] = result
    return True


def look_for_limits(
    assay: Assay, refused: Sequence[Case], results: Sequence[Result] = (), always: bool = False
) -> bool:
    """Probes each operation once, if it wrongly `refused` a case that is above the floor."""
    known = len(assay.setup.found)
    for op in assay.options.ops:
        if op in assay.ops_probed_for_limits:
            continue
        cases = [case for case in refused if case.op == op]
        if always or (cases and Ladders(assay, op).any_above_the_floor(cases)):
            _find_limits(assay, op, [r for r in results if r.case.op == op and r.outcome])
    return len(assay.setup.found) > known


def _find_limits(assay: Assay, op: str, results: Sequence[Result]) -> None:
    """Adds the operation's limits to `assay.setup`, so that the judge knows them from now on."""
    assay.ops_probed_for_limits.add(op)
    ladders = Ladders(assay, op)
    edges = ladders.find_edges()
    if not edges:
        return
    thresholds = [t for edge in edges for t in _thresholds_at(edge, ladders)]
    thresholds = _unrefuted(thresholds, ladders.trials, ladders)
    if not thresholds:
        return
    own = ladders.as_trials(results)
    vectors = _vectors_past(assay, op, ladders, thresholds, results)
    thresholds = _unrefuted(thresholds, [*own, *vectors], ladders)

    best = []
    for edge in edges:
        trials = [*edge.trials, *vectors]
        if units := [t for t in thresholds if t.edge is edge]:
            best.append(max(units, key=lambda t: len(t.explained(trials))))
    found = []
    for threshold in reversed(best.copy()):
        if any(t.is_passed_by(threshold.edge.refused) for t in best if t is not threshold):
            best.remove(threshold)
        elif any(t.fails for t in threshold.explained([*threshold.edge.trials, *vectors, *own])):
            # Otherwise it lies beyond the core, or was declared.
            row = ladders.measures[threshold.measure]
            found.append(FoundLimit(op, row.limit, row.unit, threshold.value))
    every = sorted([*assay.setup.found, *found], key=lambda limit: limit.op)
    assay.setup = assay.setup._replace(found=tuple(every))


def limits_passed(
    reference: Reference, setup: Setup, cases: Sequence[Case]
) -> list[list[FoundLimit]]:
    """For each case, the found limits that it is clearly past."""
    if not setup.found:
        return [[] for _ in cases]
    rows = [
        (limit, place, row.slack)
        for place, row in enumerate(known_measures(reference, setup))
        for limit in setup.found
        if (row.limit, row.unit) == (limit.name, limit.unit)
    ]
    return [
        [
            limit
            for limit, place, slack in rows
            if amounts and case.op == limit.op and amounts[place] > limit.value + slack
        ]
        for case, amounts in zip(cases, measure(reference, setup, cases), strict=True)
    ]


def _thresholds_at(edge: Edge, ladders: Ladders) -> list[_Threshold]:
    """One for each unit in which the refused rung is larger than the accepted one."""
    return [
        _Threshold(edge, place, edge.refused[place] - 1)
        for place, row in enumerate(ladders.measures)
        if row.limit == edge.limit and edge.refused[place] > max(edge.accepted[place], row.floor)
    ]


def _unrefuted(
    thresholds: Sequence[_Threshold], trials: Sequence[Trial], ladders: Ladders
) -> list[_Threshold]:
    accepted = [trial.amounts for trial in trials if trial.status == ACCEPTED and trial.amounts]
    most = [max(column) for column in zip(*accepted, strict=True)]
    return [t for t in thresholds if not t.is_passed_by(most, ladders.measures[t.measure].slack)]


def _vectors_past(
    assay: Assay,
    op: str,
    ladders: Ladders,
    thresholds: Sequence[_Threshold],
    results: Sequence[Result],
) -> list[Trial]:
    """The built-in vectors past any threshold. Those that this run left out are run now."""
    vectors = vector_files.load(assay.setup.format).vectors
    cases = vector_files.make_cases(assay.reference, assay.setup, vectors, [op])
    past = [
        case
        for case, amounts in zip(cases, ladders.measure(cases), strict=True)
        if any(threshold.is_passed_by(amounts) for threshold in thresholds)
    ]
    ran = {result.case.data: result for result in results}
    missing = assay.grade([case for case in past if case.data not in ran])
    return ladders.as_trials([*(ran[case.data] for case in past if case.data in ran), *missing])
