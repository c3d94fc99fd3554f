"""Faults in reading and writing text strings."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.implementation import Crash
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    encode,
    fault,
    roundtrip,
)


@fault(ALL, MUST, roundtrip(r'["p\u0000q"]'))
class StringCutAtNul(TextReader):
    def string(self) -> str:
        return super().string().partition("\0")[0]


@fault(ALL, MUST, roundtrip(r'{"map":{"p\u0000q":1}}'))
class KeyCutAtNul(TextReader):
    def key(self) -> str:
        return super().key().partition("\0")[0]


@fault(JSON + DAG, SHOULD, roundtrip(r'["\u0000"]'))
@fault(CANONICAL + MEMODB, MUST, roundtrip(r'["\u0000"]'))
class NulRefused(TextReader):
    def code_unit(self, unit: int) -> str:
        return super().code_unit(unit) if unit else self.reject("U+0000")


@fault(ALL, MUST, roundtrip(r'["\ud876\udc00"]'))
class AstralTakenForSurrogate(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        char = super().surrogate_pair(high, low)
        return "\ufffd" if ord(char) & 0xF800 == 0xD800 else char


@fault(ALL, MUST, roundtrip(r'["\ud840\udc00"]'))
class PairOffsetOred(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return chr(0x10000 | (high & 0x3FF) << 10 | low & 0x3FF)


@fault(ALL, MUST, roundtrip(r'["\ud83d\udfff"]'))
class LastLowSurrogateRefused(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return super().surrogate_pair(high, low) if low < 0xDFFF else self.reject("bad pair")


@fault(ALL, MUST, roundtrip('["ñ"]'))
class Mojibake(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw).encode().decode("latin-1")


@fault(ALL, MUST, roundtrip(r'["q\\"]'))
class EscapedBackslashHidesQuote(TextReader):
    def string(self) -> str:
        text = super().string()
        if self.data[self.position - 2] == ord("\\"):
            self.reject("a string does not end")
        return text


@fault(ALL, MUST, roundtrip(r'["\\n"]'))
class UnescapedInTwoPasses(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(text).replace("\\n", "\n")


@fault(ALL, MUST, roundtrip(r'["\/"]'))
class EscapedSlashKeepsBackslash(TextReader):
    def short_escape(self, letter: str) -> str:
        return "\\/" if letter == "/" else super().short_escape(letter)


@fault(ALL, MUST, roundtrip(r'["\u0800"]'))
class ThreeByteBoundaryOffByOne(TextReader):
    def code_unit(self, unit: int) -> str:
        return "\ufffd" if unit == 0x800 else super().code_unit(unit)


@fault(ALL, MUST, roundtrip('["2021-03-04T05:06:07.000+09:00"]'))
class DatesRewritten(TextReader):
    def string(self) -> str:
        return re.sub(r"^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.0+(?=Z$|[-+])", r"\1", super().string())


@fault(ALL, MUST, roundtrip('["e\u0301"]'))
class NormalizedToNfc(TextReader):
    def string(self) -> str:
        return unicodedata.normalize("NFC", super().string())


@fault(ALL, MUST, roundtrip('["\ufeffa"]'))
class LeadingBomDroppedFromString(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw).removeprefix("\ufeff")


@fault(ALL, MUST, roundtrip('["\ufffd"]'))
class ReplacementCharacterTakenForError(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return self.reject("not UTF-8") if "\ufffd" in text else text


@fault(ALL, MUST, roundtrip('["\x7f"]'))
class RawDeleteRefused(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f\x7f]*(?:\\.[^"\\\x00-\x1f\x7f]*)*)"')


@fault(ALL, MUST, roundtrip('["' + "a" * 65536 + '"]'))
class StringLengthInSixteenBits(TextReader):
    def string(self) -> str:
        text = super().string()
        return text[: len(text) & 0xFFFF]


@fault(ALL, MUST, roundtrip('["' + "a" * 4093 + 'é"]'))
class CharacterSplitAtBufferEdge(TextReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        edges = range(start // 4096 * 4096 + 4096, self.position, 4096)
        return text + "\ufffd" if any(self.data[edge] & 0xC0 == 0x80 for edge in edges) else text


@fault(ALL, MUST, roundtrip('["a/*b*/c"]'))
class CommentsStrippedInsideStrings(TextReader):
    def string(self) -> str:
        text = super().string()
        before, _, rest = text.partition("/*")
        return before + rest.partition("*/")[2] if "*/" in rest else text


@fault(JSON + CANONICAL + JCS + DAG, MUST, roundtrip('["123"]'))
class NumericStringsCoerced(TextReader):
    def value(self) -> Value:
        value = super().value()
        numeric = isinstance(value, str) and re.fullmatch(r"[1-9][0-9]{0,8}", value)
        return int(str(value)) if numeric else value


@fault(ALL, MUST, roundtrip(r'["\ud800"]'))
class CrashOnHighSurrogateAtEnd(TextReader):
    def unescape(self, text: str) -> str:
        if re.search(r"(?<!\\)\\u[dD][89abAB]..$", text[-7:]):
            raise Crash
        return super().unescape(text)


@fault(CANONICAL + JCS, MUST, roundtrip(r'"\ud800X"'))
@fault(JSON, SHOULD, roundtrip(r'["\ud800X"]'))
class LoneSurrogateBecomesQuestionMark(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "?"


@fault(JSON, SHOULD, roundtrip(b'["\xff"]'))
class InvalidUtf8Replaced(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return raw.decode("utf-8", "replace")


@fault(JSON + CANONICAL, SHOULD, roundtrip(b'["\xc0\x80"]'))
class OverlongNulAccepted(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw.replace(b"\xc0\x80", b"\0"))


@fault(JSON, SHOULD, roundtrip('["\x1f"]'))
@fault(CANONICAL, MUST, roundtrip('["\x1f"]'))
class RawUnitSeparatorAccepted(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1e]*(?:\\.[^"\\\x00-\x1e]*)*)"')


@fault(JSON, SHOULD, roundtrip(r'["\'"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\'"]'))
class EscapedApostropheAccepted(TextReader):
    def short_escape(self, letter: str) -> str:
        return letter if letter == "'" else super().short_escape(letter)


@fault(JSON, SHOULD, roundtrip(r'["\u+041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u+041"]'))
class SignedHexEscapeAccepted(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(re.sub(r"(?<!\\)\\u\+", r"\\u0", text))


@fault(TEXT, MUST, roundtrip(r'{"map":{"p\"q":0}}'))
class KeysWrittenUnescaped(TextWriter):
    def key(self, name: str) -> bytes:
        return b'"' + self.encode_utf8(name) + b'":'


@fault(TEXT, MUST, roundtrip(r'["\u000b"]'))
class VerticalTabEscapedAsInC(TextWriter):
    def escape(self, char: str) -> str:
        return "\\v" if char == "\v" else super().escape(char)


@fault(TEXT, MUST, roundtrip(r'["\u001f"]'))
class LastControlWrittenRaw(TextWriter):
    def escape(self, char: str) -> str:
        return char if char == "\x1f" else super().escape(char)


@fault(TEXT, MUST, roundtrip(r'["\u0010"]'))
class EscapeWrittenInDecimal(TextWriter):
    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04}" if unit < 32 else super().unicode_escape(unit)


@fault(TEXT, MUST, encode('["\U0001f600"]'))
class AstralEscapedWithFiveDigits(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\U00010000-\U0010ffff]')


@fault(but(ALL, JCS), MUST, roundtrip('["\uffff"]'))
class NoncharacterReplaced(TextWriter):
    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text.replace("\uffff", "\ufffd"))


@fault(CANONICAL + JCS, MUST, roundtrip('["\u2028"]'))
class LineSeparatorEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\u2028\u2029]')


@fault(CANONICAL + JCS, MUST, roundtrip('["\x7f"]'))
class DeleteEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\x7f]')


@fault(CANONICAL + JCS, MUST, roundtrip('["</"]'))
@fault(MEMODB, MUST, roundtrip('["</"]'), profile="server")
class SlashEscapedAfterLessThan(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(text).replace(b"</", b"<\\/")


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\f"]'))
class FormFeedEscapedLong(TextWriter):
    def escape(self, char: str) -> str:
        return self.unicode_escape(12) if char == "\f" else super().escape(char)


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\u001a"]'))
class HexEscapeInOtherCase(TextWriter):
    def unicode_escape(self, unit: int) -> str:
        return "\\u" + super().unicode_escape(unit)[2:].swapcase()
