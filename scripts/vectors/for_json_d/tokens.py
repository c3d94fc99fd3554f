"""JSON-D's tokens in the grammar: their neighbours, their lengths and their cuts."""

from itertools import product

from ..binary_floats import BINARY_LAYOUTS
from ..binary_tokens import (
    TRUE,
    Piece,
    after,
    array,
    ascending,
    code,
    defining_key,
    definition,
    double,
    double_bits,
    integer,
    members,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from ..decimal_floats import DECIMAL128, DECIMAL_LAYOUTS
from ..for_json_b.truncation import add_cuts, add_swallowed_bracket
from ..typed import Tagged

# The least decimals have the same bytes in BID and DPD.
TOKENS = {
    **{layout.kind: layout.nearest("1.1") for layout in BINARY_LAYOUTS},
    **{layout.kind: layout.bid(7, -layout.bias) for layout in DECIMAL_LAYOUTS},
    "positive128": integer(ascending(16), 16),
    "negative128": integer(-ascending(16), 16),
}


def add_neighbours(topic: BinaryTopic) -> None:
    for name, token in TOKENS.items():
        why = "The token has its exact length, and no comma follows it."
        record = members(("a", token), (defining_key(1, "b"), token), ("c", array()))
        document = array(token, token, TRUE, token, array(token), token, string("s"), record)
        topic.read(f"{name}-neighbours", "separators", why, document, encode=True)
    tokens = list(TOKENS.values())
    why = "JSON-D values beside text values, and under text keys."
    beside = [item for token in tokens for item in (token, text(1), token, text("a"))]
    keyed = members(*((text(name), token) for name, token in TOKENS.items()), space=" ")
    topic.read("beside-text", "separators", why, array(*beside, keyed))
    why = "A definition may follow a JSON-D value at once."
    defined = [
        after(definition(n, name), members((code(n, name), token)))
        for n, (name, token) in enumerate(TOKENS.items())
    ]
    run = [item for pair in zip(tokens, defined, strict=True) for item in pair]
    topic.read("before-definitions", "separators", why, array(*run))
    pairs = array(*(array(*pair) for pair in product(tokens, repeat=2)))
    topic.read("every-pair", "separators", "Each JSON-D value after each other.", pairs)

    why = "A comma after a JSON-D value is not an element."
    first, second = TOKENS["binary32"], TOKENS["positive128"]
    values = [first.value, second.value]
    topic.odd("extra-comma", "extra-comma", why, values, "[", first, ",", second, "]")
    why = "A comma is due after a container, though a JSON-D value follows."
    topic.malformed("no-comma-before", "separators", why, "[[]", first, "]")
    topic.malformed("trailing-comma", "arrays", "A comma ends no array.", "[", first, ",]")


def add_lengths(topic: BinaryTopic) -> None:
    for name, token in TOKENS.items():
        add_cuts(topic, name, token.data)
        add_swallowed_bracket(topic, name, token.data)
        why = "A scalar as the whole document: its last byte is payload."
        topic.read(f"{name}-top-level", "top-level-scalar", why, token, "free")
    tokens = list(TOKENS.values())
    topic.across_blocks("floats-split-everywhere", tokens[:4])
    topic.across_blocks("others-split-everywhere", tokens[4:8])
    why = "The draft's table gives decimal128 18 bytes by mistake. It has 16."
    least = DECIMAL128.bid(1, -DECIMAL128.bias)
    topic.read("decimal128-then-two-atoms", "decimals", why, array(least, TRUE, TRUE))
    topic.malformed("decimal128-of-18-bytes", "arrays", why, "[", least, b"\0\0]")
    why = "An intel80 has ten bytes, without the padding that it gets in memory."
    topic.malformed("intel80-padded", "arrays", why, "[", TOKENS["intel80"], bytes(6), "]")


def add_mixed_kinds(topic: BinaryTopic) -> None:
    why = "The same text in each kind is a different value: none is shared or converted."
    kinds = [layout.kind for layout in (*BINARY_LAYOUTS, *DECIMAL_LAYOUTS)]
    topic.write("tenth-in-each-kind", "floats", why, [0.1, *(Tagged(k, "0.1") for k in kinds)])
    tenths: list[Piece] = [double(0.1), *(layout.nearest("0.1") for layout in BINARY_LAYOUTS)]
    topic.read("tenths", "floats", why, array(*tenths))
    why = "The same bytes under each tag are a different value."
    sevens = [layout.piece(0, 7) for layout in BINARY_LAYOUTS]
    sevens += [double_bits(7), *(TOKENS[layout.kind] for layout in DECIMAL_LAYOUTS)]
    sevens += [integer(7, width) for width in (2, 4, 8, 16)]
    topic.read("same-payloads", "floats", why, array(*sevens, *reversed(sevens)))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-d", "tokens")
    add_neighbours(topic)
    add_lengths(topic)
    add_mixed_kinds(topic)
    return topic
