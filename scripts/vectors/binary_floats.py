"""JSON-D's binary floats, from their fields, by exact fractions."""

from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from .binary_tokens import Piece
from .typed import Tagged

# Enough for every binary16 and binary32 to be exact. A binary128 needs 36 to round back.
EXACT_DIGITS = 120
ROUNDED_DIGITS = 40


def decimal_text(number: Fraction) -> str:
    """The exact value if that is short, or else enough digits to round back in any format."""
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    exact = Context(prec=EXACT_DIGITS).divide(top, bottom)
    return str(exact if exact == number else Context(prec=ROUNDED_DIGITS).divide(top, bottom))


@dataclass(frozen=True)
class BinaryLayout:
    kind: str
    tag: int
    exponent_bits: int
    fraction_bits: int
    stores_integer_bit: bool = False

    @property
    def bias(self) -> int:
        return (1 << (self.exponent_bits - 1)) - 1

    @property
    def special_exponent(self) -> int:
        return (1 << self.exponent_bits) - 1

    @property
    def full_fraction(self) -> int:
        return (1 << self.fraction_bits) - 1

    @property
    def size(self) -> int:
        return (1 + self.exponent_bits + self.stores_integer_bit + self.fraction_bits) // 8

    def magnitude(self, exponent: int, fraction: int) -> Fraction:
        significand = fraction + ((exponent > 0) << self.fraction_bits)
        return significand * Fraction(2) ** (max(exponent, 1) - self.bias - self.fraction_bits)

    def token(self, exponent: int, fraction: int, sign: int, integer_bit: int) -> bytes:
        bits = sign << self.exponent_bits | exponent
        if self.stores_integer_bit:
            bits = bits << 1 | integer_bit
        return bytes([self.tag]) + (bits << self.fraction_bits | fraction).to_bytes(self.size)

    def piece(self, exponent: int, fraction: int = 0, sign: int = 0) -> Piece:
        """The canonical float with this biased exponent and fraction."""
        minus = "-" * sign
        if exponent == self.special_exponent:
            spelling = "NaN" if fraction else f"{minus}Infinity"
        else:
            spelling = minus + decimal_text(self.magnitude(exponent, fraction))
        token = self.token(exponent, fraction, sign, integer_bit=exponent > 0)
        return Piece(token, Tagged(self.kind, spelling))

    def nearest(self, spelling: str) -> Piece:
        """The float nearest to a number in the normal range."""
        number = abs(Fraction(spelling))
        power = number.numerator.bit_length() - number.denominator.bit_length()
        if number < Fraction(2) ** power:
            power -= 1
        significand = round(number / Fraction(2) ** (power - self.fraction_bits))
        carry, fraction = divmod(significand - (1 << self.fraction_bits), 1 << self.fraction_bits)
        return self.piece(power + self.bias + carry, fraction, spelling.startswith("-"))


BINARY16 = BinaryLayout("binary16", 0x90, 5, 10)
BINARY32 = BinaryLayout("binary32", 0x91, 8, 23)
BINARY128 = BinaryLayout("binary128", 0x94, 15, 112)
INTEL80 = BinaryLayout("intel80", 0x95, 15, 63, stores_integer_bit=True)
BINARY_LAYOUTS = (BINARY16, BINARY32, BINARY128, INTEL80)
