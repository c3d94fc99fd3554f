"""Faults in chunks, widths and separators."""

import math
import struct

from jsonbcd import tags
from jsonbcd.reader import JsonBReader
from jsonbcd.text import COMMA, END
from jsonbcd.values import Value
from jsonbcd.writer import JsonBWriter

from power.implementation import Crash
from power.registry import (
    BINARY,
    JSON_B,
    JSON_C,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)


@fault(BINARY, MUST, decode(b"[" + b"\x84\x01a" * 2000 + b"\x80\x00]"))
class ChunksReadRecursively(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        if len(chunks) > 1000:
            raise Crash
        return chunks


@fault(BINARY, MUST, decode(b"[\x84\x01a\x81\x04\x00" + b"b" * 1024 + b"]"))
class JoinBufferDoublesOnlyOnce(JsonBReader):
    """A later chunk that is far larger than all before it overruns the buffer."""

    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        used, room = len(chunks[0]), max(256, len(chunks[0]))
        for chunk in chunks[1:]:
            used += len(chunk)
            room *= 2 if used > room else 1
            if used > room:
                raise Crash
        return chunks


@fault(BINARY, MUST, decode(b"[\x84\x01a\x84\x01b\x88\x01c]"))
class ChunkKindCheckedOnSecondChunkOnly(JsonBReader):
    continued = False

    def chunks(self, tag: int) -> list[bytes]:
        self.continued = False
        return super().chunks(tag)

    def next_chunk_tag(self, previous: int) -> int:
        if self.continued and tags.STRING <= self.peek() < tags.DATA + 8:
            return self.tag()
        self.continued = True
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, decode(b"[\x84\x01a\x88\x00]"))
class EmptyTerminalChunkOfEitherKindAccepted(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        if self.data.startswith((b"\x80\x00", b"\x88\x00"), self.position):
            return self.tag()
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, decode(b"[\x84\x01a\x80\x03\xef\xbb\xbf]"))
class BomStrippedFromEachLaterChunk(JsonBReader):
    def binary_string(self, tag: int) -> str:
        first, *rest = self.chunks(tag)
        return self.decode_utf8(first + b"".join(x.removeprefix(b"\xef\xbb\xbf") for x in rest))


@fault(BINARY, MUST, decode(b"{\x83" + (1).to_bytes(8) + b"a\xb0}"))
class KeySwitchLacksEightByteLengths(JsonBReader):
    def binary_key(self, tag: int) -> str:
        if tag in (0x83, 0x87):
            self.reject("a key is not a string")
        return super().binary_key(tag)


@fault(BINARY, MUST, decode(b"[\x80\x02a \xb0]"))
class FixedWidthPaddingTrimmedFromBinaryString(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).rstrip(" ")


@fault(BINARY, MUST, decode(b"\xa0\x20"))
class TrailingWhitespaceTrimmedBeforeParsing(JsonBReader):
    """A final payload byte that looks like whitespace is replaced by the terminator."""

    def take(self, count: int) -> bytes:
        taken = super().take(count)
        if taken and self.peek() == END and taken[-1] in self.whitespace:
            return taken[:-1] + b"\0"
        return taken


@fault(BINARY, MUST, decode(b"[\x88\x02\r\n]"))
class InputReadInTextMode(JsonBReader):
    def document(self) -> Value:
        self.data = self.data.replace(b"\r\n", b"\n")
        return super().document()


@fault(BINARY, MUST, decode(b"[\x81\x0f\xfa" + b"a" * 4090 + b"\xa2\x01\x02\x03\x04]"))
class FixedFieldAssumedWithinOneRead(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if self.position // 4096 != (self.position + width - 1) // 4096:
            self.reject("a token is cut short")
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, decode(b"[\x8b" + b"\xff" * 8 + b"]"))
class BoundsCheckWrapsAt64Bits(JsonBReader):
    def take(self, count: int) -> bytes:
        if self.position + count >= 2**64:
            raise Crash
        return super().take(count)


@fault(BINARY, MUST, decode(b"[\xa3\x00\x00\x00\x01\x80\x00\x00\x00]"))
class LowWordSignExtendedInto64Bits(JsonBReader):
    """The two halves are added, and the lower one is read as signed."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 8:
            return super().fixed_integer(tag, width)
        high, low = struct.unpack(">Ii", self.take(8))
        return self.signed(tag, (((high << 32) + low) % 2**64).to_bytes(8))


@fault(BINARY, MUST, decode(b"[\xa5\x00\x09" + bytes(range(1, 10)) + b"]"))
class PartialLimbOfBignumAlignedLeft(JsonBReader):
    """Past eight bytes, a length that is no multiple of four is padded at the wrong end."""

    def signed(self, tag: int, magnitude: bytes) -> Value:
        padding = -len(magnitude) % 4 if len(magnitude) > 8 else 0
        return super().signed(tag, magnitude + bytes(padding))


@fault(BINARY, MUST, decode(b"[\xad\x00\x01\x05]"))
class SmallBignumShortcutForgetsSign(JsonBReader):
    def bignum(self, tag: int) -> Value:
        magnitude = self.take(self.unsigned(2))
        return self.signed(tag if len(magnitude) >= 8 else tags.BIGNUM, magnitude)


@fault(BINARY, MUST, decode(b"[\x92\xff\xf9\x00\x00\x00\x00\x00\x01]"))
class NanPayloadTakenForBoxedPointer(JsonBReader):
    def binary64(self) -> float:
        raw = self.data[self.position : self.position + 8]
        value = super().binary64()
        if raw > b"\xff\xf8" + bytes(6):
            raise Crash
        return value


@fault(BINARY, MUST, decode(b'{"a":\xa0\x01"b":2}'))
class TextKeyAfterBinaryValueNeedsComma(JsonBReader):
    def more(self, closer: int) -> bool:
        if closer == ord("}") and self.peek() == ord('"'):
            self.reject("expected ','")
        return super().more(closer)


@fault(BINARY, MUST, decode(b"{\x80\x01a [1]}"))
class NoWhitespaceSkippedAfterBinaryKey(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if self.peek() in self.whitespace:
            self.reject("expected a value")
        return name


@fault(BINARY, SHOULD, decode(b"[true\xb0]"))
class CommaOptionalBeforeBinaryValueAfterLiteral(JsonBReader):
    def value_separator(self) -> None:
        literal = self.data.endswith((b"true", b"false", b"null"), 0, self.position)
        if not (literal and self.peek() >= 0x80):
            super().value_separator()


@fault(BINARY, SHOULD, decode(b"{\x88\x01a\xb0}"))
class DataAcceptedAsKey(JsonBReader):
    def binary_key(self, tag: int) -> str:
        if tags.DATA <= tag < tags.DATA + 8:
            return self.decode_utf8(self.binary_data(tag))
        return super().binary_key(tag)


@fault(BINARY, SHOULD, decode(b"[\xb0,]"))
class TrailingCommaAllowedAfterBinaryValue(JsonBReader):
    def more(self, closer: int) -> bool:
        if self.after_binary and self.data.startswith(bytes([COMMA, closer]), self.position):
            self.position += 1
        return super().more(closer)


@fault(BINARY, MUST, encode('["' + "a" * 65535 * 2 + '"]'))
class NoTerminalChunkAfterExactMultiple(JsonBWriter):
    def chunks(self, family: int, content: bytes) -> bytes:
        if len(content) <= 0xFFFF:
            return super().chunks(family, content)
        parts = [content[at : at + 0xFFFF] for at in range(0, len(content), 0xFFFF)]
        return b"".join(
            self.sized(family + tags.CHUNK * (len(x) == 0xFFFF), len(x)) + x for x in parts
        )


@fault(BINARY, MUST, encode('["' + "\u00e9" * 128 + '"]'))
class LengthWidthChosenFromCharacterCount(JsonBWriter):
    def binary_string(self, text: str) -> bytes:
        content = self.encode_utf8(text)
        if len(text) <= 0xFF:
            return bytes([tags.STRING, len(content) & 0xFF]) + content
        return super().binary_string(text)


@fault(BINARY, MUST, encode(r'["a\u0000b"]'))
class NulWrittenInModifiedUtf8(JsonBWriter):
    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text).replace(b"\0", b"\xc0\x80")


@fault(BINARY, MUST, encode(f'[{{"int":"{2**136}"}}]'))
class BignumSizeFromCeilingOfLogarithm(JsonBWriter):
    """An exact power of 256 past 128 bits is given one byte too few."""

    def integer(self, value: int) -> bytes:
        if value > 2**128 and value.bit_count() == 1 and value.bit_length() % 8 == 1:
            return super().integer(0)
        return super().integer(value)


@fault(JSON_B, MUST, roundtrip("[18446744073709551616]"), profile="b0")
@fault(JSON_C, MUST, roundtrip("[18446744073709551616]"), profile="c0")
class BinaryOnlyWriterFallsBackToTextForBignums(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return b"%d" % (-magnitude if sign else magnitude)


@fault(BINARY, MUST, encode('[{"float":"-Infinity"}]'))
class NonFiniteFloatsWrittenFromTwoConstants(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(abs(value) if math.isinf(value) else value)
