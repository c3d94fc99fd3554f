"""Who takes part in a matrix: the bundled adapters, or those that a manifest names."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from jsonassay.adapters import bundle, registry
from jsonassay.corpus import vector_files
from jsonassay.model.options import Options
from jsonassay.settings import settings_file
from jsonassay.support.errors import NoVerdict


class Entrant(NamedTuple):
    name: str
    options: Options  # an adapter is not yet resolved
    language: str = ""


class Field(NamedTuple):
    entrants: list[Entrant]
    unavailable: dict[str, list[str]]


def bundled(names: Sequence[str], formats: Sequence[str], ops: Sequence[str]) -> Field:
    """An adapter that was asked for by name takes part even if it cannot run, to say why."""
    _check_formats(formats)
    asked = {registry.find(name).name for name in names}
    field = Field([], {})
    for listing in bundle.catalogue():
        chosen = [name for name in listing.formats if not formats or name in formats]
        if not chosen or (asked and listing.name not in asked):
            continue
        if asked or (listing.runnable and set(ops) & set(listing.ops)):
            for name in chosen:
                options = Options(name, (), stream=True, adapter=listing.name)
                field.entrants.append(_described(Entrant(listing.name, options), listing))
        elif not listing.runnable:
            field.unavailable[listing.name] = list(listing.missing)
    if not field.entrants:
        raise NoVerdict(
            "No adapter is selected. `jsonassay list adapters` shows the formats and "
            "operations of each, and which can run here."
        )
    return field


def from_manifest(path: Path, names: Sequence[str], formats: Sequence[str]) -> Field:
    _check_formats(formats)
    entries = settings_file.load(path)
    known = dict.fromkeys(entry.name for entry in entries)
    for name in names:
        if name not in known and not any(name == entry.options.adapter for entry in entries):
            raise NoVerdict(f"{path} does not name {name!r}. Choose from: {', '.join(known)}.")
    entrants = [
        Entrant(entry.name, entry.options)
        for entry in entries
        if (not formats or entry.options.format in formats)
        and (not names or entry.name in names or entry.options.adapter in names)
    ]
    if not entrants:
        raise NoVerdict(f"Nothing in {path} is selected. Widen --format or --adapter.")
    if any(entrant.options.adapter for entrant in entrants):
        listings = {listing.name: listing for listing in bundle.catalogue()}
        entrants = [_described(e, listings.get(_registered_name(e))) for e in entrants]
    return Field(entrants, {})


def _registered_name(entrant: Entrant) -> str:
    try:
        return registry.find(entrant.options.adapter).name
    except NoVerdict:
        return ""  # a command, or a mistake that its own row will report


def _described(entrant: Entrant, listing: bundle.Listing | None) -> Entrant:
    """With the library's name, which a row needs even if the adapter does not build."""
    if not listing:
        return entrant
    options = entrant.options._replace(library=listing.library, library_version=listing.version)
    return Entrant(entrant.name, options, listing.language)


def _check_formats(formats: Sequence[str]) -> None:
    known = vector_files.format_names()
    for name in formats:
        if name not in known:
            raise NoVerdict(f"There is no format {name!r}. Choose from: {', '.join(known)}.")
