"""All 256 bytes at the start of a value, and at the start of a key."""

from ..binary_floats import BINARY_LAYOUTS
from ..binary_tokens import (
    CODE_WIDTHS,
    DICTIONARY_DEFINITION,
    FALSE,
    NULL,
    STRING,
    TRUE,
    WIDTHS,
    Piece,
    after,
    array,
    ascending,
    bignum,
    chunked_data,
    chunked_string,
    code,
    data,
    defining_key,
    definition,
    double,
    head,
    integer,
    members,
    numbered,
    sized,
    spell,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from ..decimal_floats import DECIMAL_LAYOUTS
from ..for_json_c.dictionaries import DRAFT_EXAMPLE, reference_to

WHITESPACE = b" \t\n\r"
LATER_REVISIONS = {0xA6, 0xA7, 0xAF, *range(0xF0, 0xF8)}
# Valid after `[` whatever a faulty reader takes the tag for: no payload, a fixed one, or a length.
PADDING = " " * 64

STRINGS = [
    *(string(f"s{width}", width) for width in WIDTHS),
    *(chunked_string("c", str(width), width=width) for width in WIDTHS),
]
OTHER_B_VALUES = [
    *(data(b"d", width) for width in WIDTHS),
    *(chunked_data(b"d", b"e", width=width) for width in WIDTHS),
    *(integer(sign * 7, width) for sign in (1, -1) for width in WIDTHS),
    *(bignum(7), bignum(-7), double(1.5), TRUE, FALSE, NULL),
]
# The smallest decimals have the same bytes in BID and DPD.
D_VALUES = [
    *(layout.nearest("1.5") for layout in BINARY_LAYOUTS),
    *(layout.bid(1, -layout.bias) for layout in DECIMAL_LAYOUTS),
    *(integer(sign * ascending(16), 16) for sign in (1, -1)),
]
TEXT_VALUES = [
    *(text(number) for number in range(-1, 10)),
    *(text("a"), text(True), text(False), text(None), array(), members()),
]


def code_key_documents() -> dict[int, Piece]:
    """For each JSON-C tag that starts a key, a document that uses it as one."""
    documents = {}
    for width in CODE_WIDTHS:
        used, defining = code(1, "a", width), defining_key(1, "a", width)
        documents[used.data[0]] = after(definition(1, "a"), members((used, TRUE)))
        documents[defining.data[0]] = members((defining, TRUE))
    return documents


def definitions() -> list[bytes]:
    return [
        *(definition(1, "a", width) for width in CODE_WIDTHS),
        *(head(DICTIONARY_DEFINITION, 1, width) + string("a").data for width in CODE_WIDTHS),
        reference_to(DRAFT_EXAMPLE, 0),
    ]


def unassigned_tags() -> list[int]:
    values = [piece.data for piece in (*STRINGS, *OTHER_B_VALUES, *D_VALUES)]
    assigned = {token[0] for token in (*values, *definitions())} | set(code_key_documents())
    return [tag for tag in range(0x80, 0x100) if tag not in assigned]


def add_values(topic: BinaryTopic) -> None:
    why = "Each JSON-B tag starts a value."
    topic.read("value-every-tag", "accept", why, array(*STRINGS, *OTHER_B_VALUES))
    every = [*STRINGS, *OTHER_B_VALUES]
    keyed = members(*((f"k{position}", piece) for position, piece in enumerate(every)))
    topic.read("member-every-tag", "accept", why, keyed)
    why = "Each byte that starts a text value does so straight after a binary one."
    mixed = [item for piece in TEXT_VALUES for item in (integer(1), piece)]
    topic.read("value-every-text", "accept", why, array(*mixed))

    starts_text = {piece.data[0] for piece in TEXT_VALUES} | {*WHITESPACE, ord("]")}
    for byte in sorted(set(range(0x80)) - starts_text):
        why = f"{byte:02X} starts no value, even where no comma is due."
        document = spell("[", TRUE, bytes([byte]), "]")
        topic.malformed(f"value-{byte:02x}", "arrays", why, document, shared=False)
    for tag in unassigned_tags():
        owner = "belongs to a later revision" if tag in LATER_REVISIONS else "is unassigned"
        why = f"{tag:02X} {owner}. The spaces would serve as its payload."
        near_assigned = tag < 0xD4 or tag in LATER_REVISIONS or tag == 0xFF
        document = spell("[", bytes([tag]), PADDING, "]")
        topic.malformed(f"value-{tag:02x}", "unassigned-tags", why, document, shared=near_assigned)
    for tag, width in ((0xA6, 4), (0xAE, 4), (0xA7, 8), (0xAF, 2)):
        why = f"{tag:02X} is not one more bignum, with a {8 * width}-bit length."
        token = bytes([tag]) + (1).to_bytes(width) + b"\x07"
        topic.malformed(f"value-{tag:02x}-with-length", "unassigned-tags", why, "[", token, "]")


def add_keys(topic: BinaryTopic) -> None:
    topic.read("key-every-tag", "accept", "Each string tag starts a key.", numbered(STRINGS))
    for piece in OTHER_B_VALUES:
        why = f"{piece.data[0]:02X} starts a value that is not a string, so it starts no key."
        topic.malformed(f"key-{piece.data[0]:02x}", "keys", why, members((piece, TRUE)))
    for piece in D_VALUES:
        why = f"{piece.data[0]:02X} starts a JSON-D number, which is a key at no level."
        topic.malformed(f"key-{piece.data[0]:02x}", "keys", why, members((piece, TRUE)))
    why = "A key after the first is checked as well."
    topic.malformed("second-key-integer", "keys", why, members(("a", TRUE), (integer(1), TRUE)))
    topic.malformed("second-key-data", "keys", why, members(("a", TRUE), (data(b"b"), TRUE)))

    for byte in sorted(set(range(0x80)) - {*WHITESPACE, *b'"}'}):
        # Faulty readers skip a control byte or punctuation, and take the rest as a bare name.
        rest = ":" if chr(byte).isalnum() or chr(byte) in "_$" else string("a")
        document = spell("{", bytes([byte]), rest, TRUE, "}")
        why = f"{byte:02X} starts no key."
        topic.malformed(f"key-{byte:02x}", "objects", why, document, shared=False)
    for tag in unassigned_tags():
        why = f"{tag:02X} is unassigned. A reader that masks its high bits sees a string."
        token = bytes([tag]) + sized(STRING, b"a", WIDTHS[tag & 3])[1:]
        document = spell("{", token, TRUE, "}")
        topic.malformed(f"key-{tag:02x}", "unassigned-tags", why, document, shared=False)


def add_higher_levels(topic: BinaryTopic) -> None:
    def add(name: str, level: str, document: Piece) -> None:
        why = f"A {level} tag is rejected or understood, and never skipped or misread."
        topic.read(name, "higher-level-tags", why, document, "free", shared=False)

    for piece in D_VALUES:
        add(f"value-{piece.data[0]:02x}", "JSON-D", array(piece, TRUE))
    for tag, document in code_key_documents().items():
        add(f"key-{tag:02x}", "JSON-C", document)
    for width in CODE_WIDTHS:
        used, defining = code(1, "a", width), defining_key(1, "a", width)
        add(f"value-{used.data[0]:02x}", "JSON-C", after(definition(1, "a"), array(used)))
        add(f"value-{defining.data[0]:02x}", "JSON-C", array(defining))
    for token in definitions():
        add(f"value-{token[0]:02x}", "JSON-C", array(after(token, array(TRUE))))
        if token[0] & 0xFC != DICTIONARY_DEFINITION:
            why = "A definition stands in front of a key at no level."
            document_bytes = spell("{", token, string("b"), TRUE, "}")
            name = f"key-{token[0]:02x}"
            topic.malformed(name, "higher-level-tags", why, document_bytes, shared=False)
        else:
            why = "The draft gives this tag no meaning. It must not crash or hang a reader."
            document_bytes = spell("{", token, string("b"), TRUE, "}")
            topic.add(f"key-{token[0]:02x}", "free", "robust", why, document_bytes, shared=False)


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "lead-bytes")
    add_values(topic)
    add_keys(topic)
    add_higher_levels(topic)
    return topic
