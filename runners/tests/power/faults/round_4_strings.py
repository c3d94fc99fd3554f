"""Round 4: UTF-8, escapes, and strings that are taken for something else."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    MUST,
    SHOULD,
    TEXT,
    but,
    encode,
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)


class NameAwareReader(TextReader):
    in_name = False

    def key(self) -> str:
        self.in_name = True
        name = super().key()
        self.in_name = False
        return name


@fault(ALL, MUST, roundtrip(r'{"map":{"a\fb":1}}'))
class NameEscapeTableLacksFormFeed(NameAwareReader):
    def short_escape(self, letter: str) -> str:
        if self.in_name and letter == "f":
            self.reject("unknown escape")
        return super().short_escape(letter)


class SwappedRowsWriter(TextWriter):
    short_escapes = TextWriter.short_escapes | {"\b": "\\f", "\f": "\\b"}


@fault(TEXT, MUST, roundtrip(r'["\u0008"]'), also=[SwappedRowsWriter])
class SharedEscapeTableSwapsTwoRows(TextReader):
    """Reader and writer agree, so the short escapes survive a round trip."""

    def short_escape(self, letter: str) -> str:
        return super().short_escape({"b": "f", "f": "b"}.get(letter, letter))


@fault(ALL, MUST, roundtrip(r'["\u07ff"]'))
class LastTwoByteCharacterWrittenOverlong(TextWriter):
    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(text).replace(b"\xdf\xbf", b"\xe0\x9f\xbf")


@fault(ALL, MUST, roundtrip('["\U0010fffd"]'))
class SecondByteAfterF4MustBeBelow8f(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xf4\x8f" in raw:
            self.reject("past the last code point")
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["\U00010400"]'))
class SecondByteAfterF0MustExceed90(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xf0\x90" in raw:
            self.reject("an overlong form")
        return super().decode_utf8(raw)


@fault(ALL, SHOULD, roundtrip(b'["\xc1\x81"]'))
class OverlongCheckKnowsOnlyLeadC0(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        letters = re.sub(rb"\xc1([\x80-\xbf])", lambda match: bytes([match[1][0] - 0x40]), raw)
        return super().decode_utf8(letters)


@fault(ALL, SHOULD, roundtrip(b'["\xe0\x9f\xbf"]'))
class ThreeByteMinimumCopiedFromTwoByteCase(TextReader):
    """Only values under 0x80 count as overlong."""

    def decode_utf8(self, raw: bytes) -> str:
        shortened = re.sub(
            rb"\xe0([\x82-\x9f])(?=[\x80-\xbf])", lambda match: bytes([match[1][0] + 0x40]), raw
        )
        return super().decode_utf8(shortened)


@fault(ALL, SHOULD, roundtrip(b'["\xed\xa0\xbd\xed\xb8\x80"]'))
class RawSurrogatePairJoinedAsInCesu8(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        def join(match: re.Match[bytes]) -> bytes:
            units = match[0].decode("utf-8", "surrogatepass").encode("utf-16", "surrogatepass")
            return units.decode("utf-16").encode()

        pair = rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]"
        return super().decode_utf8(re.sub(pair, join, raw))


@fault(ALL, SHOULD, roundtrip(b'["\xc3\xe9"]'))
class TwoByteContinuationTestedByTopBitOnly(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        masked = re.sub(
            rb"([\xc2-\xdf])([\xc0-\xff])", lambda match: match[1] + bytes([match[2][0] - 64]), raw
        )
        return super().decode_utf8(masked)


@fault(ALL, SHOULD, roundtrip(b'{"map":{"a\xff":1}}'))
class NamesDecodedLossily(NameAwareReader):
    def decode_utf8(self, raw: bytes) -> str:
        return raw.decode("utf-8", "replace") if self.in_name else super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('["a\u2029b"]'))
class RawParagraphSeparatorEndsTheLine(TextReader):
    """A lexer borrowed from JavaScript sees an unterminated string."""

    def unescape(self, text: str) -> str:
        if "\u2028" in text or "\u2029" in text:
            self.reject("a line ends inside a string")
        return super().unescape(text)


@fault(LENIENT, SHOULD, roundtrip(r'["\U0041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\U0041"]'))
class CapitalUStartsAnEscape(TextReader):
    escape_pattern = re.compile(TextReader.escape_pattern.pattern.replace(r"\\u", r"\\[uU]"))


@fault(LENIENT, SHOULD, roundtrip(r'["\u0x41"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u0x41"]'))
class HexEscapeMayHaveRadixPrefix(TextReader):
    """The four characters go to strtoul with base 16."""

    escape_pattern = re.compile(
        TextReader.escape_pattern.pattern.replace("F]{4}", "F]{4}|0[xX][0-9a-fA-F]{2}")
    )


@fault(LENIENT, SHOULD, roundtrip(r'["\u041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u041"]'))
class HexEscapeMayBeCutByClosingQuote(TextReader):
    """The four digits are a slice, which is shorter at the end of the string."""

    escape_pattern = re.compile(
        TextReader.escape_pattern.pattern.replace("F]{4}", r"F]{4}|[0-9a-fA-F]{1,3}\Z")
    )


@fault(ALL, MUST, roundtrip(r'["\udb80\udc00"]'))
class HighSurrogatesEndBeforePrivateUseBlock(TextReader):
    """Unicode's block of that name stops at DB7F."""

    def surrogate_pair(self, high: int, low: int) -> str:
        if high > 0xDB7F:
            self.reject("not a high surrogate")
        return super().surrogate_pair(high, low)


@fault(JCS, MUST, roundtrip(r'["\udc00"]'))
class OnlyLoneHighSurrogatesRefused(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd" if unit >= 0xDC00 else super().lone_surrogate(unit)


@fault(TEXT, MUST, roundtrip('["a\u200bb"]'))
class InvisibleCharactersWrittenWithBraces(TextWriter):
    """Rust's debug formatting stands in for a JSON writer."""

    def encode_utf8(self, text: str) -> bytes:
        if not text.isascii():
            text = "".join(
                f"\\u{{{ord(c):x}}}" if unicodedata.category(c) == "Cf" else c for c in text
            )
        return super().encode_utf8(text)


@fault(TEXT, MUST, roundtrip(r'["\u001a"]'))
class NibbleTenWrittenAsColon(TextWriter):
    def unicode_escape(self, unit: int) -> str:
        text = super().unicode_escape(unit)
        return text[:-1] + ":" if unit & 15 == 10 else text


@fault(TEXT, MUST, roundtrip(r'{"map":{"\u0003":1}}'))
class NamesGetOnlyShortEscapes(TextWriter):
    def key(self, name: str) -> bytes:
        def restore(match: re.Match[bytes]) -> bytes:
            return bytes([int(match[1], 16)]) if match[1] else match[0]

        return re.sub(rb"\\u00([01].)|\\.", restore, super().key(name))


@fault(CANONICAL + JCS, MUST, roundtrip('["\u2764\ufe0f"]'))
class VariationSelectorsEscaped(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\ud800-\udfff\ufe00-\ufe0f]')


@fault(ALL, MUST, encode('["caf\u00e9"]'))
class CompactLatin1StringCopiedAsAscii(TextWriter):
    """The runtime's one-byte strings are assumed to be UTF-8 already."""

    def encode_utf8(self, text: str) -> bytes:
        narrow = text.isascii() or max(text) <= "\xff"
        return text.encode("latin-1") if narrow else super().encode_utf8(text)


@fault(ALL, MUST, roundtrip(r'["\"a\""]'))
class QuotesRemovedAgainAfterUnescaping(TextReader):
    def string(self) -> str:
        text = super().string()
        return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


@fault(ALL, MUST, roundtrip('["null"]'))
class QuotedNullReadAsNull(TextReader):
    """The token's text is compared before its kind."""

    def value(self) -> Value:
        value = super().value()
        return None if value == "null" else value


@fault(ALL, MUST, roundtrip('[" "]'))
class BlankStringWrittenAsEmpty(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string("" if text.isspace() else text)


@fault(TEXT, MUST, roundtrip('["[1]"]'))
class BracketedStringTakenAsAlreadySerialized(TextWriter):
    def value(self, value: Value) -> bytes:
        if isinstance(value, str) and value[:1] + value[-1:] in ("[]", "{}"):
            return self.encode_utf8(value)
        return super().value(value)


@fault(TEXT, MUST, roundtrip('["a, b"]'))
class OutputCompactedByReplacingCommaSpace(TextWriter):
    def document(self, value: Value) -> bytes:
        return super().document(value).replace(b", ", b",").replace(b": ", b":")


@fault(ALL, MUST, roundtrip('["a%20b"]'))
class PercentEscapesDecodedWithUtf8(TextReader):
    """UTF-8 is decoded by a URI routine, and the percent sign was not protected first."""

    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        return re.sub(r"%([2-7][0-9A-Fa-f])", lambda match: chr(int(match[1], 16)), text)
