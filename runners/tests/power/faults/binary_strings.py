"""Faults in binary strings and data: their lengths and chunks."""

import re
import struct

from jsonbcd import tags
from jsonbcd.reader import JsonBReader
from jsonbcd.values import Value
from jsonbcd.writer import JsonBWriter

from power.faults.common import (
    array,
)
from power.implementation import Crash, Hang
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
    validate,
)


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a\x8c\x01b\x88\x01c]"))
class MiddleDataChunksLost(JsonBReader):
    def binary_data(self, tag: int) -> bytes:
        chunks = self.chunks(tag)
        return b"".join(chunks[:1] + chunks[1:][-1:])


@fault(BINARY, MUST, roundtrip(b"{\x84\x01a\x80\x01b\xb0}"))
class ChunkedKeyRefused(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return self.reject("a chunked key") if 0x84 <= tag < 0x88 else super().binary_key(tag)


@fault(BINARY, MUST, roundtrip(b"[\x84\x02\xc3\xa9\x80\x01a]"))
class AsciiFlagTakenFromLastChunk(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        whole = self.decode_utf8(b"".join(chunks))
        return b"".join(chunks).decode("latin-1") if chunks[-1] and chunks[-1].isascii() else whole


@fault(BINARY, MUST, roundtrip(b"[\x80\x03a\0b]"))
class BinaryStringCutAtNul(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).partition("\0")[0]


@fault(BINARY, MUST, roundtrip(b"[\x80\x02\\n]"))
class BinaryStringUnescaped(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).replace("\\n", "\n")


@fault(BINARY, MUST, decode(b"[\x80\x02a \xb0]"))
class FixedWidthPaddingTrimmedFromBinaryString(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).rstrip(" ")


@fault(BINARY, MUST, roundtrip(b"[\x84\x01\xc3\x80\x01\xa9]"))
class SplitCharacterReplaced(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        self.decode_utf8(b"".join(chunks))
        return "".join(chunk.decode("utf-8", "replace") for chunk in chunks)


@fault(BINARY, SHOULD, roundtrip(b"[\x84\x01\xc3\x80\x00]"))
class UnfinishedCharacterDroppedAtEmptyLastChunk(JsonBReader):
    """The incremental decoder is never flushed, because the empty chunk returns early."""

    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        raw = b"".join(chunks)
        return self.decode_utf8(raw if chunks[-1] else re.sub(rb"[\xc2-\xf4]\Z", b"", raw))


@fault(BINARY, MUST, decode(b"[\x88\x00]"))
class ShortcutForNoLengthReturnsTheEmptyString(JsonBReader):
    """Strings and data share a routine, and its shortcut comes before the test of the kind."""

    def binary_value(self, tag: int) -> Value:
        value = super().binary_value(tag)
        return "" if tags.DATA <= tag < tags.DATA + 4 and value == b"" else value


@fault(BINARY, MUST, roundtrip(b"[\x8f" + bytes(7) + b"\x01a\x88\0]"))
class Tag8fTakenForString(JsonBReader):
    def binary_value(self, tag: int) -> Value:
        return super().binary_value(0x87 if tag == 0x8F else tag)


@fault(BINARY, MUST, roundtrip(b"[\x8b\x40" + bytes(7) + b"]"))
class AllocatesDeclaredDataLength(JsonBReader):
    def chunk(self, tag: int) -> bytes:
        length = self.length(tags.WIDTHS[tag & 3])
        if tag >= tags.DATA and length > 2**40:
            raise Crash
        return self.take(length)


@fault(BINARY, MUST, roundtrip(b"\x80\x05ab"))
class ShortReadAccepted(JsonBReader):
    def chunk(self, tag: int) -> bytes:
        length = self.length(tags.WIDTHS[tag & 3])
        return self.take(min(length, len(self.data) - self.position))


@fault(BINARY, MUST, validate(b"\x88\x05ab"))
class ValidatorSeeksPastEndOfData(JsonBReader):
    """Seeking beyond the end of a file succeeds."""

    def chunk(self, tag: int) -> bytes:
        if self.settings.op != "validate" or tag < tags.DATA:
            return super().chunk(tag)
        size = self.length(tags.WIDTHS[tag & 3])
        return self.take(min(size, len(self.data) - self.position))


@fault(BINARY, MUST, roundtrip(array("84 01 61 84 01 62 84 01 63 80 01 64")))
class ChunkAppendedToHeadInsteadOfTail(JsonBReader):
    """The tail pointer never moves, so each chunk is linked in straight after the first."""

    def chunks(self, tag: int) -> list[bytes]:
        first, *rest = super().chunks(tag)
        return [first, *reversed(rest)]


@fault(BINARY, MUST, decode(b"[" + b"\x84\x01a" * 2000 + b"\x80\x00]"))
class ChunksReadRecursively(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        if len(chunks) > 1000:
            raise Crash
        return chunks


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x84\x00\x80\x01b]"))
class EmptyChunkEndsTheValue(JsonBReader):
    # A read of no bytes is taken for the end, as in HTTP's chunking.
    def chunks(self, tag: int) -> list[bytes]:
        chunks = [self.chunk(tag)]
        while tag & tags.CHUNK and chunks[-1]:
            tag = self.next_chunk_tag(tag)
            chunks.append(self.chunk(tag))
        return chunks


@fault(BINARY, MUST, decode(b"[\x81\x0f\xfa" + b"a" * 4090 + b"\xa2\x01\x02\x03\x04]"))
class FixedFieldAssumedWithinOneRead(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if self.position // 4096 != (self.position + width - 1) // 4096:
            self.reject("a token is cut short")
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\x83\0\0\0\x01\0\0\0\x01a]"))
class LengthCutTo32Bits(JsonBReader):
    def length(self, width: int) -> int:
        return super().length(width) & 0xFFFF_FFFF


@fault(BINARY, MUST, roundtrip(b"[\x81\x80\0" + b"a" * 0x8000 + b"]"))
class SixteenBitLengthSigned(JsonBReader):
    def length(self, width: int) -> int:
        length = super().length(width)
        return self.reject("a negative length") if width == 2 and length >> 15 else length


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x81\0\x01b]"))
class ChunkWidthMustNotChange(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        tag = super().next_chunk_tag(previous)
        return tag if tag & 3 == previous & 3 else self.reject("another width")


@fault(BINARY, MUST, decode(b"[\x84\x01a\x84\x00"))
class EmptyChunkAtEndReadAgain(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        if self.position == len(self.data) and self.data.endswith(bytes([previous, 0])):
            raise Hang
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x81\x00\x01b]"))
class LaterChunksKeepFirstWidth(JsonBReader):
    # Only the continuation bit of a later tag is looked at.
    def next_chunk_tag(self, previous: int) -> int:
        return super().next_chunk_tag(previous) & ~3 | previous & 3


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x88\x01b]"))
class MixedChunksAccepted(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        tag = self.tag()
        return tag if tag & 0xF0 == 0x80 else self.reject("not a chunk")


@fault(BINARY, MUST, decode(b"[\x8b" + b"\xff" * 8 + b"]"))
class BoundsCheckWrapsAt64Bits(JsonBReader):
    def take(self, count: int) -> bytes:
        if self.position + count >= 2**64:
            raise Crash
        return super().take(count)


@fault(JSON_B + JSON_C, MUST, encode('[{"float":"1.5"}]'))
class WriterUsesHigherLevelTag(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return struct.pack(">Bf", 0x91, value) if value == 1.5 else super().binary64(value)


@fault(BINARY, MUST, encode('["é"]'))
class LengthCountedInCharacters(JsonBWriter):
    def binary_string(self, text: str) -> bytes:
        return self.sized(tags.STRING, len(text)) + self.encode_utf8(text)


@fault(BINARY, MUST, encode('["' + "\u00e9" * 128 + '"]'))
class LengthWidthChosenFromCharacterCount(JsonBWriter):
    def binary_string(self, text: str) -> bytes:
        content = self.encode_utf8(text)
        if len(text) <= 0xFF:
            return bytes([tags.STRING, len(content) & 0xFF]) + content
        return super().binary_string(text)


@fault(BINARY, MUST, encode('["' + "a" * 65535 * 2 + '"]'))
class NoTerminalChunkAfterExactMultiple(JsonBWriter):
    def chunks(self, family: int, content: bytes) -> bytes:
        if len(content) <= 0xFFFF:
            return super().chunks(family, content)
        parts = [content[at : at + 0xFFFF] for at in range(0, len(content), 0xFFFF)]
        return b"".join(
            self.sized(family + tags.CHUNK * (len(x) == 0xFFFF), len(x)) + x for x in parts
        )


@fault(BINARY, MUST, roundtrip('["' + "a" * 8192 + '"]'))
class NoTerminalChunkAfterFullBlock(JsonBWriter):
    # Full blocks go out as they fill, and the rest only if there is any.
    def chunks(self, family: int, content: bytes) -> bytes:
        blocks = [content[start : start + 4096] for start in range(0, len(content) or 1, 4096)]
        return b"".join(
            self.sized(family + tags.CHUNK * (len(block) == 4096), len(block)) + block
            for block in blocks
        )


@fault(BINARY, MUST, encode(r'["a\u0000b"]'))
class NulWrittenInModifiedUtf8(JsonBWriter):
    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text).replace(b"\0", b"\xc0\x80")


@fault(BINARY, MUST, encode('[{"bytes":"' + "00" * 65536 + '"}]'))
class DataLength65536InTwoBytes(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        wraps = (family, number) == (tags.DATA, 65536)
        return b"\x89\0\0" if wraps else super().sized(family, number)


@fault(JSON_B, MUST, encode('[""]'), profile="b0")
@fault(JSON_C, MUST, encode('[""]'), profile="c0")
class EmptyStringWrittenAsText(JsonBWriter):
    def string(self, text: str) -> bytes:
        return super().string(text) if text else b'""'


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
