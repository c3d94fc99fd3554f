"""Every byte in every field, for readers and writers that take a byte of payload for syntax."""

from itertools import product

from ..binary_tokens import (
    DATA,
    DATA_CHUNK,
    STRING,
    STRING_CHUNK,
    TRUE,
    WIDTHS,
    Piece,
    array,
    bignum,
    chunked_data,
    chunked_string,
    data,
    double_bits,
    integer,
    members,
    numbered,
    sized,
    string,
    text,
)
from ..binary_topic import BinaryTopic
from .lengths import FAMILIES, of_length
from .separators import BINARY

CHUNKS = ("", "a", "\xe9", "\U0001f600", '"\\')


def in_each_place(piece: Piece) -> Piece:
    """Before a closing bracket, a closing brace, a key, a value and a container."""
    return array(array(piece), members(("a", piece), ("b", piece)), piece, piece, array(), piece)


def add_bytes(topic: BinaryTopic) -> None:
    why = "A first or last byte of payload is taken for whitespace, punctuation or a tag."
    among_text: list[Piece] = []
    for name, clause, pieces in (
        ("integer", "integers", [integer(sign * n) for n in range(1, 256) for sign in (1, -1)]),
        ("wide-integer", "integers", [integer(n * 257, 2) for n in range(256)]),
        ("bignum", "integers", [bignum(n * 257) for n in range(256)]),
        ("float", "floats", [double_bits(n << 56 | 1 << 52 | n) for n in range(256)]),
        ("string", "keep-strings", [string(chr(n)) for n in range(1, 256)]),
        ("data", "bytes", [data(bytes([n])) for n in range(256)]),
    ):
        document = array(*map(in_each_place, pieces))
        topic.read(f"each-byte-in-{name}", clause, why, document, encode=True)
        among_text += [item for piece in pieces for item in (piece, text("a"))]
    topic.read("each-byte-before-text", "accept", why, array(*among_text))
    why = "A byte of a length is taken for whitespace, punctuation or a tag."
    for name, family in FAMILIES.items():
        pieces = [of_length(family, length, 1) for length in range(256)]
        pieces += [of_length(family, length, 2) for length in (*range(48), 91, 93, 123, 125)]
        clause = "keep-strings" if family in (STRING, STRING_CHUNK) else "bytes"
        whole = family in (STRING, DATA)
        topic.read(f"each-length-of-{name}", clause, why, array(*pieces), encode=whole)
    keys = numbered(of_length(STRING, length, 1) for length in range(256))
    topic.read("each-length-of-key", "keep-members", why, keys, encode=True)


def add_tags_after_whitespace(topic: BinaryTopic) -> None:
    sized_values = [of_length(f, 1, width) for f, width in product(FAMILIES.values(), WIDTHS)]
    integers = [integer(sign, width) for sign, width in product((1, -1), WIDTHS)]
    values = [*BINARY.values(), *sized_values, *integers, bignum(-1)]
    keys = [piece for piece in sized_values if isinstance(piece.value, str)]
    spaced = [
        *(array(v, space=space) for v, space in product(values, " \t\r\n")),
        *(array(array(), v, space=" ") for v in values),
        *(members((key, TRUE), space=space) for key, space in product(keys, " \t\r\n")),
    ]
    why = "In Latin-1 the tags 85 and A0 are whitespace, and a skipping loop runs over them."
    topic.read("each-tag-after-whitespace", "whitespace", why, array(*spaced))


def add_neighbours(topic: BinaryTopic) -> None:
    texts = [text(value) for value in ("é😀", '\n"\\', "a" * 70, -5, 0, 0.25, 2**40)]
    binary = [integer(255), integer(-(2**63)), string("é"), data(b'\xff"'), *BINARY.values()]
    pairs = [pair for one in product(texts, binary) for pair in (one, one[::-1])]
    why = "The text reader and the binary reader share a flag, a buffer or a check."
    both = [array(array(a, b), members((text("é"), a), ("b", b))) for a, b in pairs]
    topic.read("each-text-beside-each-binary", "accept", why, array(*both))


def add_late_changes(topic: BinaryTopic) -> None:
    why = "A reader chooses between its text parser and its binary one by the first block."
    for name, first, last in (("binary", text(1), integer(2)), ("text", integer(1), text("é"))):
        topic.read(f"{name}-starts-late", "accept", why, array(*[first] * 34_000, last))


def add_chunks(topic: BinaryTopic) -> None:
    runs = [run for count in (2, 3) for run in product(CHUNKS, repeat=count)]
    why = "What is known of one chunk, such as that it is ASCII, is assumed of the others."
    strings = [chunked_string(*run) for run in runs]
    topic.read("each-run-of-string-chunks", "chunks", why, array(*strings))
    topic.read("each-run-of-key-chunks", "chunks", why, array(*(numbered([s]) for s in strings)))
    blobs = (chunked_data(*(chunk.encode() for chunk in run)) for run in runs)
    topic.read("each-run-of-data-chunks", "chunks", why, array(*blobs))
    why = "The document ends inside a later chunk, which is read by other code than the first."
    for name, chunk, terminal in (("string", STRING_CHUNK, STRING), ("data", DATA_CHUNK, DATA)):
        for place, rest in {
            "length": sized(terminal, b"")[:-1],
            "wide-length": sized(terminal, b"", 2)[:-1],
            "payload": sized(terminal, b"bc")[:-1],
        }.items():
            topic.broken(
                f"later-{name}-cut-in-{place}", "truncation", why, sized(chunk, b"a"), rest
            )


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "combinations")
    add_bytes(topic)
    add_tags_after_whitespace(topic)
    add_neighbours(topic)
    add_late_changes(topic)
    add_chunks(topic)
    return topic
