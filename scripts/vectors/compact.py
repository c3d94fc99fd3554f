"""JSON text without whitespace for Python values, for the formats that map onto JSON."""

import json
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Spelled:
    """A value or a member name, with the exact text to write for it."""

    value: object
    text: str


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def escaped(text: str, digits: str = "04x") -> Spelled:
    """The string with every UTF-16 code unit written as an escape."""
    raw = text.encode("utf-16-be")
    units = (int.from_bytes(raw[at : at + 2]) for at in range(0, len(raw), 2))
    return Spelled(text, '"' + "".join(f"\\u{unit:{digits}}" for unit in units) + '"')


def each_one_escaped(text: str) -> list[str]:
    """The spellings of a string in which one character alone is an escape."""
    return [f'"{text[:at]}\\u{ord(text[at]):04x}{text[at + 1 :]}"' for at in range(len(text))]


def compact(value: object, special: Callable[[object], str], map_frame: str = "%s") -> str:
    """Write members in the order given. `special` spells floats, bytes and links."""

    def write(item: object) -> str:
        match item:
            case Spelled(_, text):
                return text
            case None | bool() | int() | str():
                return json.dumps(item, ensure_ascii=False)
            case list():
                return "[" + ",".join(map(write, item)) + "]"
            case dict():
                members = ",".join(f"{write(k)}:{write(v)}" for k, v in item.items())
                return map_frame % ("{" + members + "}")
        return special(item)

    return write(value)


def meaning(value: object) -> object:
    """The value without its spellings."""
    match value:
        case Spelled(inner, _):
            return meaning(inner)
        case list():
            return [meaning(item) for item in value]
        case dict():
            return {meaning(name): meaning(item) for name, item in value.items()}
    return value


def ordered(value: object, rank: Callable[[str], tuple[int, bytes]]) -> object:
    """The value's meaning, with the members of every map sorted by the rank of their names."""
    match meaning(value):
        case list(items):
            return [ordered(item, rank) for item in items]
        case dict(members):
            return {name: ordered(members[name], rank) for name in sorted(members, key=rank)}
        case scalar:
            return scalar


def in_lists(value: object, depth: int) -> object:
    return in_lists([value], depth - 1) if depth else value


def in_maps(value: object, depth: int, name: str = "k") -> object:
    return in_maps({name: value}, depth - 1, name) if depth else value
