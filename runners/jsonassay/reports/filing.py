"""Where a run files a case, worked out on the grading path with no program to run."""

from typing import NamedTuple

from jsonassay.corpus.vector_files import Clause
from jsonassay.model.cases import ACCEPTED, REJECTED, Case, Outcome, Result
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.reports.build import record_case
from jsonassay.reports.model import CaseRecord


class Filing(NamedTuple):
    expect: str  # accept, reject or either
    level: str
    reason: str
    right: CaseRecord  # given the reference's own answer
    wrong: CaseRecord | None  # given the other verdict, if only one is right


def file_case(reference: Reference, setup: Setup, case: Case, clauses: dict[str, Clause]) -> Filing:
    def record(tried: Case, outcome: Outcome) -> CaseRecord:
        (grade,) = reference.judge(setup, [tried], [outcome])
        return record_case(Result(tried, outcome, grade), clauses, record=False)

    ((assessment, _, output),) = reference.assess(setup, [case])
    expect, level = assessment["expect"], assessment["level"]
    answer = Outcome(ACCEPTED, output) if assessment["has_output"] else Outcome(REJECTED)
    wrong = None
    if expect == "accept":
        wrong = record(case, Outcome(REJECTED))
    elif expect == "reject":
        # With no output to grade, the verdict alone decides.
        silent = case.op != "encode" and level != "must"
        wrong = record(case._replace(op="validate") if silent else case, Outcome(ACCEPTED, b"[]"))
    return Filing(expect, level, assessment["reason"], record(case, answer), wrong)
