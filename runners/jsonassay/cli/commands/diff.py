import os
import shlex
import shutil
from pathlib import Path
from typing import Any

import click

from jsonassay.adapters import registry
from jsonassay.adapters.resolving import resolved
from jsonassay.cli import plan_options, run_options
from jsonassay.fuzzing import difference_report, differences
from jsonassay.model.options import Options, Use
from jsonassay.reports import terminal
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict


@click.command(short_help="Find the smallest inputs on which two implementations disagree.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("implementations", nargs=2, metavar="IMPL IMPL")
@plan_options.seed_option
@plan_options.cases_option("2,000, or 20,000 if both are streams")
@plan_options.duration_option
@plan_options.shrink_time_option("1m")
@run_options.options_for(Use.PROGRAM, without=["adapter"])  # each IMPL says that for itself
@click.option(
    "--json",
    "json_path",
    type=run_options.REPORT_PATH,
    metavar="FILE",
    help="Write the differences.",
)
def diff(
    format_name: str,
    implementations: tuple[str, str],
    json_path: Path | None,
    shrink_time: float,
    **given: Any,
) -> int:
    """Find the smallest inputs on which two implementations of FORMAT disagree.

    Both may conform: they can still read duplicate names, large numbers or lone surrogates
    differently. An IMPL is the name of a bundled adapter, or a command line in quotes. The
    protocol options apply to command lines; an adapter always runs as a stream.

    \b
    Examples:
      jsonassay diff json node python-json
      jsonassay diff json --stream go-json './parser --stream'

    The exit status is 0 if they agree, 1 if they differ, and 2 if there is no verdict.
    """
    if json_path:
        files.check_writable(json_path)
    shared = run_options.override(Options(format_name, ()), given)
    sides = [_options_for(text, shared) for text in implementations]
    ops = tuple(op for op in sides[0].ops if op in sides[1].ops)
    first, second = sides = [side._replace(ops=ops) for side in sides]
    plan = plan_options.take_plan(given, 20_000 if first.stream and second.stream else 2000)
    comparison = differences.compare(first, second, plan, shrink_time)
    try:
        if json_path:
            report = difference_report.to_json(comparison, sides, plan.seed)
            files.write_atomically(json_path, report)
    finally:
        lines = difference_report.render(comparison, implementations, plan.seed, len(ops))
        terminal.echo("\n".join(lines))
    return {"agree": 0, "differ": 1}.get(difference_report.verdict(comparison), 2)


def _options_for(text: str, shared: Options) -> Options:
    if any(text == entry.name for entry in registry.entries()):
        as_stream = shared._replace(stream=True, stdin=False, reject_codes=(), trim_newline=False)
        return resolved(as_stream._replace(adapter=text))
    try:
        words = [text] if os.path.isfile(text) else shlex.split(text)
    except ValueError as error:
        raise NoVerdict(f"Cannot read the command line {text}: {error}. Mend its quotes.") from None
    if not words:
        raise NoVerdict("An IMPL is empty. Give an adapter's name, or a command line in quotes.")
    if len(words) == 1 and "/" not in text and not shutil.which(text) and not os.path.exists(text):
        raise NoVerdict(
            f"{text} is neither a command nor a bundled adapter. See `jsonassay list adapters`."
        )
    return shared._replace(command=tuple(words))
