"""Key order: what the writer sorts, and what the strict profile checks."""

from ..compact import Spelled, escaped, in_lists, in_maps, ordered
from ..mixtures import each_pair, random_trees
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
from .cases import SHORT_LINK, Cases, bytewise

SWAPPED = {"b": 1, "a": 2}

# fmt: off
UNSORTED: list[tuple[str, object, str]] = [
    ("in-map", {"k": SWAPPED}, "Nested maps are sorted too."),
    ("in-list", [SWAPPED], "Maps in lists are sorted too."),
    ("in-second-element", [{"a": 1, "b": 2}, SWAPPED],
     "An order cached from one map fits no other."),
    ("in-list-in-map", {"k": [[SWAPPED]]}, "Sorting passes through lists of lists."),
    ("deep-in-lists", in_lists(SWAPPED, 19), "Maps are sorted at every depth."),
    ("deep-in-maps", in_maps(SWAPPED, 19), "The 20th level of maps is sorted."),
    ("under-slash", {"/": SWAPPED}, "A map that was read ahead is sorted too."),
    ("last-pair", {"a": 1, "b": 2, "d": 3, "c": 4}, "Each key is compared with the one before it."),
    ("middle-pair", {"a": 1, "c": 2, "b": 3, "d": 4}, "The first and last keys are in place."),
    ("empty-name-last", {"a": 1, "": 2}, "An empty key is a key, not the lack of one."),
    ("across-a-map", {"c": {"a": 1}, "b": 2}, "The inner map must not replace the previous key."),
    ("across-an-empty-map", {"b": {}, "a": 2}, "The inner map must not clear the previous key."),
    ("across-a-list", {"b": [1], "a": 2}, "The previous key survives a list."),
    ("across-a-link", {"b": SHORT_LINK, "a": b"a"}, "The previous key survives a link."),
    ("sorted-as-spelled", {escaped("b"): 1, "a": 2},
     "The escaped text is sorted, the keys are not."),
]

SORTED: list[tuple[str, object, str]] = [
    ("sorted-across-maps", {"a": {"y": 1, "z": 2}, "b": {"a": 3}}, "Each map has its own order."),
    ("sorted-in-sibling-maps", [{"z": 1}, {"a": 2}, {"a": 3}], "Each map starts afresh."),
    ("sorted-once-unescaped", {"a": 1, escaped("b"): 2, "c": 3},
     "Order is that of unescaped keys."),
    ("sorted-escaped-astral", {escaped("\uff5e"): 1, escaped("\U00010000"): 2},
     "A surrogate pair sorts as the character that it spells."),
    ("sorted-escaped-slash", {"!": 1, Spelled("/", r'"\/"'): 2, "0": 3},
     "The backslash is no part."),
    ("lists-are-not-sorted", {"a": ["b", "a", 2, 1], "b": [["z", 1], ["y", 2]]},
     "Only the members of maps are sorted."),
]

DUPLICATES = [
    ("duplicate", '{"a":1,"a":2}', "A check that keys never fall lets equal keys through."),
    ("duplicate-same-value", '{"a":1,"a":1}', "Equal values do not excuse a repeated key."),
    ("duplicate-of-null", '{"a":null,"a":2}', "A lookup that gives null is not a missing key."),
    ("duplicate-empty-key", '{"":1,"":2}', "The empty key can repeat too."),
    ("duplicate-escaped", r'{"a":1,"\u0061":2}', "Keys are compared after unescaping."),
    ("duplicate-nested", '[{"k":{"a":1,"b":2,"b":3}}]', "Nested maps are checked too."),
    ("duplicate-proto", '{"__proto__":1,"__proto__":2}', "JavaScript never sees this key as set."),
]
# fmt: on


def _add_both_orders(cases: Cases, name: str, names: list[str], why: str, stance: str) -> None:
    names = sorted(names, key=bytewise)
    cases.keep(f"{name}-sorted", "output-order", why, numbered(names), stance)
    cases.tolerate(f"{name}-reversed", "output-order", why, numbered(names[::-1]), encode=True)


def _add_large(cases: Cases) -> None:
    for size in (9, 17, 33, 70, 300):
        why = f"Sorting and map layout change with size; this map has {size} keys."
        value = numbered(shuffled(mixed_names(3))[:size])
        cases.tolerate(f"shuffled-{size}", "output-order", why, value, encode=True)
    everything = numbered(shuffled(mixed_names(4)))
    why = "Every name of up to four characters, over all widths and escapes."
    cases.tolerate("shuffled-sweep", "output-order", why, everything)
    why = "Every name of up to three characters is in order, and must be seen to be."
    cases.keep("sorted-sweep", "output-order", why, ordered(numbered(mixed_names(3)), bytewise))
    why = "Names that all look like numbers, dates or versions are still sorted as text."
    pairs = [numbered(pair) for pair in pairs_like_values()]
    cases.tolerate("pairs-like-values", "output-order", why, pairs, encode=True)
    cases.keep("sorted-pairs-like-values", "output-order", why, ordered(pairs, bytewise))
    why = "A sort for small maps is unrolled, cached, or compares a word at a time."
    small = [numbered(names) for names in maps_for_shortcuts()]
    cases.tolerate("small-maps", "output-order", why, small, encode=True)
    cases.keep("sorted-small-maps", "output-order", why, ordered(small, bytewise))
    names = [f"k{n:03}" for n in range(300)]
    names[280:282] = names[281], names[280]
    why = "One pair is swapped, far into a large map."
    cases.tolerate("one-late-inversion", "input-order", why, numbered(names))


def build() -> Topic:
    cases = Cases("order")
    why = "A value keeps its kind and its name, whatever is read or written beside it."
    for name, mixture in (("each-pair-of-kinds", each_pair()), ("random-trees", random_trees())):
        cases.tolerate(name, "output-order", why, mixture, encode=True)
        cases.keep(f"{name}-sorted", "output-order", why, ordered(mixture, bytewise))
    for name, names, why in NAME_SETS:
        _add_both_orders(cases, name, names, why, "must-accept")
    for name, names, why in NUL_NAME_SETS:
        _add_both_orders(cases, name, names, why, "should-accept")
    for name, value, why in UNSORTED:
        cases.tolerate(name, "input-order", why, value, encode=name.startswith(("in-", "under-")))
    for name, value, why in SORTED:
        cases.keep(name, "output-order", why, value)
    _add_large(cases)
    for name, document, why in DUPLICATES:
        cases.add(name, "should-reject", "duplicate-names", why, document)
    why = "The two equal keys are not neighbours."
    apart, strict = '{"a":1,"b":2,"a":3}', {"strict": "must-reject"}
    cases.add(
        "duplicate-apart", "should-reject", "duplicate-names", why, apart, stance_under=strict
    )
    return cases
