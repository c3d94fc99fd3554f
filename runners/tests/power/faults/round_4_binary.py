"""Round 4: JSON-B's tokens, at all three levels."""

import math

from jsonbcd import tags
from jsonbcd.reader import JsonBReader
from jsonbcd.text import CLOSE_ARRAY, CLOSE_OBJECT, TextWriter
from jsonbcd.values import RejectedError, Value
from jsonbcd.writer import JsonBWriter

from power.implementation import Crash
from power.registry import BINARY, JSON_B, MUST, SHOULD, decode, encode, fault, roundtrip

TWO_TO_THE_128 = b"\x00\x11\x01" + bytes(16)


@fault(BINARY, MUST, roundtrip(b"[\x8e\x00\x00\x00\x01a\x88\x01b]"))
class TagTableLacksFourByteDataChunk(JsonBReader):
    def chunk(self, tag: int) -> bytes:
        if tag == 0x8E:
            self.reject("an unknown tag")
        return super().chunk(tag)


@fault(BINARY, MUST, roundtrip(b"[\xaa\x80\x00\x00\x01]"))
class FourByteMagnitudeNegatedAsInt32(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag == 0xAA:
            return -int.from_bytes(self.take(width), signed=True)
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\x82\x00\x01\x00\x00" + b"a" * 65536 + b"]"))
class ThirdLengthByteShiftedByEight(JsonBReader):
    def length(self, width: int) -> int:
        size = super().length(width)
        return size & ~0xFF0000 | (size & 0xFF0000) >> 8


class OnesComplementBignumWriter(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return super().big_integer(sign, magnitude - 1) if written[0] == 0xAD else written


@fault(BINARY, MUST, decode(b"[\xad\x00\x01\x05]"), also=[OnesComplementBignumWriter])
class NegativeBignumOffsetByOneAsInCbor(JsonBReader):
    def bignum(self, tag: int) -> Value:
        value = super().bignum(tag)
        return value - 1 if tag & tags.NEGATIVE and isinstance(value, int) else value


@fault(BINARY, MUST, roundtrip(b"[\xa5\x01\x00" + b"\x01" * 256 + b"]"))
class BignumLengthWrittenWithZeroHighByte(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return written[:1] + b"\0" + written[2:] if written[0] & 7 == 5 else written


@fault(BINARY, MUST, roundtrip(b"[\xad" + TWO_TO_THE_128 + b"]"))
class BignumWriterAlwaysUsesPositiveTag(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return b"\xa5" + written[1:] if written[0] == 0xAD else written


@fault(BINARY, MUST, roundtrip(b"[\xa5\x00\x00]"))
class FirstByteOfEmptyBignumRead(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if not magnitude:
            raise Crash
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip("[-4294967296]"))
class NegativeWidthChosenFromComplement(JsonBWriter):
    """Four bytes are thought to reach -2^32, as they do in CBOR."""

    def integer(self, value: int) -> bytes:
        return b"\xaa" + bytes(4) if value == -(2**32) else super().integer(value)


@fault(BINARY, MUST, roundtrip(b"[\x88\x02hi]"))
class PrintableDataWrittenAsString(JsonBWriter):
    """The language has one type for both, so the writer guesses."""

    def data(self, value: bytes) -> bytes:
        printable = value and value.isascii() and value.decode().isprintable()
        return self.chunks(tags.STRING, value) if printable else super().data(value)


@fault(BINARY, MUST, encode('[{"float":"-Infinity"}]'))
class BinaryWriterSharesTextCheckForInfinity(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        if math.isinf(value):
            raise RejectedError("a float is not finite")
        return super().binary64(value)


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a\x80\x01b]"))
class ChunkKindTestedAsSubsetOfBits(JsonBReader):
    """Every bit of the string family is in the data family too."""

    def next_chunk_tag(self, previous: int) -> int:
        if tags.STRING <= self.peek() < tags.DATA:
            return self.tag()
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a]"))
class ClosingBracketEndsChunkedData(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = [self.chunk(tag)]
        while tag & tags.CHUNK:
            if tag >= tags.DATA and self.peek() in (CLOSE_ARRAY, CLOSE_OBJECT):
                break
            tag = self.next_chunk_tag(tag)
            chunks.append(self.chunk(tag))
        return chunks


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x84\x00\x80\x01b]"))
class JoinStopsAtEmptyMiddleChunk(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        return chunks[: chunks.index(b"", 1)] if b"" in chunks[1:] else chunks


@fault(BINARY, MUST, roundtrip(b"[" + b"\x8c\x01a" * 256 + b"\x88\x01b]"))
class DataChunksCountedInOneByte(JsonBReader):
    def binary_data(self, tag: int) -> bytes:
        chunks = self.chunks(tag)
        return b"".join(chunks[: len(chunks) % 256])


@fault(BINARY, MUST, roundtrip(b"{\x80\x03a\nb\xb0}"))
class BinaryKeyCheckedForControlsLikeText(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if any(char < " " for char in name):
            self.reject("a control character in a name")
        return name


@fault(BINARY, SHOULD, roundtrip(b"[\xb3]"))
class LiteralTagsToldByTwoLowBits(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return None if tag == 0xB3 else super().unassigned(tag)


@fault(BINARY, SHOULD, roundtrip(b"[\x9a" + bytes(8) + b"]"))
class SignBitMaskedOffFloatTagToo(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return self.binary64() if tag & ~tags.NEGATIVE == tags.BINARY64 else super().unassigned(tag)


@fault(BINARY, SHOULD, roundtrip(b"{\xa0\x01\xb0}"))
class IntegerKeyTurnedIntoText(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return str(self.binary_value(tag)) if 0xA0 <= tag < 0xA4 else super().binary_key(tag)


@fault(BINARY, SHOULD, roundtrip(b"[\x84\x01\xff\x80\x01a]"))
class ChunkedStringsDecodedLossily(JsonBReader):
    def binary_string(self, tag: int) -> str:
        if tag & tags.CHUNK:
            return b"".join(self.chunks(tag)).decode("utf-8", "replace")
        return super().binary_string(tag)


@fault(BINARY, MUST, roundtrip(b'{"a":\xb0 }'))
class BraceMustFollowBinaryValueAtOnce(JsonBReader):
    def more(self, closer: int) -> bool:
        spaced = self.after_binary and self.peek() in self.whitespace
        another = super().more(closer)
        if spaced and closer == CLOSE_OBJECT and not another:
            self.reject("expected a key")
        return another


@fault(BINARY, MUST, roundtrip(b"[1.5\n,\t\xb0]"))
class BinaryTagAfterCommaSoughtBeforeWhitespace(JsonBReader):
    def more(self, closer: int) -> bool:
        after_text = not self.after_binary
        another = super().more(closer)
        spaced = self.data[self.position - 1] in self.whitespace
        if another and after_text and spaced and self.peek() >= 0x80:
            self.reject("expected a text value")
        return another


@fault(BINARY, MUST, roundtrip("[-1.5,2]"))
class NoCommaAfterNegativeTextNumber(JsonBWriter):
    """Text values are told by their first byte, and the list lacks the minus sign."""

    def separator(self, previous: bytes) -> bytes:
        return b"" if previous.startswith(b"-") else super().separator(previous)


@fault(JSON_B, MUST, roundtrip("[1e2]"), profile="b0")
class BinaryOnlyWriterConvertsOnlyNumbersWithPoint(JsonBWriter):
    def number(self, text: str) -> bytes:
        exponent_only = "." not in text and "e" in text.lower()
        return TextWriter.number(self, text) if exponent_only else super().number(text)
