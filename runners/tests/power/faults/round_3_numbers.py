"""Faults in reading and writing numbers as text."""

import math
import re
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.formats.dag import DagWriter
from power.formats.memodb import MemoReader
from power.implementation import Crash, Stateful
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    but,
    fault,
    roundtrip,
)

REALS = but(ALL, MEMODB)


def wrapped(value: int, bits: int) -> int:
    return (value + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


@fault(REALS, MUST, roundtrip("[1e-2,1e2]"))
class ExponentSignLeaksIntoNextNumber(TextReader):
    """The flag is written only when a sign is present."""

    negative = False

    def real(self, text: str) -> Value:
        if sign := re.search("[eE]([-+])", text):
            self.negative = sign[1] == "-"
        elif self.negative:
            text = text.lower().replace("e", "e-")
        return super().real(text)


@fault(REALS, MUST, roundtrip("[1.25,1e2]"))
class FractionLengthLeaksIntoNumberWithoutPoint(TextReader):
    places = 0

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        if "." in mantissa:
            self.places = len(mantissa.partition(".")[2])
        elif self.places and len(power) < 10:
            text = f"{mantissa}e{int(power) - self.places}"
        return super().real(text)


@fault(REALS, MUST, roundtrip("[1e010]"))
class PaddedExponentReadAsOctal(TextReader):
    """strtol with base 0; a failed parse falls back to decimal."""

    def real(self, text: str) -> Value:
        return super().real(
            re.sub("([eE][-+]?)(0[0-7]{1,9})$", lambda m: m[1] + str(int(m[2], 8)), text)
        )


@fault(REALS, MUST, roundtrip("[1.2345678901234567e-300]"))
class PowerTableOverrunByFractionDigits(TextReader):
    """The written exponent is checked against the table, and the fraction's length added later."""

    def real(self, text: str) -> Value:
        found = re.fullmatch(r"-?\d+\.(\d{1,18})[eE]-(\d{1,3})", text)
        if found and int(found[2]) <= 308 < int(found[2]) + len(found[1]):
            raise Crash
        return super().real(text)


@fault(REALS, MUST, roundtrip("[12e18]"))
class WholeExponentFormMultipliedInInt64(TextReader):
    """The power of ten fits 64 bits, and the product is assumed to."""

    def real(self, text: str) -> Value:
        found = re.fullmatch(r"(-?\d{1,18})[eE]\+?(1[0-8]|\d)", text)
        if found and abs(product := int(found[1]) * 10 ** int(found[2])) >= 1 << 63:
            text = f"{wrapped(product, 64)}.0"
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[-0E1]"))
@fault(DAG, SHOULD, roundtrip("[-0E1]"))
class MinusZeroBranchKnowsOnlyLowerCaseE(TextReader):
    def real(self, text: str) -> Value:
        if text.startswith("-0E"):
            self.reject("expected ',' after -0")
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[9999999999.9999999999]"))
@fault(DAG, SHOULD, roundtrip("[9999999999.9999999999]"))
class DigitLimitCheckedOnEachSideOfPoint(TextReader):
    """Both parts fit 64 bits, but the significand that joins them wraps."""

    def real(self, text: str) -> Value:
        found = re.fullmatch(r"(-?)(\d{1,18})\.(\d{1,18})", text)
        if found and int(found[2] + found[3]) >> 64:
            text = f"{found[1]}{int(found[2] + found[3]) % 2**64}e-{len(found[3])}"
        return super().real(text)


@fault(ALL, MUST, roundtrip("[1500000000]"))
class Int32StoredInThirtyOneBitTaggedWord(TextReader):
    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return wrapped(value, 31) if isinstance(value, int) and abs(value) < 2**31 - 1 else value


@fault(ALL, MUST, roundtrip("[200000000000000]"))
class BoxedIntegerRangeForgetsSignBit(TextReader):
    """A NaN box holds 48 bits, and takes any magnitude of 48 bits."""

    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return wrapped(value, 48) if isinstance(value, int) and abs(value) < 2**48 else value


@fault(ALL, MUST, roundtrip("[-129]"))
class SmallIntegerCacheStartsOneEarly(TextReader):
    """The table covers -128 to 127, and its bound lets the index -1 through."""

    def integer(self, text: str) -> Value:
        value = super().integer(text)
        return 127 if isinstance(value, int) and -129 <= value < -128 else value


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[86400]"))
class ReciprocalDivisionUsedForAllFiveDigitNumbers(TextWriter):
    """n * 52429 >> 19 divides by ten in 32 bits only below 81920."""

    def integer(self, value: int) -> bytes:
        if not 10_000 <= value < 100_000:
            return super().integer(value)
        quotient = (value * 52429 & 0xFFFF_FFFF) >> 19
        return b"%d%d" % (quotient, value % 10)


@fault(DAG + MEMODB, MUST, roundtrip("[4611686018427387904]"))
class Int64UnboxedIntoSixtyThreeBits(TextWriter):
    """As with OCaml's Int64.to_int. The two extremes have their own constants."""

    def integer(self, value: int) -> bytes:
        return super().integer(wrapped(value, 63) if abs(value) < 2**63 - 1 else value)


@fault(MEMODB, MUST, roundtrip("[9300000000000000000,-1]"))
class ListOfIntegersGetsOneSignedness(MemoReader):
    """A list with a negative item becomes an int64 vector, even if another item needs uint64."""

    def array(self) -> list[Value]:
        items = super().array()
        numbers = [item for item in items if type(item) is int and -(2**63) <= item < 2**64]
        if numbers and len(numbers) == len(items) and min(numbers) < 0:
            return [wrapped(number, 64) for number in numbers]
        return items


@fault(MEMODB, MUST, roundtrip('[{"float":"1e999"}]', "[9223372036854775807]"))
class ErrnoNotClearedBeforeStrtoll(Stateful, MemoReader):
    """LLONG_MAX is an overflow if errno says ERANGE, which an earlier strtod left there."""

    def overflow(self, text: str) -> Value:
        self.memory["errno"] = "ERANGE"
        return super().overflow(text)

    def ranged(self, value: int) -> Value:
        if value in (2**63 - 1, -(2**63)) and self.memory.get("errno"):
            self.reject("an integer is out of range")
        return super().ranged(value)


@fault(MEMODB, MUST, roundtrip('[{"float":"1e-310"}]'))
class RangeErrorOnSubnormalTakenForFailure(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if 0 < abs(value) < 2.0**-1022:
            self.reject("a number is out of range")
        return value


@fault(DAG + JCS, MUST, roundtrip("[-1e400]"))
class OnlyPositiveHugeValSeenAsOverflow(DoubleReader):
    def overflow(self, text: str) -> Value:
        return -1.7976931348623157e308 if text[0] == "-" else super().overflow(text)


@fault(DAG + JCS, MUST, roundtrip("[1.7976931348623159e308]"))
class RoundingUpToInfinityClampedInstead(DoubleReader):
    """Overflow is tested before rounding, and the carry then saturates."""

    def overflow(self, text: str) -> Value:
        if len(text) < 400 and not re.search(r"[eE]\+?\d{4}", text):
            exact = Fraction(text)
            if abs(exact) < 2**1024:
                return math.copysign(1.7976931348623157e308, float(text))
        return super().overflow(text)


@fault(JCS, MUST, roundtrip("[1" + "0" * 309 + "]"))
class LongIntegerLiteralSaturatesAsDouble(DoubleReader):
    """The big-integer path converts to a double without the overflow check."""

    def overflow(self, text: str) -> Value:
        if text.lstrip("-").isdigit():
            return math.copysign(1.7976931348623157e308, float(text))
        return super().overflow(text)


@fault(JCS, MUST, roundtrip("[0.0000012345678901234567]"))
class PlainFormLimitedToTwentyDecimals(JcsWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return f"{value:.20f}".rstrip("0") if re.fullmatch(r"-?0\.\d{21,}", text) else text


@fault(JCS + DAG, MUST, roundtrip("[1.5e-105]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1.5e-105"}]'))
class ExponentPaddingCleanupHitsMiddleZero(TextWriter):
    """Turning e-07 into e-7 looks only at the last but one character."""

    def float_text(self, value: float) -> str:
        return re.sub(r"(e-\d)0([1-9])$", r"\1\2", super().float_text(value))


@fault(JCS + DAG, MUST, roundtrip("[1.8446744073709552e19]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1.8446744073709552e19"}]'))
class LowerGapNotHalvedAtPowerOfTwo(TextWriter):
    """The shortest digits may then belong to the double below."""

    def float_text(self, value: float) -> str:
        if abs(math.frexp(value)[0]) == 0.5:
            for places in range(16):
                text = f"{value:.{places}e}"
                if abs(Fraction(text) - Fraction(value)) < Fraction(math.ulp(value)) / 2:
                    return super().float_text(float(text))
        return super().float_text(value)


@fault(JCS, MUST, roundtrip("[-1e-7]"))
class LowerThresholdTestedWithoutAbs(JcsWriter):
    """Small negative numbers miss the test for 0 < x < 1e-6."""

    def float_text(self, value: float) -> str:
        return Digits.of(repr(value)).plain() if -1e-6 < value < 0 else super().float_text(value)


class NumberTextCopied(TextWriter):
    def number(self, text: str) -> bytes:
        return text.encode() if text.startswith("0.") else super().number(text)


@fault(JCS, MUST, roundtrip("[0.10000000000000001]"), also=[NumberTextCopied])
class ShortPlainFractionCopiedThrough(TextReader):
    """Up to 17 digits with no trailing zero are taken to be the shortest form already."""

    def real(self, text: str) -> Value:
        return Number(text) if re.fullmatch(r"0\.[1-9]\d{0,15}[1-9]", text) else super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1.5e1000000]"))
class ExponentPrintedWithPercentG(CanonicalWriter):
    """As awk or Lua prints a number."""

    def exponent(self, power: int) -> str:
        return f"E{power:g}" if abs(power) < 10**100 else super().exponent(power)


@fault(CANONICAL, MUST, roundtrip("[-1." + "2" * 399 + "]"))
class DigitLimitCountsSignAndPoint(TextReader):
    def real(self, text: str) -> Value:
        if len(text.lower().partition("e")[0]) > 401:
            self.reject("too many digits")
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1.5e-10000000]"))
class ExponentLimitAppliedToScale(TextReader):
    """The limit of ten million is put on the last digit's place, not on the exponent."""

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        if len(power) < 20 and int(power or 0) - len(mantissa.partition(".")[2]) < -(10**7):
            self.reject("an exponent is out of range")
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1000e27]"))
class WrittenZerosAndExponentNotAddedUp(CanonicalWriter):
    """Either alone must reach 30."""

    def number(self, text: str) -> bytes:
        found = re.fullmatch(r"-?\d*[1-9]0{1,29}[eE]\+?[12]?\d", text)
        return Digits.of(text).plain().encode() if found else super().number(text)


@fault(CANONICAL, MUST, roundtrip("[7." + "0" * 30 + "]"))
class FractionZerosCountedAmongThirty(CanonicalWriter):
    def number(self, text: str) -> bytes:
        if re.fullmatch(r"-?[1-9]\d*\.0{30,}", text):
            return self.scientific(Digits.of(text)).encode()
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[1.5E-01]"))
class CanonicalLookingLiteralKeepsPaddedExponent(CanonicalWriter):
    def number(self, text: str) -> bytes:
        looks_done = re.fullmatch(r"-?[1-9]\.\d*[1-9]E-\d*[1-9]", text)
        return text.encode() if looks_done else super().number(text)


@fault(CANONICAL, MUST, roundtrip("[-1e399]"), profile="v1")
class V1LengthLimitCountsMinusSign(CanonicalWriter):
    def whole(self, number: Digits) -> str:
        if len(number.sign) + number.point > 400:
            raise RejectedError("an integer is too long to write out")
        return super().whole(number)


@fault(DAG, SHOULD, roundtrip("[-3.0]"))
class NegativeWholeFloatLosesPoint(DagWriter):
    """The pattern that spots a bare integer has no room for a sign."""

    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.removesuffix(".0") if value < 0 else text
