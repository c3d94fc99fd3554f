"""The report on a terminal or in a pipe: findings, then choices, then one line of verdict."""

import os
import sys
from collections.abc import Iterator, Sequence

import click

from jsonassay.reports import findings, wording
from jsonassay.reports.model import CaseRecord, FindingRecord, Report, marks_of, restore_outcome
from jsonassay.support import progress
from jsonassay.support.escaping import count, show_bytes, show_lines, show_text

_COLOURS = {"fail": "red", "warn": "yellow", "fails": "red", "conforms": "green"}
_OTHER_INPUTS = 4
_STDERR_LINES = 4


def print_report(report: Report, shown: Sequence[FindingRecord] | None = None) -> None:
    echo("\n".join(render(report, shown)))


def echo(text: str) -> None:
    """Prints styled text, in colour only on a terminal and never under NO_COLOR."""
    if progress.collect(text):
        return
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    try:
        click.echo(text, color=False if plain else None)
    except BrokenPipeError:
        # A reader such as head(1) has seen enough. The exit status must still be the verdict.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def render(report: Report, shown: Sequence[FindingRecord] | None = None) -> Iterator[str]:
    """Only the findings `shown` are given in full, which by default is all."""
    found = findings.records_of(report)
    heading = f"{wording.format_name(report)}: {wording.implementation_name(report)}"
    yield click.style(heading, bold=True)
    if found:
        cases = sum(finding["count"] for finding in found)
        yield f"{count(len(found), 'finding')}, from {count(cases, 'case')}"
    for finding in found if shown is None else shown:
        yield ""
        yield from render_finding(finding)
    if report["choices"]:
        yield ""
        yield from _choices(report)
    if limits := report.get("probed_limits"):
        yield ""
        yield click.style("The limits that were measured", bold=True)
        width = max(map(len, limits))
        yield from (show_text(f"  {name:<{width}}  {found}") for name, found in limits.items())
    yield ""
    yield from wording.scope_lines(report)
    yield from findings.caveats(report)
    for hint in report["hints"]:
        yield f"{click.style('Hint:', fg='cyan', bold=True)} {show_text(hint)}"
    yield wording.summary_line(report)
    colour = _COLOURS.get(report["verdict"], "yellow")
    yield click.style(findings.last_line(report), fg=colour, bold=True)


def render_finding(finding: FindingRecord) -> Iterator[str]:
    example = finding["example"]
    result = click.style(finding["result"].upper(), fg=_COLOURS[finding["result"]], bold=True)
    title = click.style(show_text(finding["title"]), bold=True)
    yield f"{result} {title}  [{show_text(finding['id'])}]"
    yield from _details(example)
    also = [_brief(other) for other in finding.get("also", [])]
    if len(also) > _OTHER_INPUTS:
        also[_OTHER_INPUTS:] = [f"and {len(also) - _OTHER_INPUTS:,} more, which --json lists"]
    yield from _field("also", also)
    yield from _field("rule", [findings.rule_line(finding)])
    yield from _field("why", [show_text(finding["why"])])
    source = show_text(f"{example['id']} ({example['op']})")
    yield from _field("cases", [f"{finding['count']:,}, such as {source}"])
    yield from _field("repeat", [show_text(example.get("repeat", ""))])


def _details(case: CaseRecord) -> Iterator[str]:
    data = wording.input_of(case)
    in_input, in_output = marks_of(case)
    # Otherwise the title, with what was expected and what came, has said it all.
    if "other_outcome" in case or case.get("flaky") or "minimal" not in case:
        yield from _field("reason", [show_text(case["reason"])])
    if related := case.get("related"):
        yield from _field("with", [show_bytes(bytes.fromhex(related["input_hex"]))])
    if "input_tokens" in case:
        yield from _field("input", wording.hex_dump(data, case["input_tokens"], in_input))
    else:
        yield from _field("input", [show_bytes(data)])
    yield from _field("expected", [show_text(case.get("expected", ""))])
    if "output_tokens" in case and "output" in case["outcome"]:
        output = restore_outcome(case["outcome"]).output
        yield from _field("actual", wording.hex_dump(output, case["output_tokens"], in_output))
    else:
        yield from _field("actual", [wording.actual(case)])
    yield from _field("differs", [show_text(case.get("difference", ""))])
    if "outcome" in case:
        yield from _field("stderr", _excerpt(case["outcome"].get("stderr", "")))
    if not case.get("minimal"):
        yield from _field("shrunk", [wording.shrinking(case)])


def _brief(case: CaseRecord) -> str:
    data = wording.input_of(case)
    shown = _short_hex(data) if "input_tokens" in case else show_bytes(data, 40)
    if "output_tokens" in case and "output" in case["outcome"]:
        return f"{shown}  ->  {_short_hex(restore_outcome(case['outcome']).output)}"
    return f"{shown}  ->  {wording.actual(case, 40)}"


def _short_hex(data: bytes) -> str:
    return data[:14].hex(" ") + (f" ... ({len(data):,} bytes)" if len(data) > 14 else "")


def _excerpt(stderr: str) -> list[str]:
    lines = [line if len(line) <= 160 else line[:160] + " ..." for line in show_lines(stderr)]
    if len(lines) > _STDERR_LINES:
        return [lines[0], "...", *lines[2 - _STDERR_LINES :]]
    return lines


def _field(name: str, lines: Sequence[str]) -> Iterator[str]:
    for number, line in enumerate(filter(None, lines)):
        yield f"    {click.style(f'{name:<9}', dim=True) if number == 0 else ' ' * 9} {line}"


def _choices(report: Report) -> Iterator[str]:
    yield click.style("Choices made where the specification allows them", bold=True)
    width = max(map(len, report["choices"]))
    for clause, choices in report["choices"].items():
        by_use = sorted(choices.items(), key=lambda entry: -entry[1])
        taken = ", ".join(f"{choice} ({number:,})" for choice, number in by_use)
        yield show_text(f"  {clause:<{width}}  {taken}")
