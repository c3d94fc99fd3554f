"""The checks that take more than one case, made with generated cases alone."""

from collections.abc import Callable, Sequence

from jsonassay.fuzzing.generation import Plan, generate
from jsonassay.fuzzing.saving import with_content_id
from jsonassay.fuzzing.search import Search
from jsonassay.model.cases import Case, Result
from jsonassay.scoring import determinism, evidence, kept_state
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.shrinking import Shrinker
from jsonassay.scoring.sightings import Sighting, Suspect, sight, sighting_of

_HISTORIES = (256, 4096, 65_536)


def find_blind_acceptance(assay: Assay, plan: Plan, search: Search) -> list[Suspect[Result]]:
    """A finding for each reading operation that rejects nothing, however few cases were asked."""
    failures = evidence.lack_of_evidence(assay, search.rejecting_ops)
    if "validate" in search.rejecting_ops and search.summary["warn"]:
        failures += evidence.lacks_evidence_in_a_sample(assay, "validate")
    return [Suspect(sighting_of(result), plan.numbers.start, minimal=True) for result in failures]


def find_kept_state(assay: Assay, plan: Plan, number: int, wrong: Result) -> Suspect[Result] | None:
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
            trigger = kept_state.find_trigger(assay, earlier, again[0])
            return Suspect(_stateful(assay, again[0], alone, trigger), number)
        if numbers.start == plan.numbers.start:
            break
    return None


def shrink_kept_state(assay: Assay, finding: Suspect[Result], check: Callable[[], None]) -> None:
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
    of_trigger = Suspect(finding.best._replace(case=trigger), finding.number)
    try:
        Shrinker(assay, with_triggers, check).shrink([of_trigger])
    finally:
        finding.best = of_trigger.best._replace(case=finding.best.case)
        finding.runs += of_trigger.runs


def _stateful(assay: Assay, wrong: Result, alone: Result, trigger: Case | None) -> Sighting[Result]:
    named = trigger and with_content_id(assay.setup.format, trigger)
    return sighting_of(kept_state.as_stateless(wrong._replace(other_outcome=alone.outcome), named))


def find_unsteady_output(assay: Assay, search: Search) -> list[Suspect[Result]]:
    """Where a profile asks for it: one value, one output, in any spelling and on any run."""
    entries = [*search.sample, *search.conflict]
    results = _checked_for_determinism(assay, [result for _, result in entries])
    numbered = zip(entries, map(sight, results), strict=True)
    return [Suspect(seen, number) for (number, _), seen in numbered if seen]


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
    determinism.check_determinism(assay, checked)
    return checked
