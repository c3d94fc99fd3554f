"""Binary integers and bignums."""

from ..binary_tokens import (
    INTEGER,
    NEGATIVE,
    WIDTHS,
    Piece,
    array,
    ascending,
    bignum,
    head,
    integer,
    members,
)
from ..binary_topic import BinaryTopic
from ..recipe import join, repeat

SIGNS = {"positive": 1, "negative": -1}


def around_powers(first: int, last: int) -> list[int]:
    return sorted({2**power + step for power in range(first, last + 1) for step in (-1, 0, 1)})


def within_64_bits(value: int) -> bool:
    return -(2**63) <= value < 2**64


def add_fixed_widths(topic: BinaryTopic, name: str, sign: int) -> None:
    def fitting(magnitudes: list[int], width: int) -> list[Piece]:
        values = [sign * m for m in magnitudes if m < 256**width and (m or sign > 0)]
        return [integer(value, width) for value in values if within_64_bits(value)]

    why = "Every 8-bit magnitude, those that look like punctuation or tags too."
    topic.read(f"{name}8-all", "integers", why, array(*fitting([*range(256)], 1)), encode=True)
    for width in WIDTHS:
        label, bits = f"{name}{8 * width}", 8 * width
        if sign < 0 or width > 1:
            why = "A big-endian magnitude; a negative is not two's complement, nor -1 - n."
            ordered = array(integer(sign * ascending(width), width))
            topic.read(f"{label}-byte-order", "integers", why, ordered)
        why = "The top bit belongs to the magnitude."
        top = fitting([2 ** (bits - 1) - 1, 2 ** (bits - 1), 2**bits - 1], width)
        topic.read(f"{label}-top-bit", "integers", why, array(*top), encode=True)
        if width > 1:
            why = "Each power of two and its neighbours, in a width that need not be the least."
            powers = array(*fitting(around_powers(0, bits), width))
            topic.read(f"{label}-powers", "integers", why, powers, encode=width == 8)
    why = "A low half whose top bit is set must not be sign-extended into the high half."
    halves = fitting([0x01_80, 0x0001_8000, 0x0180_8080, 0x1_8000_0000, 0x1234_5678_9ABC_DEF1], 8)
    topic.read(f"{name}64-halves", "integers", why, array(*halves), encode=True)
    why = "The first integer that a binary64 cannot hold."
    past_double = array(integer(sign * (2**53 + 1)))
    topic.read(f"{name}-past-53-bits", "integers", why, past_double, encode=True)
    why = "The first magnitudes that need the next width."
    topic.write(f"write-{name}-widths", "integers", why, [sign * 256**w for w in (1, 2, 4)])
    why = "Powers of ten and their neighbours, where a writer that counts digits changes course."
    tens = [sign * (10**power + step) for power in range(1, 20) for step in (-1, 0, 1)]
    fit = array(*(integer(value) for value in tens if within_64_bits(value)))
    topic.read(f"{name}-powers-of-ten", "integers", why, fit, encode=True)
    why = "Members are read and written by other code than elements."
    edges = [sign * m for m in around_powers(1, 64) if within_64_bits(sign * m)]
    record = members(*((f"k{position:03}", integer(n)) for position, n in enumerate(edges)))
    topic.read(f"{name}-as-members", "integers", why, record, encode=True)


def add_bignums(topic: BinaryTopic, name: str, sign: int) -> None:
    small = [sign * m for m in (*around_powers(1, 64), ascending(3), ascending(7))]
    why = "A bignum may hold a small value. Its bytes are big-endian, and the top bit is no sign."
    fitting = array(*(bignum(value) for value in small if within_64_bits(value)))
    topic.read(f"{name}-bignum-small", "integers", why, fitting)
    why = "Leading zero bytes are allowed, and the length is an unsigned big-endian 16 bits."
    padded = [bignum(sign * 0x0102, length) for length in (3, 8, 9, 17, 127, 128, 255, 256, 258)]
    topic.read(f"{name}-bignum-padded", "integers", why, array(*padded))
    why = "A padded value that fits a machine word keeps its top bit."
    words = [sign * m for m in around_powers(1, 64) if within_64_bits(sign * m)]
    padded = [bignum(value, length) for value in words for length in (9, 16)]
    topic.read(f"{name}-bignum-padded-powers", "integers", why, array(*padded))
    why = "The length is an unsigned 16 bits."
    padded = [bignum(sign * 0x0102, length) for length in (32767, 32768, 65535)]
    topic.read(f"{name}-bignum-padded-long", "integers", why, array(*padded))

    def big(label: str, why: str, magnitudes: list[int]) -> None:
        document = array(*(bignum(sign * magnitude) for magnitude in magnitudes))
        topic.read(f"{name}-{label}", "big-integers", why, document, "should-accept", encode=True)

    big("2-to-64", "The first magnitude that fits no fixed width must not wrap.", [2**64])
    big("nine-bytes", "Every byte counts: none is dropped or rounded away.", [ascending(9)])
    big("powers", "A writer's byte count, at each bit length.", around_powers(65, 137))
    why = "Lengths that are no whole number of limbs, with zero limbs inside and at the end."
    big("limbs", why, [ascending(n, 0x81) for n in range(9, 41)] + [2**256 + 1, 2**320])
    why = "Magnitudes past binary64's range, with lengths on each side of 128 and 256."
    big("256-bytes", why, [256**n - 2 for n in (127, 128, 129, 255, 256, 257)])


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "integers")
    for name, sign in SIGNS.items():
        add_fixed_widths(topic, name, sign)
        add_bignums(topic, name, sign)
    why = "Zero, as a bignum of one byte and of several."
    topic.read("bignum-zero", "integers", why, array(bignum(0), bignum(0, 9)))

    for name, why, magnitudes in (
        ("below-int64", "One below the least int64 must not wrap.", [2**63 + 1]),
        ("full-magnitude", "The magnitude has 64 bits besides the sign.", [2**64 - 1, 2**64 - 2]),
    ):
        document = array(*(integer(-magnitude) for magnitude in magnitudes))
        topic.read(name, "big-integers", why, document, "should-accept", encode=True)
    why = "More than the 4,300 digits at which some runtimes refuse to print an integer."
    digits = array(bignum(-(10**5000 - 1)))
    topic.read("5000-digits", "big-integers", why, digits, "should-accept", encode=True)
    why = "The longest bignum: 65,535 bytes."
    longest = array(bignum(10**157824 - 1, 65535))
    topic.read("65535-bytes", "big-integers", why, longest, "should-accept", encode=True)
    why = "No bignum holds it, so a writer keeps it as text or refuses. The length must not wrap."
    nines = repeat("9", 157825)
    value = join('[{"int":"', nines, '"}]')
    text = join("[", nines, "]")
    topic.add("65536-bytes", "free", "limit-number", why, text, value=value, encode=True)

    why = "A negative zero is zero, and never -1 or the least integer of its width."
    for width in WIDTHS:
        token = head(INTEGER + NEGATIVE, 0, width)
        topic.odd(f"negative-zero{8 * width}", "integer-oddities", why, [0], "[", token, "]")
    topic.odd("negative-zero-bignum", "integer-oddities", why, [0], b"[\xad\x00\x01\x00]")
    why = "A bignum of no bytes is zero, and takes nothing from the next token."
    topic.odd("empty-bignum", "integer-oddities", why, [0, True], b"[\xa5\x00\x00\xb0]")
    topic.odd("empty-negative-bignum", "integer-oddities", why, [0, True], b"[\xad\x00\x00\xb0]")
    return topic
