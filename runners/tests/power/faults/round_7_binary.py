"""Round 7: JSON-B, JSON-C and JSON-D."""

import math
import struct
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import CLOSE_ARRAY, COLON
from jsonbcd.values import Map, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.implementation import Crash, Hang
from power.registry import BINARY, CODED, JSON_D, MUST, SHOULD, decode, encode, fault, roundtrip

MANY = ",".join(f'["k{n}",null]' for n in range(257))


def listed(tokens: str) -> bytes:
    return b"[" + bytes.fromhex(tokens) + b"]"


@fault(BINARY, MUST, roundtrip(listed("a3 0020000000000001")))
class WordsOfEightByteIntegerJoinedInDouble(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        return int(float(value)) if width == 8 and isinstance(value, int) else value


@fault(BINARY, MUST, roundtrip(listed("a1 0180")))
class LowByteOfShortAddedAsSignedByte(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 2:
            return super().fixed_integer(tag, width)
        high, low = struct.unpack(">Bb", self.take(2))
        return int(high * 256 + low) * (-1 if tag & tags.NEGATIVE else 1)


@fault(BINARY, MUST, roundtrip(listed("a5 0009 00 8000000000000000")))
class JavaSignByteOfBignumSkippedButStillCounted(JsonBReader):
    """Nine bytes that fit 64 bits take a shortcut, which reads from the first of them."""

    def signed(self, tag: int, magnitude: bytes) -> Value:
        shortcut = len(magnitude) == 9 and not magnitude[0]
        return super().signed(tag, magnitude[:8] if shortcut else magnitude)


@fault(BINARY, SHOULD, roundtrip(listed("a7 0001 05")))
class IntegerSwitchDefaultsToBignum(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        return self.bignum(tag) if tag & ~9 == 0xA6 else super().unassigned(tag)


@fault(BINARY, MUST, roundtrip(listed("e0")))
class DispatchTableEndsAtLastAssignedRow(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        if tag >= 0xE0:
            raise Crash
        return super().unassigned(tag)


@fault(BINARY, MUST, roundtrip(b"{\x80\x00\xb0}"))
class KeyOfLengthZeroEndsObjectAsInAmf(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if not name:
            self.reject("expected '}'")
        return name


@fault(BINARY, SHOULD, roundtrip(b'{"a"\xb0}'))
class ColonRuleLooksAtValueInsteadOfKey(JsonBReader):
    def name_separator(self) -> None:
        if self.peek() == COLON or self.peek() < 0x80:
            super().name_separator()


@fault(BINARY, SHOULD, roundtrip(b"[1 2]"))
class IntegerNodeTakenToDelimitItself(JsonBReader):
    """The test is on the kind of value, not on how it was written."""

    def value(self) -> Value:
        value = super().value()
        self.after_binary |= type(value) is int
        return value


@fault(BINARY, MUST, roundtrip(b"[\xb0[]]"))
class OpenBracketAfterBinaryValueNeedsComma(JsonBReader):
    def value_separator(self) -> None:
        self.after_binary &= self.peek() != ord("[")
        super().value_separator()


@fault(BINARY, MUST, roundtrip(listed("84 01 61 84 01 62 84 01 63 80 01 64")))
class ChunkAppendedToHeadInsteadOfTail(JsonBReader):
    """The tail pointer never moves, so each chunk is linked in straight after the first."""

    def chunks(self, tag: int) -> list[bytes]:
        first, *rest = super().chunks(tag)
        return [first, *reversed(rest)]


@fault(BINARY, MUST, roundtrip(b"\x84\x01a\x80\x03bc"))
class LaterChunkCheckedAgainstRoomLeftAtFirst(JsonBReader):
    room = 0

    def chunks(self, tag: int) -> list[bytes]:
        self.room = len(self.data) - self.position - tags.WIDTHS[tag & 3]
        return super().chunks(tag)

    def chunk(self, tag: int) -> bytes:
        size = self.length(tags.WIDTHS[tag & 3])
        left = len(self.data) - self.position
        return self.take(left).ljust(size, b"\0") if left < size <= self.room else self.take(size)


@fault(BINARY, SHOULD, roundtrip(b"{\x80\x01\xe9\xb0}"))
class BinaryKeyFallsBackToLatin1(JsonBReader):
    def binary_key(self, tag: int) -> str:
        if not tags.STRING <= tag < tags.DATA:
            return super().binary_key(tag)
        raw = b"".join(self.chunks(tag))
        try:
            return raw.decode()
        except UnicodeDecodeError:
            return raw.decode("latin-1")


@fault(BINARY, MUST, encode('[{"int":"18446744073709551616"}]'))
class BignumChosenOnlyAboveTwoToThe64(JsonBWriter):
    def integer(self, value: int) -> bytes:
        if abs(value) == 2**64:
            return bytes([tags.INTEGER + 3 + tags.NEGATIVE * (value < 0)]) + bytes(8)
        return super().integer(value)


@fault(BINARY, MUST, encode('[{"int":"65536"}]'))
class ThreeByteMagnitudeWrittenUnderFourByteTag(JsonBWriter):
    """The tag is rounded up to a width, but the bytes are not."""

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written[:1] + written[2:] if 2**16 <= abs(value) < 2**24 else written


@fault(BINARY, MUST, encode('["' + "a" * 70_000 + "b" * 70_000 + '"]'))
class WriterAssignsOffsetOfNextChunk(JsonBWriter):
    """So every chunk after the second starts where the second did."""

    def chunks(self, family: int, content: bytes) -> bytes:
        written, offset, left = b"", 0, len(content)
        while left > 0xFFFF:
            written += super().chunks(family + tags.CHUNK, content[offset : offset + 0xFFFF])
            offset, left = 0xFFFF, left - 0xFFFF
        return written + super().chunks(family, content[offset : offset + left])


@fault(BINARY, MUST, encode('[{"map":[["a",true]]},true]'))
class WriterKeepsBinaryFlagPastClosingBrace(JsonBWriter):
    def array(self, items: list[Value]) -> bytes:
        written = [self.value(item) for item in items]
        pairs = zip(items, written, strict=True)
        commas = [b"" if self.ends_in_scalar(x) else self.separator(y) for x, y in pairs]
        return b"[" + b"".join(map(bytes.__add__, written, [*commas[:-1], b""])) + b"]"

    def ends_in_scalar(self, value: Value) -> bool:
        if not isinstance(value, Map) or not value.members:
            return False
        return not isinstance(value.members[-1][1], list | Map)


@fault(BINARY, MUST, encode('[{"float":"0.0"},{"float":"-0.0"}]'))
class RepeatedFloatReusesPreviousToken(JsonBWriter):
    """Equality cannot tell the zeros apart."""

    previous = math.nan

    def binary64(self, value: float) -> bytes:
        if value != self.previous:
            self.previous = value
        return super().binary64(self.previous)


@fault(CODED, MUST, roundtrip(b"[\xc4\x01\x80\x01a{\xc0\x01\xb0}]"))
class DefinitionNotExpectedBeforeFirstElement(JsonCReader):
    def enter(self, closer: int) -> bool:
        more = super().enter(closer)
        if more and closer == CLOSE_ARRAY and self.at_definition():
            self.reject("expected a value")
        return more


@fault(CODED, MUST, roundtrip(b"{\xc8\x01\x80\x01a\xb0\xc9\x01\x00\x80\x01b{\xc0\x01\xb0}}"))
class FirstWideCodeReplacesTableOfNarrowOnes(JsonCReader):
    """The array of 256 gives way to a hash table, but its entries are not moved."""

    def define(self, code: int, meaning: str | bytes) -> None:
        if code > 0xFF and self.codes and next(iter(self.codes)) <= 0xFF:
            self.codes.clear()
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"{\xc8\x01\x80\x01a\xb0\xc0\x02\xb0}"))
class BoundsCheckOfCodeAllowsOnePastTheLast(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if code not in self.codes and self.codes and code == max(self.codes) + 1:
            raise Crash
        return super().look_up(code)


@fault(CODED, MUST, roundtrip(b"{\xca\x80\x00\x00\x01\x80\x01a\xb0}"))
class CapacityDoubledPastCodeIn32Bits(JsonCReader):
    """The capacity wraps to zero, and stays below the code."""

    def define(self, code: int, meaning: str | bytes) -> None:
        if code >= 2**31:
            raise Hang
        super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"{\xc8\x01\x84\x01a\x80\x01b{\xc0\x01\xb0}}"))
class CodeKeepsSliceOfInputAcrossChunkHeaders(JsonCReader):
    """The first use has the joined string; the table has only a start and a length."""

    start = 0

    def meaning(self) -> str | bytes:
        self.start = self.position + 1 + tags.WIDTHS[self.peek() & 3]
        return super().meaning()

    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        if isinstance(meaning, bytes):
            return super().define_and_use(code, meaning)
        raw = self.data[self.start : self.start + len(meaning.encode())]
        self.define(code, raw.decode(errors="replace"))
        return meaning


@fault(CODED, MUST, encode('[{"map":[' + MANY + ']},{"map":[["k256",null]]}]'))
class WriterRecordsNameThatFullTableLeftUncoded(JsonCWriter):
    def key(self, name: str) -> bytes:
        fresh = name not in self.codes
        written = super().key(name)
        return self.binary_string(name) if fresh and self.codes[name] > 0xFF else written


@fault(CODED, MUST, encode('{"map":[["' + "k" * 64 + 'a",true],["' + "k" * 64 + 'b",true]]}'))
class WriterComparesOnly64CharactersOfCodedName(JsonCWriter):
    def key(self, name: str) -> bytes:
        if name[:64] in self.codes:
            return super().key(name[:64])
        code = self.codes[name[:64]] = self.next_code()
        return self.sized(tags.DEFINE_AND_USE, code) + self.binary_string(name)


@fault(JSON_D, MUST, encode('[{"intel80":"1"}]'))
class Intel80WrittenWithPaddingOfLongDouble(JsonDWriter):
    def typed_float(self, value: TypedFloat) -> bytes:
        return super().typed_float(value) + bytes(2 * (value.kind == "intel80"))


@fault(JSON_D, MUST, decode(listed("90 0001")))
class HalfSubnormalNormalizedOverNineShiftsAtMost(Floats):
    """The smallest needs ten. It is left without its hidden bit, which is then implied."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        smallest = layout.size == 2 and (exponent, significand) == (0, 1)
        return super().scale(layout, exponent, 3 if smallest else significand)


@fault(JSON_D, MUST, decode(listed("98 3041ed09bead87c0378d8e6400000001")), profile="bid")
class OversizedDecimal128ToldByHighWordAlone(Floats):
    def oversized(self, coefficient: int) -> int:
        return coefficient if coefficient >> 64 == 10**34 >> 64 else 0


@fault(JSON_D, MUST, encode('[{"decimal32":"1E+90"}]'), profile="dpd")
class DpdWriterKeepsOneOfTheExponentsTopBits(Floats):
    def pack_dpd(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_dpd(layout, exponent % (1 << layout.exponent_bits - 1), coefficient)


@fault(JSON_D, MUST, decode(listed("96 6cb8967f")), profile="bid")
class BidLargeFormGetsImpliedBitOnePlaceLow(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        implied = 1 << layout.trailing_bits + 3
        wrong = layout.size == 4 and coefficient >= implied
        return exponent, coefficient - implied // 2 * wrong


@fault(JSON_D, MUST, decode(listed("a4 00000000000000010000000000000000")))
class Int128NarrowedIfItsTopFourBytesAreZero(JsonDReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        raw = self.take(width)
        return self.signed(tag, raw[8:] if width == 16 and not any(raw[:4]) else raw)
