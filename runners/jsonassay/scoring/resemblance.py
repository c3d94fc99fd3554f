"""Which format a program's answers resemble most. `identify` and a failed run's hint both ask."""

from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.model.cases import Case, Outcome
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference

_LARGEST_SAMPLE = 512


class Fit(NamedTuple):
    setup: Setup
    failures: int
    kinds: int  # of failure: a program is as far from a format as it has things to mend


def telling_cases(setups: Sequence[Setup]) -> list[Case]:
    """The small vectors that were written for each of these formats, each input once."""
    cases: dict[bytes, Case] = {}
    for name in dict.fromkeys(setup.format for setup in setups):
        own = [vector for vector in vector_files.load(name).vectors if vector.origin == name]
        for case in vector_files.raw_cases(own, ["roundtrip"]):
            if len(case.data) <= _LARGEST_SAMPLE:
                cases.setdefault(case.data, case)
    return list(cases.values())


def rank(
    reference: Reference, setups: Sequence[Setup], answers: Sequence[tuple[Case, Outcome]]
) -> list[Fit]:
    """The same answers graded under each setup, the closest first."""
    cases, outcomes = [case for case, _ in answers], [outcome for _, outcome in answers]
    fits = []
    for setup in setups:
        failed = [g for g in reference.judge(setup, cases, outcomes) if g.result == "fail"]
        fits.append(Fit(setup, len(failed), len({(g.clause, g.cause) for g in failed})))
    return sorted(fits, key=lambda fit: (fit.kinds, fit.failures))


def name_of(setup: Setup) -> str:
    """As it is given to `run`."""
    return setup.format + (f" --profile {setup.profile}" if setup.profile else "")
