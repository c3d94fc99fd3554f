"""Round 7: strings, escapes and UTF-8."""

import re

from jsonbcd.text import TextReader, TextWriter

from power.implementation import Crash, Hang
from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)


@fault(ALL, MUST, roundtrip(r'["\u00CF"]'))
class CapitalHexRangeStopsBeforeF(TextReader):
    def escape(self, match: re.Match[str]) -> str:
        if "F" in match[0]:
            self.reject("not a hex digit")
        return super().escape(match)


@fault(ALL, MUST, roundtrip(r'["\ud800\udc00"]'))
class FirstAstralPairEncodedInThreeBytes(TextReader):
    """The test is `<= 0x10000`, and three bytes keep only the low sixteen bits."""

    def surrogate_pair(self, high: int, low: int) -> str:
        char = super().surrogate_pair(high, low)
        return "\0" if char == "\U00010000" else char


@fault(ALL, MUST, roundtrip(r'["\u0627\u0416"]'))
class TwoByteLeadOfEscapeMaskedToFourBits(TextReader):
    def code_unit(self, unit: int) -> str:
        return super().code_unit(unit & 0x3FF if unit < 0x800 else unit)


@fault(ALL, MUST, roundtrip(r'{"map":{"a\nb":1}}'))
class NameUnescapedInPlaceKeepsItsRawLength(TextReader):
    def key(self) -> str:
        raw = self.string_pattern.match(self.data, self.position)
        name = super().key()
        if raw is None:
            return name
        return name + raw[1][len(name.encode("utf-8", "surrogatepass")) :].decode(errors="replace")


@fault(ALL, MUST, roundtrip(r'["a\t' + "b" * 1100 + r'\n"]'))
class RunBetweenEscapesCutToScratchSize(TextReader):
    def unescape(self, text: str) -> str:
        if text.count("\\") > 1:
            parts = text.split("\\")
            text = "\\".join([parts[0], *(part[:1024] for part in parts[1:-1]), parts[-1]])
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["caf\u00e9' + " au lait" * 4 + '"]'))
class BlockScanForControlsComparesSignedBytes(TextReader):
    """Only whole blocks of 32 bytes take the vector path."""

    def string(self) -> str:
        raw = self.string_pattern.match(self.data, self.position)
        if raw and not raw[1][: len(raw[1]) & ~31].isascii():
            self.reject("a control character in a string")
        return super().string()


@fault(LENIENT, SHOULD, roundtrip('["a\tb' + "c" * 16 + '"]'))
@fault(CANONICAL, MUST, roundtrip('["a\tb' + "c" * 16 + '"]'))
class BlockScanSeeksOnlyQuoteAndBackslash(TextReader):
    """Controls are noticed only by the loop that reads the last few bytes."""

    string_pattern = re.compile(rb'"((?:[^"\\]{16})*+[^"\\\x00-\x1f]*(?:\\.[^"\\\x00-\x1f]*)*)"')


@fault(ALL, SHOULD, roundtrip(b'["abcde\xffgh"]'))
class AsciiMaskOfWordWrittenWith32Bits(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        start = 0
        while start + 8 <= len(raw) and raw[start : start + 4].isascii():
            start += 8
        try:
            raw[start:].decode()
        except UnicodeDecodeError:
            return super().decode_utf8(raw)
        return raw.decode(errors="replace")


@fault(ALL, SHOULD, roundtrip(b'["\xf8\x88\x80\x80\x80"]'))
class FiveAndSixByteFormsOfOldUtf8Accepted(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        old = rb"[\xf8-\xfb][\x80-\xbf]{4}|[\xfc\xfd][\x80-\xbf]{5}"
        return super().decode_utf8(re.sub(old, "\ufffd".encode(), raw))


@fault(ALL, SHOULD, roundtrip(b'["\xe2\x82\\n"]'))
class CharacterCutByEscapeIsDropped(TextReader):
    """Each run is fed to a streaming decoder, which is flushed only at the closing quote."""

    def decode_utf8(self, raw: bytes) -> str:
        cut = rb"(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})(?=\\)"
        return super().decode_utf8(re.sub(cut, b"", raw))


@fault(ALL, MUST, roundtrip(b'["a\x80"]'))
class StrayContinuationByteHasLengthZero(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if re.search(rb"(?<![\x80-\xff])[\x80-\xbf]", raw):
            raise Hang
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["\\\u00e9"]'))
class EscapeLetterIndexesTableAsSignedChar(TextReader):
    def short_escape(self, letter: str) -> str:
        if not letter.isascii():
            raise Crash
        return super().short_escape(letter)


@fault(LENIENT, SHOULD, roundtrip(b'["\\\0"]'))
@fault(CANONICAL, MUST, roundtrip(b'["\\\0"]'))
class StrchrFindsTerminatorAmongEscapeLetters(TextReader):
    def short_escape(self, letter: str) -> str:
        return letter if letter == "\0" else super().short_escape(letter)


@fault(LENIENT, SHOULD, roundtrip(r'["\u 041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u 041"]'))
class HexEscapeParserSkipsLeadingSpaces(TextReader):
    """As `strtoul` does, on a copy of the four characters."""

    escape_pattern = re.compile(
        r"\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})"
        r"|\\u((?= {0,3}[0-9a-fA-F])(?!.{0,2}[0-9a-fA-F] )[ 0-9a-fA-F]{4})|\\(.)"
    )


@fault(LENIENT, SHOULD, roundtrip(r'["\u00@1"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u00@1"]'))
class HexLetterCheckedAfterSubtractionOnlyFromAbove(TextReader):
    """`(c | 0x20) - 'a' + 10 < 16` also holds for the character before each A."""

    def unescape(self, text: str) -> str:
        def repair(match: re.Match[str]) -> str:
            return re.sub("[@`]", "9", match[0]) if len(match[0]) > 2 else match[0]

        return super().unescape(re.sub(r"\\u[0-9@-F`-f]{4}|\\.", repair, text))


@fault(ALL, MUST, roundtrip(r'["\ud83d\ude00\ud83d\ude01"]'))
class SurrogatesJoinedOnlyOncePerString(TextReader):
    """The replacement lacks its global flag, so later halves meet the encoder alone."""

    joined = False

    def unescape(self, text: str) -> str:
        self.joined = False
        return super().unescape(text)

    def surrogate_pair(self, high: int, low: int) -> str:
        again, self.joined = self.joined, True
        return "\ufffd\ufffd" if again else super().surrogate_pair(high, low)


@fault(TEXT, MUST, roundtrip(r'["line\n"]'))
class CleanStringPatternMatchesBeforeFinalNewline(TextWriter):
    def string(self, text: str) -> bytes:
        if re.match(r"[ !#-\[\]-~]*$", text):
            return b'"' + text.encode() + b'"'
        return super().string(text)


@fault(TEXT, MUST, roundtrip(r'["a\rb\rc"]'))
class OnlyFirstCarriageReturnReplaced(TextWriter):
    def string(self, text: str) -> bytes:
        write = super().string
        parts = [write(part)[1:-1] for part in text.split("\r")]
        return b'"' + b"\r".join(parts).replace(b"\r", b"\\r", 1) + b'"'


@fault(TEXT, MUST, roundtrip(r'["\u00e9\u0001"]'))
class EscapeScanStopsAtFirstNonAsciiCharacter(TextWriter):
    """The path for the rest of the string knows only the short escapes."""

    def string(self, text: str) -> bytes:
        self.wide = False
        return b'"' + self.encode_utf8("".join(map(self.character, text))) + b'"'

    def character(self, char: str) -> str:
        self.wide |= not char.isascii()
        raw = self.wide and char < " " and char not in self.short_escapes
        return char if raw or not self.escaped_pattern.match(char) else self.escape(char)


@fault(TEXT, MUST, roundtrip(r'["\\\\server\\share"]'))
class DoubledBackslashTakenAsAlreadyEscaped(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(text.replace("\\\\", "\\"))


@fault(CANONICAL + JCS, MUST, roundtrip('["\u0091"]'))
class C1ControlsEscapedAsByIsIsoControl(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\x80-\x9f\ud800-\udfff]')


@fault(CANONICAL + JCS, MUST, roundtrip('["a\ufeffb"]'))
class ByteOrderMarkEscapedToKeepItVisible(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ufeff\ud800-\udfff]')


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\b"]'))
class BackspaceInPatternMeansWordBoundary(TextWriter):
    """So U+0008 falls through to the general escape."""

    def escape(self, char: str) -> str:
        return self.unicode_escape(8) if char == "\b" else super().escape(char)


@fault(CANONICAL, MUST, roundtrip(r'["\udc00\udc01"]'))
class WriterLeavesSurrogateRawAfterAnySurrogate(TextWriter):
    """The look behind asks for a surrogate, where it should ask for a high one."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udbff]|(?<![\ud800-\udfff])[\udc00-\udfff]')

    def encode_utf8(self, text: str) -> bytes:
        return text.encode("utf-8", "surrogatepass")


@fault(MEMODB, MUST, roundtrip('["a&b"]'), profile="server")
class AmpersandStaysEscapedWhenHtmlModeIsOff(TextWriter):
    escaped_pattern = re.compile(r'["&\\\x00-\x1f\ud800-\udfff]')
