"""The spec's examples, and one value of each kind for the writer."""

from ..topic import Topic
from .cases import Cases, text_of

# fmt: off
FORBIDDEN = [
    ("text-with-sibling", {"/": "foo", "bar": "baz"}, "The spec's first forbidden form."),
    ("bytes-with-sibling", {"/": {"bytes": "foo"}, "bar": "baz"},
     "The spec's third forbidden form."),
]

KEPT = [
    ("slash-holds-true", {"/": True, "bar": "baz"}, "The spec's valid map with no string."),
    ("inner-earlier-key", {"/": {"abar": "baz", "bytes": "foo"}}, "The spec's valid inner map."),
    ("bytes-holds-true", {"/": {"bytes": True}, "bar": "baz"}, "The spec's valid bytes key."),
    ("earlier-key-then-text", {"!bar": "baz", "/": "foo"},
     "The spec's first 0bar example, with a key that does sort before the slash."),
    ("earlier-key-then-bytes", {"!bar": "baz", "/": {"bytes": "foo"}},
     "The spec's second 0bar example, corrected in the same way."),
]

KINDS: list[tuple[str, object]] = [
    ("null", None), ("true", True), ("false", False), ("zero", 0), ("empty-text", ""),
    ("empty-list", []), ("empty-map", {}),
]
# fmt: on


def build() -> Topic:
    cases = Cases("examples")
    for name, forbidden, why in FORBIDDEN:
        cases.add(name, "must-reject", "reserved-forbidden", why, text_of(forbidden))
        cases.write(f"write-{name}", "reserved-forbidden", why, forbidden, "must-reject")
    for name, kept, why in KEPT:
        cases.keep(name, "reserved-other", why, kept, encode=True)
    why = "The spec's example of its second form is forbidden in text order only: bar sorts first."
    inner = {"/": {"bytes": "foo", "bar": "baz"}}
    cases.tolerate("inner-sibling", "reserved-order", why, inner, "free", encode=True)
    for name, value in KINDS:
        why = "A block may be any value, even one that a host language takes for nothing."
        cases.keep(f"top-level-{name}", "accept", why, value, encode=True)
    return cases
