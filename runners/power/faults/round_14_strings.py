"""Round 14: strings, escapes and encodings."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalReader, JcsWriter
from power.implementation import Crash, Hang, Program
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

EXACT = CANONICAL + JCS


@fault(EXACT, MUST, roundtrip(r'["href=\"#top\""]'))
@fault(MEMODB, MUST, roundtrip(r'["href=\"#top\""]'), profile="server")
class WordScanBorrowEscapesNextByte(TextWriter):
    """The zero-byte trick is exact only for its first hit, but every hit gets escaped."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff]|(?<=")#|(?<=\\)\]')


@fault(TEXT, MUST, roundtrip('["\u00e9abcdefghijklmn"]'))
class VectorCopyOverrunsAfterMultibyte(TextWriter):
    """The loop's bound assumes aligned steps, which a multibyte character ends."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        raw = written[1:-1]
        wide = [match.end() for match in re.finditer(rb"[\x80-\xff]+", raw)]
        if wide and b"\\" not in raw and wide[-1] < len(raw) // 16 * 16:
            end = wide[-1] + (len(raw) // 16 * 16 - wide[-1] + 15) // 16 * 16
            return b'"' + raw.ljust(end, b"\0") + b'"'
        return written


@fault(TEXT, MUST, roundtrip(r'["abcdefghijklmn\nopq"]'))
class OverlappingLastLoadRepeatsEscape(TextWriter):
    """The tail is read by loading the last 16 bytes again, and old hits are not masked off."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        if not text.isascii() or len(text) < 16 or len(text) % 16 == 0:
            return written
        again = self.escaped_pattern.findall(text[-16 : len(text) // 16 * 16])
        return written[:-1] + "".join(map(self.escape, again)).encode() + b'"'


@fault(ALL, MUST, roundtrip('["a\\n\u00e9"]'))
class AsciiFlagFrozenAtFirstEscape(TextReader):
    def unescape(self, text: str) -> str:
        if "\\" in text and text.partition("\\")[0].isascii():
            text = text.encode().decode("latin-1")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["caf\u00e9 \u20ac"]'))
class WideningBufferSignExtendsLatin(TextReader):
    """Text is kept in signed bytes until a character needs sixteen bits."""

    def string(self) -> str:
        text = super().string()
        if wide := re.search(r"[^\x00-\xff]", text):
            head = text[: wide.start()]
            head = re.sub(r"[\x80-\xff]", lambda match: chr(0xFF00 | ord(match[0])), head)
            return head + text[wide.start() :]
        return text


@fault(ALL, MUST, roundtrip('["\u00e9\u20ac\U0001f600"]'))
class SecondWideningCopiesAsBytes(TextReader):
    """Growing from two bytes a character to four uses the routine for one to four."""

    def string(self) -> str:
        text = super().string()
        astral = re.search(r"[^\x00-\uffff]", text)
        if astral is None:
            return text
        head = text[: astral.start()]
        return "".join(chr(ord(char) & 0xFF) for char in head) + text[astral.start() :]


@fault(ALL, MUST, roundtrip('["\ud55c\u00e9"]'))
class UpperBoundOfEdOutlivesCharacter(TextReader):
    """Only three-byte and four-byte leads set the second byte's bounds."""

    def decode_utf8(self, raw: bytes) -> str:
        if re.search(rb"\xed[\x80-\xbf]{2}[\x00-\x7f]*[\xc2-\xdf][\xa0-\xbf]", raw):
            self.reject("a string is not UTF-8")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip(r'["\ud83d\uDE00"]'))
class PairHalvesMustShareHexCase(TextReader):
    def escape(self, match: re.Match[str]) -> str:
        if match[1] and match[1][0] != match[2][0]:
            self.reject("a bad surrogate pair")
        return super().escape(match)


@fault(TEXT, MUST, roundtrip(r'["\u001b[31mred\u001b[0m"]'))
class ConsoleLayerStripsColourCodes(TextWriter):
    """An echo helper removes ANSI sequences when the output is not a terminal."""

    def string(self, text: str) -> bytes:
        return super().string(re.sub(r"\x1b\[[;?0-9]*[a-zA-Z]", "", text))


@fault(EXACT, MUST, roundtrip('["<![CDATA[x]]>"]'))
@fault(MEMODB, MUST, roundtrip('["<![CDATA[x]]>"]'), profile="server")
class CdataEndIsEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff]|(?<=\]\])>')


@fault(ALL, MUST, roundtrip('["a' + "\u0301" * 31 + '"]'))
class StreamSafeJoinerInserted(TextReader):
    """The text layer breaks a run of more than 30 marks with U+034F, as UAX 15 suggests."""

    def string(self) -> str:
        text = super().string()
        if text.isascii():
            return text
        parts, run = [], 0
        for char in text:
            run = run + 1 if unicodedata.combining(char) else 0
            if run > 30:
                parts.append("\u034f")
                run = 1
            parts.append(char)
        return "".join(parts)


@fault(EXACT, MUST, roundtrip('["\ud55c"]'))
class EveryEdLeadEscapedAsSurrogate(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud000-\udfff]')

    def escape(self, char: str) -> str:
        return (
            self.unicode_escape(ord(char)) if "\ud000" <= char < "\ud800" else super().escape(char)
        )


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\n\udc00"]'))
class PendingHighSurvivesShortEscape(CanonicalReader):
    def unescape(self, text: str) -> str:
        return re.sub(
            r'([\ud800-\udbff])(["\\\b\f\n\r\t]+)([\udc00-\udfff])',
            lambda match: match[2] + self.surrogate_pair(ord(match[1]), ord(match[3])),
            super().unescape(text),
        )


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\ud83d\ude00"]'))
class UnitAfterLoneHighNeverStartsPair(CanonicalReader):
    def unescape(self, text: str) -> str:
        def apart(match: re.Match[str]) -> str:
            high, low = divmod(ord(match[0]) - 0x10000, 0x400)
            return chr(0xD800 + high) + chr(0xDC00 + low)

        return re.sub(r"(?<=[\ud800-\udbff])[^\x00-\uffff]", apart, super().unescape(text))


class LoneUnitWriter(JcsWriter):
    def lone_surrogate(self, char: str) -> str:
        return self.unicode_escape(ord(char))


@fault(JCS, MUST, roundtrip(r'["\udc00x\ud800"]'), also=[LoneUnitWriter])
class SurrogatesCheckedByCount(TextReader):
    """As many highs as lows is taken to mean that all are paired."""

    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)

    def string(self) -> str:
        text = super().string()
        if len(re.findall("[\ud800-\udbff]", text)) != len(re.findall("[\udc00-\udfff]", text)):
            self.reject("a lone surrogate")
        return text


@fault(JSON + DAG + MEMODB, MUST, roundtrip('["\u2068name\u2069"]'))
class SeparatorTestSkipsMiddleByte(TextWriter):
    """E2 80 A8 and E2 80 A9 are known by their first and last bytes."""

    def encode_utf8(self, text: str) -> bytes:
        raw = re.sub(rb"\xe2.\xa8", rb"\\u2028", super().encode_utf8(text))
        return re.sub(rb"\xe2.\xa9", rb"\\u2029", raw)


@fault(JSON + DAG + MEMODB, MUST, roundtrip('["\U00100001"]'))
class PlaneMaskedBeforeDecrement(TextWriter):
    """The plane has five bits until one is taken off it."""

    def encode_utf8(self, text: str) -> bytes:
        def pair(match: re.Match[str]) -> str:
            point = ord(match[0])
            high = 0xD800 + (((point >> 16 & 0xF) - 1) << 6) + (point >> 10 & 0x3F)
            return f"\\u{high:04x}\\u{0xDC00 + (point & 0x3FF):04x}"

        return super().encode_utf8(re.sub(r"[^\x00-\uffff]", pair, text))


@fault(TEXT, MUST, roundtrip('["' + r"\u0001" * 40 + '"]'))
class StackBufferChosenByUnescapedLength(TextWriter):
    """Strings of up to 64 bytes go through 128 bytes of stack, enough for short escapes only."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(text.encode("utf-8", "surrogatepass")) <= 64 and len(written) > 130:
            raise Crash
        return written


@fault(ALL, MUST, roundtrip('["' + "a" * 254 + r'\ud83d\ude00"]'))
class ScratchReservesThreeBytesForEscape(TextReader):
    """The 256-byte scratch buffer is checked for one unit, and a pair needs more."""

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        if "\\u" in text and len(result) > 60:
            raw = result.encode("utf-8", "surrogatepass")
            if any(byte >= 0xF0 for byte in raw[253:255]):
                raise Crash
        return result


@fault(ALL, MUST, roundtrip('{"map":{":name":1}}'))
class ColonPrefixDoubledInNames(TextReader):
    """A store's guard for its own markers is added to names and taken off only values."""

    def key(self) -> str:
        name = super().key()
        return ":" + name if name.startswith(":") else name


@fault(ALL, MUST, roundtrip(r'["a\\/b"]'))
class UnescapeResumesBeforeItsOwnOutput(TextReader):
    """After an escaped backslash, a following slash is taken as part of a second escape."""

    def unescape(self, text: str) -> str:
        return (
            super().unescape(text).replace("\\/", "/")
            if "\\\\/" in text
            else super().unescape(text)
        )


@fault(ALL, SHOULD, roundtrip(b'["a\\n\xff"]'))
class SlowPathRepairsBadUtf(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        head, slash, tail = raw.partition(b"\\")
        return super().decode_utf8(head) + (slash + tail).decode("utf-8", "replace")


@fault(ALL, SHOULD, roundtrip(b'["\xe2\x82\xac\xac"]'))
class SurplusContinuationSwallowed(TextReader):
    """After a multibyte character, the reader skips to the next byte that can start one."""

    def decode_utf8(self, raw: bytes) -> str:
        whole = rb"([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})"
        return super().decode_utf8(re.sub(whole + rb"[\x80-\xbf]+", rb"\1", raw))


@fault(but(ALL, CANONICAL), SHOULD, roundtrip('["\u00e9\t"]'))
@fault(CANONICAL, MUST, roundtrip('["\u00e9\t"]'))
class MultibyteLoopLacksControlCheck(TextReader):
    string_pattern = re.compile(
        rb'"((?:[^"\\\x00-\x1f\x80-\xff]|\\.)*+(?:[\x80-\xff](?:[^"\\]|\\.)*+)?)"'
    )


@fault(but(ALL, CANONICAL), SHOULD, roundtrip('["\\\u016e"]'))
@fault(CANONICAL, MUST, roundtrip('["\\\u016e"]'))
class EscapeLetterNarrowedToByte(TextReader):
    def short_escape(self, letter: str) -> str:
        return super().short_escape(chr(ord(letter) & 0xFF))


@fault(ALL, MUST, roundtrip(r'["\ud83d\u12"]'))
class BadLowHalfRetriedForever(TextReader):
    """On bad hex in the second half, the reader rewinds to the first."""

    def unescape(self, text: str) -> str:
        plain = text.replace("\\\\", "__")
        if re.search(r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u(?![0-9a-fA-F]{4})", plain):
            raise Hang
        return super().unescape(text)


@fault(JSON, MUST, roundtrip('["\U0001f600"]'.encode("utf-16-le")))
class WideInputTranscodedUnitByUnit(Program):
    def read(self, data: bytes) -> Value:
        if len(data) >= 4 and len(data) % 2 == 0 and data[0] and data[2] and not data[1]:
            text = data.decode("utf-16-le", "replace")
            data = re.sub(r"[^\x00-\uffff]", "\ufffd\ufffd", text).encode()
        return super().read(data)


@fault(TEXT, MUST, encode(r'["a\u0000b\"c"]'))
class EscapeSearchStopsAtNul(TextWriter):
    """The NUL is escaped, but strpbrk's end of string ends the search for more."""

    def string(self, text: str) -> bytes:
        head, nul, tail = text.partition("\0")
        if not nul:
            return super().string(text)
        return super().string(head + nul)[:-1] + self.encode_utf8(tail) + b'"'
