"""Faults in JSON-D's binary floats."""

import struct
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, Floats
from jsonbcd.reader import JsonDReader
from jsonbcd.values import Settings, TypedFloat, Value
from jsonbcd.writer import JsonDWriter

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


@fault(JSON_D, MUST, roundtrip(array("908000")))
class HalfZeroReturnedBeforeSignIsApplied(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        zero = kind == "binary16" and number.value.is_zero()
        return TypedFloat(kind, Decimal(0)) if zero else number


@fault(JSON_D, MUST, roundtrip(array("95 4008fa00000000000001")))
class Intel80PrintedWithTwentyDigits(Floats):
    """Twenty is enough for a 64-bit integer, but some 64-bit significands need 21."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        return to_digits(number, 20) if kind == "intel80" else number


@fault(JSON_D, MUST, decode(array("91 80000001")))
class SubnormalBranchForgetsSign(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        if kind == "binary32" and 0x8000_0000 < int.from_bytes(raw) < 0x8080_0000:
            raw = b"\0" + raw[1:]
        return super().decode(kind, raw)


@fault(JSON_D, MUST, decode(array("90 7c01")))
class HalfNanToldByQuietBit(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        return super().decode_binary(
            layout, 0x7C00 if layout.size == 2 and bits >> 9 == 62 else bits
        )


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


@fault(JSON_D, MUST, decode(b"[\x94\x7f\xff" + bytes(13) + b"\x01]"))
class QuadNanJudgedByHighWord(Floats):
    # A payload that lies wholly in the low word goes unseen.
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 16 and bits >> 112 == layout.special_exponent:
            bits = bits >> 64 << 64
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, roundtrip(array("95 8000 0000000000000000")))
class Intel80ZeroShortcutLosesSign(Floats):
    def encode(self, number: TypedFloat) -> bytes:
        zero = number.kind == "intel80" and number.value.is_zero()
        return bytes(10) if zero else super().encode(number)


@fault(JSON_D, MUST, encode('[{"intel80":"Infinity"}]'))
class Intel80InfinityWithoutIntegerBit(Floats):
    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        return bits & ~(1 << 63) if layout.stores_integer_bit and magnitude.is_infinite() else bits


@fault(JSON_D, MUST, encode(typed("binary16", "0.000030517578125")))
class LargestSubnormalBinadeEncodedAsNormal(Floats):
    def nearest_binary(self, layout: BinaryLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, significand = super().nearest_binary(layout, magnitude)
        if not exponent and significand >> (layout.fraction_bits - 1):
            return 0, significand << 1
        return exponent, significand


@fault(JSON_D, MUST, encode('[{"binary32":"0.1"}]'))
class FloatsRoundedTowardZero(Floats):
    def round_quotient(self, numerator: int, denominator: int) -> int:
        return numerator // denominator


@fault(JSON_D, MUST, decode(array("943fff" + "00" * 13 + "01")))
class Binary128ThroughLongDouble(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        lost = 49 if layout.size == 16 else 0
        return super().scale(layout, exponent, significand >> lost << lost)


@fault(JSON_D, MUST, decode(array("900001")))
class HalfSubnormalsHalved(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        value = super().scale(layout, exponent, significand)
        return value / 2 if layout.size == 2 and not exponent else value


@fault(JSON_D, MUST, decode(array("95 0000 4000000000000000")))
class Intel80SubnormalGetsImplicitBit(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.stores_integer_bit and significand:
            significand |= 1 << 63
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(array("90 7800")))
class TopFiniteHalfExponentTakenForInfinity(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.size == 2 and exponent == 30:
            return Decimal("Infinity")
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(b"[\x91\x3f\x80\x00\x00\x96\x3f\x80\x00\x00]"), profile="bid")
class FloatCacheKeyedByPayloadAlone(JsonDReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.decoded: dict[bytes, Value] = {}

    def typed_float(self, kind: str) -> Value:
        start = self.position
        value = super().typed_float(kind)
        return self.decoded.setdefault(self.data[start : self.position], value)


@fault(JSON_D, MUST, encode(typed("float", repr(2.0**-140 * (1 + 2.0**-20)))))
class DoubleNarrowedWithoutAllowingForSubnormals(JsonDWriter):
    """Its low 29 bits are zero and it lies in binary32's range, so it seems to fit."""

    def binary64(self, value: float) -> bytes:
        fits = int.from_bytes(struct.pack(">d", value)) % (1 << 29) == 0
        if fits and 2.0**-149 <= abs(value) < 2.0**128:
            return struct.pack(">Bf", tags.FLOAT_TAGS["binary32"], value)
        return super().binary64(value)
