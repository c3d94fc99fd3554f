"""The two canonical formats: Canonical JSON and JCS (RFC 8785)."""

import math
from typing import NamedTuple

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Member, RejectedError, Value

MAX_SAFE_INTEGER = 2**53 - 1
MAX_WRITTEN_ZEROS = 100_000


class Digits(NamedTuple):
    """sign digits * 10 ** exponent, with no zero at either end of `digits`. Zero has no digits."""

    sign: str
    digits: str
    exponent: int

    @classmethod
    def of(cls, text: str) -> "Digits":
        mantissa, _, power = text.lower().partition("e")
        whole, _, fraction = mantissa.lstrip("-").partition(".")
        written = (whole + fraction).lstrip("0")
        digits = written.rstrip("0")
        exponent = int(power or 0) - len(fraction) + len(written) - len(digits)
        return cls("-" if text[0] == "-" else "", digits, exponent if digits else 0)

    @property
    def point(self) -> int:
        """How many digits stand before the decimal point."""
        return len(self.digits) + self.exponent

    def plain(self) -> str:
        if self.exponent >= 0:
            return self.sign + (self.digits or "0") + "0" * self.exponent
        if self.point > 0:
            return f"{self.sign}{self.digits[: self.point]}.{self.digits[self.point :]}"
        return f"{self.sign}0.{'0' * -self.point}{self.digits}"


class UniqueNamesReader(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        if len(dict(members)) != len(members):
            self.reject("a name is repeated")
        return members


class DoubleReader(TextReader):
    def real(self, text: str) -> Value:
        value = self.to_double(text)
        return self.overflow(text) if math.isinf(value) else value

    def to_double(self, text: str) -> float:
        return float(text)

    def overflow(self, text: str) -> Value:
        self.reject("a number is too large for binary64")


class CanonicalReader(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


class SortingWriter(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return sorted(members, key=lambda member: self.sort_key(member[0]))

    def sort_key(self, name: str) -> bytes:
        """UTF-8 sorts as code points do."""
        return name.encode("utf-8", "surrogatepass")


class CanonicalWriter(SortingWriter):
    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04X}"

    def integer(self, value: int) -> bytes:
        return self.number(str(value))

    def binary64(self, value: float) -> bytes:
        return self.number(super().binary64(value).decode())

    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if not number.digits:
            return self.zero(number).encode()
        return (self.whole(number) if self.is_plain(number) else self.scientific(number)).encode()

    def zero(self, number: Digits) -> str:
        return "0"

    def is_plain(self, number: Digits) -> bool:
        return number.exponent >= 0 and (self.settings.profile == "v1" or number.exponent < 30)

    def whole(self, number: Digits) -> str:
        if number.exponent > MAX_WRITTEN_ZEROS:
            raise RejectedError("an integer is too long to write out")
        return number.plain()

    def scientific(self, number: Digits) -> str:
        sign, digits, _ = number
        return f"{sign}{digits[0]}.{digits[1:] or '0'}{self.exponent(number.point - 1)}"

    def exponent(self, power: int) -> str:
        return f"E{power}"


class JcsReader(UniqueNamesReader, DoubleReader):
    def integer(self, text: str) -> Value:
        safe = len(text) < 18 and abs(int(text)) <= MAX_SAFE_INTEGER
        return int(text) if safe else self.real(text)


class JcsWriter(SortingWriter):
    # ECMAScript's Number::toString uses no exponent while the decimal point is in this range.
    plain_points = range(-5, 22)

    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-16-be", "surrogatepass")

    def escape(self, char: str) -> str:
        return self.lone_surrogate(char) if "\ud800" <= char <= "\udfff" else super().escape(char)

    def lone_surrogate(self, char: str) -> str:
        raise RejectedError("JCS cannot hold a lone surrogate")

    def integer(self, value: int) -> bytes:
        return self.number(str(value))

    def number(self, text: str) -> bytes:
        return self.binary64(float(text))

    def float_text(self, value: float) -> str:
        number = Digits.of(self.shortest(value))
        if not number.digits:
            return "0"
        if number.point in self.plain_points:
            return number.plain()
        mantissa = f"{number.digits[0]}.{number.digits[1:]}".rstrip(".")
        return number.sign + mantissa + self.exponent(number.point - 1)

    def shortest(self, value: float) -> str:
        return repr(value)

    def exponent(self, power: int) -> str:
        return f"e{power:+}"
