"""What --baseline and --update-baseline print, and the exit status that they give."""

import os
from pathlib import Path

import click

from jsonassay.baselines import text
from jsonassay.baselines.gate import Gate, Review, VectorList
from jsonassay.baselines.model import Baseline
from jsonassay.baselines.update import updated
from jsonassay.model.options import Options
from jsonassay.reports import changes, findings, terminal
from jsonassay.reports.model import FindingRecord, Report, was_finished
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text

_CHANGES_SHOWN = 40


def open_gate(path: Path, options: Options, vectors: VectorList, updating: bool = False) -> Gate:
    if updating:
        files.check_writable(path)
    if os.path.exists(path):
        return Gate(path, text.read(path, options), options, vectors)
    if not updating:
        raise NoVerdict(f"There is no baseline {path}. Add --update-baseline to write it.")
    return Gate(path, Baseline(), options, vectors)


def enforce(gate: Gate, report: Report) -> int:
    """Prints the report without its known failures, and then what has changed."""
    review = gate.review(report)
    terminal.print_report(report, _shown(report, review))
    lines = list(changes.render(review.changes, changes.BASELINE_KINDS, _CHANGES_SHOWN))
    lines.append("")
    if gate.vectors_changed():
        lines.append("The baseline was written for another version of the vectors.")
    name, known = show_text(str(gate.path)), count(review.known, "known failure")
    if review.changes:
        status, colour = 1, "red"
        line = (
            f"CHANGED: {count(len(review.changes), 'difference')} from {name}, besides {known}. "
            "To accept what changed, run again with --update-baseline."
        )
    elif was_finished(report):
        status, colour, line = 0, "green", f"AS EXPECTED: the run agrees with {name}, with {known}"
    else:
        status, colour = 2, "yellow"
        line = f"INCOMPLETE: the run stopped before it could be held to all of {name}"
    terminal.echo("\n".join([*lines, click.style(line, fg=colour, bold=True)]))
    return status


def _shown(report: Report, review: Review) -> list[FindingRecord]:
    cases = [change.case for change in review.changes if change.case]
    ids = {case.get("finding") for case in cases}
    if "findings" not in report:
        return findings.by_cause(report, cases)
    return [record for record in report["findings"] if record["id"] in ids]


def update(gate: Gate, report: Report) -> int:
    review = gate.review(report)
    terminal.print_report(report, _shown(report, review))
    if not was_finished(report):
        name = show_text(str(gate.path))
        click.echo(f"jsonassay: The run did not finish, so {name} is as it was.", err=True)
        return 2
    new = updated(gate, report)
    content = text.render(new)
    if not gate.path.is_file() or files.read_text(gate.path) != content:
        files.write_atomically(gate.path, content)
    before, after = set(gate.baseline.entries), set(new.entries)
    pins = sum(bool(entry.choices) for entry in after)
    terminal.echo(
        f"\nUpdated {show_text(str(gate.path))}: {count(len(after) - pins, 'accepted failure')} "
        f"and {count(pins, 'pinned choice')}; {len(after - before):,} added, "
        f"{len(before - after):,} removed."
    )
    return 0
