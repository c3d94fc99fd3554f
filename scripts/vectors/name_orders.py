"""Sets of member names on which plausible sort orders disagree."""

import itertools
import random

LONG = "p" * 300

# fmt: off
# Name, member names and reason. A pair also shows a comparison that calls two names equal.
NAME_SETS = [
    ("two-letters", ["a", "b"], "The simplest map that needs sorting."),
    ("length", ["aa", "b"], "Bytewise order and length-first order disagree."),
    ("prefix", ["a", "ab"], "A name comes before the longer names that start with it."),
    ("empty-name", ["", "!"], "The empty name is first in every order."),
    ("closing-quote", ["a", "a ", "a!"], "With its quotes on, a name sorts after its extensions."),
    ("case", ["B", "a"], "Capitals come before small letters."),
    ("case-only", ["A", "a"], "A comparison that ignores case calls these equal."),
    ("punctuation", ["-", "1", "Z", "_", "a", "~"], "A locale puts punctuation elsewhere."),
    ("accent", ["\u00e9a", "fab", "zzz"], "A locale sorts an accented letter beside its base."),
    ("numeric", ["10", "9"], "JavaScript objects list integer-like names in numeric order."),
    ("index-first", ["!", "1"], "JavaScript objects list integer-like names before all others."),
    ("number-like", ["-1", "-2", "01", "10", "1e1", "2.0", "9.5"], "Names are never numbers."),
    ("natural", ["a10b", "a2bc", "a9zz"], "Runs of digits are not compared by value."),
    ("signed-char", ["zz", "\u00e9"], "As signed chars, bytes from 0x80 come first."),
    ("signed-char-later", ["azz", "a\u00e9"], "Signed chars go wrong past the first byte too."),
    ("utf16", ["\uff5ea", "\U00010000"], "UTF-16 puts astral characters before U+E000 to U+FFFF."),
    ("utf16-later", ["k\ue000a", "k\U0001f610"], "UTF-16 order goes wrong after a shared prefix."),
    ("surrogate-edges", ["\ud7ffa", "\ue000a", "\ufffda", "\U00010000", "\U0010fffd"],
     "The neighbours of the surrogate block show a faulty repair of UTF-16 order."),
    ("astral-low-bits", ["\U0001f610", "\U0001f611", "\U00020000"],
     "Code points cut to 16 bits, or compared by their high surrogate, go wrong."),
    ("little-endian", ["\u00ff", "\u0100", "\u0201"],
     "UTF-16LE bytes and low bytes sort otherwise."),
    ("character-count", ["abc", "\u00e9\u00e9"], "Fewer characters can be more bytes."),
    ("unit-count", ["abc", "\u20ac", "\U00010000", "abcd", "abcde", "\u20ac\u20ac"],
     "Lengths in bytes, in UTF-16 units and in characters all give different orders."),
    ("escaped-control", ["\n", "A"], "As escaped text, a line feed sorts at the backslash."),
    ("escaped-quote", ['"', "#"], "As escaped text, a quote sorts at the backslash."),
    ("escape-letters", ["\x01", "\b", "\t", "\n", "\f", "\r", "\x1f"],
     "The letters of the short escapes are not in the order of their characters."),
    ("escaped-length", ["\\", "\x01", "ab", "abc"], "An escape does not make a name longer."),
    ("escaped-non-ascii", ["ab", "\x7f\x7f", "\u00e9"], "As \\u text, non-ASCII sorts before a."),
    ("html-characters", ["&", "0", "<", ">", "A"], "Names are sorted before any HTML escaping."),
    ("normalisation", ["e\u0301", "f12", "\u00e9"], "Names are not normalised before sorting."),
    ("first-byte-decides", ["az", "ba"], "Words loaded little-endian compare the last byte first."),
    ("shared-8-bytes", ["prefix--a", "prefix--b"], "A sort key of one machine word ties."),
    ("shared-300-bytes", [LONG + "a", LONG + "b"], "A comparison with a length limit ties."),
    ("length-classes", [chr(122 - i) * n for i, n in enumerate((2, 9, 10, 23, 24, 255, 256, 257))],
     "A length held in one byte, or compared as text, gives another order."),
    ("host-names", ["__proto__", "constructor", "length", "toJSON", "valueOf"],
     "Copying members into a sorted JavaScript object drops __proto__."),
]

NUL_NAME_SETS = [
    ("nul-inside", ["a\0a", "a\0b"], "strcmp stops at the NUL and calls these equal."),
    ("nul-at-end", ["a", "a\0"], "Padding names with zeros makes these equal."),
    ("nul-first", ["\0a", "\x01a", "b"], "Modified UTF-8 and strlen both misplace a NUL."),
]

# A host that reads names as values may do so only when every name of the map can be read.
NAMES_LIKE_VALUES = [
    ["-1", "-2", "-10", "0", "2", "10", "+3", "01", "002", " 4", "9007199254740993"],
    ["1.5", "10.0", "9.5", "1.10", "1.9", "-0.5", "-1.5", "1e1", "2e0", ".5", "3"],
    ["0x10", "0x9", "0xA", "0xb"], ["1.2.10", "1.2.9", "1.10.0"], ["9:00", "10:00"],
    ["2/1/2020", "10/1/2020", "1/1/2021"], ["false", "null", "true", "1", "Infinity", "NaN"],
]
# fmt: on


def pairs_like_values() -> list[list[str]]:
    """Both orders of each two names that would be read as the same kind of value."""
    return [[*pair] for names in NAMES_LIKE_VALUES for pair in itertools.permutations(names, 2)]


def maps_for_shortcuts() -> list[list[str]]:
    """The names of small maps, for sorts that are unrolled, cached or done a word at a time."""
    orders = [[*names] for size in (3, 4, 5) for names in itertools.permutations("abcde"[:size])]
    # A sorting network that sorts every mix of high and low names sorts everything.
    for size in (6, 7, 8):
        for halves in itertools.product("ab", repeat=size):
            orders.append([f"{half}{size - place}" for place, half in enumerate(halves)])
    for joiner in ("", *",.:;/| \n"):
        orders += [[f"b{joiner}a", "c"], ["b", f"a{joiner}c"], ["cc", f"b{joiner}a"]]
        orders.append([f"cc{joiner}b", "a"])
    for shared in range(34):
        for pair in (("\u00e9", "zz"), ("\U00010000", "\uff5ea"), ("ba", "ab")):
            orders.append(["p" * shared + name for name in pair])
    # A sort by the first bytes leaves several runs of ties, each to be sorted again.
    for shared in (1, 2, 4, 8, 16, 32):
        orders.append([start * shared + end for start in "bca" for end in "bca"])
        orders.append([start * shared + middle * shared + end
                       for start, middle, end in itertools.product("ba", repeat=3)])  # fmt: skip
    return orders


def shuffled(names: list[str]) -> list[str]:
    source = random.Random(len(names))
    return sorted(names, key=lambda _: source.random())


def mixed_names(longest: int) -> list[str]:
    """Every name up to a length, over characters of each UTF-8 width and each kind of escape."""
    alphabet = '\n"1Za\u00e9\uff5e\U00010000'
    products = (itertools.product(alphabet, repeat=n) for n in range(longest + 1))
    return ["".join(letters) for product in products for letters in product]


def numbered(names: list[str]) -> dict[str, object]:
    """A map whose values tell its members apart, whatever order the names come in."""
    rank = {name: index for index, name in enumerate(shuffled(sorted(names)))}
    return {name: rank[name] for name in names}
