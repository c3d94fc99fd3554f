"""The bundled adapters: turning a name into a command, and listing what can run here."""

import os
import sys
from dataclasses import dataclass, field

from jsonassay.adapters import building, registry, system_packages
from jsonassay.adapters.registry import Entry
from jsonassay.adapters.toolchains import TOOLCHAINS
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict

_REFERENCE = "reference"


@dataclass(frozen=True)
class Description:
    name: str
    library: str
    version: str
    language: str
    formats: tuple[str, ...]
    ops: tuple[str, ...]
    # What it takes for --via, besides typed JSON.
    vias: tuple[str, ...]
    # The profile that the library follows, unless the user names another.
    profile: str | None


@dataclass(frozen=True)
class Adapter(Description):
    # For the file protocol. Append --stream for the other.
    command: list[str]
    env: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Listing(Description):
    # What must be installed first.
    missing: tuple[str, ...]
    built: bool

    @property
    def runnable(self) -> bool:
        return not self.missing


def resolve(name: str, format_name: str) -> Adapter:
    """The adapter of that name, which is built first if this is its first use."""
    entry = registry.find(name)
    if format_name not in entry.formats:
        others = [other.name for other in registry.entries() if format_name in other.formats]
        step = f"Adapters for it: {', '.join(others)}." if others else "See `jsonassay list`."
        raise NoVerdict(
            f"The {entry.name} adapter is for {', '.join(entry.formats)}, not {format_name}. {step}"
        )
    environment = {"JSONASSAY_MODE": entry.mode}
    return Adapter(command=_command(entry), env=environment, **vars(_describe(entry)))


def catalogue() -> list[Listing]:
    """Every adapter, and whether it can run here. Builds nothing."""
    return [_listing(entry) for entry in registry.entries()]


def print_adapters() -> None:
    rows = [("NAME", "LIBRARY", "LANGUAGE", "FORMATS", "OPERATIONS", "HERE")]
    rows += [_row(listing) for listing in catalogue()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    print("\nScore one with: jsonassay run FORMAT --adapter NAME")


def _command(entry: Entry) -> list[str]:
    if entry.name == _REFERENCE:
        return [str(paths.reference_executable()), "adapter"]
    if absent := building.missing(entry):
        raise NoVerdict(
            f"The {entry.name} adapter needs {' and '.join(absent)}. Install what is missing, "
            "or choose another from `jsonassay list adapters`."
        )
    return TOOLCHAINS[entry.language].command(building.ensure_built(entry))


def _describe(entry: Entry) -> Description:
    return Description(
        name=entry.name,
        library=f"{entry.library} ({entry.mode})" if entry.mode else entry.library,
        version=_version(entry),
        language=TOOLCHAINS[entry.language].label,
        formats=entry.formats,
        ops=entry.ops,
        vias=entry.vias,
        profile=entry.profile,
    )


def _version(entry: Entry) -> str:
    """The pinned version, or else the one on this machine; empty if there is none."""
    if entry.version:
        return entry.version
    if entry.system:
        return system_packages.library_version(entry.system, entry.version_command)
    if entry.version_command:
        return system_packages.version_from_command(entry.version_command)
    if entry.name == _REFERENCE:
        from jsonassay.support.version import __version__

        return __version__
    return sys.version.split()[0]  # What is left is Python's own json.


def _listing(entry: Entry) -> Listing:
    if entry.name == _REFERENCE:
        absent = [] if _has_reference() else ["a build (run scripts/jsonassay)"]
        built = not absent
    else:
        absent = building.missing(entry)
        built = not absent and os.path.isdir(building.build_dir(entry))
    return Listing(missing=tuple(absent), built=built, **vars(_describe(entry)))


def _has_reference() -> bool:
    try:
        paths.reference_executable()
    except NoVerdict:
        return False
    return True


def _row(listing: Listing) -> tuple[str, str, str, str, str, str]:
    formats = "all" if listing.name == _REFERENCE else ", ".join(listing.formats)
    if listing.missing:
        status = f"needs {' and '.join(listing.missing)}"
    else:
        status = "ready" if listing.built else "builds on first use"
    return (
        listing.name,
        f"{listing.library} {listing.version}",
        listing.language,
        f"{formats} ({listing.profile})" if listing.profile else formats,
        "all" if "encode" in listing.ops else ", ".join(listing.ops),
        status,
    )
