"""Round 5: escapes, UTF-8 and the contents of strings."""

import html
import re

from jsonbcd.text import TextReader, TextWriter

from power.formats.canonical import CanonicalWriter
from power.implementation import Crash
from power.registry import ALL, CANONICAL, JCS, MEMODB, MUST, SHOULD, TEXT, fault, roundtrip


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\ude00\ud83d"]'))
class ReversedPairBecomesOneReplacement(TextReader):
    """As reported of the Go canonicalizer."""

    def unescape(self, text: str) -> str:
        pattern = r"(\\ud[89ab]..\\ud[c-f]..)|\\ud[c-f]..\\ud[89ab]..|(\\.)"
        text = re.sub(pattern, lambda m: m[1] or m[2] or "\ufffd", text, flags=re.IGNORECASE)
        return super().unescape(text)


@fault(TEXT, MUST, roundtrip(r'"a\u0041"'))
class HexEscapeNeedsTwoMoreBytesOfInput(TextReader):
    """The bounds check before four digits is off by one."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if self.peek() < 0 and re.search(rb'[^\\]\\u[0-9a-fA-F]{4}"\Z', self.data[start:]):
            self.reject("an escape is cut short")
        return text


@fault(ALL, MUST, roundtrip(r'["\ud840\ude00"]'))
class LowSurrogateMaskedToNineBits(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return super().surrogate_pair(high, low & ~0x200)


@fault(ALL, MUST, roundtrip(r'["\udbc0\udc01"]'))
class JoinedPairMaskedToTwentyBits(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return chr(ord(super().surrogate_pair(high, low)) & 0xFFFFF)


@fault(ALL, MUST, roundtrip(r'["\ue000"]'))
class SurrogateRangeIncludesItsUpperBound(TextReader):
    def code_unit(self, unit: int) -> str:
        return "\ufffd" if unit == 0xE000 else super().code_unit(unit)


@fault(ALL, MUST, roundtrip(r'["\u0085\u0093"]'))
class EscapedControlsMappedThroughWindows1252(TextReader):
    def code_unit(self, unit: int) -> str:
        mapped = bytes([unit]).decode("cp1252", "ignore") if 0x80 <= unit < 0xA0 else ""
        return mapped or super().code_unit(unit)


@fault(ALL, MUST, roundtrip('["\ud7c0"]'))
class SecondByteAfterEdMustBeBelow9f(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xed\x9f" in raw:
            self.reject("a surrogate")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["\u07ca"]'))
class TwoByteLeadsEndBeforeDf(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xdf" in raw:
            self.reject("not a lead byte")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["\ue123"]'))
class Utf8TableLacksRowForEe(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xee" in raw:
            self.reject("not a lead byte")
        return super().decode_utf8(raw)


@fault(ALL, SHOULD, roundtrip(b'["\xf5\x80\x80\x80"]'))
class LeadBytesRunToF7(TextReader):
    """Only F4 gets the check of its range."""

    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"[\xf5-\xf7][\x80-\xbf]{3}", b"\xef\xbf\xbd", raw))


@fault(ALL, SHOULD, roundtrip(b'["\xe2\x82\xc0"]'))
class ThirdByteRangeIncludesC0(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"(?<=[\xe1-\xec][\x80-\xbf])\xc0", b"\x80", raw))


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x9f\x41\x80"]'))
class ThirdOfFourBytesNotChecked(TextReader):
    """The check of the second byte was pasted twice."""

    def decode_utf8(self, raw: bytes) -> str:
        pattern = rb"(?s)(?<=\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]).(?=[\x80-\xbf])"
        return super().decode_utf8(re.sub(pattern, lambda m: bytes([m[0][0] & 63 | 128]), raw))


@fault(ALL, SHOULD, roundtrip(b'["\xed\xb0\x80"]'))
class RawSurrogateCheckStopsAtHighOnes(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"\xed[\xb0-\xbf][\x80-\xbf]", b"\xef\xbf\xbd", raw))


@fault(ALL, MUST, roundtrip('["a\u009fb"]'))
class RawControlsToldByUnicodeCategory(TextReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        if re.search(rb"\xc2[\x80-\x9f]", self.data[start : self.position]):
            self.reject("a control character")
        return text


@fault(ALL, MUST, roundtrip(r'["a\\\\"]'))
class QuoteSearchLooksBackThreeBytes(TextReader):
    """A longer run of backslashes is always thought to hide the quote."""

    def string(self) -> str:
        text = super().string()
        if self.data.endswith(b'\\\\\\\\"', 0, self.position):
            self.reject("a string does not end")
        return text


@fault(ALL, MUST, roundtrip('["a&amp;b"]'))
class EntitiesDecodedByXmlBackend(TextReader):
    def string(self) -> str:
        return re.sub(r"&(amp|lt|gt|quot);", lambda m: html.unescape(m[0]), super().string())


@fault(ALL, MUST, roundtrip('["123E4567-E89B-12D3-A456-426614174000"]'))
class GuidsRevivedAndLowerCased(TextReader):
    def string(self) -> str:
        text = super().string()
        guid = re.fullmatch(r"[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}", text)
        return text.lower() if guid else text


@fault(ALL, MUST, roundtrip(r'["line\n"]'))
class FinalNewlineChompedFromString(TextReader):
    def string(self) -> str:
        text = super().string()
        return text.removesuffix("\n") or text


@fault(ALL, MUST, roundtrip('["' + "a" * 256 + '"]'))
class StackScratchForgetsTerminator(TextReader):
    """Strings of up to 256 bytes go to a buffer of 256."""

    def decode_utf8(self, raw: bytes) -> str:
        if len(raw) == 256:
            raise Crash
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["' + r"\n" * 256 + '"]'))
class EscapeCounterOfOneByteServesAsFlag(TextReader):
    def unescape(self, text: str) -> str:
        count = len(self.escape_pattern.findall(text))
        return super().unescape(text) if count % 256 else text


@fault(TEXT, MUST, roundtrip(r'["a\\/b"]'))
class SlashEscapesUndoneByReplacing(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(text).replace(b"\\/", b"/")


@fault(TEXT, MUST, roundtrip(r'["\u001b[0m"]'))
class EscapeCharacterWrittenAsInRuby(TextWriter):
    def escape(self, char: str) -> str:
        return "\\e" if char == "\x1b" else super().escape(char)


@fault(TEXT, MUST, roundtrip('["#{x}"]'))
class InterpolationEscapedByRubyInspect(TextWriter):
    def string(self, text: str) -> bytes:
        return re.sub(rb"#(?=[{$@])", rb"\\#", super().string(text))


@fault(TEXT, MUST, roundtrip(r'["\u0010"]'))
class EscapePaddingChosenWithWrongComparison(TextWriter):
    """A zero is added for units up to 16, not below 16."""

    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:05x}" if unit == 16 else super().unicode_escape(unit)


@fault(TEXT, MUST, roundtrip(r'["\"a\""]'))
class QuotedLookingStringNotQuotedAgain(TextWriter):
    def string(self, text: str) -> bytes:
        quoted = len(text) > 2 and text[0] == text[-1] == '"'
        return super().string(text[1:-1] if quoted else text)


@fault(CANONICAL + JCS, MUST, roundtrip('["a\u00a0b"]'))
class OtherSpacesEscapedAsByGoQuote(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\xa0\u2000-\u200a\u3000]')


@fault(MEMODB, MUST, roundtrip('["it\'s"]'), profile="server")
class ApostropheHexEscapedByServer(TextWriter):
    escaped_pattern = re.compile(r"""["'\\\x00-\x1f\ud800-\udfff]""")


@fault(CANONICAL, MUST, roundtrip(r'["\udfff"]'))
class WritersSurrogateRangeIsHalfOpen(CanonicalWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udffe]')


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\ud800\udc00"]'))
class LoneHighTurnsOnEscapingForNextPair(CanonicalWriter):
    def string(self, text: str) -> bytes:
        def halves(match: re.Match[str]) -> str:
            high, low = divmod(ord(match[0]) - 0x10000, 0x400)
            return chr(0xD800 + high) + chr(0xDC00 + low)

        return super().string(re.sub(r"(?<=[\ud800-\udbff])[\U00010000-\U0010ffff]", halves, text))
