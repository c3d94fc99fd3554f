"""The examples of §4.1, each inside an array, and scalars at the top level."""

from ..binary_tokens import (
    FALSE,
    NULL,
    TRUE,
    Piece,
    array,
    bignum,
    chunked_data,
    chunked_string,
    data,
    double,
    double_bits,
    integer,
    members,
    string,
)
from ..binary_topic import BinaryTopic

EXAMPLES: list[tuple[str, str, str, object]] = [
    ("int8", "integers", "a0 2a", 42),
    ("int16", "integers", "a1 002a", 42),
    ("int32", "integers", "a2 0000002a", 42),
    ("int64", "integers", "a3 000000000000002a", 42),
    ("string8", "keep-strings", "80 05 48656c6c6f", "Hello"),
    ("string16", "keep-strings", "81 0005 48656c6c6f", "Hello"),
    ("two-chunks", "chunks", "84 05 48656c6c6f 80 00", "Hello"),
    ("one", "floats", "92 3ff0000000000000", 1.0),
    ("ten", "floats", "92 4024000000000000", 10.0),
    ("pi", "floats", "92 400921fb54442eea", 3.14159265359),
    ("minus-one", "floats", "92 bff0000000000000", -1.0),
    ("true", "keep-structure", "b0", True),
    ("false", "keep-structure", "b1", False),
    ("null", "keep-structure", "b2", None),
]

SCALARS = {
    "false": FALSE,
    "null": NULL,
    "empty-string": string(""),
    "chunked-string": chunked_string("a", "b"),
    "string-ending-in-space": string("a "),
    "string-ending-in-line-feed": string("a\n"),
    "data-ending-in-nul": data(b"a\0"),
    "data-ending-in-cr-lf": chunked_data(b"a", b"\r\n"),
    "integer-ending-in-line-feed": integer(0x010A),
    "integer-ending-in-nul": integer(0),
    "bignum-ending-in-space": bignum(-0x0120),
    "float-ending-in-tab": double_bits(0x3FF0000000000009),
    "float-ending-in-nul": double(1.5),
}


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "examples")
    for name, clause, spelling, value in EXAMPLES:
        example = array(Piece(bytes.fromhex(spelling), value))
        topic.read(name, clause, "An example of §4.1.", example)
    why = "§4.1 says that A5 00 01 42 is 42. The byte is hex, so it is 66."
    topic.read("bignum", "integers", why, array(bignum(0x42)))

    for name, scalar in SCALARS.items():
        why = "A scalar as the whole document: its last byte is payload, and is not trimmed."
        topic.read(f"top-level-{name}", "top-level-scalar", why, scalar, "free")
    why = "A document is one value, though binary values delimit themselves."
    topic.malformed("two-top-level-scalars", "text", why, TRUE, FALSE)
    topic.malformed("two-top-level-strings", "text", why, string("a"), string("b"))
    topic.malformed("atom-after-array", "text", why, array(TRUE), NULL)
    topic.malformed("integer-after-object", "text", why, members(("a", TRUE)), integer(1))
    topic.malformed("array-after-atom", "text", why, TRUE, array())
    topic.malformed("nul-after-array", "text", why, array(integer(1)), b"\0")
    topic.malformed("comma-after-top-level-atom", "text", why, TRUE, ",")

    why = "A byte order mark in front of binary tokens."
    topic.odd("byte-order-mark", "bom", why, [True], "\ufeff", array(TRUE))
    why = "Unlike JSON, the text here is UTF-8 only."
    topic.malformed("utf-16", "wide-encoding", why, "[1]".encode("utf-16-le"))
    why = "NaN has a binary form, and still no text form."
    topic.malformed("text-nan", "non-finite", why, "[", TRUE, "NaN]")
    return topic
