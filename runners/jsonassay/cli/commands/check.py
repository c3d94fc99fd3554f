import dataclasses
import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from jsonassay.cli.output_files import check_destinations
from jsonassay.reference import documents
from jsonassay.reference.client import Reference
from jsonassay.reference.documents import NOT_CHECKED, Check, Point
from jsonassay.reports.terminal import echo
from jsonassay.support import files, progress
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text

_SCHEMA = 1
_STANDARD_OUTPUT = "/dev/stdout"
_REPORT_START = b'{\n "schema": %d,\n "kind": "check",' % _SCHEMA
_WORDS = {
    "valid": "valid",
    "canonical": "valid and canonical",
    "not-canonical": "valid, but not canonical",
    "outside-profile": "valid, but outside the profile",
    "invalid": "invalid",
    NOT_CHECKED: "not checked",
}


@click.command(short_help="Say whether documents are valid and canonical.")
@click.argument("words", nargs=-1, metavar="FORMAT FILE...")
@click.option("--profile", default="", metavar="NAME", help="A variant of the format; see `list`.")
@click.option(
    "--dictionary", multiple=True, metavar="FILE", help="A JSON-C dictionary. Repeatable."
)
@click.option("--explain", is_flag=True, help="Show an annotated dump of each document.")
@click.option("--strict", is_flag=True, help="Fail where readers may differ, too.")
@click.option(
    "--json",
    "report",
    is_flag=False,
    flag_value=_STANDARD_OUTPUT,
    metavar="[FILE]",
    help="Write the answers as JSON, to a new file or else to standard output.",
)
def check(
    words: tuple[str, ...],
    profile: str,
    dictionary: tuple[str, ...],
    explain: bool,
    strict: bool,
    report: str | None,
) -> int:
    """Say whether each FILE is valid in FORMAT, and canonical. If not, say where and why.

    A folder stands for the documents under it, and - for standard input.

    \b
    Examples:
      jsonassay check json --strict data/
      jsonassay check canonical-json signed.json

    The exit status is 0 if every file is good, 1 if one is not, and 2 if one was not checked. In a
    format with one right text, a document that is valid but not canonical is not good.
    """
    with Reference() as reference:
        if report in reference.formats() and not (words and words[0] in reference.formats()):
            words, report = (report, *words), _STANDARD_OUTPUT
        elif report and words and (len(words) == 1 or _is_document(report)):
            words, report = (words[0], report, *words[1:]), _STANDARD_OUTPUT
        if len(words) < 2:
            raise click.UsageError("Name a format and a file, as in: jsonassay check json a.json")
        format_ = reference.format(words[0])
        if report:
            check_destinations({"json": Path(report)})
        suffixes = (f".{format_.name}", ".json", *[".bin"] * format_.binary)
        answers = []
        for name in list(_documents(words[1:], suffixes, report)):
            try:
                data = files.read_bytes(Path("/dev/stdin" if name == "-" else name))
            except NoVerdict as error:
                answer, dump = Check(NOT_CHECKED, defect=Point(str(error))), ""
            else:
                answer, dump = documents.check(
                    reference, format_.name, data, profile, dictionary, strict, explain
                )
            echo(dump + "\n".join(_lines("standard input" if name == "-" else name, answer)))
            answers.append((name, answer))
    if report:
        heading = {"schema": _SCHEMA, "kind": "check", "format": format_.name}
        entries = [{"path": name, **dataclasses.asdict(answer)} for name, answer in answers]
        content = heading | {"profile": profile, "strict": strict, "files": entries}
        files.write_atomically(Path(report), json.dumps(content, indent=1) + "\n")
    return max(2 if answer.status == NOT_CHECKED else int(not answer) for _, answer in answers)


def _is_document(name: str) -> bool:
    """The word after --json is never overwritten, unless an earlier `check` wrote it."""
    path = Path(name)
    if not path.is_file() or files.is_added_to(path):
        return name == "-" or path.is_dir()
    with open(path, "rb") as file:
        return file.read(len(_REPORT_START)) != _REPORT_START


def _documents(names: Sequence[str], suffixes: Sequence[str], report: str | None) -> Iterator[str]:
    for name in names:
        if not os.path.isdir(name):
            yield name
            continue
        passed_over: dict[Path, str] = {}
        paths = list(files.walk(Path(name), passed_over.__setitem__))
        found = [path for path in paths if path.suffix.lower() in suffixes]
        endings = " or ".join(dict.fromkeys(suffixes))
        if not found:
            raise NoVerdict(f"No file under {name} ends in {endings}. Name the files themselves.")
        if left_out := len(passed_over) + len(paths) - len(found):
            names_left = count(left_out, "name")
            progress.notice(f"Left out of {name}, as hidden or not {endings}: {names_left}.")
        yield from (str(p) for p in found if not report or p.resolve() != Path(report).resolve())


def _lines(name: str, answer: Check) -> Iterator[str]:
    verdict = _WORDS[answer.status]
    if answer.defect:
        verdict += f": {answer.defect.message}"
    elif not answer:
        verdict += ", but it fails --strict"
    yield show_text(f"{name}: {verdict}")
    for point in answer.open_points:
        yield show_text(f"{name}: readers may differ: {point.message}")
