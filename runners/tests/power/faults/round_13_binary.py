"""Round 13: JSON-B, JSON-C and JSON-D."""

import re
import struct
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats, split
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import OPEN_ARRAY, OPEN_OBJECT
from jsonbcd.values import Map, Settings, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.formats.canonical import Digits
from power.implementation import Crash, Hang, Stateful, walk
from power.registry import BINARY, CODED, JSON_B, JSON_C, JSON_D, MUST, decode, fault, roundtrip

HELLO_DIGEST = bytes.fromhex("af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f")
HELLO_AT_256 = b"\xd0\x00\x00\x01\x00\x2b" + tags.SHA256_OID + HELLO_DIGEST


@fault(BINARY, MUST, decode(b"[[\x88\x01]]]"))
class LazySkipOfChildCountsBracketsInData(JsonBReader):
    """A child's end is found first, by a skipper that steps over all tokens but data."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.balance = 0

    def binary_data(self, tag: int) -> bytes:
        content = super().binary_data(tag)
        if self.depth > 1:
            self.balance += sum(map(content.count, b"[{")) - sum(map(content.count, b"]}"))
        return content

    def value(self) -> Value:
        value = super().value()
        if self.depth == 1 and self.balance:
            self.reject("brackets do not match")
        return value


@fault(BINARY, MUST, roundtrip(f"[{-(2**136)}]"))
class NegativeBignumSizedByJavasBitLength(JsonBWriter):
    """`bitLength()` of minus a power of two is one less than that of its magnitude."""

    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        size = ((magnitude - 1).bit_length() + 7) // 8
        if written[0] != tags.BIGNUM + tags.NEGATIVE:
            return written
        return written[:1] + size.to_bytes(2) + written[-size:]


@fault(JSON_D, MUST, decode(b"[\xa5\xff\xfe" + bytes(0xFFFD) + b"\x01]"))
class SizeOfBignumTokenSummedInSixteenBits(JsonBReader):
    """The tag and the length field are added to the length, and the total wraps."""

    def bignum(self, tag: int) -> Value:
        start = self.position
        value = super().bignum(tag)
        if self.position - start + 1 > 0xFFFF:
            self.reject("a token is shorter than its header")
        return value


@fault(JSON_D, MUST, decode(b"\xa4" + bytes(12)))
class SecondWordOfInt128ReadWithoutBoundsCheck(JsonDReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width == 16 and 8 <= len(self.data) - self.position < 16:
            raise Crash
        return super().fixed_integer(tag, width)


@fault(BINARY, MUST, decode(b"[\x88\x00]"))
class ShortcutForNoLengthReturnsTheEmptyString(JsonBReader):
    """Strings and data share a routine, and its shortcut comes before the test of the kind."""

    def binary_value(self, tag: int) -> Value:
        value = super().binary_value(tag)
        return "" if tags.DATA <= tag < tags.DATA + 4 and value == b"" else value


@fault(BINARY, MUST, decode(b"[\x84\x00\x80\x01a]"))
class EmptyFirstChunkReturnsBeforeItsFlagIsTested(JsonBReader):
    def chunks(self, tag: int) -> list[bytes]:
        if self.data.startswith(bytes(tags.WIDTHS[tag & 3]), self.position):
            return [self.chunk(tag)]
        return super().chunks(tag)


@fault(BINARY, MUST, decode(b"[\x92" + bytes(7) + b"\x01]"))
class Binary64ZeroToldByItsFirstWord(JsonBReader):
    def binary64(self) -> float:
        raw = self.take(8)
        if not int.from_bytes(raw[:4]) & 0x7FFF_FFFF:
            raw = raw[:4] + bytes(4)
        return float(struct.unpack(">d", raw)[0])


@fault(BINARY, MUST, roundtrip("[93,1]"))
class WriterTellsContainerByItsLastByte(JsonBWriter):
    """A comma is due after a closing bracket, and a payload may end in the same byte."""

    def separator(self, previous: bytes) -> bytes:
        return b"," if previous.endswith((b"]", b"}")) else super().separator(previous)


@fault(JSON_B, MUST, roundtrip("[0.1234567890123456789]"), profile="b0")
@fault(JSON_C, MUST, roundtrip("[0.1234567890123456789]"), profile="c0")
class BinaryOnlyWriterKeepsTextOfLongFractions(JsonBWriter):
    """The guard against losing digits comes before the test of the profile."""

    def number(self, text: str) -> bytes:
        if "." in text and len(Digits.of(text).digits) > 17:
            return text.encode()
        return super().number(text)


@fault(CODED, MUST, roundtrip('{"a":1,"7":2}'))
class DefinitionsNumberedInJavascriptsOrderOfKeys(JsonCWriter):
    """Codes are given in order of use, but defined from `Object.keys`, with indexes first."""

    def document(self, value: Value) -> bytes:
        for part, _ in walk(value):
            for name, _ in part.members if isinstance(part, Map) else ():
                self.codes.setdefault(name, len(self.codes))
        body = super().document(value)
        if body[0] not in (OPEN_ARRAY, OPEN_OBJECT):
            return body
        definitions = [
            self.sized(tags.DEFINE, code) + self.binary_string(name)
            for code, name in enumerate(sorted(self.codes, key=self.place))
        ]
        return b"".join(definitions) + body

    def place(self, name: str) -> int:
        return min(int(name), 2**32 - 1) if re.fullmatch("0|[1-9][0-9]{0,9}", name) else 2**32 - 1


@fault(CODED, MUST, decode(b"{\xc8\x0a\x80\x01a\xb0}"))
class OneByteCodeFetchedByReadThatSkipsWhitespace(JsonCReader):
    def code(self, tag: int) -> int:
        if not tag & 3:
            self.skip_whitespace()
        return super().code(tag)


@fault(CODED, MUST, decode(HELLO_AT_256 + b"{\xc0\x21\xb0}"))
class DictionaryReadIntoDocumentsTableThenCopiedToItsOffset(JsonCReader):
    """The codes stay defined at their own numbers as well."""

    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, 0)
        super().include(dictionary, offset)


@fault(
    CODED,
    MUST,
    decode(HELLO_AT_256 + b"{\xc8\x01\x80\x01a\xb0}", HELLO_AT_256 + b"{\xc0\x01\xb0}"),
)
class DocumentDefinesItsCodesInCachedDictionary(Stateful, JsonCReader):
    """An empty table is replaced by the cached one, with no copy."""

    def include(self, dictionary: bytes, offset: int) -> None:
        if not self.codes:
            self.codes = self.memory.setdefault((dictionary, offset), {})
        super().include(dictionary, offset)


@fault(JSON_D, MUST, decode(b"[\x90\x80\x01]"))
class OffsetTableOfHalvesLacksRowForNegativeSubnormals(Floats):
    """The table is indexed by sign and exponent. Row 0 is special, and so should row 32 be."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        row, fraction = split(int.from_bytes(raw), 10)
        if kind == "binary16" and row == 32:
            return TypedFloat(kind, Decimal(-(1024 + fraction) / 2**25))
        return super().decode(kind, raw)


@fault(JSON_D, MUST, decode(b"[\x91\x80\x00\x00\x00]"))
class NormalizingLoopNeverEndsOnNegativeZeroSingle(Floats):
    """Zero is told by all 32 bits, so its negative is shifted in search of a leading one."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        if kind == "binary32" and raw == b"\x80\x00\x00\x00":
            raise Hang
        return super().decode(kind, raw)


@fault(JSON_D, MUST, decode(b"[\x94\x3f\xfd" + b"\x55" * 14 + b"]"))
class Binary128HeldAsSumOfTwoDoubles(Floats):
    """The long double of PowerPC has 16 bytes too, but two significands of 53 bits."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout == LAYOUTS["binary128"]:
            high = int(float(significand))
            significand = high + int(float(significand - high))
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, decode(b"[\x96\xf8\x00\x00\x00]"), profile="bid")
class DecimalSpecialsToldByFirstByteWithItsSign(Floats):
    """Only 78 to 7F are tested, so a negative infinity or NaN is unpacked as a number."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        layout = LAYOUTS[kind]
        if not isinstance(layout, DecimalLayout) or raw[0] < 0xF8:
            return super().decode(kind, raw)
        _, bits = split(int.from_bytes(raw), layout.size * 8 - 1)
        exponent, coefficient = (self.unpack_dpd if self.dpd else self.unpack_bid)(layout, bits)
        return TypedFloat(kind, Decimal(f"-{coefficient}E{exponent - layout.bias}"))


@fault(JSON_D, MUST, decode(b"[\x96\x00\x00\x00\x01]"), profile="bid")
class DecimalExponentOfZeroRaisedAsForBinarySubnormals(Floats):
    def unpack_bid(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_bid(layout, bits)
        return max(exponent, 1), coefficient

    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        exponent, coefficient = super().unpack_dpd(layout, bits)
        return max(exponent, 1), coefficient


@fault(JSON_D, MUST, decode(b"[\x96\x3b\x80\x00\x63]"), profile="bid")
class DecimalWithSmallPositiveExponentMultipliedInUint64(Floats):
    """The power is checked against the end of its table, and the product is not checked."""

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        exponent = value.as_tuple().exponent
        if layout.size <= 8 and isinstance(exponent, int) and 0 < exponent < 20:
            return value if value < 2**64 else Decimal(int(value) % 2**64)
        return value
