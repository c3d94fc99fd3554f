"""Guesses at the one mistake behind many failures, each with the next step."""

from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.model.cases import (
    ACCEPTED,
    BROKE_PROTOCOL,
    CRASHED,
    REJECTED,
    TIMED_OUT,
    Case,
    Grade,
    Outcome,
    Result,
)
from jsonassay.model.setup import Setup
from jsonassay.scoring import resemblance
from jsonassay.scoring.assay import Assay
from jsonassay.support.escaping import count
from jsonassay.support.interrupts import Interrupted

# Another reading fits if it leaves no more than this share of the failures.
_FAR_FEWER = 0.25
_SAMPLE = 64
_FEW_OF_A_SAMPLE = 0.125
# A shorter document is too shallow and too small for any plausible limit.
_SHORTEST_PAST_A_LIMIT = 12


class _Ran(NamedTuple):
    case: Case
    outcome: Outcome
    grade: Grade


def hints(assay: Assay, results: Sequence[Result]) -> list[str]:
    """For a failing run."""
    ran = [
        _Ran(r.case, r.outcome, r.grade) for r in results if r.outcome and not _was_cut(r.outcome)
    ]
    failed = [entry for entry in ran if entry.grade.result == "fail"]
    found = _output_hints(assay, ran) + _status_hints(assay, failed)
    if any(entry.outcome.output.endswith(b"\n") for entry in failed):
        trimmed = [entry._replace(outcome=_without_newline(entry.outcome)) for entry in ran]
        if _failures(assay, assay.setup, trimmed) <= len(failed) / 2:
            ran = trimmed
            found.append(
                "The output ends in a newline, which is not part of the format. If only the "
                "command adds it, and not the library, add --trim-newline."
            )
    return found + _lookalike_hints(assay, ran)


def _output_hints(assay: Assay, ran: Sequence[_Ran]) -> list[str]:
    accepted = [e for e in ran if e.outcome.status == ACCEPTED and e.case.op != "validate"]
    if not any(entry.grade.result == "fail" for entry in accepted):
        return []
    if all(entry.outcome.note for entry in accepted):
        return [f"The command {accepted[0].outcome.note}. It must write its result there."]
    if all(not entry.outcome.output.strip() for entry in accepted):
        source = "" if assay.options.stdin or assay.options.stream else ", or reads stdin (--stdin)"
        return [
            "The command's output is always empty. It must write its result to standard output. "
            f"Perhaps it only validates (--op validate){source}."
        ]
    if len(accepted) > 1 and all(entry.outcome.output == entry.case.data for entry in accepted):
        return ["The output always equals the input: the command copies, and does not rewrite."]
    return []


def _status_hints(assay: Assay, failed: Sequence[_Ran]) -> list[str]:
    statuses = {entry.outcome.status for entry in failed}
    found = []
    if TIMED_OUT in statuses:
        found.append(
            f"Some cases took over {assay.options.timeout:g} s. If the command is slow and does "
            "not hang, raise --timeout."
        )
    if any(entry.outcome.status == CRASHED and entry.grade.malformed for entry in failed):
        refusal = "reply 'reject'" if assay.options.stream else "exit with a plain status such as 1"
        found.append(f"A crash is not a rejection. On bad input the command must {refusal}.")
    if BROKE_PROTOCOL in statuses:
        found.append("In a stream, count bytes and not characters, and send logs to stderr.")
    refused = [e for e in failed if e.outcome.status == REJECTED and e.grade.clause == "accept"]
    if refused and min(len(entry.case.data) for entry in refused) >= _SHORTEST_PAST_A_LIMIT:
        found.append(
            "Valid input was rejected, and probing found no limit that explains it. If there is "
            "one all the same, declare it, as in --limit depth=N."
        )
    return found


def _lookalike_hints(assay: Assay, ran: Sequence[_Ran]) -> list[str]:
    # What `encode` may be given differs from format to format.
    answers = [(entry.case, entry.outcome) for entry in ran if entry.case.op != "encode"]
    setup = assay.setup
    others = [
        Setup(name, profile, limits=setup.limits)
        for name, profile in assay.format.lookalikes
        if (name, profile) != (setup.format, setup.profile)
    ]
    if not others or setup.via:
        return []
    fits = resemblance.rank(assay.reference, [setup, *others], answers)
    here = next(fit for fit in fits if fit.setup is setup)
    far_better = (fit for fit in fits if fit.failures <= here.failures * _FAR_FEWER)
    best = next((f for f in far_better if here.failures and _bears_out(assay, f.setup)), None)
    if not best:
        return []
    name = resemblance.name_of(best.setup)
    return [
        f"This implementation fits {name}: graded as that, the same outputs have "
        f"{count(best.failures, 'failure')} in place of {here.failures}. Try: run {name}"
    ]


def _bears_out(assay: Assay, other: Setup) -> bool:
    """The run may have touched nothing that is the other format's own, such as DAG-JSON's links."""
    cases = resemblance.telling_cases([other])
    sample = cases[:: len(cases) // _SAMPLE + 1]
    try:
        outcomes = assay.implementation.run(sample)
    except Interrupted:
        return False
    outcomes = [_without_newline(outcome) for outcome in outcomes]
    (fit,) = resemblance.rank(assay.reference, [other], list(zip(sample, outcomes, strict=True)))
    return fit.failures <= len(sample) * _FEW_OF_A_SAMPLE


def _failures(assay: Assay, setup: Setup, ran: Sequence[_Ran]) -> int:
    grades = assay.reference.judge(setup, [e.case for e in ran], [e.outcome for e in ran])
    return sum(grade.result == "fail" for grade in grades)


def _without_newline(outcome: Outcome) -> Outcome:
    return outcome._replace(output=outcome.output.removesuffix(b"\n"))


def _was_cut(outcome: Outcome) -> bool:
    return outcome.status == ACCEPTED and outcome.cut_from > 0
