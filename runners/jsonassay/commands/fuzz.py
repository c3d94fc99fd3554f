from pathlib import Path
from typing import Any

import click

from jsonassay.commands import _generated, _shared
from jsonassay.commands._outputs import output_options, take_outputs
from jsonassay.escaping import count, show_text
from jsonassay.fuzzing import campaign, saving
from jsonassay.reports import model, terminal


@click.command(short_help="Score an implementation on generated cases, and shrink what fails.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("command", nargs=-1, metavar="-- COMMAND...")
@_generated.seed_option
@_generated.cases_option("2,000, or 20,000 with --stream")
@_generated.duration_option
@click.option(
    "--first",
    type=click.IntRange(0, 2**62),
    default=0,
    metavar="N",
    help="The number of the first case.  [default: 0]",
)
@click.option(
    "--save", type=_shared.REPORT_PATH, metavar="DIR", help="Add the findings there, as vectors."
)
@_generated.shrink_time_option("1m")
@_shared.implementation_options
@_shared.gating_options
@output_options
def fuzz(
    format_name: str, command: tuple[str, ...], save: Path | None, shrink_time: float, **given: Any
) -> int:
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
    plan = _generated.take_plan(given, 20_000 if given["stream"] else 2000)
    options = _shared.make_options(format_name, command, given)
    share = plan.share(*options.shard) if options.shard else plan
    if save:
        saving.check_save_folder(save)
    report, entries = campaign.fuzz(options, share, save, shrink_time, outputs.wanted)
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
