import json
import math
from pathlib import Path
from typing import Any

import click

from jsonassay.cases import OP_LETTERS
from jsonassay.commands import _outputs, _shared
from jsonassay.escaping import show_text
from jsonassay.matrix import entrants, model, scoring, table
from jsonassay.options import ops_named
from jsonassay.reports import terminal


def _seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError("give a number of seconds above 0.")
    return float(text)


@click.command(short_help="Score many implementations, and write one page.")
@click.argument("manifest", required=False, type=click.Path(path_type=Path, readable=False))
@click.option("--format", "formats", multiple=True, metavar="FORMAT", help="Only this. Repeatable.")
@click.option(
    "--adapter",
    "names",
    multiple=True,
    metavar="NAME",
    help="Only this adapter, or this entry of the manifest. Repeatable.",
)
@click.option(
    "--op",
    type=click.Choice([*OP_LETTERS, "all"]),
    help="The operation to test. all takes what each adapter has.  [default: roundtrip]",
)
@click.option("--only", multiple=True, metavar="GLOB", help="Run only these ids. Repeatable.")
@click.option("--skip", multiple=True, metavar="GLOB", help="Skip these ids. Repeatable.")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option(
    "--timeout",
    type=_seconds,
    metavar="SECONDS",
    help="The time allowed for each case.  [default: 10]",
)
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help="Processes at a time.")
@click.option(
    "--html",
    "page_path",
    type=_shared.REPORT_PATH,
    default="matrix.html",
    show_default=True,
    metavar="FILE",
    help="Where to write the page.",
)
@click.option(
    "--json", "json_path", type=_shared.REPORT_PATH, metavar="FILE", help="Write the data too."
)
def matrix(
    manifest: Path | None,
    formats: tuple[str, ...],
    names: tuple[str, ...],
    page_path: Path,
    json_path: Path | None,
    **given: Any,
) -> int:
    """Score many implementations, and show them side by side on one page.

    MANIFEST names them, in the format of jsonassay.toml. Without it, every bundled adapter that
    can run here is scored in each of its formats, and is built first if it has to be.

    \b
    Examples:
      jsonassay matrix --format json
      jsonassay matrix --adapter cjson --adapter json-c --html c.html
      jsonassay matrix candidates.toml --json matrix.json

    The exit status is 0 if all conform, 1 if any fails or cannot be scored, and 2 if none
    could be scored.
    """
    paths = {"html": page_path} | ({"json": json_path} if json_path else {})
    _outputs.check_destinations(paths)
    if manifest:
        field = entrants.from_manifest(manifest, names, formats)
    else:
        field = entrants.bundled(names, formats, ops_named(given["op"] or "roundtrip"))
    chosen = {name: value for name, value in given.items() if value}
    field = field._replace(
        entrants=[
            entrant._replace(options=_shared.override(entrant.options, dict(chosen)))
            for entrant in field.entrants
        ]
    )
    places = iter(range(1, len(field.entrants) + 1))

    def show_progress(row: model.Row) -> None:
        line = f"{row['name']} ({row['format']}): {row['verdict'].replace('-', ' ')}"
        click.echo(f"[{next(places)}/{len(field.entrants)}] {show_text(line)}", err=True)

    result = scoring.score_all(field, show_progress)
    try:
        _outputs.write_each((path, _render(kind, result)) for kind, path in paths.items())
    finally:
        terminal.echo("\n".join(table.render(result)))
    terminal.echo(show_text(f"Wrote {' and '.join(map(str, paths.values()))}."))
    return model.exit_status(result)


def _render(kind: str, result: model.Matrix) -> str:
    if kind == "json":
        return json.dumps(result, indent=1) + "\n"
    from jsonassay.matrix import page

    return page.render(result)
