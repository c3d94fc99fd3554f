"""Faults in escapes, UTF-8 and the string types of host languages."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.implementation import Program, walk
from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    encode,
    fault,
    roundtrip,
)


@fault(ALL, MUST, roundtrip(r'["\u00aB"]'))
class HexDigitsMustShareOneCase(TextReader):
    def escape(self, match: re.Match[str]) -> str:
        if any(unit not in (unit.lower(), unit.upper()) for unit in match.groups("")[:3]):
            self.reject("not four hex digits")
        return super().escape(match)


@fault(ALL, MUST, roundtrip(r'["\u00e9e"]'))
class StrtolReadsPastFourHexDigits(TextReader):
    """The cursor moves by four, but the value takes in the hex digits that follow."""

    def escape(self, match: re.Match[str]) -> str:
        extra = re.match("[0-9a-fA-F]*", match.string[match.end() : match.end() + 4])
        if match[3] and extra:
            return self.code_unit(int(match[3] + extra[0], 16) & 0xFFFF)
        return super().escape(match)


@fault(ALL, MUST, roundtrip('["\U00100041"]'))
class FourByteLeadMaskedToTwoBits(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return re.sub("[\U00100000-\U0010d7ff]", lambda found: chr(ord(found[0]) & 0xFFFF), text)


@fault(JCS, MUST, roundtrip('["\ufdf2"]'))
class NoncharacterBlockRunsToEndOfRow(TextReader):
    """The I-JSON check refuses up to U+FDFF, though the block ends at U+FDEF."""

    def string(self) -> str:
        text = super().string()
        if re.search("[\ufdd0-\ufdff]", text):
            self.reject("a noncharacter")
        return text


@fault(JCS, MUST, roundtrip('["\U0001f3ff"]'))
class NoncharacterToldByLowSurrogateAlone(TextReader):
    """DFFE and DFFF end a plane only after one high surrogate in 64."""

    def string(self) -> str:
        text = super().string()
        if any(char > "\uffff" and ord(char) & 0x3FE == 0x3FE for char in text):
            self.reject("a noncharacter")
        return text


@fault(ALL, MUST, roundtrip('["caf\u00e9 \u20ac"]'))
class Latin1PrefixSignExtendedWhenStringWidens(TextReader):
    """A compact string is inflated to 16 bits at its first wide character."""

    def string(self) -> str:
        text = super().string()
        wide = re.search("[^\0-\xff]", text)
        cut = wide.start() if wide else 0
        head = re.sub("[\x80-\xff]", lambda found: chr(0xFF00 | ord(found[0])), text[:cut])
        return head + text[cut:]


@fault(ALL, MUST, roundtrip('["\u0301a"]'))
class OpeningQuoteJoinsCombiningMark(TextReader):
    """The lexer walks grapheme clusters, as a Swift String does."""

    def string(self) -> str:
        start = self.data[self.position + 1 : self.position + 5].decode(errors="replace")
        if start and unicodedata.category(start[0]) == "Mn":
            self.reject("expected a value")
        return super().string()


@fault(TEXT, MUST, roundtrip('["a\\"\u0301"]'))
class QuoteBeforeCombiningMarkNotEscaped(TextWriter):
    """The writer switches on grapheme clusters."""

    escaped_pattern = re.compile(r'["\\](?![\u0300-\u036f\ufe0f])|[\x00-\x1f\ud800-\udfff]')


@fault(TEXT, MUST, roundtrip('["\U0001f600\\n"]'))
class WriterSkipsCharacterAfterPair(TextWriter):
    """The index moves twice for a pair and once more for the loop, so one goes unexamined."""

    escaped_pattern = re.compile(r'(?<![\U00010000-\U0010ffff])["\\\x00-\x1f]|[\ud800-\udfff]')


@fault(CANONICAL + JCS, MUST, roundtrip(r'["<a href=\"#top\">"]'))
@fault(MEMODB, MUST, roundtrip(r'["<a href=\"#top\">"]'), profile="server")
class WordAtATimeScanBorrowsIntoNextByte(TextWriter):
    """The has-zero-byte trick is exact for its first hit only: it marks # after a quote."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff]|(?<=")#|(?<=\\)\]')


@fault(TEXT, MUST, roundtrip('["costs 5$&up"]'))
class TextSplicedInByJavascriptReplace(TextWriter):
    """Dollar patterns in the replacement are expanded."""

    def string(self, text: str) -> bytes:
        patterns = {"$$": "$", "$&": "%s", "$`": "", "$'": ""}
        return super().string(re.sub(r"\$[$&`']", lambda found: patterns[found[0]], text))


@fault(ALL, MUST, roundtrip(r'["\/Date(0)\/"]'))
class MicrosoftDateLiteralRevived(TextReader):
    def string(self) -> str:
        start = self.position
        text = super().string()
        found = re.fullmatch(rb'"\\/Date\((-?\d+)\)\\/"', self.data[start : self.position])
        return f"/Date({found[1].decode()}+0000)/" if found else text


@fault(but(ALL, MEMODB), MUST, roundtrip('["-Infinity"]'))
class QuotedInfinityRevivedAsFloat(Program):
    """The library's own spelling of non-finite floats is applied to every list item."""

    def admit(self, value: Value) -> Value:
        for item, _ in walk(value):
            if isinstance(item, list):
                item[:] = [
                    float(x) if isinstance(x, str) and x in ("Infinity", "-Infinity") else x
                    for x in item
                ]
        return value


@fault(ALL, MUST, roundtrip('["' + "x" * 23 + '"]'))
class InlineStringOf23BytesLosesLastToTerminator(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return text[:-1] if len(raw) == 23 and raw[-1:].isalnum() else text


@fault(ALL, MUST, roundtrip(f'["{"a" * 40}1z","{"a" * 40}2z"]'))
class LongValuesInternedBySampledHash(TextReader):
    """As in Lua 5.1, the hash of a long string skips bytes. Here nothing compares the rest."""

    def document(self) -> Value:
        self.interned: dict[tuple[int, str], str] = {}
        return super().document()

    def value(self) -> Value:
        value = super().value()
        if not isinstance(value, str):
            return value
        return self.interned.setdefault((len(value), value[:: -(len(value) // 32 + 1)]), value)


@fault(ALL, MUST, roundtrip('["\ufffeab"]'))
class LeadingFffeSwapsByteOrder(TextReader):
    """Each string passes through a UTF-16 converter that looks for a byte order mark."""

    def string(self) -> str:
        text = super().string()
        if not text.startswith("\ufffe") or len(text) == 1:
            return text
        return text[1:].encode("utf-16-be", "surrogatepass").decode("utf-16-le", "replace")


@fault(ALL, MUST, roundtrip('["a\u0085b"]'))
class NextLineFoldedAsInYaml(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(text.replace("\x85", " "))


@fault(ALL, MUST, roundtrip('["\\\\\ue000"]'))
class PrivateUseStandsInForEscapedBackslash(TextReader):
    """Chained replacements park each escaped backslash in U+E000, if there is one to park."""

    def unescape(self, text: str) -> str:
        plain = super().unescape(text)
        return plain.replace("\ue000", "\\") if "\\\\" in text else plain


@fault(ALL, MUST, roundtrip(r'{"map":{"\ud83d\ude00":1}}'))
class NameScannerDoesNotJoinPairs(TextReader):
    """Names have an unescaper of their own, which converts one code unit at a time."""

    in_name = False

    def key(self) -> str:
        self.in_name = True
        name = super().key()
        self.in_name = False
        return name

    def surrogate_pair(self, high: int, low: int) -> str:
        return "\ufffd\ufffd" if self.in_name else super().surrogate_pair(high, low)


@fault(ALL, MUST, roundtrip(r'["\ud83d\ude00\ud840\udc00"]'))
class FirstHighSurrogateKeptForWholeString(TextReader):
    """The pending high surrogate is set only while it is zero, and never cleared."""

    high = 0

    def string(self) -> str:
        self.high = 0
        return super().string()

    def surrogate_pair(self, high: int, low: int) -> str:
        self.high = self.high or high
        return super().surrogate_pair(self.high, low)


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\n\udc00"]'))
class PendingSurrogateSurvivesShortEscape(TextReader):
    def unescape(self, text: str) -> str:
        split_pair = r"(\\u[dD][89abAB]\w\w)(\\[bfnrt])(\\u[dD][c-fC-F]\w\w)"
        return super().unescape(re.sub(split_pair, r"\2\1\3", text))


@fault(CANONICAL, MUST, roundtrip(r'["\ud83d\ude00\ude00"]'))
class LoneLowAfterPairWrittenRaw(TextWriter):
    """A low surrogate counts as paired if any surrogate code unit stands before it."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        return re.sub(
            rb"(?<=[\xf0-\xf4][\x80-\xbf]{3})\\u(D[C-F]..)",
            lambda found: chr(int(found[1], 16)).encode("utf-8", "surrogatepass"),
            written,
        )


@fault(JCS, MUST, roundtrip(r'{"\udc00":1}'))
class LoneLowSurrogateInNameReplaced(TextReader):
    """Values are checked for well-formedness afterwards, but names only for a lone high."""

    def key(self) -> str:
        return re.sub("[\udc00-\udfff]", "\ufffd", super().key())

    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x8f\xbf\xbd"]'))
class OverlongFourByteFormAccepted(TextReader):
    """The lower bound is that of three-byte forms."""

    def decode_utf8(self, raw: bytes) -> str:
        overlong = rb"\xf0([\x81-\x8c\x8e\x8f])(?=[\x80-\xbf]{2})"
        return super().decode_utf8(re.sub(overlong, lambda m: bytes([m[1][0] + 0x60]), raw))


@fault(ALL, SHOULD, roundtrip(b'["\xc3\xa9\xa9"]'))
class SurplusContinuationBytesSkipped(TextReader):
    """The decoder finds the next character by skipping every continuation byte."""

    def decode_utf8(self, raw: bytes) -> str:
        whole = rb"([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2})[\x80-\xbf]+"
        return super().decode_utf8(re.sub(whole, rb"\1", raw))


@fault(TEXT, MUST, roundtrip('["\U0001f600"]'.encode("utf-16-le")))
class Utf16InputReadAsUcs2(Program):
    def read(self, data: bytes) -> Value:
        if data[:2] == b"[\0" and data[2:4] != b"\0\0":
            text = data.decode("utf-16-le", "replace")
            data = re.sub("[\U00010000-\U0010ffff]", "\ufffd\ufffd", text).encode()
        return super().read(data)


@fault(TEXT, MUST, roundtrip('\ufeff["a\ufeffb"]'))
class ByteOrderMarkRemovedEverywhereIfFirst(Program):
    def read(self, data: bytes) -> Value:
        mark = "\ufeff".encode()
        return super().read(data.replace(mark, b"") if data.startswith(mark) else data)


@fault(TEXT, MUST, encode(r'["C:\\new\\u0041"]'))
class ExistingHexEscapeNotEscapedAgain(TextWriter):
    """A guard against double escaping leaves a backslash before u and four hex digits alone."""

    escaped_pattern = re.compile(r'\\(?!u[0-9a-fA-F]{4})|["\x00-\x1f\ud800-\udfff]')


@fault(TEXT, MUST, roundtrip(r'["\u00001"]'))
class NulBeforeDigitWrittenAsOneOctalEscape(TextWriter):
    """Output goes through a C-style escaper whose NUL then absorbs an octal digit."""

    def string(self, text: str) -> bytes:
        return super().string(re.sub("\0([0-7])", lambda found: chr(int(found[1])), text))
