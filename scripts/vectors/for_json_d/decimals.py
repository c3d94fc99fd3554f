"""decimal32, decimal64 and decimal128.

Any bytes are a valid decimal in both encodings, and a run grades them in the one that it uses.
A `value` beside an `input` is the BID reading, so vectors aimed at DPD have none.
"""

import random
from collections.abc import Iterable

from ..binary_tokens import Piece, array, spell
from ..binary_topic import BinaryTopic
from ..decimal_floats import DECIMAL_LAYOUTS, INFINITY, NAN, DecimalLayout, declet
from ..typed import Tagged

# A coefficient, the power of ten of its last digit, and a sign bit.
Number = tuple[int, int, int]


def exponent_sample(layout: DecimalLayout) -> list[int]:
    """All exponents of decimal32. For the wider kinds, as many as keep a document in the core."""
    step = {4: 1, 8: 3, 16: 509}[layout.size]
    single_bits = (1 << n for n in range(layout.continuation_bits + 2))
    biased = {*range(0, layout.top_exponent + layout.bias + 1, step), *single_bits}
    return sorted(exponent - layout.bias for exponent in biased)


def numbers_of(layout: DecimalLayout) -> dict[str, tuple[str, list[Number]]]:
    digits, least, top = layout.digits, -layout.bias, layout.top_exponent
    nines, unit = 10**digits - 1, 10 ** (digits - 1)
    counting = int(("1234567890" * 4)[:digits])
    generator = random.Random(layout.tag)
    return {
        "simple": ("The bias and the sign.", [(1, 0, 0), (750, -2, 1), (1, -1, 0)]),
        "all-digits": ("Every digit counts.", [(counting, 1 - digits, 0), (nines - 1, 0, 1)]),
        "zeros": ("Zero at any exponent.", [(0, e, s) for e in (0, least, top) for s in (0, 1)]),
        "largest": ("The top exponent is finite.", [(nines, top, 0), (nines, top, 1), (1, top, 0)]),
        "least": (
            "Subnormals are not flushed to zero.",
            [(1, least, 0), (1, least, 1), (unit - 1, least, 0), (unit, least, 0)],
        ),
        "cohort": (
            "One value at every exponent that can spell it.",
            [(10**zeros, -zeros, 0) for zeros in range(digits)],
        ),
        "leading-digits": (
            "Each leading digit in each third of the exponents: every finite combination field.",
            [
                (leading * unit + 12, (third << layout.continuation_bits) + 5 + least, leading % 2)
                for third in range(3)
                for leading in range(10)
            ],
        ),
        "crowded": (
            "Where decimals lie closer than the binary floats of the same size.",
            [(nines - n, e, 0) for e in range(-40, 31, 3) for n in (0, 1, 2, unit + 7)],
        ),
        "exponents": (
            "Exponents across the whole range, with random digits.",
            [(generator.randrange(1, nines), e, e % 2) for e in exponent_sample(layout)],
        ),
    }


def add_dpd(topic: BinaryTopic, name: str, why: str, tokens: Iterable[bytes]) -> None:
    topic.add(name, "must-accept", "decimals", why, spell("[", *tokens, "]"))


def add_numbers(topic: BinaryTopic, layout: DecimalLayout) -> None:
    for name, (why, numbers) in numbers_of(layout).items():
        in_bid = array(*(layout.bid(*number) for number in numbers))
        topic.read(f"{layout.kind}-bid-{name}", "decimals", why, in_bid, encode=True)
        shown = ", ".join(layout.value(*number).text for number in numbers[:4])
        more = f" and the rest of bid-{name}" if len(numbers) > 4 else ""
        why_dpd = f"{why} In DPD: {shown}{more}."
        add_dpd(topic, f"{layout.kind}-dpd-{name}", why_dpd, (layout.dpd(*n) for n in numbers))


def add_bid_forms(topic: BinaryTopic, layout: DecimalLayout) -> None:
    def add(name: str, why: str, pieces: list[Piece], *, encode: bool) -> None:
        topic.read(f"{layout.kind}-bid-{name}", "decimals", why, array(*pieces), encode=encode)

    limit, large_form = 10**layout.digits, 1 << (layout.trailing_bits + 3)
    powers = [layout.bid(1 << n, -3) for n in range(limit.bit_length())]
    add("coefficient-bits", "Each bit of the coefficient, alone.", powers, encode=True)
    if large_form < limit:
        why = "From this power of two on, the exponent moves and the top bits are implied."
        exponents = (0, -1, -layout.bias, layout.top_exponent)
        edge = [layout.bid(large_form + s, e, e % 2) for s in (-1, 0, 1) for e in exponents]
        add("large-form", why, edge, encode=True)
    else:
        why = "In decimal128 the large form is always oversized, so it is zero."
        add("large-form", why, [layout.bid(large_form), layout.bid(large_form + 1)], encode=False)
    why = "A coefficient with too many digits is zero; the one before it is not."
    fullest = large_form + (large_form >> 2) - 1
    oversized = [layout.bid(c) for c in (limit - 1, limit, limit + 1, fullest)]
    add("oversized", why, oversized, encode=False)


def add_declets(topic: BinaryTopic, layout: DecimalLayout) -> None:
    count = layout.declets

    def packed(groups: list[int]) -> list[list[int]]:
        return [(groups[n:] + groups)[:count] for n in range(0, len(groups), count)]

    canonical = [declet(number) for number in range(1000)]
    why = f"In DPD: integers whose digits count from 000 to 999, {count} groups to each."
    tokens = (layout.dpd_fields(0, groups, 0, 0) for groups in packed(canonical))
    add_dpd(topic, f"{layout.kind}-dpd-every-declet", why, tokens)
    spare = sorted(set(range(1024)) - set(canonical))
    why = "In DPD: the 24 spare declets, each of which means three digits that are 8 or 9."
    tokens = (layout.dpd_fields(0, groups, 0, 0) for groups in packed(spare))
    add_dpd(topic, f"{layout.kind}-dpd-spare-declets", why, tokens)
    why = "Every group of three digits, for a writer's table of declets."
    counted = [int("".join(f"{n:03}" for n in groups)) for groups in packed([*range(1000)])]
    values = [layout.value(coefficient, -2) for coefficient in counted]
    topic.write(f"{layout.kind}-write-every-declet", "decimals", why, values)


def add_specials(topic: BinaryTopic, layout: DecimalLayout) -> None:
    def add(name: str, why: str, pieces: list[Piece], *, encode: bool = False) -> None:
        topic.read(f"{layout.kind}-{name}", "decimals", why, array(*pieces), encode=encode)

    signalling = 1 << (8 * layout.size - 7)
    rests = (1, signalling, 2 * signalling - 1)
    infinities = [layout.special(INFINITY, sign=sign) for sign in (0, 1)]
    add("infinities", "The same bytes in BID and DPD.", infinities, encode=True)
    add("nan", "The same bytes in BID and DPD.", [layout.special(NAN)], encode=True)
    why = "The bits after an infinity's first six are ignored: they do not make a NaN."
    add("infinity-with-junk", why, [layout.special(INFINITY, r, s) for r in rests for s in (0, 1)])
    why = "Signalling, signed and with payloads: each is a NaN."
    add("nan-payloads", why, [layout.special(NAN, r, s) for r in rests for s in (0, 1)])


def add_spellings(topic: BinaryTopic, layout: DecimalLayout) -> None:
    highest = layout.top_exponent + layout.digits - 1
    for name, why, spellings in (
        (
            "plain-text",
            "Typed JSON may spell a decimal as any JSON number.",
            ["0.1", "-7.50", "100", "0.000001", "1.5e+3", "25e-1", "0"],
        ),
        (
            "clamped",
            "These exponents fit only once zeros are added to the coefficient.",
            [f"1E{highest}", f"-1E{layout.top_exponent + 1}", f"9.5E{highest}"],
        ),
        (
            "trailing-zeros",
            "These fit only once zeros are taken from the coefficient.",
            ["1" + "0" * layout.digits, f"10E{-layout.bias - 1}"],
        ),
    ):
        values = [Tagged(layout.kind, spelling) for spelling in spellings]
        topic.write(f"{layout.kind}-write-{name}", "decimals", why, values)


def build() -> BinaryTopic:
    topic = BinaryTopic("json-d", "decimals")
    for layout in DECIMAL_LAYOUTS:
        add_numbers(topic, layout)
        add_bid_forms(topic, layout)
        add_declets(topic, layout)
        add_specials(topic, layout)
        add_spellings(topic, layout)
    return topic
