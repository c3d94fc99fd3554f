from pathlib import Path
from typing import Any

import click

from jsonassay.cli import plan_options, run_options
from jsonassay.cli.output_files import output_options, take_outputs
from jsonassay.fuzzing import campaign, saving
from jsonassay.model.options import Use
from jsonassay.reports import model, terminal
from jsonassay.support.escaping import count, show_text


@click.command(short_help="Score an implementation on generated cases, and shrink what fails.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("command", nargs=-1, metavar="-- COMMAND...")
@plan_options.seed_option
@plan_options.cases_option("2,000, or 20,000 with --stream")
@plan_options.duration_option
@click.option(
    "--first",
    type=click.IntRange(0, 2**62),
    default=0,
    metavar="N",
    help="The number of the first case.  [default: 0]",
)
@click.option(
    "--save",
    type=run_options.REPORT_PATH,
    metavar="DIR",
    help="Add the findings there, as vectors.",
)
@run_options.options_for(Use.PROGRAM | Use.GATING)
@output_options
def fuzz(format_name: str, command: tuple[str, ...], save: Path | None, **given: Any) -> int:
    """Score an implementation of FORMAT on generated cases.

    Each failure is shrunk against the program itself, and each cause is reported once. Ctrl-C
    ends the search, and still reports and saves.

    \b
    Examples:
      jsonassay fuzz json --cases 500 -- python3 -m json.tool
      jsonassay fuzz dag-json --op all --stream --duration 5m --save found -- node adapter.js
      jsonassay run dag-json --op all --stream --vectors found -- node adapter.js

    The exit status is 0 if nothing fails, 1 if something does, and 2 if there is no verdict.
    """
    outputs = take_outputs(given)
    outputs.check_writable()
    plan = plan_options.take_plan(given, 20_000 if given["stream"] else 2000)
    options = run_options.make_options(format_name, command, given)
    share = plan.share(*options.shard) if options.shard else plan
    if save:
        saving.check_save_folder(save)
    report, entries = campaign.fuzz(options, share, save, outputs.wanted)
    if options.shard:
        report["shard"]["total"] = len(plan.numbers)
    try:
        if save:
            added = saving.save(save, entries)
            click.echo(show_text(f"Saved {count(added, 'new finding')} in {save}."), err=True)
    finally:
        try:
            outputs.write(report)
        finally:
            terminal.print_report(report)
    return model.exit_status(report)
