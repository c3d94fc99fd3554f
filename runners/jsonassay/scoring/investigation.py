"""From a search's raw failures to findings that are confirmed, shrunk and told apart."""

import contextlib
import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from jsonassay.model.cases import ANSWERED, COSTLY, Case, Result
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import status_of, time_limit
from jsonassay.scoring.shrinking import Shrinker, merge_alike
from jsonassay.scoring.sightings import Observe, Sighting, Suspect, sight
from jsonassay.support.errors import NoVerdict

_PROCESSES_TO_REPEAT_IN = 2
_REPEATS_IN_A_PROCESS = 4
_SHORTEST_TIMEOUT = 0.25
_STARTS_IN_A_TIMEOUT = 8


def observe(assay: Assay, cases: Sequence[Case]) -> list[Sighting[Result] | None]:
    return list(map(sight, assay.grade(cases)))


def observe_fresh(assay: Assay, cases: Sequence[Case]) -> list[Sighting[Result] | None]:
    return list(map(sight, assay.grade_fresh([[case] for case in cases])))


def is_hang(finding: Suspect[Result]) -> bool:
    return status_of(finding.best.evidence.outcome) in COSTLY


def repetitions(assay: Assay, findings: Sequence[Suspect[Result]]) -> list[list[list[bool]]]:
    """For each finding, for each of some new processes: whether each run showed it again."""
    plans = []
    for finding in findings:
        case, outcome = finding.best.evidence[:2]
        if is_hang(finding):
            plans.append([] if outcome and outcome.alone else [[case]])
        else:
            repeats = _REPEATS_IN_A_PROCESS if status_of(outcome) in ANSWERED else 2
            plans.append([[case] * repeats] * _PROCESSES_TO_REPEAT_IN)
    sequences = [cases for plan in plans for cases in plan]
    rerun = zip(sequences, assay.implementation.run_fresh(sequences), strict=True)
    return [
        [
            [_shows(sight(result), finding) for result in assay.judge(cases, outcomes)]
            for cases, outcomes in islice(rerun, len(plan))
        ]
        for finding, plan in zip(findings, plans, strict=True)
    ]


def shrink_findings(
    assay: Assay,
    findings: list[Suspect[Result]],
    seconds: float,
    hangs: bool,
    same_clause: bool = False,
) -> None:
    """Shrinks the findings in place. `hangs` says that the program has been seen to hang."""
    deadline = time.monotonic() + seconds
    quick = [finding for finding in findings if not is_hang(finding)]
    slow = [finding for finding in findings if is_hang(finding)]
    try:
        with impatient(assay) if hangs else contextlib.nullcontext(assay) as tester:
            with time_limit([tester], seconds / 2 if slow else seconds) as check_time:
                shrinker = Shrinker(tester, partial(observe, tester), check_time)
                shrinker.shrink_and_fold(quick, same_clause)
            with time_limit([tester], deadline - time.monotonic()) as check_time:
                Shrinker(tester, partial(observe, tester), check_time).shrink(slow)
        doubtful = unconfirmed(assay, [*quick, *slow])
    except BaseException:
        for finding in filter(is_hang, [*quick, *slow]):
            finding.start_over()  # a hang under a short time-out proves nothing
        raise
    else:
        with time_limit([assay], deadline - time.monotonic()) as check_time:
            Shrinker(assay, partial(observe_fresh, assay), check_time).shrink(doubtful)
    finally:
        findings[:] = merge_alike([*quick, *slow])


def not_shown(
    suspects: Sequence[Suspect[Result]], observe: Observe[Result]
) -> list[Suspect[Result]]:
    again = observe([suspect.best.case for suspect in suspects]) if suspects else []
    return [s for s, seen in zip(suspects, again, strict=True) if not _shows(seen, s)]


def unconfirmed(assay: Assay, findings: Sequence[Suspect[Result]]) -> list[Suspect[Result]]:
    """A shrunk input has to fail in a new process too. Those that do not start over."""
    changed = [finding for finding in findings if finding.best is not finding.original]
    doubtful = []
    fresh = observe_fresh(assay, [finding.best.case for finding in changed])
    for finding, seen in zip(changed, fresh, strict=True):
        if seen and _shows(seen, finding):
            finding.best = seen
        else:
            finding.start_over()
            doubtful.append(finding)
    return doubtful


@contextlib.contextmanager
def impatient(assay: Assay) -> Iterator[Assay]:
    """The same program with a time-out of a few of its starts, since each hang costs one."""
    started = time.monotonic()
    assay.grade_fresh([[case] for case in assay.simplest.values()])
    timeout = max(_SHORTEST_TIMEOUT, _STARTS_IN_A_TIMEOUT * (time.monotonic() - started))
    with contextlib.ExitStack() as stack:
        tester = assay
        if timeout < assay.options.timeout:
            with contextlib.suppress(NoVerdict):
                other = stack.enter_context(Assay(assay.options._replace(timeout=timeout)))
                other.begin()
                other.setup = assay.setup
                other.implementation.loop.on_tick = assay.implementation.loop.on_tick
                tester = other
        yield tester


def _shows(seen: Sighting[Result] | None, finding: Suspect[Result]) -> bool:
    """The same clause will do: a program that corrupts memory goes wrong in many ways."""
    return seen is not None and seen.symptom[:3] == finding.best.symptom[:3]
