"""The report as one self-contained page, whose size is bounded however much went wrong."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple, TypeVar

from jsonassay.model.cases import FAULTS
from jsonassay.reports import certificate, evidence, findings, pages, standing, wording
from jsonassay.reports.model import CaseRecord, FindingRecord, Report
from jsonassay.reports.pages import Exhibit
from jsonassay.reports.standing import ClauseStanding
from jsonassay.support.escaping import count, shell_line

# In characters. A case costs its text, as HTML may have to spell it, and the markup around it.
_ROOM_FOR_FINDINGS = 2_000_000
_ROOM_FOR_EVIDENCE = 1_000_000
_ROOM_FOR_ROWS = 1_800_000
_MARKUP_OF_EVIDENCE = 1200
_MARKUP_OF_A_ROW = 140
_COST_OF_A_SPECIAL = 6

_Item = TypeVar("_Item")


class Shown(NamedTuple):
    """A finding, and as many of its cases as there is room for."""

    record: FindingRecord
    example: Exhibit
    cases: list[CaseRecord]
    detailed: list[tuple[CaseRecord, Exhibit]]
    listed: list[CaseRecord]

    def left_out(self) -> int:
        return len(self.cases) - len(self.detailed) - len(self.listed)


class Section(NamedTuple):
    clause: ClauseStanding
    findings: list[FindingRecord]
    others: list[CaseRecord]  # those that are not faults

    def left_out(self) -> int:
        return sum(case["result"] not in FAULTS for case in self.clause.cases) - len(self.others)


def render(report: Report) -> str:
    grouped = standing.by_finding(report)
    shown = _findings(report, grouped)
    # `fuzz` and `reduce` keep only their findings, so they have nothing to say of a clause.
    clauses = standing.by_clause(report) if report["kind"] == "run" else []
    sections = _sections(clauses, [finding.record for finding in shown])
    _add_cases(shown, sections)
    records = [record for record, _ in grouped]
    state = standing.overall(report)
    return pages.render_page(
        "report",
        report=report,
        tone="fail" if state == "fails" else "pass" if standing.is_clean(report) else "warn",
        verdict=wording.bare_verdict(report, with_count=False),
        tally=pages.tally(records),
        implementation=evidence.clip(wording.implementation_name(report), 200),
        summary=_counts(report, records),
        scope=[*wording.scope_lines(report), *findings.caveats(report)],
        limits=certificate.describe_limits(report),
        certified=certificate.facts(report),
        findings=shown,
        findings_left_out=len(records) - len(shown),
        sections=sections,
        record=_record(report),
    )


def _counts(report: Report, records: Sequence[FindingRecord]) -> str:
    """A finding that fails may explain cases that only warn, so the two are counted together."""
    summary = report["summary"]
    explained = sum(record["count"] for record in records)
    if not explained or explained != summary["fail"] + summary["warn"]:
        return wording.summary_line(report)
    sound = ", ".join(f"{n:,} {result}" for result, n in summary.items() if result not in FAULTS)
    return f"{count(sum(summary.values()), 'case')}: {sound}, and {explained:,} in the findings"


def _findings(
    report: Report, grouped: Sequence[tuple[FindingRecord, list[CaseRecord]]]
) -> list[Shown]:
    shown, room = [], _ROOM_FOR_FINDINGS
    # Failures and warnings take turns, so that a flood of one leaves room for the other.
    by_result = ([pair for pair in grouped if pair[0]["result"] == r] for r in reversed(FAULTS))
    for record, cases in _in_turn(by_result):
        if room <= 0:
            break
        example = pages.exhibit(record["example"])
        shown.append(Shown(record, example, cases if report["kind"] == "run" else [], [], []))
        room -= _cost(record["rule"] + example.evidence.as_text(), 2 * _MARKUP_OF_EVIDENCE)
        room -= min(example.weight(), _ROOM_FOR_FINDINGS // 50)
    return sorted(shown, key=lambda finding: finding.record["result"] != "fail")


def _sections(clauses: Sequence[ClauseStanding], shown: Sequence[FindingRecord]) -> list[Section]:
    """Broken clauses first."""
    by_id = {record["id"]: record for record in shown}
    rank = defaultdict(lambda: 3, {"fail": 0, "warn": 1, standing.ELSEWHERE: 2})
    return [
        Section(clause, [by_id[name] for name in clause.findings if name in by_id], [])
        for clause in sorted(clauses, key=lambda clause: rank[clause.state])
    ]


def _add_cases(shown: Sequence[Shown], sections: Sequence[Section]) -> None:
    """Room goes to the first case of every finding, then to the next, and then to the clauses."""
    evidence_room, row_room = _ROOM_FOR_EVIDENCE, _ROOM_FOR_ROWS
    for finding, case in _in_turn([(f, case) for case in f.cases] for f in shown):
        if row_room <= _ROOM_FOR_ROWS // 2:
            break
        brief = case["id"] + evidence.brief_input(case)
        found = pages.exhibit(case) if evidence_room > 0 else None
        if found and found.weight() < _ROOM_FOR_EVIDENCE // 20:
            finding.detailed.append((case, found))
            evidence_room -= _cost(brief + found.evidence.as_text(), _MARKUP_OF_EVIDENCE)
            evidence_room -= found.weight()
        else:
            finding.listed.append(case)
            row_room -= _cost(brief, _MARKUP_OF_A_ROW)
    sound = ([(s, c) for c in s.clause.cases if c["result"] not in FAULTS] for s in sections)
    for section, case in _in_turn(sound):
        if row_room <= 0:
            break
        section.others.append(case)
        remark = "" if case["result"] == "pass" else case["reason"]
        row_room -= _cost(case["id"] + remark + case.get("input_excerpt", ""), _MARKUP_OF_A_ROW)


def _in_turn(groups: Iterable[Sequence[_Item]]) -> list[_Item]:
    return [item for turn in zip_longest(*groups) for item in turn if item is not None]


def _cost(text: str, markup: int) -> int:
    return markup + len(text) + _COST_OF_A_SPECIAL * sum(map(text.count, "<>&\"'\\"))


def _record(report: Report) -> dict[str, str]:
    """What it takes to check the run, or to make it again."""
    tested = report["implementation"]
    generated = {k: v for k, v in report.get("fuzz", {}).items() if k != "cases"}
    facts = {
        "Tool": f"jsonassay {report['tool']['version']} ({report['kind']})",
        "Corpus version": report["corpus"]["version"],
        "Corpus digest": report["corpus"]["digest"],
        "Adapter": tested["adapter"],
        "Command": shell_line(tested["command"]),
        "Executable": tested["executable"],
        "Executable SHA-256": tested["executable_sha256"],
        **{f"SHA-256 of {name}": digest for name, digest in tested["argument_sha256"].items()},
        "Options": _settings(report["options"]),
        "Fuzzing": _settings(generated),
        "Probed": report["probed"],
    }
    return {name: value for name, value in facts.items() if value}


def _settings(values: Mapping[str, object]) -> str:
    chosen = {name: value for name, value in values.items() if value or name == "seed"}
    return ", ".join(f"{name}={json.dumps(value)}" for name, value in chosen.items())
