"""Typed JSON for Python values, as a vector's expected value."""

import json
import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Tagged:
    """A typed JSON wrapper that has no Python type: number, link, binary16 and so on."""

    kind: str
    text: str


@dataclass(frozen=True)
class Members:
    """A map whose names may repeat."""

    pairs: list[tuple[str, object]]


def typed(value: object) -> str:
    return json.dumps(_wrap(value), separators=(",", ":"))


def float_text(number: float) -> str:
    if math.isfinite(number):
        return repr(number)
    return "NaN" if math.isnan(number) else "Infinity" if number > 0 else "-Infinity"


def _wrap(value: object) -> object:
    match value:
        case None | bool() | str():
            return value
        case int():
            return {"int": str(value)}
        case float():
            return {"float": float_text(value)}
        case bytes():
            return {"bytes": value.hex()}
        case Tagged(kind, text):
            return {kind: text}
        case list():
            return [_wrap(item) for item in value]
        case dict():
            return _wrap(Members(list(value.items())))
        case Members(pairs):
            return {"map": [[name, _wrap(item)] for name, item in pairs]}
    raise TypeError(f"no typed JSON for {value!r}")
