"""Canonical text, written from the specification. JCS is the same writer in another style."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ..for_json.meaning import Number
from ..typed import Members

SHORT_ESCAPES = dict(zip('\b\t\n\f\r"\\', 'btnfr"\\', strict=True))
NEEDS_ESCAPE = re.compile('[\0-\x1f"\\\\\ud800-\udfff]')
FEWEST_ZEROS_FOR_EXPONENT = 30


@dataclass(frozen=True)
class Style:
    name_encoding: str  # names sort as their bytes in this encoding do
    hex_format: str
    number: Callable[[str], str]
    needs_escape: re.Pattern[str] = NEEDS_ESCAPE

    def sort_key(self, name: str) -> bytes:
        return name.encode(self.name_encoding, "surrogatepass")

    def write(self, value: object) -> str:
        match value:
            case Number(text):
                return self.number(text)
            case str():
                return f'"{self.needs_escape.sub(self._escape, value)}"'
            case list():
                return f"[{','.join(map(self.write, value))}]"
            case Members(pairs):
                ordered = sorted(pairs, key=lambda pair: self.sort_key(pair[0]))
                return "{" + ",".join(f"{self.write(n)}:{self.write(v)}" for n, v in ordered) + "}"
        return "null" if value is None else "true" if value else "false"

    def _escape(self, found: re.Match[str]) -> str:
        return "\\" + SHORT_ESCAPES.get(found[0], f"u{ord(found[0]):{self.hex_format}}")


def split_number(text: str) -> tuple[str, str, int]:
    """The sign, the digits with no zero at either end, and the power of ten of the last one."""
    significand, _, exponent = text.lower().removeprefix("-").partition("e")
    whole, _, fraction = significand.partition(".")
    padded = (whole + fraction).lstrip("0")
    digits = padded.rstrip("0")
    power = int(exponent or 0) - len(fraction) + len(padded) - len(digits)
    return "-" * text.startswith("-"), digits, power


def number_v1(text: str) -> str:
    sign, digits, power = split_number(text)
    if not digits:
        return "0"
    return sign + digits + "0" * power if power >= 0 else _scientific(sign, digits, power)


def number_v2(text: str) -> str:
    sign, digits, power = split_number(text)
    if digits and power >= FEWEST_ZEROS_FOR_EXPONENT:
        return _scientific(sign, digits, power)
    return number_v1(text)


def _scientific(sign: str, digits: str, power: int) -> str:
    return f"{sign}{digits[0]}.{digits[1:] or 0}E{power + len(digits) - 1}"


V1 = Style("utf-32-be", "04X", number_v1)
V2 = Style("utf-32-be", "04X", number_v2)
