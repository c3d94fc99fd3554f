"""Commas, colons and whitespace for each pair of neighbours."""

from itertools import product

from ..binary_tokens import (
    DATA_CHUNK,
    FALSE,
    NULL,
    STRING_CHUNK,
    TRUE,
    WIDTHS,
    Piece,
    array,
    bignum,
    chunked_data,
    chunked_string,
    data,
    double,
    integer,
    members,
    sized,
    string,
    text,
)
from ..binary_topic import BinaryTopic

BINARY = {
    "true": TRUE,
    "false": FALSE,
    "null": NULL,
    "integer": integer(1),
    "negative": integer(-2),
    "bignum": bignum(3),
    "float": double(4.5),
    "string": string("s"),
    "empty-string": string(""),
    "chunked-string": chunked_string("c", "s"),
    "data": data(b"d"),
    "chunked-data": chunked_data(b"c", b"d"),
}
CONTAINERS = {
    "empty-array": array(),
    "empty-object": members(),
    "array": array(TRUE),
    "object": members(("i", TRUE)),
}
TEXT = {
    "text-integer": text(6),
    "text-fraction": text(-7.5),
    "text-string": text("t"),
    "text-true": text(True),
    "text-null": text(None),
}
WRITTEN: dict[str, object] = {
    "null": None,
    "true": True,
    "false": False,
    "integer": 1,
    "negative": -2,
    "wide-integer": 2**40,
    "float": 4.5,
    "string": "s",
    "empty-string": "",
    "data": b"d",
    "empty-array": [],
    "empty-object": {},
    "array": [1],
    "object": {"i": 1},
    "nested-array": [[]],
}


def every_pair(firsts: list[Piece], seconds: list[Piece]) -> Piece:
    return array(*(array(first, second) for first, second in product(firsts, seconds)))


def every_member_pair(values: list[Piece], keys: list[tuple[Piece, Piece]]) -> Piece:
    objects = (members((a, value), (b, value)) for value, (a, b) in product(values, keys))
    return array(*objects)


def add_valid(topic: BinaryTopic) -> None:
    binary, containers, texts = ([*group.values()] for group in (BINARY, CONTAINERS, TEXT))
    groups = {"binary": binary, "container": containers, "text": texts}
    for (first, firsts), (second, seconds) in product(groups.items(), repeat=2):
        why = "No comma follows a binary value. One follows anything else, whatever comes next."
        topic.read(f"{first}-then-{second}", "separators", why, every_pair(firsts, seconds))
    key_pairs = {
        "binary-keys": [(string("a"), string("b")), (string("a"), chunked_string("b", "c"))],
        "mixed-keys": [(string("a"), text("b")), (text("a"), string("b"))],
        "text-keys": [(text("a"), text("b"))],
    }
    for (kind, values), (style, keys) in product(groups.items(), key_pairs.items()):
        why = "The key alone decides the colon, and the value alone decides the comma."
        topic.read(f"{kind}-under-{style}", "separators", why, every_member_pair(values, keys))
    why = "The comma depends on the last value only, not on the first or on any before it."
    triples = (
        array(*run, TRUE) for run in product([integer(1), array(NULL), text(True)], repeat=3)
    )
    topic.read("every-run-of-three", "separators", why, array(*triples))
    why = "A text number ends at the comma, and digits after a binary integer start a new value."
    numbers = array(integer(0x31), text(2), integer(0x2D), text(-3), double(1.0), text(4e30))
    topic.read("digits-after-binary", "separators", why, numbers)

    for name, space in (("space", " "), ("tab", "\t"), ("line-feed", "\n"), ("all", "\r\n \t")):
        inner = array(integer(1), space=space)
        record = members(("a", inner), ("b", members(space=space)), ("c", TRUE), space=space)
        spaced = array(TRUE, inner, string("s"), record, data(b"d"), space=space)
        why = "Whitespace may stand on either side of a bracket or comma, beside binary tokens too."
        topic.read(f"whitespace-{name}", "whitespace", why, spaced)
    around_colon = members((text("a"), integer(1)), (text("b"), text(2)), ("c", TRUE), space=" ")
    why = "Whitespace after a colon or comma, in front of a binary token."
    topic.read("whitespace-around-colon", "whitespace", why, around_colon)


def add_writing(topic: BinaryTopic) -> None:
    why = "A writer puts a comma after text and containers only, whatever comes next."
    for name, first in WRITTEN.items():
        arrays = [[first, second] for second in WRITTEN.values()]
        objects = [{"a": first, "b": second} for second in WRITTEN.values()]
        topic.write(f"write-after-{name}", "output-valid", why, [*arrays, *objects])
    why = "A writer's note that a comma is due belongs to one container and one value."
    kinds = [1, [], [1], {"a": []}]
    topic.write("write-runs", "output-valid", why, [[*run] for run in product(kinds, repeat=3)])
    why = "A writer that falls back to text for a wide integer owes a comma after it."
    wide = [2**64, 1, -(2**64), "s", {"a": 2**200, "b": 2**200}]
    topic.write("write-after-big-integer", "big-integers", why, wide, "should-accept")


def add_free(topic: BinaryTopic) -> None:
    why = "A comma after a binary value is not an element, and does not drop one."
    for name in ("null", "integer", "float", "string", "data"):
        piece = BINARY[name]
        value = [piece.value, True]
        topic.odd(f"comma-after-{name}", "extra-comma", why, value, "[", piece, ",", TRUE, "]")
    topic.odd("comma-before-text", "extra-comma", why, [True, 1], "[", TRUE, " , 1]")
    a, b = string("a"), string("b")
    both = {"a": True, "b": None}
    topic.odd("comma-between-members", "extra-comma", why, both, "{", a, TRUE, ",", b, NULL, "}")

    why = "Whitespace with no structural character beside it is not a value, nor part of one."
    spaced: dict[str, tuple[object, list[Piece | bytes | str]]] = {
        "between-values": ([1, "a"], ["[", integer(1), " \n", a, "]"]),
        "before-text": ([True, 1], ["[", TRUE, " 1]"]),
        "after-key": ({"a": True}, ["{", a, "\t", TRUE, "}"]),
        "between-members": (both, ["{", a, TRUE, " ", b, NULL, "}"]),
        "between-string-chunks": (["ab"], ["[", sized(STRING_CHUNK, b"a"), " ", b, "]"]),
        "between-data-chunks": ([b"ab"], ["[", sized(DATA_CHUNK, b"a"), " ", data(b"b"), "]"]),
        "around-top-level": (1, [" ", integer(1), "\n"]),
    }
    for name, (meaning, parts) in spaced.items():
        topic.odd(f"whitespace-{name}", "extra-whitespace", why, meaning, *parts)


def add_invalid(topic: BinaryTopic) -> None:
    a, b = string("a"), string("b")
    for name, piece in (TEXT | CONTAINERS).items():
        why = "A comma is due after a text value or a container, even if a binary token follows."
        topic.malformed(f"no-comma-after-{name}", "separators", why, "[", piece, TRUE, "]")
        label = f"no-comma-after-{name}-member"
        topic.malformed(label, "separators", why, "{", a, piece, b, TRUE, "}")
    why = "A binary value earlier on, or inside the container, does not excuse the comma."
    inner = array(TRUE)
    topic.malformed("no-comma-between-arrays", "separators", why, "[", inner, inner, "]")
    topic.malformed("no-comma-before-text", "separators", why, "[", inner, "1]")
    topic.malformed("no-comma-after-binary-and-text", "separators", why, "[", TRUE, '"a""b"]')
    topic.malformed("no-comma-before-text-key", "separators", why, "{", a, '1"b":', TRUE, "}")
    topic.malformed("space-for-comma", "separators", why, "[1 ", integer(2), "]")

    why = "No colon follows a binary key."
    for width in WIDTHS:
        key = string("a", width)
        topic.malformed(f"colon-after-key{8 * width}", "separators", why, "{", key, ":", TRUE, "}")
    chunked = chunked_string("a", "b")
    topic.malformed("colon-after-chunked-key", "separators", why, "{", chunked, ":", TRUE, "}")
    topic.malformed("colon-after-key-before-text", "separators", why, "{", a, ":1}")
    topic.malformed("colon-after-second-key", "separators", why, '{"a":1,', b, " :", TRUE, "}")
    why = "A colon follows a text key, even if the value or an earlier key is binary."
    topic.malformed("no-colon-before-binary", "separators", why, '{"a"', integer(1), "}")
    topic.malformed("no-colon-after-binary-member", "separators", why, "{", a, TRUE, '"b"1}')

    why = "Leniency about a comma after a binary value does not stretch to this."
    stray: dict[str, tuple[str, list[Piece | str]]] = {
        "trailing-comma-in-array": ("arrays", ["[", integer(1), ",]"]),
        "trailing-comma-in-object": ("objects", ["{", a, TRUE, ",}"]),
        "trailing-comma-after-container": ("arrays", ["[", inner, ",]"]),
        "leading-comma-in-array": ("arrays", ["[,", TRUE, "]"]),
        "two-commas-in-array": ("arrays", ["[", TRUE, ",,", TRUE, "]"]),
        "two-commas-in-object": ("objects", ["{", a, TRUE, ",,", b, TRUE, "}"]),
        "comma-after-key": ("objects", ["{", a, ",", TRUE, "}"]),
    }
    for name, (clause, parts) in stray.items():
        topic.malformed(name, clause, why, *parts)
    topic.malformed("colon-in-array", "arrays", "An array has no keys.", "[", a, ":", TRUE, "]")
    why = "A key needs a value, though no colon announces one."
    topic.malformed("key-without-value", "objects", why, "{", a, "}")
    topic.malformed("second-key-without-value", "objects", why, "{", a, TRUE, b, "}")
    why = "The closing bracket after a binary value matches the opening one."
    topic.malformed("array-closed-by-brace", "arrays", why, "[", TRUE, "}")
    topic.malformed("object-closed-by-bracket", "objects", why, "{", a, TRUE, "]")


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "separators")
    add_valid(topic)
    add_writing(topic)
    add_free(topic)
    add_invalid(topic)
    return topic
