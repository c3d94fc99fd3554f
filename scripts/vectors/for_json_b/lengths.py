"""Length fields of every width, for readers and for writers."""

from ..binary_tokens import (
    DATA,
    DATA_CHUNK,
    STRING,
    STRING_CHUNK,
    TRUE,
    WIDTHS,
    Piece,
    array,
    byte_filler,
    data,
    filler,
    head,
    numbered,
    sized,
    spell,
    string,
)
from ..binary_topic import BinaryTopic

FAMILIES = {"string": STRING, "string-chunk": STRING_CHUNK, "data": DATA, "data-chunk": DATA_CHUNK}
SHORT = (0, 1, 2, 127, 128, 129, 254, 255, 256, 257, 0x0180, 0x0201)
LONG = {2: (32767, 32768, 65535), 4: (32768, 65535, 65536, 0x010203)}
BUFFER_EDGES = [2**power + step for power in range(9, 15) for step in (-1, 0, 1)]

# Declared lengths for a payload of one byte. Each is 1 once a reader drops or masks high bits.
OVERSTATED = {2: (2**8 + 1, 2**15 + 1), 4: (2**16 + 1, 2**31 + 1), 8: (2**32 + 1, 2**63 + 1)}


def of_length(family: int, length: int, width: int) -> Piece:
    """A value whose first token belongs to `family` and has this length."""
    is_string = family in (STRING, STRING_CHUNK)
    payload = filler(length).encode() if is_string else byte_filler(length)
    spelling = sized(family, payload, width)
    if family in (STRING_CHUNK, DATA_CHUNK):
        spelling += sized(STRING if is_string else DATA, b"z")
        payload += b"z"
    return Piece(spelling, payload.decode() if is_string else payload)


def add_reading(topic: BinaryTopic, name: str, family: int) -> None:
    is_string = family in (STRING, STRING_CHUNK)
    clause = "keep-strings" if is_string else "bytes"
    keys = []
    for width in WIDTHS:
        short = [of_length(family, length, width) for length in SHORT if length < 256**width]
        why = "Lengths on each side of 128 and 256: the field is unsigned and big-endian."
        topic.read(f"{name}{8 * width}-short", clause, why, array(*short))
        keys.append(numbered(short))
        if width > 1:
            long = [of_length(family, length, width) for length in LONG[min(width, 4)]]
            why = "Lengths at the sign bit and the end of 16 bits."
            topic.read(f"{name}{8 * width}-long", clause, why, array(*long))
    if is_string:
        why = "Keys are often read by code of their own, which knows fewer widths."
        topic.read(f"{name}-keys-short", "keep-members", why, array(*keys))
        sizes = ((32768, 2), (65535, 2), (65536, 4), (65537, 8))
        long_keys = numbered(of_length(family, length, width) for length, width in sizes)
        topic.read(f"{name}-keys-long", "keep-members", why, long_keys)


def add_overstated(topic: BinaryTopic, name: str, family: int) -> None:
    ending = {STRING_CHUNK: string(""), DATA_CHUNK: data(b"")}.get(family, b"")
    for width, lengths in OVERSTATED.items():
        for length in lengths:
            token = spell(head(family, length, width), "a", ending)
            label = f"{name}{8 * width}-declares-{length:x}"
            why = "One byte is there. A reader that drops the length's high bits accepts it."
            topic.broken(label, "truncation", why, "[", token, "]")
            if family == STRING:
                topic.broken(f"key-{label}", "truncation", why, "{", token, TRUE, "}")
    for width in (4, 8):
        why = "Read as signed, this length steps back to its own tag, for ever."
        token = head(family, 256**width - 1 - width, width)
        topic.broken(f"{name}{8 * width}-steps-back", "truncation", why, "[", token, ending, "]")
    why = "A ten-byte document that declares 2^63 bytes is refused, with nothing allocated."
    topic.broken(f"{name}64-declares-2-to-63", "truncation", why, "[", head(family, 2**63, 8))
    if not ending:
        why = "A length that is too large to allocate, or that wraps when the offset is added."
        for length in (2**32 - 1, 2**32, 2**40, 2**63 - 1, 2**64 - 1):
            label = f"{name}-declares-{length:x}"
            topic.broken(label, "truncation", why, "[", head(family, length), "]")


def add_writing(topic: BinaryTopic) -> None:
    groups = {
        "255": [255],
        "256": [256],
        "short": [*range(70), *SHORT[3:]],
        "buffer-edges": BUFFER_EDGES,
        "32768": [32767, 32768],
        "65535": [65535],
        "65536": [65536],
        "past-65536": [0x010203],
    }
    why = "A writer picks its width, or cuts its chunks, at these lengths."
    for name, lengths in groups.items():
        texts = [filler(length) for length in lengths]
        topic.write(f"write-string-{name}", "keep-strings", why, texts)
        topic.write(f"write-key-{name}", "keep-members", why, dict.fromkeys(texts, True))
        topic.write(f"write-data-{name}", "bytes", why, [byte_filler(n) for n in lengths])
    why = "Twice the largest 16-bit chunk, and twice 65,536: the terminal chunk is still due."
    for length in (2 * 65535, 2 * 65536):
        topic.write(f"write-string-{length}", "keep-strings", why, [filler(length), "z"])
    why = "Whole multiples of 255 bytes: a chunking writer still owes a terminal chunk."
    topic.write("write-string-510", "keep-strings", why, [filler(510), filler(765), "z"])
    topic.write("write-data-510", "bytes", why, [byte_filler(510), byte_filler(765), b"z"])

    why = "The bytes need a wider length than the characters or UTF-16 units would."
    for limit in (256, 65536):
        texts = ["\u20ac" * (limit // 3 + 1), "\U0001f600" * (limit // 4)]
        if limit == 256:
            texts += ["\xe9" * 128, "a" * 254 + "\xe9"]
        for name, document in (("string", array(*map(string, texts))), ("key", numbered(texts))):
            clause = "keep-strings" if name == "string" else "keep-members"
            topic.read(f"{name}-of-{limit}-bytes-fewer-characters", clause, why, document)
        topic.write(f"write-string-of-{limit}-bytes", "keep-strings", why, texts[:1] + texts[2:])
        topic.write(f"write-key-of-{limit}-bytes", "keep-members", why, dict.fromkeys(texts[1:]))


def build() -> BinaryTopic:
    topic = BinaryTopic("json-b", "lengths")
    for name, family in FAMILIES.items():
        add_reading(topic, name, family)
        add_overstated(topic, name, family)
    add_writing(topic)
    why = "One string that fills nearly all of the 256 KiB that every reader must take."
    topic.read("string-of-255-kib", "accept", why, array(string(filler(255 * 1024))))
    topic.read("data-of-255-kib", "accept", why, array(data(byte_filler(255 * 1024))))
    return topic
