"""Round 6: numbers in text, and JSON-D's floats."""

import math
import re
from decimal import Decimal
from fractions import Fraction

from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import RejectedError, TypedFloat, Value

from power.formats.canonical import CanonicalWriter, Digits, DoubleReader, JcsReader, JcsWriter
from power.implementation import Crash, Stateful
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON_D,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    decode,
    encode,
    fault,
    roundtrip,
)


def binary(text: str) -> bytes:
    return b"[" + bytes.fromhex(text) + b"]"


@fault(JCS + DAG, MUST, roundtrip("[1.23456789012345e44]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1.23456789012345e44"}'))
class ExtendedFastPathDoesNotCheckShiftedDigits(DoubleReader):
    """Powers past 22 are moved into the digits, which may then no longer be exact."""

    def to_double(self, text: str) -> float:
        sign, digits, exponent = Digits.of(text)
        if 0 < len(digits) <= 15 and 22 < exponent <= 37:
            return float(sign + digits) * 10.0 ** (exponent - 22) * 1e22
        return super().to_double(text)


@fault(JCS + DAG, MUST, roundtrip("[4503599627370496.5]"))
@fault(MEMODB, MUST, roundtrip('{"float":"4503599627370496.5"}'))
class TiesSoughtOnlyAmongWholeNumbers(DoubleReader):
    """Eisel-Lemire's window for ties starts at power 0 and not at -4."""

    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        _, digits, exponent = Digits.of(text)
        if len(digits) > 19 or not -4 <= exponent < 0:
            return value
        away = math.nextafter(value, math.copysign(math.inf, value))
        return away if Fraction(text) * 2 == Fraction(value) + Fraction(away) else value


@fault(JCS, MUST, roundtrip("[9223372036854776833]"))
class Uint64HalvedWithoutStickyBit(JcsReader):
    def integer(self, text: str) -> Value:
        if len(text) <= 20 and 2**63 <= int(text) < 2**64:
            return float(int(text) >> 1) * 2
        return super().integer(text)


@fault(JCS + DAG, MUST, roundtrip("[1e999]", "[0.0]"))
@fault(MEMODB, MUST, roundtrip('{"float":"1e999"}', '{"float":"0.0"}'))
class StaleRangeErrorMakesZeroAnUnderflow(Stateful, DoubleReader):
    def to_double(self, text: str) -> float:
        value = super().to_double(text)
        if math.isinf(value):
            self.memory["errno"] = True
        if not value and self.memory.get("errno"):
            self.reject("a number underflows")
        return value


@fault(JCS, MUST, roundtrip("[0.7999999999999999]"))
class FifteenDigitsTriedThenSeventeen(JcsWriter):
    def shortest(self, value: float) -> str:
        short = super().shortest(value)
        return short if len(Digits.of(short).digits) <= 15 else f"{value:.17g}"


@fault(JCS, MUST, roundtrip("[1e100]"))
class ThreeDigitExponentBranchForgetsPlus(JcsWriter):
    def exponent(self, power: int) -> str:
        return f"e{power}" if power >= 100 else super().exponent(power)


@fault(JCS, MUST, roundtrip("[1e-10]"))
@fault(CANONICAL, MUST, roundtrip("[1e-10]"))
class ExponentOfTenTakesOneDigitBranch(TextWriter):
    def number(self, text: str) -> bytes:
        return re.sub(rb"(?<=E-)10\Z", b":", super().number(text))

    def float_text(self, value: float) -> str:
        return re.sub(r"(?<=e-)10\Z", ":", super().float_text(value))


@fault(CANONICAL, MUST, roundtrip("[-0.5]"))
class OneDigitSignificandBranchForgetsSign(CanonicalWriter):
    def scientific(self, number: Digits) -> str:
        return super().scientific(number._replace(sign="") if len(number.digits) == 1 else number)


@fault(CANONICAL, MUST, roundtrip("[1.5e9000000]"))
class ExponentHeldInField24BitsWide(CanonicalWriter):
    def exponent(self, power: int) -> str:
        return super().exponent((power + 2**23) % 2**24 - 2**23)


@fault(CANONICAL, MUST, roundtrip("[123.45e-1]"))
class ExponentKeepsWrittenMinusWhenShiftCrossesZero(CanonicalWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        return re.sub(rb"E(?=[1-9])", b"E-", written) if "e-" in text.lower() else written


@fault(CANONICAL, MUST, roundtrip("[12.5e9999]"))
class ShiftOfExponentCarriesThroughFourDigitsOnly(CanonicalWriter):
    """The exponent is kept in limbs of four digits, and the shift goes to the last alone."""

    def number(self, text: str) -> bytes:
        written = super().number(text)
        head, mark, power = written.partition(b"E")
        given = int(text.lower().partition("e")[2] or 0)
        if not mark or abs(given) // 10_000 >= abs(int(power)) // 10_000:
            return written
        return head + b"E%d" % (int(power) - (10_000 if int(power) > 0 else -10_000))


@fault(CANONICAL, MUST, roundtrip("[0.05e3]"), profile="v1")
class V1KeepsZerosThatLedTheFraction(CanonicalWriter):
    def number(self, text: str) -> bytes:
        written = super().number(text)
        zeros = re.match(r"0\.(0+)[1-9]", text)
        whole = self.settings.profile == "v1" and written.isdigit()
        return zeros[1].encode() + written if zeros and whole else written


@fault(TEXT, MUST, roundtrip("[100000000]"))
class EightDigitBranchIncludesTenToTheEighth(TextWriter):
    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written.replace(b"10", b":") if abs(value) == 10**8 else written


@fault(CANONICAL, MUST, roundtrip("[1234567:]"))
@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("[1234567:]"))
class EightDigitTestLooksAtHighNibblesOnly(TextReader):
    def number(self) -> Value:
        word = self.data[self.position : self.position + 8]
        if re.fullmatch(rb"[1-9][0-?]{7}", word) and not word.isdigit():
            self.position += 8
            return sum((byte & 15) * 10**place for place, byte in enumerate(word[::-1]))
        return super().number()


@fault(but(ALL, DAG + MEMODB), MUST, roundtrip("[0.00000000000000000000000000000000125]"))
class LeadingZerosOfFractionFillDigitBuffer(TextReader):
    def real(self, text: str) -> Value:
        return super().real(re.sub(r"\A(-?0\.0{15}[0-9]{17})[0-9]+", r"\1", text))


@fault(JSON_D, MUST, decode(binary("96 ee000000 96 77000000")), profile="bid")
class SpecialDecimalToldByThreeBits(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        if bits >> (layout.size * 8 - 5) == 0b1110:
            return Decimal("Infinity")
        return super().decode_decimal(layout, bits)


@fault(JSON_D, MUST, decode(binary("98 3041" + "00" * 14)), profile="bid")
class Decimal128HighWordMaskedTo48Bits(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return exponent, coefficient & ~(1 << 112)


@fault(JSON_D, MUST, decode(binary(f"98 3040{10**20 + 1:028x}")), profile="bid")
class LowLimbOfDecimal128PrintedUnpadded(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        high, low = divmod(coefficient, 10**17)
        return exponent, int(f"{high}{low}") if coefficient < 10**34 else coefficient


@fault(JSON_D, MUST, decode(binary("96 77f8967f")), profile="bid")
class LargestBiasedExponentOfDecimalRefused(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        if exponent >= (3 << layout.exponent_bits - 2) - 1:
            raise RejectedError("an exponent is out of range")
        return exponent, coefficient


@fault(JSON_D, MUST, encode('[{"decimal32":"1E+96"}]'), profile="dpd")
class ClampLowersExponentWithoutPaddingDigits(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, coefficient = super().nearest_decimal(layout, magnitude)
        padding = int(magnitude.as_tuple().exponent) + layout.bias - exponent
        return exponent, coefficient // 10**padding if padding > 0 else coefficient


@fault(JSON_D, MUST, decode(binary("96 2250005a")), profile="dpd")
class DecletOfLargeMiddleDigitTakesBitsFromTop(Floats):
    def declet(self, bits: int) -> int:
        value = super().declet(bits)
        return value - value % 10 + (bits >> 7 & 6 | bits & 1) if bits & 14 == 10 else value


@fault(JSON_D, MUST, decode(binary("91 7f800001")))
class WideningSignallingSingleTraps(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 4 and 0x7F800000 < bits < 0x7FC00000:
            raise Crash
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, decode(binary("91 3f81807f")))
class SingleSwappedWhileHeldInFloatRegister(Floats):
    """Bytes that look like a signalling NaN before the swap get their quiet bit set."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        if kind == "binary32" and 0x7F800000 < int.from_bytes(raw, "little") % 2**31 < 0x7FC00000:
            raw = raw[:2] + bytes([raw[2] | 0x40]) + raw[3:]
        return super().decode(kind, raw)


@fault(JSON_D, MUST, decode(binary("94 0000 000000000000 8000000000000000")))
class QuadSubnormalCountsZerosOfEmptyHighWordAs63(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        doubled = layout.size == 16 and significand < 2**64
        return super().scale(layout, exponent, significand << doubled)


@fault(JSON_D, MUST, decode(binary("95 7fff c000000000000000 95 ffff 8000000000000000")))
class Intel80SpecialTestedBeforeSignIsMasked(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        if kind == "intel80" and raw[:2] == b"\xff\xff":
            raise RejectedError("an exponent is out of range")
        return super().decode(kind, raw)
