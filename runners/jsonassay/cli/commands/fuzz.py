from functools import partial
from pathlib import Path
from typing import Any

import click

from jsonassay.baselines.verdict import open_gate_for_fuzzing
from jsonassay.cli import gating, plan_options, run_options
from jsonassay.cli.output_files import Outputs, output_options
from jsonassay.cli.subjects import run_subject
from jsonassay.fuzzing import campaign, saving
from jsonassay.model.options import Options, Use
from jsonassay.support.escaping import count, show_text


@click.command(short_help="Score an implementation on generated cases, and shrink what fails.")
@click.argument("subject", required=False, metavar="[FORMAT | NAME]")
@click.argument("command", nargs=-1, metavar="[-- COMMAND...]")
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
@gating.baseline_options
@gating.config_option
@output_options
def fuzz(subject: str | None, command: tuple[str, ...], save: Path | None, **given: Any) -> int:
    """Score an implementation of FORMAT on generated cases.

    Each failure is shrunk against the program itself, and each bug is reported once. Ctrl-C
    ends the search, and still reports and saves.

    With no command, it takes what jsonassay.toml lists: everything, or one NAME or FORMAT.

    \b
    Examples:
      jsonassay fuzz json --cases 500 -- python3 -m json.tool
      jsonassay fuzz dag-json --op all --stream --duration 5m --save found -- node adapter.js
      jsonassay fuzz json --baseline json.baseline --duration 1h --stream -- ./adapter
      jsonassay run dag-json --op all --stream --vectors found -- node adapter.js

    The exit status is 0 if nothing fails, 1 if something does, and 2 if there is no verdict.
    """
    return run_subject(subject, command, given, partial(_fuzz_one, given, save), _without_vectors)


def _without_vectors(options: Options) -> Options:
    """These settings are about vectors, and would mean something else or nothing here."""
    return options._replace(only=(), skip=(), vectors=(), probe_limits=False, thorough=False)


def _fuzz_one(
    given: dict[str, Any],
    save: Path | None,
    options: Options,
    outputs: Outputs,
    baseline: Path | None,
    updating: bool,
) -> tuple[int, bool]:
    gate = open_gate_for_fuzzing(baseline, options, updating) if baseline else None
    if updating or (gate and gate.baseline.findings):
        options = options._replace(fail_fast=False)  # only shrinking tells what is known
    plan = plan_options.take_plan(dict(given), 20_000 if options.stream else 2000)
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
        status = gating.conclude(report, outputs, gate, updating)
    return status, report["interrupted"]
