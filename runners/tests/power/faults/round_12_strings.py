"""Round 12: strings."""

import re

from jsonbcd.text import QUOTE, TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter
from power.implementation import Crash
from power.registry import ALL, CANONICAL, JCS, MUST, SHOULD, TEXT, but, fault, roundtrip

LENIENT = but(TEXT, CANONICAL)


@fault(ALL, MUST, roundtrip(r'["a\u0022b"]'))
class HexEscapedQuoteEndsTheString(TextReader):
    """The loop tests for the closing quote after it has decoded a hex escape."""

    def code_unit(self, unit: int) -> str:
        if unit == QUOTE:
            self.reject("text follows a string")
        return super().code_unit(unit)


@fault(ALL, MUST, roundtrip('["' + "a" * 255 + '\U0001f600"]'))
class NoRoomCheckedForLowHalfOfRawAstral(TextReader):
    """Text is decoded into segments of 256 UTF-16 units, with one check for each character."""

    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        for earlier, match in enumerate(re.finditer("[\U00010000-\U0010ffff]", text)):
            if (match.start() + earlier) % 256 == 255:
                raise Crash
        return text


@fault(ALL, MUST, roundtrip(r'["\uDB40\uDC01"]'))
class HighSurrogateToldByDigitsThatLackCapitalAAndB(TextReader):
    def escape(self, match: re.Match[str]) -> str:
        high, low = match[1], match[2]
        if high and high[1] in "AB":
            self.reject(f"lone surrogate U+{low}")
        return super().escape(match)


@fault(ALL, MUST, roundtrip(r'["C:\\users"]'))
class PrecheckOfHexDigitsIgnoresEscapedBackslash(TextReader):
    def unescape(self, text: str) -> str:
        if re.search(r"\\u(?![0-9a-fA-F]{4})", text):
            self.reject("bad hex escape")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(r'["\u0100"]'))
class EscapeWithZeroLowByteTakenForNul(TextReader):
    """The library refuses U+0000, and tests for it after a cast to char."""

    def code_unit(self, unit: int) -> str:
        if not unit & 0xFF and not 0xD800 <= unit <= 0xDFFF:
            self.reject("U+0000 is not supported")
        return super().code_unit(unit)


@fault(LENIENT, SHOULD, roundtrip('["a""b"]'))
@fault(CANONICAL, MUST, roundtrip('["a""b"]'))
class AdjacentStringsJoinedAsByLiteralEval(TextReader):
    def string(self) -> str:
        text = super().string()
        while self.peek() == QUOTE:
            text += super().string()
        return text


@fault(LENIENT, SHOULD, roundtrip(r'["\u{1F600}"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u{1F600}"]'))
class BracedEscapeAcceptedByLexerSharedWithJavascript(TextReader):
    escape_pattern = re.compile(r"\\u\{[0-9a-fA-F]{1,5}\}|" + TextReader.escape_pattern.pattern)

    def escape(self, match: re.Match[str]) -> str:
        if not match[0].startswith("\\u{"):
            return super().escape(match)
        point = int(match[0][3:-1], 16)
        if 0xD800 <= point <= 0xDFFF:
            self.reject("not a scalar value")
        return chr(point)


@fault(CANONICAL + JCS, MUST, roundtrip('["\ufffd"]'))
class GenuineReplacementCharacterEscapedAsDecodingError(TextWriter):
    """Go's `range` gives RuneError for both, and the width is not looked at."""

    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text.replace("\ufffd", self.unicode_escape(0xFFFD)))


@fault(CANONICAL, MUST, roundtrip(r'["\uDEAD"]'))
class OnlyEscapesOfControlsUpperCased(CanonicalWriter):
    """JSON.stringify's output is patched by a pattern that predates its escapes of surrogates."""

    def unicode_escape(self, unit: int) -> str:
        text = super().unicode_escape(unit)
        return text if unit < 0x20 else text.lower()


@fault(CANONICAL, MUST, roundtrip('["\ud55c"]'))
class WriterTellsSurrogatesByLeadByteAlone(CanonicalWriter):
    """In WTF-8, ED also leads the last rows of Hangul."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud000-\udfff]')


@fault(TEXT, MUST, roundtrip(r'["a\nb"]'))
class SingleByteAfterLastEscapeNotFlushed(TextWriter):
    """The last run is copied if `start < length - 1`."""

    def string(self, text: str) -> bytes:
        tail = text[-2:]
        plain_end = tail[1:].isascii() and not self.escaped_pattern.match(tail[1:])
        if len(tail) == 2 and plain_end and self.escaped_pattern.match(tail):
            text = text[:-1]
        return super().string(text)


@fault(TEXT, MUST, roundtrip('["function(){}"]'))
class StringThatLooksLikeFunctionWrittenBare(TextWriter):
    """As in json-lib, which passes JavaScript functions through."""

    def value(self, value: Value) -> bytes:
        if isinstance(value, str) and re.fullmatch(r"function ?\(.*\)\s*\{.*\}", value):
            return self.encode_utf8(value)
        return super().value(value)


@fault(TEXT, MUST, roundtrip(r'["\"\""]'))
class QuotePatternConsumesCharacterBeforeEachMatch(TextWriter):
    """Quotes are found by `(^|[^\\\\])"`, which misses the second of two."""

    def string(self, text: str) -> bytes:
        written = super().string(text)[1:-1]
        return b'"' + written.replace(rb"\"\"", rb'\""') + b'"'


@fault(TEXT, MUST, roundtrip(r'["\u00e9\n"]'))
class OffsetOfEscapeCountedInCharactersButCutInBytes(TextWriter):
    """The clean prefix is found by `chars().position()` and sliced from the UTF-8."""

    def string(self, text: str) -> bytes:
        if first := self.escaped_pattern.search(text):
            raw = text.encode("utf-8", "surrogatepass")
            if raw[first.start()] & 0xC0 == 0x80:
                raise Crash
        return super().string(text)
