"""Round 14: binary tokens."""

from jsonbcd import tags
from jsonbcd.floats import split
from jsonbcd.reader import JsonBReader
from jsonbcd.values import Settings, Value
from jsonbcd.writer import JsonBWriter

from power.implementation import Hang
from power.registry import BINARY, MUST, decode, encode, fault, roundtrip


@fault(BINARY, MUST, decode(b"[\x83\x00\x00\x00\x01\x00\x00\x00\x01a]"))
class LengthHalvesJoinedWithoutShift(JsonBReader):
    """A 32-bit shift by 32 moves nothing."""

    def length(self, width: int) -> int:
        high, low = split(super().length(width), 32)
        return high | low


@fault(BINARY, MUST, decode(b"[\xad\x00\x09\x01" + bytes(8) + b"]"))
class NegationCarryStopsAtFirstLimb(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        number = int.from_bytes(magnitude)
        if tag & tags.NEGATIVE and number and not number % 2**64:
            return -number - 2**64
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, encode('["' + "\u00e9" * 100 + "\U0001f600" * 15 + '"]'))
class LengthWidthGuessedAtTwoBytesEach(JsonBWriter):
    """The header is reserved for two bytes a character, and filled in afterwards."""

    def binary_string(self, text: str) -> bytes:
        raw = self.encode_utf8(text)
        if 2 * len(text) <= 0xFF < len(raw):
            return bytes([tags.STRING, len(raw) & 0xFF]) + raw
        return super().binary_string(text)


@fault(BINARY, MUST, decode(b"[\xa1\x01\x00\xa9\x01\x00]"))
class BoxedIntegersSharedByMagnitudeBytes(JsonBReader):
    """The sign is in the tag, which is no part of the cache's key."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.boxes: dict[bytes, Value] = {}

    def signed(self, tag: int, magnitude: bytes) -> Value:
        value = super().signed(tag, magnitude)
        return self.boxes.setdefault(magnitude, value) if len(magnitude) > 1 else value


@fault(BINARY, MUST, encode('["' + "\u20ac" * 2000 + '"]'))
class ChunkBacksUpToCharacterButCursorDoesNot(JsonBWriter):
    """A chunk of 4 KiB ends before a split character, and the next starts after it."""

    def binary_string(self, text: str) -> bytes:
        raw = self.encode_utf8(text)
        pieces = [raw[start : start + 4096] for start in range(0, len(raw), 4096)] or [b""]
        *early, last = (piece.decode("utf-8", "ignore").encode() for piece in pieces)
        written = [self.chunks(tags.STRING + tags.CHUNK, piece) for piece in early]
        return b"".join(written) + self.chunks(tags.STRING, last)


@fault(BINARY, MUST, roundtrip(b"[\x92\x43\xe0" + bytes(6) + b"]"))
class WholeFloatSaturatesAtInt64(JsonBWriter):
    """The largest int64 rounds to 2^63, so the cast back looks exact."""

    def binary64(self, value: float) -> bytes:
        return self.integer(2**63 - 1) if value == 2.0**63 else super().binary64(value)


@fault(BINARY, MUST, decode(b"[\xa5\x00\x09\x00\x80" + bytes(7) + b"]"))
class PaddedBignumDemotedToSigned(JsonBReader):
    def bignum(self, tag: int) -> Value:
        raw = self.take(self.unsigned(2))
        if len(raw) > 8 and len(raw.lstrip(b"\0")) == 8 and not tag & tags.NEGATIVE:
            return int.from_bytes(raw[-8:], signed=True)
        return self.signed(tag, raw)


@fault(BINARY, MUST, decode(b"[\x84\x01a\x84\x00"))
class EmptyChunkAtEndReadAgain(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        if self.position == len(self.data) and self.data.endswith(bytes([previous, 0])):
            raise Hang
        return super().next_chunk_tag(previous)
