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
    ordinary: int  # the clauses that it breaks on input that everyone has to accept

    def distance(self) -> int:
        """How it writes ordinary input says more of its intent than what it fails to refuse."""
        return self.kinds + 3 * self.ordinary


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
        grades = reference.judge(setup, cases, outcomes)
        failed = [(c, g) for c, g in zip(cases, grades, strict=True) if g.result == "fail"]
        small = [(case, grade) for case, grade in failed if len(case.data) <= _LARGEST_SAMPLE]
        assessed = reference.assess(setup, [case for case, _ in small])
        ordinary = {
            grade.clause
            for (_, grade), (found, _, _) in zip(small, assessed, strict=True)
            if (found["level"], found["expect"]) == ("must", "accept")
        }
        kinds = {(grade.clause, grade.cause) for _, grade in failed}
        fits.append(Fit(setup, len(failed), len(kinds), len(ordinary)))
    return sorted(fits, key=lambda fit: (fit.distance(), fit.failures))


def name_of(setup: Setup) -> str:
    """As it is given to `run`."""
    return setup.format + (f" --profile {setup.profile}" if setup.profile else "")
