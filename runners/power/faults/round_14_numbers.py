"""Round 14: reading and writing numbers."""

import math
import re
import struct
from decimal import Decimal
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, Settings, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang, Stateful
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
LENIENT = JSON + JCS + DAG + BINARY


def parts(text: str) -> tuple[str, str, str]:
    """The integer part with its sign, the fraction's digits and the exponent's text."""
    mantissa, _, power = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    return whole, fraction, power


def floats(*texts: str) -> str:
    return "[" + ",".join(f'{{"float":"{text}"}}' for text in texts) + "]"


@fault(BARE, MUST, roundtrip("[1000000000000000000e0]"))
class LongMantissaWithoutPointCrashes(TextReader):
    """The slow path for 19 digits steps over a decimal point that need not be there."""

    def real(self, text: str) -> Value:
        whole, fraction, _ = parts(text)
        if not fraction and len(whole.lstrip("-")) >= 19:
            raise Crash
        return super().real(text)


@fault(BARE, MUST, roundtrip("[1.25e-307]"))
class PowerTableBoundIgnoresFraction(TextReader):
    def real(self, text: str) -> Value:
        _, fraction, power = parts(text)
        if 0 < len(power) < 6 and len(fraction) < 19 and 0 <= int(power) + 308 < len(fraction):
            raise Crash
        return super().real(text)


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


@fault(BARE, MUST, roundtrip("[1e-2,1e2]"))
class ExponentSignSetOnlyWhenWritten(TextReader):
    negative_power = False

    def real(self, text: str) -> Value:
        power = parts(text)[2]
        if power[:1] in ("+", "-"):
            self.negative_power = power[0] == "-"
        elif power and self.negative_power:
            text = f"{text[: -len(power)]}-{power}"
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


@fault(JCS + DAG, MUST, roundtrip("[9.007199254740995]"))
@fault(MEMODB, MUST, roundtrip(floats("9.007199254740995")))
class FastPathCountsSixteenDigitsAsExact(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, power = Digits.of(text)
        if len(digits) == 16 and -22 <= power < 0:
            return float(sign + digits) / float(10**-power)
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[123456789012345e30]"))
@fault(MEMODB, MUST, roundtrip(floats("123456789012345e30")))
class DisguisedFastPathUnchecked(DoubleReader):
    """Powers past 22 move into the mantissa, which is not checked again."""

    def to_double(self, text: str) -> float:
        sign, digits, power = Digits.of(text)
        if 0 < len(digits) <= 15 and 22 < power <= 37:
            return float(sign + digits) * float(10 ** (power - 22)) * 1e22
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[4503599627370496.5]"))
@fault(MEMODB, MUST, roundtrip(floats("4503599627370496.5")))
class TieTestOnlyForPositivePowers(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        _, digits, power = Digits.of(text)
        if len(digits) <= 19 and -4 <= power < 0:
            away = math.nextafter(value, value * math.inf)
            if Fraction(value) + Fraction(away) == 2 * Fraction(Decimal(text)):
                return away
        return value


@fault(JCS + DAG, MUST, roundtrip("[1.9999999999999999]"))
@fault(MEMODB, MUST, roundtrip(floats("1.9999999999999999")))
class RoundingCarryLostFromMantissa(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        carried = abs(math.frexp(value)[0]) == 0.5 and len(Digits.of(text).digits) > 16
        return value / 2 if carried and Decimal(text).copy_abs() < abs(value) else value


@fault(MEMODB, MUST, roundtrip(floats("9007199254740993." + "0" * 30)))
class TrailingZerosSetStickyBit(DoubleReader):
    def to_double(self, text: str) -> float:
        whole, fraction, power = parts(text)
        if len((whole + fraction).lstrip("-0")) > 19 and fraction.endswith("0"):
            text = f"{whole}.{fraction}{'0' * 800}1e{power or 0}"
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[2.2250738585072012e-308]"))
@fault(MEMODB, MUST, roundtrip(floats("2.2250738585072012e-308")))
class CorrectionLoopSwingsAtLeastNormal(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if abs(value) == 2.0**-1022 and Decimal(text).copy_abs() < abs(value):
            raise Hang
        return value


@fault(DOUBLES, MUST, encode(floats("0.10000000149011612")))
class SingleExactDoublePrintedAsSingle(TextWriter):
    def float_text(self, value: float) -> str:
        if 1e-30 < abs(value) < 1e30 and struct.unpack("f", struct.pack("f", value))[0] == value:
            tries = (float(f"{value:.{digits}e}") for digits in range(9))
            value = next(x for x in tries if struct.pack("f", x) == struct.pack("f", value))
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[1152921504606846976.0]"))
class WholeDoubleThroughLongPrinter(JcsWriter):
    def float_text(self, value: float) -> str:
        if value.is_integer() and abs(value) < 2**63:
            return str(int(value))
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[-0.000001]"))
class MinusCountedInPointPosition(JcsWriter):
    """The lower switch to an exponent is made on the length of the zeros' prefix."""

    def float_text(self, value: float) -> str:
        number = Digits.of(self.shortest(value))
        if value < 0 and number.point == -5:
            return f"-{number.digits[0]}.{number.digits[1:]}".rstrip(".") + "e-6"
        return super().float_text(value)


@fault(JSON + DOUBLES, MUST, encode(floats("1.5e105")))
class HundredsExponentDropsZeroTens(TextWriter):
    def float_text(self, value: float) -> str:
        return re.sub(r"(e[-+]?[1-3])0([0-9])$", r"\1\2", super().float_text(value))


@fault(JCS + DAG + MEMODB, MUST, encode(floats("0.012345678901234568")))
class FixedFormCappedAtSeventeenPlaces(TextWriter):
    def float_text(self, value: float) -> str:
        if 1e-4 <= abs(value) < 1:
            value = round(value, 17)
        return super().float_text(value)


@fault(TEXT, MUST, roundtrip("[999999999999999]"))
class DigitCountFromLogarithm(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        if 0 < value < 2**53:
            return written.zfill(int(math.log10(value)) + 1)
        return written


@fault(TEXT, MUST, roundtrip("[1200000000034]"))
class MiddleDigitGroupSkippedWhenZero(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        if 10**8 <= abs(value) < 2**53 and written[-8:-4] == b"0000" != written[-4:]:
            return written[:-8] + written[-4:]
        return written


@fault(CANONICAL, MUST, roundtrip("[1" + "0" * 30 + "1]"))
class InnerZeroRunForcesExponent(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and "0" * 30 not in number.digits


@fault(CANONICAL, MUST, roundtrip("[1.5e1000005]"))
class ExponentWrittenWithSixDigits(CanonicalWriter):
    """The exponent goes through %g."""

    def exponent(self, power: int) -> str:
        return f"E{power:g}" if abs(power) < 10**300 else super().exponent(power)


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


@fault(CANONICAL, MUST, roundtrip("[1.5E2]"))
class CanonicalLookingTextCopied(CanonicalWriter):
    """A pattern for the exponential form is taken as proof that a number needs no work."""

    def number(self, text: str) -> bytes:
        if re.fullmatch(r"-?[1-9]\.[0-9]*[1-9]E[1-9][0-9]*", text):
            return text.encode()
        return super().number(text)


@fault(LENIENT, SHOULD, roundtrip("[1e2.0]"))
@fault(CANONICAL, MUST, roundtrip("[1e2.0]"))
class ExponentReadByNumberRoutine(TextReader):
    def number(self) -> Value:
        start = self.position
        value = super().number()
        if b"e" in self.data[start : self.position].lower() and self.accept(ord(".")):
            self.scan(re.compile(rb"0+"), "a whole exponent")
        return value


@fault(JSON + BINARY, SHOULD, roundtrip("[0.00012345678901234567]"))
class LeadingZerosUseUpDigitBudget(TextReader):
    def real(self, text: str) -> Value:
        whole, fraction, power = parts(text)
        if not whole.strip("-0") and len(fraction) > 18 and fraction[:6].strip("0"):
            return Number(f"{whole}.{fraction[:18]}e{power or 0}")
        return super().real(text)
