"""Legal choices in reading JSON-B, JSON-C and JSON-D."""

from jsonbcd import tags
from jsonbcd.floats import LAYOUTS, Floats
from jsonbcd.reader import JsonBReader, JsonCReader, JsonDReader
from jsonbcd.text import COMMA, TextReader
from jsonbcd.values import Map, Number, RejectedError, Value

from power.implementation import Program
from power.registry import BINARY, CODED, JSON_B, JSON_C, choice

BINARY_ONLY = ("b0", "c0")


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


@choice(BINARY, "text-tokens", only=BINARY_ONLY)
class RefuseText(TextReader):
    def string(self) -> str:
        self.reject("a text string")

    def number(self) -> Value:
        self.reject("a text number")


@choice(JSON_B + JSON_C, "higher-levels")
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


@choice(CODED, "code-values")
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


@choice(CODED, "dictionaries")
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


@choice(BINARY)
class RefuseToWriteTopLevelScalars(Program):
    def admit(self, value: Value) -> Value:
        if not isinstance(value, list | Map):
            raise RejectedError("a top-level scalar")
        return super().admit(value)


@choice(BINARY)
class WhitespaceBetweenChunks(JsonBReader):
    def next_chunk_tag(self, previous: int) -> int:
        while self.peek() in self.whitespace:
            self.position += 1
        return super().next_chunk_tag(previous)


@choice(JSON_B + JSON_C, "higher-levels")
class ReadHigherLevelsExactly(JsonDReader):
    def typed_float(self, kind: str) -> Value:
        value = Floats(dpd=True).decode(kind, self.take(LAYOUTS[kind].size)).value
        if not value.is_finite():
            return float(value)
        if self.settings.profile in BINARY_ONLY:
            self.reject(f"only text could hold a {kind}")
        return Number(str(value))


@choice(CODED)
class RefuseDictionaryDefinitionTags(JsonCReader):
    def defines_code(self, tag: int) -> bool:
        return tag < tags.DEFINE_IN_DICTIONARY and super().defines_code(tag)
