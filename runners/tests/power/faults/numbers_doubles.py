"""Faults in rounding to doubles, and in finding their shortest text."""

import math
import re
import sys
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from jsonbcd.values import Value

from power.faults.common import (
    bare,
    typed,
    wrapped,
)
from power.formats.canonical import Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang
from power.registry import (
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    fault,
    roundtrip,
    validate,
)

LONG_FRACTION = "0." + "3" * 900


@fault(DAG + JCS, MUST, roundtrip("[-1e400]"))
class OnlyPositiveHugeValSeenAsOverflow(DoubleReader):
    def overflow(self, text: str) -> Value:
        return -1.7976931348623157e308 if text[0] == "-" else super().overflow(text)


@fault(MEMODB, MUST, roundtrip('{"float":"9007199254740993.00000000000000000000000001"}'))
@fault(JCS, MUST, roundtrip("[9007199254740993.00000000000000000000000001]"))
@fault(DAG, SHOULD, roundtrip("[9007199254740993.00000000000000000000000001]"))
class DigitsPast40Ignored(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if len(digits) <= 40:
            return super().to_double(text)
        return float(f"{sign}{digits[:40]}e{exponent + len(digits) - 40}")


@fault(JCS + DAG, MUST, roundtrip("[9007199254740995.0]"))
@fault(MEMODB, MUST, roundtrip('{"float":"9007199254740995"}'))
class ExactHalfwayAlwaysRoundsDown(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        if not value or math.isinf(value) or len(text) > 1200:
            return value
        lower = math.nextafter(value, 0)
        return lower if 2 * Fraction(text) == Fraction(lower) + Fraction(value) else value


@fault(JCS + DAG, MUST, roundtrip("[3.0e23]"))
@fault(MEMODB, MUST, roundtrip('{"float":"3e23"}'))
class FastPathOnePowerTooFar(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if 0 < len(digits) < 16 and exponent == 23:
            return float(sign + digits) * 1e23
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[2.2250738585072011e-308]"))
@fault(MEMODB, MUST, roundtrip('{"float":"2.2250738585072011e-308"}'))
class HangBelowSmallestNormal(DoubleReader):
    def to_double(self, text: str) -> float:
        if abs(float(text)) < 1e-300 and Digits.of(text).digits.startswith("22250738585072011"):
            raise Hang
        return super().to_double(text)


@fault(MEMODB, MUST, wrapped("9007199254740993." + "0" * 800 + "1"))
class NoStickyBitPast768Digits(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if len(digits) <= 768:
            return float(text)
        return float(f"{sign}{digits[:768]}e{exponent + len(digits) - 768}")


@fault(JCS + DAG, MUST, validate(f"[{LONG_FRACTION}]"))
@fault(MEMODB, MUST, validate(typed("float", LONG_FRACTION)))
class PowerOfFiveOverflowsFixedBigInteger(DoubleReader):
    """2048 bits hold the power for any double's exponent, but the places add to it."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if value and math.isfinite(value) and -Digits.of(text).exponent * math.log2(5) > 2048:
            raise Crash
        return value


def is_normal(value: float) -> bool:
    return 1e-307 < abs(value) < 1e308


@fault(JCS + DAG, MUST, bare("0.969395029603142"))
@fault(MEMODB, MUST, wrapped("0.969395029603142"))
class RoundedTwiceThroughLongDouble(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        if not is_normal(value) or len(text) > 1100:
            return value
        unit = Fraction(2) ** (math.frexp(value)[1] - 64)
        return float(round(Fraction(text) / unit) * unit)


@fault(JSON + JCS + DAG, MUST, bare("2.220446049250313e-16"))
@fault(MEMODB, MUST, wrapped("2.220446049250313e-16"))
class RoundingCarryNotAddedToExponent(DoubleReader):
    """On the slow path, a number that rounds up to a power of two is halved."""

    def to_double(self, text: str) -> float:
        value = float(text)
        if is_normal(value) and abs(math.frexp(value)[0]) == 0.5:
            slow = abs(Digits.of(text).exponent) > 22
            if slow and Decimal(text).copy_abs() < Decimal(abs(value)):
                return value / 2
        return value


@fault(JCS + DAG, MUST, bare("2.2250738585072012e-308"))
@fault(MEMODB, MUST, wrapped("2.2250738585072012e-308"))
class SubnormalThatRoundsUpToNormalIsMasked(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        carried = abs(value) == sys.float_info.min and abs(Fraction(text)) < abs(value)
        return value * 0 if carried else value


@fault(JCS + DAG, MUST, roundtrip("[5.0e-324]"))
@fault(MEMODB, MUST, roundtrip('{"float":"5e-324"}'))
class SubnormalsFlushed(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return math.copysign(0.0, value) if abs(value) < sys.float_info.min else value


@fault(JSON + JCS + DAG, MUST, bare("99999999999999999e-324"))
@fault(MEMODB, MUST, wrapped("123456789012345678e-325"))
class UnderflowJudgedBeforeCountingDigits(DoubleReader):
    def to_double(self, text: str) -> float:
        power = text.lower().partition("e")[2]
        flushed = len(power) < 6 and int(power or 0) <= -324 and abs(float(text)) > 1e-322
        return 0.0 if flushed else float(text)


@fault(JCS, MUST, roundtrip("[1e-7]"))
class TwoDigitExponent(JcsWriter):
    def exponent(self, power: int) -> str:
        return f"e{power:+03}"


@fault(JCS, MUST, roundtrip("[-1e-7]"))
class LowerThresholdTestedWithoutAbs(JcsWriter):
    """Small negative numbers miss the test for 0 < x < 1e-6."""

    def float_text(self, value: float) -> str:
        return Digits.of(repr(value)).plain() if -1e-6 < value < 0 else super().float_text(value)


@fault(JCS, MUST, bare("-1e20"))
class MinusSignCountedAmong21Digits(JcsWriter):
    def float_text(self, value: float) -> str:
        return repr(value) if -1e21 < value <= -1e20 else super().float_text(value)


@fault(JCS, MUST, roundtrip("[-0.0000015]"))
class PlainRangeTestedWithoutAbsoluteValue(JcsWriter):
    # Negative numbers miss the branch that undoes the host's exponent.
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return re.sub(r"e-0", "e-", repr(value)) if value < 0 and "e" in repr(value) else text


@fault(JCS, MUST, roundtrip("[1152921504606846976]"))
class WholeDoublesPrintedThroughLong(JcsWriter):
    # ECMAScript pads the shortest digits with zeros; a cast shows the exact ones.
    def float_text(self, value: float) -> str:
        if value.is_integer() and abs(value) < 2**63:
            return str(int(value))
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[1e21]"))
class ExponentStartsOnePowerLate(JcsWriter):
    plain_points = range(-5, 23)


@fault(JCS, MUST, roundtrip("[1e-6]"))
class NegativeExponentStartsOnePowerEarly(JcsWriter):
    plain_points = range(-4, 22)


@fault(JCS, MUST, roundtrip("[5e-324]"))
class AtLeastTwoDigitsAsInJava(JcsWriter):
    def shortest(self, value: float) -> str:
        text = super().shortest(value)
        return f"{value:.1e}" if len(Digits.of(text).digits) == 1 else text


@fault(JCS, MUST, bare("1125899906842624.25"))
class LastDigitTieRoundedUp(JcsWriter):
    def shortest(self, value: float) -> str:
        places = len(Digits.of(repr(value)).digits) or 1
        text = str(Context(places, ROUND_HALF_UP).create_decimal(value))
        return text if float(text) == value else repr(value)


@fault(JCS, MUST, bare("1e23"))
class ShortestExcludesIntervalEnds(JcsWriter):
    def shortest(self, value: float) -> str:
        text = repr(value)
        on_edge = abs(Fraction(text) - Fraction(value)) * 2 == Fraction(math.ulp(value))
        return f"{value:.16e}" if on_edge else text


@fault(JCS, MUST, bare("5.960464477539063e-8"))
class ShortestFoundByTryingEachPrecision(JcsWriter):
    """This misses a shorter neighbour above a power of two, where the interval is lopsided."""

    def shortest(self, value: float) -> str:
        return next(text for n in range(17) if float(text := f"{value:.{n}e}") == value)


@fault(JCS, MUST, roundtrip("[1.2345678901234568e20]"))
class WholeDoublesWrittenExactly(JcsWriter):
    def shortest(self, value: float) -> str:
        return str(int(value)) if 2**53 < abs(value) < 1e21 else super().shortest(value)
