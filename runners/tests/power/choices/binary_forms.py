"""Legal choices in the whitespace, codes, dictionaries and numbers of JSON-B, JSON-C and JSON-D."""

import contextlib
import functools
import hashlib
from decimal import Decimal
from pathlib import Path

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import END
from jsonbcd.values import Map, Member, RejectedError, Settings, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.choices.binary_reading import BINARY_ONLY
from power.choices.binary_writing import NarrowestExactFloat
from power.choices.typed_spelling import is_finite_binary, shortest_text
from power.registry import BINARY, CODED, JSON_B, JSON_C, JSON_D, choice

PUNCTUATION = b"[]{},:"
NIST_HASH_OID = tags.SHA256_OID[:-1]
DIGEST_OIDS = {
    "md5": bytes.fromhex("06082a864886f70d0205"),
    "sha1": bytes.fromhex("06052b0e03021a"),
    "sha256": NIST_HASH_OID + b"\x01",
    "sha384": NIST_HASH_OID + b"\x02",
    "sha512": NIST_HASH_OID + b"\x03",
    "sha224": NIST_HASH_OID + b"\x04",
    "sha3_256": NIST_HASH_OID + b"\x08",
    "sha3_512": NIST_HASH_OID + b"\x0a",
}


@functools.cache
def dictionaries(folder: str) -> list[bytes]:
    return sorted(path.read_bytes() for path in Path(folder).iterdir() if len(path.name) == 64)


@choice(BINARY)
class WhitespaceBesidePunctuationOnly(JsonBReader):
    token_end = -1

    def binary_value(self, tag: int) -> Value:
        value = super().binary_value(tag)
        self.token_end = self.position
        return value

    def chunks(self, tag: int) -> list[bytes]:
        chunks = super().chunks(tag)
        self.token_end = self.position
        return chunks

    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        beside_punctuation = self.peek() != END and self.peek() in PUNCTUATION
        if start in (0, self.token_end) and start < self.position and not beside_punctuation:
            self.reject("whitespace is not beside punctuation")


@choice(BINARY)
class WhitespaceBeforeEachBracket(JsonBWriter):
    """So it also follows a binary key, a binary value or a definition."""

    def array(self, items: list[Value]) -> bytes:
        return self.spaced(super().array(items))

    def object(self, members: list[Member]) -> bytes:
        return self.spaced(super().object(members))

    def spaced(self, written: bytes) -> bytes:
        return b"\n" * (written[0] in PUNCTUATION) + written[:-1] + b"\n" + written[-1:]


@choice(BINARY, "scalars")
class ShortestBignums(JsonBWriter):
    """As Go's big.Int.Bytes, which gives no bytes for zero."""

    def integer(self, value: int) -> bytes:
        if value.bit_length() > 1000:
            return super().integer(value)
        return JsonBWriter.big_integer(self, tags.NEGATIVE if value < 0 else 0, abs(value))


@choice(JSON_B, "higher-levels")
class ReadCodesInJsonB(JsonCReader):
    pass


@choice(JSON_B + JSON_C, "higher-levels")
class OneReaderForAllLevels(JsonDReader):
    """Its floats reach typed JSON as they are, and the writer refuses them."""


@choice(CODED, "dictionaries")
class UnknownDictionariesDefineNothing(JsonCReader):
    def find_dictionary(self, identifier: bytes) -> bytes:
        for content in dictionaries(self.settings.dictionaries):
            for name, oid in DIGEST_OIDS.items():
                if identifier.startswith(oid) and identifier[len(oid) :] == (
                    hashlib.new(name, content).digest()
                ):
                    return content
        return b""


@choice(CODED)
class RefuseCodesPast32Bits(JsonCReader):
    def include(self, dictionary: bytes, offset: int) -> None:
        super().include(dictionary, offset)
        if max(self.codes, default=0) >= 2**32:
            self.reject("a dictionary's offset takes a code past 32 bits")


@choice(CODED)
class DictionaryDefinitionTagsAsKeys(JsonCReader):
    """CC to CE have no stated meaning. Here they also read as C8 to CA."""

    def binary_value(self, tag: int) -> Value:
        if tags.DEFINE_IN_DICTIONARY <= tag < tags.DEFINE_IN_DICTIONARY + 3:
            return self.define_and_use(self.code(tag), self.meaning())
        return super().binary_value(tag)


@functools.cache
def first_dictionary(folder: str) -> tuple[bytes, dict[str, int]]:
    """The identifier and the names of the smallest dictionary that has any."""
    for content in sorted(dictionaries(folder), key=len):
        reader = JsonCReader(b"", Settings("json-c"))
        with contextlib.suppress(RejectedError):
            reader.include(content, 0)
            if names := {n: code for code, n in reader.codes.items() if isinstance(n, str)}:
                return tags.SHA256_OID + hashlib.sha256(content).digest(), names
    raise RejectedError("there is no dictionary")


@choice(CODED, "codes")
class WriteWithDictionary(JsonCWriter):
    offset = 1 << 24

    def document(self, value: Value) -> bytes:
        if not isinstance(value, list | Map):
            return super().document(value)
        identifier, names = first_dictionary(self.settings.dictionaries)
        self.codes = {name: code + self.offset for name, code in names.items()}
        token = bytes([tags.DICTIONARY]) + self.offset.to_bytes(4) + bytes([len(identifier)])
        return token + identifier + super().document(value)


@choice(CODED, "codes")
class RecycleFourCodes(JsonCWriter):
    def key(self, name: str) -> bytes:
        if name in self.codes or len(self.codes) < 4:
            return super().key(name)
        self.codes[name] = self.codes.pop(next(iter(self.codes)))
        return self.sized(tags.DEFINE_AND_USE, self.codes[name]) + self.binary_string(name)


@choice(CODED, "codes")
class UnusedDefinitionBeforeEachArray(JsonCWriter):
    unused = 1 << 24

    def array(self, items: list[Value]) -> bytes:
        self.unused += 1
        return self.sized(tags.DEFINE, self.unused) + self.binary_string("") + super().array(items)


@choice(JSON_D, "scalars", unless=BINARY_ONLY)
class BinaryFloatsAsShortestText(JsonDWriter):
    def typed_float(self, value: TypedFloat) -> bytes:
        if is_finite_binary(value):
            return shortest_text(value).encode()
        return super().typed_float(value)


@choice(JSON_D, "scalars")
class FloatsAsIntel80(NarrowestExactFloat):
    kinds = ("intel80",)


@choice(JSON_D, "scalars")
class NumbersAsDecimal128(JsonDWriter):
    """Wherever that is exact."""

    def number(self, text: str) -> bytes:
        # Under encode the text may stand for a binary float, which no decimal holds exactly.
        exact = len(text) < 20 and self.settings.op != "encode"
        return (exact and self.as_decimal(Decimal(text))) or super().number(text)

    def integer(self, value: int) -> bytes:
        return (abs(value) < 10**34 and self.as_decimal(Decimal(value))) or super().integer(value)

    def typed_float(self, value: TypedFloat) -> bytes:
        is_decimal = isinstance(LAYOUTS[value.kind], DecimalLayout)
        return super().typed_float(TypedFloat("decimal128", value.value) if is_decimal else value)

    def as_decimal(self, value: Decimal) -> bytes:
        fits = abs(value.adjusted()) < 6000
        return self.typed_float(TypedFloat("decimal128", value)) if fits else b""


@choice(JSON_D, "scalars")
class WholeDecimalsAsIntegers(JsonDWriter):
    """The probe then cannot tell the encoding from what is written."""

    def typed_float(self, value: TypedFloat) -> bytes:
        number = value.value
        is_decimal = isinstance(LAYOUTS[value.kind], DecimalLayout) and number.is_finite()
        if is_decimal and number.adjusted() < 40 and number == number.to_integral_value():
            return self.integer(int(number))
        return super().typed_float(value)


@choice(JSON_D, "cohorts")
class DecimalsWithFullCoefficients(Floats):
    def nearest_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> tuple[int, int]:
        exponent, coefficient = super().nearest_decimal(layout, magnitude)
        shift = min(exponent, layout.digits - len(str(coefficient)))
        return exponent - shift, coefficient * 10**shift


@choice(JSON_D)
class NansWithPayloads(Floats):
    def encode(self, number: TypedFloat) -> bytes:
        raw = super().encode(number)
        return bytes([raw[0] | 0x80, *raw[1:-1], raw[-1] | 1]) if number.value.is_nan() else raw


@choice(JSON_D, "unnormals")
class UnnormalsAreNan(Floats):
    """As on the 80387 and later."""

    def unnormal(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        return Decimal("NaN") if exponent else self.scale(layout, exponent, significand)


@choice(JSON_D)
class DecimalZerosHaveNoSign(Floats):
    """As BigDecimal. Decimals are compared by value."""

    def decode(self, kind: str, raw: bytes) -> TypedFloat:
        number = super().decode(kind, raw)
        is_zero = isinstance(LAYOUTS[kind], DecimalLayout) and number.value.is_zero()
        return TypedFloat(kind, Decimal(0)) if is_zero else number


class MinusZero(int):
    """An integer zero that remembers its sign."""


class MinusZeroWriter(JsonBWriter):
    def value(self, value: Value) -> bytes:
        if isinstance(value, MinusZero):
            return self.sized(tags.INTEGER + tags.NEGATIVE, 0)
        return super().value(value)


@choice(BINARY, "zero", also=[MinusZeroWriter])
class IntegersAsSignAndMagnitude(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        negative_zero = tag & tags.NEGATIVE and not any(magnitude)
        return MinusZero() if negative_zero else super().signed(tag, magnitude)

    def integer(self, text: str) -> Value:
        return MinusZero() if text == "-0" else super().integer(text)


@choice(BINARY, "text-tokens", only=BINARY_ONLY)
class RefuseTextNumbersOnly(JsonBReader):
    def number(self) -> Value:
        self.reject("a text number")


@choice(CODED, "code-values")
class CodesForStringsOnly(JsonCReader):
    """A code may stand as a value, but never for data."""

    def meaning(self) -> str | bytes:
        meaning = super().meaning()
        return meaning if isinstance(meaning, str) else self.reject("a code bound to data")
