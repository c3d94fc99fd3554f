"""Round 8: the tokens, codes and floats of JSON-B, JSON-C and JSON-D."""

import decimal
import sys
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.values import Member, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.registry import (
    BINARY,
    CODED,
    JSON_B,
    JSON_C,
    JSON_D,
    MUST,
    SHOULD,
    Proof,
    fault,
    roundtrip,
    validate,
)

LONG_BIGNUM = "a5 0800" + "7f" * 2048


def listed(digits: str) -> Proof:
    return roundtrip(b"[" + bytes.fromhex(digits) + b"]")


def defined(count: int, size: int) -> bytes:
    """Codes from 0 up for strings of one size, then an object that uses the last."""
    head = b"\x81" + size.to_bytes(2)
    run = b"".join(bytes([0xC4, n]) + head + b"%0*d" % (size, n) for n in range(count))
    return run + b"{\xc0" + bytes([count - 1]) + b"\xb0}"


def to_digits(number: TypedFloat, digits: int) -> TypedFloat:
    if not number.value.is_finite():
        return number
    return TypedFloat(number.kind, decimal.Context(digits).create_decimal(number.value))


@fault(BINARY, MUST, listed("8404 61626364 8001 65"))
class BoundsCheckComparesJoinedLengthWithTheRest(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        if sum(map(len, chunks[:-1])) > len(self.data) - self.position:
            self.reject("a token is cut short")
        return chunks


@fault(BINARY, MUST, listed("82 01000001 61"))
class FourByteLengthSharesItsWordWithTheTag(JsonBReader):
    """A token packs its kind into the top byte, which leaves 24 bits."""

    def length(self, width: int) -> int:
        length = super().length(width)
        return length & 0xFFFFFF if width == 4 else length


@fault(BINARY, MUST, validate(b"\x88\x05ab"))
class ValidatorSeeksPastEndOfData(JsonBReader):
    """Seeking beyond the end of a file succeeds."""

    def chunk(self, tag: int) -> bytes:
        if self.settings.op != "validate" or tag < tags.DATA:
            return super().chunk(tag)
        size = self.length(tags.WIDTHS[tag & 3])
        return self.take(min(size, len(self.data) - self.position))


@fault(BINARY, MUST, roundtrip(b'[\xa0\x22"a"]'))
class QuoteByteInIntegerUpsetsIndexOfStrings(JsonBReader):
    """The pass that finds text strings steps over counted tokens, but not fixed ones."""

    inside_out = False

    def fixed_integer(self, tag: int, width: int) -> Value:
        self.inside_out ^= self.data.count(b'"', self.position, self.position + width) % 2 == 1
        return super().fixed_integer(tag, width)

    def string(self) -> str:
        if self.inside_out:
            self.reject("a string does not end")
        return super().string()


@fault(BINARY, MUST, listed("a3 0020000000000001"))
class HighWordOfSafeIntegerTestedInclusively(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        value = super().fixed_integer(tag, width)
        if isinstance(value, int) and abs(value) >> 32 == 0x200000:
            return int(float(value))
        return value


@fault(JSON_B + JSON_C, MUST, listed("a5 0009 010000000000000000"))
@fault(JSON_D, MUST, listed("a5 0011 01" + "00" * 16))
class OddHexDigitsOfBignumLoseTheLast(JsonBWriter):
    """The bytes come from the hex text, and the decoder ignores half a pair."""

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        odd = len(f"{magnitude:x}") % 2
        written = super().big_integer(sign, magnitude)
        is_bignum = written[0] & ~tags.NEGATIVE == tags.BIGNUM
        return super().big_integer(sign, magnitude >> 4) if odd and is_bignum else written


@fault(JSON_B + JSON_C, SHOULD, listed(LONG_BIGNUM))
@fault(JSON_D, MUST, listed(LONG_BIGNUM))
class BignumMeetsPythonsLimitOf4300Digits(JsonBReader):
    limit = 10**4300

    def bignum(self, tag: int) -> Value:
        value = super().bignum(tag)
        if isinstance(value, int) and abs(value) >= self.limit:
            self.reject("an integer has too many digits")
        return value


@fault(BINARY, SHOULD, listed("a7" + "00" * 63 + "01"))
class WideIntegersOfLaterRevisionAccepted(JsonBReader):
    def unassigned(self, tag: int) -> Value:
        if tag in (0xA6, 0xA7):
            return self.fixed_integer(tag, 32 << (tag & 1))
        return super().unassigned(tag)


@fault(CODED, SHOULD, roundtrip(b"{\xcb" + bytes(8) + b"\x80\x01a\xb0}"))
class InlineDefinitionToldByMaskThatAdmitsCb(JsonCReader):
    def binary_key(self, tag: int) -> str:
        if tag != tags.DEFINE_AND_USE + 3:
            return super().binary_key(tag)
        name = self.define_and_use(self.code(tag), self.meaning())
        if not isinstance(name, str):
            self.reject("a key is not a string")
        return name


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x84\x01a\x80\x01b\xb0},{\xc0\x01\xb1}]"))
class InlineDefinitionRemembersItsLastChunkOnly(JsonCReader):
    def chunk(self, tag: int) -> bytes:
        self.last_chunk = super().chunk(tag)
        return self.last_chunk

    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        is_text = isinstance(meaning, str)
        self.define(code, self.last_chunk.decode(errors="replace") if is_text else self.last_chunk)
        return meaning


@fault(CODED, MUST, roundtrip(defined(97, 2)))
class CodeThatGrowsTheTableGoesIntoTheOldOne(JsonCReader):
    room = 96

    def define(self, code: int, meaning: str | bytes) -> None:
        if len(self.codes) == self.room:
            self.room *= 2
        else:
            super().define(code, meaning)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a\xc5\x01\x01\x80\x01b{\xc0\x011,\xc1\x01\x012}"))
class CacheOfLastCodeHoldsOneByteOfIt(JsonCReader):
    last: tuple[int, str | bytes] = (-1, "")

    def define(self, code: int, meaning: str | bytes) -> None:
        self.last = (-1, "")
        super().define(code, meaning)

    def look_up(self, code: int) -> str | bytes:
        if self.last[0] == code & 0xFF:
            self.expand(len(self.last[1]))
        else:
            self.last = (code & 0xFF, super().look_up(code))
        return self.last[1]


@fault(CODED, MUST, roundtrip(defined(66, 1024)))
class OffsetsIntoPoolOfDefinitionsWrapAt64Kib(JsonCReader):
    pool = b""
    used = 0

    def define(self, code: int, meaning: str | bytes) -> None:
        raw = meaning.encode() if isinstance(meaning, str) else meaning
        start, self.used = self.used, self.used + len(raw)
        if start < 0x20000:
            self.pool += raw
        if start > 0xFFFF:
            meaning = self.pool[start & 0xFFFF :][: len(raw)].decode(errors="replace")
        super().define(code, meaning)


@fault(CODED, SHOULD, roundtrip(b"{\xc8\x01\x80\x01a\xb0\xc0\x01\xb1}"))
class CodeMayNameOneMemberOfEachObject(JsonCReader):
    """Coded names index the slots of a record, and a slot is filled once."""

    filled: set[str] = set()

    def members(self) -> list[Member]:
        outer, self.filled = self.filled, set()
        members = super().members()
        self.filled = outer
        return members

    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        if tag >= tags.CODE:
            if name in self.filled:
                self.reject("a code is used twice in an object")
            self.filled.add(name)
        return name


@fault(CODED, MUST, validate(b"{\xc0\x01\xb0}"))
class ValidatorKeepsNoTableOfCodes(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        if self.settings.op == "validate" and code not in self.codes:
            return ""
        return super().look_up(code)


@fault(CODED, MUST, roundtrip('{"' + "a" * 256 + '":1}'))
class LengthOfDefinedNameWrittenInOneByte(JsonCWriter):
    def key(self, name: str) -> bytes:
        if name in self.codes:
            return super().key(name)
        super().key(name)
        raw = self.encode_utf8(name)
        head = self.sized(tags.DEFINE_AND_USE, self.codes[name])
        return head + bytes([tags.STRING, len(raw) & 0xFF]) + raw


@fault(CODED, MUST, roundtrip('{"abc":1,"abd":2,"ab":3}'))
class ForkInWritersTrieTakenForDefinedName(JsonCWriter):
    """Splitting an edge makes a node with no name, whose code is left at zero."""

    def key(self, name: str) -> bytes:
        if name and name not in self.codes and len(self.codes) < 1000:
            branches = {known[len(name)] for known in self.codes if known.startswith(name)}
            if len(branches) > 1:
                return self.sized(tags.CODE, 0)
        return super().key(name)


@fault(JSON_D, MUST, listed("94 3bcd" + "00" * 14))
class WideFloatBuiltFromDoubleIgnoresItsSubnormals(Floats):
    """A value that a double holds is widened by rebiasing, with no normalizing."""

    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        if layout.size > 8 and magnitude.is_finite():
            double = float(magnitude)
            if 0 < double < sys.float_info.min and Decimal(double) == magnitude:
                magnitude = Decimal((sys.float_info.min + double) / 2)
        return super().encode_binary(layout, magnitude)


@fault(JSON_D, MUST, listed("94 3fff" + "00" * 13 + "01"))
class Binary128PassesThroughDecimal128(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        return to_digits(number, 34) if kind == "binary128" else number


@fault(JSON_D, MUST, listed("95 4008fa00000000000001"))
class Intel80PrintedWithTwentyDigits(Floats):
    """Twenty is enough for a 64-bit integer, but some 64-bit significands need 21."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        return to_digits(number, 20) if kind == "intel80" else number


@fault(JSON_D, MUST, listed("96 6d0312c0"), profile="bid")
class Decimal32HeldInSingleWhereItsRangeAllows(Floats):
    """A binary32 is often said to have seven digits, but it guarantees six."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        if kind != "decimal32" or not number.value.is_finite() or abs(number.value.adjusted()) > 37:
            return number
        single = super().decode("binary32", self.encode(TypedFloat("binary32", number.value)))
        return to_digits(TypedFloat(kind, single.value), 7)


@fault(JSON_D, MUST, listed("98 3040000000000001 4000000000000000"), profile="bid")
class Decimal128LimitComparedWordByWord(Floats):
    """The low words should be compared only when the high ones are equal."""

    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        high, low = divmod(coefficient, 2**64)
        return exponent, 0 if high and low >= 10**34 % 2**64 else coefficient


@fault(JSON_D, MUST, listed("98 3040000000000001 0000000000000000"), profile="bid")
class Decimal128ZeroTestedOnLowWord(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        return super().pack_bid(layout, exponent, coefficient if coefficient % 2**64 else 0)


@fault(JSON_D, MUST, listed("97 6c7386f26fc0ffff"), profile="bid")
class LargeBidFormAddsImpliedBitsAtPlaceOfDecimal32(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        if layout == LAYOUTS["decimal64"] and coefficient >> 53:
            coefficient = coefficient - (1 << 53) | 1 << 23
        return exponent, coefficient
