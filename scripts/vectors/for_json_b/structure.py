"""Containers in all-binary documents, which a b0 or c0 reader cannot refuse."""

from ..binary_tokens import (
    FALSE,
    NULL,
    TRUE,
    WIDTHS,
    Piece,
    array,
    ascending,
    bignum,
    chunked_data,
    chunked_string,
    data,
    double,
    integer,
    members,
    numbered,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from ..recipe import join, repeat


def nested(depth: int, kinds: str, sibling: bool = False) -> Piece:
    """`kinds` cycles through the brackets to use. A sibling follows each inner container."""
    piece = integer(0)
    for level in range(depth):
        items = [piece, integer(level + 1)] if sibling else [piece]
        is_array = kinds[level % len(kinds)] == "["
        piece = array(*items) if is_array else members(*zip("ab", items, strict=False))
    return piece


def add_shapes(topic: BinaryTopic) -> None:
    def add(name: str, clause: str, why: str, document: Piece) -> None:
        topic.read(name, clause, why, document, encode=True)

    falsy = [NULL, FALSE, integer(0), double(0.0), string(""), data(b""), array(), members()]
    why = "Values that a host language takes for absent or for the end."
    add("falsy-elements", "keep-structure", why, array(*falsy, TRUE, NULL))
    add("falsy-members", "keep-members", why, members(*zip("abcdefgh", falsy, strict=True)))
    why = "Values that compare equal in some languages keep their kinds."
    equal = array(TRUE, integer(1), string("1"), FALSE, integer(0), string("0"), TRUE, TRUE)
    add("booleans-and-integers", "keep-structure", why, equal)
    why = "A stream runs this after each rejected case, to show what the error left behind."
    inner = array(chunked_string("d", "é"), chunked_data(b"e", b"f"), integer(12), integer(-3))
    add("after-a-rejection", "accept", why, members(("c", inner), ("g", string("h"))))
    topic.give_role("after-a-rejection", "canary")
    why = "An array is not sorted, reversed, or rid of repeats."
    add("order", "keep-structure", why, array(*map(integer, (3, 1, 2, 2, 255, 0))))
    why = "The empty key is a key, and does not end the object."
    add("empty-key", "keep-members", why, members(("", members(("", string("")))), ("a", TRUE)))
    why = "Keys and values alternate with no separator, and all are strings."
    strings = members(("a", string("b")), ("b", string("a")), ("c", string("c")))
    add("string-members", "keep-members", why, strings)
    why = "The same key in other objects is no duplicate."
    record = members(("a", members(("a", integer(1)))), ("b", integer(2)))
    add("same-key-elsewhere", "keep-members", why, array(record, members(("a", integer(3)))))
    why = "Long keys that differ only in their last byte."
    add("similar-keys", "keep-members", why, numbered("k" * 300 + last for last in "abc"))
    why = "Keys that look like array indexes do not make an array."
    add("index-keys", "keep-members", why, numbered("012"))
    add("many-members", "keep-members", "1,100 members.", numbered(f"k{n}" for n in range(1100)))
    why = "More elements than 16 bits can count, with no comma among them."
    topic.read("many-elements", "keep-structure", why, array(*[TRUE, NULL] * 33000))
    why = "Closed containers do not count towards the depth."
    add("many-siblings", "accept", why, array(*[array(TRUE), members(("a", NULL))] * 600))
    why = "Brackets inside payloads do not count towards the depth."
    topic.read("brackets-in-payload", "accept", why, array(string("[" * 11000), data(b"{" * 11000)))

    for name, kinds in (("arrays", "["), ("objects", "{"), ("mixed", "[{{")):
        why = "Twenty levels, each with a value after the inner container."
        add(f"depth-20-{name}", "accept", why, nested(20, kinds, sibling=True))
    for depth in (21, 70):
        why = "Past the core, a reader refuses or keeps every level."
        deep = nested(depth, "[{{", sibling=True)
        topic.read(f"depth-{depth}", "limit-depth", why, deep, "free", encode=True)
    why = "Deep nesting through binary keys must not overflow the stack."
    abyss = join(repeat(b"{" + string("a").data, 50000), TRUE.data, repeat("}", 50000))
    topic.add("depth-50000", "free", "robust", why, abyss)
    why = "Past the core, a reader refuses or keeps every byte."
    topic.read("one-mib", "limit-size", why, array(string("a" * 2**20), TRUE), "free", encode=True)


def add_block_ends(topic: BinaryTopic) -> None:
    wide = [integer(ascending(width)) for width in WIDTHS] + [bignum(-ascending(3))]
    unit = [*wide, double(0.1), string("é", 2), data(b"a", 4), chunked_string("a", "b")]
    topic.across_blocks("split-everywhere", [*unit, members((string("k", 2), TRUE)), TRUE])


def add_duplicates(topic: BinaryTopic) -> None:
    why = "A key is the same however it is spelled: the first, the last or all are kept."
    escaped = Piece(b'"\\u0061b"', "ab", binary=False, has_text=True)
    for name, other in {
        "binary": string("ab"),
        "wider": string("ab", 2),
        "chunked": chunked_string("a", "b"),
        "escaped-text": escaped,
    }.items():
        document = numbered(["ab", "c", other])
        topic.read(f"duplicate-{name}", "duplicate-names", why, document, "free")
    why = "The values of a repeated key are not merged."
    twice = members(("a", members(("b", TRUE))), ("a", members(("c", NULL))))
    topic.read("duplicate-objects", "duplicate-names", why, twice, "free")


def add_binary_only(topic: BinaryTopic) -> None:
    why = "Under b0 and c0, text that is read is written back as binary."
    mixed = members((text("a"), array(text("b"), text(1), text(1.5), text(""), text(0))))
    topic.read("text-input", "binary-only", why, mixed)
    why = "Under b0 and c0, a writer does not fall back to text where that is as short or shorter."
    short = {"": "", "a": 0, "b": 7, "c": -1, "d": 0.5, "e": 1e100, "f": "g", "h": 65536}
    topic.write("write-short-values", "binary-only", why, short)
    why = "Text literals are neither strings nor numbers, so b0 and c0 readers take them."
    topic.read("text-literals", "accept", why, array(text(True), text(False), text(None), TRUE))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "structure")
    add_shapes(topic)
    add_block_ends(topic)
    add_duplicates(topic)
    add_binary_only(topic)
    return topic
