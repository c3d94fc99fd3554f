"""The forms in which a vector file spells bytes (docs/vectors.md)."""

from functools import cache
from typing import Any

MAX_SIZE = 256 << 20
_MAX_NESTING = 32


def expand(form: Any) -> bytes:
    """The bytes that a form stands for. Raises ValueError, worded for the file's author."""
    return _expand(form, MAX_SIZE, _MAX_NESTING)


def size(form: Any, nesting: int = _MAX_NESTING) -> int:
    """The length of `expand(form)`, without making it. It may be wrong for a form that is."""
    if not isinstance(form, dict):
        return 0
    times = form.get("times", 1)
    if not isinstance(times, int | float) or not 0 <= times <= MAX_SIZE:
        return 0
    if isinstance(parts := form.get("parts"), list) and nesting:
        return int(times) * sum(size(part, nesting - 1) for part in parts)
    try:
        return int(times) * len(expand(form | {"times": 1}))
    except ValueError:
        return 0


def spell(data: bytes) -> dict[str, str]:
    """A form for the bytes: text where that is safe, and hex where it is not."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return {"hex": data.hex()}
    return {"text": text} if text.isprintable() else {"hex": data.hex()}


def _expand(form: Any, room: int, nesting: int) -> bytes:
    if not isinstance(form, dict):
        raise ValueError('bytes are written as an object, such as {"text": "[]"}')
    if isinstance(text := form.get("text"), str):
        data = text.encode()
    elif isinstance(digits := form.get("hex"), str):
        data = bytes.fromhex(digits)
    elif "code_points" in form:
        data = _code_points(form)
    elif isinstance(parts := form.get("parts"), list) and nesting:
        pieces, left = [], room
        for part in parts:
            pieces.append(_expand(part, left, nesting - 1))
            left -= len(pieces[-1])
        data = b"".join(pieces)
    else:
        raise ValueError("bytes need one of text, hex, code_points or parts")
    times = form.get("times", 1)
    if isinstance(times, float) and times.is_integer():
        times = int(times)  # as JSON Schema counts 3.0 an integer
    if type(times) is not int or not 0 <= times <= MAX_SIZE:
        raise ValueError(f"times must be a whole number from 0 to {MAX_SIZE}")
    if len(data) * times > room:
        raise ValueError(f"the bytes come to more than {MAX_SIZE >> 20} MiB")
    return data * times


def _code_points(form: dict[str, Any]) -> bytes:
    match form["code_points"], form.get("step", 1):
        case [int(first), int(last)], int(step) if 0 <= first <= last <= 0x10FFFF and step > 0:
            text = _characters(first, last, step)
        case _:
            raise ValueError("code_points needs a first and a last code point, and a step above 0")
    match form.get("spell", "utf-8"):
        case "utf-8":
            return text.encode("utf-8", "surrogatepass")
        case "escape":
            units = text.encode("utf-16-be", "surrogatepass").hex(" ", 2).encode()
            return b"\\u" + units.replace(b" ", b"\\u")
    raise ValueError("spell must be utf-8 or escape")


def _characters(first: int, last: int, step: int) -> str:
    if step > 1:
        return "".join(map(chr, range(first, last + 1, step)))
    # Filling UTF-32BE by columns takes far less time than counting.
    pieces = []
    for plane in range(first >> 16, (last >> 16) + 1):
        start, end = max(first - (plane << 16), 0), min(last + 1 - (plane << 16), 1 << 16)
        units = _plane_zero()[4 * start : 4 * end]
        units[1::4] = bytes([plane]) * (end - start)
        pieces.append(units.decode("utf-32-be", "surrogatepass"))
    return "".join(pieces)


@cache
def _plane_zero() -> bytearray:
    units = bytearray(4 << 16)
    units[2::4] = b"".join([bytes([high]) * 256 for high in range(256)])
    units[3::4] = bytes(range(256)) * 256
    return units
