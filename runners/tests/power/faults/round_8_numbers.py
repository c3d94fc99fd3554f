"""Round 8: reading, rounding and printing numbers."""

import math
import re
import sys
from fractions import Fraction

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsReader, JcsWriter
from power.formats.links import LinkReader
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
    Proof,
    but,
    encode,
    fault,
    roundtrip,
)

BARE_REALS = but(ALL, MEMODB)
LENIENT = but(BARE_REALS, CANONICAL)


def bare(text: str) -> Proof:
    return roundtrip(f"[{text}]")


def wrapped(text: str) -> Proof:
    return roundtrip(f'[{{"float":"{text}"}}]')


def significand(text: str) -> str:
    """The digits as written, from the first that is not zero."""
    return re.sub(r"[-.]|[eE].*", "", text).lstrip("0")


def tie_rounded_up(text: str) -> float:
    value = float(text)
    above = math.nextafter(value, math.copysign(math.inf, value))
    if not value or math.isinf(above):
        return value
    return above if 2 * Fraction(text) == Fraction(value) + Fraction(above) else value


@fault(JCS + DAG, MUST, bare("1e23"))
@fault(MEMODB, MUST, wrapped("1e23"))
class TieWindowCopiedFromBinary32(DoubleReader):
    """A short decimal can be a tie up to the power 23 in binary64, but only 10 in binary32."""

    def to_double(self, text: str) -> float:
        digits = significand(text)
        if len(digits) > 19:
            return float(text)
        power = Digits.of(text).point - len(digits)
        return tie_rounded_up(text) if 10 < power <= 23 else float(text)


@fault(JCS, MUST, bare("9007199254740993.0000"))
@fault(MEMODB, MUST, wrapped("9007199254740993.0000"))
class DroppedZerosSetTheStickyBit(DoubleReader):
    def to_double(self, text: str) -> float:
        digits = significand(text)
        only_zeros_dropped = len(digits.rstrip("0")) <= 19 < len(digits)
        return tie_rounded_up(text) if only_zeros_dropped else float(text)


@fault(JCS + DAG, MUST, bare("2.2250738585072012e-308"))
@fault(MEMODB, MUST, wrapped("2.2250738585072012e-308"))
class SubnormalThatRoundsUpToNormalIsMasked(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        carried = abs(value) == sys.float_info.min and abs(Fraction(text)) < abs(value)
        return value * 0 if carried else value


@fault(JCS + DAG, MUST, bare("1.2e-308"))
@fault(MEMODB, MUST, wrapped("1.2e-308"))
class SubnormalRoundedAgainByLdexp(DoubleReader):
    def to_double(self, text: str) -> float:
        value = float(text)
        if 0 < abs(value) < sys.float_info.min:
            return math.ldexp(float(Fraction(text) * 2**200), -200)
        return value


@fault(JCS, MUST, bare("1" + "0" * 800 + "e-800"))
@fault(MEMODB, MUST, wrapped("1" + "0" * 800 + "e-800"))
class WholeDigitsPastTheBufferDoNotMoveThePoint(DoubleReader):
    def to_double(self, text: str) -> float:
        return float(re.sub(r"^(-?\d{800})\d+", r"\1", text))


@fault(JCS, MUST, bare("0." + "0" * 519 + "1e520"))
@fault(MEMODB, MUST, wrapped("0." + "0" * 519 + "1e520"))
class ExponentClampedBeforeThePointIsCounted(DoubleReader):
    """The table of squared powers of ten reaches 511."""

    def to_double(self, text: str) -> float:
        mantissa, _, power = text.lower().partition("e")
        return float(f"{mantissa}e{int(max(-511, min(511, float(power or 0))))}")


@fault(JCS, MUST, bare("100000000000000016383"))
class BigIntegerTruncatedToDoubleAsByGmp(JcsReader):
    def integer(self, text: str) -> Value:
        if not 20 <= len(text) <= 308 or abs(int(text)) < 2**64:
            return super().integer(text)
        value = float(text)
        return math.nextafter(value, 0) if abs(value) > abs(int(text)) else value


@fault(but(BARE_REALS, DAG), MUST, bare("100000000000000000000.0"))
class DigitThatOverflowsIsLostOnSwitchToReal(TextReader):
    def real(self, text: str) -> Value:
        whole = re.match(r"-?(\d{20,})", text)
        if whole:
            index = whole.start(1) + (19 if int(whole[1][:20]) >= 2**64 else 20)
            if index < whole.end():
                text = text[:index] + text[index + 1 :]
        return super().real(text)


@fault(ALL, MUST, bare("-0,5"))
class ShortcutForZeroLeavesTheSignFlagSet(TextReader):
    negative = False

    def integer(self, text: str) -> Value:
        negative, self.negative = self.negative, text == "-0"
        return super().integer("-" + text if negative and text[0] not in "-0" else text)


@fault(CANONICAL, MUST, bare("1" * 70 + "," + "2" * 65))
class HeapScratchForLongNumbersIsNotTerminated(TextReader):
    """It starts out zeroed, so only a shorter number after a longer one suffers."""

    scratch = b""

    def number(self) -> Value:
        token = self.scan(self.number_pattern, "a value")[0]
        if len(token) >= 64:
            self.scratch = token + self.scratch[len(token) :]
            token = (self.number_pattern.match(self.scratch) or [token])[0]
        text = token.decode()
        return self.integer(text) if text.lstrip("-").isdigit() else self.real(text)


@fault(LENIENT, SHOULD, bare("1e 2"))
@fault(CANONICAL, MUST, bare("1e 2"))
class ExponentReadByStrtolSkipsWhitespace(TextReader):
    spaced = re.compile(rb"-?(?:0|[1-9]\d*)(?:\.\d+)?[eE]\s+[-+]?\d+")

    def number(self) -> Value:
        if not self.spaced.match(self.data, self.position):
            return super().number()
        return self.real("".join(self.scan(self.spaced, "a value")[0].decode().split()))


@fault(LENIENT, SHOULD, bare("1.+5"))
@fault(CANONICAL, MUST, bare("1.+5"))
class FractionReadByRoutineThatTakesPlus(TextReader):
    signed_fraction = re.compile(rb"(-?(?:0|[1-9]\d*)\.)\+(\d+(?:[eE][-+]?\d+)?)")

    def number(self) -> Value:
        if not self.signed_fraction.match(self.data, self.position):
            return super().number()
        return self.real(b"".join(self.scan(self.signed_fraction, "a value").groups()).decode())


@fault(DAG, SHOULD, bare("1000000000000000009"))
@fault(MEMODB, MUST, bare("10000000000000000009"))
class LastDigitCutoffAppliedBelowTheCutoff(LinkReader):
    """The last digit matters only when the digits before it equal the limit's."""

    def integer(self, text: str) -> Value:
        unsigned = self.settings.format in MEMODB
        limit = str(-(2**63) if text[0] == "-" else 2**64 - 1 if unsigned else 2**63 - 1)
        if len(text) == len(limit) and text[-1] > limit[-1]:
            self.reject("an integer is out of range")
        return super().integer(text)


@fault(DAG, SHOULD, bare("-1900000000000000000"))
@fault(MEMODB, MUST, bare("-1900000000000000000"))
class ComparisonWithLeastIntegerGoesOnAfterSmallerDigit(LinkReader):
    def integer(self, text: str) -> Value:
        limit = str(-(2**63))
        if text[0] == "-" and len(text) == len(limit) and any(map(str.__gt__, text, limit)):
            self.reject("an integer is out of range")
        return super().integer(text)


@fault(JCS, MUST, bare("0.30000000000000004"))
class LastDigitNotWeededTowardTheValue(JcsWriter):
    """Grisu generates digits from the interval's upper end, and then has to step back."""

    def shortest(self, value: float) -> str:
        sign, digits, exponent = Digits.of(repr(value))
        if not digits:
            return repr(value)
        last = int(digits)
        while float(f"{sign}{last + 1}e{exponent}") == value:
            last += 1
        return f"{sign}{last}e{exponent}"


@fault(JCS + DAG, MUST, bare("1.0000000000000001e23"))
@fault(MEMODB, MUST, wrapped("1.0000000000000001e23"))
class IntervalEndsIncludedForOddSignificand(TextWriter):
    def float_text(self, value: float) -> str:
        length = len(Digits.of(repr(value)).digits)
        if length > 15 and 2**53 < abs(value) < 1e40:
            for toward in (0, value * 2):
                middle = (int(value) + int(math.nextafter(value, toward))) // 2
                if len(Digits.of(str(middle)).digits) < length:
                    return super().float_text(float(middle))
        return super().float_text(value)


@fault(JSON + DAG, MUST, encode('[{"float":"1e70"}]'))
class WholeFloatInFixedNotationCutAtItsBuffer(TextWriter):
    """A fixed format guarantees the point, but 64 bytes do not hold every double."""

    def float_text(self, value: float) -> str:
        return f"{value:.1f}"[:63] if value.is_integer() else super().float_text(value)


@fault(JSON + BINARY, SHOULD, bare("0.00012345678901234567"))
class FractionKeptToEighteenPlaces(TextReader):
    """The fraction has an int64 of its own; tiny numbers take another path."""

    def real(self, text: str) -> Value:
        long = re.fullmatch(r"(-?\d+\.(?!0{6})\d{18})\d+", text)
        return super().real(long[1] if long else text)


@fault(CANONICAL, MUST, bare("0." + "3" * 256))
class CountOfFractionDigitsHeldInOneByte(CanonicalWriter):
    def number(self, text: str) -> bytes:
        fraction = re.search(r"\.(\d{256,})", text)
        if not fraction:
            return super().number(text)
        sign, digits, exponent = Digits.of(text)
        return super().number(f"{sign}{digits or 0}e{exponent + (len(fraction[1]) & ~0xFF)}")


@fault(CANONICAL, MUST, bare("1.5" + "0" * 32))
class TrailingZerosStrippedByFixedLadder(CanonicalWriter):
    """Steps of 16, 8, 4, 2 and 1, each taken once, remove 31 zeros at most."""

    left = 0

    def number(self, text: str) -> bytes:
        digits = significand(text)
        self.left = max(0, len(digits) - len(digits.rstrip("0")) - 31)
        return super().number(text)

    def scientific(self, number: Digits) -> str:
        sign, digits, exponent = number
        return super().scientific(Digits(sign, digits + "0" * self.left, exponent - self.left))


@fault(CANONICAL, MUST, bare("7." + "0" * 20))
class WholenessTestedWithPowerOfTenThatWraps(CanonicalWriter):
    """The coefficient is a bignum, but the divisor is a machine word."""

    divides = True

    def number(self, text: str) -> bytes:
        digits = significand(text)
        scale = len(digits) - Digits.of(text).point
        self.divides = not 20 <= scale < 64 or int(digits or 0) % (10**scale % 2**64) == 0
        return super().number(text)

    def is_plain(self, number: Digits) -> bool:
        return self.divides and super().is_plain(number)


@fault(CANONICAL, MUST, bare("1e10005"))
class LowGroupOfLongExponentNotPadded(CanonicalWriter):
    def exponent(self, power: int) -> str:
        high, low = divmod(abs(power), 10_000)
        return f"E{'-' * (power < 0)}{high or ''}{low}"
