"""Faults in JSON-B's tokens, and in how they mix with text."""

import itertools
import math
import re

from jsonbcd import tags
from jsonbcd.reader import JsonBReader
from jsonbcd.text import COMMA, END, QUOTE, TextWriter
from jsonbcd.values import Map, Member, Value
from jsonbcd.writer import JsonBWriter

from power.implementation import Crash
from power.registry import BINARY, JSON_B, JSON_C, JSON_D, MUST, SHOULD, encode, fault, roundtrip


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x80\x80" + b"b" * 128 + b"]"))
class LaterChunkLengthReadAsSignedByte(JsonBReader):
    """The loop for further chunks has its own copy of the length code."""

    def next_chunk_tag(self, previous: int) -> int:
        tag = super().next_chunk_tag(previous)
        if tag & 3 == 0 and self.peek() >= 0x80:
            self.reject("a length is negative")
        return tag


@fault(BINARY, MUST, roundtrip(b"[\x88\x0d" + b"a" * 13 + b"]"))
class DataLengthFetchedByWhitespaceSkippingRead(JsonBReader):
    """As with `stream >> byte`."""

    def binary_data(self, tag: int) -> bytes:
        self.skip_whitespace()
        return super().binary_data(tag)


@fault(BINARY, MUST, roundtrip(b"[ \x85\x00\x01a\x80\x00]"))
class WhitespaceRunContinuesOverNextLineByte(JsonBReader):
    """The first byte is tested by hand, and the rest of the run by unicode.IsSpace."""

    def skip_whitespace(self) -> None:
        if self.peek() in self.whitespace:
            while self.peek() in self.whitespace or self.peek() == 0x85:
                self.position += 1


@fault(BINARY, MUST, roundtrip(b"[\xa0\x2c]"))
class TrailingCommaSoughtInLastPayloadByte(JsonBReader):
    def leave(self, closer: int) -> bool:
        if self.peek() == closer and self.data[self.position - 1] == COMMA:
            self.reject("a trailing comma")
        return super().leave(closer)


@fault(BINARY, MUST, roundtrip('{"a":300}'))
class WriterTakesBackPayloadByteThatLooksLikeComma(JsonBWriter):
    """Closing an object drops the last byte if it is a comma."""

    def object(self, members: list[Member]) -> bytes:
        written = super().object(members)
        return written[:-2] + b"}" if written.endswith(b",}") else written


@fault(BINARY, MUST, roundtrip("[[91],2]"))
class CommaOmittedAfterWhatLooksLikeEmptyArray(JsonBWriter):
    """The writer takes a last payload byte of 0x5B for a bracket that has just opened."""

    def separator(self, previous: bytes) -> bytes:
        return (
            b"" if previous.endswith(b"[]") and len(previous) > 2 else super().separator(previous)
        )


@fault(BINARY, MUST, roundtrip(b'[\x84\x01a"b"]'))
class TextStringEndsChunkedString(JsonBReader):
    def binary_string(self, tag: int) -> str:
        start = self.position
        if tag & tags.CHUNK:
            first = self.chunk(tag)
            if self.peek() == QUOTE:
                return self.decode_utf8(first) + self.string()
        self.position = start
        return super().binary_string(tag)


@fault(BINARY, MUST, roundtrip(b"{\x84\x01a\xa0\x01}"))
class ChunkedKeyEndsAtAnyOtherTag(JsonBReader):
    def binary_key(self, tag: int) -> str:
        start = self.position
        if tags.STRING + tags.CHUNK <= tag < tags.DATA:
            first = self.chunk(tag)
            if not tags.STRING <= self.peek() < tags.DATA + 8:
                return self.decode_utf8(first)
        self.position = start
        return super().binary_key(tag)


@fault(BINARY, MUST, roundtrip(b"\xa5\x00"))
class BignumLengthReadWithoutBoundsCheck(JsonBReader):
    def bignum(self, tag: int) -> Value:
        if len(self.data) - self.position < 2:
            raise Crash
        return super().bignum(tag)


@fault(BINARY, MUST, roundtrip(b"\x8c\x01a\x88"))
class MissingLengthOfLastChunkReadsAsZero(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        self.chunked = bool(tag & tags.CHUNK)
        return super().chunks(tag)

    def length(self, width: int) -> int:
        return 0 if self.chunked and self.peek() == END else super().length(width)


@fault(BINARY, MUST, roundtrip(b"[\x84\x01\xf0\x84\x01\x9f\x80\x02\x98\x80]"))
class SplitCharacterCarriedOverOneChunkOnly(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        whole = self.decode_utf8(b"".join(chunks))
        for middle, following in itertools.pairwise(chunks[1:]):
            if following and all(byte & 0xC0 == 0x80 for byte in middle + following[:1]):
                return re.sub("[\u0800-\U0010ffff]", "\ufffd", whole)
        return whole


@fault(BINARY, MUST, roundtrip(b"[\x84\x02\xc3\xa9\x80\x01a]"))
class AsciiFlagTakenFromLastChunk(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        whole = self.decode_utf8(b"".join(chunks))
        return b"".join(chunks).decode("latin-1") if chunks[-1] and chunks[-1].isascii() else whole


@fault(BINARY, MUST, roundtrip(b"{\x84\x01a\x80\x01b\x84\x01c\x80\x01d}"))
class ChunkedKeyAliasesJoinBuffer(JsonBReader):
    """The key is still a view of the buffer in which a chunked value is then joined."""

    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if tag & 0xFC == self.peek() & 0xFC == tags.STRING + tags.CHUNK:
            start = self.position
            value = self.binary_string(self.tag())
            self.position = start
            return value[: len(name)] + name[len(value) :]
        return name


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a\x88\x01b\x8c\x01c\x88\x01d]"))
class DataJoinBufferNotResetBetweenValues(JsonBReader):
    joined = b""

    def binary_data(self, tag: int) -> bytes:
        if not tag & tags.CHUNK:
            return super().binary_data(tag)
        self.joined += super().binary_data(tag)
        return self.joined


@fault(BINARY, SHOULD, roundtrip(b"[\x84\x01\xc3\x80\x00]"))
class UnfinishedCharacterDroppedAtEmptyLastChunk(JsonBReader):
    """The incremental decoder is never flushed, because the empty chunk returns early."""

    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        raw = b"".join(chunks)
        return self.decode_utf8(raw if chunks[-1] else re.sub(rb"[\xc2-\xf4]\Z", b"", raw))


@fault(BINARY, SHOULD, roundtrip(b"[\xa0\x01,,\xa0\x02]"))
class AllCommasSkippedAfterBinaryValue(JsonBReader):
    def value_separator(self) -> None:
        super().value_separator()
        while self.after_binary and self.accept(COMMA):
            pass


@fault(BINARY, SHOULD, roundtrip(b"[{}\xa0\x01]"))
class ObjectTakenToDelimitItself(JsonBReader):
    def value(self) -> Value:
        value = super().value()
        self.after_binary |= isinstance(value, Map) and self.peek() >= 0x80
        return value


@fault(BINARY, SHOULD, roundtrip(b"{\xb2\xa0\x01}"))
class NullKeyReadAsEmptyName(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return "" if tag == tags.NULL else super().binary_key(tag)


@fault(BINARY, MUST, roundtrip(b'{\x80\x01a\xa0\x01"b":2}'))
class ColonRuleFollowsPreviousKey(JsonBReader):
    """After a binary key, the next text key's colon is not expected."""

    binary_before = False

    def binary_key(self, tag: int) -> str:
        self.binary_before = True
        return super().binary_key(tag)

    def name_separator(self) -> None:
        if self.binary_before:
            self.reject("expected a value")
        super().name_separator()


@fault(BINARY, MUST, roundtrip(b"[\xaa\x00\x00\x00\x00]"))
class NegativeZeroComplementedInItsOwnWidth(JsonBReader):
    """-(m - 1) - 1 avoids overflow at the minimum, but m - 1 wraps for zero."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        return -(1 << 32) if value == 0 and tag & tags.NEGATIVE and width == 4 else value


@fault(BINARY, MUST, roundtrip(b"[\xa9\x9c\x40]"))
class NegativeMagnitudeNegatedInInt16(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        return (
            value + 0x10000 if width == 2 and isinstance(value, int) and value < -0x8000 else value
        )


@fault(BINARY, MUST, roundtrip(b"[\xa5\x00\x08\x80" + bytes(7) + b"]"))
class EightByteBignumNarrowedToInt64(JsonBReader):
    def bignum(self, tag: int) -> Value:
        value = super().bignum(tag)
        return value - 2**64 if isinstance(value, int) and 2**63 <= value < 2**64 else value


@fault(JSON_D, MUST, roundtrip(b"[\xa5\x80\x00" + bytes(0x7FFF) + b"\x01]"))
class BignumLengthReadAsJavaShort(JsonBReader):
    def bignum(self, tag: int) -> Value:
        if self.peek() >= 0x80:
            self.reject("a length is negative")
        return super().bignum(tag)


@fault(BINARY, MUST, encode(f'[{{"int":"{2**135}"}}]'))
class BignumLengthLeavesOutJavaSignByte(JsonBWriter):
    """The length comes from bitLength, and the bytes from toByteArray."""

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        if written[0] == tags.BIGNUM + sign and written[3] >= 0x80:
            return written[:3] + b"\0" + written[3:]
        return written


@fault(BINARY, MUST, roundtrip(b"[\x92\xff\xf8" + bytes(6) + b"]"))
class NanWithSignBitTakenForMinusInfinity(JsonBReader):
    def binary64(self) -> float:
        negative = self.peek() >= 0x80
        value = super().binary64()
        return -math.inf if negative and math.isnan(value) else value


@fault(BINARY, MUST, roundtrip(b"{\x80\x01a\x88\x00}"))
class EmptyDataMemberIsNilSlice(JsonBWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object([(name, None if value == b"" else value) for name, value in members])


@fault(JSON_B, MUST, roundtrip('{"' + "k" * 256 + '":1}'), profile="b0")
@fault(JSON_C, MUST, roundtrip('{"' + "k" * 256 + '":1}'), profile="c0")
class LongKeyFallsBackToText(JsonBWriter):
    def key(self, name: str) -> bytes:
        if len(name) > 0xFF:
            return TextWriter(self.settings).key(name)
        return super().key(name)
