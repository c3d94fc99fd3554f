from pathlib import Path
from typing import Any

import click

from jsonassay import files
from jsonassay.commands import _shared
from jsonassay.reports import model, terminal
from jsonassay.running import run_vectors


@click.command(short_help="Score an implementation on the vectors.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("command", nargs=-1, metavar="-- COMMAND...")
@_shared.implementation_options
@_shared.gating_options
@click.option(
    "--json", "json_path", type=_shared.REPORT_PATH, metavar="FILE", help="Write the full report."
)
def run(format_name: str, command: tuple[str, ...], json_path: Path | None, **given: Any) -> int:
    """Score an implementation of FORMAT on the vectors.

    COMMAND is started for each case, with the input's path as its last argument or in place of
    {}. It writes its result to standard output and exits 0, or rejects with another status.

    \b
    Examples:
      jsonassay run json -- python3 -m json.tool
      jsonassay run dag-json --op all --stream -- node adapter.js
      jsonassay run canonical-json --only '*/numbers/*' --stdin -- ./canonicalize

    The exit status is 0 if it conforms, 1 if it does not, and 2 if there is no verdict.
    """
    if json_path:
        files.check_writable(json_path)
    options = _shared.make_options(format_name, command, given)
    report = run_vectors(options, record=json_path is not None)
    try:
        if json_path:
            files.write_atomically(json_path, model.to_json(report))
    finally:
        terminal.print_report(report)
    return model.exit_status(report)
