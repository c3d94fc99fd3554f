"""Readers for the three levels. Each adds a few productions to the one before."""

import hashlib
import struct
from pathlib import Path

from . import tags
from .floats import LAYOUTS, Floats
from .text import COMMA, OPEN_ARRAY, OPEN_OBJECT, TextReader
from .values import Settings, Value

MAX_EXPANSION = 1 << 26


class JsonBReader(TextReader):
    """§4: binary strings, data, integers, binary64 and literals."""

    after_binary = False

    def take(self, count: int) -> bytes:
        # Compare first: a declared length may be far more than there is memory.
        if count > len(self.data) - self.position:
            self.reject("a token is cut short")
        self.position += count
        return self.data[self.position - count : self.position]

    def unsigned(self, width: int) -> int:
        return int.from_bytes(self.take(width))

    def tag(self) -> int:
        return self.take(1)[0]

    def value(self) -> Value:
        binary = self.peek() >= 0x80
        value = self.binary_value(self.tag()) if binary else super().value()
        self.after_binary = binary
        return value

    # §3: a binary value delimits itself, so it needs no comma, and a binary key takes no colon.
    def value_separator(self) -> None:
        if self.after_binary:
            self.accept(COMMA)
        else:
            super().value_separator()

    def key(self) -> str:
        return self.binary_key(self.tag()) if self.peek() >= 0x80 else super().key()

    def binary_key(self, tag: int) -> str:
        name = self.binary_value(tag)
        if not isinstance(name, str):
            self.reject("a key is not a string")
        return name

    def binary_value(self, tag: int) -> Value:
        if tags.STRING <= tag < tags.DATA:
            return self.binary_string(tag)
        if tags.DATA <= tag < tags.DATA + 8:
            return self.binary_data(tag)
        if tags.INTEGER <= tag & ~tags.NEGATIVE < tags.INTEGER + 4:
            return self.fixed_integer(tag, tags.WIDTHS[tag & 3])
        if tag & ~tags.NEGATIVE == tags.BIGNUM:
            return self.bignum(tag)
        if tag == tags.BINARY64:
            return self.binary64()
        if tag in (tags.TRUE, tags.FALSE, tags.NULL):
            return None if tag == tags.NULL else tag == tags.TRUE
        return self.unassigned(tag)

    def unassigned(self, tag: int) -> Value:
        self.reject(f"tag {tag:02X} is not a value in {self.settings.format}")

    def binary_string(self, tag: int) -> str:
        # Join first: a character may be split between chunks.
        return self.decode_utf8(b"".join(self.chunks(tag)))

    def binary_data(self, tag: int) -> bytes:
        return b"".join(self.chunks(tag))

    def chunks(self, tag: int) -> list[bytes]:
        chunks = [self.chunk(tag)]
        while tag & tags.CHUNK:
            tag = self.next_chunk_tag(tag)
            chunks.append(self.chunk(tag))
        return chunks

    def next_chunk_tag(self, previous: int) -> int:
        tag = self.tag()
        if tag & ~7 != previous & ~7:
            self.reject("a chunk is not followed by another of its kind")
        return tag

    def chunk(self, tag: int) -> bytes:
        return self.take(self.length(tags.WIDTHS[tag & 3]))

    def length(self, width: int) -> int:
        return self.unsigned(width)

    def fixed_integer(self, tag: int, width: int) -> Value:
        return self.signed(tag, self.take(width))

    def bignum(self, tag: int) -> Value:
        return self.signed(tag, self.take(self.unsigned(2)))

    def signed(self, tag: int, magnitude: bytes) -> Value:
        """The tag holds the sign and the bytes hold the magnitude: A8 01 is -1."""
        return -int.from_bytes(magnitude) if tag & tags.NEGATIVE else int.from_bytes(magnitude)

    def binary64(self) -> float:
        return float(struct.unpack(">d", self.take(8))[0])


def is_code_tag(tag: int, family: int) -> bool:
    return family <= tag < family + 3


class JsonCReader(JsonBReader):
    """§5: codes that stand for strings. A code lasts to the end of its document."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.codes: dict[int, str | bytes] = {}
        self.expansion = 0

    # §3: definitions stand only in front of an object or an array.
    def value(self) -> Value:
        if self.at_definition():
            while self.at_definition():
                self.definition(self.tag())
                self.skip_whitespace()
            self.expect_container()
        return super().value()

    def at_definition(self) -> bool:
        lead = self.peek()
        return lead >= tags.DEFINE and (lead == tags.DICTIONARY or self.defines_code(lead))

    def defines_code(self, tag: int) -> bool:
        return is_code_tag(tag, tags.DEFINE) or is_code_tag(tag, tags.DEFINE_IN_DICTIONARY)

    def expect_container(self) -> None:
        if self.peek() not in (OPEN_ARRAY, OPEN_OBJECT):
            self.reject("a definition is not followed by an object or an array")

    def definition(self, tag: int) -> None:
        if tag == tags.DICTIONARY:
            offset = self.unsigned(4)
            self.include(self.find_dictionary(self.take(self.unsigned(1))), offset)
        else:
            self.define(self.code(tag), self.meaning())

    def binary_value(self, tag: int) -> Value:
        if is_code_tag(tag, tags.CODE):
            return self.look_up(self.code(tag))
        if is_code_tag(tag, tags.DEFINE_AND_USE):
            return self.define_and_use(self.code(tag), self.meaning())
        return super().binary_value(tag)

    def code(self, tag: int) -> int:
        """All widths share one code space: C0 20 and C1 00 20 are the same code."""
        return self.unsigned(tags.WIDTHS[tag & 3])

    def meaning(self) -> str | bytes:
        tag = self.tag()
        if not tags.STRING <= tag < tags.DATA + 8:
            self.reject("a code is not defined as a binary string or data")
        return self.binary_string(tag) if tag < tags.DATA else self.binary_data(tag)

    def define(self, code: int, meaning: str | bytes) -> None:
        self.codes[code] = meaning

    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        self.define(code, meaning)
        return meaning

    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes:
            self.reject(f"code {code} is not defined")
        self.expand(len(self.codes[code]))
        return self.codes[code]

    def expand(self, size: int) -> None:
        self.expansion += size
        if self.expansion > MAX_EXPANSION:
            self.reject(f"codes and dictionaries expand to more than {MAX_EXPANSION} bytes")

    def find_dictionary(self, identifier: bytes) -> bytes:
        """The identifier is the digest's DER OID, then the digest."""
        oid, digest = identifier[:-32], identifier[-32:]
        if oid != tags.SHA256_OID:
            self.reject("a dictionary is not named by SHA-256")
        path = Path(self.settings.dictionaries, digest.hex())
        if not self.settings.dictionaries or not path.is_file():
            self.reject(f"no dictionary {digest.hex()} in JSONASSAY_DICTIONARIES")
        content = path.read_bytes()
        if hashlib.sha256(content).digest() != digest:
            self.reject(f"dictionary {digest.hex()} does not match its name")
        return content

    def include(self, dictionary: bytes, offset: int) -> None:
        """A dictionary is a run of definitions. The offset is added to each code."""
        self.expand(len(dictionary))
        reader = type(self)(dictionary, self.settings)
        while reader.position < len(dictionary):
            tag = reader.tag()
            if not self.defines_code(tag):
                self.reject("a dictionary holds something other than definitions")
            self.define(reader.code(tag) + offset, reader.meaning())


class JsonDReader(JsonCReader):
    """§6: 128-bit integers and seven more kinds of float."""

    floats_class = Floats

    def binary_value(self, tag: int) -> Value:
        if tag & ~tags.NEGATIVE == tags.INTEGER128:
            return self.fixed_integer(tag, 16)
        if tag in tags.FLOAT_KINDS:
            return self.typed_float(tags.FLOAT_KINDS[tag])
        return super().binary_value(tag)

    def typed_float(self, kind: str) -> Value:
        floats = self.floats_class(dpd=self.settings.profile == "dpd")
        return floats.decode(kind, self.take(LAYOUTS[kind].size))
