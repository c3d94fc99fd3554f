"""Round 15: JSON-D's floats."""

import math
import struct
from decimal import Decimal

from jsonbcd.floats import DecimalLayout, Floats, split
from jsonbcd.values import RejectedError, TypedFloat
from jsonbcd.writer import JsonDWriter

from power.registry import JSON_D, MUST, decode, encode, fault, roundtrip


@fault(JSON_D, MUST, decode(b"[\x90\x63\xd1]"))
class HalfCarriedAsTextOfFourDigits(Floats):
    """Just above 1000 a half needs five."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        if kind != "binary16" or not number.value.is_finite():
            return number
        return TypedFloat(kind, Decimal(f"{number.value:.3e}"))


@fault(JSON_D, MUST, decode(b"[\x96\x32\x80\x00\x01]"), profile="bid")
class BinaryCoefficientSplitAroundExponentAsInDpd(Floats):
    """The coefficient's top bits are taken from between the two parts of the exponent."""

    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        combination, low = split(bits, layout.trailing_bits)
        head, low_exponent = split(combination, layout.exponent_bits - 2)
        top, high = split(head, 3)
        if top == 0b11:
            top, high = head >> 1 & 3, 8 + (head & 1)
        return top << (layout.exponent_bits - 2) | low_exponent, high << layout.trailing_bits | low


@fault(JSON_D, MUST, encode('[{"decimal32":"1000E-104"}]'), profile="bid")
class ExponentBelowLeastRefusedThoughZerosCouldGo(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        if magnitude and int(magnitude.as_tuple().exponent) < -layout.bias:
            raise RejectedError("a decimal is too small for its kind")
        return super().nearest_decimal(layout, magnitude)


@fault(JSON_D, MUST, decode(b"[\x98\x22\x48" + bytes(13) + b"\x01]"), profile="dpd")
class DpdExponentOfDecimal128LosesBitsInSecondByte(Floats):
    """The continuation's mask keeps the part in the first byte and the low eight bits."""

    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        return exponent & ~0x300 if layout.size == 16 else exponent, coefficient


@fault(JSON_D, MUST, decode(b"[\x98\x6a\x08" + bytes(14) + b"]"), profile="dpd")
class LargeFormOfDecimal128IsZeroInDpdToo(Floats):
    """In BID that form is always oversized, and the shortcut comes before the two part ways."""

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        large = layout.size == 16 and bits >> 125 == 0b11
        return Decimal(0) if large and value.is_finite() else value


@fault(JSON_D, MUST, roundtrip(b"[\x92\x7f\xf0\x00\x00\x00\x00\x00\x01]"))
class NanNarrowedByShiftBecomesInfinity(JsonDWriter):
    """Non-finite doubles are written as halves, with the top ten bits of their fraction."""

    def binary64(self, value: float) -> bytes:
        if math.isfinite(value):
            return super().binary64(value)
        bits = int.from_bytes(struct.pack(">d", value))
        half = bits >> 63 << 15 | 0x7C00 | bits >> 42 & 0x3FF
        return b"\x90" + half.to_bytes(2)
