"""Legal choices in reading numbers."""

import math
import re
import sys

from jsonbcd.text import TextReader
from jsonbcd.values import Number, Value

from power.choices.reading import PLAIN
from power.formats.canonical import MAX_SAFE_INTEGER, Digits, DoubleReader
from power.registry import ALL, CANONICAL, DAG, JCS, MEMODB, OLPC, SIGNED, but, choice


@choice(PLAIN, "numbers")
class Doubles(DoubleReader):
    def integer(self, text: str) -> Value:
        return self.real(text)


@choice(PLAIN, "numbers")
class SaturatingDoubles(DoubleReader):
    def integer(self, text: str) -> Value:
        return int(text) if len(text) < 19 else self.real(text)

    def overflow(self, text: str) -> Value:
        return math.copysign(sys.float_info.max, float(text))


@choice(PLAIN, "numbers")
class NormalizedDecimals(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text) if len(text) < 16 or len(text) > 1000 else int(text)

    def real(self, text: str) -> Value:
        sign, digits, exponent = Digits.of(text)
        return Number(f"{sign}{digits}E{exponent:+04}") if digits else 0


def within_core(text: str) -> bool:
    written = re.split("[eE]", text)[0].replace(".", "").lstrip("-0")
    normal = sys.float_info.min <= abs(float(text)) <= sys.float_info.max
    return not written or (len(written) <= 17 and normal)


@choice(PLAIN + JCS, "numbers")
class CoreNumbersOnly(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) > 17 or abs(int(text)) > MAX_SAFE_INTEGER:
            self.reject("an integer is beyond the core")
        return super().integer(text)

    def real(self, text: str) -> Value:
        return super().real(text) if within_core(text) else self.reject("beyond the core")


@choice(JCS + DAG + MEMODB, "underflow")
class RefuseUnderflow(DoubleReader):
    def to_double(self, text: str) -> float:
        if not float(text) and Digits.of(text).digits:
            self.reject("a number is too small for binary64")
        return super().to_double(text)


@choice(CANONICAL, "numbers")
class RequiredDecimalsOnly(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text)

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        number = Digits.of(text)
        if sum(map(str.isdigit, mantissa)) > 400 or abs(int(power or 0)) > 10**7:
            self.reject("a number is beyond what must be accepted")
        if self.settings.profile == "v1" and number.exponent >= 0 and number.point > 400:
            self.reject("an integer has more than 400 digits")
        return Number(text)


@choice(PLAIN, "numbers")
class Int64ElseInfiniteDoubles(DoubleReader):
    """A text writer then refuses the infinity, and a binary one writes it."""

    def integer(self, text: str) -> Value:
        fits = len(text) <= 20 and -(2**63) <= int(text) < 2**63
        return int(text) if fits else self.real(text)

    def overflow(self, text: str) -> Value:
        return float(text)


@choice(PLAIN, "numbers")
class FlushSubnormalsToZero(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return value if abs(value) >= sys.float_info.min else 0.0


@choice(PLAIN + JCS, "numbers")
class RefuseRangeErrors(DoubleReader):
    """As a reader that checks errno after strtod."""

    def to_double(self, text: str) -> float:
        if abs(float(text)) < sys.float_info.min and Digits.of(text).digits:
            self.reject("a number is below binary64's normal range")
        return super().to_double(text)


@choice(JCS, "numbers")
class RefuseDigitsThatWouldChange(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if math.isfinite(value) and Digits.of(text)[1:] != Digits.of(repr(value))[1:]:
            self.reject("a number has more precision than binary64")
        return value


@choice(JCS + OLPC)
class RefuseUnsafeIntegers(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) > 17 or abs(int(text)) > MAX_SAFE_INTEGER:
            self.reject("an integer is outside I-JSON")
        return super().integer(text)


@choice(but(ALL, MEMODB), "number-buffer")
class NumberTokensOf1000Bytes(TextReader):
    longest_number = 1000

    def number(self) -> Value:
        token = self.number_pattern.match(self.data, self.position)
        if token and len(token[0]) > self.longest_number:
            self.reject("a number is too long")
        return super().number()


@choice(PLAIN + JCS + DAG, "number-buffer")
class NumberTokensOf25Bytes(NumberTokensOf1000Bytes):
    """Just enough for the longest number that JavaScript writes."""

    longest_number = 25


@choice(but(ALL, MEMODB))
class ExponentsOf32Bits(TextReader):
    def number(self) -> Value:
        token = self.number_pattern.match(self.data, self.position)
        if token and abs(int(token[0].lower().partition(b"e")[2] or 0)) >= 2**31:
            self.reject("an exponent is too large")
        return super().number()


@choice(SIGNED)
class RefuseIntegersInOtherForms(TextReader):
    def real(self, text: str) -> Value:
        self.reject("a number has a point or an exponent")
