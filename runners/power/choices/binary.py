"""Legal choices in JSON-B, JSON-C and JSON-D."""

import math
import re
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, BinaryLayout, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import COMMA, TextReader, TextWriter
from jsonbcd.values import Map, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.implementation import walk
from power.registry import BINARY, CODED, JSON_B, JSON_C, JSON_D, choice

BINARY_ONLY = ("b0", "c0")


class TextStringWriter(JsonBWriter):
    """Writes the strings that `wants_text` picks as JSON text."""

    def wants_text(self, text: str) -> bool:
        return False

    def string(self, text: str) -> bytes:
        return TextWriter.string(self, text) if self.wants_text(text) else super().string(text)

    def key(self, name: str) -> bytes:
        return TextWriter.key(self, name) if self.wants_text(name) else super().key(name)


class LoneSurrogateWriter(TextStringWriter):
    def wants_text(self, text: str) -> bool:
        return bool(re.search(r"[\ud800-\udfff]", text)) or super().wants_text(text)


@choice(BINARY, "lone-surrogates", unless=BINARY_ONLY, also=[LoneSurrogateWriter])
class KeepLoneSurrogatesAsText(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@choice(BINARY, "scalars", unless=BINARY_ONLY)
class TextWherePossible(TextStringWriter):
    def wants_text(self, text: str) -> bool:
        return True

    def literal(self, value: bool | None) -> bytes:
        return TextWriter.literal(self, value)

    def integer(self, value: int) -> bytes:
        return super().integer(value) if value.bit_length() > 30_000 else b"%d" % value

    def binary64(self, value: float) -> bytes:
        return repr(value).encode() if math.isfinite(value) else super().binary64(value)

    def typed_float(self, value: TypedFloat) -> bytes:
        return str(value.value).encode() if value.value.is_finite() else super().typed_float(value)


@choice(BINARY, "scalars")
class BignumsEverywhere(JsonBWriter):
    def integer(self, value: int) -> bytes:
        if value.bit_length() > 1000:
            return super().integer(value)
        size = value.bit_length() // 8 + 2
        tag = tags.BIGNUM + (tags.NEGATIVE if value < 0 else 0)
        return bytes([tag]) + size.to_bytes(2) + abs(value).to_bytes(size)


@choice(BINARY)
class WidestWidths(JsonBWriter):
    def width_index(self, family: int, number: int) -> int:
        return 2 if family >= tags.CODE else 3


@choice(BINARY, "chunks")
class ChunkedOutput(JsonBWriter):
    def chunks(self, family: int, content: bytes) -> bytes:
        pattern = rb".[\x80-\xbf]*" if len(content) < 100 else rb".{1,300}[\x80-\xbf]*"
        pieces = [b"", *re.findall(pattern, content, re.DOTALL)]
        written = [self.sized(family + tags.CHUNK, len(piece)) + piece for piece in pieces]
        return b"".join(written) + self.sized(family, 0)


@choice(CODED, "codes")
class NoCodes(JsonCWriter):
    def key(self, name: str) -> bytes:
        return self.binary_string(name)


@choice(CODED, "codes")
class HighCodes(JsonCWriter):
    def next_code(self) -> int:
        return 0xFFFF_FFFF - len(self.codes)


@choice(CODED, "codes")
class DefineCodesFirst(JsonCWriter):
    def document(self, value: Value) -> bytes:
        maps = [item for item, _ in walk(value) if isinstance(item, Map)]
        names = dict.fromkeys(name for item in maps for name, _ in item.members)
        self.codes = {name: code for code, name in enumerate(names, 250)}
        definitions = [
            self.sized(tags.DEFINE, self.codes[n]) + self.binary_string(n) for n in names
        ]
        return b"".join(definitions) + super().document(value)


@choice(JSON_D, unless=["bid", "dpd"])
class DenselyPackedDecimals(Floats):
    def __init__(self, dpd: bool) -> None:
        super().__init__(dpd=True)


@choice(JSON_D)
class UnnormalsAtFaceValue(Floats):
    def unnormal(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if exponent == layout.special_exponent:
            return Decimal("NaN")
        return self.scale(layout, exponent, significand)


@choice(JSON_D)
class WidenSmallFloats(JsonDWriter):
    def typed_float(self, value: TypedFloat) -> bytes:
        if value.kind not in ("binary16", "binary32"):
            return super().typed_float(value)
        floats = Floats(dpd=False)
        return self.binary64(float(floats.decode(value.kind, floats.encode(value)).value))


@choice(BINARY)
class RefuseTopLevelScalars(TextReader):
    def document(self) -> Value:
        value = super().document()
        return value if isinstance(value, list | Map) else self.reject("a top-level scalar")


@choice(BINARY)
class RefuseCommaAfterBinary(JsonBReader):
    def value_separator(self) -> None:
        if self.after_binary and self.peek() == COMMA:
            self.reject("a comma after a binary value")
        super().value_separator()


@choice(BINARY)
class RefuseWhitespaceBetweenBinary(JsonBReader):
    binary_end = -1

    def binary_value(self, tag: int) -> Value:
        value = super().binary_value(tag)
        self.binary_end = self.position
        return value

    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.binary_end == start < self.position and self.peek() >= 0x80:
            self.reject("whitespace between binary tokens")


@choice(BINARY)
class RefuseSplitCharacters(JsonBReader):
    def binary_string(self, tag: int) -> str:
        return "".join(map(self.decode_utf8, self.chunks(tag)))


@choice(BINARY, "zero")
class RefuseOddZeros(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        if not magnitude or (tag & tags.NEGATIVE and not any(magnitude)):
            self.reject("an empty bignum, or a negative zero")
        return super().signed(tag, magnitude)


@choice(BINARY, "zero")
class NegativeZeroIsFloat(JsonBReader):
    def signed(self, tag: int, magnitude: bytes) -> Value:
        negative_zero = tag & tags.NEGATIVE and not any(magnitude)
        return -0.0 if negative_zero else super().signed(tag, magnitude)


@choice(BINARY, only=BINARY_ONLY)
class RefuseText(TextReader):
    def string(self) -> str:
        self.reject("a text string")

    def number(self) -> Value:
        self.reject("a text number")


@choice(JSON_B + JSON_C)
class ReadHigherLevels(JsonDReader):
    def typed_float(self, kind: str) -> Value:
        if kind not in ("binary16", "binary32"):
            self.reject(f"binary64 cannot hold a {kind}")
        return float(Floats(dpd=False).decode(kind, self.take(LAYOUTS[kind].size)).value)


@choice(CODED, "redefinition")
class FirstDefinitionWins(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        self.codes.setdefault(code, meaning)


@choice(CODED, "redefinition")
class RefuseRedefinition(JsonCReader):
    def define(self, code: int, meaning: str | bytes) -> None:
        if code in self.codes:
            self.reject("a code is defined twice")
        super().define(code, meaning)


@choice(CODED)
class CodesAsKeysOnly(JsonCReader):
    def value(self) -> Value:
        if self.peek() & ~3 in (tags.CODE, tags.DEFINE_AND_USE):
            self.reject("a code as a value")
        return super().value()

    def meaning(self) -> str | bytes:
        meaning = super().meaning()
        return meaning if isinstance(meaning, str) else self.reject("a code bound to data")


@choice(CODED)
class RefuseWhitespaceBeforeDefinitions(JsonCReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position > start and self.at_definition():
            self.reject("whitespace before a definition")


@choice(CODED)
class RefuseDictionaries(JsonCReader):
    def definition(self, tag: int) -> None:
        if tag >= tags.DEFINE_IN_DICTIONARY:
            self.reject("a dictionary")
        super().definition(tag)


@choice(CODED)
class CoreExpansionOnly(JsonCReader):
    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        self.looked_up += len(meaning)
        if self.looked_up > 256 << 10:
            self.reject("codes expand beyond the core")
        return meaning

    looked_up = 0
