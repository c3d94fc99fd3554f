"""Round 15: reading and writing numbers."""

import math
import re
import struct
from decimal import Decimal

from jsonbcd.floats import EXACT
from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, Value

from power.formats.canonical import (
    CanonicalWriter,
    Digits,
    DoubleReader,
    JcsReader,
    JcsWriter,
)
from power.formats.memodb import MemoReader
from power.implementation import Crash
from power.registry import (
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    JSON_D,
    MEMODB,
    MUST,
    SHOULD,
    fault,
    roundtrip,
    validate,
)


def wrapped(text: str) -> str:
    return f'[{{"float":"{text}"}}]'


@fault(JSON + JCS + BINARY, MUST, roundtrip("[1000000000.0000000001]"))
@fault(DAG, MUST, roundtrip(f"[{'1' * 310}.5]"))
class SlowPathStoresIntoCopyOfTheResult(TextReader):
    """Past 19 digits the value goes to a writer that was passed by value, and zero is left."""

    def real(self, text: str) -> Value:
        digits = Digits.of(text.lower().partition("e")[0]).digits
        return super().real("0.0" if len(digits) > 19 else text)


NEAR_HALFWAY = "1.0000000000000003330669073875"


@fault(JCS, MUST, roundtrip(f"[{NEAR_HALFWAY}]"))
@fault(MEMODB, MUST, roundtrip(wrapped(NEAR_HALFWAY)))
@fault(DAG, SHOULD, roundtrip(f"[{NEAR_HALFWAY}]"))
class InputThatRunsOutFirstComparesEqualToHalfway(DoubleReader):
    """The digits are compared only as far as the input goes, so a prefix counts as a tie."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        above = math.nextafter(abs(value), math.inf)
        if not value or not math.isfinite(above):
            return value
        digits = Digits.of(text).digits
        halfway = EXACT.multiply(EXACT.add(Decimal(abs(value)), Decimal(above)), Decimal("0.5"))
        if len(digits) > 19 and Digits.of(str(halfway)).digits.startswith(digits):
            return math.copysign(float(halfway), value)
        return value


LONG_FRACTION = "0." + "3" * 900


@fault(JCS + DAG, MUST, validate(f"[{LONG_FRACTION}]"))
@fault(MEMODB, MUST, validate(wrapped(LONG_FRACTION)))
class PowerOfFiveOverflowsFixedBigInteger(DoubleReader):
    """2048 bits hold the power for any double's exponent, but the places add to it."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if value and math.isfinite(value) and -Digits.of(text).exponent * math.log2(5) > 2048:
            raise Crash
        return value


@fault(JCS + DAG, MUST, roundtrip("[1e-330]"))
@fault(MEMODB, MUST, roundtrip(wrapped("1e-330")))
class ShiftIntoSubnormalRangeWrapsAt64(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if value or len(text) > 40:
            return value
        number = Digits.of(text)
        # Powers below the table's first are known to give zero.
        if not number.digits or number.exponent < -342:
            return value
        scaled = EXACT.multiply(Decimal(text), 2**64)
        return float(scaled) if EXACT.multiply(abs(Decimal(text)), 2**1075) < 1 else value


@fault(MEMODB, MUST, roundtrip(wrapped("2e308")))
class OverflowByOneBinadeAssemblesNan(MemoReader):
    """The test lets the exponent 2047 through, and the fraction is still in place."""

    def overflow(self, text: str) -> Value:
        if len(text) < 1100 and Digits.of(text).point == 309:
            half = float(EXACT.multiply(Decimal(text), Decimal("0.5")))
            if 2.0**1023 < abs(half) < math.inf:
                return math.nan
        return super().overflow(text)


@fault(MEMODB, MUST, roundtrip("[100000000000000000000]"))
class OverflowTestedOnlyAtExactlyTwentyDigits(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(value % 2**64 if value >= 10**20 else value)


@fault(JSON_D + DAG, MUST, roundtrip("[" + "9" * 39 + "]"))
class ThirtyNineDigitsAssumedToFit128Bits(TextReader):
    def integer(self, text: str) -> Value:
        digits = text.lstrip("-")
        if len(digits) != 39:
            return super().integer(text)
        return int(digits) % 2**128 * (-1 if text[0] == "-" else 1)


@fault(DAG + MEMODB, MUST, roundtrip("[5000000000000000000]"))
class QuotientOfOneBillionPrintedAsUint32(TextWriter):
    def integer(self, value: int) -> bytes:
        if abs(value) < 2**64:
            high, low = divmod(abs(value), 10**9)
            value = (high % 2**32 * 10**9 + low) * (-1 if value < 0 else 1)
        return super().integer(value)


@fault(DAG, MUST, roundtrip("[1.2345678901234567e-300]"))
@fault(MEMODB, MUST, roundtrip(wrapped("1.2345678901234567e-300")))
class FixedNotationGiven308Places(TextWriter):
    """DBL_MAX_10_EXP places reach the first digit of a small float, but not its last."""

    def float_text(self, value: float) -> str:
        text = f"{value:.308f}".rstrip("0")
        return text + "0" if text.endswith(".") else text


@fault(DAG, MUST, roundtrip("[1.5e300]"))
class PointZeroInsertedBeforeEveryExponent(TextWriter):
    def float_text(self, value: float) -> str:
        return repr(value).replace("e", ".0e")


@fault(JCS, MUST, roundtrip("[0.25]"))
class BranchForPowersOfTwoKeepsTrailingZeros(JcsWriter):
    """Only the branch for the usual rounding interval strips them."""

    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        mantissa, e, power = text.partition("e")
        if "." in mantissa and not struct.unpack(">Q", struct.pack(">d", value))[0] % 2**52:
            mantissa += "0" * (16 - len(Digits.of(mantissa).digits))
        return mantissa + e + power


class KeepsLiteral(JcsReader):
    def real(self, text: str) -> Value:
        value = super().real(text)
        return Number(text) if self.settings.op == "roundtrip" else value


@fault(JCS, MUST, roundtrip("[999999999999999999999]"), also=[KeepsLiteral])
class NotationChosenFromLiteralBeforeRounding(JcsWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        if written == b"0":
            return written
        rounded = Digits.of(written.decode())
        if Digits.of(text).point in self.plain_points:
            return rounded.plain().encode()
        return (rounded.sign + "1e-6").encode() if abs(float(text)) == 1e-6 else written


@fault(CANONICAL, MUST, roundtrip("[15e-100]"))
class BorrowInExponentTextLeavesLeadingZero(CanonicalWriter):
    """The exponent is adjusted digit by digit, so that it may have any length."""

    def number(self, text: str) -> bytes:
        mantissa, e, power = super().number(text).partition(b"E")
        width = len(text.lower().partition("e")[2].lstrip("+-0"))
        sign = b"-" if power.startswith(b"-") else b""
        return mantissa + e + sign + power.lstrip(b"-").zfill(width) if e else mantissa


@fault(CANONICAL, MUST, roundtrip("[0.5E-3]"))
class PatternOfCanonicalNumbersAdmitsZeroBeforePoint(CanonicalWriter):
    def number(self, text: str) -> bytes:
        if re.fullmatch(r"-?[0-9]\.[0-9]*[1-9]E-[1-9][0-9]*", text):
            return text.encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[1.25e2]"))
class PointShiftedToTheVeryEndIsKept(CanonicalWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        match = re.fullmatch(r"-?[0-9]+\.([0-9]*[1-9])[eE]\+?([0-9]{1,9})", text)
        return written + b"." if match and len(match[1]) == int(match[2]) else written


@fault(CANONICAL, MUST, roundtrip("[1200e-2]"))
class ExponentThatUsesUpEveryZeroTakenForFraction(CanonicalWriter):
    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if number.digits and not number.exponent and re.search(r"[eE]-0*[1-9]", text):
            return self.scientific(number).encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[10.05]"))
class ZerosTrimmedFromFrontOfFractionBeforeJoining(CanonicalWriter):
    """That is right only if the whole part is zero. The exponent is found apart."""

    def number(self, text: str) -> bytes:
        match = re.match(r"-?([1-9][0-9]*)\.0+([1-9][0-9]*)", text)
        if not match:
            return super().number(text)
        number = Digits.of(text)
        digits = (match[1] + match[2]).rstrip("0")
        return super().number(f"{number.sign}0.{digits}e{number.point}")
