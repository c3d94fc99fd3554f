"""Almost right algorithms for reading and writing numbers."""

import math
import re
import struct
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash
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
    Proof,
    but,
    encode,
    fault,
    roundtrip,
)

BARE_REALS = but(ALL, MEMODB)


def bare(number: str) -> Proof:
    return roundtrip(f"[{number}]")


def wrapped(number: str) -> Proof:
    return roundtrip(f'{{"float":"{number}"}}')


def encoded(number: str) -> Proof:
    return encode(f'[{{"float":"{number}"}}]')


def is_normal(value: float) -> bool:
    return 1e-307 < abs(value) < 1e308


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


@fault(JSON, SHOULD, bare("0.9007199254740993"))
@fault(JCS + DAG, MUST, bare("0.9007199254740993"))
@fault(MEMODB, MUST, wrapped("0.9007199254740993"))
class FastPathTakesAnySixteenDigits(DoubleReader):
    """Sixteen digits above 2^53 are rounded once before the division."""

    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if len(digits) == 16 and -22 <= exponent < 0:
            return float(sign + digits) / float(10**-exponent)
        return float(text)


@fault(JCS + DAG, MUST, bare("0.969395029603142"))
@fault(MEMODB, MUST, wrapped("0.969395029603142"))
class RoundedTwiceThroughLongDouble(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        if not is_normal(value) or len(text) > 1100:
            return value
        unit = Fraction(2) ** (math.frexp(value)[1] - 64)
        return float(round(Fraction(text) / unit) * unit)


@fault(JSON, SHOULD, bare("1e-173"))
@fault(JCS + DAG, MUST, bare("1e-173"))
@fault(MEMODB, MUST, wrapped("1e-173"))
class OneCachedPowerOfTenMistyped(DoubleReader):
    """One of 87 cached powers, which each serve eight exponents, has a wrong digit."""

    def to_double(self, text: str) -> float:
        value = float(text)
        return math.nextafter(value, 0) if -180 <= Digits.of(text).exponent < -172 else value


@fault(MEMODB, MUST, wrapped("9007199254740993." + "0" * 800 + "1"))
class NoStickyBitPast768Digits(DoubleReader):
    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if len(digits) <= 768:
            return float(text)
        return float(f"{sign}{digits[:768]}e{exponent + len(digits) - 768}")


@fault(JSON + JCS + DAG, MUST, bare("0.0000000000000000001234"))
@fault(MEMODB, MUST, wrapped("0.0000000000000000001234"))
class LeadingZerosUseUpNineteenDigits(DoubleReader):
    def to_double(self, text: str) -> float:
        return float(re.sub(r"^(-?0\.0{3}[0-9]{16})[0-9]+", r"\1", text))


@fault(but(BARE_REALS, DAG), MUST, bare("0.001e310"))
@fault(DAG, SHOULD, bare("0.001e310"))
class OverflowJudgedByWrittenExponent(TextReader):
    def real(self, text: str) -> Value:
        power = text.lower().partition("e")[2]
        if len(power) < 6 and int(power or 0) > 308 and math.isfinite(float(text)):
            self.reject("a number is too large")
        return super().real(text)


@fault(JSON + JCS + DAG, MUST, bare("99999999999999999e-324"))
@fault(MEMODB, MUST, wrapped("123456789012345678e-325"))
class UnderflowJudgedBeforeCountingDigits(DoubleReader):
    def to_double(self, text: str) -> float:
        power = text.lower().partition("e")[2]
        flushed = len(power) < 6 and int(power or 0) <= -324 and abs(float(text)) > 1e-322
        return 0.0 if flushed else float(text)


@fault(but(BARE_REALS, DAG), MUST, bare("1e0000000000000000000001"))
@fault(DAG, SHOULD, bare("1e0000000000000000000001"))
class ExponentOverflowJudgedByDigitCount(TextReader):
    def real(self, text: str) -> Value:
        if re.search(r"[eE][-+]?[0-9]{19}", text):
            self.reject("an exponent is too long")
        return super().real(text)


@fault(BARE_REALS, MUST, bare("25E-1"))
class IntegerFastPathMissesCapitalE(TextReader):
    """With no point or small e in it, a negative exponent is applied by integer division."""

    def real(self, text: str) -> Value:
        if match := re.fullmatch(r"([0-9]{1,18})E-([0-9]{1,2})", text):
            return int(int(match[1]) // 10 ** int(match[2]))
        return super().real(text)


@fault(DAG + MEMODB + CANONICAL, MUST, bare("30000000000000000000"))
class OverflowDetectedOnlyIfAccumulatorShrinks(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) == 20 and text[0] != "-" and int(text) % 2**64 >= int(text[:-1]):
            return int(text) % 2**64
        return super().integer(text)


@fault(ALL, MUST, roundtrip('["' + "a" * 4090 + '",12345]'))
class NumberLosesHeadAtBufferRefill(TextReader):
    def integer(self, text: str) -> Value:
        tail = self.position % 4096
        return super().integer(str(int(text[-tail:])) if 0 < tail < len(text) < 20 else text)


@fault(but(TEXT, CANONICAL + MEMODB), SHOULD, bare("-01"))
@fault(CANONICAL, MUST, bare("-01"))
class LeadingZeroCheckSkippedAfterMinus(TextReader):
    def number(self) -> Value:
        if match := re.compile(rb"-0[0-9]{1,9}(?![0-9.eE])").match(self.data, self.position):
            self.position = match.end()
            return int(match[0])
        return super().number()


@fault(JSON + DAG + MEMODB, MUST, bare("1000000000000001"))
class MiddleDigitGroupNotPadded(TextWriter):
    """Long integers are written in groups of seven digits, and only the last is padded."""

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        if not 10**14 <= value < 2**64:
            return written
        return written[:-14] + b"%d" % int(written[-14:-7]) + written[-7:]


@fault(JSON + DAG + MEMODB, MUST, bare("999999999999999"))
class DigitCountFromLog10(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written.zfill(int(math.log10(value)) + 1) if 0 < value < 2**64 else written


@fault(JSON + DAG + MEMODB, MUST, encoded("9223372036854775808"))
class WholeFloatCastToInt64AtItsLimit(TextWriter):
    """The guard is `value <= INT64_MAX`, which as a double is 2^63."""

    def float_text(self, value: float) -> str:
        return super().float_text(-value if value == 2.0**63 else value)


@fault(JSON, SHOULD, encoded("0.30000000000000004"))
@fault(DAG + MEMODB, MUST, encoded("0.30000000000000004"))
class ShortFormKeptIfWithinEpsilon(TextWriter):
    def float_text(self, value: float) -> str:
        short = float(f"{value:.15g}")
        close = math.isclose(short, value, rel_tol=2**-52)
        return super().float_text(short if close else value)


@fault(JSON, SHOULD, encoded("0.10000000149011612"))
@fault(DAG + MEMODB + JCS, MUST, encoded("0.10000000149011612"))
class DoubleThatFitsBinary32PrintedWithNineDigits(TextWriter):
    def float_text(self, value: float) -> str:
        fits = 1e-30 < abs(value) < 1e7 and struct.unpack("f", struct.pack("f", value))[0] == value
        return super().float_text(float(f"{value:.9g}") if fits else value)


@fault(JSON + DAG + MEMODB + JCS, MUST, encoded("-1.2345678901234567e-100"))
class FloatBufferOneByteShort(TextWriter):
    """24 bytes hold every double but a negative one with 17 digits and a three-digit exponent."""

    def float_text(self, value: float) -> str:
        if len(repr(value)) == 24:
            raise Crash
        return super().float_text(value)


@fault(JCS, MUST, bare("5.960464477539063e-8"))
class ShortestFoundByTryingEachPrecision(JcsWriter):
    """This misses a shorter neighbour above a power of two, where the interval is lopsided."""

    def shortest(self, value: float) -> str:
        return next(text for n in range(17) if float(text := f"{value:.{n}e}") == value)


@fault(JCS, MUST, bare("1e23"))
class ShortestExcludesIntervalEnds(JcsWriter):
    def shortest(self, value: float) -> str:
        text = repr(value)
        on_edge = abs(Fraction(text) - Fraction(value)) * 2 == Fraction(math.ulp(value))
        return f"{value:.16e}" if on_edge else text


@fault(JCS, MUST, bare("1125899906842624.25"))
class LastDigitTieRoundedUp(JcsWriter):
    def shortest(self, value: float) -> str:
        places = len(Digits.of(repr(value)).digits) or 1
        text = str(Context(places, ROUND_HALF_UP).create_decimal(value))
        return text if float(text) == value else repr(value)


@fault(JCS, MUST, bare("-1e20"))
class MinusSignCountedAmong21Digits(JcsWriter):
    def float_text(self, value: float) -> str:
        return repr(value) if -1e21 < value <= -1e20 else super().float_text(value)


@fault(CANONICAL, MUST, bare("1" + "0" * 30))
class PlainIntegerLiteralCopiedThrough(CanonicalWriter):
    def integer(self, value: int) -> bytes:
        return b"%d" % value


@fault(CANONICAL, MUST, bare("1" + "0" * 30 + "1"))
class InnerZerosCountedAsTrailing(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and "0" * 30 not in number.digits


@fault(CANONICAL, MUST, bare("1" * 70 + ".0"))
class WholenessTestedOnFirst64Digits(CanonicalWriter):
    """A long number with a point or an exponent is assumed not to be an integer."""

    def integer(self, value: int) -> bytes:
        return super().number(str(value))

    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if len(number.digits) > 64 and not text.lstrip("-").isdigit():
            return self.scientific(number).encode()
        return super().number(text)


@fault(CANONICAL, MUST, bare("-0.0e-5"))
class ZeroWithNegativeExponentKeepsSign(CanonicalWriter):
    def number(self, text: str) -> bytes:
        return b"-0" if re.fullmatch(r"-0\.0+[eE]-[0-9]+", text) else super().number(text)


@fault(CANONICAL, MUST, bare("1e309"), profile="v1")
class V1ExpandsOnlyWithinDoubleRange(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and number.exponent <= 308
