"""Round 13: numbers in text."""

import decimal
import math
import re
import sys
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Settings, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.formats.memodb import MemoReader, MemoWriter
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
    fault,
    roundtrip,
)


@fault(CANONICAL, MUST, roundtrip("[-1234567890123456789012345678901]"))
class NegatingDecimalRoundsItToTheContext(CanonicalWriter):
    """Python's constructor is exact, but unary minus rounds to 28 digits."""

    def number(self, text: str) -> bytes:
        sign, digits, exponent = Digits.of(text)
        if sign and len(digits) > 28:
            context = decimal.Context(28, Emax=decimal.MAX_EMAX)
            _, kept, dropped = context.create_decimal(digits).as_tuple()
            text = f"-{''.join(map(str, kept))}e{exponent + int(dropped)}"
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[100.5]"))
class ZerosTrimmedFromWholePartBeforeFractionIsJoined(CanonicalWriter):
    """The exponent comes out right, but 100.5 has the digits 15."""

    def number(self, text: str) -> bytes:
        if match := re.fullmatch(r"(-?[0-9]*[1-9])(0+)\.([0-9]+)(?:[eE](.+))?", text):
            whole, zeros, fraction, power = match.groups()
            text = f"{whole}.{fraction}e{int(power or 0) + len(zeros)}"
        return super().number(text)


@fault(JSON + CANONICAL + JCS + DAG + BINARY, MUST, roundtrip("[1.5e3]"))
class UnsignedExponentMakesStringAsInOldYaml(TextReader):
    """YAML 1.1 wants a sign in the exponent, and keeps any other scalar as text."""

    def real(self, text: str) -> Value:
        return text if re.search("[eE][0-9]", text) else super().real(text)


@fault(DAG, MUST, roundtrip("[1.0,1.5e-20]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1"},{"float":"1.5e-20"}]'))
class FixedNotationStaysOnStreamAfterWholeFloat(TextWriter):
    """`std::fixed` is set to print 1.0, and later floats restore only the precision."""

    fixed = False

    def float_text(self, value: float) -> str:
        if value.is_integer() and abs(value) < 1e15:
            self.fixed = True
        elif self.fixed:
            return f"{value:.17f}"
        return super().float_text(value)


@fault(JCS + DAG, MUST, roundtrip("[0.47000000000000003]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"0.47000000000000003"}]'))
class FloatWhoseMillionthsRoundToWholeTakesFixedPath(TextWriter):
    """The product is tested for a fraction, and never divided back."""

    def float_text(self, value: float) -> str:
        scaled = value * 1e6
        if abs(value) < 1e9 and scaled.is_integer():
            value = scaled / 1e6
        return super().float_text(value)


@fault(JCS + DAG, MUST, roundtrip("[4503599627370497.5]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"4503599627370497.5"}]'))
class ProductWithTruncatedPowerOfTenIsNeverRefined(DoubleReader):
    """Eisel and Lemire's first product, with no second one when it falls just short of a half."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if not 1e-300 < abs(value) < 1e300:
            return value
        _, digits, exponent = Digits.of(text)
        if len(digits) > 19:
            return value
        power = Fraction(10) ** exponent
        shift = 64 - power.numerator.bit_length() + power.denominator.bit_length()
        scale = Fraction(2) ** shift
        return math.copysign(float(int(digits) * math.floor(power * scale) / scale), value)


@fault(MEMODB, MUST, roundtrip("[2000000000000000000]"))
@fault(DAG, SHOULD, roundtrip("[2000000000000000000]"))
class NineteenDigitsComparedAsTextWithLimitOfTwenty(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) >= 19 and text > "18446744073709551615":
            self.reject("an integer is out of range")
        return super().integer(text)


@fault(ALL, MUST, roundtrip("[-1,-2]"))
class WrittenIntegersMemoizedByPythonsHash(TextWriter):
    """The hash of -1 is -2, and hashes repeat with a period of 2**61 - 1."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.memo: dict[int, bytes] = {}

    def integer(self, value: int) -> bytes:
        return self.memo.setdefault(hash(value), super().integer(value))


@fault(JCS + DAG, MUST, roundtrip("[1e-9]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1e-9"}]'))
class MinusOfExponentTakenFromSwedishCulture(TextWriter):
    """The digits are made by hand, and the exponent by `int.ToString()`, which gives U+2212."""

    def binary64(self, value: float) -> bytes:
        return super().binary64(value).replace(b"e-", "e\u2212".encode())


@fault(JCS, MUST, roundtrip("[5e-324]"))
class SubnormalGetsRoundingIntervalOf53Bits(JcsWriter):
    """`frexp` normalizes it, so the shortest digits are sought for a precision that it lacks."""

    def shortest(self, value: float) -> str:
        if 0 < abs(value) < sys.float_info.min:
            margin = Fraction(2) ** (math.frexp(value)[1] - 54)
            for places in range(17):
                text = f"{value:.{places}e}"
                if abs(Fraction(text) - Fraction(value)) < margin:
                    return text
        return super().shortest(value)


@fault(JCS + DAG, MUST, roundtrip("[1.7976931348623157e308]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1.7976931348623157e308"}]'))
class IntervalOfLargestDoubleReachesInfinity(TextWriter):
    """The upper bound is halfway to `nextafter`, so one digit seems enough."""

    def float_text(self, value: float) -> str:
        if abs(value) == sys.float_info.max:
            return "-2e+308" if value < 0 else "2e+308"
        return super().float_text(value)


@fault(but(TEXT, CANONICAL) + BINARY, SHOULD, roundtrip("[12L]"))
@fault(CANONICAL, MUST, roundtrip("[12L]"))
class SuffixOfLongAcceptedAfterIntegerAsInFastjson(TextReader):
    def integer(self, text: str) -> Value:
        self.accept(ord("L"))
        return super().integer(text)


@fault(MEMODB, MUST, roundtrip('[{"float":"Infinity"}]'))
class InfinityWrittenAsItsSymbolAsInDotNet(MemoWriter):
    def special_text(self, value: float) -> str:
        return super().special_text(value).replace("Infinity", "\u221e")


@fault(MEMODB, MUST, roundtrip('[{"float":"1p3"}]'))
class BinaryExponentOnDecimalDigitsAcceptedAsByBigFloat(MemoReader):
    def other_float(self, text: str) -> Value:
        if match := re.fullmatch(r"(-?[0-9]{1,20}(?:\.[0-9]+)?)[pP]([-+]?[0-9]{1,2})", text):
            return math.ldexp(float(match[1]), int(match[2]))
        return super().other_float(text)


@fault(MEMODB, MUST, roundtrip('[{"float":"1.5-"}]'))
class SignAfterFloatAllowedByNumberStylesAny(MemoReader):
    def other_float(self, text: str) -> Value:
        if match := re.fullmatch(r"([0-9]+(?:\.[0-9]+)?)([-+])", text):
            return float(match[2] + match[1])
        return super().other_float(text)
