"""The kinds of value that options take, on the command line and in settings.

A reader raises ValueError with the rest of a sentence that starts with the value or its name.
"""

import contextlib
import math
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from jsonassay.model.cases import ALL_OPS, OP_LETTERS

LIMIT_NAMES = (
    "depth", "size", "string-length", "name-length", "members", "elements", "integer-bits",
    "digits",
)  # fmt: skip
OP_CHOICES = (*OP_LETTERS, "all")


class Kind(NamedTuple):
    from_setting: Callable[[object], Any]
    # From the word after the option, or all such words if it is repeatable. None for a flag.
    from_words: Callable[[Any], Any] | None = str
    to_words: Callable[[Any], Sequence[str]] = lambda value: [str(value)]
    repeatable: bool = False


def _text(value: object) -> str:
    if not isinstance(value, str) or not value or "\0" in value:
        raise ValueError('must be text in quotes, such as "this"')
    return value


def _texts(value: object) -> tuple[str, ...]:
    values: Sequence[Any] = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(item, str) and "\0" not in item for item in values):
        raise ValueError('must be text in quotes, or a list such as ["one", "two"]')
    return tuple(values)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("must be true or false, with no quotes")
    return value


def _is_count(value: object, below: int = 10**18) -> bool:
    return type(value) is int and 0 < value < below


def _whole(word: str) -> int:
    """Zero, which no option takes, if the word is not a whole number."""
    return int(word) if re.fullmatch(r"[0-9]{1,18}", word.strip()) else 0


def _count(value: object) -> object:
    if not _is_count(value):
        raise ValueError("must be a whole number above 0, with no quotes")
    return value


def _count_from_word(word: str) -> int:
    if not _whole(word):
        raise ValueError("is not a whole number above 0")
    return _whole(word)


def _seconds(value: object) -> float:
    if _is_count(value) or (isinstance(value, float) and math.isfinite(value) and value > 0):
        return float(str(value))
    raise ValueError("must be a number of seconds above 0, with no quotes")


def _seconds_from_word(word: str) -> float:
    with contextlib.suppress(ValueError):
        return _seconds(float(word))
    raise ValueError("is not a number of seconds above 0")


def _time(value: object) -> float:
    found = re.fullmatch(r"([0-9]+\.?[0-9]*|\.[0-9]+)([smh]?)", str(value).strip())
    if not found or not math.isfinite(float(found[1])):
        raise ValueError("is not a time, like 90, 30s, 5m or 2h")
    return float(found[1]) * {"m": 60, "h": 3600}.get(found[2], 1)


def _ops(value: object) -> tuple[str, ...]:
    names: Sequence[Any] = value if isinstance(value, list | tuple) and value else [value]
    if any(name not in OP_CHOICES for name in names):
        raise ValueError(f"must be one of: {', '.join(OP_CHOICES)}")
    return tuple(dict.fromkeys(op for n in names for op in (ALL_OPS if n == "all" else [n])))


def _ops_to_words(ops: Sequence[str]) -> list[str]:
    return ["all"] if tuple(ops) == ALL_OPS else list(ops)


def _pattern(value: object) -> str:
    try:
        re.compile(os.fsencode(_text(value)))
    except (re.error, RecursionError, OverflowError) as error:
        raise ValueError(f"is not a regular expression: {error}") from None
    return str(value)


def _variables(value: object) -> dict[str, str]:
    if isinstance(value, dict) and all(
        isinstance(text, str) and re.fullmatch("[^=\\0]+", name) and "\0" not in text
        for name, text in value.items()
    ):
        return value
    raise ValueError('must be like { NAME = "value" }')


def _variables_from_words(words: Sequence[str]) -> dict[str, str]:
    if any(word.find("=") < 1 for word in words):
        raise ValueError("is not NAME=VALUE")
    return {name: text for name, _, text in (word.partition("=") for word in words)}


def size_in_bytes(value: object) -> int:
    found = re.fullmatch(r"([0-9]{1,15}(?:\.[0-9]+)?) ?(?:([KMGT])i?)?B?", str(value), re.I)
    if not found or float(found[1]) == 0:
        raise ValueError("is not a size above 0, like 350K, 512M or 2G")
    return math.ceil(float(found[1]) * (1 << 10 * " KMGT".index((found[2] or " ").upper())))


def _memory(value: object) -> int:
    if (size := size_in_bytes(value)) < 1 << 20:
        raise ValueError("is less than any program needs. Give a unit, as in 512M or 2G")
    return size


def _limits(value: object) -> dict[str, int]:
    if isinstance(value, dict) and all(k in LIMIT_NAMES and _is_count(n) for k, n in value.items()):
        return value
    raise ValueError(
        f"must be like {{ depth = 32 }}, with numbers above 0 for any of: {', '.join(LIMIT_NAMES)}"
    )


def _limits_from_words(words: Sequence[str]) -> dict[str, int]:
    with contextlib.suppress(ValueError):
        return _limits({name: _whole(n) for name, _, n in (w.partition("=") for w in words)})
    raise ValueError(f"is not NAME=N, with N above 0 and NAME one of: {', '.join(LIMIT_NAMES)}")


def _pairs_to_words(pairs: Mapping[str, object]) -> list[str]:
    return [f"{name}={value}" for name, value in pairs.items()]


def _statuses(value: object) -> tuple[int, ...]:
    if not (isinstance(value, list | tuple) and all(_is_count(code, 256) for code in value)):
        raise ValueError("must be a list of statuses from 1 to 255, such as [1, 4]")
    return tuple(value)


def _statuses_from_word(word: str) -> tuple[int, ...]:
    with contextlib.suppress(ValueError):
        return _statuses([_whole(part) for part in word.split(",")])
    raise ValueError("is not a list of statuses from 1 to 255, like 1,4")


def _share(value: object) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", str(value))
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise ValueError("is not I/N with I from 1 to N, like 2/3")
    return int(found[1]), int(found[2])


FLAG = Kind(_flag, None)
TEXT = Kind(_text)
TEXTS = Kind(_texts, tuple, list, repeatable=True)
COUNT = Kind(_count, _count_from_word)
SECONDS = Kind(_seconds, _seconds_from_word, lambda seconds: [f"{seconds:g}"])
TIME = Kind(_time, _time)
OPS = Kind(_ops, _ops, _ops_to_words, repeatable=True)
PATTERN = Kind(_pattern, _pattern)
VARIABLES = Kind(_variables, _variables_from_words, _pairs_to_words, repeatable=True)
MEMORY = Kind(_memory, _memory)
LIMITS = Kind(_limits, _limits_from_words, _pairs_to_words, repeatable=True)
STATUSES = Kind(_statuses, _statuses_from_word, lambda codes: [",".join(map(str, codes))])
SHARE = Kind(_share, _share)
