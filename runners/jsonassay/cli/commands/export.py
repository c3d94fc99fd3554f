import contextlib
import os
from pathlib import Path

import click

from jsonassay.cli.run_options import REPORT_PATH
from jsonassay.corpus import exporting
from jsonassay.corpus.exporting import LAYOUTS, STAMP
from jsonassay.model.setup import Setup
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text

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
    help="A manifest and files; y_, n_ and i_ names; or Canonical JSON's test folders.",
)
@click.option("--profile", metavar="NAME", default="", help="A variant of the format; see `list`.")
def export(format_name: str, out: Path, layout: str, profile: str) -> None:
    """Write the vectors of FORMAT as plain files, for a project's own tests.

    DIR/VERSION says which vectors they are. Exporting there again replaces those files, and
    leaves any others alone.

    \b
    Example:
      jsonassay export json --out tests/jsonassay --layout jsontestsuite
    """
    gathered = exporting.gather(Setup(format_name, profile))
    contents = dict(LAYOUTS[layout](gathered))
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
    click.echo(f"Wrote {count(len(contents) + 1, 'file')} to {show_text(str(out))}.")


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
