"""Bring a file up to date without losing what a contributor wrote in it."""

import json
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

from .layout import Listing, Row


class Unmergeable(Exception):
    """A file that cannot be rewritten without loss."""


@dataclass
class Update:
    path: Path
    content: bytes | None  # None removes the file
    needed: bool
    kept: list[str] = field(default_factory=list)  # ids that no builder makes
    replaced: list[str] = field(default_factory=list)  # what differs from the builder's version


def of_bytes(path: Path, content: bytes) -> Update:
    return Update(path, content, needed=not path.exists() or path.read_bytes() != content)


def of_listing(path: Path, wanted: Listing, built: dict[str, Row], *, optional: bool) -> Update:
    """`built` holds the rows of every file, by id. An `optional` file goes once it is empty."""
    if not path.exists():
        return Update(path, wanted.text().encode(), needed=True)
    found = _read(path, wanted.key)
    rows = list(wanted.rows)
    kept, replaced = [], []
    place = 0
    for row in found[wanted.key]:
        if row["id"] not in built:
            kept.append(row["id"])
            rows.insert(place, row)
        elif row != built[row["id"]]:
            replaced.append(row["id"])
        place = next((at + 1 for at, other in enumerate(rows) if other["id"] == row["id"]), place)
    merged = replace(wanted, rows=rows)
    if found | {wanted.key: []} != merged.content() | {wanted.key: []}:
        replaced.append("the header")
    content = None if optional and not rows else merged.text().encode()
    return Update(path, content, content is None or found != merged.content(), kept, replaced)


def _read(path: Path, key: str) -> dict[str, list[Row]]:
    try:
        found: dict[str, list[Row]] = json.loads(path.read_bytes())
        counts = Counter(row["id"] for row in found[key])
    except ValueError as error:
        raise Unmergeable(
            f"{path} is not JSON ({error}). Mend it, or after a merge conflict take either side "
            "with `git checkout --ours` or `--theirs`."
        ) from None
    except (KeyError, TypeError):
        raise Unmergeable(f'{path} needs a list of "{key}", each with an "id".') from None
    if repeated := [id for id, count in counts.items() if count > 1]:
        raise Unmergeable(f"{path} holds {repeated[0]} twice. Give one of them another id.")
    return found
