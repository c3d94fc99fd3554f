"""The list of bundled adapters, and finding one by the name that a user typed."""

import functools
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict


@dataclass(frozen=True)
class SystemLibrary:
    """A C or C++ library that comes from the system's package manager."""

    header: str
    # Its names in Debian and on conda-forge.
    package: str = ""
    conda: str = ""
    subfolder: str = ""
    link: str = ""
    version_header: str = ""
    version_macros: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entry:
    name: str
    library: str
    language: str
    formats: tuple[str, ...]
    ops: tuple[str, ...] = ("roundtrip", "validate")
    vias: tuple[str, ...] = ()
    profile: str | None = None
    aliases: tuple[str, ...] = ()
    version: str = ""
    version_command: tuple[str, ...] = ()
    system: SystemLibrary | None = None
    # For an adapter that is not bundled: its folder, and the command that writes its lock file.
    sources: Path | None = None
    lock_command: tuple[str, ...] = ()
    # The Debian package of an interpreter's module, which is absent if `version_command` fails.
    module_package: str = ""
    # For a library's other mode: the adapter whose sources and fields it shares, and its name.
    mode_of: str = ""
    mode: str = ""
    cargo_features: tuple[str, ...] = ()

    @property
    def source(self) -> str:
        return self.mode_of or self.name


@functools.cache
def entries() -> tuple[Entry, ...]:
    path = paths.adapters_dir() / "adapters.toml"
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8"))["adapters"]
        return tuple(_entry(name, tables) for name in tables)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise NoVerdict(f"Cannot load {path}: {error}. Mend it, or reinstall jsonassay.") from None


def find(name: str) -> Entry:
    """Matches a name or an alias, whatever its case and with `_` for `-`."""
    known = {
        _fold(spelling): entry for entry in entries() for spelling in (entry.name, *entry.aliases)
    }
    wanted = _fold(name)
    if wanted in known:
        return known[wanted]
    near = dict.fromkeys(known[spelling].name for spelling in _near(wanted, known))
    hint = f" Did you mean {' or '.join(list(near)[:4])}?" if near else ""
    raise NoVerdict(f"No adapter is named {name!r}.{hint} `jsonassay list adapters` shows all.")


def _entry(name: str, tables: dict[str, Any]) -> Entry:
    shared = tables[tables[name].get("mode_of", name)]
    fields = _with_tuples({**shared, "aliases": (), **tables[name]})
    if "formats" not in fields:  # the reference, which has them all
        fields["formats"] = tuple(sorted(paths.format_names(), key=lambda each: each != "json"))
    if "system" in fields:
        fields["system"] = SystemLibrary(**_with_tuples(fields["system"]))
    return Entry(name=name, **fields)


def _with_tuples(table: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(item) if isinstance(item, list) else item for key, item in table.items()}


def _fold(name: str) -> str:
    return name.lower().replace("_", "-")


def _near(wanted: str, spellings: Iterable[str]) -> list[str]:
    import difflib

    containing = [spelling for spelling in spellings if wanted and wanted in spelling]
    return difflib.get_close_matches(wanted, spellings, cutoff=0.75) + containing
