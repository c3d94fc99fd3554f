"""jsonassay.toml and matrix manifests, which are one format (docs/ci.md)."""

import difflib
import os
import re
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from jsonassay.adapters.resolving import resolved
from jsonassay.corpus import vector_files
from jsonassay.model.options import Options
from jsonassay.settings.setting_values import ALIASES, PATH_KEYS, READERS
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

DEFAULT_PATH = Path("jsonassay.toml")
SCHEMA = 1
_TABLE = "implementations"


class Entry(NamedTuple):
    """One implementation in one format."""

    name: str
    options: Options  # if it names an adapter, the command is empty until `resolve`
    paths: dict[str, Path]  # "baseline", and reports by their option's name
    where: str  # FILE:LINE

    def label(self) -> str:
        return f"{self.name}:{self.options.format}"

    def resolve(self) -> Options:
        """The options to run with. Builds the adapter, and raises NoVerdict if that fails."""
        return resolved(self.options)


def load(path: Path) -> list[Entry]:
    """Every entry, in the file's order. It builds and starts nothing."""
    source = _Source(path)
    shared = source.parse()
    schema = shared.pop("schema", SCHEMA)
    if type(schema) is not int:
        raise source.mistake(f"write schema = {SCHEMA}, as a number with no quotes", "schema")
    if schema != SCHEMA:
        raise source.mistake(f"this jsonassay reads schema = {SCHEMA}. Upgrade it", "schema")
    tables = shared.pop(_TABLE, {})
    if not isinstance(tables, dict) or not all(isinstance(t, dict) for t in tables.values()):
        raise source.mistake(f"give each implementation a table, [{_TABLE}.NAME]", _TABLE)
    defaults = _read_table(source, shared, ())
    if not tables and not {"command", "adapter"} & set(defaults):
        raise source.mistake(
            f"it names no implementation. Add [{_TABLE}.NAME], with a format and a command"
        )
    entries = []
    for name, table in (tables or {"default": {}}).items():
        scope = (_TABLE, name)
        entries += _entries(source, scope, defaults | _read_table(source, table, scope))
    return entries


def fill_in(path: str, name: str, format_name: str) -> str:
    return path.replace("{name}", name).replace("{format}", format_name)


class _Source:
    """The file's text, and the lines that its keys stand on."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._text = files.read_text(path)
        self._lines: dict[tuple[str, ...], int] = {}
        table: tuple[str, ...] = ()
        for number, line in enumerate(self._text.split("\n"), 1):
            if header := re.match(r"\s*\[\[?([^\[\]]+)\]\]?\s*(#.*)?$", line):
                keys = table = _dotted(header[1])
            elif "=" in line and not line.lstrip().startswith("#"):
                keys = table + _dotted(line.partition("=")[0])
            else:
                continue
            for length in range(1, len(keys) + 1):
                self._lines.setdefault(keys[:length], number)

    def parse(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self._text)
        except tomllib.TOMLDecodeError as error:
            what, _, place = str(error).partition(" (at ")
            found = re.match(r"line (\d+)", place)
            lines = self._text.rstrip("\n").split("\n")
            number = min(int(found[1]), len(lines)) if found else len(lines)
            step = "Mend that line"
            if re.search("[\u2018\u2019\u201c\u201d\u00a0]", lines[number - 1]):
                step = "Retype its curly quotes or no-break spaces as plain ones"
            elif "\\" in lines[number - 1]:
                step = "Write paths with /, or put them in 'single quotes'"
            raise NoVerdict(f"{self.path}:{number}: not valid TOML ({what}). {step}.") from None
        except (RecursionError, ValueError):
            raise NoVerdict(f"{self.path} nests too deeply or holds a huge number.") from None

    def where(self, *keys: str) -> str:
        """The line of the key, or else of the nearest table that holds it."""
        while keys and keys not in self._lines:
            keys = keys[:-1]
        return f"{self.path}:{self._lines.get(keys, 1)}"

    def mistake(self, message: str, *keys: str) -> NoVerdict:
        return NoVerdict(f"{self.where(*keys)}: {message}{'' if message.endswith('?') else '.'}")

    def beside(self, name: str) -> str:
        """A path from the file, as seen from the current folder."""
        return name if self.path.parent == Path() else os.path.join(self.path.parent, name)


def _dotted(text: str) -> tuple[str, ...]:
    return tuple(key.strip("\"'") for key in re.findall(r""""[^"]*"|'[^']*'|[^.\s]+""", text))


def _read_table(source: _Source, table: dict[str, Any], scope: tuple[str, ...]) -> dict[str, Any]:
    values = {}
    for written, value in table.items():
        key = written.replace("_", "-")
        key = ALIASES.get(key, key)
        if key not in READERS:
            known = [*READERS, *(() if scope else (_TABLE, "schema"))]
            close = difflib.get_close_matches(key.lower(), known, n=1)
            step = f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(known)}"
            raise source.mistake(f"there is no setting {written!r}. {step}", *scope, written)
        if key in values:
            raise source.mistake(f"{key} is set twice. Keep one", *scope, written)
        try:
            values[key] = READERS[key](value)
        except ValueError as error:
            raise source.mistake(f"{written} {error}", *scope, written) from None
    return values


def _entries(source: _Source, scope: tuple[str, str], values: dict[str, Any]) -> list[Entry]:
    name = scope[1]
    if ("command" in values) == ("adapter" in values):
        raise source.mistake(f"{name} needs either a command or an adapter", *scope)
    if not values.get("formats"):
        known = ", ".join(vector_files.format_names())
        raise source.mistake(f"{name} needs a format, one of: {known}", *scope)
    fields = {key.replace("-", "_"): value for key, value in values.items()}
    fields["command"] = _locate(source, values.get("command", ()))
    fields["vectors"] = tuple(
        folder if folder == "builtin" else source.beside(folder)
        for folder in values.get("vectors", ())
    )
    fields["artifacts"] = tuple(map(source.beside, values.get("artifacts", ())))
    chosen = {field: fields[field] for field in Options._fields if field in fields}
    entries = []
    for format_name in values["formats"]:
        options = Options(format_name, **chosen)
        if conflict := options.conflict():
            raise source.mistake(f"{name}: {conflict.removesuffix('.')}", *scope)
        paths = {
            key: Path(source.beside(fill_in(values[key], name, format_name)))
            for key in PATH_KEYS
            if key in values
        }
        entries.append(Entry(name, options, paths, source.where(*scope)))
    return entries


def _locate(source: _Source, command: tuple[str, ...]) -> tuple[str, ...]:
    """The command, with each word that names a file beside the settings made to find it."""

    def names_a_file(place: int, word: str) -> bool:
        if "/" in word:
            return os.path.exists(source.beside(word))
        return place > 0 and os.path.isfile(source.beside(word))

    return tuple(source.beside(w) if names_a_file(p, w) else w for p, w in enumerate(command))


def refuse_shared_paths(entries: list[Entry]) -> None:
    seen = set()
    for entry in entries:
        for key, path in entry.paths.items():
            if path in seen and not files.is_added_to(path):
                raise NoVerdict(
                    f"{entry.where}: {path} is named for more than one run or purpose. Put "
                    f"{{name}} and {{format}} in the path for {key}, or run one implementation."
                )
            seen.add(path)
