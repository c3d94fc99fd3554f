"""What --baseline and --update-baseline do and print, and the exit status that they give."""

import os
from pathlib import Path
from typing import NamedTuple

import click

from jsonassay.baselines import text
from jsonassay.baselines.by_findings import FindingGate
from jsonassay.baselines.gate import Gate, Review, VectorList
from jsonassay.baselines.model import SCHEMA, Baseline
from jsonassay.baselines.update import updated
from jsonassay.corpus.vector_files import format_names
from jsonassay.model.options import Options
from jsonassay.reports import changes, findings, terminal
from jsonassay.reports.model import FindingRecord, GateRecord, Report, was_finished
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text

_CHANGES_SHOWN = 40
_COLOURS = ("green", "red", "yellow")


class Judgement(NamedTuple):
    status: int
    shown: list[FindingRecord]  # the findings that the baseline does not accept
    lines: list[str]  # for the terminal, after the report
    record: GateRecord | None = None  # for the views that CI reads; only with schema 2

    def print(self, report: Report) -> None:
        terminal.print_report(report, self.shown)
        terminal.echo("\n".join(self.lines))


def open_gate(path: Path, options: Options, vectors: VectorList, updating: bool = False) -> Gate:
    if updating:
        files.check_writable(path)
    if os.path.exists(path):
        baseline = text.read(path, options)
    elif updating:
        baseline = Baseline(stamp={"schema": str(SCHEMA)})
    else:
        raise NoVerdict(f"There is no baseline {path}. Add --update-baseline to write it.")
    gate = (FindingGate if baseline.lists_findings() else Gate)(path, baseline, options, vectors)
    if updating and "schema" not in baseline.stamp:
        _refuse_another_file(gate)
    return gate


def open_gate_for_fuzzing(path: Path, options: Options, updating: bool) -> Gate:
    gate = open_gate(path, options, VectorList((), "", "", ()), updating)
    if not gate.baseline.lists_findings():
        raise NoVerdict(
            f"{path} has schema 1, which lists vectors, and fuzzing runs none. "
            "Migrate it with `jsonassay run --update-baseline`."
        )
    return gate


def _refuse_another_file(gate: Gate) -> None:
    """Any list of words reads as a list of ids."""
    for entry in gate.baseline.entries:
        if gate.is_stray(entry) and entry.pattern.partition("/")[0] not in format_names():
            raise NoVerdict(
                f"{gate.path}:{entry.line}: this is no id or glob of a vector, so the file does "
                "not look like a baseline, and is left as it is. Give --baseline another name."
            )


def enforce(gate: Gate, report: Report) -> Judgement:
    review = gate.review(report)
    name = show_text(str(gate.path))
    noun = "known finding" if gate.baseline.lists_findings() else "known failure"
    known = count(review.known, noun)
    if review.changes:
        status = 1
        line = (
            f"CHANGED: {count(len(review.changes), 'difference')} from {name}, besides {known}. "
            "To accept what changed, run again with --update-baseline."
        )
    elif was_finished(report):
        status, line = 0, f"AS EXPECTED: the run agrees with {name}, with {known}"
    else:
        status, line = 2, f"INCOMPLETE: the run stopped before it could be held to all of {name}"
    lines = [*changes.render(review.changes, changes.BASELINE_KINDS, _CHANGES_SHOWN), ""]
    lines += [*_cautions(gate, report), click.style(line, fg=_COLOURS[status], bold=True)]
    record: GateRecord | None = None
    if gate.baseline.lists_findings():
        record = {
            "status": status,
            "line": line,
            "known": sorted(review.known_findings),
            "changes": [f"{change.kind.title}: {change.text}" for change in review.changes],
        }
    return Judgement(status, _not_known(report, review), lines, record)


def _cautions(gate: Gate, report: Report) -> list[str]:
    if report["kind"] != "run":
        return []
    if not isinstance(gate, FindingGate):
        changed = "The baseline was written for another version of the vectors."
        return [changed] * gate.vectors_changed()
    reach = gate.reach(report)
    is_summed = all(line.tally or line.any_cases for line in gate.baseline.findings)
    if not reach.all_of_them or (reach.exact and is_summed):
        return []
    return [
        "The baseline was not written from exactly these cases, so its findings were checked by "
        "their ids alone. Run with --update-baseline to have each case checked."
    ]


def _not_known(report: Report, review: Review) -> list[FindingRecord]:
    cases = [change.case for change in review.changes if change.case]
    if "findings" not in report and cases:
        return findings.by_cause(report, cases)
    ids = {change.finding for change in review.changes} | {case.get("finding") for case in cases}
    return [record for record in findings.records_of(report) if record["id"] in ids]


def update(gate: Gate, report: Report) -> Judgement:
    name = show_text(str(gate.path))
    shown = _not_known(report, gate.review(report))
    if not was_finished(report):
        click.echo(f"jsonassay: The run did not finish, so {name} is as it was.", err=True)
        return Judgement(2, shown, [])
    # Another shard may have written the file since this run read it.
    with files.locked_folder_of(gate.path):
        gate = open_gate(gate.path, gate.options, gate.vectors, updating=True)
        old, new = gate.baseline, updated(gate, report)
        content = text.render(new)
        if not gate.path.is_file() or files.read_text(gate.path) != content:
            files.write_atomically(gate.path, content)
    lines = [""]
    if not old.lists_findings():
        lines.append(
            f"Migrated {name} from schema 1 to schema {SCHEMA}, which lists findings and gates "
            "warnings too. Your comments and globs are kept."
        )
    line = f"Updated {name}: {_contents(old, new)}"
    known = [record["id"] for record in findings.records_of(report)]
    return Judgement(
        0, shown, [*lines, line], GateRecord(status=0, line=line, known=known, changes=[])
    )


def _contents(old: Baseline, new: Baseline) -> str:
    before, after = ({line.id for line in baseline.findings} for baseline in (old, new))
    parts = [
        f"{count(len(after), 'finding')} ({len(after - before):,} added, "
        f"{len(before - after):,} removed)",
        count(len(new.choices), "choice"),
    ]
    if new.entries:
        parts.append(f"{count(len(new.entries), 'line')} for ids or globs")
    return ", ".join(parts) + "."
