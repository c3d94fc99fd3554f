"""Round 5: JSON-B, JSON-C and JSON-D."""

import math
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.values import RejectedError, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.implementation import Crash, Hang
from power.registry import (
    BINARY,
    CODED,
    JSON_B,
    JSON_C,
    JSON_D,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)


def listed(digits: str) -> bytes:
    return b"[" + bytes.fromhex(digits) + b"]"


@fault(BINARY, MUST, roundtrip(listed("ab 0000000000000005")))
class NegativeEightByteIntegerMustNeedItsWidth(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        if width == 8 and isinstance(value, int) and -(2**32) < value < 0:
            self.reject("an integer is not minimal")
        return value


@fault(BINARY, MUST, roundtrip(listed("a8 c8")))
class OneByteMagnitudeNegatedInInt8(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        return (value + 128) % 256 - 128 if tag == 0xA8 and isinstance(value, int) else value


@fault(BINARY, MUST, roundtrip(listed("a5 0003 010203")))
class ShortBignumReadAtNextFixedWidth(JsonBReader):
    """The shortcut for small bignums has cases for 1, 2, 4 and 8 bytes only."""

    def signed(self, tag: int, magnitude: bytes) -> Value:
        if len(magnitude) in (3, 5, 6, 7):
            magnitude = magnitude.ljust(4 if len(magnitude) == 3 else 8, b"\0")
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip(listed("ad 0009 000000000000000005")))
class SignDroppedWhenPaddedBignumShrinks(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        shrinks = tag == 0xAD and len(magnitude) > 8 and len(magnitude.lstrip(b"\0")) <= 8
        return super().signed(tags.BIGNUM if shrinks else tag, magnitude)


@fault(BINARY, MUST, roundtrip(b"\x92\x3f\xf0\0\0\0\0\0"))
class FloatBoundsCheckCountsItsTag(JsonBReader):
    def binary64(self) -> float:
        if len(self.data) - self.position == 7:
            self.data += b"\0"
        return super().binary64()


@fault(BINARY, MUST, roundtrip(listed("84 01 61 84 01 62 80 01 63")))
class ChunkOffsetAssignedInsteadOfAdded(JsonBReader):
    """Each chunk is copied to the length of the one before."""

    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        joined, offset = bytearray(sum(map(len, chunks))), 0
        for chunk in chunks:
            joined[offset : offset + len(chunk)] = chunk
            offset = len(chunk)
        return [bytes(joined)]


@fault(BINARY, MUST, roundtrip(listed("84 ff" + "61" * 255 + "80 01 62")))
class TotalLengthSummedInWidthOfFirstChunk(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        joined = b"".join(super().chunks(tag))
        return [joined if tag & 3 else joined[: len(joined) % 256]]


@fault(BINARY, MUST, roundtrip(listed("84 00 88 01 61")))
class KindOfChunksFixedByFirstContent(JsonBReader):
    def binary_value(self, tag: int) -> Value:
        if tag in (0x84, 0x8C) and self.data[self.position : self.position + 1] == b"\0":
            following = self.data[self.position + 1 : self.position + 2]
            if b"\x80" <= following <= b"\x8f":
                self.position += 1
                tag = self.tag()
        return super().binary_value(tag)


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a"))
class HangAwaitingNextDataChunk(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        if previous >= tags.DATA and self.peek() < 0:
            raise Hang
        return super().next_chunk_tag(previous)


@fault(BINARY, MUST, roundtrip(listed("83 8000000000000001 61")))
class NegativeLengthPassesBoundsCheck(JsonBReader):
    def length(self, width: int) -> int:
        length = super().length(width)
        if length >> 63:
            raise Crash
        return length


@fault(BINARY, MUST, roundtrip(b"[\xb0-1]"))
class MinusNotAmongStartsAfterBinaryValue(JsonBReader):
    def value_separator(self) -> None:
        if self.peek() == ord("-"):
            self.reject("expected a value")
        super().value_separator()


@fault(BINARY, MUST, roundtrip(b'{"a":\xb0\x80\x01b1}'))
class KeysOfObjectMustAllBeOfOneKind(JsonBReader):
    text_key_depth = -1

    def enter(self, closer: int) -> bool:
        self.text_key_depth = -1
        return super().enter(closer)

    def key(self) -> str:
        if self.peek() < 0x80:
            self.text_key_depth = self.depth
        elif self.text_key_depth == self.depth:
            self.reject("expected a string")
        return super().key()


@fault(BINARY, SHOULD, roundtrip(b'["a"\xb0]'))
class TextStringTakenToDelimitItself(JsonBReader):
    def value_separator(self) -> None:
        if self.data[self.position - 1] != ord('"') or self.peek() < 0x80:
            super().value_separator()


@fault(BINARY, SHOULD, roundtrip(listed("b3")))
class TagAfterNullReadAsUndefined(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return None if tag == tags.NULL + 1 else super().unassigned(tag)


@fault(BINARY, MUST, encode('[{"int":"4294967296"}]'))
class FourByteWidthIncludesTwoToThe32(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        return bytes([family + 2, 0, 0, 0, 0]) if number == 2**32 else super().sized(family, number)


@fault(BINARY, MUST, encode('[{"int":"-18446744073709551615"}]'))
class NegativePastInt64KeepsLow63Bits(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return super().integer(-(-value % 2**63) if -(2**64) < value < -(2**63) else value)


@fault(BINARY, MUST, encode('[{"bytes":""},null]'))
class EmptyDataWritesNoChunk(JsonBWriter):
    """The loop over chunks runs no times, and leaves the tag without a length."""

    def data(self, value: bytes) -> bytes:
        return super().data(value) if value else bytes([tags.DATA])


@fault(BINARY, MUST, encode('[{"float":"-0.0"}]'))
class ZeroFloatWrittenFromConstant(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value or 0.0)


@fault(JSON_B, MUST, roundtrip("[1e-7]"), profile="b0")
@fault(JSON_C, MUST, roundtrip("[1e-7]"), profile="c0")
class BinaryOnlyWriterTruncatesNumbersWithoutPoint(JsonBWriter):
    def number(self, text: str) -> bytes:
        if "." not in text and "e-" in text.lower() and math.isfinite(float(text)):
            return self.integer(int(float(text)))
        return super().number(text)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a\xc5\x01\x00\x80\x01b{\xc0\x01\xb0}"))
class CodeTableKeyedByBytesWithoutZeros(JsonCReader):
    """The code's bytes are trimmed at both ends, so 01 and 01 00 meet."""

    def code(self, tag: int) -> int:
        return int.from_bytes(super().code(tag).to_bytes(8).strip(b"\0"))


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc1\x01\x01\xb0}"))
class PageOfUndefinedCodeDefaultsToFirst(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        return super().look_up(code if code in self.codes else code & 0xFF)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc1\x00"))
class TwoByteCodeReadWithoutBoundsCheck(JsonCReader):
    def code(self, tag: int) -> int:
        if tag & 3 == 1 and self.position + 1 == len(self.data):
            raise Crash
        return super().code(tag)


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x01a1},\xc4\x02\x80\x01b{\xc0\x021}]"))
class DefinitionsRefusedOnceInlineOnesBegin(JsonCReader):
    """The first inline definition freezes the shared table."""

    frozen = False

    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        self.frozen = True
        return super().define_and_use(code, meaning)

    def definition(self, tag: int) -> None:
        if self.frozen:
            self.reject("the table is closed")
        super().definition(tag)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x02\\n{\xc0\x01\xb0}"))
class StoredNameUnescapedOnUse(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        return self.unescape(meaning) if isinstance(meaning, str) else meaning


@fault(CODED, SHOULD, roundtrip(b"\xc4\x01\x80\x01\xff[1]"))
class DefinitionValidatedOnlyWhenUsed(JsonCReader):
    defining = False

    def definition(self, tag: int) -> None:
        self.defining = True
        super().definition(tag)
        self.defining = False

    def decode_utf8(self, raw: bytes) -> str:
        return raw.decode(errors="surrogateescape") if self.defining else super().decode_utf8(raw)

    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        if isinstance(meaning, str):
            return super().decode_utf8(meaning.encode(errors="surrogateescape"))
        return meaning


@fault(CODED, MUST, roundtrip('[{"\u00e9":1},{"\u00e8":2}]'))
class WriterKeysCodeTableByAsciiForm(JsonCWriter):
    def key(self, name: str) -> bytes:
        alias = name.encode("ascii", "replace").decode()
        if alias in self.codes:
            return super().key(alias)
        written = super().key(name)
        self.codes[alias] = self.codes.pop(name)
        return written


@fault(JSON_D, MUST, decode(listed("ac" + "00" * 15 + "05")))
class NarrowedInt128ForgetsSign(JsonDReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        small = width == 16 and self.data.startswith(bytes(8), self.position)
        return super().fixed_integer(tags.INTEGER128 if small else tag, width)


@fault(JSON_D, MUST, encode('[{"int":"18446744073709551616"}]'))
class Int128WrittenWithoutLeadingZeros(JsonDWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return written[:1] + written[1:].lstrip(b"\0") if magnitude < 2**128 else written


@fault(JSON_D, MUST, decode(listed("90 fc00")))
class HalfInfinityReturnedWithoutSign(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        unsigned = kind == "binary16" and number.value.is_infinite()
        return TypedFloat(kind, number.value.copy_abs()) if unsigned else number


@fault(JSON_D, MUST, decode(listed("94 7fff 0000 0000 0001 0000 0000 0000 0000")))
class Binary128NanTestSkipsSecondWord(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 16 and bits >> 112 == layout.special_exponent:
            bits &= ~(0xFFFFFFFF << 64)
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, decode(listed("91 00800000")))
class LeastNormalBinadeLacksImplicitBit(Floats):
    """The test for subnormals is `exponent <= 1`."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.size == 4 and exponent == 1:
            significand %= 1 << layout.fraction_bits
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, roundtrip(listed("95 7ffe 8000000000000000")))
class Intel80TopBinadeRefusedByWriter(Floats):
    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        if layout.stores_integer_bit and bits >> 64 == layout.special_exponent - 1:
            raise RejectedError("a float is too large for its kind")
        return bits


@fault(JSON_D, MUST, decode(listed("96 6cb8967f")), profile="bid")
class LargestCoefficientTakenForOversized(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return exponent, 0 if coefficient == 10**layout.digits - 1 else coefficient


@fault(JSON_D, MUST, decode(listed("96 77f8967f")), profile="bid")
class BidLargeFormExponentLosesTopBit(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        if coefficient >> (layout.trailing_bits + 3):
            exponent %= 1 << (layout.exponent_bits - 1)
        return exponent, coefficient


@fault(JSON_D, MUST, decode(listed("96 2250022e")), profile="dpd")
class DecletWithSmallMiddleDigitLosesItsHighBits(Floats):
    def declet(self, bits: int) -> int:
        return super().declet(bits & 0xFF if bits & 0x6E == 0x2E else bits)
