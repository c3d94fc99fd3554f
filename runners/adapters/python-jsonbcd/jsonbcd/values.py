"""The values that a document can hold, and the settings of a run."""

import os
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

MAX_DEPTH = 512


class RejectedError(Exception):
    """The input is invalid, or the value cannot be written."""


@dataclass(frozen=True)
class Number:
    """A JSON number kept as its text, so that nothing is rounded."""

    text: str


@dataclass(frozen=True)
class TypedFloat:
    """One of JSON-D's floats, such as "binary16" or "decimal64"."""

    kind: str
    value: Decimal


@dataclass(frozen=True)
class Map:
    """An object's members, in the document's order."""

    members: "list[Member]"


Value: TypeAlias = (
    "bool | int | float | str | bytes | Number | TypedFloat | Map | list[Value] | None"
)
Member: TypeAlias = tuple[str, Value]


@dataclass(frozen=True)
class Settings:
    format: str
    op: str = "roundtrip"
    profile: str = ""
    via: str = ""
    dictionaries: str = ""

    @classmethod
    def from_environment(cls, default_format: str) -> "Settings":
        return cls(
            format=os.environ.get("JSONASSAY_FORMAT") or default_format,
            op=os.environ.get("JSONASSAY_OP") or "roundtrip",
            profile=os.environ.get("JSONASSAY_PROFILE", ""),
            via=os.environ.get("JSONASSAY_VIA", ""),
            dictionaries=os.environ.get("JSONASSAY_DICTIONARIES", ""),
        )
