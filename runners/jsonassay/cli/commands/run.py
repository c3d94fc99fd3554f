from pathlib import Path
from typing import Any

import click

from jsonassay.cli import gating, run_options
from jsonassay.cli.output_files import Outputs, output_options, take_outputs
from jsonassay.model.options import Options, Use


@click.command(short_help="Score an implementation on the vectors.")
@click.argument("subject", required=False, metavar="[FORMAT | NAME]")
@click.argument("command", nargs=-1, metavar="[-- COMMAND...]")
@run_options.options_for(Use.PROGRAM | Use.GATING | Use.RUN)
@gating.baseline_options
@click.option(
    "--config",
    type=run_options.REPORT_PATH,
    metavar="FILE",
    help="The settings to use when no command is given.  [default: jsonassay.toml]",
)
@output_options
def run(
    subject: str | None,
    command: tuple[str, ...],
    config: Path | None,
    baseline: Path | None,
    update_baseline: bool,
    **given: Any,
) -> int:
    """Score an implementation of FORMAT on the vectors.

    COMMAND is started for each case, with the input's path as its last argument or in place of
    {}. It writes its result to standard output and exits 0, or rejects with another status.

    With no command, it runs what jsonassay.toml lists: everything, or one NAME or FORMAT.

    \b
    Examples:
      jsonassay run json -- python3 -m json.tool
      jsonassay run dag-json --op all --stream -- node adapter.js
      jsonassay run canonical-json --only '*/numbers/*' --stdin -- ./canonicalize
      jsonassay run json --baseline json.baseline --update-baseline -- ./parser

    The exit status is 0 if it conforms, 1 if it does not, and 2 if there is no verdict.
    """
    outputs = take_outputs(given)
    if not command and not given["adapter"]:
        from jsonassay.cli import configured

        paths = {**outputs.paths, **({"baseline": baseline} if baseline else {})}
        entries = configured.choose(config, subject, given, paths)
        return configured.run_each(entries, update_baseline, _run_one)
    if config:
        raise click.UsageError("Give either --config or a program to test, not both.")
    if not subject:
        raise click.UsageError("Name the format too, as in: jsonassay run json --adapter NAME")
    gating.check_paths(outputs, baseline, update_baseline)
    options = run_options.make_options(subject, command, given)
    return _run_one(options, outputs, baseline, update_baseline)[0]


def _run_one(
    options: Options, outputs: Outputs, baseline: Path | None, updating: bool
) -> tuple[int, bool]:
    """The exit status, and whether the run was interrupted."""
    status, report = gating.run_and_conclude(options, outputs, baseline, updating, outputs.wanted)
    return status, report["interrupted"]
