"""The report in the Test Anything Protocol, version 13: a test point for each case."""

import json
import re
from collections.abc import Iterator

from jsonassay.model.cases import FAULTS
from jsonassay.reports import evidence, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import CaseRecord, Report


def render(report: Report) -> str:
    return "".join(f"{line}\n" for line in _lines(report))


def _lines(report: Report) -> Iterator[str]:
    cases = report["cases"]
    yield "TAP version 13"
    yield f"1..{len(cases) or 1}"
    yield f"# {wording.format_name(report)}: {clip(wording.implementation_name(report))}"
    for number, case in enumerate(cases, 1):
        yield from _test_point(report, number, case)
    if not cases:  # a fuzz run lists only its findings, and an empty plan would read as a skip
        status = "ok" if report["verdict"] == "conforms" else "not ok"
        yield f"{status} 1 - {wording.summary_line(report)}"
    closing = *wording.scope_lines(report), wording.summary_line(report)
    for line in (*closing, wording.verdict_line(report)):
        yield f"# {line}"
    if report["interrupted"]:
        yield "Bail out! The run was interrupted."


def _test_point(report: Report, number: int, case: CaseRecord) -> Iterator[str]:
    status = "not ok" if standing.gates(report, case) else "ok"
    directive = f" # SKIP {_plain(case['reason'])}" if case["result"] == "skip" else ""
    yield f"{status} {number} - {_plain(case['id'])} ({_plain(case['op'])}){directive}"
    if case["result"] in FAULTS:
        fields = evidence.gather(case).fields()
        head = {
            "message": fields.pop("reason", [""]),
            "severity": [case["result"]],
            "clause": [clip(case["clause"])],
        }
        yield "  ---"
        for name, lines in (head | fields).items():
            # A JSON string of printable characters is also a YAML string.
            yield f"  {name}: " + json.dumps("\n".join(lines), ensure_ascii=False)
        yield "  ..."


def _plain(text: str) -> str:
    """A # would start a directive, and "# TODO" turns a failure into a pass."""
    return re.sub(r"[\\#]", r"\\\g<0>", clip(text))
