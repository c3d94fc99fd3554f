"""Writers for the three levels. They use the narrowest binary form of each value."""

import math
import struct

from . import tags
from .floats import Floats
from .text import TextWriter
from .values import RejectedError, Settings, TypedFloat

MAX_BIGNUM_BYTES = 0xFFFF


class JsonBWriter(TextWriter):
    """§4. Only a number that has no exact binary form stays text."""

    @property
    def binary_only(self) -> bool:
        return self.settings.profile in ("b0", "c0")

    def sized(self, family: int, number: int) -> bytes:
        """A tag of the family, then the number in the width that the tag names."""
        index = self.width_index(family, number)
        return bytes([family + index]) + number.to_bytes(tags.WIDTHS[index])

    def width_index(self, family: int, number: int) -> int:
        return (number > 0xFF) + (number > 0xFFFF) + (number > 0xFFFF_FFFF)

    # §3: no comma follows a binary value, and no colon follows a binary key.
    def separator(self, previous: bytes) -> bytes:
        return b"" if tags.STRING <= previous[0] <= tags.NULL else b","

    def key(self, name: str) -> bytes:
        return self.binary_string(name)

    def literal(self, value: bool | None) -> bytes:
        return bytes([tags.NULL if value is None else tags.TRUE if value else tags.FALSE])

    def string(self, text: str) -> bytes:
        return self.binary_string(text)

    def binary_string(self, text: str) -> bytes:
        return self.chunks(tags.STRING, self.encode_utf8(text))

    def data(self, value: bytes) -> bytes:
        return self.chunks(tags.DATA, value)

    def chunks(self, family: int, content: bytes) -> bytes:
        return self.sized(family, len(content)) + content

    def integer(self, value: int) -> bytes:
        sign, magnitude = tags.NEGATIVE if value < 0 else 0, abs(value)
        if magnitude < 1 << 64:
            return self.sized(tags.INTEGER + sign, magnitude)
        if magnitude.bit_length() <= MAX_BIGNUM_BYTES * 8:
            return self.big_integer(sign, magnitude)
        if self.binary_only:
            raise RejectedError(f"an integer needs more than {MAX_BIGNUM_BYTES} bytes")
        return super().integer(value)

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        size = (magnitude.bit_length() + 7) // 8
        return bytes([tags.BIGNUM + sign]) + size.to_bytes(2) + magnitude.to_bytes(size)

    def number(self, text: str) -> bytes:
        if not self.binary_only:
            return super().number(text)
        # A byte holds under three digits, so anything longer fits no bignum.
        if text.lstrip("-").isdigit() and len(text) < 3 * MAX_BIGNUM_BYTES:
            return self.integer(int(text))
        if math.isinf(float(text)):
            raise RejectedError("a number is too large for binary64")
        return self.binary64(float(text))

    def binary64(self, value: float) -> bytes:
        return struct.pack(">Bd", tags.BINARY64, value)


class JsonCWriter(JsonBWriter):
    """§5: the first use of a key defines its code, and later uses give the code alone."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.codes: dict[str, int] = {}

    def key(self, name: str) -> bytes:
        if name in self.codes:
            return self.sized(tags.CODE, self.codes[name])
        self.codes[name] = self.next_code()
        return self.sized(tags.DEFINE_AND_USE, self.codes[name]) + self.binary_string(name)

    def next_code(self) -> int:
        return len(self.codes)


class JsonDWriter(JsonCWriter):
    """§6: 128-bit integers and seven more kinds of float."""

    floats_class = Floats

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        if magnitude < 1 << 128:
            return bytes([tags.INTEGER128 + sign]) + magnitude.to_bytes(16)
        return super().big_integer(sign, magnitude)

    def typed_float(self, value: TypedFloat) -> bytes:
        floats = self.floats_class(dpd=self.settings.profile == "dpd")
        return bytes([tags.FLOAT_TAGS[value.kind]]) + floats.encode(value)
