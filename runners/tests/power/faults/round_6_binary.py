"""Round 6: binary tokens and codes."""

import math
import struct

from jsonbcd import tags
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.values import Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Crash, Hang, Stateful
from power.registry import (
    BINARY,
    CODED,
    JSON_B,
    JSON_C,
    MUST,
    SHOULD,
    encode,
    fault,
    roundtrip,
)


def listed(text: str) -> bytes:
    return b"[" + bytes.fromhex(text) + b"]"


def uses_of_long_name(size: int, uses: int) -> bytes:
    definition = b"\xc4\x01\x81" + size.to_bytes(2) + b"a" * size
    return definition + b"[" + b",".join([b"{\xc0\x01\xb0}"] * uses) + b"]"


@fault(BINARY, MUST, roundtrip(listed("a5 0002 0100")))
class BignumZerosTrimmedFromBothEnds(JsonBReader):
    def bignum(self, tag: int) -> Value:
        return self.signed(tag, self.take(self.unsigned(2)).strip(b"\0"))


@fault(BINARY, MUST, roundtrip(listed("a5 0011 01" + "00" * 8 + "11" * 8)))
class ZeroLimbOfBignumSkippedWithItsShift(JsonBReader):
    def bignum(self, tag: int) -> Value:
        raw = self.take(self.unsigned(2))
        limbs = [raw[max(end - 8, 0) : end] for end in range(len(raw), 0, -8)]
        kept = limbs[:1] + [limb for limb in limbs[1:] if any(limb)]
        return self.signed(tag, b"".join(reversed(kept)))


@fault(BINARY, MUST, roundtrip(listed("a5 0100" + "11" * 256)))
class BignumCopiedWithOneByteCounter(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if len(magnitude) > 0xFF:
            raise Hang
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip(listed("ab 8000000000000000")))
class CheckedNegationOfTwoToThe63Panics(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        if width == 8 and value == -(2**63):
            raise Crash
        return value


@fault(BINARY, MUST, roundtrip(listed("ad 0003 800001")))
class ShortNegativeBignumSignExtended(JsonBReader):
    """Under eight bytes, the magnitude goes through the routine for two's complement."""

    def signed(self, tag: int, magnitude: bytes) -> Value:
        if tag & tags.NEGATIVE and len(magnitude) in (3, 5, 6, 7):
            return -int.from_bytes(magnitude, signed=True)
        return super().signed(tag, magnitude)


@fault(BINARY, MUST, roundtrip(listed("92 2000000000000001")))
class WhitespaceSkippedAfterFloatTag(JsonBReader):
    def binary64(self) -> float:
        self.skip_whitespace()
        return super().binary64()


@fault(BINARY, MUST, roundtrip(listed("92 3ff000000000f07f")))
class DoubleSwappedWhileHeldInFloatRegister(JsonBReader):
    """Bytes that look like a signalling NaN before the swap get their quiet bit set."""

    def binary64(self) -> float:
        raw = bytearray(self.take(8))
        if math.isnan(struct.unpack("<d", raw)[0]):
            raw[6] |= 8
        return float(struct.unpack(">d", raw)[0])


@fault(BINARY, MUST, roundtrip(listed("a0 0a")))
class BinaryOutputWrittenInTextMode(JsonBWriter):
    def document(self, value: Value) -> bytes:
        return super().document(value).replace(b"\n", b"\r\n")


@fault(BINARY, MUST, roundtrip(listed("8a 00010001" + "61" * 65537)))
class LastPieceOfSplitDataTaggedAsString(JsonBWriter):
    def data(self, value: bytes) -> bytes:
        if len(value) <= 0x10000:
            return super().data(value)
        head = self.chunks(tags.DATA + tags.CHUNK, value[:0x10000])
        return head + self.chunks(tags.STRING, value[0x10000:])


@fault(BINARY, MUST, roundtrip(listed("84 01 61 84 00 84 00 80 01 62")))
class TwoEmptyChunksTakenForLackOfProgress(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        if any(not one and not other for one, other in zip(chunks, chunks[1:], strict=False)):
            self.reject("the reader makes no progress")
        return chunks


@fault(BINARY, MUST, roundtrip(listed("84 01 61 81 0100" + "62" * 256)))
class ShortPendingChunkFlushedAfterLongOne(JsonBReader):
    """A long chunk bypasses the small buffer without flushing it first."""

    def chunks(self, tag: int) -> list[bytes]:
        return sorted(super().chunks(tag), key=lambda chunk: len(chunk) < 256)


@fault(BINARY, MUST, roundtrip(listed("80 02 22 22")))
class BinaryStringSharesUnquotingWithText(JsonBReader):
    def binary_string(self, tag: int) -> str:
        text = super().binary_string(tag)
        return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


@fault(BINARY, MUST, roundtrip(b"{\x80\x01a\xa0\x01\x80\x01b\x88\x01\xff}"))
class Utf8CheckOfKeyStaysOnForItsData(JsonBReader):
    key_end = -1

    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        self.key_end = self.position
        return name

    def binary_data(self, tag: int) -> bytes:
        follows_key = self.position - 1 == self.key_end
        data = super().binary_data(tag)
        if follows_key:
            self.decode_utf8(data)
        return data


@fault(BINARY, SHOULD, roundtrip(b'{"a":1\x80\x01b\xb0}'))
class CommaOptionalBeforeBinaryKey(JsonBReader):
    def more(self, closer: int) -> bool:
        self.skip_whitespace()
        if closer == ord("}") and self.peek() >= 0x80:
            return True
        return super().more(closer)


@fault(BINARY, SHOULD, roundtrip(listed("93 3ff0000000000000")))
class LowBitOfBinary64TagIgnored(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return self.binary64() if tag & ~1 == tags.BINARY64 else super().unassigned(tag)


@fault(JSON_B, MUST, roundtrip(r'["a\u0000"]'), profile="b0")
@fault(JSON_C, MUST, roundtrip(r'["a\u0000"]'), profile="c0")
class StringWithNulFallsBackToTextInBinaryOnly(JsonBWriter):
    def string(self, text: str) -> bytes:
        if "\0" in text:
            return super(JsonBWriter, self).string(text)
        return super().string(text)


@fault(BINARY, MUST, encode('[{"float":"1e-320"},{"float":"1.5"}]'))
class FrexpWriterGivesSubnormalsTheHiddenBit(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        if 0 < abs(value) < 2.0**-1022:
            fraction = abs(math.frexp(value)[0]) * 2 - 1
            value = math.copysign(math.ldexp(fraction, -1022), value)
        return super().binary64(value)


@fault(
    CODED,
    MUST,
    roundtrip(b"".join(b"\xc5" + code.to_bytes(2) + b"\x80\x01a" for code in range(600)) + b"[]"),
)
class EachDefinitionCountsAsLevelOfNesting(JsonCReader):
    """The value after a definition is read by recursion, under the same guard."""

    run = 0

    def definition(self, tag: int) -> None:
        self.run += 1
        if self.depth + self.run > self.max_depth:
            self.reject("nested too deep")
        super().definition(tag)

    def expect_container(self) -> None:
        self.run = 0
        super().expect_container()


@fault(CODED, SHOULD, roundtrip(b"[1\xc4\x01\x80\x01a[]]"))
class DefinitionStandsInForComma(JsonCReader):
    def value_separator(self) -> None:
        if not self.at_definition():
            super().value_separator()


@fault(CODED, MUST, roundtrip(b"\xc5\x01\x00\x80\x01a{\xc1\x01\x00\xb0}"))
class Code256StoredInMapButSoughtInArray(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if code == 256:
            self.reject("code 256 is not defined")
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(uses_of_long_name(1000, 200)))
class ExpansionLimitedToFiftyTimesTheInput(JsonCReader):
    def expand(self, size: int) -> None:
        super().expand(size)
        if self.expansion > 50 * len(self.data):
            self.reject("codes expand too far")


@fault(CODED, MUST, roundtrip(*[uses_of_long_name(1000, 220)] * 5))
class ExpansionBudgetSharedByAllDocuments(Stateful, JsonCReader):
    def expand(self, size: int) -> None:
        self.memory["expansion"] = self.memory.get("expansion", 0) + size
        if self.memory["expansion"] > 1 << 20:
            self.reject("codes expand too far")


@fault(CODED, MUST, roundtrip(b"{\xc0\x01\xb0}"))
class LazyCodeTableIsNullBeforeFirstDefinition(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if not self.codes:
            raise Crash
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(b"\xc6\x00\x01\x00\x00\x80\x01a{\xc2\x01\x00\x00\x00\xb0}"))
class TopByteOfCodeShiftedBySixteen(JsonCReader):
    def code(self, tag: int) -> int:
        code = super().code(tag)
        return code & 0xFFFFFF | code >> 24 << 16


@fault(CODED, MUST, roundtrip(b'\xc4\x01\x80\x01a{"a":{\xc0\x01\xb0}}'))
class InterningTextKeyClearsItsCode(JsonCReader):
    """Codes live in the symbol table, and a text key replaces the symbol that spells it."""

    def key(self) -> str:
        text = self.peek() < 0x80
        name = super().key()
        if text:
            self.codes = {code: known for code, known in self.codes.items() if known != name}
        return name


@fault(CODED, MUST, roundtrip('{"a":"a"}'))
class WriterUsesCodeOfKeyForEqualValue(JsonCWriter):
    def string(self, text: str) -> bytes:
        if text in self.codes:
            return self.sized(tags.CODE, self.codes[text])
        return super().string(text)


@fault(CODED, MUST, roundtrip('[{"a":1,"b":2},{"a":3,"c":4},{"b":5}]'))
class NextCodeFollowsLastOneWritten(JsonCWriter):
    last = -1

    def key(self, name: str) -> bytes:
        written = super().key(name)
        self.last = self.codes[name]
        return written

    def next_code(self) -> int:
        return self.last + 1
