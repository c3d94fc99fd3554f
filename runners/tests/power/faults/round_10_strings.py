"""Round 10: strings."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import RejectedError

from power.implementation import Crash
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


@fault(ALL, MUST, roundtrip(r'["\u0009"]'))
class ControlsWithShortEscapeRefusedInHex(TextReader):
    """The test for raw tabs and line breaks runs after a hex escape has been decoded."""

    def code_unit(self, unit: int) -> str:
        if chr(unit) in "\t\n\r":
            self.reject("a control character in a string")
        return super().code_unit(unit)


@fault(CANONICAL + JCS, MUST, roundtrip(r'["a b\n"]'))
@fault(MEMODB, MUST, roundtrip(r'["a b\n"]'), profile="server")
class SlowPathOfWriterCountsSpaceAsControl(TextWriter):
    """The scan for anything to escape tests `< 0x20`, and the loop that escapes `<= 0x20`."""

    def string(self, text: str) -> bytes:
        written = super().string(text)
        return written.replace(b" ", rb"\u0020") if b"\\" in written else written


@fault(CANONICAL + JCS, MUST, roundtrip('{"é":"é"}'))
class NamesWrittenWithDefaultOfEnsureAscii(TextWriter):
    def key(self, name: str) -> bytes:
        return re.sub(r"[^\x00-\x7f]+", self.escaped_units, super().key(name).decode()).encode()

    def escaped_units(self, match: re.Match[str]) -> str:
        raw = match[0].encode("utf-16-be")
        units = (int.from_bytes(raw[at : at + 2]) for at in range(0, len(raw), 2))
        return "".join(map(self.unicode_escape, units))


@fault(ALL, MUST, roundtrip('["it\'s\\n"]'))
class SlowPathEndsStringAtEitherKindOfQuote(TextReader):
    """The lexer has an option for single quotes. Its loop for escapes is not told the opener."""

    def unescape(self, text: str) -> str:
        if "\\" in text and "'" in text:
            self.reject("text follows a string")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(r'["é\n"]'))
class StringWithEscapeLeftToUnicodeEscapeCodec(TextReader):
    """Python's codec reads the bytes around the escapes as Latin-1."""

    def unescape(self, text: str) -> str:
        if "\\" in text:
            text = text.encode("utf-8", "surrogatepass").decode("latin-1")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(b'["\xf0"'))
class LeadByteStepsScannerPastEndOfInput(TextReader):
    """The scanner advances by each character's declared length, and tests `p != end`."""

    up_to_last_character = re.compile(
        rb'"(?:[^"\\\xc0-\xf7]|\\.|[\xc0-\xdf].|[\xe0-\xef]..|[\xf0-\xf7]...)*+[\xc0-\xf7]', re.S
    )

    def string(self) -> str:
        start = self.position
        try:
            return super().string()
        except RejectedError:
            if self.up_to_last_character.match(self.data, start):
                raise Crash from None
            raise


@fault(ALL, MUST, roundtrip(r'["\u00aé"]'))
class FourHexDigitsSlicedInsideCharacter(TextReader):
    """Rust's `&text[at..at + 4]` panics off a character boundary."""

    def escape(self, match: re.Match[str]) -> str:
        if match[4] == "u":
            following = match.string[match.end() : match.end() + 5].encode()
            if len(following) > 4 and following[4] & 0xC0 == 0x80:
                raise Crash
        return super().escape(match)


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("{'map':{}}"))
@fault(CANONICAL, MUST, roundtrip("{'map':{}}"))
class StrictFlagNotTestedForApostropheOpeningName(TextReader):
    single_quoted = re.compile(rb"'([^'\\\x00-\x1f]*)'")

    def key(self) -> str:
        if self.peek() != ord("'"):
            return super().key()
        name = self.decode_utf8(self.scan(self.single_quoted, "a name")[1])
        self.skip_whitespace()
        self.name_separator()
        return name


@fault(TEXT, MUST, roundtrip(r'["\n\u0001"]'))
class TemplateOfHexEscapeKeepsLetterOfShortOne(TextWriter):
    """One six-byte template serves both forms, and its "u" is set once for each string."""

    def string(self, text: str) -> bytes:
        self.letter = "u"
        return super().string(text)

    def escape(self, char: str) -> str:
        escaped = super().escape(char)
        if len(escaped) == 2:
            self.letter = escaped[1]
        return "\\" + self.letter + escaped[2:]


@fault(ALL, MUST, roundtrip(r'["\ud83d\ude00\u00e9"]'))
class HexEscapeStraightAfterPairJoinedToItsHighHalf(TextReader):
    """The pending high surrogate is cleared by anything but a completed pair."""

    after_pair = -1

    def unescape(self, text: str) -> str:
        self.after_pair = -1
        return super().unescape(text)

    def escape(self, match: re.Match[str]) -> str:
        if match[3] and match.start() == self.after_pair:
            self.reject("a high surrogate is not followed by a low one")
        if match[1]:
            self.after_pair = match.end()
        return super().escape(match)


@fault(ALL, MUST, roundtrip(r'["\u00e9"]'))
class LoneEscapeTakenFromTableOfOneByteStrings(TextReader):
    """Strings of one character below 256 are shared, and those past ASCII hold U+FFFD."""

    def unescape(self, text: str) -> str:
        result = super().unescape(text)
        shared = len(text) == 6 and len(result) == 1
        return "\ufffd" if shared and "\x80" <= result <= "\xff" else result
