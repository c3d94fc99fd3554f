import os
import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from jsonassay.adapters import registry
from jsonassay.adapters.resolving import resolved
from jsonassay.cli import output_files, plan_options, run_options
from jsonassay.fuzzing import difference_report, differences
from jsonassay.fuzzing.differences import Side
from jsonassay.fuzzing.generation import Plan
from jsonassay.model.options import Options, Use
from jsonassay.reports import terminal
from jsonassay.scoring.vector_run import load_vectors
from jsonassay.settings import settings_file
from jsonassay.support.errors import NoVerdict

_LONGEST_LABEL = 30
_FOR_COMMAND_LINES = ("stream", "stdin", "reject_codes", "trim_newline")
_RENDERERS = {"json": difference_report.to_json, "html": difference_report.to_html}


@click.command(short_help="Find the smallest inputs on which implementations disagree.")
@click.argument("format_name", metavar="FORMAT")
@click.argument("implementations", nargs=-1, required=True, metavar="IMPL IMPL...")
@plan_options.seed_option
@plan_options.cases_option("2,000, or 20,000 if all are streams; none with --vectors")
@plan_options.duration_option
@plan_options.shrink_time_option("1m")
# Each IMPL says for itself whether it is an adapter.
@run_options.options_for(Use.PROGRAM, also=["vectors"], without=["adapter"])
@click.option("--json", type=run_options.REPORT_PATH, metavar="FILE", help="Write the differences.")
@click.option("--html", type=run_options.REPORT_PATH, metavar="FILE", help="Write them as a page.")
def diff(
    format_name: str, implementations: tuple[str, ...], shrink_time: float, **given: Any
) -> int:
    """Find the smallest inputs on which implementations of FORMAT disagree.

    For each input it shows who answers what, and which answers the format allows. All may
    conform, and still read duplicate names, large numbers or lone surrogates differently. It
    tries the built-in vectors, and then generated cases.

    An IMPL is the name of a bundled adapter, a command line in quotes, or a manifest (FILE.toml,
    as for `matrix`). The protocol options apply to command lines; an adapter runs as a stream.

    \b
    Examples:
      jsonassay diff json node python-json go-json --html differences.html
      jsonassay diff json --stream go-json './parser --stream'
      jsonassay diff olpc-json ./signer ./verifier --vectors root.json
      jsonassay diff matrix-json services.toml

    The exit status is 0 if they agree, 1 if they differ, and 2 if there is no verdict.
    """
    paths = {kind: path for kind in _RENDERERS if (path := given.pop(kind))}
    output_files.check_destinations(paths)
    sources = given.pop("vectors") or ()
    vectors = load_vectors(format_name, sources)
    sides = _sides(format_name, implementations, given)
    generates = not sources or given["cases"] or given["duration"] is not None
    plan = Plan(0, range(0))
    if generates:
        streams = all(side.options.stream for side in sides)
        plan = plan_options.take_plan(given, 20_000 if streams else 2000)
    account = difference_report.Account(
        differences.compare(sides, vectors, plan, shrink_time),
        sides,
        vectors.clauses,
        frozenset(vector.id for vector in vectors.vectors if not vector.builtin),
        plan.seed if generates else None,
    )
    try:
        output_files.write_each((path, _RENDERERS[kind](account)) for kind, path in paths.items())
    finally:
        terminal.echo("\n".join(difference_report.render(account)))
    return {"agree": 0, "differ": 1}.get(account.verdict(), 2)


def _sides(format_name: str, words: Sequence[str], given: dict[str, Any]) -> list[Side]:
    shared = run_options.override(Options(format_name, ()), given)
    named: list[tuple[str, Options]] = []
    for word in words:
        if word.endswith(".toml") and (os.path.isfile(word) or " " not in word):
            named += _from_manifest(Path(word), format_name, given)
        else:
            named.append((word, _options_for(word, shared)))
    if len(named) < 2:
        raise NoVerdict(
            f"There is only {named[0][0]} to compare. Name another, such as the adapter reference."
        )
    ops = tuple(op for op in named[0][1].ops if all(op in options.ops for _, options in named))
    if not ops:
        raise NoVerdict("The implementations have no operation in common. Choose one with --op.")
    if len({options.via for _, options in named}) > 1 and {"decode", "encode"} & set(ops):
        raise NoVerdict("The implementations differ in --via. Give all the same one.")
    names = [name for name, _ in named]
    return [
        Side(name, _label(names, place), options._replace(ops=ops))
        for place, (name, options) in enumerate(named)
    ]


def _label(names: Sequence[str], place: int) -> str:
    if len(names) == 2:
        return ("first", "second")[place]
    name = names[place]
    return name if len(name) <= _LONGEST_LABEL and names.count(name) == 1 else f"#{place + 1}"


def _from_manifest(
    path: Path, format_name: str, given: dict[str, Any]
) -> list[tuple[str, Options]]:
    entries = [entry for entry in settings_file.load(path) if entry.options.format == format_name]
    if not entries:
        raise NoVerdict(f"{path} names no implementation of {format_name}. Check its formats.")
    # An entry says for itself how its program is spoken to.
    rest = {name: value for name, value in given.items() if name not in _FOR_COMMAND_LINES}
    return [(e.name, resolved(run_options.override(e.options, rest))) for e in entries]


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
