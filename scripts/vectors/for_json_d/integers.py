"""128-bit integers."""

from ..binary_tokens import array, ascending, integer
from ..binary_topic import BinaryTopic
from ..for_json_b.integers import SIGNS, around_powers

CASES = {
    "byte-order": ("Sixteen different bytes: the high half comes first.", [ascending(16)]),
    "2-to-64": ("The low half is zero.", [2**64]),
    "low-half-top-bit": ("The low half is unsigned.", [2**64 + 2**63, 2**65 - 1, 2**96 + 2**31]),
    "top-bit": ("The top bit belongs to the magnitude.", [2**127 - 1, 2**127, 2**127 + 1]),
    "largest": ("The magnitude has 128 bits besides the sign.", [2**128 - 1]),
    "powers": ("Each power of two and its neighbours.", around_powers(64, 127)),
    "powers-of-ten": (
        "Zeros inside the digits, which printing in groups may drop.",
        [10**power + step for power in range(20, 39) for step in (-1, 0, 1)],
    ),
}


def build() -> BinaryTopic:
    topic = BinaryTopic("json-d", "integers")
    for sign_name, sign in SIGNS.items():
        small = array(*(integer(sign * magnitude, 16) for magnitude in around_powers(1, 62)))
        topic.read(f"{sign_name}-small", "integers", "The width need not be the least.", small)
        for name, (why, magnitudes) in CASES.items():
            document = array(*(integer(sign * magnitude, 16) for magnitude in magnitudes))
            topic.read(f"{sign_name}-{name}", "big-integers", why, document, encode=True)
        why = "The first magnitude that needs a bignum must not wrap at 128 bits."
        topic.write(f"write-{sign_name}-2-to-128", "big-integers", why, [sign * 2**128])
    edges = array(*(integer(value, 16) for value in (0, 2**63, 2**64 - 1, -(2**63))))
    topic.read("64-bit-edges", "integers", "Zero and the ends of the 64-bit range.", edges)
    why = "A negative zero is zero, and never -1 or -2^128."
    topic.odd("negative-zero", "integer-oddities", why, [0], b"[\xac", bytes(16), "]")
    return topic
