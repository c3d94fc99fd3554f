"""The rule that a stream keeps no state between documents."""

from collections import defaultdict
from collections.abc import Sequence

from jsonassay.model.cases import (
    ANSWERED,
    REJECTED,
    TIMED_OUT,
    Case,
    Outcome,
    Result,
    severity,
)
from jsonassay.model.whole_run import STATELESS
from jsonassay.scoring.assay import Assay

_SMALL_CASE = 512
_SMALL_RUN = 64
_CANARY = "canary"  # the role of a small, varied, valid document
_REPEATED = "repeated"  # and of one that has to outlast a one-byte counter of documents
_REPEATS = 256
# Each of these costs a process, which is what a stream is there to save.
_MAX_CONFIRMATIONS = 48
_MAX_TRIGGER_SEARCHES = 3


def check_stateless(assay: Assay, results: list[Result]) -> None:
    """Finds the cases that a stream gets wrong only after other cases."""
    if not assay.options.stream:
        return
    found = _run_backwards(assay, results)
    for place in _confirm_faults(assay, results):
        op = results[place].case.op
        found[place] = results[place], [r.case for r in results[:place] if r.case.op == op]
    by_size = sorted(found, key=lambda place: len(results[place].case.data))
    for number, place in enumerate(by_size):
        result, earlier = found[place]
        trigger = None
        if number < _MAX_TRIGGER_SEARCHES and result.status != TIMED_OUT:
            trigger = find_trigger(assay, earlier, result)
        results[place] = as_stateless(result, trigger)


def _confirm_faults(assay: Assay, results: list[Result]) -> list[int]:
    """The faults that vanish in a fresh process. One is tried for each kind, then its like."""
    kinds = defaultdict(list)
    for place, result in enumerate(results):
        if kind := result.kind_to_confirm():
            kinds[kind].append(place)
    groups = [sorted(group, key=lambda p: len(results[p].case.data)) for group in kinds.values()]
    vanished = _vanishing(assay, results, [group[0] for group in groups][:_MAX_CONFIRMATIONS])
    alike = [place for group in groups if group[0] in vanished for place in group[1:]]
    return vanished + _vanishing(assay, results, alike[:_MAX_CONFIRMATIONS])


def _vanishing(assay: Assay, results: list[Result], places: list[int]) -> list[int]:
    vanished = []
    fresh_results = assay.grade_fresh([[results[place].case] for place in places])
    for place, fresh in zip(places, fresh_results, strict=True):
        if _is_better(fresh, results[place]):
            results[place] = results[place]._replace(other_outcome=fresh.outcome)
            vanished.append(place)
    return vanished


def second_order(results: Sequence[Result]) -> dict[str, list[int]]:
    """For each operation, the small cases in reverse, so that each has come after every other.

    The canaries follow each rejected case: what an error leaves behind shows only in valid input.
    """
    canaries = defaultdict(list)
    for place, result in enumerate(results):
        if result.case.role == _CANARY and result.grade.result == "pass":
            canaries[result.case.op].append(place)
    places: dict[str, list[int]] = defaultdict(list)
    for place, result in reversed(list(enumerate(results))):
        small = len(result.case.data) <= _SMALL_CASE or len(results) <= _SMALL_RUN
        if small and result.status in ANSWERED:
            repeats = _REPEATS if result.case.role == _REPEATED else 1
            places[result.case.op] += [place] * repeats
            if result.status == REJECTED:
                places[result.case.op] += canaries[result.case.op]
    return places


def _run_backwards(assay: Assay, results: list[Result]) -> dict[int, tuple[Result, list[Case]]]:
    """The cases that did worse in one order than they do alone, each with those before it."""
    groups = list(second_order(results).values())
    orders = [[results[place].case for place in group] for group in groups]
    changed: dict[int, tuple[Outcome, list[Case], int]] = {}
    rerun = assay.implementation.run_fresh(orders)
    for group, order, outcomes in zip(groups, orders, rerun, strict=True):
        for turn, (place, outcome) in enumerate(zip(group, outcomes, strict=True)):
            if not results[place].has_answer(outcome):
                changed.setdefault(place, (outcome, order, turn))
    again = assay.judge([results[p].case for p in changed], [o for o, _, _ in changed.values()])
    suspects = []
    for place, second in zip(changed, again, strict=True):
        if _is_better(results[place], second):
            suspects.append((place, second))
        elif _is_better(second, results[place]):
            suspects.append((place, results[place]))
    del suspects[_MAX_CONFIRMATIONS:]
    found = {}
    fresh_results = assay.grade_fresh([[result.case] for _, result in suspects])
    for (place, result), fresh in zip(suspects, fresh_results, strict=True):
        # If it is as bad alone, then it was state that made it look right the first time.
        alone = fresh.outcome if _is_better(fresh, result) else None
        _, order, turn = changed[place]
        found[place] = result._replace(other_outcome=alone), order[:turn]
    return found


def find_trigger(assay: Assay, earlier: Sequence[Case], wrong: Result) -> Case | None:
    """One earlier case that is enough to make this one go wrong, by bisection."""
    case = wrong.case
    candidates = [assay.simplest[case.op], *earlier]
    while True:
        middle = len(candidates) // 2
        halves = [half for half in (candidates[middle:], candidates[:middle]) if half]
        graded = assay.grade_fresh([[*half, case] for half in halves])
        guilty = [h for h, r in zip(halves, graded, strict=True) if not _is_better(r, wrong)]
        if not guilty:
            return None
        candidates = guilty[0]
        if len(candidates) == 1:
            return candidates[0]


def as_stateless(result: Result, trigger: Case | None) -> Result:
    if result.other_outcome is None:
        return result
    after = f"after {trigger.id}" if trigger else "after earlier cases in the same process"
    grade = result.grade._replace(
        result="fail",
        clause=STATELESS,
        level="must",
        reason=f"right in a fresh process, but {after}: {result.grade.reason}",
        cause="state kept between documents",
        choices={},
    )
    return result._replace(grade=grade, related=trigger)


def _is_better(one: Result, other: Result) -> bool:
    return severity(one.grade.result) < severity(other.grade.result)
