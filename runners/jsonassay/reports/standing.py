"""How a report stands, as a whole and clause by clause."""

from collections import defaultdict
from typing import NamedTuple

from jsonassay.model.cases import FAULTS
from jsonassay.reports import findings
from jsonassay.reports.model import (
    CaseRecord,
    ClauseRecord,
    FindingRecord,
    Report,
    case_count,
    gates,
)

WORST_FIRST = ("fail", "warn", "noted", "pass", "skip")
# The states of a clause under which no case is filed.
CLEAR, UNREACHED = "clear", "unreached"
# Cases that test the rule go wrong, and all are filed under other clauses.
ELSEWHERE = "elsewhere"

_UNLISTED: ClauseRecord = {"section": "", "level": "", "rule": "", "our_reading": False}


class ClauseStanding(NamedTuple):
    id: str
    record: ClauseRecord
    state: str  # the worst result of its cases, or CLEAR, UNREACHED or ELSEWHERE
    counts: dict[str, int]
    cases: list[CaseRecord]
    findings: list[str]  # their ids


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


def is_clean(report: Report) -> bool:
    """Whether it conforms in full, with no warning."""
    has_warning = report["summary"]["warn"] or report.get("found_limits")
    return overall(report) == "conforms" and not has_warning


def by_finding(report: Report) -> list[tuple[FindingRecord, list[CaseRecord]]]:
    """Each finding with its cases, the shortest input first."""
    explained = defaultdict(list)
    for record, case in findings.with_their_cases(report):
        explained[record["id"]].append(case)
    return [
        (record, sorted(explained[record["id"]], key=lambda case: len(case.get("input_hex", ""))))
        for record in findings.records_of(report)
    ]


def by_clause(report: Report) -> list[ClauseStanding]:
    """Every clause, in the order of the specification."""
    filed = defaultdict(list)
    for case in report["cases"]:
        filed[case["clause"]].append(case)
    own: dict[str, dict[str, None]] = defaultdict(dict)
    displaced: dict[str, dict[str, None]] = defaultdict(dict)
    for finding, cases in by_finding(report):
        for case in cases:
            own[case["clause"]][finding["id"]] = None
            if _breaks_the_tested_rule(
                report, case, bool(filed.get(case.get("vector_clause", "")))
            ):
                displaced[case["vector_clause"]][finding["id"]] = None
    standings = []
    for clause in dict.fromkeys([*report["clauses"], *filed]):
        counts = {r: case_count(c for c in filed[clause] if c["result"] == r) for r in WORST_FIRST}
        seen = {**counts, "noted": counts["noted"] or clause in report["choices"]}
        idle = UNREACHED if clause in report["unreached_clauses"] else CLEAR
        state = next((result for result in WORST_FIRST if seen[result]), idle)
        if state not in FAULTS and displaced[clause]:
            state = ELSEWHERE
        record = report["clauses"].get(clause, _UNLISTED)
        ids = list(own[clause] or displaced[clause])
        standings.append(ClauseStanding(clause, record, state, counts, filed[clause], ids))
    return standings


def _breaks_the_tested_rule(report: Report, case: CaseRecord, has_other_cases: bool) -> bool:
    """Whether a fault that is filed elsewhere speaks against the rule that its vector tests."""
    tested = report["clauses"].get(case.get("vector_clause", ""))
    if not tested:
        return False
    was_accepted = "outcome" in case and case["outcome"]["status"] == "accepted"
    # A must about values takes its own failures. A lesser rule leaves them to one of those.
    changed = (case["result"], case.get("differs_in")) == ("fail", "value")
    changed &= tested["level"] != "must"
    return not has_other_cases or changed or (was_accepted and case.get("malformed", False))


def describe_choices(choices: dict[str, int]) -> str:
    by_use = sorted(choices.items(), key=lambda entry: -entry[1])
    return ", ".join(f"{choice} ({number:,})" for choice, number in by_use)
