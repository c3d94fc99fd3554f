"""Faults in writing strings."""

import re

from jsonbcd.text import TextWriter
from jsonbcd.values import Value

from power.formats.canonical import CanonicalWriter
from power.formats.i_json import IJsonWriter
from power.formats.signed import OlpcWriter
from power.implementation import Crash
from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    JSON,
    MEMODB,
    MUST,
    OLPC,
    SIGNED,
    TEXT,
    but,
    encode,
    fault,
    roundtrip,
)


@fault(TEXT, MUST, roundtrip('["a, b"]'))
class OutputCompactedByReplacingCommaSpace(TextWriter):
    def document(self, value: Value) -> bytes:
        return super().document(value).replace(b", ", b",").replace(b": ", b":")


@fault(but(ALL, JCS), MUST, roundtrip('["\uffff"]'))
class NoncharacterReplaced(TextWriter):
    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text.replace("\uffff", "\ufffd"))


@fault(ALL, MUST, roundtrip('["\u0800"]'))
class TwoByteEncodingReachesOneTooFar(TextWriter):
    # The bound is inclusive where it should be exclusive.
    def encode_utf8(self, text: str) -> bytes:
        return b"\xe0\x80".join(map(super().encode_utf8, text.split("\u0800")))


@fault(TEXT, MUST, roundtrip('["\U000e0067"]'))
class UnprintableAstralGetsOneLongEscape(TextWriter):
    # The width in %04x is a minimum, so the fifth digit becomes a character of its own.
    def encode_utf8(self, text: str) -> bytes:
        def spell(match: re.Match[str]) -> str:
            return match[0] if match[0].isprintable() else self.unicode_escape(ord(match[0]))

        return super().encode_utf8(re.sub("[\U00010000-\U0010ffff]", spell, text))


@fault(but(TEXT, OLPC), MUST, roundtrip(r'["\u001f"]'))
class LastControlWrittenRaw(TextWriter):
    def escape(self, char: str) -> str:
        return char if char == "\x1f" else super().escape(char)


@fault(but(TEXT, OLPC), MUST, roundtrip(r'["\u000b"]'))
class VerticalTabEscapedAsInC(TextWriter):
    def escape(self, char: str) -> str:
        return "\\v" if char == "\v" else super().escape(char)


@fault(MEMODB, MUST, roundtrip('["it\'s"]'), profile="server")
class ApostropheHexEscapedByServer(TextWriter):
    escaped_pattern = re.compile(r"""["'\\\x00-\x1f\ud800-\udfff]""")


@fault(CANONICAL + JCS, MUST, roundtrip('["a\ufeffb"]'))
class ByteOrderMarkEscapedToKeepItVisible(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ufeff\ud800-\udfff]')


@fault(CANONICAL + JCS + SIGNED, MUST, roundtrip('["\x7f"]'))
class DeleteEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\x7f]')


@fault(CANONICAL + JCS + SIGNED, MUST, roundtrip('["\u2028"]'))
class LineSeparatorEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\u2028\u2029]')


@fault(CANONICAL + JCS, MUST, roundtrip('["a\u00a0b"]'))
class OtherSpacesEscapedAsByGoQuote(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\xa0\u2000-\u200a\u3000]')


@fault(CANONICAL + JCS, MUST, roundtrip('["\u2764\ufe0f"]'))
class VariationSelectorsEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\ufe00-\ufe0f]')


@fault(but(TEXT, OLPC), MUST, roundtrip('["\U0001f600\\n"]'))
class WriterSkipsCharacterAfterPair(TextWriter):
    """The index moves twice for a pair and once more for the loop, so one goes unexamined."""

    escaped_pattern = re.compile(r'(?<![\U00010000-\U0010ffff])["\\\x00-\x1f]|[\ud800-\udfff]')


@fault(CANONICAL, MUST, roundtrip(r'["\udfff"]'))
class WritersSurrogateRangeIsHalfOpen(CanonicalWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udffe]')


@fault(TEXT, MUST, roundtrip('{"map":{"100%%":1}}'))
class KeyUsedAsPrintfFormat(TextWriter):
    def key(self, name: str) -> bytes:
        if re.search("%[sn]", name):
            raise Crash
        return super().key(name.replace("%%", "%"))


@fault(TEXT, MUST, roundtrip(r'{"map":{"p\"q":0}}'))
class KeysWrittenUnescaped(TextWriter):
    def key(self, name: str) -> bytes:
        return b'"' + self.encode_utf8(name) + b'":'


@fault(TEXT, MUST, roundtrip(r'["\u001b[31mred\u001b[0m"]'))
class ConsoleLayerStripsColourCodes(TextWriter):
    """An echo helper removes ANSI sequences when the output is not a terminal."""

    def string(self, text: str) -> bytes:
        return super().string(re.sub(r"\x1b\[[;?0-9]*[a-zA-Z]", "", text))


@fault(CANONICAL, MUST, roundtrip(r'["\\uface"]'))
class HexRaisedByRewritingOutput(TextWriter):
    # The rewrite also matches text that follows an escaped backslash.
    def string(self, text: str) -> bytes:
        written = super().string(text)
        return re.sub(rb"(?<=\\u)[0-9a-f]{4}", lambda match: match[0].upper(), written)


@fault(TEXT, MUST, roundtrip('["#{x}"]'))
class InterpolationEscapedByRubyInspect(TextWriter):
    def string(self, text: str) -> bytes:
        return re.sub(rb"#(?=[{$@])", rb"\\#", super().string(text))


@fault(TEXT, MUST, roundtrip(r'["\u00001"]'))
class NulBeforeDigitWrittenAsOneOctalEscape(TextWriter):
    """Output goes through a C-style escaper whose NUL then absorbs an octal digit."""

    def string(self, text: str) -> bytes:
        return super().string(re.sub("\0([0-7])", lambda found: chr(int(found[1])), text))


@fault(but(TEXT, OLPC), MUST, roundtrip('["' + r"\u0001" * 40 + '"]'))
class OutputBufferAllowsTwoBytesForEachEscape(TextWriter):
    # The allocator's slack hides the overrun until a string is mostly six-byte escapes.
    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(written) > 2 * len(text.encode(errors="surrogatepass")) + 64:
            raise Crash
        return written


@fault(but(TEXT, OLPC), MUST, roundtrip('["' + r"\u0001" * 100 + '"]'))
class OutputReservedForShortEscapesOnly(TextWriter):
    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(written) > 4 * len(text) + 128:
            raise Crash
        return written


@fault(but(TEXT, OLPC), MUST, roundtrip(r'["abcdefghijklmn\nopq"]'))
class OverlappingLastLoadRepeatsEscape(TextWriter):
    """The tail is read by loading the last 16 bytes again, and old hits are not masked off."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        if not text.isascii() or len(text) < 16 or len(text) % 16 == 0:
            return written
        again = self.escaped_pattern.findall(text[-16 : len(text) // 16 * 16])
        return written[:-1] + "".join(map(self.escape, again)).encode() + b'"'


@fault(TEXT, MUST, roundtrip(r'["\"a\""]'))
class QuotedLookingStringNotQuotedAgain(TextWriter):
    def string(self, text: str) -> bytes:
        quoted = len(text) > 2 and text[0] == text[-1] == '"'
        return super().string(text[1:-1] if quoted else text)


@fault(CANONICAL + JCS, MUST, roundtrip('["</"]'))
@fault(MEMODB, MUST, roundtrip('["</"]'), profile="server")
class SlashEscapedAfterLessThan(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(text).replace(b"</", b"<\\/")


@fault(OLPC, MUST, roundtrip(r'["\n"]'))
class ControlsEscapedAsInJson(OlpcWriter):
    escaped_pattern = TextWriter.escaped_pattern


@fault(JSON, MUST, encode(r'["\uffff"]'), profile="i-json")
class NoncharacterWrittenUnderIJson(IJsonWriter):
    string = TextWriter.string
