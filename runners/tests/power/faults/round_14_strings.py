"""Round 14: strings, escapes and encodings."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.formats.canonical import JcsWriter
from power.implementation import Hang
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


@fault(JSON + DAG + MEMODB, MUST, roundtrip('["\U00100001"]'))
class PlaneMaskedBeforeDecrement(TextWriter):
    """The plane has five bits until one is taken off it."""

    def encode_utf8(self, text: str) -> bytes:
        def pair(match: re.Match[str]) -> str:
            point = ord(match[0])
            high = 0xD800 + (((point >> 16 & 0xF) - 1) << 6) + (point >> 10 & 0x3F)
            return f"\\u{high:04x}\\u{0xDC00 + (point & 0x3FF):04x}"

        return super().encode_utf8(re.sub(r"[^\x00-\uffff]", pair, text))


@fault(ALL, MUST, roundtrip('{"map":{":name":1}}'))
class ColonPrefixDoubledInNames(TextReader):
    """A store's guard for its own markers is added to names and taken off only values."""

    def key(self) -> str:
        name = super().key()
        return ":" + name if name.startswith(":") else name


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


@fault(TEXT, MUST, encode(r'["a\u0000b\"c"]'))
class EscapeSearchStopsAtNul(TextWriter):
    """The NUL is escaped, but strpbrk's end of string ends the search for more."""

    def string(self, text: str) -> bytes:
        head, nul, tail = text.partition("\0")
        if not nul:
            return super().string(text)
        return super().string(head + nul)[:-1] + self.encode_utf8(tail) + b'"'


@fault(ALL, MUST, roundtrip(r'["pipe 3\": steel"]'))
class NameToldByColonAfterNextQuote(TextReader):
    """The lookahead that tells names from values stops at an escaped quote too."""

    def value(self) -> Value:
        value = super().value()
        quoted = self.data[self.position - 1] == ord('"')
        if quoted and isinstance(value, str) and value.partition('"')[2].startswith(":"):
            self.reject("a name stands where a value should")
        return value
