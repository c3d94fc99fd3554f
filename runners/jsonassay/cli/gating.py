"""The baseline options, and the end of a subcommand that has made a report."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from jsonassay.cli.output_files import Outputs, check_destinations
from jsonassay.cli.run_options import REPORT_PATH, stacked
from jsonassay.model.options import Options
from jsonassay.model.whole_run import REJECTS_SOMETHING
from jsonassay.reports import model, terminal
from jsonassay.reports.model import Report
from jsonassay.reports.run_findings import remember_findings
from jsonassay.reports.run_report import run_vectors
from jsonassay.scoring.vector_run import load_vectors

if TYPE_CHECKING:
    from jsonassay.baselines.gate import Gate

baseline_options = stacked(
    click.option(
        "--baseline",
        type=REPORT_PATH,
        metavar="FILE",
        help="Accept the findings that FILE lists. Exit 0 then means that nothing changed.",
    ),
    click.option("--update-baseline", is_flag=True, help="Write this result to the baseline."),
)


config_option = click.option(
    "--config",
    type=REPORT_PATH,
    metavar="FILE",
    help="The settings to use when no command is given.  [default: jsonassay.toml]",
)

# Takes the baseline and whether to update it. Gives the exit status, and if it was interrupted.
RunOne = Callable[[Options, Outputs, Path | None, bool], tuple[int, bool]]


def check_paths(outputs: Outputs, baseline: Path | None, updating: bool) -> None:
    if updating and not baseline:
        raise click.UsageError("--update-baseline needs the file's name: add --baseline FILE.")
    outputs.check_writable()
    for kind, path in outputs.paths.items():
        if baseline and path.resolve() == baseline.resolve():
            check_destinations({"baseline": baseline, kind: path})


def run_and_conclude(
    options: Options, outputs: Outputs, baseline: Path | None, updating: bool, record: bool
) -> tuple[int, Report]:
    """A whole `run`: its exit status, and its report."""
    gate = None
    if baseline:
        from jsonassay.baselines.gate import VectorList
        from jsonassay.baselines.verdict import open_gate

        vectors = load_vectors(options.format, options.vectors)
        gate = open_gate(baseline, options, VectorList.of(vectors), updating)
        excused = (lambda _: True) if updating else gate.expects
        report = run_vectors(options, vectors, record, excused)
    else:
        report = run_vectors(options, record=record)
    remember_findings(options, report)
    return conclude(report, outputs, gate, updating), report


def conclude(report: Report, outputs: Outputs, gate: "Gate | None", updating: bool) -> int:
    """Writes and prints the report, and returns the exit status."""
    judgement = None
    try:
        if gate and not _rejects_nothing(report):
            from jsonassay.baselines import verdict

            judgement = verdict.update(gate, report) if updating else verdict.enforce(gate, report)
    finally:
        try:
            outputs.write(report, judgement and judgement.record)
        finally:
            if judgement:
                judgement.print(report)
            else:
                terminal.print_report(report)
    if gate and not judgement:
        terminal.echo("No baseline accepts a command that rejects nothing.")
    return judgement.status if judgement else model.exit_status(report)


def _rejects_nothing(report: Report) -> bool:
    return any(c["clause"] == REJECTS_SOMETHING and c["result"] == "fail" for c in report["cases"])
