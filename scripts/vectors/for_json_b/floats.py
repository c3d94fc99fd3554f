"""binary64."""

import math
import random

from ..binary_tokens import Piece, array, ascending, double, double_bits, members
from ..binary_topic import BinaryTopic

SIGN = 1 << 63
INFINITY = 0x7FF << 52
FULL_FRACTION = (1 << 52) - 1


def both_signs(*magnitudes: float) -> list[Piece]:
    return [double(sign * magnitude) for magnitude in magnitudes for sign in (1, -1)]


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "floats")

    def add(name: str, why: str, pieces: list[Piece], *, encode: bool = True) -> None:
        topic.read(name, "floats", why, array(*pieces), encode=encode)

    add("byte-order", "Eight different bytes, big-endian.", [double_bits(ascending(8, 0x3F))])
    add("negative-zero", "The sign is lost if a whole float becomes an integer.", [double(-0.0)])
    why = "The zeros compare equal, so a cache of values mixes them up."
    add("both-zeros", why, [double(0.0), double(-0.0), double(0.0)])
    add("infinity", "Infinity has a binary form: it is not refused or null.", [double(math.inf)])
    add("negative-infinity", "An infinity keeps its sign.", [double(-math.inf)])
    add("nan", "NaN has a binary form: it is not refused or null.", [double_bits(0x7FF8 << 48)])
    payloads = [1, 1 << 31, 1 << 32, 1 << 50, 1 << 51 | 1, FULL_FRACTION]
    nans = [double_bits(sign | INFINITY | payload) for payload in payloads for sign in (0, SIGN)]
    add("nan-payloads", "Any fraction but zero makes a NaN, not an infinity.", nans, encode=False)
    why = "Floats that have no text form, as members and with neighbours."
    special = members(("a", double(math.inf)), ("b", nans[0]), ("c", double(-0.0)))
    topic.read("non-finite-members", "floats", why, special, encode=True)

    add("least-subnormal", "It is not flushed to zero.", both_signs(5e-324))
    edge = [double_bits(FULL_FRACTION + step) for step in (0, 1, 2)]
    add("subnormal-edge", "A subnormal has no hidden bit, and the least normal's exponent.", edge)
    add("subnormal-bits", "Each bit of a subnormal.", [double_bits(1 << n) for n in range(52)])
    add("largest", "It must not round up to infinity.", both_signs(1.7976931348623157e308))
    why = "A writer that narrows to binary32, or prints 15 or 16 digits, changes these."
    add("17-digits", why, both_signs(0.1, 0.1 + 0.2, 1 / 3, math.nextafter(1, 2), 16777217.0))
    why = "These fit binary16 or binary32 exactly, but only JSON-D has those tags."
    add("narrow", why, both_signs(0.5, 1.5, 65504.0, 2.0**-24, 2.0**127, 2.0**-149, 1 + 2.0**-23))
    why = "Few bits of fraction, but an exponent that binary16 or binary32 cannot hold."
    outside = both_signs(65536.0, 2.0**-25, 1.5 * 2.0**-24, 2.0**128, 2.0**-150, 1.5 * 2.0**-149)
    add("narrow-out-of-range", why, outside)
    why = "A writer that turns whole floats into integers must not wrap or saturate them."
    whole = both_signs(*(2.0**power for power in (8, 16, 31, 32, 53, 63, 64, 128)), 1e21, 1e23)
    add("whole", why, whole)
    why = "Nearly whole, or nearly zero: a test with a tolerance takes them for integers."
    add("nearly-whole", why, both_signs(math.nextafter(1, 0), 2.0**52 - 0.5, 1e-20, 255.5))
    why = "Each bit of the fraction, alone."
    add("fraction-bits", why, [double_bits(0x3FF << 52 | 1 << n) for n in range(52)])
    why = "Payload bytes that look like whitespace, punctuation, NUL or tags."
    lookalikes = b' \t\n\r\0"\\,:[]{}\x80\xb0\xff'
    add("payload-lookalikes", why, [double_bits(int.from_bytes([b] * 8)) for b in lookalikes])

    # Four documents, so that each stays within the core with its exponents written out.
    generator = random.Random(64)
    for part in range(4):
        patterns = [
            generator.getrandbits(1) << 63 | exponent << 52 | generator.getrandbits(52)
            for exponent in range(1 + part, 0x7FF, 4)
        ]
        why = "Every fourth exponent, with random fractions and signs."
        add(f"exponents-{part}", why, [double_bits(bits) for bits in patterns], encode=part == 0)
    return topic
