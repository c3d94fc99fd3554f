"""A report's findings, for every view. The report of release 1.0 has none, so they are made up."""

from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.model.cases import FAULTS
from jsonassay.model.findings import Finding, Signature
from jsonassay.reports import certificate, wording
from jsonassay.reports.model import CaseRecord, FindingRecord, Report, case_count
from jsonassay.scoring.grouping import Form, group_forms
from jsonassay.scoring.signatures import as_id
from jsonassay.scoring.tracing import Origin
from jsonassay.support.escaping import count, show_text

_FLAKY = "flaky, since it did not do so every time"


class Part(NamedTuple):
    """A smallest input, and the cases that come down to it. A finding has one or more."""

    example: CaseRecord
    why: str
    cases: Sequence[CaseRecord]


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


def with_their_cases(report: Report) -> list[tuple[FindingRecord, CaseRecord]]:
    """Each case that warns or fails, with its finding."""
    by_id = {record["id"]: record for record in records_of(report)}
    faults = [case for case in report["cases"] if case["result"] in FAULTS]
    return [(by_id[c["finding"] if "findings" in report else _cause_id(c)], c) for c in faults]


def tally(records: Sequence[FindingRecord]) -> str:
    failing = sum(record["result"] == "fail" for record in records)
    warning = len(records) - failing
    fails, warns = ("s" * (number == 1) for number in (failing, warning))
    return f"{count(failing, 'finding')} fail{fails}, {warning:,} warn{warns}"


def last_line(report: Report) -> str:
    verdict = wording.bare_verdict(report, with_count=False) + certificate.qualifications(report)
    return f"{verdict}; {tally(records_of(report))}"


def name_line(record: FindingRecord) -> str:
    return show_text(f"finding {record['id']}: {record['title']}")


def rule_line(record: FindingRecord) -> str:
    basis = f"basis: {record['basis']}" if record["basis"] else ""
    source = "; ".join(filter(None, [record["clause"], record["section"], basis]))
    return show_text(f"{record['rule']} ({source})".strip())


def caveats(report: Report) -> list[str]:
    state = report.get("shrinking", "complete")
    if state == "complete" or not report["findings"]:
        return []
    return [
        f"Shrinking was {state}, so the inputs may not be the smallest, and findings may be "
        "joined or split wrongly. Give it longer with --shrink-time."
    ]


def by_cause(report: Report, cases: Sequence[CaseRecord]) -> list[FindingRecord]:
    """Without the program, cases can be told apart only by the cause that the judge gave."""
    groups: dict[str, list[CaseRecord]] = {}
    faults = [case for case in cases if case["result"] in FAULTS]
    for case in sorted(faults, key=lambda c: (c["result"] != "fail", len(c.get("input_hex", "")))):
        groups.setdefault(_cause_id(case), []).append(case)
    return [
        _record(report, id_, alike[0]["reason"], [Part(alike[0], "", alike)])
        for id_, alike in groups.items()
    ]


def _cause_id(case: CaseRecord) -> str:
    return as_id(f"{case['result']} {case['clause']} {case.get('cause', '')}")


def part_of(origin: Origin, example: CaseRecord, why: str, cases: Sequence[CaseRecord]) -> Part:
    """`example` is the record of the origin's smallest input, to which this adds its history."""
    suspect, signature = origin.suspect, origin.signature
    if origin.is_traced or suspect.runs or suspect.flaky:
        example["original_size"] = len(suspect.original.case.data)
        example["shrink_runs"] = suspect.runs
        example["minimal"] = suspect.minimal
        example["flaky"] = suspect.flaky
    if suspect.flaky:
        example["reason"] = f"{example['reason']} ({_FLAKY})"
    example["signature"] = {
        "id": signature.id,
        "title": signature.title,
        "marks": sorted(signature.marks),
        "follows_from": list(signature.follows_from),
        "family": signature.family,
    }
    return Part(example, why, cases)


def set_findings(report: Report, parts: Sequence[Part]) -> None:
    """Groups the parts into the report's findings, and tells each case which is its own."""
    report["findings"] = []
    for group in group_forms([_form(part.example) for part in parts]):
        members = [parts[place] for place in group.members]
        record = _record(report, group.id, group.title, members)
        record["also"] = _one_for_each_id([part.example for part in members])[1:]
        record["marks"] = group.marks
        for case in (case for part in members for case in part.cases):
            case["finding"] = group.id
        if record["count"]:
            report["findings"].append(record)


def list_only_examples(report: Report) -> None:
    """`fuzz` keeps no case, so its report has each finding's example stand for them all."""
    for record in report["findings"]:
        record["example"]["count"] = record["count"]
        record["cases"] = [record["example"]["id"]]
    report["cases"] = [
        {**record["example"], "finding": record["id"]} for record in report["findings"]
    ]


def _form(example: CaseRecord) -> Form:
    given = example["signature"]
    marks, follows_from = tuple(given["marks"]), tuple(given["follows_from"])
    signature = Signature("", (), given["id"], given["title"], marks, follows_from, given["family"])
    data, malformed = wording.input_of(example), example.get("malformed", False)
    return Form(signature, example["result"], example["op"], data, malformed)


def _one_for_each_id(examples: Sequence[CaseRecord]) -> list[CaseRecord]:
    first: dict[tuple[str, str], CaseRecord] = {}
    for example in examples:
        first.setdefault((example["signature"]["id"], example["result"]), example)
    return list(first.values())


def _record(report: Report, id_: str, title: str, parts: Sequence[Part]) -> FindingRecord:
    example = parts[0].example
    cases = [case for part in parts for case in part.cases]
    clause = report["clauses"].get(example["clause"])
    return {
        "id": id_,
        "title": title,
        "result": example["result"],
        "clause": example["clause"],
        "basis": example.get("basis", ""),
        "section": clause["section"] if clause else "",
        "rule": clause["rule"] if clause else "",
        "input_hex": example.get("input_hex", ""),
        "why": parts[0].why,
        "count": case_count(cases),
        "example": example,
        "cases": sorted({case["id"] for case in cases}),
    }
