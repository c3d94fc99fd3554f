"""The keys of a settings file. Each reader raises ValueError with the rest of a sentence."""

import math
import shlex
from collections.abc import Callable
from typing import Any

from jsonassay import corpus
from jsonassay.cases import OP_LETTERS
from jsonassay.options import LIMIT_NAMES

OUTPUT_KEYS = ("json", "junit", "tap", "markdown", "badge", "html")


def _text(value: object) -> str:
    if not isinstance(value, str) or not value or "\0" in value:
        raise ValueError('must be text in quotes, such as "this"')
    return value


def _texts(value: object) -> tuple[str, ...]:
    values: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(item, str) and "\0" not in item for item in values):
        raise ValueError('must be text in quotes, or a list such as ["one", "two"]')
    return tuple(values)


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("must be true or false, with no quotes")
    return value


def _is_count(value: object, below: int = 10**18) -> bool:
    return type(value) is int and 0 < value < below


def _command(value: object) -> tuple[str, ...]:
    try:
        words = shlex.split(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError("has an open quote. Close it, or give a list of words") from None
    command = _texts(words)
    if not command or not command[0]:
        raise ValueError('must name a program, as in ["python3", "adapter.py"]')
    return command


def _formats(value: object) -> tuple[str, ...]:
    known, names = corpus.format_names(), _texts(value)
    for name in names:
        if name not in known:
            raise ValueError(f"names {name!r}, which is no format. Choose from: {', '.join(known)}")
    return tuple(dict.fromkeys(names))


def _op(value: object) -> str:
    known = [*OP_LETTERS, "all"]
    if value not in known:
        raise ValueError(f"must be one of: {', '.join(known)}")
    return str(value)


def _limits(value: object) -> dict[str, int]:
    if isinstance(value, dict) and all(k in LIMIT_NAMES and _is_count(n) for k, n in value.items()):
        return value
    raise ValueError(
        f"must be like {{ depth = 32 }}, with numbers above 0 for any of: {', '.join(LIMIT_NAMES)}"
    )


def _reject_codes(value: object) -> tuple[int, ...]:
    if not (isinstance(value, list) and all(_is_count(code, 256) for code in value)):
        raise ValueError("must be a list of statuses from 1 to 255, such as [1, 4]")
    return tuple(value)


def _timeout(value: object) -> float:
    if _is_count(value) or (isinstance(value, float) and math.isfinite(value) and value > 0):
        return float(str(value))
    raise ValueError("must be a number of seconds above 0, with no quotes")


def _jobs(value: object) -> object:
    if not _is_count(value):
        raise ValueError("must be a whole number above 0, with no quotes")
    return value


READERS: dict[str, Callable[[object], Any]] = {
    "command": _command,
    "formats": _formats,
    "op": _op,
    "limits": _limits,
    "reject-codes": _reject_codes,
    "timeout": _timeout,
    "jobs": _jobs,
    **dict.fromkeys(("adapter", "profile", "via", "library", "library-version"), _text),
    **dict.fromkeys(("stream", "stdin", "trim-newline", "strict", "fail-fast"), _flag),
    "probe-limits": _flag,
    **dict.fromkeys(("only", "skip", "vectors"), _texts),
    **dict.fromkeys(("baseline", *OUTPUT_KEYS), _text),
}
