"""Round 16: faults in the tokens, codes and floats of JSON-B, JSON-C and JSON-D."""

import math
import struct
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.values import Member, Settings, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.registry import BINARY, CODED, JSON_D, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x81\x00\x01b]"))
class LaterChunksKeepFirstWidth(JsonBReader):
    # Only the continuation bit of a later tag is looked at.
    def next_chunk_tag(self, previous: int) -> int:
        return super().next_chunk_tag(previous) & ~3 | previous & 3


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x84\x00\x80\x01b]"))
class EmptyChunkEndsTheValue(JsonBReader):
    # A read of no bytes is taken for the end, as in HTTP's chunking.
    def chunks(self, tag: int) -> list[bytes]:
        chunks = [self.chunk(tag)]
        while tag & tags.CHUNK and chunks[-1]:
            tag = self.next_chunk_tag(tag)
            chunks.append(self.chunk(tag))
        return chunks


@fault(BINARY, MUST, roundtrip(b"[\x80\x04a\\nb]"))
class BinaryStringGoesThroughUnescaping(JsonBReader):
    # Both kinds of string token share the step that finishes a text string.
    def binary_string(self, tag: int) -> str:
        return self.unescape(super().binary_string(tag))


@fault(BINARY, SHOULD, roundtrip(b"[[\xa0\x01]\xa0\x02]"))
class BinaryFlagOutlivesItsContainer(JsonBReader):
    # A container that ends in a binary value is itself taken to need no comma.
    def value(self) -> Value:
        if self.peek() in (ord("["), ord("{")):
            self.after_binary = False
            return self.array() if self.peek() == ord("[") else self.object()
        return super().value()


@fault(BINARY, SHOULD, roundtrip(b"{\x88\x01a\xa0\x01}"))
class DataAcceptedAsName(JsonBReader):
    # The mask for string tags lets the bit for data through.
    def binary_key(self, tag: int) -> str:
        if tags.DATA <= tag < tags.DATA + 8:
            return self.binary_string(tag)
        return super().binary_key(tag)


@fault(BINARY, MUST, roundtrip(b"[\xa3\x00\x00\x00\x01\x80\x00\x00\x00]"))
class LowHalfOfLongIntegerSignExtended(JsonBReader):
    # Two signed words are read and added.
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 8:
            return super().fixed_integer(tag, width)
        high, low = struct.unpack(">Ii", self.take(8))
        return self.signed(tag, (((high << 32) + low) % 2**64).to_bytes(8))


@fault(BINARY, MUST, roundtrip(b"[\xa5\x00\x01\x80]"))
class BignumReadAsTwosComplement(JsonBReader):
    # The host's constructor takes the top bit for a sign.
    def bignum(self, tag: int) -> Value:
        value = int.from_bytes(self.take(self.unsigned(2)), signed=True)
        return -value if tag & tags.NEGATIVE else value


@fault(BINARY, MUST, roundtrip(b"[\xa9\x01\x2c]"))
class NegativeWidthChosenBeforeNegation(JsonBWriter):
    # The tests for a narrow width pass for every negative value.
    def integer(self, value: int) -> bytes:
        if -(2**63) <= value < 0:
            return self.sized(tags.INTEGER + tags.NEGATIVE, -value & 0xFF)
        return super().integer(value)


@fault(BINARY, MUST, roundtrip('["' + "a" * 65536 + '"]'))
class TwoByteWidthTakesOneValueTooMany(JsonBWriter):
    # The bound is 2^16 inclusive, and the number is masked to fit.
    def sized(self, family: int, number: int) -> bytes:
        return bytes([family + 1, 0, 0]) if number == 1 << 16 else super().sized(family, number)


@fault(BINARY, MUST, roundtrip('["' + "a" * 8192 + '"]'))
class NoTerminalChunkAfterFullBlock(JsonBWriter):
    # Full blocks go out as they fill, and the rest only if there is any.
    def chunks(self, family: int, content: bytes) -> bytes:
        blocks = [content[start : start + 4096] for start in range(0, len(content) or 1, 4096)]
        return b"".join(
            self.sized(family + tags.CHUNK * (len(block) == 4096), len(block)) + block
            for block in blocks
        )


@fault(BINARY, MUST, roundtrip(b"[\x92\x80" + bytes(7) + b"]"))
class WholeFloatCompactedToInteger(JsonBWriter):
    # The shorter form has no room for the sign of zero.
    def binary64(self, value: float) -> bytes:
        if math.isfinite(value) and value.is_integer() and abs(value) < 2**31:
            return self.integer(int(value))
        return super().binary64(value)


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x01a\xb0},{\xc1\x00\x01\xb1}]"))
class EachCodeWidthHasItsOwnTable(JsonCReader):
    # The table is keyed by the code's bytes as they were written.
    def code(self, tag: int) -> int:
        return super().code(tag) | (tag & 3) << 40


@fault(CODED, MUST, roundtrip(b"{\xc8\x01\x80\x00{\xc0\x01\xb0}}"))
class CodeForEmptyNameLooksUndefined(JsonCReader):
    # An empty string marks a free slot.
    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        if not meaning:
            self.reject(f"code {code} is not defined")
        return meaning


@fault(CODED, MUST, roundtrip('[{"a":{"b":1}},{"a":2}]'))
class CodeRegisteredAfterMemberIsWritten(JsonCWriter):
    # The number is taken before the value is written, so a nested new name takes it too.
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.finished = 0

    def next_code(self) -> int:
        return self.finished

    def object(self, members: list[Member]) -> bytes:
        written = []
        for name, value in members:
            new = name not in self.codes
            written.append((self.key(name), self.value(value)))
            self.finished += new
        return b"{" + self.join(written) + b"}"


@fault(JSON_D, MUST, roundtrip(b"[\xac" + b"\x01" * 16 + b"]"))
class WideIntegerAlwaysGetsPositiveTag(JsonDWriter):
    # The branch for 128 bits was copied without the sign.
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        return super().big_integer(0 if magnitude < 1 << 128 else sign, magnitude)


@fault(JSON_D, MUST, decode(b"[\x94\x7f\xff" + bytes(13) + b"\x01]"))
class QuadNanJudgedByHighWord(Floats):
    # A payload that lies wholly in the low word goes unseen.
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 16 and bits >> 112 == layout.special_exponent:
            bits = bits >> 64 << 64
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, encode('[{"decimal32":"9999999"}]'), profile="bid")
class LargeCoefficientPackedInShortForm(Floats):
    # The coefficient's top bit spills into the exponent.
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return exponent << (layout.trailing_bits + 3) | coefficient
