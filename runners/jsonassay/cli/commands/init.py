"""`jsonassay init`: write an adapter for the user to fill in."""

import contextlib
import os
import shlex
from pathlib import Path

import click

from jsonassay.support.errors import NoVerdict


@click.command()
@click.argument("language")
@click.option(
    "--format",
    "format_name",
    default="",
    metavar="FORMAT",
    help="Also write this format's typed JSON, for decode and encode, and a jsonassay.toml.",
)
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The folder to write to.  [default: jsonassay-adapter]",
)
def init(language: str, format_name: str, out: Path | None) -> None:
    """Write a stream adapter for you to fill in.

    LANGUAGE is c, cpp, python, javascript, go, rust, java, ruby, perl, php or lua. No file is
    ever overwritten.
    """
    from jsonassay.adapters import starters

    starter = starters.find(language)
    folder = out or Path("jsonassay-adapter")
    files = starters.files(starter, format_name, _kinds_of(format_name) if format_name else [])
    _write_new(folder, files)
    click.echo(f"Wrote {', '.join(files)} in {click.format_filename(folder)}.")
    if starter.echoes:
        click.echo("As written it only echoes its input, which does not conform.")
    elif format_name not in ("", "json"):
        click.echo(f"As written it calls a plain JSON library, which is not {format_name}.")
    click.echo(f"Call your library in {starter.file_to_edit}, then:\n")
    click.echo(f"  cd {shlex.quote(click.format_filename(folder))}")
    if starter.build:
        click.echo(f"  {starter.build}")
    target = "" if format_name else f" json --stream -- {starter.run} --stream"
    click.echo(f"  jsonassay run{target}")


def _kinds_of(format_name: str) -> list[str]:
    from jsonassay.reference.client import Reference

    with Reference() as reference:
        return reference.format(format_name).kinds


def _write_new(folder: Path, files: dict[str, bytes]) -> None:
    """Writes all of the files or none."""
    if taken := [name for name in files if os.path.lexists(folder / name)]:
        raise NoVerdict(
            f"{folder} already has {', '.join(taken)}, so nothing was written. "
            "Choose another folder with --out."
        )
    written = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            with open(folder / name, "xb") as file:
                written.append(folder / name)
                file.write(content)
    except OSError as error:
        for path in written:
            with contextlib.suppress(OSError):
                path.unlink()
        raise NoVerdict(
            f"Cannot write in {folder}: {error.strerror}. Choose another folder with --out."
        ) from None
