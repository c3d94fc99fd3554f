"""Round 10: JSON-B, JSON-C and JSON-D."""

import re
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import EXACT, LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, is_code_tag
from jsonbcd.text import COMMA, END
from jsonbcd.values import Map, Member, Settings, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.implementation import Hang, Stateful
from power.registry import BINARY, CODED, JSON_D, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(BINARY, MUST, decode(b"[\x8a\x00\x01\x00\x02" + b"a" * 65_538 + b"]"))
class LongDataReadInBlocksWantsFullLastBlock(JsonBReader):
    """Data over 64 KiB is read block by block, and a short block counts as the end of input."""

    def chunk(self, tag: int) -> bytes:
        content = super().chunk(tag)
        if tag >= tags.DATA and len(content) > 65_536 and len(content) % 65_536:
            self.reject("a token is cut short")
        return content


@fault(BINARY, MUST, decode(b"[\x89\x10\x04" + b"a" * 4100 + b"]"))
class DataAcrossRefillCopiedFromStartOfBuffer(JsonBReader):
    """The part that is already buffered is copied from offset 0, not from the cursor."""

    def chunk(self, tag: int) -> bytes:
        content = super().chunk(tag)
        start = self.position - len(content)
        buffered = -start % 4096
        if tag < tags.DATA or len(content) <= buffered:
            return content
        base = start - start % 4096
        return self.data[base : base + buffered] + content[buffered:]


@fault(BINARY, MUST, roundtrip(b"[\x80\x04\xf0\x9f\x98\x80]"))
class ShortBinaryStringBuiltWithFromCharCode(JsonBReader):
    """Short strings avoid the cost of a TextDecoder, and keep 16 bits of each code point."""

    def binary_string(self, tag: int) -> str:
        text = super().binary_string(tag)
        if len(text.encode("utf-8", "surrogatepass")) > 16:
            return text
        return "".join(chr(ord(char) & 0xFFFF) for char in text)


@fault(BINARY, MUST, encode('["' + "a" * 40 + '\U0001f600"]'))
class LongBinaryStringEncodedUnitByUnit(JsonBWriter):
    """The loop for strings that outgrow the scratch buffer has no case for a surrogate pair."""

    def encode_utf8(self, text: str) -> bytes:
        if len(text) <= 32:
            return super().encode_utf8(text)
        raw = text.encode("utf-16-be", "surrogatepass")
        units = (chr(int.from_bytes(raw[at : at + 2])) for at in range(0, len(raw), 2))
        return "".join(units).encode("utf-8", "surrogatepass")


@fault(BINARY, MUST, roundtrip(r'{"a\"b":1}'))
class NameEscapedBeforeItsEncodingIsChosen(JsonBWriter):
    def key(self, name: str) -> bytes:
        return super().key(self.escaped_pattern.sub(lambda match: self.escape(match[0]), name))


@fault(BINARY, MUST, roundtrip("[4294967301]"))
class HighWordWrittenWithShiftOf32(JsonBWriter):
    """JavaScript takes a shift count modulo 32. BigInts have a path of their own."""

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return written[:1] + written[5:] * 2 if 2**32 <= abs(value) < 2**53 else written


@fault(BINARY, MUST, roundtrip(b'{"a": \xa0\x01}'))
class BinaryValueSoughtStraightAfterColon(JsonBReader):
    """Whitespace is skipped by the text lexer, which runs only once no tag has been seen."""

    def name_separator(self) -> None:
        super().name_separator()
        start = self.position
        self.skip_whitespace()
        if self.position > start and tags.STRING <= self.peek() <= tags.NULL:
            self.reject("expected a value")


@fault(BINARY, SHOULD, roundtrip(b"{\x80\x01a,\xa0\x01}"))
class OptionalCommaEatenAfterBinaryKeyToo(JsonBReader):
    def binary_key(self, tag: int) -> str:
        name = super().binary_key(tag)
        self.accept(COMMA)
        return name


@fault(BINARY, SHOULD, roundtrip(b"[\xa0\x01\xa0\x02"))
class EndOfInputEndsRunOfBinaryValues(JsonBReader):
    """The loop over values that need no comma stops at a closer or at the end, alike."""

    def more(self, closer: int) -> bool:
        if self.after_binary and self.peek() == END:
            self.depth -= 1
            return False
        return super().more(closer)


@fault(BINARY, MUST, roundtrip(b"[\x84\x02ab", b"[\x84\x01c\x80\x01d]"))
class ChunksOfRejectedDocumentStayInJoinBuffer(JsonBReader, Stateful):
    """The pooled buffer is emptied when a terminal chunk hands its content over."""

    def chunks(self, tag: int) -> list[bytes]:
        if not tag & tags.CHUNK:
            return super().chunks(tag)
        pending: list[bytes] = self.memory.setdefault("pending chunks", [])
        pending.append(self.chunk(tag))
        while tag & tags.CHUNK:
            tag = self.next_chunk_tag(tag)
            pending.append(self.chunk(tag))
        del self.memory["pending chunks"]
        return pending


@fault(CODED, MUST, decode(b"\xc5\x01\x02\x80\x01a{\xc1\x01\x02\xb0}"))
class CodeOfTwoByteDefinitionReadInHostOrder(JsonCReader):
    def code(self, tag: int) -> int:
        return int.from_bytes(self.take(2), "little") if tag == 0xC5 else super().code(tag)


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a\xc5\x04\x01\x80\x01b{\xc0\x01\xb0}"))
class NewCodeReplacesTheChainOfItsBucket(JsonCReader):
    """The new entry becomes the head of one of 1,024 buckets, and its `next` is never set."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.heads: dict[int, int] = {}

    def define(self, code: int, meaning: str | bytes) -> None:
        self.codes.pop(self.heads.get(code % 1024, code), None)
        self.heads[code % 1024] = code
        super().define(code, meaning)


@fault(CODED, SHOULD, roundtrip(b"[\xc4\x01\x80\x01a{\xc0\x01\xb0}1]"))
class ContainerBehindDefinitionCountsAsBinaryValue(JsonCReader):
    """Whether a comma is due is settled by an element's first byte."""

    def value(self) -> Value:
        defined = self.at_definition()
        value = super().value()
        self.after_binary |= defined
        return value


@fault(CODED, MUST, roundtrip('[{"a":1},{"b":2}]'))
class WriterOmitsCommaAfterObjectBehindDefinitions(JsonCWriter):
    """New names are defined in front of their object, whose first byte then looks like a tag."""

    def object(self, members: list[Member]) -> bytes:
        definitions = []
        for name, _ in members:
            if name not in self.codes:
                self.codes[name] = self.next_code()
                code = self.sized(tags.DEFINE, self.codes[name])
                definitions.append(code + self.binary_string(name))
        return b"".join(definitions) + super().object(members)

    def separator(self, previous: bytes) -> bytes:
        return b"" if is_code_tag(previous[0], tags.DEFINE) else super().separator(previous)


@fault(CODED, MUST, roundtrip('[{"a":1},[{"b":2}]]'))
class WritersSurveyOfNamesSkipsListInList(JsonCWriter):
    """A first pass defines every name. One that it missed gets a Go map's zero value."""

    def document(self, value: Value) -> bytes:
        self.survey(value)
        definitions = (
            self.sized(tags.DEFINE, code) + self.binary_string(name)
            for name, code in self.codes.items()
        )
        return b"".join(definitions) + super().document(value)

    def survey(self, value: Value) -> None:
        if isinstance(value, Map):
            for name, item in value.members:
                self.codes.setdefault(name, len(self.codes))
                self.survey(item)
        elif isinstance(value, list):
            for item in value:
                if isinstance(item, Map):
                    self.survey(item)

    def key(self, name: str) -> bytes:
        return self.sized(tags.CODE, self.codes.get(name, 0))


@fault(CODED, MUST, roundtrip('{"ab":1,"bA":2}'))
class WritersCodeTableHoldsOnlyDjb2Hashes(JsonCWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.first_with_hash: dict[int, str] = {}

    def key(self, name: str) -> bytes:
        digest = 5381
        for byte in self.encode_utf8(name):
            digest = (digest * 33 + byte) & 0xFFFF_FFFF
        return super().key(self.first_with_hash.setdefault(digest, name))


@fault(JSON_D, MUST, encode('[{"binary16":"0.00006103515625"}]'))
class NegativeHalfExponentRetriedAsFullBuffer(Floats):
    """An unsigned exponent fails the range check, whose 0 also means "grow and try again"."""

    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        bits = super().encode_binary(layout, magnitude)
        if layout.size == 2 and 0 < bits >> 10 < 15:
            raise Hang
        return bits


@fault(JSON_D, MUST, decode(b"[\x91\x00\x00\x00\x01]"))
class SubnormalSingleWidenedByRebiasingAlone(Floats):
    """Zero has a case of its own, but a subnormal gains a hidden bit."""

    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout.size == 4 and significand and not exponent:
            return EXACT.multiply(super().scale(layout, 1, significand | 1 << 23), Decimal("0.5"))
        return super().scale(layout, exponent, significand)


@fault(JSON_D, MUST, encode('[{"decimal32":"0.001234567"}]'))
class LeadingZerosOfDecimalUseUpItsPrecision(Floats):
    """The digits are copied from the text, starting straight after "0."."""

    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        if re.fullmatch(r"0\.[0-9]+", text := str(magnitude)):
            magnitude = Decimal(text[: 2 + layout.digits])
        return super().nearest_decimal(layout, magnitude)


@fault(JSON_D, MUST, encode('[{"decimal64":"1E-200"}]'))
class DecimalNarrowedByItsDigitsWithoutTestForUnderflow(JsonDWriter):
    def typed_float(self, value: TypedFloat) -> bytes:
        number = value.value
        wide = value.kind in ("decimal64", "decimal128") and number.is_finite()
        if wide and len(number.as_tuple().digits) <= 7 and number.adjusted() < -101:
            value = TypedFloat("decimal32", number)
        return super().typed_float(value)


@fault(JSON_D, MUST, roundtrip(b"[\x94\x50\x00" + bytes(14) + b"]"))
class QuadWithEmptyLowBitsNarrowedWhateverItsExponent(JsonDWriter):
    """If the last 60 bits are zero, a cast to double is thought to lose nothing."""

    def typed_float(self, value: TypedFloat) -> bytes:
        written = super().typed_float(value)
        if value.kind != "binary128" or int.from_bytes(written) % 2**60:
            return written
        if not value.value.is_finite() or Decimal(float(value.value)) == value.value:
            return written
        return self.binary64(float(value.value))


@fault(JSON_D, MUST, decode(b"[\x96\x22\x50\x04\x02]"), profile="dpd")
class DecletsReadLowestFirst(Floats):
    """The loop shifts declets off the low end, and appends each one's digits."""

    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        head = bits >> layout.trailing_bits
        for shift in range(0, layout.trailing_bits, 10):
            head = head << 10 | bits >> shift & 0x3FF
        return super().unpack_dpd(layout, head)


@fault(JSON_D, MUST, decode(b"[\x95\x3f\xff\x80\x00\x00\x00\x80\x00\x00\x00]"))
class LowWordOfIntel80SignificandAddedAsSigned(Floats):
    def scale(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if layout == LAYOUTS["intel80"] and significand & 1 << 31:
            significand -= 1 << 32
        return super().scale(layout, exponent, significand)
