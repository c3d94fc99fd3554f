"""Round 12: JSON-B, JSON-C and JSON-D."""

import decimal
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import CLOSE_OBJECT
from jsonbcd.values import Member, Settings, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Stateful
from power.registry import BINARY, CODED, JSON_D, MUST, SHOULD, decode, encode, fault, roundtrip

HELLO_DIGEST = bytes.fromhex("af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f")
HELLO_AT_256 = b"\xd0\x00\x00\x01\x00\x2b" + tags.SHA256_OID + HELLO_DIGEST


@fault(BINARY, MUST, decode(b"[\x92" + bytes(8) + b"]"))
class FloatOfZeroBitsEqualsResultOfFailedRead(JsonBReader):
    def binary64(self) -> float:
        if self.data.startswith(bytes(8), self.position):
            self.reject("a token is cut short")
        return super().binary64()


@fault(BINARY, MUST, decode(b"[\x8c\x01a\x88\x00]"))
class FreadOfEmptyDataChunkReportsNoItem(JsonBReader):
    """`fread(buffer, length, 1, file)` gives 0 when the length is 0."""

    def chunk(self, tag: int) -> bytes:
        content = super().chunk(tag)
        if tag >= tags.DATA and not content:
            self.reject("a token is cut short")
        return content


@fault(BINARY, MUST, decode(b"[" + b"1," * 300 + b"\xb0]"))
class AsciiInFirstBlockSelectsPlainParser(JsonBReader):
    """The first 512 bytes are sniffed to choose between the text parser and the binary one."""

    def tag(self) -> int:
        if self.position >= 512 and self.data[:512].isascii():
            self.reject("expected a value")
        return super().tag()


@fault(BINARY, MUST, decode(b"{ \x80\x01a\xb0}"))
class KindOfFirstKeyToldBeforeWhitespaceIsSkipped(JsonBReader):
    def enter(self, closer: int) -> bool:
        start = self.position
        content = super().enter(closer)
        if content and closer == CLOSE_OBJECT and self.position > start + 1 and self.peek() >= 0x80:
            self.reject("expected a string")
        return content


@fault(BINARY, MUST, decode(b"[\x80\x02id\x88\x02id]"))
class DataFoundInPoolOfShortStrings(JsonBReader):
    """Short payloads are interned by their bytes, whatever the tag."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.pool: dict[bytes, Value] = {}

    def binary_value(self, tag: int) -> Value:
        value = super().binary_value(tag)
        if not tags.STRING <= tag < tags.DATA + 8 or not isinstance(value, str | bytes):
            return value
        raw = value.encode() if isinstance(value, str) else value
        return self.pool.setdefault(raw, value) if 0 < len(raw) <= 16 else value


@fault(BINARY, MUST, encode('[{"int":"9223372036854775813"}]'))
class WidthOfUint64ChosenBySignedComparison(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return super().integer(value & 0xFF if 2**63 <= value < 2**64 else value)


@fault(BINARY, MUST, roundtrip('["' + "ab" * 128 + '"]'))
class ContentShiftedForwardWhenLengthOutgrowsItsByte(JsonBWriter):
    """One byte is reserved for a string's length. The overlapping move runs the wrong way."""

    def chunks(self, family: int, content: bytes) -> bytes:
        if family == tags.STRING:
            shift = tags.WIDTHS[self.width_index(family, len(content))] - 1
            if shift:
                content = (content[:shift] * len(content))[: len(content)]
        return super().chunks(family, content)


@fault(BINARY, MUST, encode('[{"bytes":"' + "61" * 16390 + '"}]'))
class LastPieceOfDataRepeatsLengthOfFullOnes(JsonBWriter):
    def data(self, value: bytes) -> bytes:
        size = 16384
        if len(value) <= size:
            return super().data(value)
        *full, last = (value[at : at + size] for at in range(0, len(value), size))
        head = self.sized(tags.DATA + tags.CHUNK, size)
        return b"".join(head + piece for piece in full) + self.sized(tags.DATA, size) + last


@fault(CODED, MUST, roundtrip('{"b":{"x":1},"a":{"x":2}}'))
class MembersSortedAfterTheirCodesAreAssigned(JsonCWriter):
    """Each member is written to a buffer of its own, so a use can overtake its definition."""

    def object(self, members: list[Member]) -> bytes:
        written = [(name, self.key(name), self.value(value)) for name, value in members]
        written.sort(key=lambda member: member[0])
        return b"{" + self.join([(key, value) for _, key, value in written]) + b"}"


@fault(CODED, SHOULD, decode(b'[{"a":1,"a":{\xc8\x01\x80\x01k\xb0}},{\xc0\x01\xb1}]'))
class DefinitionsLostWithSkippedValueOfRepeatedName(JsonCReader):
    """The first of two members wins, and the routine that skips the other keeps no codes."""

    def members(self) -> list[Member]:
        members: dict[str, Value] = {}
        more = self.enter(CLOSE_OBJECT)
        while more:
            name = self.key()
            self.skip_whitespace()
            known = len(self.codes)
            value = self.value()
            while name in members and len(self.codes) > known:
                self.codes.popitem()
            members.setdefault(name, value)
            more = self.more(CLOSE_OBJECT)
        return list(members.items())


@fault(CODED, MUST, decode(b"{\xc9\x01\x00\x80\x01a\xb0}", b"{\xc1\x01\x00\xb0}"))
class ResetClearsArrayOfSmallCodesButNotMapOfLargeOnes(JsonCReader, Stateful):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.codes.update(self.memory.setdefault("large codes", {}))

    def define(self, code: int, meaning: str | bytes) -> None:
        super().define(code, meaning)
        if code > 0xFF:
            self.memory["large codes"][code] = meaning


@fault(CODED, MUST, decode(HELLO_AT_256 + b"{\xc1\x01\x00\xb0}"))
class DictionaryEntriesNumberedByTheirPosition(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        outer, self.codes = self.codes, {}
        super().include(dictionary, offset)
        self.codes = outer | dict(enumerate(self.codes.values(), offset))


@fault(JSON_D, MUST, decode(b"[\xac" + bytes(15) + b"\x05]"))
class OnlyPositiveInt128HasItsOwnWidth(JsonDReader):
    """The negative tag takes the common path, where its two low bits mean one byte."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        return super().fixed_integer(tag, 1 if tag == tags.INTEGER128 + tags.NEGATIVE else width)


@fault(JSON_D, MUST, encode('[{"binary16":"NaN"}]'))
class ConstantForHalfNanHasItsDigitsTransposed(Floats):
    """E700 for 7E00, as reported in PJK/libcbor issue 53."""

    def encode(self, number: TypedFloat) -> bytes:
        if number.kind == "binary16" and number.value.is_nan():
            return b"\xe7\x00"
        return super().encode(number)


@fault(JSON_D, MUST, decode(b"[\x90\x7c\x00]"))
class SpecialHalfRebiasedLikeAnyOther(Floats):
    """Widening to binary32 has no case for the top exponent, so infinity becomes 65536."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        bits = int.from_bytes(raw)
        if kind != "binary16" or bits & 0x7C00 != 0x7C00:
            return super().decode(kind, raw)
        single = (bits & 0x8000) << 16 | ((bits & 0x7FFF) << 13) + (112 << 23)
        return super().decode("binary32", single.to_bytes(4))


@fault(JSON_D, MUST, decode(b"[\x91\x44\x7a\x00\x01]"))
class SingleCarriedAsTextOfEightDigits(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        value = super().decode_binary(layout, bits)
        return decimal.Context(prec=8).plus(value) if layout is LAYOUTS["binary32"] else value


@fault(JSON_D, MUST, encode('[{"decimal32":"9999999E3"}]'), profile="bid")
class ImpliedBitOfLargeBidCoefficientOredIntoExponent(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_bid(layout, exponent, coefficient) | coefficient


@fault(JSON_D, MUST, decode(b"[\x98\x26\x08" + bytes(14) + b"]"), profile="dpd")
class DecletsOfDecimal128SummedInUint64(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        return exponent, coefficient % 2**64
