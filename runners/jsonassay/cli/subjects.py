"""What `run` and `fuzz` test: the program on the command line, or those of the settings."""

from collections.abc import Callable
from typing import Any

import click

from jsonassay.cli.gating import RunOne, check_paths
from jsonassay.cli.output_files import take_outputs
from jsonassay.cli.run_options import make_options
from jsonassay.model.options import Options


def run_subject(
    subject: str | None,
    command: tuple[str, ...],
    given: dict[str, Any],
    run_one: RunOne,
    adapt: Callable[[Options], Options] = lambda options: options,
) -> int:
    """Runs the program on the command line, or else those of the settings, after `adapt`."""
    outputs = take_outputs(given)
    config, baseline, updating = map(given.pop, ("config", "baseline", "update_baseline"))
    if not command and not given["adapter"]:
        from jsonassay.cli import configured

        paths = {**outputs.paths, **({"baseline": baseline} if baseline else {})}
        entries = configured.choose(config, subject, given, paths, adapt)
        return configured.run_each(entries, updating, run_one)
    if config:
        raise click.UsageError("Give either --config or a program to test, not both.")
    if not subject:
        raise click.UsageError("Name the format too, before the program: json, for example.")
    check_paths(outputs, baseline, updating)
    return run_one(make_options(subject, command, given), outputs, baseline, updating)[0]
