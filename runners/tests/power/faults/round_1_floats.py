"""Faults in JSON-D's integers and floats."""

from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats, split
from jsonbcd.reader import JsonDReader
from jsonbcd.values import TypedFloat, Value
from jsonbcd.writer import JsonDWriter

from power.registry import JSON_D, MUST, decode, encode, fault, roundtrip


def array(token: str) -> bytes:
    return b"[" + bytes.fromhex(token) + b"]"


@fault(JSON_D, MUST, roundtrip(array("a4" + "80" + "00" * 15)))
class Uint128ReadAsSigned(JsonDReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.INTEGER128:
            return int.from_bytes(magnitude, signed=True)
        return super().signed(tag, magnitude)


@fault(JSON_D, MUST, encode(f'[{{"int":"{2**128}"}}]'))
class TwoToThe128WrittenAsInt128(JsonDWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return super().big_integer(sign, 0 if magnitude == 2**128 else magnitude)


@fault(JSON_D, MUST, roundtrip(array("983040" + "00" * 13 + "01")))
class Decimal128Of18Bytes(JsonDReader):
    def typed_float(self, kind: str) -> Value:
        value = super().typed_float(kind)
        self.take(2 * (kind == "decimal128"))
        return value


@fault(JSON_D, MUST, decode(array("900001")))
class HalfSubnormalsHalved(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        value = super().scale(layout, exponent, significand)
        return value / 2 if layout.size == 2 and not exponent else value


@fault(JSON_D, MUST, decode(array("943fff" + "00" * 13 + "01")))
class Binary128ThroughLongDouble(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        lost = 49 if layout.size == 16 else 0
        return super().scale(layout, exponent, significand >> lost << lost)


@fault(JSON_D, MUST, decode(array("957fff8000000000000000")))
class Intel80InfinityReadAsNan(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        value = super().decode_binary(layout, bits)
        return Decimal("NaN") if layout.stores_integer_bit and value.is_infinite() else value


@fault(JSON_D, MUST, decode(array("947fff" + "00" * 13 + "01")))
class NanPayloadInLowWordMissed(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 16 and bits >> 64 == 0x7FFF << 48:
            return Decimal("Infinity")
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, encode('[{"intel80":"Infinity"}]'))
class Intel80InfinityWithoutIntegerBit(Floats):
    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        return bits & ~(1 << 63) if layout.stores_integer_bit and magnitude.is_infinite() else bits


@fault(JSON_D, MUST, encode('[{"binary32":"0.1"}]'))
class FloatsRoundedTowardZero(Floats):
    def round_quotient(self, numerator: int, denominator: int) -> int:
        return numerator // denominator


@fault(JSON_D, MUST, decode(array("9677f8967f")))
class BidLargeFormUnknown(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        return split(bits, layout.trailing_bits + 3)


@fault(JSON_D, MUST, decode(array("966cb89680")))
class OversizedCoefficientKept(Floats):
    def oversized(self, coefficient: int) -> int:
        return coefficient


@fault(JSON_D, MUST, decode(array("9731c0000000000001")))
class Decimal64InOtherEncoding(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        return Floats(self.dpd != (kind == "decimal64")).decode(kind, raw)

    def encode(self, number: TypedFloat) -> bytes:
        return Floats(self.dpd != (number.kind == "decimal64")).encode(number)


@fault(JSON_D, MUST, decode(array("96225003ff")), profile="dpd")
class NoncanonicalDecletsReadAsZero(Floats):
    def declet(self, bits: int) -> int:
        return 0 if bits & 0x6E == 0x6E and bits >> 8 else super().declet(bits)


@fault(JSON_D, MUST, decode(array("962250002e")), profile="dpd")
class OneDecletRowWrong(Floats):
    def declet(self, bits: int) -> int:
        return super().declet(bits ^ 0x60 if bits & 0x6E == 0x2E else bits)


@fault(JSON_D, MUST, encode('[{"decimal32":"1e96"}]'))
class LargeExponentNotClamped(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, coefficient = super().nearest_decimal(layout, magnitude)
        padded = len(str(coefficient)) - len(magnitude.as_tuple().digits)
        return exponent, coefficient // 10 ** max(padded, 0)


@fault(JSON_D, MUST, decode(array("983040" + "00" * 1 + "ff" * 13)))
class Decimal128RoundedTo28Digits(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        return +super().decode_decimal(layout, bits)
