"""binary16, binary32, binary128 and intel80."""

import random

from ..binary_floats import BINARY16, BINARY32, BINARY128, BINARY_LAYOUTS, INTEL80, BinaryLayout
from ..binary_tokens import TRUE, Piece, array, ascending, spell
from ..binary_topic import BinaryTopic
from ..typed import Tagged

# Past this many extreme exponents, a document written out would leave the core.
EXTREMES_IN_CORE = 40


def add(
    topic: BinaryTopic, name: str, why: str, pieces: list[Piece], *, encode: bool = True
) -> None:
    topic.read(name, "floats", why, array(*pieces), encode=encode)


def add_layout(topic: BinaryTopic, layout: BinaryLayout) -> None:
    kind, piece, one = layout.kind, layout.piece, layout.bias
    special, full, bits = layout.special_exponent, layout.full_fraction, layout.fraction_bits

    def both_signs(exponent: int, fraction: int = 0) -> list[Piece]:
        return [piece(exponent, fraction, sign) for sign in (0, 1)]

    add(topic, f"{kind}-one", "The bias, the hidden bit and the sign.", both_signs(one))
    why = "Different bytes, big-endian, down to the last bit."
    add(topic, f"{kind}-byte-order", why, [piece(one + 2, ascending(14, 0x81) & full | 1)])
    add(topic, f"{kind}-zeros", "A zero keeps its sign.", both_signs(0))
    add(topic, f"{kind}-infinities", "They are not large finite numbers.", both_signs(special))
    add(topic, f"{kind}-nan", "NaN is not an infinity or null.", [piece(special, 1 << (bits - 1))])
    nans = [piece(special, 1 << n, n % 2) for n in range(bits)] + both_signs(special, full)
    why = "Any fraction but zero makes a NaN, even one that a binary64 would cut off."
    add(topic, f"{kind}-nan-payloads", why, nans, encode=False)
    add(topic, f"{kind}-least-subnormal", "It is not flushed to zero.", both_signs(0, 1))
    why = "A subnormal has no hidden bit, and the least normal's exponent."
    add(topic, f"{kind}-subnormal-edge", why, [piece(0, full), piece(1), piece(1, 1)])
    step = bits // EXTREMES_IN_CORE + 1
    subnormals = [piece(0, 1 << n | 1, n % 2) for n in range(1, bits, step)]
    add(topic, f"{kind}-subnormals", "Subnormals of many lengths.", subnormals)
    why = "The top exponent is finite, and the largest value does not round to infinity."
    add(topic, f"{kind}-largest", why, [*both_signs(special - 1, full), piece(special - 1)])
    why = "The neighbours of one, which a narrower type rounds to it."
    add(topic, f"{kind}-beside-one", why, [piece(one, 1), piece(one - 1, full)])
    singles = [piece(one, 1 << n) for n in range(bits)]
    add(topic, f"{kind}-fraction-bits", "Each bit of the fraction, alone.", singles)
    why = "Whole numbers where the fraction runs out: a writer's integers must hold them."
    whole = [*both_signs(one + bits, full), piece(one + bits + 1, 1), piece(one + bits - 1, full)]
    add(topic, f"{kind}-whole", why, whole)

    spellings = ["0.1", "-0.3", "3.14159", "1234.56", "6.2e-5"]
    why = "The floats nearest to short decimals are not those decimals."
    add(topic, f"{kind}-near-decimals", why, [*map(layout.nearest, spellings)], encode=False)
    why = "Typed JSON's text is rounded to the nearest float of its kind."
    topic.write(f"{kind}-rounded-text", "floats", why, [Tagged(kind, s) for s in spellings])

    why = "Text halfway between two floats goes to the even one."
    ties = [sign * (2 ** (bits + 1) + step) for step in (1, 3, 5, 7) for sign in (1, -1)]
    topic.write(f"{kind}-ties", "floats", why, [Tagged(kind, str(tie)) for tie in ties])

    generator = random.Random(layout.tag)
    exponents = range(max(1, one - 130), min(special, one + 131))
    sweep = [piece(e, generator.getrandbits(bits), generator.getrandbits(1)) for e in exponents]
    add(topic, f"{kind}-exponents", "Each exponent up to binary32's, with random fractions.", sweep)


def add_past_binary64(topic: BinaryTopic, layout: BinaryLayout) -> None:
    kind, piece, one, bits = layout.kind, layout.piece, layout.bias, layout.fraction_bits
    why = "Few bits of fraction, but just outside binary64's range."
    add(topic, f"{kind}-above-binary64", why, [piece(one + 1023), piece(one + 1024, 0, 1)])
    lost = [piece(one - 1074), piece(one - 1075), piece(one - 1074, 1 << (bits - 1))]
    add(topic, f"{kind}-below-binary64", why, lost)
    why = "One bit more than binary64 holds."
    add(
        topic,
        f"{kind}-54-bits",
        why,
        [piece(one, 1 << (bits - 53)), piece(one + 53, 1 << (bits - 53))],
    )
    why = "Whole numbers around 2^63, 2^64 and 2^128."
    edges = [piece(one + p, f, s) for p in (62, 63, 64, 127, 128) for f in (0, 1) for s in (0, 1)]
    add(topic, f"{kind}-integer-edges", why, edges)
    generator = random.Random(layout.tag)
    exponents = [*(1 << n for n in range(15)), *range(700, layout.special_exponent, 1500)]
    far = [piece(e, generator.getrandbits(bits), generator.getrandbits(1)) for e in exponents]
    add(topic, f"{kind}-far-exponents", "Each bit of the exponent, and its whole range.", far)


def add_intel80_oddities(topic: BinaryTopic) -> None:
    half, special = 1 << 62, INTEL80.special_exponent
    for name, token in {
        "pseudo-denormal": INTEL80.token(0, 0, 0, integer_bit=1),
        "unnormal": INTEL80.token(INTEL80.bias, half, 0, integer_bit=0),
        "unnormal-zero": INTEL80.token(INTEL80.bias, 0, 1, integer_bit=0),
        "pseudo-infinity": INTEL80.token(special, 0, 0, integer_bit=0),
        "pseudo-nan": INTEL80.token(special, half, 0, integer_bit=0),
    }.items():
        why = "The integer bit disagrees with the exponent. Normalising it must not hang a reader."
        topic.add(f"intel80-{name}", "free", "intel80-oddities", why, spell("[", token, TRUE, "]"))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-d", "floats")
    for layout in BINARY_LAYOUTS:
        add_layout(topic, layout)
    for layout in (BINARY128, INTEL80):
        add_past_binary64(topic, layout)
    add_intel80_oddities(topic)
    fractions = range(1024)
    why = "Every binary16 fraction."
    add(topic, "binary16-all-subnormals", why, [BINARY16.piece(0, f, f % 2) for f in fractions])
    normals = [BINARY16.piece(1 + f % 30, f, f // 30 % 2) for f in fractions]
    add(topic, "binary16-all-fractions", why, normals)
    why = "Just past what binary16 holds, in precision or in range: a writer must not narrow them."
    spellings = ("2049", "65520", "65536", "2.98023223876953125e-8", "8.94069671630859375e-8")
    add(topic, "binary32-past-binary16", why, [BINARY32.nearest(s) for s in spellings])
    why = "One bit more than intel80 holds, which is the long double of many hosts."
    add(topic, "binary128-65-bits", why, [BINARY128.piece(BINARY128.bias, 1 << 48)])
    return topic
