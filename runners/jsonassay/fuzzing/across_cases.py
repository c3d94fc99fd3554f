"""The checks that take more than one case, made with generated cases alone."""

from collections.abc import Callable, Sequence

from jsonassay.fuzzing.budgets import status_of
from jsonassay.fuzzing.findings import Finding, Sighting, sight, sighting_of
from jsonassay.fuzzing.generation import Plan, generate
from jsonassay.fuzzing.saving import with_content_id
from jsonassay.fuzzing.search import Search
from jsonassay.fuzzing.shrinking import Shrinker
from jsonassay.model.cases import ACCEPTED, READING_OPS, REJECTED, Case, Grade, Result
from jsonassay.model.whole_run import REJECTS_SOMETHING
from jsonassay.scoring import cross_checks
from jsonassay.scoring.assay import Assay

_SEARCHED_FOR_MALFORMED = range(1024)
_MALFORMED_TRIED = 64
_HISTORIES = (256, 4096, 65_536)


def find_blind_acceptance(assay: Assay, plan: Plan, search: Search) -> list[Finding[Result]]:
    """A finding for each reading operation that rejects nothing, however few cases were asked."""
    findings = []
    for op in assay.options.ops:
        if op not in READING_OPS or op in search.rejecting_ops:
            continue
        tried = _try_malformed(assay, plan.seed, op)
        if not tried or status_of(tried[-1][1].outcome) == REJECTED:
            continue
        number, example = tried[-1]
        if status_of(example.outcome) != ACCEPTED:
            seen = sight(example)  # it broke down instead, which the search may have missed
            if seen and seen.symptom not in search.faults.by_symptom:
                findings.append(Finding(seen, number))
            continue
        number, example = tried[0]
        grade = Grade(
            "fail",
            REJECTS_SOMETHING,
            reason="no malformed input was rejected",
            cause="accepts everything",
            expected="a rejection",
            malformed=True,
        )
        findings.append(Finding(sighting_of(example._replace(grade=grade)), number))
        findings[-1].minimal = True
    return findings


def _try_malformed(assay: Assay, seed: int, op: str) -> list[tuple[int, Result]]:
    """Runs malformed inputs, shortest first, up to the first that is not accepted."""
    cases = generate(assay.reference, assay.setup, [op], seed, _SEARCHED_FOR_MALFORMED)
    assessed = assay.reference.assess(assay.setup, cases)
    numbers = [n for n, found in enumerate(assessed) if found[0]["expect"] == "reject"]
    tried: list[tuple[int, Result]] = []
    for number in sorted(numbers, key=lambda n: len(cases[n].data) or 8)[:_MALFORMED_TRIED]:
        (result,) = assay.grade([cases[number]])
        tried.append((number, result))
        if status_of(result.outcome) != ACCEPTED:
            break
    return tried


def find_kept_state(assay: Assay, plan: Plan, number: int, wrong: Result) -> Finding[Result] | None:
    """The finding, if case `number` goes wrong after the cases before it and is right alone."""
    case = wrong.case
    (alone,) = assay.grade_fresh([[case]])
    if sight(alone):
        return None
    for length in _HISTORIES:
        numbers = range(max(plan.numbers.start, number - length), number)
        generated = generate(assay.reference, assay.setup, assay.options.ops, plan.seed, numbers)
        simplest = assay.simplest[case.op]  # the first contact sends it twice
        earlier = [simplest, simplest, *(other for other in generated if other.op == case.op)]
        again = assay.grade_fresh([[*earlier, case]] * 2)
        if all(map(sight, again)):
            trigger = cross_checks.find_trigger(assay, earlier, again[0])
            return Finding(_stateful(assay, again[0], alone, trigger), number)
        if numbers.start == plan.numbers.start:
            break
    return None


def shrink_kept_state(assay: Assay, finding: Finding[Result], check: Callable[[], None]) -> None:
    """Shrinks the case, and then the earlier one that sets it off."""

    def pairs(triggers: Sequence[Case], cases: Sequence[Case]) -> list[Sighting[Result] | None]:
        after = assay.grade_fresh(list(zip(triggers, cases, strict=True)))
        found: list[Sighting[Result] | None] = []
        for trigger, result in zip(triggers, after, strict=True):
            alone = assay.grade_fresh([[result.case]])[0] if sight(result) else None
            found.append(
                _stateful(assay, result, alone, trigger) if alone and not sight(alone) else None
            )
        return found

    def with_triggers(triggers: Sequence[Case]) -> list[Sighting[Result] | None]:
        seen = pairs(triggers, [finding.best.case] * len(triggers))
        return [s and s._replace(case=t) for s, t in zip(seen, triggers, strict=True)]

    trigger = finding.best.evidence.related
    if not trigger:
        return  # it takes many earlier cases
    Shrinker(assay, lambda cases: pairs([trigger] * len(cases), cases), check).shrink([finding])
    of_trigger = Finding(finding.best._replace(case=trigger), finding.number)
    try:
        Shrinker(assay, with_triggers, check).shrink([of_trigger])
    finally:
        finding.best = of_trigger.best._replace(case=finding.best.case)
        finding.runs += of_trigger.runs


def _stateful(assay: Assay, wrong: Result, alone: Result, trigger: Case | None) -> Sighting[Result]:
    named = trigger and with_content_id(assay.setup.format, trigger)
    return sighting_of(
        cross_checks.as_stateless(wrong._replace(other_outcome=alone.outcome), named)
    )


def find_unsteady_output(assay: Assay, search: Search) -> list[Finding[Result]]:
    """Where a profile asks for it: one value, one output, in any spelling and on any run."""
    entries = [*search.sample, *search.conflict]
    results = _checked_for_determinism(assay, [result for _, result in entries])
    numbered = zip(entries, map(sight, results), strict=True)
    return [Finding(seen, number) for (number, _), seen in numbered if seen]


def observe_unsteadiness(assay: Assay, cases: Sequence[Case]) -> list[Sighting[Result] | None]:
    """Sets each case beside the reference's own spelling of its value."""
    assessed = assay.reference.assess(assay.setup, cases)
    found = []
    for case, (_, _, plain) in zip(cases, assessed, strict=True):
        twins = [] if case.op == "encode" else [case._replace(data=plain)]
        found.append(sight(_checked_for_determinism(assay, assay.grade([*twins, case]))[-1]))
    return found


def _checked_for_determinism(assay: Assay, results: Sequence[Result]) -> list[Result]:
    name = assay.setup.format
    checked = [result._replace(case=with_content_id(name, result.case)) for result in results]
    cross_checks.check_determinism(assay, checked)
    return checked
