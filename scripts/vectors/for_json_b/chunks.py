"""Strings, keys and data in several chunks."""

from itertools import combinations_with_replacement, product

from ..binary_tokens import (
    DATA,
    DATA_CHUNK,
    INTEGER,
    STRING,
    STRING_CHUNK,
    TRUE,
    WIDTHS,
    Piece,
    array,
    chunked_data,
    chunked_string,
    data,
    filler,
    integer,
    members,
    numbered,
    sized,
    spell,
    string,
    text,
)
from ..binary_topic import BinaryTopic

SHAPES = {
    "three": (["a", "bc", "def"], "Every chunk counts, in order; not only the first or last two."),
    "empty-first": (["", "a"], "An empty chunk does not end the value."),
    "empty-middle": (["a", "", "", "b", "c"], "An empty chunk does not end the value."),
    "empty-last": (["a", "b", ""], "An empty terminal chunk does not drop those before it."),
    "all-empty": (["", "", ""], "Only empty chunks: the value is empty, and keeps its kind."),
    "growing": (
        ["a", "b" * 700, "c", "d" * 70000],
        "One chunk outgrows a buffer that is doubled only once.",
    ),
}


def in_each_role(chunks: list[str]) -> dict[str, Piece]:
    return {
        "string": array(chunked_string(*chunks), TRUE),
        "key": members((chunked_string(*chunks), TRUE)),
        "data": array(chunked_data(*(chunk.encode() for chunk in chunks)), TRUE),
    }


def add_valid(topic: BinaryTopic) -> None:
    many = "Thousands of chunks overflow a counter or a recursive reader's stack."
    large = "Small chunks add up to more than their own width can count."
    shapes = SHAPES | {
        "many": (list("abc" * 7000), many),
        "past-65536-bytes": ([filler(252)] * 270, large),
    }
    for name, (chunks, why) in shapes.items():
        for role, document in in_each_role(chunks).items():
            topic.read(f"{role}-{name}", "chunks", why, document)
    why = "More than 65,536 chunks in one string."
    topic.read("string-70000-chunks", "chunks", why, array(chunked_string(*"ab" * 35000)))

    strings, blobs = [], []
    for first, second, last in product(WIDTHS, repeat=3):
        label = f"{first}{second}{last}".encode()
        for chunk, terminal in ((STRING_CHUNK, STRING), (DATA_CHUNK, DATA)):
            spelling = sized(chunk, label[:1], first) + sized(chunk, label[1:2], second)
            spelling += sized(terminal, label[2:], last)
            if terminal == STRING:
                strings.append(Piece(spelling, label.decode()))
            else:
                blobs.append(Piece(spelling, label))
    why = "Each chunk has a width of its own."
    topic.read("string-mixed-widths", "chunks", why, array(*strings))
    topic.read("key-mixed-widths", "chunks", why, numbered(strings))
    topic.read("data-mixed-widths", "chunks", why, array(*blobs))

    first_text, first_data = chunked_string("abc", "d"), chunked_data(b"efg", b"h")
    later = [chunked_string("i", "j"), string("k"), string(""), text(None)]
    later += [chunked_data(b"l", b"m"), data(b"n"), data(b"")]
    why = "The buffer that gathers chunks is emptied, and not shared with the value before."
    run = [item for piece in later for item in (first_text, piece, first_data, piece)]
    topic.read("buffer-reset", "chunks", why, array(*run))
    pairs = [(chunked_string("k", str(n)), piece) for n, piece in enumerate(later)]
    topic.read("buffer-reset-after-key", "chunks", why, members(*pairs))
    why = "A terminal chunk ends the value, so neighbouring strings are not joined."
    neighbours = array(string("a"), string("b"), data(b"c"), data(b"d"))
    topic.read("terminals-stay-apart", "chunks", why, neighbours)
    why = "Whole characters in each chunk. U+FEFF at the start of one is a character."
    whole = chunked_string("\xe9", "\ufeff", "\u20ac", "e", "\u0301", "\U0001f600")
    topic.read("whole-characters", "chunks", why, members((whole, whole)))
    why = "Data may be split anywhere, and is never checked as UTF-8."
    topic.read("data-split-anywhere", "chunks", why, array(chunked_data(b"\xc3", b"\xa9\xff")))


def add_split_characters(topic: BinaryTopic) -> None:
    why = "A reader that decodes chunk by chunk must not turn the halves into U+FFFD."
    for character in "\xe9\u20ac\U0001f600":
        raw = character.encode()
        for cut in range(1, len(raw)):
            split = array(chunked_string(b"a" + raw[:cut], raw[cut:] + b"b"))
            topic.read(f"split-{len(raw)}-bytes-at-{cut}", "split-characters", why, split, "free")
    bytewise = chunked_string(b"\xf0", b"\x9f", b"", b"\x98", b"\x80")
    topic.read("split-bytewise", "split-characters", why, array(bytewise), "free")
    topic.read("split-key", "split-characters", why, members((bytewise, TRUE)), "free")
    why = "What is carried from one chunk to the next must be used once, and then dropped."
    raw = "a\xe9\u20ac\U0001f600b".encode()
    cuts = combinations_with_replacement(range(len(raw) + 1), 3)
    every = (chunked_string(raw[:a], raw[a:b], raw[b:c], raw[c:]) for a, b, c in cuts)
    topic.read("split-every-way", "split-characters", why, array(*every), "free")


def add_invalid(topic: BinaryTopic) -> None:
    open_string, open_data = sized(STRING_CHUNK, b"a"), sized(DATA_CHUNK, b"a")
    for name, chunk, terminal in (
        ("string", open_string, string("b")),
        ("data", open_data, data(b"b")),
    ):
        why = "A chunk is followed by something other than a chunk of its kind."
        followers = {
            "bracket": b"]",
            "integer": spell(integer(1), "]"),
            "tag-with-terminal-bits": spell(bytes([terminal.data[0] | INTEGER, 1]), "1]"),
            "atom": spell(TRUE, "]"),
            "text-string": b'"b"]',
            "comma": spell(",", terminal, "]"),
            "array": b"[]]",
        }
        for follower, rest in followers.items():
            topic.broken(f"{name}-chunk-then-{follower}", "chunks", why, "[", chunk, rest)
        why = "The document ends where the terminal chunk is due."
        topic.broken(f"{name}-chunk-then-end", "chunks", why, chunk)
        empty = chunk[:1] + b"\0"
        topic.broken(f"{name}-empty-chunk-then-end", "chunks", why, "[", chunk, empty)
        topic.broken(f"{name}-two-chunks-then-bracket", "chunks", why, "[", chunk, chunk, "]")
    why = "An empty chunk is not a terminal one."
    topic.broken("empty-chunk-as-terminal", "chunks", why, "[", open_string, b"\x84\x00]")
    why = "A key has no terminal chunk."
    topic.broken("key-chunk-then-value", "chunks", why, "{", open_string, TRUE, "}")
    topic.broken("key-chunk-then-colon", "chunks", why, "{", open_string, ":", TRUE, "}")
    why = "A wide chunk tag is not terminal either."
    for width in WIDTHS[1:]:
        for name, family in (("string", STRING_CHUNK), ("data", DATA_CHUNK)):
            wide = sized(family, b"a", width)
            topic.broken(f"{name}-chunk{8 * width}-alone", "chunks", why, "[", wide, "]")

    why = "String and data chunks are mixed in one value."
    for name, mixed in {
        "string-then-data": spell(open_string, data(b"b")),
        "data-then-string": spell(open_data, string("b")),
        "data-inside-string": spell(open_string, open_data, string("b")),
        "string-inside-data": spell(open_data, open_string, data(b"b")),
        "two-strings-then-data": spell(open_string, open_string, data(b"b")),
        "two-data-then-string": spell(open_data, open_data, string("b")),
        "data-late-in-string": spell(open_string * 3, open_data, open_string, string("b")),
        "empty-string-then-data": spell(b"\x84\x00", data(b"b")),
        "string-then-empty-data": spell(open_string, data(b"")),
    }.items():
        topic.broken(f"mixed-{name}", "chunks", why, "[", mixed, "]")
    topic.broken("mixed-key", "chunks", why, "{", open_string, data(b"b"), TRUE, "}")
    why = "The draft's table calls 8F a string chunk by mistake. It is a data chunk."
    topic.broken("mixed-8f", "chunks", why, "[", sized(DATA_CHUNK, b"a", 8), string("b"), "]")
    why = "In a stream, the chunks of the broken documents before it are forgotten."
    topic.read("whole-after-broken", "chunks", why, array(string("x"), chunked_data(b"y", b"z")))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "chunks")
    add_valid(topic)
    add_split_characters(topic)
    add_invalid(topic)
    return topic
