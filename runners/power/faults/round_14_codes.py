"""Round 14: JSON-C's codes and JSON-D's floats."""

import struct
import unicodedata
from decimal import Decimal

from jsonbcd.floats import BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonCReader, JsonDReader
from jsonbcd.values import Settings, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter

from power.implementation import Stateful
from power.registry import CODED, JSON_D, MUST, decode, encode, fault, roundtrip


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a\xc5\x01\x01\x80\x01b{\xc0\x01\xb0\xc1\x01\x01\xb1}"))
class CodeBucketComparesNoKey(JsonCReader):
    def code(self, tag: int) -> int:
        return super().code(tag) % 256


@fault(CODED, MUST, decode(b"\xc4\x05\x80\x01a\xc4\x01\x80\x01b{\xc0\x05\xb0}"))
class TableResizedToEachNewCode(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if self.codes and next(reversed(self.codes)) > code:
            self.codes = {old: text for old, text in self.codes.items() if old < code}
        super().define(code, meaning)


@fault(CODED, MUST, decode(b"\xc4\x01\x80\x01a\xc4\x02\x80\x01a{\xc0\x01\xb0}"))
class TwoWayTableEvictsSynonym(JsonCReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.inverse: dict[str | bytes, int] = {}

    def define(self, code: int, meaning: str | bytes) -> None:
        self.codes.pop(self.inverse.get(meaning, -1), None)
        self.inverse[meaning] = code
        super().define(code, meaning)


@fault(CODED, MUST, decode(b"[{\xc8\x01\x81\x01\x01" + b"a" * 257 + b"\xb0},{\xc0\x01\xb1}]"))
class CodeEntryLengthKeptInByte(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        return meaning[: len(meaning) & 0xFF]


@fault(CODED, MUST, decode(b"[\xb0\xc4\x01\x80\x01a[]]"))
class DefinitionAfterBinaryNeedsComma(JsonCReader):
    def value_separator(self) -> None:
        if self.at_definition():
            self.reject("expected a value")
        super().value_separator()


@fault(CODED, MUST, decode(b"[\xc4\x01\x80\x01a[],{\xc0\x01\xb0}]"))
class EmptyContainerDropsPendingCodes(JsonCReader):
    """Definitions are committed by the container's first element."""

    def value(self) -> Value:
        if not self.at_definition():
            return super().value()
        known = len(self.codes)
        value = super().value()
        while value == [] and len(self.codes) > known:
            self.codes.popitem()
        return value


@fault(CODED, MUST, decode(b"\xc5\x01\x00\x80\x01a[]", b"{\xc1\x01\x00\xb0}"))
class ResetClearsOnlyNarrowCodes(JsonCReader, Stateful):
    def document(self) -> Value:
        self.codes = {
            code: text for code, text in self.memory.get("wide", {}).items() if code > 255
        }
        self.memory["wide"] = self.codes
        return super().document()


@fault(CODED, MUST, roundtrip('[{"\u00e9":1},{"e\u0301":2}]'))
class WriterCodesKeyedByCanonicalEquivalence(JsonCWriter):
    """Swift's strings are equal if their normal forms are."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.spellings: dict[str, str] = {}

    def key(self, name: str) -> bytes:
        return super().key(self.spellings.setdefault(unicodedata.normalize("NFC", name), name))


@fault(CODED, MUST, roundtrip('[{"' + "k" * 65 + '":1},{"' + "k" * 65 + '":2}]'))
class LongNameGetsCodeButNoDefinition(JsonCWriter):
    def key(self, name: str) -> bytes:
        fresh = name not in self.codes
        written = super().key(name)
        return self.binary_string(name) if fresh and len(name) > 64 else written


@fault(JSON_D, MUST, decode(b"[\x91\x3f\x80\x00\x00\x96\x3f\x80\x00\x00]"), profile="bid")
class FloatCacheKeyedByPayloadAlone(JsonDReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.decoded: dict[bytes, Value] = {}

    def typed_float(self, kind: str) -> Value:
        start = self.position
        value = super().typed_float(kind)
        return self.decoded.setdefault(self.data[start : self.position], value)


@fault(JSON_D, MUST, decode(b"[\x94\x7f\xff" + bytes(7) + b"\x01" + bytes(6) + b"]"))
class QuadNanTestReadsHighWordOnly(Floats):
    def decode_binary(self, layout: BinaryLayout, bits: int) -> Decimal:
        if layout.size == 16 and bits >> 64 == 0x7FFF << 48:
            return Decimal("Infinity")
        return super().decode_binary(layout, bits)


@fault(JSON_D, MUST, encode('[{"binary16":"0.000061035"}]'))
class SubnormalCarryMaskedOff(Floats):
    def nearest_binary(self, layout: BinaryLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, significand = super().nearest_binary(layout, magnitude)
        least = exponent == 1 and significand == 1 << layout.fraction_bits
        if least and magnitude < self.scale(layout, exponent, significand):
            return 0, 0
        return exponent, significand


@fault(JSON_D, MUST, decode(b"[\x96\x7a\x00\x00\x00]"), profile="bid")
class InfinityMaskIncludesSignallingBit(Floats):
    def decode_decimal(self, layout: DecimalLayout, bits: int) -> Decimal:
        if bits >> (layout.size * 8 - 7) == 0b111101:
            return Decimal("NaN")
        return super().decode_decimal(layout, bits)


@fault(
    JSON_D, MUST, decode(b"[\x98" + (0x2208 << 112 | 1 << 64).to_bytes(16) + b"]"), profile="dpd"
)
class StraddlingDecletLosesHighBits(Floats):
    def unpack_dpd(self, layout: DecimalLayout, bits: int) -> tuple[int, int]:
        return super().unpack_dpd(layout, bits & ~(0x3F << 64))


@fault(JSON_D, MUST, encode('[{"decimal64":"9007199254740992"}]'), profile="bid")
class LargeBidFormChosenOneLate(Floats):
    def pack_bid(self, layout: DecimalLayout, exponent: int, coefficient: int) -> int:
        shift = layout.trailing_bits + 3
        if coefficient == 1 << shift:
            return exponent << shift | coefficient
        return super().pack_bid(layout, exponent, coefficient)


@fault(JSON_D, MUST, encode('[{"float":"2.1019476964872256e-45"}]'))
class NarrowingTestsMantissaOnly(JsonBWriter):
    """A double whose low 29 bits are zero is sent as binary32, whose subnormals hold fewer."""

    def binary64(self, value: float) -> bytes:
        bits = int.from_bytes(struct.pack(">d", value))
        if not bits % 2**29 and 2.0**-149 <= abs(value) < 2.0**127:
            return self.typed_float(TypedFloat("binary32", Decimal(value)))
        return super().binary64(value)
