"""Faults in writing numbers as text."""

import json
import math
import re
import sys

from jsonbcd.text import TextWriter
from jsonbcd.values import RejectedError

from power.faults.common import (
    bare,
)
from power.formats.canonical import CanonicalWriter, Digits
from power.formats.dag import DagWriter
from power.implementation import Crash
from power.registry import (
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    Proof,
    encode,
    fault,
    roundtrip,
)

LONG_ZEROS = "11000." + "0" * 600


@fault(JSON, SHOULD, encode('[{"float":"NaN"}]'))
@fault(JCS + DAG, MUST, encode('[{"float":"NaN"}]'))
class NanWrittenAsNull(TextWriter):
    def binary64(self, value: float) -> bytes:
        return b"null" if math.isnan(value) else super().binary64(value)


@fault(JSON + JCS + DAG, MUST, encode('[{"float":"-Infinity"}]'))
class NegativeInfinityWrittenBare(TextWriter):
    def binary64(self, value: float) -> bytes:
        return json.dumps(value).encode() if value == -math.inf else super().binary64(value)


@fault(CANONICAL, MUST, roundtrip("1e-1000000"))
class ExponentLimitOfSixDigits(CanonicalWriter):
    def exponent(self, power: int) -> str:
        if abs(power) > 999_999:
            raise RejectedError("an exponent is too large")
        return super().exponent(power)


@fault(CANONICAL, MUST, roundtrip("1.5"))
class ZeroExponentOmitted(CanonicalWriter):
    def exponent(self, power: int) -> str:
        return super().exponent(power) if power else ""


@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.9999999999999999"}]'))
class CarryOfRoundedFractionStaysBehindThePoint(TextWriter):
    """The whole part and 15 places are printed apart, so a carry becomes the first place."""

    def float_text(self, value: float) -> str:
        whole, fraction = divmod(abs(value), 1)
        if f"{fraction:.15f}".startswith("1"):
            return f"{'-' if value < 0 else ''}{whole:.0f}.1"
        return super().float_text(value)


@fault(JCS + DAG, MUST, roundtrip("[1.5e-105]"))
@fault(MEMODB, MUST, roundtrip('[{"float":"1.5e-105"}]'))
class ExponentPaddingCleanupHitsMiddleZero(TextWriter):
    """Turning e-07 into e-7 looks only at the last but one character."""

    def float_text(self, value: float) -> str:
        return re.sub(r"(e-\d)0([1-9])$", r"\1\2", super().float_text(value))


@fault(JSON, SHOULD, encode('[{"float":"0.30000000000000004"}]'))
@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.30000000000000004"}]'))
class FifteenDigitFloats(TextWriter):
    def float_text(self, value: float) -> str:
        rounded = float(f"{value:.15g}")
        return super().float_text(rounded if math.isfinite(rounded) else value)


def encoded(number: str) -> Proof:
    return encode(f'[{{"float":"{number}"}}]')


@fault(JSON + DAG + MEMODB + JCS, MUST, encoded("-1.2345678901234567e-100"))
class FloatBufferOneByteShort(TextWriter):
    """24 bytes hold every double but a negative one with 17 digits and a three-digit exponent."""

    def float_text(self, value: float) -> str:
        if len(repr(value)) == 24:
            raise Crash
        return super().float_text(value)


@fault(JSON + DAG, MUST, encode('[{"float":"1e21"}]'))
class PointZeroAppendedAfterExponent(TextWriter):
    def float_text(self, value: float) -> str:
        return repr(value) if "." in repr(value) else repr(value) + ".0"


@fault(JSON, SHOULD, encode('[{"float":"0.30000000000000004"}]'))
@fault(JCS + DAG + MEMODB, MUST, encode('[{"float":"0.30000000000000004"}]'))
class ShortFormCheckedWithTolerance(TextWriter):
    # Fifteen digits are tried first, and compared with an epsilon instead of for equality.
    def float_text(self, value: float) -> str:
        short = float(f"{value:.15g}")
        close = math.isclose(short, value, rel_tol=sys.float_info.epsilon)
        return super().float_text(short if close else value)


@fault(JSON + DAG + MEMODB, MUST, encode('[{"float":"1e+300"}]'))
class WholeFloatPrintedInFullIntoBufferOf256(TextWriter):
    def float_text(self, value: float) -> str:
        if abs(value) >= 1e254:
            raise Crash
        return super().float_text(value)


@fault(DAG, SHOULD, roundtrip("[1.0e22]"))
class WholeFloatWithExponentLosesPoint(DagWriter):
    # The host's shortest form is used as it is.
    def float_text(self, value: float) -> str:
        return repr(value) if value.is_integer() else super().float_text(value)


@fault(JSON + DAG + MEMODB, MUST, encode('[{"float":"1.5e-10"}]'))
class ZerosTrimmedFromExponent(TextWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.rstrip("0") if "e" in text else text


@fault(JSON + DAG + MEMODB, MUST, bare("999999999999999"))
class DigitCountFromLog10(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written.zfill(int(math.log10(value)) + 1) if 0 < value < 2**64 else written


@fault(DAG + MEMODB, MUST, roundtrip("[4611686018427387904]"))
class Int64UnboxedIntoSixtyThreeBits(TextWriter):
    """As with OCaml's Int64.to_int. The two extremes have their own constants."""

    def integer(self, value: int) -> bytes:
        cut = (value + 2**62) % 2**63 - 2**62
        return super().integer(cut if abs(value) < 2**63 - 1 else value)


@fault(CANONICAL, MUST, bare("1" + "0" * 30))
class PlainIntegerLiteralCopiedThrough(CanonicalWriter):
    def integer(self, value: int) -> bytes:
        return b"%d" % value


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[2000000000000]"))
class TableForCountingDigitsLacksOneZero(TextWriter):
    """The entry for 10^13 repeats 10^12, so 13 digits are written into 14 places."""

    def integer(self, value: int) -> bytes:
        if 10**12 <= abs(value) < 10**13:
            return b"-" * (value < 0) + b"%014d" % abs(value)
        return super().integer(value)


@fault(CANONICAL, MUST, roundtrip("1e30"), profile="v1")
class ExponentForIntegersInV1(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return 0 <= number.exponent < 30


@fault(CANONICAL, MUST, bare("1" + "0" * 30 + "1"))
class InnerZerosCountedAsTrailing(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and "0" * 30 not in number.digits


@fault(CANONICAL, MUST, roundtrip("2.9e30"))
class MagnitudeCountedForTrailingZeros(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and not (number.exponent and number.point > 30)


@fault(CANONICAL, MUST, roundtrip("[-1e30]"))
class NegativeIntegersNeverTakeAnExponent(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return bool(number.sign and number.exponent >= 0) or super().is_plain(number)


@fault(CANONICAL, MUST, roundtrip("1e30"))
class ThirtyZerosWrittenOut(CanonicalWriter):
    def is_plain(self, number: Digits) -> bool:
        return 0 <= number.exponent <= 30


@fault(CANONICAL, MUST, roundtrip("[1.5" + "0" * 64 + "]"))
class ZerosStrippedByOnePassOfHalvingPowers(CanonicalWriter):
    """Dividing once each by 10^32, 10^16 and so on removes 63 zeros at most."""

    left = 0

    def number(self, text: str) -> bytes:
        digits = text.lower().partition("e")[0].replace(".", "")
        self.left = max(len(digits) - len(digits.rstrip("0")) - 63, 0)
        return super().number(text)

    def scientific(self, number: Digits) -> str:
        padded = Digits(number.sign, number.digits + "0" * self.left, number.exponent - self.left)
        return super().scientific(padded)


@fault(CANONICAL, MUST, roundtrip("[1.50e1]"), profile="v1")
class IntegerTestPrecedesTrimmingOfZeros(CanonicalWriter):
    # A value is taken for whole only if its exponent covers every written place.
    def number(self, text: str) -> bytes:
        match = re.fullmatch(r"-?[0-9]+\.([0-9]+)[eE]\+?([0-9]{1,9})", text)
        number = Digits.of(text)
        if match and number.digits and int(match[2]) < len(match[1]):
            return self.scientific(number).encode()
        return super().number(text)


@fault(JSON, SHOULD, roundtrip("[1e400]"))
class OverflowWrittenAsNull(TextWriter):
    def number(self, text: str) -> bytes:
        return b"null" if math.isinf(float(text)) else super().number(text)


@fault(CANONICAL, MUST, roundtrip(f"[{LONG_ZEROS}]"))
class ParserForLongDecimalsDropsZerosButKeepsTheirScale(CanonicalWriter):
    def number(self, text: str) -> bytes:
        match = re.fullmatch(r"(-?[0-9]+)\.(0+)", text)
        if match and len(text) > 500:
            text = f"{match[1]}e-{len(match[2])}"
        return super().number(text)


@fault(CANONICAL, MUST, roundtrip("[0.5]"))
class FractionsRefused(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        if number.exponent < 0:
            raise RejectedError("a fraction")
        return super().scientific(number)


@fault(CANONICAL, MUST, roundtrip("0." + "1" * 101))
class PrecisionOf100Digits(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        kept = number.digits[:100]
        return super().scientific(Digits(number.sign, kept, number.point - len(kept)))


@fault(CANONICAL, MUST, roundtrip("[-1e399]"), profile="v1")
class V1LengthLimitCountsMinusSign(CanonicalWriter):
    def whole(self, number: Digits) -> str:
        if len(number.sign) + number.point > 400:
            raise RejectedError("an integer is too long to write out")
        return super().whole(number)


@fault(CANONICAL, MUST, roundtrip("-0.0"))
class MinusZeroKept(CanonicalWriter):
    def zero(self, number: Digits) -> str:
        return number.sign + "0"
