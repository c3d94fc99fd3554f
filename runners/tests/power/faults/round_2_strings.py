"""Faults in strings that show on one path only: after an escape, in a key, at a block's edge."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter
from power.implementation import Crash, Hang
from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
)

LENIENT_TEXT = but(TEXT, CANONICAL)
RAW_ESCAPE = re.compile(rb"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")


class LocatedEscapes(TextReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        for match in RAW_ESCAPE.finditer(self.data, start, self.position):
            self.check_escape(match)
        return text

    def check_escape(self, match: re.Match[bytes]) -> None:
        """Sees each escape at its offset in the document."""


@fault(ALL, MUST, roundtrip('["' + "a" * 61 + r'\"b"]'))
class BackslashCarryLostBetweenSimdBlocks(LocatedEscapes):
    """A backslash that ends a 64-byte block does not protect the quote that starts the next."""

    def check_escape(self, match: re.Match[bytes]) -> None:
        if match[0] == b'\\"' and match.start() % 64 == 63:
            self.reject("text follows a string")


@fault(ALL, MUST, roundtrip('["' + "a" * 8184 + r'\ud83d\ude00"]'))
class LowSurrogateSoughtInCurrentBufferOnly(LocatedEscapes):
    def check_escape(self, match: re.Match[bytes]) -> None:
        if len(match[0]) == 12 and (match.start() + 5) // 8192 != (match.end() - 1) // 8192:
            self.reject("lone surrogate")


@fault(ALL, MUST, roundtrip('["' + "a" * 65532 + r'\u00e9"]'))
class HexDigitsNotRefilledAt64Kib(LocatedEscapes):
    def check_escape(self, match: re.Match[bytes]) -> None:
        if len(match[0]) == 6 and match.start() >> 16 != (match.end() - 1) >> 16:
            self.reject("an escape is cut short")


@fault(ALL, MUST, roundtrip('["\\n\U0001f600"]'))
class SlowPathNarrowsRawAstral(TextReader):
    """After the first escape, raw characters are appended as 16-bit units."""

    def unescape(self, text: str) -> str:
        head, backslash, tail = text.partition("\\")
        tail = re.sub("[\U00010000-\U0010ffff]", lambda m: chr(ord(m[0]) % 0xD800), tail)
        return super().unescape(head + backslash + tail)


@fault(ALL, MUST, roundtrip('["\u00e9\\n"]'))
class PrefixBeforeEscapeCopiedByCharacterCount(TextReader):
    """On leaving the fast path, as many bytes are copied as there were characters."""

    def unescape(self, text: str) -> str:
        head, backslash, tail = text.partition("\\")
        if backslash:
            head = head.encode()[: len(head)].decode(errors="ignore")
        return super().unescape(head + backslash + tail)


@fault(ALL, MUST, roundtrip('["' + "a" * 254 + r'\u20ac"]'))
class ScratchGrowthChecksRoomForOneByte(TextReader):
    """An escape of several bytes overruns the 256-byte stack buffer when it nearly is full."""

    def escape(self, match: re.Match[str]) -> str:
        char = super().escape(match)
        if 250 < match.start() < 1536:
            before = self.escape_pattern.sub(super().escape, match.string[: match.start()])
            used, needed = (len(x.encode(errors="surrogatepass")) for x in (before, char))
            if used < 256 < used + needed:
                raise Crash
        return char


@fault(ALL, MUST, roundtrip(r'["\ud83d\uDE00"]'))
class SecondEscapeOfPairComparedWithFirstsPrefix(TextReader):
    """The three characters that start the high escape must start the low one too."""

    def escape(self, match: re.Match[str]) -> str:
        if match[1] and match[1][0] != match[2][0]:
            self.reject("expected a low surrogate")
        return super().escape(match)


@fault(ALL, MUST, roundtrip('["\ud55c"]'))
class LeadByteEdAlwaysTakenForSurrogate(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xed" in raw:
            self.reject("an encoded surrogate")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["\U000e0067"]'))
class Utf8TableLacksRowForF1ToF3(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if re.search(rb"[\xf1-\xf3]", raw):
            self.reject("not a lead byte")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip(r'["\u005cn"]'))
class HexEscapedBackslashStartsAnEscape(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(
            re.sub(r"(\\\\)|\\u005[cC](?=[bfnrt])", lambda m: m[1] or "\\", text)
        )


@fault(ALL, MUST, roundtrip(r'["a\r\nb"]'))
class CrLfFoldedInsideStrings(TextReader):
    def string(self) -> str:
        return super().string().replace("\r\n", "\n")


@fault(ALL, MUST, roundtrip('["a\u0122b"]'))
class CharacterClassLookedUpByLowByte(TextReader):
    """U+0122 and U+015C index the table's rows for the quote and the backslash."""

    def unescape(self, text: str) -> str:
        if not text.isascii() and any(c > "\xff" and ord(c) & 0xFF in b'"\\' for c in text):
            self.reject("a string ends early")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["' + r"\n" * 5000 + '"]'))
class RegexRecursesOnEachEscape(TextReader):
    def unescape(self, text: str) -> str:
        if text.count("\\") > 4000:
            raise Crash
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["a,]"]'))
class TrailingCommaPrecheckLooksInsideStrings(TextReader):
    def document(self) -> Value:
        if re.search(rb'"[ !#-~]{0,40}, *[\]}][ !#-~]{0,40}"', self.data):
            self.reject("trailing comma")
        return super().document()


@fault(ALL, MUST, roundtrip('["' + "[" * 600 + '"]'))
class DepthPrecheckCountsBracketsInStrings(TextReader):
    def string(self) -> str:
        text = super().string()
        if self.depth + sum(text.count(a) - text.count(b) for a, b in ("[]", "{}")) > 512:
            self.reject("nested too deep")
        return text


@fault(TEXT, MUST, roundtrip('["' + "a" * 16 + r'\"b"]'))
class EscapeScanSkipsTailAfterLastBlock(TextWriter):
    """A string of 16 bytes or more is copied as it is if its whole blocks are clean."""

    def string(self, text: str) -> bytes:
        blocks = text[: len(text) // 16 * 16]
        if blocks and text.isascii() and not self.escaped_pattern.search(blocks):
            return b'"' + text.encode() + b'"'
        return super().string(text)


@fault(TEXT, MUST, roundtrip('["' + "a" * 999 + '\U0001f600"]'))
class WriterSegmentSplitsPair(TextWriter):
    """Long strings are transcoded 1,000 UTF-16 units at a time."""

    def string(self, text: str) -> bytes:
        if len(text) < 500 or text.isascii():
            return super().string(text)
        units = text.encode("utf-16-le", "surrogatepass")
        parts = (units[at : at + 2000] for at in range(0, len(units), 2000))
        return super().string("".join(part.decode("utf-16-le", "replace") for part in parts))


@fault(TEXT, MUST, roundtrip('["' + r"\u0001" * 100 + '"]'))
class OutputReservedForShortEscapesOnly(TextWriter):
    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(written) > 4 * len(text) + 128:
            raise Crash
        return written


@fault(TEXT, MUST, roundtrip(r'["\\u003c"]'))
class HtmlEscapesUndoneByReplacing(TextWriter):
    """Go's escapes for < > and & are removed from the output, even after an escaped backslash."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        for char in b"<>&":
            written = written.replace(b"\\u%04x" % char, bytes([char]))
        return written


@fault(TEXT, MUST, roundtrip('{"map":{"100%%":1}}'))
class KeyUsedAsPrintfFormat(TextWriter):
    def key(self, name: str) -> bytes:
        if re.search("%[sn]", name):
            raise Crash
        return super().key(name.replace("%%", "%"))


@fault(CANONICAL, MUST, roundtrip(r'["\\uabcd"]'))
class HexUpperCasedByRegexOverOutput(CanonicalWriter):
    def string(self, text: str) -> bytes:
        return re.sub(rb"(?<=\\u)[0-9a-f]{4}", lambda m: m[0].upper(), super().string(text))


@fault(CANONICAL + JCS, MUST, roundtrip('["a\u200db"]'))
class FormatCharactersEscapedAsUnprintable(TextWriter):
    def encode_utf8(self, text: str) -> bytes:
        for char in set(text):
            if char <= "\uffff" and unicodedata.category(char) == "Cf":
                text = text.replace(char, self.unicode_escape(ord(char)))
        return super().encode_utf8(text)


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\ud83d\ude00"]'))
class LookaheadAfterLoneHighNotReexamined(TextReader):
    """The unit after a lone high surrogate is emitted at once, though it starts a pair."""

    def escape(self, match: re.Match[str]) -> str:
        before = match.string[max(match.start() - 6, 0) : match.start()]
        if match[1] and re.fullmatch(r"\\u[dD][89abAB]..", before):
            return chr(int(match[1], 16)) + chr(int(match[2], 16))
        return super().escape(match)


@fault(JCS, MUST, roundtrip(r'["\udc00\udc00"]'))
class AnySurrogateStartsAPair(TextReader):
    def unescape(self, text: str) -> str:
        two_lows = r"\\u[dD][89abAB]..\\u....|\\u[dD][c-fC-F](..\\u[dD][c-fC-F]..)|\\."
        return super().unescape(re.sub(two_lows, lambda m: "\\ud8" + m[1] if m[1] else m[0], text))


@fault(TEXT, SHOULD, roundtrip(b'["\\n\xff"]'))
class Utf8UncheckedOnSlowPath(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        head, backslash, tail = raw.partition(b"\\")
        return super().decode_utf8(head) + (backslash + tail).decode(errors="replace")


@fault(TEXT, SHOULD, roundtrip(b'["' + b"a" * 32 + b'\xc3"]'))
class SimdValidatorForgetsUnfinishedLastCharacter(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw[:-1] + b"?" if len(raw) > 32 and raw[-1] >= 0xC2 else raw)


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x9f\x98A"]'))
class FourthByteNotCheckedAsContinuation(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        broken = rb"(\xf0[\x90-\xbf][\x80-\xbf])([\x20-\x7f])"
        return super().decode_utf8(
            re.sub(broken, lambda m: m[1] + bytes([128 | m[2][0] & 63]), raw)
        )


@fault(LENIENT_TEXT, SHOULD, roundtrip('["\\n\t"]'))
@fault(CANONICAL, MUST, roundtrip('["\\n\t"]'))
class RawControlsUncheckedAfterAnEscape(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\.[^"\\]*)*)"')


@fault(LENIENT_TEXT, SHOULD, roundtrip(r'["\u00:1"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u00:1"]'))
class HexDigitRangeIncludesColon(TextReader):
    """The test is `c - '0' <= 10`."""

    def unescape(self, text: str) -> str:
        text = re.sub(
            r"\\u[0-9a-fA-F:]{4}|\\.", lambda m: m[0][:2] + m[0][2:].replace(":", "a"), text
        )
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(b'["a\\'))
class HangOnBackslashAtEndOfInput(TextReader):
    def string(self) -> str:
        unfinished = re.compile(rb'"[^"\\]*(?:\\.[^"\\]*)*\\\Z')
        if self.data.endswith(b"\\") and unfinished.match(self.data, self.position):
            raise Hang
        return super().string()
