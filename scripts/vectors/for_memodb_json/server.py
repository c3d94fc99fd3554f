"""What the server profile pins down. Without the profile these are plain valid documents."""

import itertools
import math

from ..compact import Spelled, escaped, in_lists, in_maps
from ..name_orders import (
    NAME_SETS,
    NUL_NAME_SETS,
    maps_for_shortcuts,
    mixed_names,
    numbered,
    pairs_like_values,
    shuffled,
)
from ..topic import Topic
from .cases import SHORT_LINK, Cases, length_first, spelled_float

SWAPPED = {"aa": 1, "c": 2, "b": 3}
PRINTABLE = "".join(map(chr, range(0x20, 0x7F)))
PLAIN = PRINTABLE.replace('"', "").replace("\\", "")
UNPRINTABLE = "".join(map(chr, [*range(0x20), *range(0x7F, 0xA1), 0x2028, 0x2029, 0xFEFF]))
EVERY_KIND: object = {"a": [None, True, False, -1, "", [], {}], "b": {"c": b"a", "d": SHORT_LINK}}


def _floats(*texts: str) -> list[object]:
    return [spelled_float(text) for text in texts]


def _strings(text: str, *others: str) -> list[object]:
    return [text, escaped(text), escaped(text, "04X"), *(Spelled(text, other) for other in others)]


# fmt: off
NESTED: list[tuple[str, object, str]] = [
    ("order-in-map", {"k": SWAPPED}, "Nested maps are sorted too."),
    ("order-in-lists", [{"b": 1, "c": 2, "aa": 3}, [SWAPPED]], "Each map in a list is sorted."),
    ("order-deep-in-lists", in_lists(SWAPPED, 16), "Maps are sorted at every depth."),
    ("order-deep-in-maps", in_maps(SWAPPED, 9), "The tenth level of maps is sorted."),
    ("order-wrapper-names", {"base64": 1, "float": 2, "map": 3, "cid": 4}, "No name is special."),
    ("order-escaped-names", {escaped("c"): 1, "aa": 2, "b": 3},
     "The input's escapes do not count."),
]

STRINGS: list[tuple[str, object, str]] = [
    ("printable", PLAIN, "No printable character is escaped."),
    ("printable-name", {PLAIN: 1}, "Names follow the same rule as values."),
    ("printable-escaped", {escaped(PLAIN): escaped(PLAIN)}, "The input's escapes are not kept."),
    ("printable-one-by-one", list(PRINTABLE), "The rule holds at the start and end of a string."),
    ("printable-beside-escapes", [f"\n{PRINTABLE}", f"{PRINTABLE}\u00e9"],
     "A string that needs escapes takes a slower path, with its own table."),
    ("slash", Spelled("a/b", r'"a\/b"'), "PHP escapes the slash."),
    ("html", "<a href='x'>&=+`", "Go, Gson and .NET escape characters that matter in HTML."),
    ("closing-tag", "</script><!--", "Some writers escape a slash only after a less-than sign."),
    ("payload-digits", [b"\xfb\xff", 1e100], "Base64 and exponents hold +, / and =."),
]

# Each list is one value in several spellings, and each spelling is a document of its own.
SAME_VALUES: dict[str, list[object]] = {
    "whole-float": _floats("2", "2.0", "2e0", "20E-1", "0.2e+1"),
    "fraction": _floats("0.3", "0.30", "3e-1", "0.29999999999999999"),
    "large-float": _floats("1e22", "1E+22", "10000000000000000000000"),
    "zero": _floats("0.0", "0e7"),
    "negative-zero": _floats("-0.00", "-0E1"),
    "subnormal": _floats("1e-323", "9.8813129168249309e-324"),
    "nan": [[math.nan], [Spelled(math.nan, r'{"float":"\u004eaN"}')]],
    "line-feed": _strings("\n"),
    "control": _strings("\x1f")[1:],
    "quote-and-backslash": _strings('"\\'),
    "delete": _strings("\x7f")[:2],
    "non-ascii": _strings("\u00e9\u2028"),
    "astral": _strings("\U0001d11e"),
    "unprintable": _strings(UNPRINTABLE)[:2],
    "name": [{name: 1} for name in _strings("\u00e9\t")],
    "nested-text": [[{"k": [text]}] for text in _strings("\u20ac\r")[:2]],
    "members": [numbered(list(names)) for names in itertools.permutations(["b", "c", "aa"])],
}
# fmt: on


def _add_order(cases: Cases) -> None:
    for name, names, why in [*NAME_SETS, *NUL_NAME_SETS]:
        # A comparison that ties, or is wrong, shows when it has to undo the reverse order.
        value = numbered(sorted(names, key=length_first, reverse=True))
        cases.keep(f"order-{name}", "output-order", why, value, encode=True)
    for name, nested, why in NESTED:
        cases.keep(name, "output-order", why, nested, encode=True)
    for size in (9, 17, 33, 70, 300):
        why = f"Sorting and map layout change with size; this map has {size} names."
        value = numbered(shuffled(mixed_names(3))[:size])
        cases.keep(f"order-shuffled-{size}", "output-order", why, value, encode=True)
    why = "Every name of up to four characters, over all widths and escapes."
    cases.keep("order-sweep", "output-order", why, numbered(shuffled(mixed_names(4))))
    why = "Names that all look like numbers, dates or versions are still sorted as text."
    pairs = [numbered(pair) for pair in pairs_like_values()]
    cases.keep("order-pairs-like-values", "output-order", why, pairs, encode=True)
    why = "A sort for small maps is unrolled, cached, or compares a word at a time."
    small = [numbered(names) for names in maps_for_shortcuts()]
    cases.keep("order-small-maps", "output-order", why, small, encode=True)
    why = "Names that are already in order stay so."
    value = numbered(sorted(mixed_names(2), key=length_first))
    cases.keep("order-already-sorted", "output-order", why, value)


def _add_whitespace(cases: Cases) -> None:
    spaced = Spelled({"a": [1, {}]}, ' { "map" : { "a" : [ 1 ,\n{ "map" : { } } ] } }\n')
    for name, value, why in [
        ("compact-every-kind", EVERY_KIND, "No separator or wrapper is written with a space."),
        ("compact-float", [1.5, -2.0], "The float wrapper has no space, inside or out."),
        ("compact-spaced-input", spaced, "The input's whitespace is not kept."),
        ("compact-strings", {" ": ["a, b", "c: d", " "]}, "Whitespace in a string is data."),
        ("compact-long-line", list(range(2000)), "A long line is not wrapped."),
    ]:
        cases.keep(name, "output-whitespace", why, value, encode=True)


def build() -> Topic:
    cases = Cases("server")
    _add_order(cases)
    _add_whitespace(cases)
    for name, value, why in STRINGS:
        cases.keep(name, "output-strings", why, value, encode=True)
    for name, spellings in SAME_VALUES.items():
        for number, value in enumerate(spellings, 1):
            why = f"Spelling {number} of {len(spellings)} of one value: all give the same bytes."
            cases.keep(f"same-{name}-{number}", "deterministic", why, value, encode=number == 1)
    return cases
