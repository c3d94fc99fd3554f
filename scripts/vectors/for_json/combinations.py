"""Every small combination of valid parts, for faults that need two things side by side."""

import random
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from string import punctuation

from .cases import Cases
from .meaning import array, compact

PRINTABLE = [chr(code) for code in range(0x20, 0x7F)]
SYNTAX = ' ",/:[\\]{}*u0'
# One of each class, and the characters that hosts borrow as placeholders.
CLASSES = [
    *'a "\\/\b\f\n\r\t\x01\x02\x1a\x1f\x7f$%&<\'', *"\x80\x85\xa0é\u0301\u07ff\u0800\u2028中",
    *"\ud7ff\ue000\ue001\uf8ff\ufeff\ufffc\ufffd\U00010000😀\U000f0000\U0010fffd",
]  # fmt: skip
# Ranges that hold spaces, format characters, and marks that join the character before or after.
CLINGING = [
    (0x80, 0xFF), (0x300, 0x30F), (0x600, 0x61F), (0x6DD, 0x6DD), (0x70F, 0x70F), (0x8E2, 0x8E2),
    (0x93C, 0x94D), (0xD4E, 0xD4E), (0xE31, 0xE3A), (0x1100, 0x1100), (0x1160, 0x1161),
    (0x1680, 0x1680), (0x180E, 0x180E), (0x2000, 0x206F), (0x20E3, 0x20E3), (0x3000, 0x3000),
    (0xFE00, 0xFE0F), (0xFEFF, 0xFEFF), (0xFFF9, 0xFFFD), (0x110BD, 0x110BD), (0x1F1E6, 0x1F1E7),
    (0x1F3FB, 0x1F3FF), (0xE0001, 0xE0001), (0xE0020, 0xE0022), (0xE007F, 0xE007F),
]  # fmt: skip
JOINERS = ["", *",.:;/|\\-_ #=&\t\n\x01\x1e\x1f", '","', '":', "::", ", "]
SCALARS: list[object] = [None, True, False, 0, 1, -1, 255, 2**32, 0.5, -2.5, "", "a", "1", "é\n"]


def trees(nodes: int) -> Iterator[list[object]]:
    """The children of every tree with so many nodes below its root."""
    if not nodes:
        yield []
    for size in range(nodes):
        for inner, rest in product(trees(size), trees(nodes - 1 - size)):
            yield [inner, *rest]
            yield [dict(zip("abcde", inner, strict=False)), *rest]
            if not size:
                yield [len(rest), *rest]


def random_value(dice: random.Random, depth: int) -> object:
    size = dice.choice((0, 1, 1, 2, 3, 5))
    roll = dice.random()
    if depth and roll < 0.3:
        return [random_value(dice, depth - 1) for _ in range(size)]
    if depth and roll < 0.6:
        names = ("".join(dice.choices(CLASSES, k=dice.randrange(3))) for _ in range(size))
        # DAG-JSON reserves the slash, and would refuse the whole sweep for one.
        return {name: random_value(dice, depth - 1) for name in names if name != "/"}
    return dice.choice(SCALARS) if roll < 0.9 else "".join(dice.choices(CLASSES, k=size * 3))


# fmt: off
def build() -> Cases:
    cases = Cases("json", "combinations")
    _characters(cases)
    _shapes(cases)
    why = "Zero and one have branches of their own, which know fewer spellings."
    cases.valid("numbers", why, {
        "minus-zero-capital-exponent": "[-0E1]",
        "every-zero-and-one": array(["".join(parts) for parts in product(
            ("", "-"), ("0", "1", "10"), ("", ".0", ".00", ".1", ".01", ".10"),
            ("", *map("".join, product("eE", ("", "+", "-"), ("0", "1", "00", "01", "10")))))]),
    })
    why = "Whitespace is skipped by other code before and after each kind of token."
    tokens = ("null", "true", "false", "0", "-1", "1.5", '"a"', "[]", "{}")
    spaces = ("", " ", "\t", "\n", "\r", "\r\n", "\n\r", " " * 9, "\n" + " " * 16, "\n\t\t")
    cases.valid("whitespace", why, {
        "every-token-and-space": array([
            f'[{s}{t}{s},{s}{t}{s}],{{{s}"a"{s}:{s}{t}{s},{s}"b":{t}{s}}},[{s}],{{{s}}}'
            for t, s in product(tokens, spaces)]),
    })
    why = "A line is expected to be indented like the one before it, or by whole steps."
    lines = [f"\n{' ' * width}{width}, 1, 2, 3, 4" for width in (*range(10), 15, 16, 17)]
    cases.valid("whitespace", why, {
        "every-two-indents": array([a + "," + b for a, b in product(lines, repeat=2)]),
    })
    return cases


def _characters(cases: Cases) -> None:
    pairs = ["".join(pair) for pair in product(CLASSES, repeat=2)]
    triples = ["".join(triple) for triple in product(SYNTAX, repeat=3)]
    why = "A replacement, a placeholder or a look-ahead goes wrong when two characters meet."
    cases.valid("keep-strings", why, {
        "ascii-pairs": compact(["".join(first + second for second in PRINTABLE)
                                for first in PRINTABLE]),
        "class-pairs": compact(pairs), "syntax-triples": compact(triples),
    }, encode=True)
    cases.valid("keep-strings", why, {
        "doubled-marks": compact([a + a + b for a, b in product(punctuation, repeat=2)]),
    }, encode=True)
    cases.valid("keep-strings", "A character is joined to the quote beside it, or trimmed.", {
        "each-at-both-ends": compact([f"{chr(code)}a{chr(code)}" for first, last in CLINGING
                                      for code in range(first, last + 1)]),
    }, encode=True)
    cases.valid("keep-strings", why, {"escaped-class-pairs": compact(pairs, escaped=True)})
    cases.valid("keep-members", why, {
        "pairs-as-names": compact(dict.fromkeys(pairs + triples[::3], 0)),
    }, encode=True)
    why = "Objects, or paths, are told apart by their names joined into one string."
    cases.valid("keep-members", why, {
        "joined-names": compact([record for j in JOINERS for record in (
            {f"a{j}b": 1, "c": 2}, {"a": 3, f"b{j}c": 4}, {"a": 5, "b": 6, "c": 7},
            {f"a{j}b{j}c": 8}, {"a": {"b": 9}, f"a{j}b": 10})]),
    }, encode=True)


def _shapes(cases: Cases) -> None:
    dice = random.Random(1)
    rows = [[[*range(start, start + length)] for start, length in enumerate(lengths)]
            for count in (2, 3, 4) for lengths in product(range(4), repeat=count)]
    cases.valid("keep-structure", "A shortcut takes one small shape for another.", {
        "every-small-tree": compact([tree for nodes in range(5) for tree in trees(nodes)]),
        "every-row-length": compact(rows),
        "each-byte-value-alone": compact([shape for n in range(256)
                                          for shape in ([n], {"a": n}, [0, n], n)]),
        "each-character-alone": compact([shape for c in PRINTABLE if c != "/"
                                         for shape in ([c], {c: c}, {"a": c, "b": [c]})]),
        "random-trees": compact([random_value(dice, 5) for _ in range(400)]),
    }, encode=True)
    why = "A writer that sorts reuses the order of a similar object, or recurses on a long run."
    cases.valid("keep-members", why, {
        "every-order-of-names": array([
            "{" + ",".join(f'"{name}":{n}' for n, name in enumerate(names)) + "}"
            for size in (2, 3, 4) for names in permutations(("a", "b", "c", "aa", "z"), size)]),
        "every-order-in-every-order": array([
            f'{{"{a}":{frame % inner},"{b}":{frame % inner}}}' for a, b in ("ab", "ba")
            for frame in ("%s", "[%s]", "[1,%s]", '{"k":%s}', '{"j":1,"k":%s}', '{"k":%s,"j":1}')
            for inner in ('{"c":1,"d":2}', '{"d":1,"c":2}')]),
        "descending-names": "{" + ",".join(f'"{n}":0' for n in range(9999, 999, -1)) + "}",
    })
    whole = [sign * 2**bits + step for bits in range(53) for step in (-1, 0) for sign in (1, -1)]
    floats = [0.5, -0.1, 1e-7, 1e21, 1e300, 1.7976931348623157e308, 2.2250738585072014e-308]
    members: dict[str, Sequence[object]] = {"integer": whole, "float": floats, "character": CLASSES}
    why = "Members are read and written by other code than elements."
    cases.valid("keep-members", why, {
        f"each-{name}-as-member": compact({f"k{n:03}": item for n, item in enumerate(items)})
        for name, items in members.items()
    }, encode=True)
    cases.valid("keep-structure", "Containers are numbered, or counted, in 16 bits.", {
        "containers-66000": array(["[]"] * 66000 + ["{}", "[1]", '{"a":2}']),
    })
# fmt: on
