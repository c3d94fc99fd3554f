"""Links, bytes and plain values side by side, for state that one kind leaves to another."""

import random
from itertools import product

from .cids import BLAKE2B_256, IDENTITY, RAW, cid_v1, link, noise

# The bytes and the links use the digits in which the base64 alphabets differ.
LEAVES: list[object] = [
    *(None, True, 0, -7, 2**40, 1.0, -0.25, "", "é\n", "+/-_=", [], [1], [2], {}, {"a": 1}),
    *(b"", b"\xfb", b"\xfb\xff", b"\xfb\xff\xbf", noise(40)),
    link(cid_v1(RAW, IDENTITY, b"\xff\xff\xfb\xef\xbe")),
    link(cid_v1(RAW, BLAKE2B_256, noise(32))),
]


def each_pair() -> list[object]:
    """In a list, and in a map that a writer has to sort."""
    return [[[a, b], {"b": a, "a": b}] for a, b in product(LEAVES, repeat=2)]


def random_trees() -> list[object]:
    dice = random.Random(1)

    def tree(depth: int) -> object:
        size, roll = dice.randrange(1, 5), dice.random()
        if depth and roll < 0.3:
            return [tree(depth - 1) for _ in range(size)]
        if depth and roll < 0.7:
            names = dice.sample(("a", "b", "aa", "é", "bytes", "map", "cid", "Z", "0"), size)
            return {name: tree(depth - 1) for name in names}
        return dice.choice(LEAVES)

    return [tree(3) for _ in range(100)]
