from pathlib import Path
from typing import Any

import click

from jsonassay.adapters import registry
from jsonassay.cli import output_files, run_options
from jsonassay.model.options import Use
from jsonassay.reference.client import Reference
from jsonassay.reports import identification, terminal


@click.command(short_help="Say which canonical format a program writes.")
@click.argument("command", nargs=-1, metavar="[-- COMMAND...]")
@run_options.options_for(Use.PROGRAM, without=["ops", "profile", "via"])
@click.option("--json", type=run_options.REPORT_PATH, metavar="FILE", help="Write the answer.")
def identify(command: tuple[str, ...], json: Path | None, **given: Any) -> int:
    """Say which canonical format a program writes, or the closest and how it departs.

    COMMAND reads JSON and writes what it would sign, as for `run`.

    \b
    Examples:
      jsonassay identify -- ./canonicalize
      jsonassay identify --stdin --trim-newline -- jq -cS .
      jsonassay identify --adapter securesystemslib

    The exit status is 0 if a format fits, 1 if none does, and 2 if there is no verdict.
    """
    output_files.check_destinations({"json": json} if json else {})
    options = run_options.make_options(_format_to_tell(given["adapter"]), command, given)
    found = identification.identify(options)
    try:
        if json:
            output_files.write_each([(json, identification.to_json(found))])
    finally:
        terminal.echo("\n".join(identification.render(found)))
    return 0 if found.fits else 1


def _format_to_tell(adapter: str | None) -> str:
    """A command is told that its input is JSON. An adapter has to be told a format that it has."""
    if not adapter:
        return "json"
    formats = registry.find(adapter).formats
    with Reference() as reference:
        canonical = {setup.format for setup in identification.candidates(reference)}
    return next((name for name in formats if name in canonical), formats[0])
