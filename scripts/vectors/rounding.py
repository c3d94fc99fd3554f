"""Decimal texts that are hard to turn into binary64, and doubles that are hard to print.

Python's `float` and `repr` round correctly, so they give the expected values.
"""

import math
import random
from decimal import Context, Decimal
from functools import cache

EXACT = Context(prec=2000)
SMALLEST_NORMAL = 2.0**-1022

# fmt: off
# Name, text and reason. Each has at most 17 digits, and is not a whole number.
SHORT_FRACTIONS = [
    ("tenth", "0.1", "A pass through binary32 gives 0.10000000149011612."),
    ("negative-below-one", "-0.25", "The sign is lost when the integer part is parsed alone."),
    ("negative-above-one", "-7.625", "The sign applies to the fraction too."),
    ("zeros-after-point", "3.0075", "A fraction parsed as an integer loses its leading zeros."),
    ("seven-places", "0.0000001", "Printing with %f gives zero."),
    ("nine-digits", "1234567.89", "Printing with %g keeps six digits."),
    ("sixteen-digits", "0.9999999999999999", "Fifteen digits round this to 1."),
    ("seventeen-digits", "0.30000000000000004", "Sixteen digits give the double below."),
    ("just-above-one", "1.0000000000000002", "A tolerant test for whole numbers takes this for 1."),
    ("last-fraction", "4503599627370495.5", "The largest double that is not a whole number."),
    ("widened-binary32", "0.10000000149011612", "It fits binary32, whose shortest text is 0.1."),
]

# The same, with an exponent.
SHORT_EXPONENTS = [
    ("largest", "1.7976931348623157e308", "Printed with fewer digits, it overflows."),
    ("most-negative", "-1.7976931348623157e308", "The longest text overruns a small buffer."),
    ("smallest-normal", "2.2250738585072014e-308", "Scaling by a power of ten underflows early."),
    ("inexact-power-of-ten", "1.0e23", "The first power of ten that binary64 cannot hold."),
    ("past-binary32", "3.5e38", "A pass through binary32 overflows."),
    ("below-binary32", "1.5e-46", "A pass through binary32 gives zero."),
    ("exponent-ends-in-zero", "1.5e-10", "Trimming zeros from the text also trims the exponent."),
    ("capital-exponent", "1.25E-2", "The exponent's letter may be a capital."),
    ("plus-exponent", "1.255e+2", "The exponent may have a plus sign."),
    ("padded-exponent", "1.5e-007", "The exponent may start with zeros, and is not octal."),
    ("fraction-without-point", "25e-1", "A test for a point alone takes this for an integer."),
    ("capital-without-point", "25E-1",
     "A test for a point or a small e takes this for an integer."),
]

SUBNORMALS = [
    ("smallest-subnormal", "5e-324", "Flushing to zero loses it, and strtod sets ERANGE."),
    ("negative-subnormal", "-4.9406564584124654e-324", "The smallest magnitude keeps its sign."),
    ("largest-subnormal", "2.225073858507201e-308", "One step below the normal range."),
    ("subnormal-boundary", "2.2250738585072011e-308", "Correction loops have hung on this text."),
    ("middle-subnormal", "1.2345e-315", "Rounding to 53 bits first would round twice."),
]
# fmt: on


def positional(number: float) -> str:
    """The shortest digits of a double, with a point and no exponent."""
    text = format(Decimal(repr(number)), "f")
    return text if "." in text else text + ".0"


def midpoint(number: float) -> Decimal:
    """The exact value halfway to the next double above."""
    return EXACT.add(Decimal(number), EXACT.divide(Decimal(math.ulp(number)), 2))


def around_midpoint(number: float, digits: int, style: str = "e") -> dict[str, str]:
    """The tie above a double, and the texts of `digits` digits on each side of it."""
    tie, context = midpoint(number), Context(prec=digits)
    sides = {"below": context.next_minus(tie), "tie": tie, "above": context.next_plus(tie)}
    return {side: format(value, style) for side, value in sides.items()}


def ties_cut_short() -> list[str]:
    """Each start, past 17 digits, of the ties above some even and odd doubles. None is a tie."""
    pairs = [(number, math.nextafter(number, math.inf)) for number in (1.0, 0.1, 12345.678)]
    ties = [format(midpoint(number), "f") for pair in pairs for number in pair]
    return [tie[:length] for tie in ties for length in range(20, len(tie))]


def random_doubles(count: int, lowest: int, highest: int) -> list[float]:
    """Doubles of both signs, with binary exponents from `lowest` to `highest`."""
    source = random.Random(count)
    return [
        math.ldexp((-1) ** index * (1 + source.random()), source.randint(lowest, highest))
        for index in range(count)
    ]


def powers_of_two(step: int) -> list[float]:
    """Each power and the double below it, where the gap between doubles changes."""
    powers = [2.0**exponent for exponent in range(-1021, 1024, step)]
    return [number for power in powers for number in (math.nextafter(power, 0), power)]


def beside_short_decimals() -> list[float]:
    """The doubles around large decimals of one or two digits, some of which lie on a tie."""
    short = [float(f"{digits}e{power}") for digits in range(1, 100) for power in range(19, 24)]
    return [y for x in short for y in (math.nextafter(x, 0), math.nextafter(x, math.inf))]


def each_digit_changed(lowest: int, highest: int) -> list[int]:
    """The integers in a range that differ in one digit from its ends, or from a power of ten."""
    bases = [str(lowest), str(highest), *(f"{sign}{10**n}" for sign in "-+" for n in (17, 18, 19))]
    changed = {
        int(f"{base[:place]}{digit}{base[place + 1 :]}")
        for base in bases
        for place, old in enumerate(base)
        if old.isdigit()
        for digit in range(10)
    }
    return sorted(number for number in changed if lowest <= number <= highest)


@cache
def double_rounding_traps(lowest: int, highest: int) -> list[Decimal]:
    """17-digit values so near a tie that rounding to 64 bits first lands on the tie."""
    short = Context(prec=17)
    traps = []
    for number in map(abs, random_doubles(20_000, lowest, highest)):
        tie = midpoint(number)
        near = short.plus(tie)
        if 0 < abs(near - tie) * 4096 < Decimal(math.ulp(number)):
            traps.append(near)
    return traps
