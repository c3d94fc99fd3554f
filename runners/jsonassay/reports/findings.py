"""A report's findings, for every view. The report of release 1.0 has none, so they are made up."""

import hashlib
from collections.abc import Sequence

from jsonassay.model.cases import FAULTS
from jsonassay.model.findings import Finding
from jsonassay.reports import wording
from jsonassay.reports.model import CaseRecord, FindingRecord, Report, case_count


def records_of(report: Report) -> list[FindingRecord]:
    """Failures come before warnings."""
    if "findings" in report:
        return report["findings"]
    return by_cause(report, report["cases"])


def findings_of(report: Report) -> list[Finding]:
    return [
        Finding(
            id=record["id"],
            title=record["title"],
            result=record["result"],
            clause=record["clause"],
            basis=record["basis"],
            section=record["section"],
            rule=record["rule"],
            op=record["example"]["op"],
            input=bytes.fromhex(record["input_hex"]),
            expected=record["example"].get("expected", ""),
            actual=wording.actual(record["example"]),
            why=record["why"],
            cases=tuple(record["cases"]),
            count=record["count"],
            repeat=record["example"].get("repeat", ""),
        )
        for record in records_of(report)
    ]


def by_cause(report: Report, cases: Sequence[CaseRecord]) -> list[FindingRecord]:
    """Without the program, cases can be told apart only by the cause that the judge gave."""
    groups: dict[tuple[str, str, str], list[CaseRecord]] = {}
    faults = [case for case in cases if case["result"] in FAULTS]
    for case in sorted(faults, key=lambda c: (c["result"] != "fail", len(c.get("input_hex", "")))):
        groups.setdefault((case["result"], case["clause"], case.get("cause", "")), []).append(case)
    return [_of_one_cause(report, alike) for alike in groups.values()]


def _of_one_cause(report: Report, cases: Sequence[CaseRecord]) -> FindingRecord:
    example = cases[0]
    clause = report["clauses"].get(example["clause"])
    key = f"{example['result']} {example['clause']} {example.get('cause', '')}"
    return {
        "id": f"{example['clause']}-{hashlib.sha256(ascii(key).encode()).hexdigest()[:6]}",
        "title": example["reason"],
        "result": example["result"],
        "clause": example["clause"],
        "basis": str(example.get("basis", "")),
        "section": clause["section"] if clause else "",
        "rule": clause["rule"] if clause else "",
        "input_hex": example.get("input_hex", ""),
        "why": "",
        "count": case_count(cases),
        "example": example,
        "cases": list(dict.fromkeys(case["id"] for case in cases)),
    }
