from collections.abc import Sequence

import click

from jsonassay.corpus import sweeps, vector_files
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support.escaping import show_text


@click.command("list", short_help="List the formats, vectors, clauses or adapters.")
@click.argument(
    "words", nargs=-1, metavar="[formats | adapters | FORMAT | clauses [FORMAT] | sweeps FORMAT]"
)
def list_things(words: tuple[str, ...]) -> None:
    """List what jsonassay knows.

    \b
      jsonassay list                 the formats and their profiles
      jsonassay list json            a format's vectors: id, expectation, level, clause
      jsonassay list clauses json    its clauses
      jsonassay list sweeps json     the series that `run --thorough` adds
      jsonassay list adapters        the bundled adapters, and which can run here
    """
    match words:
        case () | ("formats",):
            _print_formats()
        case ("adapters",):
            from jsonassay.adapters import bundle

            bundle.print_adapters()
        case ("clauses",):
            for name in vector_files.format_names():
                click.echo(f"{name}:")
                _print_clauses(name, indent="  ")
        case ("clauses", name) | (name, "clauses"):
            _print_clauses(name)
        case ("sweeps", name) | (name, "sweeps"):
            _print_sweeps(name)
        case ("sweeps",):
            raise click.UsageError("Name the format too, as in: jsonassay list sweeps json")
        case ("vectors",):
            raise click.UsageError("Name the format too, as in: jsonassay list json")
        case (name,) | ("vectors", name) | (name, "vectors"):
            _print_vectors(name)
        case _:
            raise click.UsageError(
                "Choose one of: formats, adapters, FORMAT, clauses FORMAT, sweeps FORMAT."
            )


def _print_formats() -> None:
    with Reference() as reference:
        formats = reference.formats()
    rows = []
    for name, format_ in formats.items():
        rows.append((name, format_.title))
        rows += [(f"  --profile {key}", text) for key, text in format_.profiles.items()]
        rows += [(f"  --via {via}", "in place of typed JSON") for via in format_.vias]
    _print_table(rows)


def _print_vectors(name: str) -> None:
    columns = ("expect", "level", "clause")
    vectors = vector_files.load(name).vectors
    _print_table([(v.id, *(v.fields.get(column, "") for column in columns)) for v in vectors])


def _print_sweeps(name: str) -> None:
    with Reference() as reference:
        every = sweeps.load(reference, Setup(reference.format(name).name))
    _print_table([(f"{s.id}/N", f"{s.runs[0][0]} to {s.runs[-1][1]}", s.why) for s in every])


def _print_clauses(name: str, indent: str = "") -> None:
    clauses = vector_files.load_clauses(name).values()
    _print_table([(indent + c.id, c.level, f"{c.rule} ({c.section})") for c in clauses])


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    click.echo("\n".join(map(show_text, lines)))
