"""`run` and `fuzz` without a command: the implementations of a settings file."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from jsonassay.cli import gating, run_options
from jsonassay.cli.output_files import Outputs
from jsonassay.corpus import vector_files
from jsonassay.model.options import Options
from jsonassay.reports.terminal import echo
from jsonassay.settings import settings_file
from jsonassay.settings.settings_file import Entry
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import show_lines, show_text

_OUTCOMES = {0: ("ok", "green"), 1: ("failed", "red"), 2: ("no verdict", "yellow")}


def choose(
    config: Path | None,
    subject: str | None,
    given: dict[str, Any],
    paths: dict[str, Path],
    adapt: Callable[[Options], Options],
) -> list[Entry]:
    """The entries that the subject names, with what the command line overrides."""
    if not config and not os.path.lexists(settings_file.DEFAULT_PATH):
        raise click.UsageError(
            "Name the format, and the program to test after -- or with --adapter. "
            f"Or list them in {settings_file.DEFAULT_PATH}, which this folder does not have."
        )
    path = config or settings_file.DEFAULT_PATH
    entries = settings_file.load(path)
    chosen = [entry for entry in entries if subject in (None, entry.name)]
    chosen = chosen or [e for e in entries if subject in (e.options.format, e.label())]
    if not chosen:
        names = ", ".join(dict.fromkeys(entry.name for entry in entries))
        step = ", or name a program after --" if subject in vector_files.format_names() else ""
        raise NoVerdict(f"{path} has nothing for {subject!r}. Choose one of: {names}{step}.")
    chosen = [_override(e._replace(options=adapt(e.options)), given, paths) for e in chosen]
    settings_file.refuse_shared_paths(chosen)
    return chosen


def run_each(entries: list[Entry], updating: bool, run_one: gating.RunOne) -> int:
    """One that cannot run does not keep the others from running. Returns the worst status."""
    if updating and not any("baseline" in entry.paths for entry in entries):
        raise NoVerdict(
            f'{entries[0].where}: --update-baseline needs a file. Add baseline = "FILE" here.'
        )
    for entry in entries:
        gating.check_paths(_outputs_of(entry), entry.paths.get("baseline"), updating=False)
    statuses = [2] * len(entries)
    for place, entry in enumerate(entries):
        if len(entries) > 1:
            echo(click.style(f"== {show_text(entry.label())}", bold=True))
        baseline = entry.paths.get("baseline")
        try:
            options = entry.resolve()
            statuses[place], interrupted = run_one(options, _outputs_of(entry), baseline, updating)
        except NoVerdict as error:
            message = f"{entry.label()} ({entry.where}): {error}"
            click.echo("jsonassay: " + "\n".join(show_lines(message)), err=True)
            interrupted = False
        if len(entries) > 1:
            echo("")
        if interrupted:
            break
    if len(entries) > 1:
        for entry, status in zip(entries, statuses, strict=True):
            word, colour = _OUTCOMES[status]
            echo(f"{click.style(f'{word:<10}', fg=colour, bold=True)}  {show_text(entry.label())}")
    return max(statuses)


def _override(entry: Entry, given: dict[str, Any], paths: dict[str, Path]) -> Entry:
    filled = {
        kind: Path(settings_file.fill_in(str(path), entry.name, entry.options.format))
        for kind, path in paths.items()
    }
    options = run_options.override(entry.options, given)
    return entry._replace(options=options, paths=entry.paths | filled)


def _outputs_of(entry: Entry) -> Outputs:
    return Outputs({kind: path for kind, path in entry.paths.items() if kind != "baseline"})
