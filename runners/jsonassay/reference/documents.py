"""Checking and converting one document with the reference."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from jsonassay.reference.client import Reference

Paths = Sequence[str | os.PathLike[str]]

NOT_CHECKED = "not-checked"


@dataclass(frozen=True)
class Point:
    """A place in a document, and the rule that it touches."""

    message: str
    offset: int | None = None  # in bytes, from 0
    clause: str = ""
    section: str = ""


@dataclass(frozen=True)
class Check:
    """What `check` says of a document. It is true if the document is good."""

    status: str  # valid, canonical, not-canonical, outside-profile, invalid or not-checked
    good: bool = False
    defect: Point | None = None  # what keeps it from being valid, canonical or checked
    open_points: tuple[Point, ...] = ()  # where readers may differ

    def __bool__(self) -> bool:
        return self.good

    @property
    def valid(self) -> bool:
        return self.status not in ("invalid", NOT_CHECKED)

    @property
    def canonical(self) -> bool:
        return self.status == "canonical"


class Rejected(ValueError):
    """The document is not valid, or else the target cannot hold its value and `offset` is None."""

    def __init__(self, message: str, offset: int | None = None, clause: str = "") -> None:
        super().__init__(message)
        self.offset = offset
        self.clause = clause


def check(
    reference: Reference,
    format_name: str,
    document: bytes,
    profile: str,
    dictionaries: Paths,
    strict: bool,
    explain: bool = False,
) -> tuple[Check, str]:
    """The answer, and with `explain` an annotated dump."""
    blobs = [document, *map(os.fsencode, dictionaries)]
    fields, dump = reference.ask(
        "check", None, blobs, format=format_name, profile=profile, explain=explain
    )
    points = fields.get("open_points", [])
    defect = _point(fields["defect"]) if "defect" in fields else None
    # Nothing can be done about a document's size.
    good = not defect and not (strict and any(not point["is_size"] for point in points))
    answer = Check(fields["status"], good, defect, tuple(map(_point, points)))
    return answer, b"".join(dump).decode(errors="backslashreplace")


def convert(
    reference: Reference,
    document: bytes,
    source: str,
    target: str,
    profile: str,
    dictionaries: Paths,
) -> tuple[bytes, list[str]]:
    """The output, and a sentence for each kind of change to the value."""
    blobs = [document, *map(os.fsencode, dictionaries)]
    names: dict[str, Any] = {"from": source, "to": target, "profile": profile}
    fields, output = reference.ask("convert", None, blobs, **names)
    if "refusal" in fields:
        raise Rejected(fields["refusal"], fields["offset"], fields["clause"])
    return output[0], fields["changes"]


def _point(fields: dict[str, Any]) -> Point:
    return Point(**{name: value for name, value in fields.items() if name != "is_size"})
