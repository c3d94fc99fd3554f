"""The forms in which a vector file holds bytes (docs/vectors.md)."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Recipe:
    form: dict[str, Any]


Data = str | bytes | Recipe


def repeat(data: Data, times: int) -> Recipe:
    return Recipe({"parts": [form_of(data)], "times": times})


def join(*parts: Data) -> Recipe:
    return Recipe({"parts": [form_of(part) for part in parts]})


def code_points(first: int, last: int, *, step: int = 1, spell: str = "utf-8") -> Recipe:
    return Recipe({"code_points": [first, last], "step": step, "spell": spell})


def form_of(data: Data) -> dict[str, Any]:
    if isinstance(data, Recipe):
        return data.form
    raw = data.encode() if isinstance(data, str) else data
    try:
        text = raw.decode()
    except UnicodeDecodeError:
        return {"hex": raw.hex()}
    # A loader built on C strings would cut text at a NUL.
    return {"hex": raw.hex()} if "\0" in text else {"text": text}
