"""The report in GitHub's Markdown, short enough for a job summary or a comment."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence

from jsonassay.reports import evidence, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import CaseRecord, Finding, Report, case_count, findings
from jsonassay.support.escaping import count

# GitHub takes 65,536 characters in a comment. The tables need the rest.
_ROOM_FOR_EXAMPLES = 36_000
_CAUSES_SHOWN = 3
_ICONS = {"conforms": "\N{WHITE HEAVY CHECK MARK}", "fails": "\N{CROSS MARK}"}
_MARKUP = re.compile(r"[\\`*_\[\]|~$#@]|:(?=//)|(?<=www)\.")


def render(report: Report) -> str:
    return "\n\n".join(_blocks(report)) + "\n"


def _blocks(report: Report) -> Iterator[str]:
    icon = _ICONS.get(standing.overall(report), "\N{WARNING SIGN}")
    yield f"## {icon} {_text(wording.verdict_line(report))}"
    yield f"Implementation: {_code(wording.implementation_name(report))}"
    yield f"**{wording.summary_line(report)}**"
    notes = [*wording.scope_lines(report), *(f"Hint: {hint}" for hint in report["hints"])]
    yield "\n".join(f"- {_text(note)}" for note in notes)
    if found := findings(report["cases"]):
        yield "### Findings"
        yield _table(("Result", "Clause", "Cases", "Rule"), (_row(report, f) for f in found))
        yield "### Smallest inputs"
        yield from _examples(found)
    if report["choices"]:
        yield "### Profile"
        yield "The choices made where the specification allows them."
        rows = (
            (_text(clause), _text(standing.describe_choices(choices)))
            for clause, choices in report["choices"].items()
        )
        yield _table(("Clause", "Choices (cases)"), rows)
    if limits := report.get("probed_limits"):
        yield _table(("Limit", "Measured"), ((_text(k), _text(v)) for k, v in limits.items()))
    corpus = f"corpus {report['corpus']['version']} {report['corpus']['digest'][:12]}"
    yield _text(f"jsonassay {report['tool']['version']}, {corpus.strip()}")


def _row(report: Report, finding: Finding) -> Sequence[str]:
    clause = report["clauses"].get(finding.clause)
    rule = ""
    if clause:
        reading = ", our reading" if clause["our_reading"] else ""
        rule = f"{clause['rule']} ({clause['section']}{reading})"
    result = "**fail**" if finding.result == "fail" else "warn"
    return result, _text(finding.clause), f"{finding.size():,}", _text(rule)


def _examples(found: Sequence[Finding]) -> Iterator[str]:
    room = _ROOM_FOR_EXAMPLES
    left_out = sum(len(finding.causes) for finding in found)
    for finding in found:
        for cases in list(finding.causes.values())[:_CAUSES_SHOWN]:
            example = _example(cases)
            if len(example) <= room:
                room -= len(example)
                left_out -= 1
                yield example
    if left_out:
        yield f"Not shown: {count(left_out, 'more cause')}. `--json` lists every case."


def _example(cases: Sequence[CaseRecord]) -> str:
    case = cases[0]
    title = f"{case['result']} {case['clause']}: {case.get('cause') or case['reason']}"
    body = f"{'case':<9} {clip(case['id'])} ({clip(case['op'])})\n{evidence.gather(case).as_text()}"
    fence = _backticks(body, 3)
    return (
        f"<details><summary>{html.escape(clip(title, 200))} ({case_count(cases):,})</summary>\n\n"
        f"{fence}text\n{body}\n{fence}\n\n</details>"
    )


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _text(text: str) -> str:
    return html.escape(_MARKUP.sub(r"\\\g<0>", clip(text)), quote=False)


def _code(text: str) -> str:
    shown = clip(text)
    ticks = _backticks(shown, 1)
    return f"{ticks} {shown} {ticks}" if "`" in shown else f"`{shown}`"


def _backticks(text: str, at_least: int) -> str:
    """A run of backticks that nothing in the text can close."""
    return "`" * max([at_least, *(len(run) + 1 for run in re.findall("`+", text))])
