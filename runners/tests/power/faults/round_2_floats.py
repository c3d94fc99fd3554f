"""Faults in JSON-D's wide integers and its floats."""

from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats, split
from jsonbcd.reader import JsonDReader
from jsonbcd.values import TypedFloat, Value
from jsonbcd.writer import JsonDWriter

from power.registry import JSON_D, MUST, Proof, decode, encode, fault, roundtrip


def token(hexadecimal: str) -> Proof:
    return decode(b"[" + bytes.fromhex(hexadecimal) + b"]")


def typed(kind: str, text: str) -> Proof:
    return encode(f'[{{"{kind}":"{text}"}}]')


@fault(JSON_D, MUST, token("ac 0000000000000002 0000000000000000"))
class Int128NegatedWithoutCarry(JsonDReader):
    """The halves are negated apart, which goes wrong when the low one is zero."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        if width == 16 and isinstance(value, int) and value < 0 and value % 2**64 == 0:
            return value - 2**64
        return value


@fault(JSON_D, MUST, token("a4 0000000000000000 8000000000000000"))
class Int128WithEmptyHighHalfNarrowedToInt64(JsonDReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.INTEGER128 and not any(magnitude[:8]):
            return int.from_bytes(magnitude[8:], signed=True)
        return super().signed(tag, magnitude)


@fault(JSON_D, MUST, roundtrip(b"[\x91\x3f\x80\x00\x00\xb0]"))
class WriterDoesNotKnowJsonDFloatsDelimitThemselves(JsonDWriter):
    def separator(self, previous: bytes) -> bytes:
        return b"," if previous[0] in tags.FLOAT_KINDS else super().separator(previous)


@fault(JSON_D, MUST, token("90 7800"))
class TopFiniteHalfExponentTakenForInfinity(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.size == 2 and exponent == 30:
            return Decimal("Infinity")
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, token("94 0000000000000000 0000000000000001"))
class Binary128ZeroTestedOnHighWord(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        return super().decode_binary(layout, 0 if layout.size == 16 and bits < 2**64 else bits)


@fault(JSON_D, MUST, token("95 0000 4000000000000000"))
class Intel80SubnormalGetsImplicitBit(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.stores_integer_bit and significand:
            significand |= 1 << 63
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, token("91 80000001"))
class SubnormalBranchForgetsSign(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        if kind == "binary32" and 0x8000_0000 < int.from_bytes(raw) < 0x8080_0000:
            raw = b"\0" + raw[1:]
        return super().decode(kind, raw)


@fault(JSON_D, MUST, typed("binary16", "0.000030517578125"))
class LargestSubnormalBinadeEncodedAsNormal(Floats):
    def nearest_binary(self, layout: BinaryLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, significand = super().nearest_binary(layout, magnitude)
        if not exponent and significand >> (layout.fraction_bits - 1):
            return 0, significand << 1
        return exponent, significand


@fault(JSON_D, MUST, token("96 7e000000"), profile="bid")
class SignallingDecimalNanReadAsInfinity(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        if bits >> (layout.size * 8 - 7) == 0b111111:
            return Decimal("Infinity")
        return super().decode_decimal(layout, bits)


@fault(JSON_D, MUST, token("96 78000001"), profile="bid")
class DecimalInfinityComparedWithOnePattern(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        return Decimal("NaN") if value.is_infinite() and bits % 2**layout.trailing_bits else value


@fault(JSON_D, MUST, token("96 6cb89680"), profile="bid")
class OversizedCoefficientTestOffByOne(Floats):
    def oversized(self, coefficient: int) -> int:
        return coefficient if coefficient in (10**7, 10**16, 10**34) else 0


@fault(JSON_D, MUST, typed("decimal32", "8388608"), profile="bid")
class BidLargeFormStartsOneLate(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        if coefficient == 1 << (layout.trailing_bits + 3):
            return exponent << (layout.trailing_bits + 3) | coefficient
        return super().pack_bid(layout, exponent, coefficient)


@fault(JSON_D, MUST, typed("decimal64", "8000000000000000"), profile="dpd")
class DpdLeadingEightPackedAsSmallDigit(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        first, rest = divmod(coefficient, 10 ** (layout.digits - 1))
        return super().pack_dpd(layout, exponent, rest if first == 8 else coefficient)


@fault(JSON_D, MUST, token("98 2208000000000001 0000000000000000"), profile="dpd")
class DecletAcrossWordBoundaryLosesHighBits(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        return super().unpack_dpd(layout, bits & ~(0x3F << 64))


@fault(JSON_D, MUST, token("96 62400000"), profile="dpd")
class DpdLargeLeadingDigitTakesWrongExponentBits(Floats):
    """After the bits 11, the exponent's top bits are assumed to be the usual 01."""

    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        if coefficient >= 8 * 10 ** (layout.digits - 1):
            exponent = (
                1 << (layout.exponent_bits - 2) | split(exponent, layout.exponent_bits - 2)[1]
            )
        return exponent, coefficient


@fault(JSON_D, MUST, typed("decimal32", "1e-101"), profile="bid")
class DecimalSubnormalsFlushedByWriter(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        subnormal = magnitude.adjusted() < layout.digits - 1 - layout.bias
        return super().nearest_decimal(layout, Decimal(0) if subnormal else magnitude)
