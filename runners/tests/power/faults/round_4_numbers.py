"""Round 4: reading and writing numbers as text."""

import math
import re
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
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
    but,
    encode,
    fault,
    roundtrip,
)

WITH_REALS = but(ALL, MEMODB)
LENIENT = but(WITH_REALS, CANONICAL)


class RepairingReader(TextReader):
    """Reads what `sloppy` matches as the number that `repair` spells."""

    sloppy: re.Pattern[bytes]
    repair: bytes

    def number(self) -> Value:
        match = self.sloppy.match(self.data, self.position)
        if not match:
            return super().number()
        self.position = match.end()
        text = match.expand(self.repair).decode()
        return self.integer(text) if text.lstrip("-").isdigit() else self.real(text)


@fault(LENIENT, SHOULD, roundtrip("[-.5]"))
@fault(CANONICAL, MUST, roundtrip("[-.5]"))
class MinusCountsAsTheIntegerPart(RepairingReader):
    sloppy, repair = re.compile(rb"-(\.[0-9]+)"), rb"-0\1"


@fault(LENIENT, SHOULD, roundtrip("[1e+-2]"))
@fault(CANONICAL, MUST, roundtrip("[1e+-2]"))
class ExponentSignsTestedWithoutElse(RepairingReader):
    sloppy = re.compile(rb"(-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?[eE])\+(-[0-9]+)")
    repair = rb"\1\2"


@fault(LENIENT, SHOULD, roundtrip("[01.5]"))
@fault(CANONICAL, MUST, roundtrip("[01.5]"))
class LeadingZeroCheckedOnIntegerPathOnly(RepairingReader):
    sloppy, repair = re.compile(rb"(-?)0+((?:0|[1-9][0-9]*)\.[0-9]+)"), rb"\1\2"


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[00]"))
@fault(CANONICAL, MUST, roundtrip("[00]"))
class LeadingZeroNoticedOnlyBeforeNonzeroDigit(RepairingReader):
    sloppy, repair = re.compile(rb"-?00+(?![0-9.eE])"), b"0"


@fault(but(WITH_REALS, DAG), MUST, roundtrip("[1.5E+2]"))
@fault(DAG, SHOULD, roundtrip("[1.5E+2]"))
class CapitalExponentStateLacksPlus(TextReader):
    def real(self, text: str) -> Value:
        if "E+" in text:
            self.reject("expected a digit")
        return super().real(text)


@fault(WITH_REALS, MUST, roundtrip("[-1.25]"))
class FractionAddedToNegativeWholePart(TextReader):
    def real(self, text: str) -> Value:
        if re.fullmatch(r"-[1-9][0-9]{0,14}\.[0-9]+", text):
            whole, fraction = text.split(".")
            text = repr(int(whole) + float("0." + fraction))
        return super().real(text)


@fault(but(WITH_REALS, DAG), MUST, roundtrip("[0.99999999999999999999]"))
class FractionDigitsWrapInUint64(TextReader):
    def real(self, text: str) -> Value:
        def wrap(match: re.Match[str]) -> str:
            return str(int(match[0][-64:]) % 2**64).zfill(len(match[0]))

        return super().real(re.sub(r"(?<=\.)[0-9]{20,}", wrap, text))


@fault(but(WITH_REALS, DAG), MUST, roundtrip("[2.5e-308]"))
@fault(DAG, SHOULD, roundtrip("[2.5e-308]"))
class ExponentBelowDblMin10ExpRefused(TextReader):
    """That constant is -307, though normal numbers reach 2.2e-308."""

    def real(self, text: str) -> Value:
        power = text.lower().partition("e")[2]
        if power and float(power) < -307:
            self.reject("a number is out of range")
        return super().real(text)


@fault(but(ALL, DAG), MUST, roundtrip("[-9007199254740991]"))
class LeastSafeIntegerExcluded(TextReader):
    def integer(self, text: str) -> Value:
        if float(text) <= 1 - 2**53:
            self.reject("an integer is not safe")
        return super().integer(text)


def times_reciprocal(text: str) -> float:
    """The fast path for short numbers, with a multiplication where a division belongs."""
    sign, digits, exponent = Digits.of(text) if len(text) < 25 else ("", "", 0)
    if 0 < len(digits) <= 15 and -22 <= exponent < 0:
        return int(sign + digits) * float(f"1e{exponent}")
    return float(text)


@fault(JCS + DAG, MUST, roundtrip("[0.3]"))
@fault(MEMODB, MUST, roundtrip('{"float":"0.3"}'))
class FastPathMultipliesByNegativePower(DoubleReader):
    def to_double(self, text: str) -> float:
        return times_reciprocal(text)


@fault(JSON + BINARY, SHOULD, roundtrip("[0.3]"))
class ShortDecimalsOffByOneUlp(TextReader):
    def real(self, text: str) -> Value:
        value = times_reciprocal(text)
        return super().real(text) if value == float(text) else value


@fault(JCS + DAG, MUST, roundtrip("[9007199254740995.0]"))
@fault(MEMODB, MUST, roundtrip('{"float":"9007199254740995"}'))
class ExactHalfwayAlwaysRoundsDown(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        if not value or math.isinf(value) or len(text) > 1200:
            return value
        lower = math.nextafter(value, 0)
        return lower if 2 * Fraction(text) == Fraction(lower) + Fraction(value) else value


@fault(JSON + DAG + MEMODB, MUST, encode('[{"float":"100.0"}]'))
class PointZeroStrippedAsCharacterSet(TextWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.rstrip(".0") + ".0" if value and text.endswith(".0") else text


@fault(JSON + JCS + DAG + MEMODB, MUST, encode('[{"float":"1e100"}]'))
class ExponentOfOneHundredTakesTwoDigitBranch(TextWriter):
    def float_text(self, value: float) -> str:
        return re.sub(r"(e[-+])100$", r"\1:0", super().float_text(value))


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"-Infinity"}]'))
class FinitenessTestForgetsNegativeInfinity(TextWriter):
    def binary64(self, value: float) -> bytes:
        return b"-inf" if value == -math.inf else super().binary64(value)


@fault(JCS, MUST, roundtrip("[1e-7]"))
class SmallOneDigitMantissaKeepsPointZero(JcsWriter):
    def float_text(self, value: float) -> str:
        return re.sub(r"^(-?[0-9])e-", r"\1.0e-", super().float_text(value))


@fault(JCS, MUST, roundtrip("[1.2345678901234567e19]"))
class PlainIntegersPaddedFromSixteenDigits(JcsWriter):
    """Large whole numbers go through a formatter that is asked for one digit too few."""

    def shortest(self, value: float) -> str:
        return f"{value:.15e}" if 2**63 <= abs(value) < 1e21 else super().shortest(value)


class NegativeZeroWriter(JcsWriter):
    def number(self, text: str) -> bytes:
        return b"-0" if text == "-0" else super().number(text)


@fault(JCS, MUST, roundtrip("[-1e-400]"), also=[NegativeZeroWriter])
class ZeroNormalizedBeforeUnderflow(DoubleReader):
    """The sign of zero is dropped from the literal, and not from the converted value."""

    def real(self, text: str) -> Value:
        vanished = text[0] == "-" and not float(text) and re.match(r"[-0.]*[1-9]", text)
        return Number("-0") if vanished else super().real(text)


@fault(CANONICAL, MUST, roundtrip("[-1e30]"))
class NegativeIntegersNeverTakeAnExponent(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return bool(number.sign and number.exponent >= 0) or super().is_plain(number)


@fault(CANONICAL, MUST, roundtrip("[1.5e-0]"))
class UnshiftedExponentKeepsItsMinusZero(CanonicalWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        return written.replace(b"E0", b"E-0") if re.search(r"[eE]-0+$", text) else written


@fault(CANONICAL, MUST, roundtrip("[1e1000]"))
class ExponentGroupedByLocale(CanonicalWriter):
    def exponent(self, power: int) -> str:
        return f"E{power:,}"


@fault(CANONICAL, MUST, roundtrip("[1e-10000000]"))
class NegativeExponentLimitIsExclusive(CanonicalWriter):
    def exponent(self, power: int) -> str:
        if power <= -(10**7):
            raise RejectedError("an exponent is too small")
        return super().exponent(power)


@fault(CANONICAL, MUST, roundtrip("[10.50e-1]"))
class FractionZerosTrimmedOnlyAtEndOfLiteral(CanonicalWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        zeros = re.search(r"\.[0-9]*[1-9](0+)[eE]", text)
        return written.replace(b"E", zeros[1].encode() + b"E") if zeros else written


@fault(CANONICAL, MUST, roundtrip("[1e65]"), profile="v1")
class V1ZerosSlicedFromConstantOf64(CanonicalWriter):
    def whole(self, number: Digits) -> str:
        return super().whole(number._replace(exponent=min(number.exponent, 64)))


@fault(CANONICAL, MUST, roundtrip("[1" + "0" * 30 + ".0]"), profile="v1")
class V1SwitchNotPassedToFractionPath(CanonicalWriter):
    def number(self, text: str) -> bytes:
        number = Digits.of(text)
        if "." in text and number.exponent >= 30:
            return self.scientific(number).encode()
        return super().number(text)


@fault(CANONICAL + DAG + MEMODB, MUST, roundtrip("[-1000000000000000000]"))
class Int64BufferHasNoRoomForMinus(TextWriter):
    """Digits are written backwards into 19 bytes, and the sign falls off the front."""

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written[-19:] if -(2**63) <= value < 0 else written
