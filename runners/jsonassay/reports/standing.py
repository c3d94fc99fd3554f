"""How a report stands, as a whole and clause by clause."""

from collections import defaultdict
from typing import NamedTuple

from jsonassay.reports.model import CaseRecord, ClauseRecord, Report, case_count, gates

WORST_FIRST = ("fail", "warn", "noted", "pass", "skip")
# The states of a clause under which no case is filed.
CLEAR, UNREACHED = "clear", "unreached"

_UNLISTED: ClauseRecord = {"section": "", "level": "", "rule": "", "our_reading": False}


class ClauseStanding(NamedTuple):
    id: str
    record: ClauseRecord
    state: str  # the worst result of its cases, or CLEAR or UNREACHED
    counts: dict[str, int]
    cases: list[CaseRecord]


def overall(report: Report) -> str:
    """The verdict, but "partial" for a pass that does not cover every vector."""
    if report["verdict"] == "conforms" and (report["partial"] or report["kind"] != "run"):
        return "partial"
    return report["verdict"]


def is_known(report: Report, finding: str) -> bool:
    return "gate" in report and finding in report["gate"]["known"]


def is_red(report: Report, case: CaseRecord, finding: str) -> bool:
    """Whether a CI job should show the case, which has this finding or none, as a failed test."""
    if "gate" in report:
        return bool(finding) and not is_known(report, finding)
    return gates(case, report["options"]["strict"])


def by_clause(report: Report) -> list[ClauseStanding]:
    """Every clause, in the order of the specification."""
    filed = defaultdict(list)
    for case in report["cases"]:
        filed[case["clause"]].append(case)
    standings = []
    for clause in dict.fromkeys([*report["clauses"], *filed]):
        counts = {r: case_count(c for c in filed[clause] if c["result"] == r) for r in WORST_FIRST}
        seen = {**counts, "noted": counts["noted"] or clause in report["choices"]}
        idle = UNREACHED if clause in report["unreached_clauses"] else CLEAR
        state = next((result for result in WORST_FIRST if seen[result]), idle)
        record = report["clauses"].get(clause, _UNLISTED)
        standings.append(ClauseStanding(clause, record, state, counts, filed[clause]))
    return standings


def describe_choices(choices: dict[str, int]) -> str:
    by_use = sorted(choices.items(), key=lambda entry: -entry[1])
    return ", ".join(f"{choice} ({number:,})" for choice, number in by_use)
