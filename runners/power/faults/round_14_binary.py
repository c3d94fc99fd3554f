"""Round 14: binary tokens."""

from jsonbcd import tags
from jsonbcd.floats import split
from jsonbcd.reader import JsonBReader
from jsonbcd.text import COMMA
from jsonbcd.values import Member, Value
from jsonbcd.writer import JsonBWriter

from power.implementation import Crash, Hang
from power.registry import BINARY, MUST, SHOULD, decode, encode, fault


@fault(BINARY, MUST, decode(b"[\x84\x01a\x84\x03bcd\x80\x01e]"))
class ChunkOffsetAssignedNotAdded(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        joined, offset = bytearray(sum(map(len, chunks))), 0
        for chunk in chunks:
            joined[offset : offset + len(chunk)] = chunk
            offset = len(chunk)
        return [bytes(joined)]


@fault(BINARY, MUST, decode(b"[\x8c\x01a\x88\x50" + b"b" * 80 + b"]"))
class ChunkBufferDoublesOnlyOnce(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        size, room = 0, max(len(chunks[0]), 32)
        for chunk in chunks:
            size += len(chunk)
            room *= 1 + (size > room)
            if size > room:
                raise Crash
        return chunks


@fault(BINARY, MUST, decode(b"[\x84\x02a\xf0\x84\x01\x9f\x80\x02\x98\x80]"))
class CarriedBytesReplacedByShortChunk(JsonBReader):
    """A chunk that does not finish the pending character takes its place."""

    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        whole = self.decode_utf8(b"".join(chunks))
        for place, chunk in enumerate(chunks[1:-1], 1):
            inside = chunk and all(byte & 0xC0 == 0x80 for byte in chunk + chunks[place + 1][:1])
            if inside and chunks[place + 1]:
                return b"".join(chunks[:place] + chunks[place + 1 :]).decode("utf-8", "replace")
        return whole


@fault(BINARY, MUST, decode(b"[\x84\x02\xc3\xa9\x80\x01a]"))
class AsciiFlagTakenFromLastChunkOnly(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        text = self.decode_utf8(b"".join(chunks))
        return b"".join(chunks).decode("latin-1") if chunks[-1].isascii() else text


@fault(BINARY, MUST, decode(b"[\x84\x01a\x80\x04\xef\xbb\xbfb]"))
class MarkDroppedAtStartOfLaterChunk(JsonBReader):
    def binary_string(self, tag: int) -> str:
        first, *rest = self.chunks(tag)
        return self.decode_utf8(first + b"".join(x.removeprefix(b"\xef\xbb\xbf") for x in rest))


@fault(BINARY, MUST, decode(b"[\x84\x00\x88\x01a]"))
class KindFixedByFirstNonEmptyChunk(JsonBReader):
    def binary_string(self, tag: int) -> str:
        if tag == 0x84 and self.peek() == 0:
            following = self.data[self.position + 1 : self.position + 2]
            if following and tags.DATA <= following[0] < tags.DATA + 8:
                self.position += 1
                tag = self.tag()
        return super().binary_string(tag)


@fault(BINARY, MUST, decode(b"{\x84\x01a\x80\x01b\x84\x01c\x80\x01d}"))
class ChunkedValueOverwritesChunkedName(JsonBReader):
    """Both are joined in one scratch buffer, and the name is copied last."""

    def members(self) -> list[Member]:
        members: list[Member] = []
        more = self.enter(ord("}"))
        while more:
            chunked = 0x84 <= self.peek() < 0x88
            name = self.key()
            self.skip_whitespace()
            chunked &= 0x84 <= self.peek() < 0x88
            value = self.value()
            if chunked and isinstance(value, str):
                name = value[: len(name)] + name[len(value) :]
            members.append((name, value))
            more = self.more(ord("}"))
        return members


@fault(BINARY, MUST, decode(b"[\x83\x00\x00\x00\x01\x00\x00\x00\x01a]"))
class LengthHalvesJoinedWithoutShift(JsonBReader):
    """A 32-bit shift by 32 moves nothing."""

    def length(self, width: int) -> int:
        high, low = split(super().length(width), 32)
        return high | low


@fault(BINARY, MUST, decode(b"[\xa3\x00\x00\x00\x01\x80\x00\x00\x00]"))
class LowWordAddedAsSigned(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        raw = self.take(width)
        if width == 8 and any(raw[:4]) and raw[4] & 0x80:
            raw = (int.from_bytes(raw) - 2**32).to_bytes(8)
        return self.signed(tag, raw)


@fault(BINARY, MUST, decode(b"[\xa5\x00\x09\x00\x80" + bytes(7) + b"]"))
class PaddedBignumDemotedToSigned(JsonBReader):
    def bignum(self, tag: int) -> Value:
        raw = self.take(self.unsigned(2))
        if len(raw) > 8 and len(raw.lstrip(b"\0")) == 8 and not tag & tags.NEGATIVE:
            return int.from_bytes(raw[-8:], signed=True)
        return self.signed(tag, raw)


@fault(BINARY, MUST, decode(b"[\xad\x00\x09\x01" + bytes(8) + b"]"))
class NegationCarryStopsAtFirstLimb(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        number = int.from_bytes(magnitude)
        if tag & tags.NEGATIVE and number and not number % 2**64:
            return -number - 2**64
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, decode(b"[\xa0\x01-2]"))
class MinusAfterBinaryNeedsComma(JsonBReader):
    """The set of bytes that may follow a binary value has the digits but no minus."""

    def value_separator(self) -> None:
        if self.peek() == ord("-"):
            self.reject("expected a value")
        super().value_separator()


@fault(BINARY, SHOULD, decode(b'["a"\xa0\x01]'))
class BinaryTagImpliesComma(JsonBReader):
    def value_separator(self) -> None:
        if not (self.data[self.position - 1] == ord('"') and 0x80 <= self.peek() <= tags.NULL):
            super().value_separator()


@fault(BINARY, SHOULD, decode(b"[\xa0\x01,,\xa0\x02]"))
class OptionalCommaSkippedInLoop(JsonBReader):
    def value_separator(self) -> None:
        super().value_separator()
        while self.after_binary and self.accept(COMMA):
            pass


@fault(BINARY, MUST, decode(b"[\x84\x01a\x84\x00"))
class EmptyChunkAtEndReadAgain(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        if self.position == len(self.data) and self.data.endswith(bytes([previous, 0])):
            raise Hang
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, encode('[{"int":"44"}]'))
class FinalCommaTrimmedFromPayload(JsonBWriter):
    """A comma is taken off before the bracket whether or not one was written."""

    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        return super().join(written).removesuffix(b",")


@fault(BINARY, MUST, encode('["' + "\u00e9" * 100 + "\U0001f600" * 15 + '"]'))
class LengthWidthGuessedAtTwoBytesEach(JsonBWriter):
    """The header is reserved for two bytes a character, and filled in afterwards."""

    def binary_string(self, text: str) -> bytes:
        raw = self.encode_utf8(text)
        if 2 * len(text) <= 0xFF < len(raw):
            return bytes([tags.STRING, len(raw) & 0xFF]) + raw
        return super().binary_string(text)
