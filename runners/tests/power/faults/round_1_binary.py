"""Faults in JSON-B's tokens and JSON-C's codes."""

import math
import struct
import sys

from jsonbcd import tags
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.text import COLON, COMMA
from jsonbcd.values import Member, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Crash, Hang, Stateful
from power.registry import (
    BINARY,
    CODED,
    JSON_B,
    JSON_C,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
)

# The draft's example dictionary, which defines code 0x21, at an offset of 0x100.
DICTIONARY = bytes.fromhex(
    "d0 00000100 2b 0609608648016503040201"
    "af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f"
)
MANY_KEYS = "{" + ",".join(f'"k{number}":0' for number in range(257)) + "}"


class TwosComplementWriter(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        written = super().sized(family, number)
        if family != tags.INTEGER + tags.NEGATIVE:
            return written
        return written[:1] + ((1 << 8 * (len(written) - 1)) - number).to_bytes(len(written) - 1)


@fault(BINARY, MUST, decode(b"[\xa8\x01]"), also=[TwosComplementWriter])
class TwosComplementNegatives(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag & tags.NEGATIVE and width <= 8:
            return self.unsigned(width) - (1 << 8 * width)
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\xa2\x80\0\0\0]"))
class Uint32ReadAsSigned(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag == tags.INTEGER + 2:
            return int.from_bytes(self.take(4), signed=True)
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\xab" + b"\xff" * 8 + b"]"))
class NegativeMagnitudeWrapsInInt64(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if tag == tags.INTEGER + tags.NEGATIVE + 3:
            return (2**63 - self.unsigned(8)) % 2**64 - 2**63
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, roundtrip(b"[\xa5\0\x01\x80]"))
class BignumReadAsSigned(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag == tags.BIGNUM:
            return int.from_bytes(magnitude, signed=True)
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip(b"[\xa5\0\x02\0\x01]"))
class PaddedBignumRefused(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag & ~tags.NEGATIVE == tags.BIGNUM and len(magnitude) > 1 and not magnitude[0]:
            self.reject("a leading zero")
        return super().signed(tag, magnitude)


@fault(JSON_B + JSON_C, SHOULD, roundtrip(b"[\xa5\0\x09" + b"\x01" * 9 + b"]"))
class BignumsPast64BitsRefused(JsonBReader):
    def bignum(self, tag: int) -> Value:
        value = super().bignum(tag)
        return value if isinstance(value, int) and abs(value) < 2**64 else self.reject("too large")


@fault(BINARY, MUST, roundtrip(b"[\x81\x80\0" + b"a" * 0x8000 + b"]"))
class SixteenBitLengthSigned(JsonBReader):
    def length(self, width: int) -> int:
        length = super().length(width)
        return self.reject("a negative length") if width == 2 and length >> 15 else length


@fault(BINARY, MUST, roundtrip(b"[\x83\0\0\0\x01\0\0\0\x01a]"))
class LengthCutTo32Bits(JsonBReader):
    def length(self, width: int) -> int:
        return super().length(width) & 0xFFFF_FFFF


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


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x88\x01b]"))
class MixedChunksAccepted(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        tag = self.tag()
        return tag if tag & 0xF0 == 0x80 else self.reject("not a chunk")


@fault(BINARY, MUST, roundtrip(b"[\x84\x01a\x81\0\x01b]"))
class ChunkWidthMustNotChange(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        tag = super().next_chunk_tag(previous)
        return tag if tag & 3 == previous & 3 else self.reject("another width")


@fault(BINARY, MUST, roundtrip(b"[\x8c\x01a\x8c\x01b\x88\x01c]"))
class MiddleDataChunksLost(JsonBReader):
    def binary_data(self, tag: int) -> bytes:
        chunks = self.chunks(tag)
        return b"".join(chunks[:1] + chunks[1:][-1:])


@fault(BINARY, MUST, roundtrip(b"[\x84\0\x80\x01a]"))
class HangOnEmptyChunk(JsonBReader):
    def chunk(self, tag: int) -> bytes:
        content = super().chunk(tag)
        if tag & tags.CHUNK and not content:
            raise Hang
        return content


@fault(BINARY, MUST, roundtrip(b"[\x84\x01\xc3\x80\x01\xa9]"))
class SplitCharacterReplaced(JsonBReader):
    def binary_string(self, tag: int) -> str:
        chunks = self.chunks(tag)
        self.decode_utf8(b"".join(chunks))
        return "".join(chunk.decode("utf-8", "replace") for chunk in chunks)


@fault(BINARY, MUST, roundtrip(b"[\x8f" + bytes(7) + b"\x01a\x88\0]"))
class Tag8fTakenForString(JsonBReader):
    def binary_value(self, tag: int) -> Value:
        return super().binary_value(0x87 if tag == 0x8F else tag)


@fault(BINARY, MUST, roundtrip(b"[\x80\x02\\n]"))
class BinaryStringUnescaped(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).replace("\\n", "\n")


@fault(BINARY, MUST, roundtrip(b"[\x80\x03a\0b]"))
class BinaryStringCutAtNul(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return super().binary_string(tag).partition("\0")[0]


@fault(BINARY, MUST, roundtrip(b"{\x84\x01a\x80\x01b\xb0}"))
class ChunkedKeyRefused(JsonBReader):
    def binary_key(self, tag: int) -> str:
        return self.reject("a chunked key") if 0x84 <= tag < 0x88 else super().binary_key(tag)


@fault(BINARY, SHOULD, roundtrip(b"{\x80\x01a:\xb0}"))
class ColonAfterBinaryKeyAccepted(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        self.accept(COLON)
        return name


@fault(BINARY, SHOULD, roundtrip(b"[[\xb0]\xb0]"))
class BinaryFlagOutlivesContainer(JsonBReader):
    def value_separator(self) -> None:
        if self.data[self.position - 2 : self.position] == b"\xb0]":
            self.accept(COMMA)
        else:
            super().value_separator()


@fault(BINARY, MUST, roundtrip(b"[\xb01]"))
class CommaNeededBeforeTextValue(JsonBReader):
    def value_separator(self) -> None:
        self.after_binary &= self.peek() >= 0x80
        super().value_separator()


@fault(BINARY, MUST, roundtrip(b"[\x92" + bytes(7) + b"\x01]"))
class BinarySubnormalsFlushed(JsonBReader):
    def binary64(self) -> float:
        value = super().binary64()
        return math.copysign(0.0, value) if abs(value) < sys.float_info.min else value


@fault(BINARY, MUST, encode('["é"]'))
class LengthCountedInCharacters(JsonBWriter):
    def binary_string(self, text: str) -> bytes:
        return self.sized(tags.STRING, len(text)) + self.encode_utf8(text)


@fault(BINARY, MUST, encode('[{"bytes":"' + "00" * 65536 + '"}]'))
class DataLength65536InTwoBytes(JsonBWriter):
    def sized(self, family: int, number: int) -> bytes:
        wraps = (family, number) == (tags.DATA, 65536)
        return b"\x89\0\0" if wraps else super().sized(family, number)


@fault(BINARY, MUST, encode('[{"int":"-256"}]'))
class Minus256InOneByte(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return b"\xa8\0" if value == -256 else super().integer(value)


@fault(BINARY, MUST, encode('[{"float":"-0.0"}]'))
class WholeFloatsWrittenAsIntegers(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        whole = value.is_integer() and abs(value) < 2**53
        return self.integer(int(value)) if whole else super().binary64(value)


@fault(JSON_B + JSON_C, MUST, encode('[{"float":"1.5"}]'))
class WriterUsesHigherLevelTag(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return struct.pack(">Bf", 0x91, value) if value == 1.5 else super().binary64(value)


@fault(BINARY, MUST, encode("[null,null]"))
class CommaWrittenAfterBinaryNull(JsonBWriter):
    def separator(self, previous: bytes) -> bytes:
        return b"," if previous[0] == tags.NULL else super().separator(previous)


@fault(BINARY, MUST, encode("[[],null]"))
class NoCommaAfterEmptyArray(JsonBWriter):
    def separator(self, previous: bytes) -> bytes:
        return b"" if previous == b"[]" else super().separator(previous)


@fault(JSON_B, MUST, encode('[""]'), profile="b0")
@fault(JSON_C, MUST, encode('[""]'), profile="c0")
class EmptyStringWrittenAsText(JsonBWriter):
    def string(self, text: str) -> bytes:
        return super().string(text) if text else b'""'


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc1\0\x01\xb0}"))
class CodeSpaceForEachWidth(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) + ((tag & 3) << 40)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a{\xc2\0\x01\0\x01\xb0}"))
class CodesCutTo16Bits(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) & 0xFFFF


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x01a\xb0},{\xc0\x01\xb0}]"))
class CodesEndWithTheirObject(JsonCReader):
    def members(self) -> list[Member]:
        count = len(self.codes)
        members = super().members()
        while len(self.codes) > count:
            self.codes.popitem()
        return members


@fault(CODED, MUST, roundtrip(b"{\xc8\x01\x80\x01a\xb0}", b"{\xc0\x01\xb0}"))
class CodesOutliveDocument(JsonCReader, Stateful):
    def document(self) -> Value:
        self.codes = self.memory.setdefault("codes", {})
        return super().document()


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\0{\xc0\x01\xb0}"))
class EmptyStringTakenForUndefined(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        return super().look_up(code) or self.reject("not defined")


@fault(CODED, MUST, roundtrip(b"\xc4\x02\x80\x01a{\xc0\x01\xb0}"))
class GapInCodeTableReadsEmpty(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        gap = code not in self.codes and code < max(self.codes, default=0)
        return "" if gap else super().look_up(code)


@fault(CODED, MUST, roundtrip(b"\xc6\xff\xff\xff\xff\x80\x01a[]"))
class CodeTableAllocatedUpToCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if code >= 2**31:
            raise Crash
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"[\xc4\x01\x80\x01a{\xc0\x01\xb0}]"))
class DefinitionsOnlyAtTop(JsonCReader):
    def definition(self, tag: int) -> None:
        if self.depth:
            self.reject("a nested definition")
        super().definition(tag)


@fault(CODED, SHOULD, roundtrip(b"[\xc4\x01\x80\x01a\xb0]"))
class DefinitionBeforeScalarAccepted(JsonCReader):
    def expect_container(self) -> None:
        pass


@fault(CODED, MUST, roundtrip(b"[\xd0\0\0\x01\0\x01\0{\xc0\x21\xb0}]"))
class UnknownDictionaryCodesGuessed(JsonCReader):
    lenient = False

    def definition(self, tag: int) -> None:
        if tag != tags.DICTIONARY:
            return super().definition(tag)
        self.take(4)
        self.take(self.unsigned(1))
        self.lenient = True

    def look_up(self, code: int) -> str | bytes:
        return str(code) if self.lenient and code not in self.codes else super().look_up(code)


@fault(CODED, MUST, roundtrip(DICTIONARY + b"{\xc0\x21\xb0}"))
class DictionaryOffsetIgnored(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, 0)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a" + DICTIONARY + b"{\xc1\x01\x01\xb0}"))
class DictionaryOffsetMovesEarlierCodes(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        self.codes = {code + offset: meaning for code, meaning in self.codes.items()}
        super().include(dictionary, offset)


@fault(CODED, MUST, roundtrip(f"[{MANY_KEYS},{MANY_KEYS}]"))
class WriterCodesWrapAt256(JsonCWriter):
    def next_code(self) -> int:
        return super().next_code() & 0xFF


@fault(CODED, MUST, roundtrip('{"a":1}', '{"a":1}'))
class WriterKeepsCodes(JsonCWriter, Stateful):
    def document(self, value: Value) -> bytes:
        self.codes = self.memory.setdefault("written", {})
        return super().document(value)
