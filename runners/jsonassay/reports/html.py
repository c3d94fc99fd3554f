"""The report as one self-contained page, whose size is bounded however much went wrong."""

import json
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import NamedTuple

from jsonassay.model.cases import FAULTS
from jsonassay.reports import evidence, pages, standing, wording
from jsonassay.reports.evidence import Evidence
from jsonassay.reports.model import CaseRecord, Finding, Report, case_count, findings
from jsonassay.reports.standing import ClauseStanding
from jsonassay.support.escaping import shell_line

# In characters. A case costs its text, as HTML may have to spell it, and the markup around it.
_ROOM_FOR_EVIDENCE = 2_500_000
_ROOM_FOR_ROWS = 1_500_000
_MARKUP_OF_EVIDENCE = 800
_MARKUP_OF_A_ROW = 100
_MARKUP_OF_A_CAUSE = 200
_COST_OF_A_SPECIAL = 6


class Cause(NamedTuple):
    result: str
    title: str
    size: int
    detailed: list[tuple[CaseRecord, Evidence]]
    listed: list[CaseRecord]


class Section(NamedTuple):
    clause: ClauseStanding
    causes: list[Cause]
    others: list[CaseRecord]  # those that are not faults

    def left_out(self) -> int:
        shown = sum(len(cause.detailed) + len(cause.listed) for cause in self.causes)
        return len(self.clause.cases) - shown - len(self.others)


def render(report: Report) -> str:
    sections = _sections(report)
    return pages.render_page(
        "report",
        report=report,
        tone={"conforms": "pass", "fails": "fail"}.get(standing.overall(report), "warn"),
        verdict=wording.verdict_line(report),
        implementation=evidence.clip(wording.implementation_name(report), 200),
        scope=wording.scope_lines(report),
        sections=sections,
        left_out=sum(section.left_out() for section in sections),
        record=_record(report),
    )


def _sections(report: Report) -> list[Section]:
    """Broken clauses first. Room goes to the smallest case of every cause, then to the next."""
    clauses = {clause.id: clause for clause in standing.by_clause(report)}
    broken = findings(report["cases"])
    order = [*(finding.clause for finding in broken), *clauses]
    sections = {name: Section(clauses[name], [], []) for name in order}
    evidence_room, row_room = _ROOM_FOR_EVIDENCE, _ROOM_FOR_ROWS
    for turn, cause, case in _faults_in_turn(broken):
        if row_room <= 0:
            break
        if not turn:
            sections[case["clause"]].causes.append(cause)
            row_room -= _cost(cause.title, _MARKUP_OF_A_CAUSE)
        brief = case["id"] + evidence.brief_input(case)
        if evidence_room > 0:
            found = evidence.gather(case)
            cause.detailed.append((case, found))
            evidence_room -= _cost(brief + found.as_text(), _MARKUP_OF_EVIDENCE)
        else:
            cause.listed.append(case)
            row_room -= _cost(brief, _MARKUP_OF_A_ROW)
    for case in _others_in_turn(clauses.values()):
        if row_room <= 0:
            break
        sections[case["clause"]].others.append(case)
        remark = "" if case["result"] == "pass" else case["reason"]
        row_room -= _cost(case["id"] + remark, _MARKUP_OF_A_ROW)
    return list(sections.values())


def _faults_in_turn(broken: Iterable[Finding]) -> list[tuple[int, Cause, CaseRecord]]:
    turns = []
    for finding in broken:
        for title, cases in finding.causes.items():
            cause = Cause(finding.result, title or finding.clause, case_count(cases), [], [])
            turns += [(turn, cause, case) for turn, case in enumerate(cases)]
    # Once each cause has its example, failures come before any more warnings.
    return sorted(turns, key=lambda entry: (entry[0] > 0, entry[1].result != "fail", entry[0]))


def _others_in_turn(clauses: Iterable[ClauseStanding]) -> list[CaseRecord]:
    sound = ([case for case in clause.cases if case["result"] not in FAULTS] for clause in clauses)
    return [case for turn in zip_longest(*sound) for case in turn if case]


def _cost(text: str, markup: int) -> int:
    return markup + len(text) + _COST_OF_A_SPECIAL * sum(map(text.count, "<>&\"'\\"))


def _record(report: Report) -> dict[str, str]:
    """What it takes to check the run, or to make it again."""
    tested = report["implementation"]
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
        "Fuzzing": _settings(report.get("fuzz", {})),
        "Probed": report["probed"],
    }
    return {name: value for name, value in facts.items() if value}


def _settings(values: Mapping[str, object]) -> str:
    chosen = {name: value for name, value in values.items() if value or name == "seed"}
    return ", ".join(f"{name}={json.dumps(value)}" for name, value in chosen.items())
