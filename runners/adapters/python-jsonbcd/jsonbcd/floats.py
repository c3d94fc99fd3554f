"""JSON-D's floats (§6; IEEE 754-2008 §3.4 and §3.5), converted exactly with integer arithmetic."""

import decimal
from dataclasses import dataclass
from decimal import Decimal

from .values import RejectedError, TypedFloat

EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)


@dataclass(frozen=True)
class BinaryLayout:
    size: int
    exponent_bits: int
    fraction_bits: int
    stores_integer_bit: bool = False

    @property
    def significand_bits(self) -> int:
        return self.fraction_bits + self.stores_integer_bit

    @property
    def special_exponent(self) -> int:
        return (1 << self.exponent_bits) - 1

    @property
    def least_power(self) -> int:
        """The power of two that is the smallest subnormal."""
        return 1 - (self.special_exponent >> 1) - self.fraction_bits


@dataclass(frozen=True)
class DecimalLayout:
    size: int
    exponent_bits: int
    digits: int
    bias: int

    @property
    def trailing_bits(self) -> int:
        return self.digits // 3 * 10


LAYOUTS: dict[str, BinaryLayout | DecimalLayout] = {
    "binary16": BinaryLayout(2, 5, 10),
    "binary32": BinaryLayout(4, 8, 23),
    "binary128": BinaryLayout(16, 15, 112),
    "intel80": BinaryLayout(10, 15, 63, stores_integer_bit=True),
    "decimal32": DecimalLayout(4, 8, 7, 101),
    "decimal64": DecimalLayout(8, 10, 16, 398),
    "decimal128": DecimalLayout(16, 14, 34, 6176),
}
# The five bits after a decimal's sign.
DECIMAL_INFINITY, DECIMAL_NAN = 0b11110, 0b11111


def split(bits: int, low_bits: int) -> tuple[int, int]:
    return bits >> low_bits, bits & ((1 << low_bits) - 1)


def declet_value(declet: int) -> int:
    """Ten bits of densely packed decimal as three digits (IEEE 754-2008, table 3.3)."""
    top, middle, low = declet >> 7, declet >> 4 & 7, declet & 7
    big_top, big_middle, big_low = 8 + (top & 1), 8 + (middle & 1), 8 + (low & 1)
    if not declet & 8:
        digits = top, middle, low
    elif low >> 1 < 3:
        digits = (
            (top, middle, big_low),
            (top, big_middle, middle & 6 | low & 1),
            (big_top, middle, top & 6 | low & 1),
        )[low >> 1]
    else:
        digits = (
            (big_top, big_middle, top & 6 | low & 1),
            (big_top, top & 6 | middle & 1, big_low),
            (top, big_middle, big_low),
            (big_top, big_middle, big_low),
        )[middle >> 1]
    return digits[0] * 100 + digits[1] * 10 + digits[2]


# Eight values have four declets each. The lowest is the canonical one.
DECLETS = {declet_value(declet): declet for declet in reversed(range(1024))}


class Floats:
    """Converts between bytes and values. Decimals are BID unless `dpd` is set."""

    def __init__(self, dpd: bool) -> None:
        self.dpd = dpd

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        layout = LAYOUTS[kind]
        negative, bits = split(int.from_bytes(raw), layout.size * 8 - 1)
        if isinstance(layout, BinaryLayout):
            magnitude = self.decode_binary(layout, bits)
        else:
            magnitude = self.decode_decimal(layout, bits)
        return TypedFloat(kind, magnitude.copy_negate() if negative else magnitude)

    def encode(self, number: TypedFloat) -> bytes:
        layout = LAYOUTS[number.kind]
        if isinstance(layout, BinaryLayout):
            bits = self.encode_binary(layout, number.value.copy_abs())
        else:
            bits = self.encode_decimal(layout, number.value.copy_abs())
        return (number.value.is_signed() << (layout.size * 8 - 1) | bits).to_bytes(layout.size)

    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        exponent, stored = split(bits, layout.significand_bits)
        integer_bit, fraction = split(stored, layout.fraction_bits)
        if layout.stores_integer_bit and integer_bit != (exponent != 0):
            return self.unnormal(layout, exponent, stored)
        if exponent == layout.special_exponent:
            return Decimal("NaN" if fraction else "Infinity")
        return self.scale(layout, exponent, (exponent != 0) << layout.fraction_bits | fraction)

    def unnormal(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        raise RejectedError("an intel80's integer bit contradicts its exponent")

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        # Subnormals have the same scale as the smallest normal numbers.
        power = max(exponent, 1) - 1 + layout.least_power
        if power >= 0:
            return EXACT.multiply(significand, EXACT.power(2, power))
        scaled = EXACT.multiply(significand, EXACT.power(5, -power))
        return EXACT.normalize(EXACT.scaleb(scaled, power))

    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        one = 1 << layout.fraction_bits
        if magnitude.is_finite():
            exponent, significand = self.nearest_binary(layout, magnitude)
            if exponent >= layout.special_exponent:
                raise RejectedError("a float is too large for its kind")
        else:
            exponent = layout.special_exponent
            significand = one | one >> 1 if magnitude.is_nan() else one
        stored = significand if layout.stores_integer_bit else significand % one
        return exponent << layout.significand_bits | stored

    def nearest_binary(self, layout: BinaryLayout, magnitude: Decimal) -> tuple[int, int]:
        """The biased exponent, and the significand with its integer bit."""
        # No layout reaches 1e5000 or 1e-5000, and the ratio of a number far beyond would be huge.
        if not magnitude or magnitude.adjusted() < -5000:
            return 0, 0
        if magnitude.adjusted() > 5000:
            return layout.special_exponent, 0
        numerator, denominator = magnitude.as_integer_ratio()
        numerator <<= -layout.least_power  # Count in smallest subnormals.
        units = numerator // denominator
        shift = max(units.bit_length() - layout.fraction_bits - 1, 0)
        significand = self.round_quotient(numerator, denominator << shift)
        if significand >> (layout.fraction_bits + 1):
            significand, shift = significand >> 1, shift + 1
        return shift + (significand >> layout.fraction_bits), significand

    def round_quotient(self, numerator: int, denominator: int) -> int:
        """To the nearest integer, and to the even one on a tie."""
        quotient, remainder = divmod(numerator, denominator)
        return quotient + (2 * remainder + (quotient & 1) > denominator)

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        head = bits >> (layout.size * 8 - 6)
        if head in (DECIMAL_INFINITY, DECIMAL_NAN):
            return Decimal("NaN" if head == DECIMAL_NAN else "Infinity")
        exponent, coefficient = (self.unpack_dpd if self.dpd else self.unpack_bid)(layout, bits)
        if coefficient >= 10**layout.digits:
            coefficient = self.oversized(coefficient)
        return Decimal(f"{coefficient}E{exponent - layout.bias}")

    def oversized(self, coefficient: int) -> int:
        """IEEE 754-2008 §3.5.2: a coefficient with too many digits stands for zero."""
        return 0

    def encode_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> int:
        if not magnitude.is_finite():
            head = DECIMAL_NAN if magnitude.is_nan() else DECIMAL_INFINITY
            return head << (layout.size * 8 - 6)
        pack = self.pack_dpd if self.dpd else self.pack_bid
        return pack(layout, *self.nearest_decimal(layout, magnitude))

    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        """The biased exponent and the coefficient. Clamping pads with zeros to fit the exponent."""
        largest = layout.bias - layout.digits + 2
        context = decimal.Context(layout.digits, Emin=1 - largest, Emax=largest, clamp=1, traps=[])
        _, digits, exponent = context.create_decimal(magnitude).as_tuple()
        if not isinstance(exponent, int):
            raise RejectedError("a decimal is too large for its kind")
        return exponent + layout.bias, int("".join(map(str, digits)))

    # BID: the exponent, then the coefficient in binary. After the bits 11, both come two bits
    # later and the coefficient has an implied 100 in front.
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        marker, rest = split(bits, layout.size * 8 - 3)
        if marker != 0b11:
            return split(bits, layout.trailing_bits + 3)
        exponent, low = split(rest, layout.trailing_bits + 1)
        return exponent, 1 << (layout.trailing_bits + 3) | low

    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        large, low = split(coefficient, layout.trailing_bits + 3)
        if not large:
            return exponent << (layout.trailing_bits + 3) | low
        return (0b11 << layout.exponent_bits | exponent) << (layout.trailing_bits + 1) | low

    # DPD: five bits share the exponent's top two bits and the first digit. The rest of the
    # exponent follows, then the other digits in threes.
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        combination, declets = split(bits, layout.trailing_bits)
        head, low_exponent = split(combination, layout.exponent_bits - 2)
        top, coefficient = split(head, 3)
        if top == 0b11:
            top, coefficient = head >> 1 & 3, 8 + (head & 1)
        for shift in range(layout.trailing_bits - 10, -1, -10):
            coefficient = coefficient * 1000 + self.declet(declets >> shift & 0x3FF)
        return top << (layout.exponent_bits - 2) | low_exponent, coefficient

    def declet(self, bits: int) -> int:
        return declet_value(bits)

    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        declets = 0
        for shift in range(0, layout.trailing_bits, 10):
            coefficient, group = divmod(coefficient, 1000)
            declets |= DECLETS[group] << shift
        top, low_exponent = split(exponent, layout.exponent_bits - 2)
        head = top << 3 | coefficient if coefficient < 8 else 0b11000 | top << 1 | coefficient & 1
        return (head << (layout.exponent_bits - 2) | low_exponent) << layout.trailing_bits | declets
