"""Every JSON-B token, cut at each of its bytes."""

from ..binary_tokens import (
    TRUE,
    WIDTHS,
    array,
    ascending,
    bignum,
    chunked_string,
    data,
    double_bits,
    integer,
    sized,
    string,
)
from ..binary_topic import BinaryTopic
from .lengths import FAMILIES


def add_cuts(topic: BinaryTopic, name: str, token: bytes) -> None:
    """Cut at the top level, where no missing bracket makes a lenient reader reject anyway."""
    for kept in range(1, len(token)):
        why = f"The document ends after {kept} of the token's {len(token)} bytes."
        shared = kept in (1, len(token) - 1)
        topic.broken(f"{name}-cut-at-{kept}", "truncation", why, token[:kept], shared=shared)


def add_swallowed_bracket(topic: BinaryTopic, name: str, token: bytes) -> None:
    why = "Two bytes are missing, so the token runs over the closing bracket and past the end."
    topic.broken(f"{name}-short-in-array", "truncation", why, "[", token[:-2], "]")


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "truncation")
    for name, family in FAMILIES.items():
        for width in WIDTHS:
            payload = b"a" if name.endswith("chunk") else b"ab"
            add_cuts(topic, f"{name}{8 * width}", sized(family, payload, width))
    for name, sign in (("positive", 1), ("negative", -1)):
        for width in WIDTHS:
            add_cuts(topic, f"{name}{8 * width}", integer(sign * ascending(width), width).data)
        add_cuts(topic, f"{name}-bignum", bignum(sign * ascending(2)).data)
    binary64 = double_bits(ascending(8, 0x3F))
    add_cuts(topic, "binary64", binary64.data)

    for name, piece in {
        "string": string("abc"),
        "data": data(b"abc"),
        "terminal-chunk": chunked_string("a", "bcd"),
        "integer": integer(ascending(4)),
        "bignum": bignum(ascending(3)),
        "binary64": binary64,
    }.items():
        add_swallowed_bracket(topic, name, piece.data)
    key = chunked_string("a", "bc", width=2).data
    for kept in (1, 2, 3, 5, 6, 8):
        why = "The document ends inside a chunked key."
        topic.broken(f"key-cut-at-{kept}", "truncation", why, "{", key[:kept])
    why = "The last byte of a long payload is missing, after many full buffers."
    topic.broken("long-string-cut", "truncation", why, string("a" * 70000).data[:-1])
    topic.broken("long-data-cut", "truncation", why, data(b"a" * 70000).data[:-1])
    why = "One byte of magnitude is there. A reader that drops the length's high byte accepts it."
    topic.broken("bignum-declares-101", "truncation", why, b"[\xa5\x01\x01\x07]")
    topic.broken("bignum-declares-8001", "truncation", why, b"[\xad\x80\x01\x07]")
    why = "In a stream, nothing of the broken documents before it may be left in a buffer."
    topic.read("whole-after-cuts", "accept", why, array(chunked_string("x", "y"), data(b"z")))

    why = "Every token is whole, but the container is never closed."
    topic.malformed("array-unclosed", "arrays", why, "[", TRUE)
    topic.malformed("inner-array-closed-only", "arrays", why, "[", array(TRUE))
    topic.malformed("object-unclosed-after-key", "objects", why, "{", string("a"))
    topic.malformed("object-unclosed", "objects", why, "{", string("a"), TRUE)
    why = "The last byte looks like the closing bracket, but it is payload."
    topic.malformed("bracket-is-integer", "arrays", why, "[", integer(ord("]")))
    topic.malformed("brace-is-string", "objects", why, "{", string("a"), string("}"))
    return topic
