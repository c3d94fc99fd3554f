"""Round 8: strings, escapes and UTF-8."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.implementation import Stateful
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
    validate,
)

LENIENT = but(ALL, CANONICAL)
KEEPS_NUL = CANONICAL + MEMODB


def respell_hex(text: str, table: dict[int, int]) -> str:
    return re.sub(r"\\u....|\\.", lambda match: match[0][:2] + match[0][2:].translate(table), text)


@fault(ALL, MUST, roundtrip(r'["\ud800\udc01"]'))
class PendingHighSurrogateOfOffsetZeroMeansNone(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return self.lone_surrogate(low) if high == 0xD800 else super().surrogate_pair(high, low)


@fault(CANONICAL, MUST, roundtrip(r'["a\ud83d","\ude00b"]'))
class PendingHighSurrogateJoinsNextString(TextReader):
    pending = ""

    def string(self) -> str:
        high, text = self.pending, super().string()
        self.pending = text[-1] if "\ud800" <= text[-1:] <= "\udbff" else ""
        if high and "\udc00" <= text[:1] <= "\udfff":
            return self.surrogate_pair(ord(high), ord(text[0])) + text[1:]
        return text


@fault(CANONICAL, MUST, roundtrip(r'["\ud83d\\ude00"]'))
class LowSurrogateSoughtPastAllBackslashes(TextReader):
    def unescape(self, text: str) -> str:
        pair = r"(?i)(\\ud[89ab][0-9a-f]{2})\\+(\\ud[c-f][0-9a-f]{2})|\\."
        return super().unescape(re.sub(pair, lambda m: m[1] + m[2] if m[1] else m[0], text))


@fault(ALL, MUST, roundtrip(r'["\u00c3\u00a9"]'))
class EscapedBytesReadAsUtf8WhereTheyFit(TextReader):
    """A byte string is upgraded to text whenever it happens to be well formed."""

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        try:
            return result.encode("latin-1").decode() if text.isascii() else result
        except UnicodeError:
            return result


@fault(ALL, MUST, roundtrip(r'{"map":{"a\u0022b":1}}'))
class NameScannerTestsForQuoteAfterHexEscape(TextReader):
    def key(self) -> str:
        token = self.string_pattern.match(self.data, self.position)
        if token and rb"\u0022" in re.findall(rb"\\u....|\\.", token[1]):
            self.reject("expected ':'")
        return super().key()


@fault(but(ALL, KEEPS_NUL), SHOULD, roundtrip(r'{"map":{"\u0000a":1}}'))
@fault(KEEPS_NUL, MUST, roundtrip(r'{"map":{"\u0000a":1}}'))
class NameWithLeadingNulRefusedAsInPhp(TextReader):
    def key(self) -> str:
        name = super().key()
        if name.startswith("\0"):
            self.reject("invalid property name")
        return name


@fault(but(ALL, KEEPS_NUL + JCS), SHOULD, roundtrip('["a\uffff"]'))
@fault(KEEPS_NUL, MUST, roundtrip('["a\uffff"]'))
class RawFfffEqualsEndMarkerCastToChar(TextReader):
    def unescape(self, text: str) -> str:
        if "\uffff" in text:
            self.reject("a string does not end")
        return super().unescape(text)


@fault(ALL, SHOULD, roundtrip(b'["\xc3a\xa9"]'))
class AsciiFastPathBypassesUtf8Automaton(TextReader):
    """The automaton keeps its state, so a later byte can finish the character."""

    def decode_utf8(self, raw: bytes) -> str:
        super().decode_utf8(re.sub(rb"[\x00-\x7f]+", b"", raw))
        return raw.decode(errors="replace")


@fault(ALL, SHOULD, roundtrip(b'["' + b"a" * 15 + b"\xc3" + b"a" * 16 + b'"]'))
class AsciiBlockSkipsCheckOfUnfinishedCharacter(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if raw.isascii():
            return raw.decode()
        patched = bytearray(raw)
        for start in range(16, len(raw) - 15, 16):
            if raw[start - 1] >= 0xC2 and raw[start : start + 16].isascii():
                patched[start - 1] = ord("?")
        return super().decode_utf8(bytes(patched))


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x8f\xbf\xbf"]'))
class FourByteMinimumIsOneTooLow(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw.replace(b"\xf0\x8f\xbf\xbf", b"\xef\xbf\xbf"))


@fault(ALL, SHOULD, roundtrip(b'["\xf9\x80\x80\x80"]'))
class FourByteLeadTestedByItsTopNibble(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        masked = re.sub(rb"[\xf8-\xfc]", lambda match: bytes([match[0][0] & 0xF7]), raw)
        return super().decode_utf8(masked)


@fault(LENIENT, SHOULD, roundtrip(r'["\u0_41"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u0_41"]'))
class HexEscapeMayHoldUnderscoreAsInPython(TextReader):
    def unescape(self, text: str) -> str:
        def respell(match: re.Match[str]) -> str:
            digits = match[0][2:]
            if re.fullmatch("[0-9a-fA-F]+_[0-9a-fA-F]+", digits):
                return f"\\u{int(digits, 16):04x}"
            return match[0]

        return super().unescape(re.sub(r"\\u....|\\.", respell, text))


@fault(LENIENT, SHOULD, roundtrip('["\\u00\uff14\uff11"]'))
@fault(CANONICAL, MUST, roundtrip('["\\u00\uff14\uff11"]'))
class HexEscapeTakesDigitsOfOtherScriptsAsInJava(TextReader):
    digits = {zero + n: 0x30 + n for zero in (0x660, 0x6F0, 0x966, 0xFF10) for n in range(10)}

    def unescape(self, text: str) -> str:
        return super().unescape(respell_hex(text, self.digits))


@fault(LENIENT, SHOULD, roundtrip('["\\u00\x14\x11"]'))
@fault(CANONICAL, MUST, roundtrip('["\\u00\x14\x11"]'))
class HexDigitLowerCasedBeforeItIsClassified(TextReader):
    """Setting bit 5 turns the controls 10 to 19 into digits."""

    string_pattern = re.compile(
        rb'"([^"\\\x00-\x1f]*(?:\\(?:u[0-9a-fA-F\x10-\x19]{4}|.)[^"\\\x00-\x1f]*)*+)"'
    )

    def unescape(self, text: str) -> str:
        return super().unescape(respell_hex(text, {0x10 + n: 0x30 + n for n in range(10)}))


@fault(LENIENT, SHOULD, validate(r'["\u12xy"]'))
@fault(CANONICAL, MUST, validate(r'["\u12xy"]'))
class ValidatorStepsOverHexDigitsUnread(TextReader):
    def unescape(self, text: str) -> str:
        if self.settings.op == "validate":
            bad = r"(\\u(?![0-9a-fA-F]{4})[ -~]{4})|\\."
            text = re.sub(bad, lambda match: "?" if match[1] else match[0], text)
        return super().unescape(text)


@fault(CANONICAL + JCS, MUST, roundtrip('["\u009b"]'))
class TerminalControlIntroducersEscaped(TextWriter):
    """The table of controls has a row for 90 to 9F, which start terminal sequences."""

    escaped_pattern = re.compile(r'["\\\x00-\x1f\x90-\x9f\ud800-\udfff]')


@fault(CANONICAL + JCS, MUST, roundtrip('["\u010a\\n"]'))
class SlowPathOfWriterLooksUpEscapesByLowByte(TextWriter):
    """Only a string that needs some escape leaves the fast path."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        if b"\\" not in written:
            return written
        return "".join(
            self.unicode_escape(ord(char))
            if 0xFF < ord(char) <= 0xFFFF and ord(char) & 0xFF < 0x20
            else char
            for char in written.decode()
        ).encode()


@fault(TEXT, MUST, roundtrip('["' + "a" * 4094 + r'\n"]'))
class EscapeCutWhereWritersBufferIsFlushed(TextWriter):
    """Room is checked for one byte, and the flush writes the buffer's size."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(written) > 4096:
            for match in re.finditer(rb"\\u....|\\.", written):
                if match.start() < 4096 < match.end():
                    return written[:4096] + written[match.end() :]
        return written


@fault(ALL, MUST, roundtrip(r'["a\nbcd","\t"]'))
class ScratchOfOneEscapeStringIsNotTerminated(TextReader):
    """The terminator is written by the copy of the last plain run, which may be absent."""

    scratch = ""

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        if "\\" in text:
            if len(result) == 1:
                result += self.scratch[1:]
            self.scratch = result
        return result


@fault(ALL, MUST, roundtrip('{"map":{"ab":1}}', '{"map":{"cd":1}}'))
class NameCachePointsIntoReusedInputBuffer(Stateful, TextReader):
    """The cached slice is compared with the very bytes that have replaced it."""

    def key(self) -> str:
        start = self.position
        name = super().key()
        return str(self.memory.setdefault((start, self.position), name))


@fault(ALL, MUST, roundtrip('[":a"]'))
class StringWithLeadingColonBecomesSymbolAsInRuby(TextReader):
    def value(self) -> Value:
        value = super().value()
        return value[1:] if isinstance(value, str) and re.fullmatch(r":\w+", value) else value
