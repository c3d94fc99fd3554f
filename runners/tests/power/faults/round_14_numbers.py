"""Round 14: reading and writing numbers."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Settings, Value

from power.formats.canonical import CanonicalWriter, Digits, JcsWriter
from power.implementation import Stateful
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    encode,
    fault,
    roundtrip,
)

BARE = but(ALL, MEMODB)
DOUBLES = JCS + DAG + MEMODB


def parts(text: str) -> tuple[str, str, str]:
    """The integer part with its sign, the fraction's digits and the exponent's text."""
    mantissa, _, power = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    return whole, fraction, power


def floats(*texts: str) -> str:
    return "[" + ",".join(f'{{"float":"{text}"}}' for text in texts) + "]"


@fault(but(BARE, DAG), MUST, roundtrip("[1.12345678e2]"))
@fault(DAG, SHOULD, roundtrip("[1.12345678e2]"))
class ExponentMissedAfterWholeDigitBlock(TextReader):
    """A fraction that ends with a block of eight digits leaves by the plain decimal's exit."""

    def real(self, text: str) -> Value:
        _, fraction, power = parts(text)
        if power and fraction and len(fraction) % 8 == 0:
            self.reject("expected a separator")
        return super().real(text)


@fault(BARE, MUST, roundtrip("[1.000000009]"))
class ZeroBlockInFractionNotCounted(TextReader):
    """Eight leading zeros are skipped at once, as if the integer part were always zero."""

    def real(self, text: str) -> Value:
        whole, fraction, power = parts(text)
        if whole.strip("-0") and fraction.startswith("0" * 8) and len(fraction) > 8:
            text = f"{whole}.{fraction[8:]}e{power or 0}"
        return super().real(text)


@fault(BARE, MUST, roundtrip("[2.5e-]", "[2.5]"))
class ExponentStateSurvivesRefusal(TextReader, Stateful):
    def number(self) -> Value:
        value = super().number()
        if self.memory.pop("in exponent", False) and type(value) is not int:
            self.reject("a point in an exponent")
        if self.peek() in (ord("e"), ord("E")):
            self.memory["in exponent"] = True
        return value


@fault(ALL, MUST, roundtrip("[200,-1]"))
class PackedWidthChosenFromMagnitudes(TextReader):
    """Small integers are packed as signed bytes if any is negative and all fit eight bits."""

    def array(self) -> list[Value]:
        items = super().array()
        numbers = [item for item in items if type(item) is int and abs(item) < 256]
        if numbers and len(numbers) == len(items) and min(numbers) < 0:
            return [(number + 128) % 256 - 128 for number in numbers]
        return items


@fault(DAG, MUST, roundtrip("[9223372036854775807,-2]"))
@fault(MEMODB, MUST, roundtrip("[18446744073709551615,-2]"))
class DeltaPackedIntegersSaturate(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        numbers = [item for item in items if type(item) is int]
        if len(numbers) < 2 or len(numbers) != len(items):
            return items
        base = min(numbers)
        return [base + min(number - base, 2**63 - 1) for number in numbers]


@fault(BARE, MUST, roundtrip("[1.5e10,1.5e20]"))
class NumberCacheKeyOmitsExponentDigits(TextReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.reals: dict[tuple[str, str, int], Value] = {}

    def real(self, text: str) -> Value:
        whole, fraction, _ = parts(text)
        return self.reals.setdefault((whole, fraction, len(text)), super().real(text))


@fault(JCS, MUST, roundtrip("[-0.000001]"))
class MinusCountedInPointPosition(JcsWriter):
    """The lower switch to an exponent is made on the length of the zeros' prefix."""

    def float_text(self, value: float) -> str:
        number = Digits.of(self.shortest(value))
        if value < 0 and number.point == -5:
            return f"-{number.digits[0]}.{number.digits[1:]}".rstrip(".") + "e-6"
        return super().float_text(value)


@fault(TEXT, MUST, roundtrip("[1200000000034]"))
class MiddleDigitGroupSkippedWhenZero(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        if 10**8 <= abs(value) < 2**53 and written[-8:-4] == b"0000" != written[-4:]:
            return written[:-8] + written[-4:]
        return written


@fault(CANONICAL, MUST, roundtrip("[12.5e999]"))
class ExponentFieldSizedBeforeAdjusting(CanonicalWriter):
    """The room for a long exponent is that which it had in the input."""

    room = 0

    def number(self, text: str) -> bytes:
        self.room = len(parts(text)[2])
        return super().number(text)

    def exponent(self, power: int) -> str:
        return super().exponent(power)[: 1 + self.room if self.room > 2 else None]


@fault(CANONICAL, MUST, roundtrip("[10.5e-1]"))
class CancelledExponentOmitted(CanonicalWriter):
    had_exponent = False

    def number(self, text: str) -> bytes:
        self.had_exponent = bool(parts(text)[2].strip("+-0"))
        return super().number(text)

    def exponent(self, power: int) -> str:
        return "" if self.had_exponent and not power else super().exponent(power)


@fault(DOUBLES, MUST, encode(floats("0.7999999999999999")))
class RunOfNinesRoundedUpAsNoise(TextWriter):
    def float_text(self, value: float) -> str:
        if re.search(r"\.[0-9]*9{10}[0-9]{1,2}$", repr(value)):
            value = float(f"{value:.14e}")
        return super().float_text(value)


@fault(JSON + JCS + DAG + BINARY, SHOULD, roundtrip("[1e2.0]"))
@fault(CANONICAL, MUST, roundtrip("[1e2.0]"))
class ExponentReadByNumberRoutine(TextReader):
    def number(self) -> Value:
        start = self.position
        value = super().number()
        if b"e" in self.data[start : self.position].lower() and self.accept(ord(".")):
            self.scan(re.compile(rb"0+"), "a whole exponent")
        return value
