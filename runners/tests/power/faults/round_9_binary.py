"""Round 9: JSON-B, JSON-C and JSON-D."""

from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader
from jsonbcd.text import CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT
from jsonbcd.values import Member, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Crash, Hang
from power.registry import BINARY, CODED, JSON_D, MUST, SHOULD, decode, fault, roundtrip


def in_array(digits: str) -> bytes:
    return b"[" + bytes.fromhex(digits) + b"]"


@fault(BINARY, MUST, roundtrip(in_array("81 0004 f09f9880")))
class TwoByteLengthStringLeftToJavasReadUtf(JsonBReader):
    """The layout matches DataInput.readUTF, which knows no four-byte sequences."""

    def binary_string(self, tag: int) -> str:
        text = super().binary_string(tag)
        if tag == tags.STRING + 1 and max(text, default="") > "\uffff":
            self.reject("a string is not UTF-8")
        return text


@fault(BINARY, MUST, roundtrip(in_array("a2 00000001")))
class ZerosAmongFirstBytesTakenForUtf32(JsonBReader):
    """The text parser's detection of encodings still runs first."""

    def document(self) -> Value:
        if self.data[2:4] == b"\0\0":
            self.reject("the input is not UTF-8")
        return super().document()


@fault(BINARY, MUST, roundtrip(in_array("a1 9c40")))
class TwoByteMagnitudeReadAsJavaShort(JsonBReader):
    def fixed_integer(self, tag: int, width: int) -> Value:
        if width != 2:
            return super().fixed_integer(tag, width)
        magnitude = int.from_bytes(self.take(2), signed=True)
        return -magnitude if tag & tags.NEGATIVE else magnitude


class WritesBignumLowByteFirst(JsonBWriter):
    def big_integer(self, sign: int, magnitude: int) -> bytes:
        written = super().big_integer(sign, magnitude)
        return written[:3] + written[:2:-1] if written[0] == tags.BIGNUM + sign else written


@fault(BINARY, MUST, decode(in_array("a5 0002 0102")), also=[WritesBignumLowByteFirst])
class BignumInByteOrderOfDotNet(JsonBReader):
    def bignum(self, tag: int) -> Value:
        return self.signed(tag, self.take(self.unsigned(2))[::-1])


@fault(BINARY, SHOULD, roundtrip(b'{\x80\x01a1 "b":2}'))
class BinaryKeyExcusesCommaAfterItsTextValue(JsonBReader):
    def members(self) -> list[Member]:
        members: list[Member] = []
        more = self.enter(CLOSE_OBJECT)
        while more:
            binary_key = self.peek() >= 0x80
            name = self.key()
            self.skip_whitespace()
            members.append((name, self.value()))
            self.after_binary |= binary_key
            more = self.more(CLOSE_OBJECT)
        return members


@fault(BINARY, MUST, roundtrip(in_array("93")))
class UnassignedFloatTagLeavesCursorInPlace(JsonBReader):
    """The switch for the row of floats has no default, so an array's loop meets the tag again."""

    def unassigned(self, tag: int) -> Value:
        if tag >> 4 == 9 and self.depth:
            raise Hang
        return super().unassigned(tag)


@fault(BINARY, MUST, roundtrip(b"[\x80\x00"))
class AddressOfEmptyChunkTakenPastEndOfInput(JsonBReader):
    """Go's &input[position] panics at the end, even for a length of zero."""

    def chunk(self, tag: int) -> bytes:
        content = super().chunk(tag)
        if not content and self.position == len(self.data):
            raise Crash
        return content


@fault(BINARY, MUST, roundtrip("[-2147483648]"))
class AbsOfLeastInt32ChoosesNarrowestWidth(JsonBWriter):
    """The magnitude stays negative, so it passes the test for one byte."""

    def integer(self, value: int) -> bytes:
        if value == -(2**31):
            return self.sized(tags.INTEGER + tags.NEGATIVE, 0)
        return super().integer(value)


@fault(BINARY, MUST, roundtrip('["' + "a" * 1023 + '\U0001f600"]'))
class PiecesOfUtf16EncodedApartSplitPair(JsonBWriter):
    """Each chunk of 1,024 code units is encoded alone, and half a pair becomes "?"."""

    def binary_string(self, text: str) -> bytes:
        self.encode_utf8(text)
        units = text.encode("utf-16-be")
        pieces = [
            units[start : start + 2048]
            .decode("utf-16-be", "surrogatepass")
            .encode(errors="replace")
            for start in range(0, len(units) or 1, 2048)
        ]
        leading = [self.chunks(tags.STRING + tags.CHUNK, piece) for piece in pieces[:-1]]
        return b"".join(leading) + self.chunks(tags.STRING, pieces[-1])


@fault(CODED, MUST, roundtrip(b"[{\xc8\x01\x80\x41" + b"n" * 65 + b"\xb0},{\xc0\x01\xb1}]"))
class InlineNamesOver64BytesNotRecordedAsInSmile(JsonCReader):
    def define_and_use(self, code: int, meaning: str | bytes) -> str | bytes:
        size = len(meaning.encode() if isinstance(meaning, str) else meaning)
        return meaning if size > 64 else super().define_and_use(code, meaning)


@fault(CODED, MUST, roundtrip(b"\xc4\x01\x80\x01a\xc4\x02\x80\x01b{\xc0\x01\xb0\xc0\x02\xb0}"))
class DefinitionsKeepAddressOfOneLoopVariable(JsonCReader):
    """Every code in a run of definitions points at the run's last string."""

    run: tuple[int, ...] = ()

    def definition(self, tag: int) -> None:
        if tag == tags.DICTIONARY:
            super().definition(tag)
            return
        self.run += (self.code(tag),)
        self.last = self.meaning()

    def expect_container(self) -> None:
        for code in self.run:
            self.define(code, self.last)
        self.run = ()
        super().expect_container()


@fault(CODED, SHOULD, roundtrip(b"\xc4\x01\x80\x01a,{\xc0\x01\xb0}"))
class CommaToleratedAfterDefinition(JsonCReader):
    """A definition ends in a binary string, whose reader steps over an optional comma."""

    def expect_container(self) -> None:
        following = self.data[self.position + 1 : self.position + 2]
        if following and following[0] in (OPEN_ARRAY, OPEN_OBJECT):
            self.accept(COMMA)
        super().expect_container()


@fault(CODED, MUST, roundtrip("{" + ",".join(f'"k{n}":0' for n in range(257)) + "}"))
class WideInlineDefinitionWrittenWithDefineOnlyTag(JsonCWriter):
    def sized(self, family: int, number: int) -> bytes:
        wide = family == tags.DEFINE_AND_USE and number > 0xFF
        return super().sized(tags.DEFINE if wide else family, number)


@fault(JSON_D, MUST, decode(in_array("95 3fff 8000000000000000")))
class Intel80CopiedInByteOrderOfX86(Floats):
    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        return super().decode(kind, raw[::-1] if kind == "intel80" else raw)

    def encode(self, number: TypedFloat) -> bytes:
        written = super().encode(number)
        return written[::-1] if number.kind == "intel80" else written


@fault(JSON_D, MUST, roundtrip(in_array("90 7c00")))
class SaturatingHalfConversionClampsInfinity(Floats):
    def encode_binary(self, layout: BinaryLayout, magnitude: Decimal) -> int:
        clamped = layout.size == 2 and magnitude.is_infinite()
        return super().encode_binary(layout, Decimal(65504) if clamped else magnitude)


@fault(JSON_D, MUST, decode(in_array("97 4ac0000000000001")), profile="bid")
class ExponentOfDecimal64HeldInSignedByte(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        sign, digits, exponent = value.as_tuple()
        if layout.size != 8 or not isinstance(exponent, int):
            return value
        return Decimal((sign, digits, (exponent + 128) % 256 - 128))


@fault(JSON_D, MUST, decode(in_array("98 3fe0000000000000 0000000000000001")), profile="bid")
class DecimalWrittenOutIntoBufferSizedForDoubles(Floats):
    """The conversion goes through text with no exponent, in 512 bytes."""

    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        value = super().decode_decimal(layout, bits)
        if value.is_finite() and value and abs(value.adjusted()) >= 512:
            raise Crash
        return value
