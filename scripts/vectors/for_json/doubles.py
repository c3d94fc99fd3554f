"""Seeded lists of binary64 values that are hard to read or to write."""

import math
import random
import struct
from decimal import Decimal
from fractions import Fraction


def random_doubles(seed: int, count: int, lowest: int, highest: int) -> list[float]:
    """Draw full-precision doubles with binary exponents from `lowest` to `highest`."""
    draw = random.Random(seed)
    patterns = (
        draw.getrandbits(1) << 63
        | (draw.randint(lowest, highest) + 1023) << 52
        | draw.getrandbits(52)
        for _ in range(count)
    )
    return [struct.unpack(">d", pattern.to_bytes(8))[0] for pattern in patterns]


def short_decimals(seed: int, count: int) -> list[str]:
    """Draw fractions of 2 to 15 digits, which survive any correct reader and writer as written."""
    draw = random.Random(seed)
    texts = []
    for _ in range(count):
        digits = draw.randint(1, 14)
        significand = draw.randrange(10 ** (digits - 1), 10**digits) * 10 + draw.randint(1, 9)
        signed = significand * draw.choice((1, -1))
        texts.append(f"{Decimal(signed).scaleb(-draw.randint(1, digits + 4)):f}")
    return texts


def with_neighbours(numbers: list[float]) -> list[float]:
    return [y for x in numbers for y in (math.nextafter(x, 0), x, math.nextafter(x, math.inf))]


def halfway_above(number: float) -> str:
    """The exact decimal between a positive double and the next, always with a point."""
    middle = (Fraction(number) + Fraction(math.nextafter(number, math.inf))) / 2
    places = max(middle.denominator.bit_length() - 1, 1)
    digits = str(int(middle * 10**places)).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}"


def near_halfway(seed: int, count: int) -> list[str]:
    """Find 17-digit decimals so near a tie that arithmetic with 64 bits often rounds wrongly."""
    texts = []
    for number in random_doubles(seed, count * 40, -70, 130):
        middle = Decimal(halfway_above(abs(number)))
        text = f"{middle:.16e}"
        if abs(Decimal(text) - middle) < Decimal(math.ulp(number)) / 1000:
            texts.append(text)
    return texts[:count]
