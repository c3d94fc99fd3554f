import json
from pathlib import Path
from typing import Any

import click

from jsonassay.cli import output_files, run_options
from jsonassay.matrix import entrants, model, scoring, table
from jsonassay.model.options import Use
from jsonassay.reports import terminal
from jsonassay.support.escaping import show_text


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
@run_options.options_for(Use.MATRIX)
@click.option(
    "--html",
    "page_path",
    type=run_options.REPORT_PATH,
    default="matrix.html",
    show_default=True,
    metavar="FILE",
    help="Where to write the page.",
)
@click.option(
    "--json", "json_path", type=run_options.REPORT_PATH, metavar="FILE", help="Write the data too."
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
    output_files.check_destinations(paths)
    if manifest:
        field = entrants.from_manifest(manifest, names, formats)
    else:
        field = entrants.bundled(names, formats, given["ops"] or ["roundtrip"])
    field = field._replace(
        entrants=[
            entrant._replace(options=run_options.override(entrant.options, given))
            for entrant in field.entrants
        ]
    )
    places = iter(range(1, len(field.entrants) + 1))

    def show_progress(row: model.Row) -> None:
        line = f"{row['name']} ({row['format']}): {row['verdict'].replace('-', ' ')}"
        click.echo(f"[{next(places)}/{len(field.entrants)}] {show_text(line)}", err=True)

    result = scoring.score_all(field, show_progress)
    try:
        output_files.write_each((path, _render(kind, result)) for kind, path in paths.items())
    finally:
        terminal.echo("\n".join(table.render(result)))
    terminal.echo(show_text(f"Wrote {' and '.join(map(str, paths.values()))}."))
    return model.exit_status(result)


def _render(kind: str, result: model.Matrix) -> str:
    if kind == "json":
        return json.dumps(result, indent=1) + "\n"
    from jsonassay.matrix import page

    return page.render(result)
