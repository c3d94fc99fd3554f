"""`jsonassay init`: write an adapter for the user to fill in."""

import contextlib
import os
import shlex
from dataclasses import dataclass
from pathlib import Path

import click

from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict


@dataclass(frozen=True)
class _Starter:
    aliases: tuple[str, ...]
    file_to_edit: str
    build: str
    run: str


_STARTERS = {
    "c": _Starter((), "adapter.c", "cc -O2 -o adapter adapter.c", "./adapter"),
    "cpp": _Starter(
        ("c++", "cxx"), "adapter.cpp", "c++ -std=c++17 -O2 -o adapter adapter.cpp", "./adapter"
    ),
    "python": _Starter(("py", "python3"), "adapter.py", "", "python3 adapter.py"),
    "javascript": _Starter(("js", "node", "nodejs"), "adapter.mjs", "", "node adapter.mjs"),
    "go": _Starter(("golang",), "adapter.go", "go build -o adapter .", "./adapter"),
    "rust": _Starter(("rs",), "adapter.rs", "cargo build --release", "target/release/adapter"),
    "java": _Starter((), "Adapter.java", "javac *.java", "java -cp . Adapter"),
}
_WITHOUT_A_JSON_LIBRARY = ("c", "cpp", "rust", "java")


@click.command()
@click.argument("language")
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="The folder to write to.  [default: jsonassay-adapter]",
)
def init(language: str, out: Path | None) -> None:
    """Write a stream adapter for you to fill in.

    LANGUAGE is c, cpp, python, javascript, go, rust or java. No file is ever overwritten.
    """
    from jsonassay.adapters.building import source_files
    from jsonassay.adapters.toolchains import TOOLCHAINS

    name = _language_named(language)
    folder = out or Path("jsonassay-adapter")
    files = source_files(paths.adapters_dir() / "templates" / name, TOOLCHAINS[name].helper_dir())
    _write_new(folder, files)
    starter = _STARTERS[name]
    click.echo(f"Wrote {', '.join(files)} in {click.format_filename(folder)}.")
    if name in _WITHOUT_A_JSON_LIBRARY:
        click.echo("As written it only echoes its input, which does not conform.")
    click.echo(f"Call your library in {starter.file_to_edit}, then:\n")
    click.echo(f"  cd {shlex.quote(click.format_filename(folder))}")
    if starter.build:
        click.echo(f"  {starter.build}")
    click.echo(f"  jsonassay run json --stream -- {starter.run} --stream")


def _language_named(spelling: str) -> str:
    for name, starter in _STARTERS.items():
        if spelling.lower() in (name, *starter.aliases):
            return name
    raise NoVerdict(
        f"There is no template for {spelling!r}. Choose one of {', '.join(_STARTERS)}, "
        "or see docs/adapters.md for the protocols, which any language can speak."
    )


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
