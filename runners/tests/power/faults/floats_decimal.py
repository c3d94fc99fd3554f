"""Faults in JSON-D's decimal floats."""

from decimal import Decimal

from jsonbcd.floats import DecimalLayout, Floats
from jsonbcd.values import RejectedError, TypedFloat

from power.faults.common import (
    array,
    to_digits,
    typed,
)
from power.registry import (
    JSON_D,
    MUST,
    decode,
    encode,
    fault,
    roundtrip,
)


def binary(text: str) -> bytes:
    return b"[" + bytes.fromhex(text) + b"]"


@fault(JSON_D, MUST, decode(binary("96 2250005a")), profile="dpd")
class DecletOfLargeMiddleDigitTakesBitsFromTop(Floats):
    def declet(self, bits: int) -> int:
        value = super().declet(bits)
        return value - value % 10 + (bits >> 7 & 6 | bits & 1) if bits & 14 == 10 else value


@fault(JSON_D, MUST, decode(array("96225003ff")), profile="dpd")
class NoncanonicalDecletsReadAsZero(Floats):
    def declet(self, bits: int) -> int:
        return 0 if bits & 0x6E == 0x6E and bits >> 8 else super().declet(bits)


@fault(JSON_D, MUST, decode(array("962250002e")), profile="dpd")
class OneDecletRowWrong(Floats):
    def declet(self, bits: int) -> int:
        return super().declet(bits ^ 0x60 if bits & 0x6E == 0x2E else bits)


@fault(JSON_D, MUST, roundtrip(array("96 6d0312c0")), profile="bid")
class Decimal32HeldInSingleWhereItsRangeAllows(Floats):
    """A binary32 is often said to have seven digits, but it guarantees six."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        if kind != "decimal32" or not number.value.is_finite() or abs(number.value.adjusted()) > 37:
            return number
        single = super().decode("binary32", self.encode(TypedFloat("binary32", number.value)))
        return to_digits(TypedFloat(kind, single.value), 7)


@fault(JSON_D, MUST, decode(array("9731c0000000000001")))
class Decimal64InOtherEncoding(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        return Floats(self.dpd != (kind == "decimal64")).decode(kind, raw)

    def encode(self, number: TypedFloat) -> bytes:
        return Floats(self.dpd != (number.kind == "decimal64")).encode(number)


@fault(JSON_D, MUST, decode(array("96 78000001")), profile="bid")
class DecimalInfinityComparedWithOnePattern(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        return Decimal("NaN") if value.is_infinite() and bits % 2**layout.trailing_bits else value


@fault(JSON_D, MUST, decode(array("983040" + "00" * 1 + "ff" * 13)))
class Decimal128RoundedTo28Digits(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        return +super().decode_decimal(layout, bits)


@fault(JSON_D, MUST, decode(array("96 7e000000")), profile="bid")
class SignallingDecimalNanReadAsInfinity(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        if bits >> (layout.size * 8 - 7) == 0b111111:
            return Decimal("Infinity")
        return super().decode_decimal(layout, bits)


@fault(JSON_D, MUST, encode('[{"decimal32":"1E+96"}]'), profile="dpd")
class ClampLowersExponentWithoutPaddingDigits(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, coefficient = super().nearest_decimal(layout, magnitude)
        padding = int(magnitude.as_tuple().exponent) + layout.bias - exponent
        return exponent, coefficient // 10**padding if padding > 0 else coefficient


@fault(JSON_D, MUST, encode(typed("decimal32", "1e-101")), profile="bid")
class DecimalSubnormalsFlushedByWriter(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        subnormal = magnitude.adjusted() < layout.digits - 1 - layout.bias
        return super().nearest_decimal(layout, Decimal(0) if subnormal else magnitude)


@fault(JSON_D, MUST, encode('[{"decimal32":"1e96"}]'))
class LargeExponentNotClamped(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, coefficient = super().nearest_decimal(layout, magnitude)
        padded = len(str(coefficient)) - len(magnitude.as_tuple().digits)
        return exponent, coefficient // 10 ** max(padded, 0)


@fault(JSON_D, MUST, encode(typed("decimal32", "1.5000000000")))
class SurplusTrailingZerosOfDecimalRefused(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        if len(magnitude.as_tuple().digits) > layout.digits:
            raise RejectedError("a decimal has too many digits")
        return super().nearest_decimal(layout, magnitude)


@fault(JSON_D, MUST, decode(array("966cb89680")))
class OversizedCoefficientKept(Floats):
    def oversized(self, coefficient: int) -> int:
        return coefficient


@fault(JSON_D, MUST, decode(array("98 3041ed09bead87c0378d8e6400000001")), profile="bid")
class OversizedDecimal128ToldByHighWordAlone(Floats):
    def oversized(self, coefficient: int) -> int:
        return coefficient if coefficient >> 64 == 10**34 >> 64 else 0


@fault(JSON_D, MUST, roundtrip(array("98 3040000000000001 0000000000000000")), profile="bid")
class Decimal128ZeroTestedOnLowWord(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_bid(layout, exponent, coefficient if coefficient % 2**64 else 0)


@fault(JSON_D, MUST, encode('[{"decimal32":"9999999"}]'), profile="bid")
class LargeCoefficientPackedInShortForm(Floats):
    # The coefficient's top bit spills into the exponent.
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return exponent << (layout.trailing_bits + 3) | coefficient


@fault(JSON_D, MUST, encode(typed("decimal64", "8000000000000000")), profile="dpd")
class DpdLeadingEightPackedAsSmallDigit(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        first, rest = divmod(coefficient, 10 ** (layout.digits - 1))
        return super().pack_dpd(layout, exponent, rest if first == 8 else coefficient)


@fault(JSON_D, MUST, encode('[{"decimal128":"1' + "23" * 16 + '"}]'), profile="dpd")
class DpdWriterPacksTenDecletsAtMost(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_dpd(layout, exponent, coefficient) & ~(0x3FF << 100)


@fault(JSON_D, MUST, decode(array("97 6c7386f26fc0ffff")), profile="bid")
class Decimal64CoefficientPassesThroughDouble(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return exponent, int(float(coefficient)) if layout.size == 8 else coefficient


@fault(JSON_D, MUST, decode(array("98 2208000000000001 0000000000000000")), profile="dpd")
class DecletAcrossWordBoundaryLosesHighBits(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        return super().unpack_dpd(layout, bits & ~(0x3F << 64))
