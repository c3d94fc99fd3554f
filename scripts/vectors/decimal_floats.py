"""JSON-D's decimal floats in both encodings of IEEE 754 §3.5: BID and DPD."""

from collections.abc import Sequence
from dataclasses import dataclass

from .binary_tokens import Piece
from .typed import Tagged

# The five bits after the sign, which both encodings share.
INFINITY, NAN = 0b11110, 0b11111


def declet(number: int) -> int:
    """Three digits in ten bits. A digit of 8 or 9 keeps only its lowest bit."""
    digits = [number // 100, number // 10 % 10, number % 10]
    first, second, third = (digit >> 1 & 3 for digit in digits)
    pairs = {
        (False, False, False): (first, second, third),
        (False, False, True): (first, second, 0b100),
        (False, True, False): (first, third, 0b101),
        (True, False, False): (third, second, 0b110),
        (True, True, False): (third, 0b00, 0b111),
        (True, False, True): (second, 0b01, 0b111),
        (False, True, True): (first, 0b10, 0b111),
        (True, True, True): (0, 0b11, 0b111),
    }
    top, middle, low = pairs[digits[0] > 7, digits[1] > 7, digits[2] > 7]
    ones = [digit & 1 for digit in digits]
    return top << 8 | ones[0] << 7 | middle << 5 | ones[1] << 4 | low << 1 | ones[2]


@dataclass(frozen=True)
class DecimalLayout:
    kind: str
    tag: int
    size: int
    declets: int
    bias: int

    @property
    def digits(self) -> int:
        return 3 * self.declets + 1

    @property
    def trailing_bits(self) -> int:
        return 10 * self.declets

    @property
    def continuation_bits(self) -> int:
        return 8 * self.size - 6 - self.trailing_bits

    @property
    def top_exponent(self) -> int:
        """The largest power of ten of the last digit. The smallest is -bias."""
        return (3 << self.continuation_bits) - 1 - self.bias

    def value(self, coefficient: int, exponent: int, sign: int = 0) -> Tagged:
        return Tagged(self.kind, f"{'-' * sign}{coefficient}E{exponent}")

    def bid(self, coefficient: int, exponent: int = 0, sign: int = 0) -> Piece:
        """A coefficient with too many digits means zero."""
        biased = exponent + self.bias
        small_bits = self.trailing_bits + 3
        if coefficient >> small_bits:
            marked = 0b11 << (self.continuation_bits + 2) | biased
            bits = marked << (small_bits - 2) | (coefficient - (1 << small_bits))
        else:
            bits = biased << small_bits | coefficient
        meant = coefficient if coefficient < 10**self.digits else 0
        return Piece(self._token(sign, bits), self.value(meant, exponent, sign))

    def dpd(self, coefficient: int, exponent: int = 0, sign: int = 0) -> bytes:
        groups = [coefficient // 1000**place % 1000 for place in reversed(range(self.declets))]
        leading = coefficient // 1000**self.declets
        return self.dpd_fields(leading, [declet(group) for group in groups], exponent, sign)

    def dpd_fields(self, leading: int, declets: Sequence[int], exponent: int, sign: int) -> bytes:
        high, continuation = divmod(exponent + self.bias, 1 << self.continuation_bits)
        combination = high << 3 | leading if leading < 8 else 0b11000 | high << 1 | leading & 1
        bits = combination << self.continuation_bits | continuation
        for group in declets:
            bits = bits << 10 | group
        return self._token(sign, bits)

    def special(self, combination: int, rest: int = 0, sign: int = 0) -> Piece:
        spelling = "NaN" if combination == NAN else "-" * sign + "Infinity"
        bits = combination << (8 * self.size - 6) | rest
        return Piece(self._token(sign, bits), Tagged(self.kind, spelling))

    def _token(self, sign: int, bits: int) -> bytes:
        return bytes([self.tag]) + (sign << (8 * self.size - 1) | bits).to_bytes(self.size)


DECIMAL32 = DecimalLayout("decimal32", 0x96, 4, 2, 101)
DECIMAL64 = DecimalLayout("decimal64", 0x97, 8, 5, 398)
DECIMAL128 = DecimalLayout("decimal128", 0x98, 16, 11, 6176)
DECIMAL_LAYOUTS = (DECIMAL32, DECIMAL64, DECIMAL128)
