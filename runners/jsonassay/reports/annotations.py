"""The findings as GitHub's workflow commands, which a job prints to annotate its run."""

from collections.abc import Iterator

from jsonassay.reports import evidence, findings, standing
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import Report

_IN_MESSAGE = {ord(character): f"%{ord(character):02X}" for character in "%\r\n"}
_IN_TITLE = _IN_MESSAGE | {ord(":"): "%3A", ord(","): "%2C"}


def render(report: Report) -> str:
    return "".join(
        f"::{level} title={clip(title, 200).translate(_IN_TITLE)}::{text.translate(_IN_MESSAGE)}\n"
        for level, title, text in _annotations(report)
    )


def _annotations(report: Report) -> Iterator[tuple[str, str, str]]:
    """GitHub shows ten of each level, so the reason for a red job comes first."""
    gate, name = report.get("gate"), report["format"]
    if gate and gate["status"]:
        yield (
            "error",
            f"{name}: the baseline",
            "\n".join(map(clip, [gate["line"], *gate["changes"]])),
        )
    for finding in findings.records_of(report):
        if not standing.is_known(report, finding["id"]):
            red = standing.is_red(report, finding["example"], finding["id"])
            text = f"{evidence.gather(finding['example']).as_text()}\n{findings.rule_line(finding)}"
            yield "error" if red else "warning", f"{name}: {finding['title']}", text
