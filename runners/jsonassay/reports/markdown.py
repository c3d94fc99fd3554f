"""The report in GitHub's Markdown, short enough for a job summary or a comment."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence

from jsonassay.reports import evidence, findings, standing, wording
from jsonassay.reports.evidence import clip
from jsonassay.reports.model import FindingRecord, Report
from jsonassay.support.escaping import count

# GitHub takes 65,536 characters in a comment. The tables need the rest.
_ROOM_FOR_EXAMPLES = 36_000
_MOST_ROWS = 40
_ICONS = {"conforms": "\N{WHITE HEAVY CHECK MARK}", "fails": "\N{CROSS MARK}"}
_MARKUP = re.compile(r"[\\`*_\[\]|~$#@]|:(?=//)|(?<=www)\.")


def render(report: Report) -> str:
    return "\n\n".join(_blocks(report)) + "\n"


def _blocks(report: Report) -> Iterator[str]:
    gate, found = report.get("gate"), findings.records_of(report)
    if gate:
        icon = _ICONS.get(("conforms", "fails", "")[gate["status"]], "\N{WARNING SIGN}")
        yield f"## {icon} {_text(gate['line'])}"
        if gate["changes"]:
            yield "\n".join(f"- {_text(change)}" for change in gate["changes"][:_MOST_ROWS])
        yield f"Known findings included, the verdict is: {_text(findings.last_line(report))}"
    else:
        icon = _ICONS.get(standing.overall(report), "\N{WARNING SIGN}")
        yield f"## {icon} {_text(findings.last_line(report))}"
    yield f"Implementation: {_code(wording.implementation_name(report))}"
    if found:
        yield f"### {count(len(found), 'finding')}"
        rows = (_row(report, finding) for finding in found[:_MOST_ROWS])
        yield _table(("Result", "Finding", "Smallest input", "Basis", "Cases"), rows)
        yield from _examples([f for f in found if not standing.is_known(report, f["id"])])
    yield f"**{wording.summary_line(report)}**"
    notes = [*wording.scope_lines(report), *findings.caveats(report)]
    notes += [f"Hint: {hint}" for hint in report["hints"]]
    yield "\n".join(f"- {_text(note)}" for note in notes)
    if report["choices"]:
        yield "### Choices"
        yield "The choices made where the specification allows them."
        taken = (
            (_text(clause), _text(standing.describe_choices(choices)))
            for clause, choices in report["choices"].items()
        )
        yield _table(("Clause", "Choices (cases)"), taken)
    if limits := report.get("probed_limits"):
        yield _table(("Limit", "Measured"), ((_text(k), _text(v)) for k, v in limits.items()))
    corpus = f"corpus {report['corpus']['version']} {report['corpus']['digest'][:12]}"
    yield _text(f"jsonassay {report['tool']['version']}, {corpus.strip()}")


def _row(report: Report, finding: FindingRecord) -> Sequence[str]:
    result = "**fail**" if finding["result"] == "fail" else "warn"
    if standing.is_known(report, finding["id"]):
        result = f"known ({finding['result']})"
    title = _text(f"{clip(finding['title'], 120)} [{clip(finding['id'], 80)}]")
    smallest = _text(evidence.brief_input(finding["example"]))
    return result, title, smallest, _text(finding["basis"]), f"{finding['count']:,}"


def _examples(found: Sequence[FindingRecord]) -> Iterator[str]:
    room, left_out = _ROOM_FOR_EXAMPLES, 0
    for example in map(_example, found):
        if len(example) <= room:
            room -= len(example)
            yield example
        else:
            left_out += 1
    if left_out:
        yield f"Not shown: {count(left_out, 'more finding')}. `--json` lists them all."


def _example(finding: FindingRecord) -> str:
    case = finding["example"]
    facts = {
        "rule": clip(findings.rule_line(finding)),
        "why": clip(finding["why"]),
        "case": f"{clip(case['id'])} ({clip(case['op'])})",
    }
    lines = [f"{name:<9} {text}" for name, text in facts.items() if text]
    body = "\n".join([*lines, evidence.gather(case).as_text()])
    fence = _backticks(body, 3)
    title = html.escape(clip(f"{finding['result']}: {finding['title']}", 200))
    return f"<details><summary>{title}</summary>\n\n{fence}text\n{body}\n{fence}\n\n</details>"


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
