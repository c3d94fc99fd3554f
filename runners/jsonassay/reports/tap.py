"""The report in the Test Anything Protocol, version 13: a test point for each case."""

import json
import re
from collections.abc import Iterator

from jsonassay.reports import evidence, findings, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import CaseRecord, FindingRecord, Report


def render(report: Report) -> str:
    return "".join(f"{line}\n" for line in _lines(report))


def _lines(report: Report) -> Iterator[str]:
    cases, gate = report["cases"], report.get("gate")
    found = {id(case): record for record, case in findings.with_their_cases(report)}
    yield "TAP version 13"
    yield f"1..{len(cases) + bool(gate) or 1}"
    yield f"# {wording.format_name(report)}: {clip(wording.implementation_name(report))}"
    for number, case in enumerate(cases, 1):
        yield from _test_point(report, number, case, found.get(id(case)))
    if gate:  # a mended bug or a changed choice fails the job, and no case
        yield f"{'not ok' if gate['status'] else 'ok'} {len(cases) + 1} - {_plain(gate['line'])}"
        yield from (f"# {clip(change)}" for change in gate["changes"])
    elif not cases:  # a fuzz run lists only its findings, and an empty plan would read as a skip
        status = "ok" if report["verdict"] == "conforms" else "not ok"
        yield f"{status} 1 - {wording.summary_line(report)}"
    closing = *wording.scope_lines(report), wording.summary_line(report)
    for line in (*closing, findings.last_line(report)):
        yield f"# {line}"
    if report["interrupted"]:
        yield "Bail out! The run was interrupted."


def _test_point(
    report: Report, number: int, case: CaseRecord, finding: FindingRecord | None
) -> Iterator[str]:
    name = f"{number} - {_plain(case['id'])} ({_plain(case['op'])})"
    if case["result"] == "skip":
        yield f"ok {name} # SKIP {_plain(case['reason'])}"
    elif not finding:
        yield f"ok {name}"
    elif standing.is_known(report, finding["id"]):
        yield f"ok {name} # SKIP known {_plain(findings.name_line(finding))}"
    else:
        yield f"{'not ok' if standing.is_red(report, case, finding['id']) else 'ok'} {name}"
        fields = evidence.gather(case).fields()
        head = {
            "message": fields.pop("reason", [""]),
            "severity": [case["result"]],
            "clause": [clip(case["clause"])],
            "finding": [clip(finding["id"])],
        }
        yield "  ---"
        for name, lines in (head | fields).items():
            # A JSON string of printable characters is also a YAML string.
            yield f"  {name}: " + json.dumps("\n".join(lines), ensure_ascii=False)
        yield "  ..."


def _plain(text: str) -> str:
    """A # would start a directive, and "# TODO" turns a failure into a pass."""
    return re.sub(r"[\\#]", r"\\\g<0>", clip(text))
