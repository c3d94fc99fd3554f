import contextlib
import os
from pathlib import Path

import click

from jsonassay.cli.run_options import REPORT_PATH
from jsonassay.corpus import exporting, samples, vector_sources
from jsonassay.corpus.exporting import LAYOUTS, STAMP
from jsonassay.model.option_kinds import size_in_bytes
from jsonassay.model.setup import Setup
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text
from jsonassay.support.globs import matcher

# Without it, Git on Windows would change the line ends that some vectors test.
_GIT_ATTRIBUTES = {".gitattributes": b"* -text\n"}


@click.command(short_help="Write the vectors as plain files.")
@click.argument("format_name", metavar="FORMAT")
@click.option("--out", required=True, type=REPORT_PATH, metavar="DIR", help="The folder to fill.")
@click.option(
    "--layout",
    type=click.Choice(list(LAYOUTS)),
    default="files",
    show_default=True,
    help="A manifest and files; y_, n_ and i_ names; Canonical JSON's test folders; or a kit of "
    "350 KB to commit.",
)
@click.option("--profile", metavar="NAME", default="", help="A variant of the format; see `list`.")
@click.option("--only", multiple=True, metavar="GLOB", help="Only these ids. Repeatable.")
@click.option("--skip", multiple=True, metavar="GLOB", help="Not these ids. Repeatable.")
@click.option(
    "--max-size", type=size_in_bytes, metavar="SIZE", help="Leave out longer inputs, as in 4K."
)
@click.option(
    "--vectors",
    "sources",
    multiple=True,
    metavar="builtin|DIR",
    help="These vectors or documents, in place of the built-in ones. Repeatable.",
)
def export(
    format_name: str,
    out: Path,
    layout: str,
    profile: str,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    max_size: int | None,
    sources: tuple[str, ...],
) -> None:
    """Write the vectors of FORMAT as plain files, for a project's own tests.

    DIR/VERSION says which vectors they are. Exporting there again replaces those files, and
    leaves any others alone.

    \b
    Examples:
      jsonassay export json --layout kit --out tests/jsonassay
      jsonassay export json --vectors found --layout jsontestsuite --out tests/found
    """
    vectors = vector_sources.load(format_name, sources)
    wanted, unwanted = matcher(only or ["*"]), matcher(skip)
    chosen = [vector for vector in vectors.vectors if wanted(vector.id) and not unwanted(vector.id)]
    gathered = samples.gather(
        Setup(format_name, profile), vectors._replace(vectors=chosen), max_size
    )
    if not gathered.samples:
        raise NoVerdict(
            f"No vector is left to export. `jsonassay list {format_name}` shows the ids."
        )
    contents: dict[str, bytes] = {}
    for name, data in LAYOUTS[layout](gathered):
        if contents.setdefault(name, data) != data:
            raise NoVerdict(f"Two vectors would both be written to {name}. Rename one of them.")
    if out.exists() and not out.is_dir():
        raise NoVerdict(f"{out} is not a folder. Choose another with --out.")
    ours = _exported_before(out)
    contents |= {
        k: v for k, v in _GIT_ATTRIBUTES.items() if k in ours or not os.path.lexists(out / k)
    }
    for name in (STAMP, *contents):
        if name not in ours and os.path.lexists(out / name):
            raise NoVerdict(
                f"{out / name} is not from an export. Move it, or choose another --out."
            )
    out.mkdir(parents=True, exist_ok=True)
    # Until the end the stamp lists the old files and the new, so a broken export can be repeated.
    both = sorted((ours - {STAMP}) | set(contents))
    files.write_atomically(out / STAMP, exporting.stamp(gathered, "unfinished", both))
    for name in both:
        _remove(out, name)
    for name, data in contents.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_bytes(data)
    files.write_atomically(out / STAMP, exporting.stamp(gathered, layout, sorted(contents)))
    size = f"{sum(map(len, contents.values())) / 1000:,.0f} KB"
    click.echo(f"Wrote {count(len(contents) + 1, 'file')}, {size}, to {show_text(str(out))}.")


def _exported_before(folder: Path) -> set[str]:
    text = files.read_text(folder / STAMP) if (folder / STAMP).is_file() else ""
    if not text.startswith(exporting.STAMP_START):
        return set()
    names = (line.removeprefix("file ") for line in text.split("\n") if line.startswith("file "))
    root = folder.resolve()
    return {STAMP, *(name for name in names if (root / name).parent.resolve().is_relative_to(root))}


def _remove(folder: Path, name: str) -> None:
    (folder / name).unlink(missing_ok=True)
    with contextlib.suppress(OSError):  # at the first folder that is not empty
        for parent in Path(name).parents[:-1]:
            (folder / parent).rmdir()
