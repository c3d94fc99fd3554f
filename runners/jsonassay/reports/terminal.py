"""The report on a terminal or in a pipe: findings, then the profile, then the verdict."""

import os
import sys
from collections.abc import Iterator, Sequence

import click

from jsonassay.reports import wording
from jsonassay.reports.model import (
    CaseRecord,
    Finding,
    Report,
    case_count,
    findings,
    restore_outcome,
)
from jsonassay.support.escaping import count, show_bytes, show_lines, show_text

_COLOURS = {"fail": "red", "warn": "yellow", "fails": "red", "conforms": "green"}
_CAUSES_SHOWN = {"fail": 6, "warn": 3}
_MORE_EXAMPLES = {"fail": 6, "warn": 2}
_STDERR_LINES = 4


def print_report(report: Report, shown: Sequence[CaseRecord] | None = None) -> None:
    echo("\n".join(render(report, shown)))


def echo(text: str) -> None:
    """Prints styled text, in colour only on a terminal and never under NO_COLOR."""
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    try:
        click.echo(text, color=False if plain else None)
    except BrokenPipeError:
        # A reader such as head(1) has seen enough. The exit status must still be the verdict.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def render(report: Report, shown: Sequence[CaseRecord] | None = None) -> Iterator[str]:
    """The findings are those of the cases `shown`, which by default is all."""
    heading = f"{wording.format_name(report)}: {wording.implementation_name(report)}"
    yield click.style(heading, bold=True)
    for finding in findings(report["cases"] if shown is None else shown):
        yield ""
        yield from render_finding(report, finding)
    if report["choices"]:
        yield ""
        yield from _profile(report)
    if limits := report.get("probed_limits"):
        yield ""
        yield click.style("Profile: the limits that were measured", bold=True)
        width = max(map(len, limits))
        yield from (show_text(f"  {name:<{width}}  {found}") for name, found in limits.items())
    yield ""
    yield from wording.scope_lines(report)
    for hint in report["hints"]:
        yield f"{click.style('Hint:', fg='cyan', bold=True)} {show_text(hint)}"
    yield wording.summary_line(report)
    colour = _COLOURS.get(report["verdict"], "yellow")
    yield click.style(wording.verdict_line(report), fg=colour, bold=True)


def render_finding(report: Report, finding: Finding) -> Iterator[str]:
    title = f"{finding.result.upper()} {show_text(finding.clause)}"
    title = click.style(title, fg=_COLOURS[finding.result], bold=True)
    size = count(finding.size(), "case")
    if clause := report["clauses"].get(finding.clause):
        reading = ", our reading" if clause["our_reading"] else ""
        yield f"{title} ({show_text(clause['section'])}{reading}): {size}"
        yield f"  {show_text(clause['rule'])}"
    else:
        yield f"{title}: {size}"
    causes = list(finding.causes.items())
    shown = _CAUSES_SHOWN[finding.result]
    for cause, cases in causes[:shown]:
        yield ""
        heading = click.style(show_text(cause or finding.clause), bold=True)
        yield f"  {heading} ({case_count(cases):,})"
        for number, alike in enumerate(_valid_and_malformed(cases)):
            if number:
                yield ""
            yield from _details(report, alike[0])
            yield from _other_examples(report, alike, _MORE_EXAMPLES[finding.result])
    if causes[shown:]:
        yield ""
    for cause, cases in causes[shown:]:
        yield f"  {show_text(cause)} ({case_count(cases):,}), such as {_brief(report, cases[0])}"


def _valid_and_malformed(cases: Sequence[CaseRecord]) -> list[list[CaseRecord]]:
    """Keeps short malformed inputs from hiding that valid ones go wrong too."""
    groups: dict[bool, list[CaseRecord]] = {}
    for case in cases:
        groups.setdefault(case.get("malformed", False), []).append(case)
    return list(groups.values())


def _details(report: Report, case: CaseRecord) -> Iterator[str]:
    data = wording.input_of(case)
    yield from _field("case", [show_text(f"{case['id']} ({case['op']})")])
    yield from _field("reason", [show_text(case["reason"])])
    if related := case.get("related"):
        yield from _field("with", [show_bytes(bytes.fromhex(related["input_hex"]))])
    if "input_tokens" in case:
        yield from _field("input", wording.hex_dump(data, case["input_tokens"]))
    else:
        yield from _field("input", [show_bytes(data)])
    yield from _field("expected", [show_text(case.get("expected", ""))])
    if "output_tokens" in case and "output" in case["outcome"]:
        output = restore_outcome(case["outcome"]).output
        yield from _field("actual", wording.hex_dump(output, case["output_tokens"]))
    else:
        yield from _field("actual", [wording.actual(case)])
    yield from _field("differs", [show_text(case.get("difference", ""))])
    if "outcome" in case:
        yield from _field("stderr", _excerpt(case["outcome"].get("stderr", "")))
    yield from _field("shrunk", [wording.shrinking(case)])
    yield from _field("explains", [show_text(other) for other in case.get("also_shows_as", [])])
    yield from _field("repeat", [show_text(case.get("repeat", ""))])


def _other_examples(report: Report, cases: Sequence[CaseRecord], room: int) -> Iterator[str]:
    """Other inputs for the same cause, taking turns between topics so that they differ."""
    seen = {cases[0].get("input_hex")}
    turns: dict[str, int] = {}
    ranked = []
    for place, case in enumerate(cases[1:]):
        if case.get("input_hex") not in seen:
            seen.add(case.get("input_hex"))
            topic = case["id"].rpartition("/")[0]
            turns[topic] = turns.get(topic, 0) + 1
            ranked.append((turns[topic], place, case))
    chosen = sorted(sorted(ranked, key=lambda entry: entry[:2])[:room], key=lambda entry: entry[1])
    lines = [_brief(report, case) for _, _, case in chosen]
    if len(ranked) > room:
        lines.append(f"and {len(ranked) - room:,} more; --json lists every case")
    yield from _field("also", lines)


def _brief(report: Report, case: CaseRecord) -> str:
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


def _profile(report: Report) -> Iterator[str]:
    yield click.style("Profile: the choices made where the specification allows them", bold=True)
    width = max(map(len, report["choices"]))
    for clause, choices in report["choices"].items():
        by_use = sorted(choices.items(), key=lambda entry: -entry[1])
        taken = ", ".join(f"{choice} ({number:,})" for choice, number in by_use)
        yield show_text(f"  {clause:<{width}}  {taken}")
