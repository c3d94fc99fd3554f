"""Reading a report back from a file, which may hold anything."""

import functools
from pathlib import Path
from typing import Any, NotRequired, cast, get_args, get_origin, get_type_hints, is_typeddict

from jsonassay.model.cases import OP_LETTERS, RESULTS, STATUS_LETTERS
from jsonassay.model.options import Options, Use, declared
from jsonassay.reports.model import SCHEMA, Report
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

_KINDS = {str: "text", int: "a whole number", float: "a number", bool: "true or false"}


class Damaged(NoVerdict):
    """The file was a report once, but a field is missing or of the wrong kind."""


def read_report(path: Path) -> Report:
    data = files.read_bytes(path)
    # Parsing a huge file that is something else could take all the memory.
    huge_stranger = len(data) > files.MAX_TEXT_SIZE and b'"verdict"' not in data.replace(b"\0", b"")
    content = None if huge_stranger else files.parse_json(data, path)
    if not isinstance(content, dict) or len({"schema", "verdict", "cases"} & set(content)) < 2:
        raise NoVerdict(f"{path} is not a jsonassay report. Write one with --json FILE.")
    if content.get("schema", SCHEMA) != SCHEMA:
        raise NoVerdict(
            f"{path} has schema {content['schema']!r}, and this jsonassay reads schema {SCHEMA}. "
            "Upgrade jsonassay."
        )
    report = cast(Report, content)
    if flaw := _misfit(content, Report) or _unknown_word(report):
        raise Damaged(f"{path} is damaged: {flaw.removeprefix('.')}. Write the report again.")
    return report


def options_of(report: Report) -> Options:
    """An option that the report's release did not have takes its default."""
    recorded: dict[str, Any] = {
        field: tuple(value) if isinstance(value, list) else value
        for field, value in report["options"].items()
        if field in declared(Use.RECORDED)
    }
    command = tuple(report["implementation"]["command"])
    return Options(report["format"], command, ops=tuple(report["ops"]), **recorded)


def _misfit(value: Any, shape: Any) -> str:
    """Where the value departs from its annotation in the model, and how; or else ""."""
    if shape is Any:
        return ""
    if shape in _KINDS:
        fits = type(value) is shape or (shape is float and type(value) is int and value < 1e308)
        return "" if fits else f" is not {_KINDS[shape]}"
    inner = get_args(shape)
    parts: list[tuple[object, Any, Any]]
    if get_origin(shape) in (list, tuple):
        fixed = get_origin(shape) is tuple
        if not isinstance(value, list) or (fixed and len(value) != len(inner)):
            return " is not the list that it should be"
        parts = [(n, item, inner[n if fixed else 0]) for n, item in enumerate(value)]
    elif not isinstance(value, dict):
        return " is not an object"
    elif is_typeddict(shape):
        if missing := shape.__required_keys__ - value.keys():
            return f".{min(missing)} is missing"
        fields = _fields(shape)
        parts = [(name, item, fields.get(name, Any)) for name, item in value.items()]
    else:
        parts = [(name, item, inner[1]) for name, item in value.items()]
    for name, item, wanted in parts:
        if flaw := _misfit(item, wanted):
            return (f"[{name}]" if isinstance(name, int) else f".{name}") + flaw
    return ""


@functools.cache
def _fields(shape: Any) -> dict[str, Any]:
    hints = get_type_hints(shape, include_extras=True)
    return {k: get_args(v)[0] if get_origin(v) is NotRequired else v for k, v in hints.items()}


def _unknown_word(report: Report) -> str:
    if not report["ops"] or not set(report["ops"]) <= set(OP_LETTERS):
        return "ops is not a list of operations"
    if set(report["summary"]) != set(RESULTS):
        return f"summary does not count exactly {', '.join(RESULTS)}"
    for number, case in enumerate(report["cases"]):
        if case["op"] not in OP_LETTERS or case["result"] not in RESULTS:
            return f"cases[{number}] has an unknown op or result"
        if "outcome" in case and case["outcome"]["status"] not in STATUS_LETTERS:
            return f"cases[{number}].outcome has an unknown status"
    return ""
