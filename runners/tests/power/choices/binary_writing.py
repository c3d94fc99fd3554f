"""Legal choices in writing JSON-B, JSON-C and JSON-D."""

import contextlib
import math
import re
from decimal import Decimal

from jsonbcd import tags
from jsonbcd.floats import EXACT, BinaryLayout, DecimalLayout, Floats
from jsonbcd.text import TextWriter
from jsonbcd.values import Map, Member, RejectedError, TypedFloat, Value
from jsonbcd.writer import JsonBWriter, JsonCWriter, JsonDWriter

from power.choices.binary_reading import BINARY_ONLY
from power.choices.reading import LONE_SURROGATE, SurrogateKeeper
from power.implementation import walk
from power.registry import BINARY, CODED, JSON_D, choice


class TextStringWriter(JsonBWriter):
    """Writes the strings that `wants_text` picks as JSON text."""

    def wants_text(self, text: str) -> bool:
        return False

    def string(self, text: str) -> bytes:
        return TextWriter.string(self, text) if self.wants_text(text) else super().string(text)

    def key(self, name: str) -> bytes:
        return TextWriter.key(self, name) if self.wants_text(name) else super().key(name)


@choice(BINARY, "lone-surrogates", unless=BINARY_ONLY, also=[SurrogateKeeper])
class KeepLoneSurrogatesAsText(TextStringWriter):
    def wants_text(self, text: str) -> bool:
        return bool(LONE_SURROGATE.search(text)) or super().wants_text(text)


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


@choice(JSON_D, "unnormals")
class UnnormalsAtFaceValue(Floats):
    def unnormal(self, layout: BinaryLayout, exponent: int, significand: int) -> Decimal:
        if exponent == layout.special_exponent:
            return Decimal("NaN")
        return self.scale(layout, exponent, significand)


@choice(JSON_D, "scalars")
class WidenSmallFloats(JsonDWriter):
    def typed_float(self, value: TypedFloat) -> bytes:
        if value.kind not in ("binary16", "binary32"):
            return super().typed_float(value)
        floats = Floats(dpd=False)
        return self.binary64(float(floats.decode(value.kind, floats.encode(value)).value))


@choice(BINARY, "scalars")
class TextLiterals(JsonBWriter):
    def literal(self, value: bool | None) -> bytes:
        return TextWriter.literal(self, value)


@choice(BINARY, "scalars", unless=BINARY_ONLY)
class SomeStringsAsText(TextStringWriter):
    def wants_text(self, text: str) -> bool:
        return len(text) % 2 == 1 or super().wants_text(text)


@choice(BINARY, "scalars")
class WholeFloatsAsIntegers(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        return self.integer(int(value)) if value and value.is_integer() else super().binary64(value)


@choice(BINARY, "scalars")
class IntegersAsFloats(JsonBWriter):
    def integer(self, value: int) -> bytes:
        exact = value.bit_length() < 1000 and float(value) == value
        return self.binary64(float(value)) if exact else super().integer(value)


@choice(JSON_D, "scalars")
class Integers128Everywhere(JsonDWriter):
    def integer(self, value: int) -> bytes:
        if value.bit_length() > 128:
            return super().integer(value)
        return self.big_integer(tags.NEGATIVE if value < 0 else 0, abs(value))


@choice(JSON_D, "scalars")
class NarrowestExactFloat(JsonDWriter):
    kinds: tuple[str, ...] = ("binary16", "binary32", "decimal32")

    def binary64(self, value: float) -> bytes:
        floats, exact = Floats(dpd=False), Decimal(value)
        for kind in self.kinds:
            number = TypedFloat(kind, exact)
            with contextlib.suppress(RejectedError):
                if math.isnan(value) or floats.decode(kind, floats.encode(number)) == number:
                    return self.typed_float(number)
        return super().binary64(value)


@choice(JSON_D, "scalars")
class FloatsAsBinary128(NarrowestExactFloat):
    kinds = ("binary128",)


@choice(JSON_D, "cohorts")
class NormalizedDecimalFloats(Floats):
    def encode_decimal(self, layout: DecimalLayout, magnitude: Decimal) -> int:
        return super().encode_decimal(layout, EXACT.normalize(magnitude))


@choice(BINARY)
class NanWithSignAndPayload(JsonBWriter):
    def binary64(self, value: float) -> bytes:
        nan = bytes([tags.BINARY64]) + bytes.fromhex("fff0000000000001")
        return nan if math.isnan(value) else super().binary64(value)


@choice(BINARY, "chunks")
class ChunksOfFixedSize(JsonBWriter):
    """A character may be split, as the grammar allows."""

    def chunks(self, family: int, content: bytes) -> bytes:
        size = 2 if len(content) < 100 else 255
        pieces = [content[start : start + size] for start in range(0, len(content), size)] or [b""]
        written = [self.sized(family + tags.CHUNK, len(piece)) + piece for piece in pieces[:-1]]
        return b"".join(written) + super().chunks(family, pieces[-1])


@choice(BINARY)
class FinalNewline(JsonBWriter):
    def document(self, value: Value) -> bytes:
        return super().document(value) + b"\n" * isinstance(value, list | Map)


@choice(CODED, "codes")
class OneCodeRedefinedForEachKey(JsonCWriter):
    def key(self, name: str) -> bytes:
        return self.sized(tags.DEFINE_AND_USE, 0) + self.binary_string(name)


@choice(CODED, "codes")
class DefineCodesBeforeEachObject(JsonCWriter):
    def object(self, members: list[Member]) -> bytes:
        definitions = []
        for name, _ in members:
            if name not in self.codes:
                self.codes[name] = len(self.codes)
                definitions += [self.sized(tags.DEFINE, self.codes[name]), self.binary_string(name)]
        return (
            b"".join(definitions) + b"\n" + super().object(members)
            if definitions
            else super().object(members)
        )
