"""Faults in JSON-D's floats and wide integers."""

import struct
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonDReader
from jsonbcd.values import RejectedError, TypedFloat, Value
from jsonbcd.writer import JsonDWriter

from power.registry import JSON_D, MUST, decode, encode, fault, roundtrip


def typed(kind: str, text: str) -> str:
    return f'[{{"{kind}":"{text}"}}]'


def token(text: str) -> bytes:
    return b"[" + bytes.fromhex(text) + b"]"


@fault(JSON_D, MUST, roundtrip(token("91 3dcccccd")))
class Binary32WidenedThroughShortText(JsonDReader):
    def typed_float(self, kind: str) -> Value:
        value = super().typed_float(kind)
        if kind == "binary32" and isinstance(value, TypedFloat):
            return float(f"{float(value.value):.9g}")
        return value


@fault(JSON_D, MUST, encode(typed("float", repr(2.0**-140 * (1 + 2.0**-20)))))
class DoubleNarrowedWithoutAllowingForSubnormals(JsonDWriter):
    """Its low 29 bits are zero and it lies in binary32's range, so it seems to fit."""

    def binary64(self, value: float) -> bytes:
        fits = int.from_bytes(struct.pack(">d", value)) % (1 << 29) == 0
        if fits and 2.0**-149 <= abs(value) < 2.0**128:
            return struct.pack(">Bf", tags.FLOAT_TAGS["binary32"], value)
        return super().binary64(value)


@fault(JSON_D, MUST, encode(typed("float", "65536")))
class DoubleNarrowedToHalfOneBinadeTooHigh(JsonDWriter):
    def binary64(self, value: float) -> bytes:
        if 2**16 <= value < 2**17 and value % 64 == 0:
            return struct.pack(">BH", tags.FLOAT_TAGS["binary16"], 0x7C00 | int(value) >> 6 & 0x3FF)
        return super().binary64(value)


@fault(JSON_D, MUST, encode(typed("binary16", "2049")))
class BinaryTieRoundedAwayFromZero(Floats):
    def round_quotient(self, numerator: int, denominator: int) -> int:
        return (2 * numerator + denominator) // (2 * denominator)


@fault(JSON_D, MUST, encode(typed("binary16", "0.99999")))
class RoundingCarryLostFromSignificand(Floats):
    """The rounded fraction is masked before the exponent is put in."""

    def nearest_binary(self, layout: BinaryLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, significand = super().nearest_binary(layout, magnitude)
        power_of_two = exponent > 1 and significand == 1 << layout.fraction_bits
        carried = power_of_two and self.scale(layout, exponent, significand) > magnitude
        return exponent - carried, significand


@fault(JSON_D, MUST, decode(token("95 4400 8000000000000000")))
class Intel80ScaledByDoubleLdexp(Floats):
    """All 64 bits are kept, but the power of two is made as a double."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.stores_integer_bit and exponent - 16383 > 1023:
            return Decimal("Infinity")
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(token("94 3fff 000000000000 0000000080000000")))
class Binary128LowestWordSignExtended(Floats):
    """The fraction is summed from four Java ints, and one lacks its mask."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.size == 16 and significand >> 32 and significand >> 31 & 1:
            significand -= 1 << 32
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(token("90 7c01")))
class HalfNanToldByQuietBit(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        return super().decode_binary(
            layout, 0x7C00 if layout.size == 2 and bits >> 9 == 62 else bits
        )


@fault(JSON_D, MUST, roundtrip(token("95 8000 0000000000000000")))
class Intel80ZeroShortcutLosesSign(Floats):
    def encode(self, number: TypedFloat) -> bytes:
        zero = number.kind == "intel80" and number.value.is_zero()
        return bytes(10) if zero else super().encode(number)


@fault(JSON_D, MUST, roundtrip(token("97 f800000000000000")))
class DecimalInfinityReturnedBeforeSignIsApplied(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        if kind.startswith("decimal") and number.value.is_infinite():
            return TypedFloat(kind, Decimal("Infinity"))
        return number


@fault(JSON_D, MUST, decode(token("98 6c10000000000000 0000000000000001")), profile="bid")
class Decimal128LargeFormLosesImpliedBits(Floats):
    """No valid decimal128 needs them, so what should be an oversized zero gets a value."""

    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return exponent, coefficient % (1 << 113)


@fault(JSON_D, MUST, decode(token("97 6c7386f26fc0ffff")), profile="bid")
class Decimal64CoefficientPassesThroughDouble(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return exponent, int(float(coefficient)) if layout.size == 8 else coefficient


@fault(JSON_D, MUST, encode(typed("decimal32", "1.5000000000")))
class SurplusTrailingZerosOfDecimalRefused(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        if len(magnitude.as_tuple().digits) > layout.digits:
            raise RejectedError("a decimal has too many digits")
        return super().nearest_decimal(layout, magnitude)


@fault(JSON_D, MUST, roundtrip(token("96 5f800000")), profile="bid")
class ZeroWithLargestExponentOverflows(Floats):
    """The range check adds the precision to the exponent, whatever the coefficient."""

    def encode_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> int:
        if (
            magnitude.is_zero()
            and magnitude.adjusted() + layout.digits > layout.bias - layout.digits + 2
        ):
            magnitude = Decimal("Infinity")
        return super().encode_decimal(layout, magnitude)


@fault(JSON_D, MUST, encode(typed("decimal64", "1000001")), profile="dpd")
class DecletLoopStopsAtZeroGroup(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        scale = 1000
        while coefficient // scale % 1000:
            scale *= 1000
        return super().pack_dpd(layout, exponent, coefficient % scale or coefficient)


@fault(JSON_D, MUST, encode(typed("decimal32", "898")), profile="dpd")
class AllLargeDigitsDecletDropsMiddleBit(Floats):
    """The last row of the encoder's table, for three digits of 8 or 9, forgets one low bit."""

    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        bits = super().pack_dpd(layout, exponent, coefficient)
        for shift in range(0, layout.trailing_bits, 10):
            if bits >> shift & 0x6E == 0x6E:
                bits &= ~(0x10 << shift)
        return bits


@fault(JSON_D, MUST, encode(typed("int", str(-(2**127) - 1))))
class NegativeInt128MagnitudeMaskedTo127Bits(JsonDWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        lost = sign and 1 << 127 < magnitude < 1 << 128
        return super().big_integer(sign, magnitude - (1 << 127) if lost else magnitude)


@fault(JSON_D, MUST, decode(token("a4 0000000000000001 8000000000000000")))
class Int128LowHalfAddedAsSignedLong(JsonDReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 16:
            return super().fixed_integer(tag, width)
        high, low = struct.unpack(">Qq", self.take(16))
        return self.signed(tag, (((high << 64) + low) % 2**128).to_bytes(16))
