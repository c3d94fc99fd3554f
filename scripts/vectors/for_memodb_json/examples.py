"""The values that the spec shows, and the text that it requires beyond plain JSON."""

from ..compact import Spelled, escaped
from ..topic import Topic
from ..typed import Tagged
from .cases import Cases, spelled_float

NULL_LINK = Tagged("link", "01710001f6")
LONG_FLOAT = "-1.00000000000000065042509409911827826032367803636410424129692898e-308"
ONE = spelled_float("1")

# The extreme integers and the float words are in their own topics.
# fmt: off
EXAMPLES: list[tuple[str, str, str, object]] = [
    ("special-objects", "wrappers", "Special JSON objects",
     {"foo": NULL_LINK, "bar": ONE, "baz": b"\x55\xaa"}),
    ("null", "accept", "Null", None),
    ("true", "accept", "Booleans", True),
    ("false", "accept", "Booleans", False),
    ("integer", "integers", "Integers", 1234),
    ("negative-integer", "integers", "Integers", -1000000),
    ("float", "floats", "Floats", 3.142),
    ("whole-float", "floats", "Floats", ONE),
    ("long-float", "floats", "Floats", spelled_float(LONG_FLOAT)),
    ("text", "keep-strings", "Text strings", "text"),
    ("empty-text", "keep-strings", "Text strings", ""),
    ("astral-text", "keep-strings", "Text strings", escaped("\U0001f610", "04X")),
    ("nul-text", "nul", "Text strings", "\0"),
    ("bytes", "bytes", "Byte strings", b"ascii"),
    ("cid", "links", "CIDs", NULL_LINK),
    ("list", "keep-structure", "Lists", ["foo", False]),
    ("empty-list", "keep-structure", "Lists", []),
    ("map", "keep-members", "Maps", {"key": "value", "key2": "value2"}),
    ("empty-map", "keep-members", "Maps", {}),
    ("map-with-float-name", "wrappers", "Maps", Spelled({"float": 1}, '{"map": {"float": 1}}')),
]
# fmt: on


def build() -> Topic:
    cases = Cases("examples")
    for name, clause, heading, value in EXAMPLES:
        cases.keep(
            name, clause, f"An example under the spec's heading {heading}.", value, encode=True
        )
    why = "With its last digit one lower, the spec's long float rounds the other way."
    neighbour = spelled_float(LONG_FLOAT.replace("898e", "897e"))
    cases.keep("long-float-neighbour", "floats", why, neighbour)
    why = "MemoDB requires U+0000, in names too, where plain JSON only recommends it."
    cases.keep("nul-in-names", "nul", why, {"a": "\0b", "a\0": "c\0", "a\0d": 1}, encode=True)
    why = "MemoDB requires every Unicode character, noncharacters too."
    text = "\ufdd0\ufffe\uffff\U0001fffe\U0010ffff"
    cases.keep("noncharacters", "noncharacters", why, {text: escaped(text)}, encode=True)
    return cases
