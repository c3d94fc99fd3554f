"""Round 5: numbers in text."""

import math
import re
import struct

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang
from power.registry import (
    ALL,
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

REALS = but(ALL, MEMODB)


@fault(REALS, MUST, roundtrip("[-689e-47]"))
class MinusMiscountedWhenPointIsInserted(TextReader):
    """As reported of libyang: a negative number with no point and a negative exponent."""

    def real(self, text: str) -> Value:
        if re.fullmatch(r"-\d\d+[eE]-\d+", text):
            raise Crash
        return super().real(text)


@fault(but(TEXT, MEMODB), MUST, roundtrip("1e5"))
class OneDigitExponentReadsPastEnd(TextReader):
    """As reported of Click."""

    def real(self, text: str) -> Value:
        if self.peek() < 0 and re.search(r"[eE][-+]?\d\Z", text):
            raise Crash
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[1.5e+00]"))
@fault(DAG, SHOULD, roundtrip("[1.5e+00]"))
class ExponentOfOnlyZerosStrippedToNothing(TextReader):
    def real(self, text: str) -> Value:
        if re.search(r"[eE][-+]?00+\Z", text):
            self.reject("an exponent has no digits")
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[0e1]"))
@fault(DAG, SHOULD, roundtrip("[0e1]"))
class LeadingZeroMustBeFollowedByPointOrEnd(TextReader):
    """Only the branch for positive zero lacks the exponent."""

    def real(self, text: str) -> Value:
        if text.startswith(("0e", "0E")):
            self.reject("a leading zero")
        return super().real(text)


@fault(REALS, MUST, roundtrip("[2.0e-1]"))
class ZeroFractionTakesIntegerPathWithExponent(TextReader):
    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?\d{1,9})\.0+[eE]-0*(\d)", text):
            return int(int(match[1]) / 10 ** int(match[2]))
        return super().real(text)


@fault(REALS, MUST, roundtrip("[0.0000000000000000000000012]"))
class FractionDivisorTableEndsAt22(TextReader):
    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?)0\.(?=\d{23})0*([1-9]\d{0,14})", text):
            text = f"{match[1]}{match[2]}e-22"
        return super().real(text)


@fault(but(REALS, DAG), MUST, roundtrip("[1.5e308]"))
@fault(DAG, SHOULD, roundtrip("[1.5e308]"))
class ExponentOf308TakenForOverflow(TextReader):
    def real(self, text: str) -> Value:
        if re.search(r"[eE]\+?308\Z", text):
            self.reject("a number is too large")
        return super().real(text)


@fault(REALS, MUST, roundtrip("[4294967296.5]"))
class WholePartOfRealHeldIn32Bits(TextReader):
    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?)(\d{10,18})(\..*)", text):
            text = f"{match[1]}{int(match[2]) % 2**32}{match[3]}"
        return super().real(text)


@fault(ALL, MUST, roundtrip("[-2147483649]"))
class Int32FitTestedOnUpperBoundOnly(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) == 11 and int(text) < -(2**31):
            return (int(text) + 2**31) % 2**32 - 2**31
        return super().integer(text)


@fault(ALL, MUST, roundtrip("[4294967295]"))
class Uint32MaximumTakenForError(TextReader):
    def integer(self, text: str) -> Value:
        if text == str(2**32 - 1):
            self.reject("an integer does not convert")
        return super().integer(text)


@fault(ALL, MUST, roundtrip("[1234567812345678]"))
class EightDigitBlocksNeedTail(TextReader):
    """After two full blocks, the empty tail is still multiplied in."""

    def integer(self, text: str) -> Value:
        return super().integer(text + "0" if len(text.lstrip("-")) == 16 else text)


@fault(CANONICAL, MUST, roundtrip("[1e1.5]"))
@fault(JSON, SHOULD, roundtrip("[1e1.5]"))
class ExponentParsedAsNumberAndTruncated(TextReader):
    def real(self, text: str) -> Value:
        if "e" in text.lower():
            self.scan(re.compile(rb"(?:\.[0-9]+)?"), "a fraction")
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[1.5e]"))
@fault(JSON, SHOULD, roundtrip("[1.5e]"))
class DigitFlagOfFractionSatisfiesExponent(TextReader):
    def real(self, text: str) -> Value:
        if "e" not in text.lower():
            self.scan(re.compile(rb"(?:[eE][-+]?)?"), "an exponent")
        return super().real(text)


@fault(CANONICAL, MUST, roundtrip("[--1]"))
@fault(JSON, SHOULD, roundtrip("[--1]"))
class NegationRecursesIntoSignedNumber(TextReader):
    def number(self) -> Value:
        self.position += 2 * self.data.startswith(b"--", self.position)
        return super().number()


@fault(JCS + DAG, MUST, roundtrip("[4.9e-324]"))
@fault(MEMODB, MUST, roundtrip('{"float":"4.9e-324"}'))
class UnderflowTestedAgainstPrintedMinimum(DoubleReader):
    """Anything below 5e-324 is zero, though it may round up."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        tiny = abs(value) == math.ulp(0) and Digits.of(text).digits < "5"
        return value * 0 if tiny else value


@fault(DAG, SHOULD, roundtrip("[1.7976931348623158e308]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.7976931348623158e308"}'))
class OverflowTestedAgainstPrintedMaximum(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        top = math.isinf(value + math.copysign(math.ulp(value), value))
        return value * 2 if top and Digits.of(text).digits > "17976931348623157" else value


@fault(MEMODB, MUST, roundtrip('{"float":"3e-324"}'))
@fault(DAG, MUST, roundtrip("[3e-324]"))
class SubnormalsTruncatedByFinalShift(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if not 0 < abs(value) < 2.0**-1022:
            return value
        number = Digits.of(text)
        return math.copysign(
            (int(number.digits) << 1074) // 10**-number.exponent * math.ulp(0), value
        )


@fault(JCS + DAG, MUST, roundtrip("[0.10000000149011612]"))
class SingleTriedFirstAndComparedAsText(TextWriter):
    """A double that binary32 holds exactly is printed with binary32's shortest digits."""

    def binary64(self, value: float) -> bytes:
        if 1e-30 < abs(value) < 1e30 and struct.unpack("f", struct.pack("f", value))[0] == value:
            for digits in range(1, 10):
                short = float(f"{value:.{digits}g}")
                if struct.pack("f", short) == struct.pack("f", value):
                    return super().binary64(short)
        return super().binary64(value)


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"NaN"}]'))
class DigitLoopNeverEndsOnNan(TextWriter):
    def binary64(self, value: float) -> bytes:
        if math.isnan(value):
            raise Hang
        return super().binary64(value)


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"-0.5"}]'))
class MissingZeroRestoredOnlyAtStartOfText(TextWriter):
    """The platform prints .5 and -.5, and only the first is repaired."""

    def binary64(self, value: float) -> bytes:
        return re.sub(rb"^-0\.(?=\d*[1-9])", b"-.", super().binary64(value))


@fault(JCS, MUST, roundtrip("[1.5e21]"))
class ThresholdTestedOnExponentOfLastDigit(JcsWriter):
    def float_text(self, value: float) -> str:
        number = Digits.of(repr(value))
        return number.plain() if 0 <= number.exponent < 21 and value else super().float_text(value)


@fault(JCS, MUST, roundtrip("[1e-10]"))
class ExponentPaddingStrippedFromBothEnds(JcsWriter):
    def exponent(self, power: int) -> str:
        return f"e-{str(-power).strip('0')}" if power < 0 else super().exponent(power)


@fault(CANONICAL, MUST, roundtrip("[1.5e-1000]"))
class ExponentBufferSizedForDoubles(CanonicalWriter):
    """Four characters, with the sign."""

    def exponent(self, power: int) -> str:
        return super().exponent(power)[:5] if power < 0 else super().exponent(power)


@fault(CANONICAL, MUST, roundtrip("[0.05]"))
class ZeroAfterPointOfSignificandTrimmed(CanonicalWriter):
    """The test for an empty fraction looks at the written digits, which start with zeros."""

    def number(self, text: str) -> bytes:
        written = super().number(text)
        return written.replace(b".0E", b"E") if text.startswith("0.0") else written


@fault(CANONICAL, MUST, roundtrip("[1.5e30]"), profile="v1")
class V1RefusesWholeNumberWithPointPastInt64(CanonicalWriter):
    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if "." in text and number.exponent >= 0 and number.point > 19:
            raise RejectedError("an integer is too large")
        return super().number(text)


@fault(JSON, SHOULD, roundtrip("[0.30000000000000004]"))
class SeventeenthDigitOfFractionNotRead(TextReader):
    def real(self, text: str) -> Value:
        match = re.fullmatch(r"(-?0\.[1-9]\d{15})\d+", text)
        return Number(match[1]) if match else super().real(text)
