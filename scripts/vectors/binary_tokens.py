"""The tokens of JSON-B, JSON-C and JSON-D, each paired with the value that it stands for."""

import json
import struct
from collections.abc import Iterable
from dataclasses import dataclass, replace

from .typed import Members

# The low two bits of most tags choose one of these widths.
WIDTHS = (1, 2, 4, 8)
CODE_WIDTHS = (1, 2, 4)

STRING, STRING_CHUNK, DATA, DATA_CHUNK = 0x80, 0x84, 0x88, 0x8C
BINARY64 = 0x92
INTEGER, INTEGER_128, BIGNUM, NEGATIVE = 0xA0, 0xA4, 0xA5, 0x08
CODE, DEFINITION, DEFINING_KEY, DICTIONARY_DEFINITION, DICTIONARY = 0xC0, 0xC4, 0xC8, 0xCC, 0xD0


@dataclass(frozen=True)
class Piece:
    """A value or a key, spelled one way."""

    data: bytes
    value: object
    binary: bool = True  # No comma or colon follows it.
    has_text: bool = False  # It holds a text string or number, which b0 and c0 may refuse.


TRUE, FALSE, NULL = Piece(b"\xb0", True), Piece(b"\xb1", False), Piece(b"\xb2", None)


def spell(*parts: Piece | bytes | str) -> bytes:
    """Join the parts as they are, with no separators added."""
    return b"".join(
        part.data if isinstance(part, Piece) else part.encode() if isinstance(part, str) else part
        for part in parts
    )


def head(family: int, number: int, width: int = 0) -> bytes:
    """A tag and its length, magnitude or code, in `width` bytes or else the fewest."""
    width = width or next(w for w in WIDTHS if number < 256**w)
    return bytes([family + WIDTHS.index(width)]) + number.to_bytes(width)


def sized(family: int, payload: bytes, width: int = 0) -> bytes:
    return head(family, len(payload), width) + payload


def string(value: str, width: int = 0) -> Piece:
    return Piece(sized(STRING, value.encode(), width), value)


def data(value: bytes, width: int = 0) -> Piece:
    return Piece(sized(DATA, value, width), value)


def chunked_string(*chunks: str | bytes, width: int = 0) -> Piece:
    first = b"".join(sized(STRING_CHUNK, spell(chunk), width) for chunk in chunks[:-1])
    return Piece(first + sized(STRING, spell(chunks[-1]), width), spell(*chunks).decode())


def chunked_data(*chunks: bytes, width: int = 0) -> Piece:
    first = b"".join(sized(DATA_CHUNK, chunk, width) for chunk in chunks[:-1])
    return Piece(first + sized(DATA, chunks[-1], width), b"".join(chunks))


def integer(value: int, width: int = 0) -> Piece:
    sign = NEGATIVE if value < 0 else 0
    if width == 16:
        return Piece(bytes([INTEGER_128 + sign]) + abs(value).to_bytes(16), value)
    return Piece(head(INTEGER + sign, abs(value), width), value)


def bignum(value: int, length: int = 0) -> Piece:
    length = length or max(1, (abs(value).bit_length() + 7) // 8)
    tag = BIGNUM + (NEGATIVE if value < 0 else 0)
    return Piece(bytes([tag]) + length.to_bytes(2) + abs(value).to_bytes(length), value)


def double(value: float) -> Piece:
    return Piece(bytes([BINARY64]) + struct.pack(">d", value), value)


def double_bits(bits: int) -> Piece:
    payload = bits.to_bytes(8)
    return Piece(bytes([BINARY64]) + payload, struct.unpack(">d", payload)[0])


def text(value: str | float | None) -> Piece:
    is_literal = value is None or isinstance(value, bool)
    spelling = json.dumps(value, ensure_ascii=False).encode()
    return Piece(spelling, value, binary=False, has_text=not is_literal)


def array(*items: Piece, space: str = "") -> Piece:
    """An array with the commas that the grammar asks for, and `space` around its punctuation."""
    body = _separated([(item.data, item) for item in items], space)
    spelling = spell(space, "[", space, body, space, "]", space)
    return Piece(spelling, [i.value for i in items], False, any(i.has_text for i in items))


def members(*pairs: tuple[Piece | str, Piece], space: str = "") -> Piece:
    """An object. A plain `str` key is spelled as a binary string."""
    keyed = [(string(key) if isinstance(key, str) else key, item) for key, item in pairs]
    colon = f"{space}:{space}"
    body = _separated([(spell(k, "" if k.binary else colon, v), v) for k, v in keyed], space)
    value = Members([(str(key.value), item.value) for key, item in keyed])
    has_text = any(key.has_text or item.has_text for key, item in keyed)
    return Piece(spell(space, "{", space, body, space, "}", space), value, False, has_text)


def numbered(keys: Iterable[Piece | str]) -> Piece:
    """An object that maps each key to its position."""
    return members(*((key, integer(position)) for position, key in enumerate(keys)))


def _separated(entries: list[tuple[bytes, Piece]], space: str) -> bytes:
    comma = f"{space},{space}".encode()
    leading = (entry + (b"" if item.binary else comma) for entry, item in entries[:-1])
    return b"".join(leading) + (entries[-1][0] if entries else b"")


def code(number: int, meaning: object, width: int = 0) -> Piece:
    return Piece(head(CODE, number, width), meaning)


def definition(number: int, meaning: Piece | str, width: int = 0) -> bytes:
    bound = string(meaning) if isinstance(meaning, str) else meaning
    return head(DEFINITION, number, width) + bound.data


def defining_key(number: int, meaning: Piece | str, width: int = 0) -> Piece:
    bound = string(meaning) if isinstance(meaning, str) else meaning
    return Piece(head(DEFINING_KEY, number, width) + bound.data, bound.value)


def after(prefix: bytes, piece: Piece) -> Piece:
    """`piece` with definitions or whitespace in front of it."""
    return replace(piece, data=prefix + piece.data)


def filler(length: int) -> str:
    """Text with a period of seven, so that a slip by any power of two shows."""
    return ("abcdefg" * (length // 7 + 1))[:length]


def byte_filler(length: int) -> bytes:
    return (b"\xff\x00\x80\x01\xc3\x5d\x7f" * (length // 7 + 1))[:length]


def ascending(length: int, first: int = 1) -> int:
    """A magnitude whose bytes all differ from their neighbours, so that any reordering shows."""
    return int.from_bytes(bytes((first + step) % 256 for step in range(length)))
