from pathlib import Path
from typing import Any

import click

from jsonassay.cli import plan_options, run_options
from jsonassay.cli.hand_over import as_operand
from jsonassay.cli.output_files import check_destinations, output_options, take_outputs
from jsonassay.fuzzing import reduction, reporting, saving
from jsonassay.model.cases import FAULTS, Result
from jsonassay.model.options import Use
from jsonassay.reports import model, terminal
from jsonassay.reports.build import launcher
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.scoring.sightings import Suspect
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, shell_line, show_bytes, show_text


@click.command(short_help="Shrink a document that an implementation gets wrong.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("file", type=run_options.REPORT_PATH)
@click.argument("command", nargs=-1, metavar="-- COMMAND...")
@click.option(
    "--out", "-o", type=run_options.REPORT_PATH, metavar="FILE", help="Write the smallest document."
)
@click.option(
    "--save", type=run_options.REPORT_PATH, metavar="DIR", help="Add it there, as a vector."
)
@plan_options.shrink_time_option("10m")
@run_options.options_for(Use.PROGRAM, also=["strict"])
@output_options
def reduce(
    format_name: str,
    file: Path,
    command: tuple[str, ...],
    out: Path | None,
    save: Path | None,
    shrink_time: float,
    **given: Any,
) -> int:
    """Shrink FILE, valid or not, for as long as COMMAND gets it wrong in the same way.

    FILE is left as it is. With - it is standard input; under --op encode it is typed JSON.

    \b
    Example:
      jsonassay reduce json big.json --out small.json -- ./parser

    The exit status is 1 if the document shows a failure, 0 if not, and 2 if there is no verdict.
    """
    outputs = take_outputs(given)
    written = {**outputs.paths, **({"out": out} if out else {})}
    check_destinations(written)
    document = files.read_bytes(Path("/dev/stdin") if str(file) == "-" else file)
    for option, path in written.items():
        if path.is_file() and file.is_file() and path.samefile(file):
            raise NoVerdict(f"--{option} would overwrite {file}. Give it another name.")
    options = run_options.make_options(format_name, command, given)
    if save:
        saving.check_save_folder(save)
    with Assay(options) as assay:
        assay.begin()
        finding, stopped = reduction.reduce(assay, document, shrink_time)
        faulty = finding.best.evidence.grade.result in FAULTS
        stop = Scores([], stopped, interrupted=bool(stopped))
        smallest = finding.best.case
        subject = as_operand(str(out or file))
        words = ["reduce", *options.arguments([smallest.op]), subject, *options.target()]
        origins = [reduction.origin_of(assay, finding)]
        report, _ = reporting.findings_report(
            assay, origins, stop, "reduce", outputs.wanted, lambda _: shell_line(launcher() + words)
        )
        entries = saving.entries_for(assay, [finding], None) if save and faulty else []
    try:
        if out and (faulty or finding.runs):
            files.write_atomically(out, smallest.data)
        if save:
            saving.save(save, entries)
        outputs.write(report)
    finally:
        if faulty:
            terminal.print_report(report)
        else:
            terminal.echo(_without_a_fault(finding))
    return model.exit_status(report)


def _without_a_fault(finding: Suspect[Result]) -> str:
    reason = show_text(finding.best.evidence.grade.reason)
    if not finding.runs:
        why = f" ({reason})" if reason else ""
        return f"Nothing to reduce: the program gets this document right{why}."
    return (
        "The program rejects this document, which is no failure. "
        f"After {count(finding.runs, 'run')}, the smallest that it rejects is:\n"
        f"  {show_bytes(finding.best.case.data)}\n  {reason}"
    )
