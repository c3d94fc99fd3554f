"""Round 4: JSON-D's wide integers and floats."""

from dataclasses import replace
from decimal import Decimal

from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonDReader
from jsonbcd.values import RejectedError, TypedFloat, Value
from jsonbcd.writer import JsonDWriter

from power.registry import JSON_D, MUST, decode, encode, fault, roundtrip


def in_array(hexadecimal: str) -> bytes:
    return b"[" + bytes.fromhex(hexadecimal) + b"]"


class LowHalfFirstWriter(JsonDWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return written[:1] + written[9:] + written[1:9] if magnitude < 1 << 128 else written


@fault(JSON_D, MUST, decode(in_array("a4" + "00" * 15 + "01")), also=[LowHalfFirstWriter])
class Int128HalvesInMemoryOrder(JsonDReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        raw = self.take(width)
        return self.signed(tag, raw[8:] + raw[:8])


@fault(JSON_D, MUST, roundtrip(in_array("a50011" + "01" * 17)))
class BignumHeldInInt128(JsonDReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        return super().signed(tag, magnitude[-16:])


@fault(JSON_D, MUST, roundtrip(in_array("908000")))
class HalfZeroReturnedBeforeSignIsApplied(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        zero = kind == "binary16" and number.value.is_zero()
        return TypedFloat(kind, Decimal(0)) if zero else number


@fault(JSON_D, MUST, roundtrip(in_array("917f7fffff")))
class LargestBinary32FailsRangeCheck(Floats):
    """The limit is the rounded constant 3.4028234e38, which is just too small."""

    def encode(self, number: TypedFloat) -> bytes:
        narrow = number.kind == "binary32" and number.value.is_finite()
        if narrow and number.value.copy_abs() > Decimal("3.4028234e38"):
            raise RejectedError("a float is too large for its kind")
        return super().encode(number)


@fault(JSON_D, MUST, roundtrip(in_array("940000" + "80" + "00" * 13)))
class Binary128SubnormalsScaledByExponentZero(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        halved = layout.size == 16 and not exponent
        return super().scale(layout, exponent, significand >> halved)


@fault(JSON_D, MUST, roundtrip(in_array("957fff8000000000000001")))
class Intel80SignallingNanReadAsInfinity(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.stores_integer_bit and bits >> 62 == 0x7FFF << 2 | 0b10:
            return Decimal("Infinity")
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, encode('[{"intel80":"NaN"}]'))
class Intel80NanWrittenWithQuietBitInPlaceOfIntegerBit(Floats):
    """The other layouts' rule, to set the top stored bit, gives an infinity here."""

    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        if magnitude.is_nan():
            return (layout.special_exponent << 1 | 1) << layout.significand_bits - 1
        return super().encode_binary(layout, magnitude)


@fault(JSON_D, MUST, roundtrip(in_array("953fffffffffffffffffff")))
class Intel80SignificandConvertedThroughDouble(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.stores_integer_bit:
            significand = int(float(significand))
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(in_array("983040" + "00" * 13 + "01")), profile="bid")
class Decimal128BiasTakenFromEmin(Floats):
    """6143 stands for 6176 in the reader's table."""

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        wrong = replace(layout, bias=6143) if layout.size == 16 else layout
        return super().decode_decimal(wrong, bits)


@fault(JSON_D, MUST, roundtrip(in_array("976c7b86f26fc0ffff")), profile="bid")
class Decimal64LargeFormMaskOneBitTooWide(Floats):
    """The lowest bit of the moved exponent is left in the coefficient."""

    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        if layout.size == 8 and bits >> 61 == 0b11:
            coefficient = 1 << 53 | bits & (1 << 52) - 1
        return exponent, coefficient


@fault(JSON_D, MUST, roundtrip(in_array("967c000001")), profile="bid")
class DecimalNanWithPayloadRefused(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        if value.is_nan() and bits % (1 << layout.trailing_bits):
            raise RejectedError("a decimal's exponent is out of range")
        return value


@fault(JSON_D, MUST, decode(in_array("966e500000")), profile="dpd")
class DpdLeadingNineReadAsEight(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        unit = 10 ** (layout.digits - 1)
        return exponent, coefficient - unit if coefficient >= 9 * unit else coefficient


@fault(JSON_D, MUST, encode('[{"decimal128":"1' + "23" * 16 + '"}]'), profile="dpd")
class DpdWriterPacksTenDecletsAtMost(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_dpd(layout, exponent, coefficient) & ~(0x3FF << 100)


@fault(JSON_D, MUST, encode('[{"decimal32":"899"}]'), profile="dpd")
class DpdWriterMixesUpBitsWhenAllDigitsAreLarge(Floats):
    """The last row of the table takes the first digit's low bit from the second digit."""

    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        bits = super().pack_dpd(layout, exponent, coefficient)
        for shift in range(0, layout.trailing_bits, 10):
            if bits >> shift & 0x6E == 0x6E:
                bits = bits & ~(0x80 << shift) | (bits & 0x10 << shift) << 3
        return bits
