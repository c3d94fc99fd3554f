"""`run` without a command: the implementations of a settings file."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from jsonassay import corpus, settings
from jsonassay.commands import _baseline, _shared
from jsonassay.commands._outputs import Outputs
from jsonassay.errors import NoVerdict
from jsonassay.escaping import show_lines, show_text
from jsonassay.options import Options
from jsonassay.reports.terminal import echo
from jsonassay.settings import Entry

RunOne = Callable[[Options, Outputs, Path | None, bool], tuple[int, bool]]

_OUTCOMES = {0: ("ok", "green"), 1: ("failed", "red"), 2: ("no verdict", "yellow")}


def choose(
    config: Path | None, subject: str | None, given: dict[str, Any], paths: dict[str, Path]
) -> list[Entry]:
    """The entries that the subject names, with what the command line overrides."""
    if not config and not os.path.lexists(settings.DEFAULT_PATH):
        raise click.UsageError(
            "Name the format, and the program to test after -- or with --adapter. "
            f"Or list them in {settings.DEFAULT_PATH}, which this folder does not have."
        )
    path = config or settings.DEFAULT_PATH
    entries = settings.load(path)
    chosen = [entry for entry in entries if subject in (None, entry.name)]
    chosen = chosen or [e for e in entries if subject in (e.options.format, e.label())]
    if not chosen:
        names = ", ".join(dict.fromkeys(entry.name for entry in entries))
        step = ", or name a program after --" if subject in corpus.format_names() else ""
        raise NoVerdict(f"{path} has nothing for {subject!r}. Choose one of: {names}{step}.")
    source_of = click.get_current_context().get_parameter_source
    typed = {k: v for k, v in given.items() if source_of(k) is ParameterSource.COMMANDLINE}
    chosen = [_override(entry, dict(typed), paths) for entry in chosen]
    settings.refuse_shared_paths(chosen)
    return chosen


def run_each(entries: list[Entry], updating: bool, run_one: RunOne) -> int:
    """One that cannot run does not keep the others from running. Returns the worst status."""
    if updating and not any("baseline" in entry.paths for entry in entries):
        raise NoVerdict(
            f'{entries[0].where}: --update-baseline needs a file. Add baseline = "FILE" here.'
        )
    for entry in entries:
        _baseline.check_paths(_outputs_of(entry), entry.paths.get("baseline"), updating=False)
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


def _override(entry: Entry, typed: dict[str, Any], paths: dict[str, Path]) -> Entry:
    if "limits" in typed:
        typed["limits"] = {**entry.options.limits, **typed["limits"]}
    filled = {
        kind: Path(settings.fill_in(str(path), entry.name, entry.options.format))
        for kind, path in paths.items()
    }
    options = _shared.override(entry.options, typed)
    return entry._replace(options=options, paths=entry.paths | filled)


def _outputs_of(entry: Entry) -> Outputs:
    return Outputs({kind: path for kind, path in entry.paths.items() if kind != "baseline"})
