"""Round 11: JSON-B, JSON-C and JSON-D."""

import bisect
import codecs
import functools
import math
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader, is_code_tag
from jsonbcd.text import COMMA, TextWriter
from jsonbcd.values import Settings, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Crash
from power.registry import (
    BINARY,
    CODED,
    JSON_B,
    JSON_C,
    JSON_D,
    MUST,
    decode,
    encode,
    fault,
    roundtrip,
)


@fault(BINARY, MUST, decode(b"[\x84\x02a\xc3\x84\x02\xa9b\x80\x01c]"))
class CarryNotClearedOnceSplitCharacterIsComplete(JsonBReader):
    """The carry is set when a chunk ends inside a character, and left alone when one does not."""

    def binary_string(self, tag: int) -> str:
        text, carry = "", b""
        chunks = self.chunks(tag)
        self.decode_utf8(b"".join(chunks))
        for chunk in chunks:
            raw = carry + chunk
            decoded, used = codecs.utf_8_decode(raw, "replace", False)
            text += decoded
            carry = raw[used:] or carry
        return text


@fault(BINARY, MUST, decode(b"[\x8c\x02ab\x88\x01c]"))
class JoinedDataKeepsSpareCapacityOfItsBuffer(JsonBReader):
    """The buffer doubles as chunks arrive, and is returned without being cut to its length."""

    def binary_data(self, tag: int) -> bytes:
        joined, capacity = b"", 0
        for chunk in self.chunks(tag):
            joined += chunk
            if len(joined) > capacity:
                capacity = max(2 * capacity, len(joined))
        return joined.ljust(capacity, b"\0")


@fault(BINARY, MUST, decode(b"[\x92\x7f\xf8" + bytes(6) + b"]"))
class PortableLdexpReaderHasNoCaseForNan(JsonBReader):
    def binary64(self) -> float:
        value = super().binary64()
        return math.copysign(math.inf, value) if math.isnan(value) else value


@fault(BINARY, MUST, roundtrip(b'["\xc3\xa9",\xa0\x01]'))
class FirstWideTextStringValidatesAllThatFollows(JsonBReader):
    """The text reader checks UTF-8 lazily and once, from the string to the end of the input."""

    validated = False

    def string(self) -> str:
        start = self.position
        text = super().string()
        if not self.data[start : self.position].isascii() and not self.validated:
            self.decode_utf8(self.data[start:])
            self.validated = True
        return text


@fault(BINARY, MUST, roundtrip(b"[\x92\x7f\xf0" + bytes(6) + b"]"))
class FloatWrittenAsTextWheneverThatIsShorter(JsonBWriter):
    """`inf` and `nan` are shorter than nine bytes too."""

    def binary64(self, value: float) -> bytes:
        text = repr(value).encode()
        return text if value and len(text) < 8 and not self.binary_only else super().binary64(value)


@fault(BINARY, MUST, roundtrip("[true]"))
class BooleanTakesBranchForIntegersAsInPython(JsonBWriter):
    def literal(self, value: bool | None) -> bytes:
        return super().literal(value) if value is None else self.integer(int(value))


@fault(BINARY, MUST, roundtrip(b"[\xa5\x00\x11\x01" + bytes(15) + b"\x01]"))
class EveryLimbOfBignumWrittenWithoutLeadingZeros(JsonBWriter):
    """The routine that trims the top limb serves the others too."""

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        raw = magnitude.to_bytes((magnitude.bit_length() + 63) // 64 * 8)
        body = b"".join(raw[at : at + 8].lstrip(b"\0") or b"\0" for at in range(0, len(raw), 8))
        return bytes([tags.BIGNUM + sign]) + len(body).to_bytes(2) + body


@fault(JSON_B, MUST, encode('[{"int":"7"}]'), profile="b0")
@fault(JSON_C, MUST, encode('[{"int":"7"}]'), profile="c0")
class SingleDigitShortcutIgnoresBinaryOnlyProfile(JsonBWriter):
    def integer(self, value: int) -> bytes:
        return TextWriter.integer(self, value) if 0 <= value <= 9 else super().integer(value)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01b{\x80\x01a\xb0\xc0\x01\xb1}"))
class PlainCodeNotAmongStartsAfterBinaryValue(JsonCReader):
    def value_separator(self) -> None:
        if is_code_tag(self.peek(), tags.CODE):
            self.expect(COMMA)
        super().value_separator()


@fault(CODED, MUST, roundtrip(b"\xc4\xff\x80\x01a\xc5\x01\xff\x80\x01b{\xc0\xff\xb0}"))
class ProbeOfCodeTableDoesNotWrapAround(JsonCReader):
    """Open addressing on the low bits, in a table that doubles when it is half full."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.size = 256
        self.taken: set[int] = set()

    def define(self, code: int, meaning: str | bytes) -> None:
        if code not in self.codes:
            if 2 * len(self.codes) >= self.size:
                self.size *= 2
                self.taken = set()
                for known in self.codes:
                    self.place(known)
            self.place(code)
        super().define(code, meaning)

    def place(self, code: int) -> None:
        slot = code % self.size
        while slot in self.taken:
            slot += 1
        if slot == self.size:
            raise Crash
        self.taken.add(slot)


def _difference(left: int, right: int) -> int:
    return (left - right + 2**31) % 2**32 - 2**31


@fault(
    CODED,
    MUST,
    roundtrip(b"\xc4\x00\x80\x01a\xc6\xc0\x00\x00\x00\x80\x01b{\xc0\x00\xb0}"),
)
class SortedCodesSearchedWithSubtractingComparator(JsonCReader):
    """The table is kept in unsigned order, but `bsearch` is given `(int)(a - b)`."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.ordered: list[int] = []

    def define(self, code: int, meaning: str | bytes) -> None:
        if code not in self.codes:
            bisect.insort(self.ordered, code)
        super().define(code, meaning)

    def look_up(self, code: int) -> str | bytes:
        key = functools.cmp_to_key(_difference)
        at = bisect.bisect_left(self.ordered, key(code), key=key)
        if self.ordered[at : at + 1] != [code]:
            self.reject(f"code {code} is not defined")
        return super().look_up(code)


@fault(
    CODED,
    MUST,
    roundtrip(b"".join(b"\xc5" + code.to_bytes(2) + b"\x80\x01a" for code in range(1100)) + b"[]"),
)
class ValueCallsItselfAfterEachDefinition(JsonCReader):
    """A run of definitions uses a stack frame each, and Python allows a thousand."""

    run = 0

    def definition(self, tag: int) -> None:
        self.run += 1
        if self.run > 1000:
            raise Crash
        super().definition(tag)

    def expect_container(self) -> None:
        self.run = 0
        super().expect_container()


@fault(CODED, MUST, roundtrip('[{"a":1},{"a":2}]'))
class WriterDefinesNameWhereItMeetsItAgain(JsonCWriter):
    """A name gets its code on second sight, from a definition that stands inside the object."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.seen: set[str] = set()

    def key(self, name: str) -> bytes:
        if name not in self.seen:
            self.seen.add(name)
            return self.binary_string(name)
        if name in self.codes:
            return super().key(name)
        self.codes[name] = self.next_code()
        definition = self.sized(tags.DEFINE, self.codes[name]) + self.binary_string(name)
        return definition + super().key(name)


@fault(CODED, MUST, roundtrip('{"a":"' + "x" * 4100 + '"}'))
class WriterStartsOverInLargerBufferButKeepsItsCodes(JsonCWriter):
    def document(self, value: Value) -> bytes:
        written = super().document(value)
        return super().document(value) if len(written) > 4096 else written


@fault(JSON_D, MUST, decode(b"[\xa4" + b"\xff" * 16 + b"]"))
class Int128PrintedAsTwoWordsOfNineteenDigits(JsonDReader):
    """One division by 10^19 leaves a quotient that may not fit 64 bits."""

    def fixed_integer(self, tag: int, width: int) -> Value:
        high, low = divmod(self.unsigned(width), 10**19)
        return self.signed(tag, (high % 2**64 * 10**19 + low).to_bytes(width))


@fault(JSON_D, MUST, decode(b"[\x96\x31\x00\x00\x05]"), profile="bid")
class SmallDecimalPrintedWithoutZerosAfterItsPoint(Floats):
    """Plain notation reaches down to a millionth, and its branch for `0.` pads nothing."""

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        if value.is_finite() and value and -6 <= value.adjusted() < -1:
            return Decimal("0." + "".join(map(str, value.as_tuple().digits)))
        return value


@fault(JSON_D, MUST, encode('[{"decimal128":"18446744073709551617"}]'), profile="bid")
class HalvesOfDecimal128CoefficientAddedWithoutCarry(Floats):
    """The upper 17 digits are multiplied out in 128 bits, and the lower 17 added in 64."""

    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        low = coefficient % 10**17
        high_word, low_word = divmod(coefficient - low, 2**64)
        return super().pack_bid(layout, exponent, high_word << 64 | (low_word + low) % 2**64)


@fault(JSON_D, MUST, encode('[{"decimal32":"8000000"}]'), profile="bid")
class LargeBidFormChosenByLeadingDigitAsInDpd(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        if coefficient >= 8 * 10 ** (layout.digits - 1):
            low = coefficient % (1 << (layout.trailing_bits + 1))
            coefficient = 1 << (layout.trailing_bits + 3) | low
        return super().pack_bid(layout, exponent, coefficient)


@fault(JSON_D, MUST, decode(b"[\x96\x22\x50\x04\x05]"), profile="dpd")
class DecletsJoinedAsTextWithoutPadding(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        return exponent, int("".join(str(int(group)) for group in f"{coefficient:,}".split(",")))


@fault(JSON_D, MUST, encode('[{"decimal64":"Infinity"}]'))
class DecimalInfinityWrittenWithEveryExponentBitSet(Floats):
    """That is the rule of the binary formats. In a decimal it spells NaN."""

    def encode_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> int:
        if magnitude.is_infinite():
            return ((1 << layout.exponent_bits) - 1) << (layout.trailing_bits + 3)
        return super().encode_decimal(layout, magnitude)


@fault(JSON_D, MUST, roundtrip(b"[\x90\x00\x01]"))
class UnderflowTestOfHalfWriterIncludesLeastSubnormal(Floats):
    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        return 0 if layout.size == 2 and bits == 1 else bits


@fault(JSON_D, MUST, roundtrip(b"[\x95" + bytes(9) + b"\x02]"))
class Intel80SubnormalShiftedAsIfItsIntegerBitWereHidden(Floats):
    """The shift is copied from binary64, and is one place too long for a stored integer bit."""

    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        return bits >> 1 if layout.stores_integer_bit and bits < 1 << 63 else bits


@fault(JSON_D, MUST, decode(b"\x94\x3f\xff" + bytes(10)))
class RoomForAnyFloatCheckedAsEightBytes(JsonDReader):
    def typed_float(self, kind: str) -> Value:
        if 8 <= len(self.data) - self.position < LAYOUTS[kind].size:
            raise Crash
        return super().typed_float(kind)
