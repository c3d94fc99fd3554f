"""Sets of names on which the right order differs from each tempting wrong one."""

import json
import random
from collections.abc import Iterable
from itertools import product

from ..for_json.meaning import array
from ..for_json.nesting import nest
from ..name_orders import maps_for_shortcuts, pairs_like_values
from .cases import CanonicalCases, ExactCases

# fmt: off
NAME_SETS = {
    "A comparison ignores case, or follows a locale.": {
        "letters": ["a", "b"], "case": ["B", "a"], "case-only": ["A", "a", "aA", "aa"],
        "underscore": ["A", "_", "a"], "accents": ["e", "f", "z", "é"],
        "punctuation": ["a b", "a-c", "a.a", "a_a", "aa"],
        "normal-forms": ["e\u0301", "f", "é", "\u2126", "\u03a9", "\u03c9"],
    },
    "Names sort by length first, as in CBOR, or a prefix lands on the wrong side.": {
        "length": ["aa", "b"], "prefix": ["a", "aa", "ab"], "empty": ["", "\x01", " ", "a"],
        "last-character": ["ab", "ba"],
        "long-prefix": ["k" * n + end for n in (4, 8, 16, 32, 64, 256, 1100) for end in "ab"],
    },
    "Hosts put integer-like names first, or compare digits as numbers.": {
        "indexes": ["1", "10", "2"], "index-after-text": ["", "!", "-1", "0", "a"],
        "natural": ["a10", "a2", "a02"], "numeric": ["-1", "-2", "1.5", "1e1", "09", "9"],
        "host-names": ["A", "__proto__", "constructor", "length", "toJSON", "z"],
    },
    "A writer sorts the escaped or quoted text, or whole members, and not the names.": {
        "closing-quote": ["a", "a ", "a!"], "separator": ["a", "a,", "a0", "a:", "a="],
        "escaped-control": ["\n", "A"], "escaped-quote": ['"', "#", "A", "\\", "]"],
        "escape-letters": ["\x01", "\b", "\t", "\n", "\x0b", "\f", "\r", "\x1f"],
    },
    "Code points, UTF-16 units, signed bytes and signed units each give another order.": {
        "signed-bytes": ["z", "\x7f", "\x80", "é"], "signed-units": ["a", "\u7fff", "\u8000"],
        "little-endian": ["\xff", "\u0100", "\u01ff", "\u0200"],
        "utf8-lengths": ["\x7f", "\x80", "\u07ff", "\u0800", "\ud7ff", "\U00010000"],
        "astral-and-e000": ["\ue000", "\U00010000"], "astral-and-fffd": ["\ufffd", "😀"],
        "astral-and-d7ff": ["\ud7ff", "\U00010000"], "astral-later": ["ab\uff21", "ab😀"],
        "astral-after-astral": ["😀\uff21", "😀😀", "😀a", "😀"],
        "astral-halves": ["\U00010001", "\U000103ff", "\U00010400", "\U00020000", "\U0010fffd"],
    },
}
LONE_SURROGATE_SETS = {
    "lone-between-neighbours": ["\ud7ff", "\ud800", "\udfff", "\ue000"],
    "lone-low-before-astral": ["\udc00", "\U00010000"],
    "lone-high-before-astral": ["\udbff", "\U00010000"],
    "lone-high-shares-a-unit": ["\ud83d", "\ud83da", "\ud83d\ue000", "😀"],
    "lone-and-replacement": ["?", "\ud800", "\ud801", "\uf000", "\ufffd"],
    "lone-and-escape-text": ["\\", "z", "é", "\udead"],
    "lone-later": ["a\ud7ff", "a\udc00", "a\ue000", "a😀"],
}
ALPHABET = ["\x01", "\n", " ", '"', "1", "B", "\\", "a", "é", "\ud7ff", "\ue000", "😀"]


def members(names: Iterable[str], *, escaped: bool = False) -> str:
    pairs = (f"{json.dumps(name, ensure_ascii=escaped)}:{n}" for n, name in enumerate(names))
    return "{" + ",".join(pairs) + "}"


def backwards(cases: ExactCases, names: list[str], *, escaped: bool = False) -> str:
    """In reverse, so that a stable sort also shows names that it takes for equal."""
    return members(sorted(names, key=cases.style.sort_key, reverse=True), escaped=escaped)


def shuffled(names: list[str]) -> str:
    return members(random.Random(len(names)).sample(names, len(names)))


def build() -> CanonicalCases:
    cases = CanonicalCases("canonical-json", "order")
    add_order(cases)
    cases.canonical("output-order", "A lone surrogate sorts as its own code point.", {
        name: backwards(cases, names, escaped=True) for name, names in LONE_SURROGATE_SETS.items()
    })
    cases.canonical("output-order", "U+0000 and U+FFFF end a comparison, or act as sentinels.", {
        "nul": backwards(cases, ["", "\0", "a", "a\0", "a\0a", "a\0b", "a\x01"]),
        "noncharacters": backwards(cases, ["\ufffd", "\uffff", "\U00010000", "\U0010ffff"]),
    }, encode=True)
    cases.valid("duplicate-names", "However duplicates are settled, the output is sorted.", {
        "duplicate-unsorted": '{"b":1,"a":2,"b":3,"a":4}',
        "duplicate-unsorted-values": '{"a":{"c":1,"b":2.50},"a":{"e":1.0,"d":2}}',
        "duplicate-lone-surrogate": r'{"\udead":1,"a":2,"\uDEAD":3}',
    }, stance="free")
    return cases


def add_order(cases: ExactCases) -> None:
    for why, sets in NAME_SETS.items():
        cases.canonical("output-order", why, {
            name: backwards(cases, names) for name, names in sets.items()
        }, encode=True)
    cases.canonical("output-order", "Names are compared after unescaping.", {
        "spelled-with-escapes": r'{"\u007a":1,"b":2,"\u0041":3,"\/":4,".":5,"0":6}',
        "spelled-with-pairs": backwards(cases, ["z", "\ud7ff", "\ue000", "😀"], escaped=True),
        "spelled-in-mixed-case": r'{"\u00FF":1,"\u00e9":2}',
    })
    cases.canonical("output-order", "Names that all look like numbers are still sorted as text.", {
        "pairs-like-values": array([members(pair) for pair in pairs_like_values()]),
    }, encode=True)
    pair = '{"b":1,"a":2}'
    cases.canonical("output-order", "Sorting reaches every object, and leaves arrays alone.", {
        "in-object": f'{{"a":{pair}}}', "in-array": f"[{pair}]",
        "in-array-in-array": f"[[{pair}]]", "after-scalar-in-array": f'[1,"a",{pair},{pair}]',
        "in-array-in-object": f'{{"b":[{pair}],"a":[3,1,2]}}',
        "objects-in-array-stay": '[{"b":1},{"a":2}]',
        "at-depth-20": nest(19, ("[", "]"), inner=pair),
        "at-each-depth": nest(20, ('{"c":1,"b":', ',"a":2}')),
        "beside-to-json": '{"toJSON":null,"b":{"toJSON":1,"a":2},"a":3}',
        "already-utf8-order": members(["a", "\ue000", "😀"]),
        "already-utf16-order": members(["a", "😀", "\ue000"]),
    }, encode=True)
    cases.canonical("output-order", "A sort changes method with size, or skips sorted input.", {
        "small-maps": array([members(names) for names in maps_for_shortcuts()]),
        "each-size": array([shuffled([f"k{n}" for n in range(size)]) for size in range(2, 35)]),
        "last-out-of-place": members([*(f"k{n:02}" for n in range(70)), "a"]),
        "shuffled-1100": shuffled([str(n) for n in range(1100)]),
        "every-ascii": shuffled([chr(code) for code in range(1, 0x80)]),
        "every-two-characters": shuffled([*ALPHABET, *map("".join, product(ALPHABET, repeat=2))]),
    }, encode=True)
# fmt: on
