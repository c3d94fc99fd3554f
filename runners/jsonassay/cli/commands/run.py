from pathlib import Path
from typing import Any

import click

from jsonassay.cli import gating, run_options
from jsonassay.cli.output_files import Outputs, output_options
from jsonassay.cli.subjects import run_subject
from jsonassay.model.options import Options, Use


@click.command(short_help="Score an implementation on the vectors.")
@click.argument("subject", required=False, metavar="[FORMAT | NAME]")
@click.argument("command", nargs=-1, metavar="[-- COMMAND...]")
@run_options.options_for(Use.PROGRAM | Use.GATING | Use.RUN)
@gating.baseline_options
@gating.config_option
@output_options
def run(subject: str | None, command: tuple[str, ...], **given: Any) -> int:
    """Score an implementation of FORMAT on the vectors.

    COMMAND is started for each case, with the input's path as its last argument or in place of
    {}. It writes its result to standard output and exits 0, or rejects with another status.

    With no command, it runs what jsonassay.toml lists: everything, or one NAME or FORMAT.

    \b
    Examples:
      jsonassay run json -- python3 -m json.tool
      jsonassay run dag-json --op all --stream -- node adapter.js
      jsonassay run canonical-json --only '*/numbers/*' --stdin -- ./canonicalize
      jsonassay run json --finding accepts-trailing-commas -- ./parser
      jsonassay run json --baseline json.baseline --update-baseline -- ./parser

    The exit status is 0 if it conforms, 1 if it does not, and 2 if there is no verdict.
    """
    return run_subject(subject, command, given, _run_one)


def _run_one(
    options: Options, outputs: Outputs, baseline: Path | None, updating: bool
) -> tuple[int, bool]:
    """The exit status, and whether the run was interrupted."""
    status, report = gating.run_and_conclude(options, outputs, baseline, updating, outputs.wanted)
    return status, report["interrupted"]
