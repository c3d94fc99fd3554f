"""Round 7: numbers in text."""

import math
import re
import struct
from decimal import Decimal

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Number, RejectedError, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsWriter
from power.implementation import Crash, Hang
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

LENIENT = but(ALL, CANONICAL)
WITH_REALS = but(ALL, MEMODB)


@fault(but(LENIENT, MEMODB), SHOULD, roundtrip("[2e+]"))
@fault(CANONICAL, MUST, roundtrip("[2e+]"))
class ExponentSignCountsAsItsFirstDigit(TextReader):
    number_pattern = re.compile(rb"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE](?:[-+][0-9]*|[0-9]+))?")

    def real(self, text: str) -> Value:
        return super().real(text + "0" if text[-1] in "+-" else text)


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("[1\u0662]"))
@fault(CANONICAL, MUST, roundtrip("[1\u0662]"))
class LaterDigitsMatchedByUnicodeClass(TextReader):
    """The pattern is `[1-9]\\d*`, in a language where `\\d` is not only ASCII."""

    def number(self) -> Value:
        window = self.data[self.position : self.position + 40].decode(errors="replace")
        match = re.match(r"-?[1-9]\d*", window)
        if match is None or match[0].isascii():
            return super().number()
        self.position += len(match[0].encode())
        return self.integer(str(int(match[0])))


@fault(LENIENT, SHOULD, roundtrip("[0x1F]"))
@fault(CANONICAL, MUST, roundtrip("[0x1F]"))
class StrtodLeftToFindEndOfHexNumber(TextReader):
    def number(self) -> Value:
        match = re.compile(rb"-?0[xX][0-9a-fA-F]{1,12}").match(self.data, self.position)
        if match is None:
            return super().number()
        self.position = match.end()
        return self.integer(str(int(match[0], 16)))


@fault(but(WITH_REALS, DAG), MUST, roundtrip("[-1.5e-3]"))
@fault(DAG, SHOULD, roundtrip("[-1.5e-3]"))
class SecondSignRefusedWhereverItStands(TextReader):
    """One flag notes a minus sign, for the significand and the exponent alike."""

    def real(self, text: str) -> Value:
        if text.count("-") > 1:
            self.reject("a second minus sign")
        return super().real(text)


@fault(but(WITH_REALS, DAG), MUST, roundtrip("[0e1]"))
@fault(DAG, SHOULD, roundtrip("[0e1]"))
class LoneZeroReturnsUnlessPointFollows(TextReader):
    def real(self, text: str) -> Value:
        if text.lower().startswith(("0e", "-0e")):
            self.reject("expected ','")
        return super().real(text)


@fault(JSON + JCS + DAG + BINARY, MUST, roundtrip("[1.5e-30]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.5e-30"}'))
class DecimalTypeOf28PlacesTriedFirst(DoubleReader):
    """As .NET's `decimal`, which fails on overflow but rounds small values in silence."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        return round(value, 28) if abs(value) < 1e-11 else value


@fault(JSON + BINARY, SHOULD, roundtrip("[1.1e30]"))
@fault(JCS + DAG, MUST, roundtrip("[1.1e30]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.1e30"}'))
class ExponentAppliedByPowAfterExactSignificand(DoubleReader):
    def to_double(self, text: str) -> float:
        mantissa, e, power = text.lower().partition("e")
        if e and len(power) < 5 and abs(int(power)) < 200 and len(mantissa) < 30:
            return float(mantissa) * 10.0 ** int(power)
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[2.2250738585072012e-308]"))
@fault(MEMODB, MUST, roundtrip('{"float":"2.2250738585072012e-308"}'))
class SubnormalRoundingUpToNormalLosesItsCarry(DoubleReader):
    """The carry is masked off with the hidden bit, and the exponent field stays zero."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        least = 2.0**-1022
        carried = abs(value) == least and Decimal(text).copy_abs() < Decimal(least)
        return math.copysign(0, value) if carried else value


@fault(JCS + DAG, MUST, roundtrip("[3e-324]"))
@fault(MEMODB, MUST, roundtrip('{"float":"4.9e-324"}'))
class LeastExponentOfTenIsOneTooHigh(DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        tiny = 0 < abs(value) < 2e-323 and Digits.of(text).point < -322
        return math.copysign(0, value) if tiny else value


@fault(DAG + MEMODB + CANONICAL, MUST, roundtrip("[9007199254740993]"))
class BigIntegerToldByMoreThanSixteenDigits(TextReader):
    def integer(self, text: str) -> Value:
        return super().integer(str(int(float(text))) if len(text.lstrip("-")) == 16 else text)


@fault(ALL, MUST, roundtrip("[-3000000000]"))
class UnsignedOverloadChosenBeforeSignIsApplied(TextReader):
    def integer(self, text: str) -> Value:
        narrow = len(text) == 11 and -(2**32) < int(text) < -(2**31)
        return super().integer(str(int(text) + 2**32) if narrow else text)


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[1076]"))
class TableOfDigitPairsHasOneEntryTransposed(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        start = len(written) % 2
        pairs = re.findall(b"..", written[start:])
        return written[:start] + b"".join(b"67" if pair == b"76" else pair for pair in pairs)


@fault(JSON + DAG + MEMODB, MUST, roundtrip("[10000000000001]"))
class HighHalfOfSplitIntegerHeldIn16Bits(TextWriter):
    """The number is split at 10^8, and the high part is passed on as a `uint16_t`."""

    def integer(self, value: int) -> bytes:
        high, low = divmod(abs(value), 10**8)
        if high < 10**8:
            value = (-1 if value < 0 else 1) * (high % 65536 * 10**8 + low)
        return super().integer(value)


@fault(JSON + DAG + MEMODB, MUST, encode('[{"float":"1e+300"}]'))
class WholeFloatPrintedInFullIntoBufferOf256(TextWriter):
    def float_text(self, value: float) -> str:
        if abs(value) >= 1e254:
            raise Crash
        return super().float_text(value)


@fault(JSON + DAG + MEMODB + JCS, MUST, encode('[{"float":"5e-324"}]'))
class NormalizingLoopShiftsOnlyHighWordOfSubnormal(TextWriter):
    def binary64(self, value: float) -> bytes:
        low_word_only = 0 < int.from_bytes(struct.pack(">d", abs(value))) < 2**32
        if low_word_only:
            raise Hang
        return super().binary64(value)


@fault(JSON + DAG + JCS, MUST, encode('[{"float":"1.5"},{"float":"NaN"}]'))
class FastPathForListOfFloatsSkipsFinitenessCheck(TextWriter):
    def array(self, items: list[Value]) -> bytes:
        floats = [item for item in items if isinstance(item, float)]
        if not 1 < len(floats) == len(items):
            return super().array(items)
        written = (self.binary64(x) if math.isfinite(x) else repr(x).encode() for x in floats)
        return b"[" + b",".join(written) + b"]"


@fault(JCS, MUST, roundtrip("[1.2345678901234568e20]"))
class ExponentFormKeptFromTenToThe17(JcsWriter):
    """`%.17g` changes form at 10^17, and the repair knows only results of one digit."""

    def float_text(self, value: float) -> str:
        wide = 1e17 <= abs(value) < 1e21 and len(Digits.of(repr(value)).digits) > 1
        return repr(value) if wide else super().float_text(value)


@fault(JCS, MUST, roundtrip("[0.0000015]"))
class LeadingZerosCopiedFromConstantOneTooShort(JcsWriter):
    def float_text(self, value: float) -> str:
        return re.sub(r"^(-?0\.0000)0", r"\1", super().float_text(value))


@fault(JCS, MUST, roundtrip("[999999999999999900000]"))
class FormChosenByRoundedLogarithm(JcsWriter):
    def float_text(self, value: float) -> str:
        if abs(value) > 1e20 and math.log10(abs(value)) >= 21:
            return repr(value)
        return super().float_text(value)


@fault(CANONICAL, MUST, roundtrip("[0.00]"))
class TrailingZerosNotStrippedFromZero(CanonicalWriter):
    """As `BigDecimal` before Java 8, so the scale still says that there is a fraction."""

    def number(self, text: str) -> bytes:
        return b"0.0E0" if re.fullmatch(r"-?0\.0+", text) else super().number(text)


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


@fault(CANONICAL, MUST, roundtrip("[0." + "9" * 25 + "]"))
class DigitCountEstimatedFromBitLength(CanonicalWriter):
    """For a coefficient past 64 bits, the estimate may be one too high and is not corrected."""

    def scientific(self, number: Digits) -> str:
        size = len(number.digits)
        if 20 < size < 1000:
            estimate = int(int(number.digits).bit_length() * math.log10(2)) + 1
            number = number._replace(exponent=number.exponent + estimate - size)
        return super().scientific(number)


@fault(CANONICAL, MUST, roundtrip("[1.25e31]"))
class IntegerTestUsesWrittenExponentForItsZeros(CanonicalWriter):
    large = False

    def number(self, text: str) -> bytes:
        self.large = int(text.lower().partition("e")[2] or 0) >= 30
        return super().number(text)

    def is_plain(self, number: Digits) -> bool:
        return super().is_plain(number) and not self.large


@fault(CANONICAL, MUST, roundtrip("[1e-400]"))
class ZeroTestedOnNearestDouble(TextReader):
    def real(self, text: str) -> Value:
        return Number(text) if float(text) else 0


@fault(CANONICAL, MUST, roundtrip("[" + "1" * 320 + "]"))
class IntegerValidatedByConvertingToDouble(CanonicalWriter):
    def integer(self, value: int) -> bytes:
        if value.bit_length() > 1024:
            raise RejectedError("a number is out of range")
        return super().integer(value)
