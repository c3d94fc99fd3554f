"""Faults in reading escapes and surrogate pairs."""

import re

from jsonbcd.text import QUOTE, TextReader

from power.faults.common import (
    LENIENT,
    NameAwareReader,
    malformed,
)
from power.implementation import Crash
from power.registry import (
    ALL,
    CANONICAL,
    JCS,
    JSON,
    MATRIX,
    MUST,
    OLPC,
    SHOULD,
    but,
    fault,
    roundtrip,
    validate,
)

RAW_ESCAPE = re.compile(rb"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")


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


@fault(ALL, MUST, roundtrip('["' + "a" * 65532 + r'\u00e9"]'))
class HexDigitsNotRefilledAt64Kib(LocatedEscapes):
    def check_escape(self, match: re.Match[bytes]) -> None:
        if len(match[0]) == 6 and match.start() >> 16 != (match.end() - 1) >> 16:
            self.reject("an escape is cut short")


@fault(ALL, MUST, roundtrip('["' + "a" * 8184 + r'\ud83d\ude00"]'))
class LowSurrogateSoughtInCurrentBufferOnly(LocatedEscapes):
    def check_escape(self, match: re.Match[bytes]) -> None:
        if len(match[0]) == 12 and (match.start() + 5) // 8192 != (match.end() - 1) // 8192:
            self.reject("lone surrogate")


@fault(ALL, MUST, roundtrip(r'["\u0085\u0093"]'))
class EscapedControlsMappedThroughWindows1252(TextReader):
    def code_unit(self, unit: int) -> str:
        mapped = bytes([unit]).decode("cp1252", "ignore") if 0x80 <= unit < 0xA0 else ""
        return mapped or super().code_unit(unit)


@fault(ALL, MUST, roundtrip(r'["a\u0022b"]'))
class HexEscapedQuoteEndsTheString(TextReader):
    """The loop tests for the closing quote after it has decoded a hex escape."""

    def code_unit(self, unit: int) -> str:
        if unit == QUOTE:
            self.reject("text follows a string")
        return super().code_unit(unit)


@fault(ALL, MUST, roundtrip(r'["\ue000"]'))
class SurrogateRangeIncludesItsUpperBound(TextReader):
    def code_unit(self, unit: int) -> str:
        return "\ufffd" if unit == 0xE000 else super().code_unit(unit)


def respell_hex(text: str, table: dict[int, int]) -> str:
    return re.sub(r"\\u....|\\.", lambda match: match[0][:2] + match[0][2:].translate(table), text)


@fault(LENIENT, SHOULD, roundtrip('["\\u00\uff14\uff11"]'))
@fault(CANONICAL, MUST, roundtrip('["\\u00\uff14\uff11"]'))
class HexEscapeTakesDigitsOfOtherScriptsAsInJava(TextReader):
    digits = {zero + n: 0x30 + n for zero in (0x660, 0x6F0, 0x966, 0xFF10) for n in range(10)}

    def unescape(self, text: str) -> str:
        return super().unescape(respell_hex(text, self.digits))


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\ud83d\ude00"]'))
class LookaheadAfterLoneHighNotReexamined(TextReader):
    """The unit after a lone high surrogate is emitted at once, though it starts a pair."""

    def escape(self, match: re.Match[str]) -> str:
        before = match.string[max(match.start() - 6, 0) : match.start()]
        if match[1] and re.fullmatch(r"\\u[dD][89abAB]..", before):
            return chr(int(match[1], 16)) + chr(int(match[2], 16))
        return super().escape(match)


@fault(ALL, MUST, roundtrip(r'["\ud83d\uDE00"]'))
class SecondEscapeOfPairComparedWithFirstsPrefix(TextReader):
    """The three characters that start the high escape must start the low one too."""

    def escape(self, match: re.Match[str]) -> str:
        if match[1] and match[1][0] != match[2][0]:
            self.reject("expected a low surrogate")
        return super().escape(match)


@fault(LENIENT, SHOULD, roundtrip(r'["\U0041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\U0041"]'))
class CapitalUStartsAnEscape(TextReader):
    escape_pattern = re.compile(TextReader.escape_pattern.pattern.replace(r"\\u", r"\\[uU]"))


@fault(JCS, MUST, roundtrip(r'{"\udc00":1}'))
class LoneLowSurrogateInNameReplaced(TextReader):
    """Values are checked for well-formedness afterwards, but names only for a lone high."""

    def key(self) -> str:
        return re.sub("[\udc00-\udfff]", "\ufffd", super().key())

    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@fault(but(ALL, CANONICAL), SHOULD, roundtrip('["\\\u016e"]'))
@fault(CANONICAL, MUST, roundtrip('["\\\u016e"]'))
class EscapeLetterNarrowedToByte(TextReader):
    def short_escape(self, letter: str) -> str:
        return super().short_escape(chr(ord(letter) & 0xFF))


@fault(JSON, SHOULD, roundtrip(r'["\'"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\'"]'))
class EscapedApostropheAccepted(TextReader):
    def short_escape(self, letter: str) -> str:
        return letter if letter == "'" else super().short_escape(letter)


@fault(ALL, MUST, roundtrip(r'["\/"]'))
class EscapedSlashKeepsBackslash(TextReader):
    def short_escape(self, letter: str) -> str:
        return "\\/" if letter == "/" else super().short_escape(letter)


@fault(ALL, MUST, roundtrip(r'{"map":{"a\fb":1}}'))
class NameEscapeTableLacksFormFeed(NameAwareReader):
    def short_escape(self, letter: str) -> str:
        if self.in_name and letter == "f":
            self.reject("unknown escape")
        return super().short_escape(letter)


@fault(ALL, MUST, roundtrip(r'["q\\"]'))
class EscapedBackslashHidesQuote(TextReader):
    def string(self) -> str:
        text = super().string()
        if self.data[self.position - 2] == ord("\\"):
            self.reject("a string does not end")
        return text


@malformed('["a\\\nb"]')
class BackslashNewlineContinuesString(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\(?:.|\n)[^"\\\x00-\x1f]*)*)"')

    def unescape(self, text: str) -> str:
        return super().unescape(text.replace("\\\n", ""))


@fault(but(ALL, CANONICAL + OLPC), SHOULD, roundtrip('["a\\n\tb"]'))
@fault(CANONICAL, MUST, roundtrip('["a\\n\tb"]'))
class ControlsUncheckedAfterFirstEscape(TextReader):
    # The slow path, entered at the first backslash, lacks the fast path's test.
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\.[^"\\]*)*)"')


@fault(ALL, MUST, roundtrip(r'["\ud83d\udfff"]'))
class LastLowSurrogateRefused(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return super().surrogate_pair(high, low) if low < 0xDFFF else self.reject("bad pair")


@fault(JCS, MUST, roundtrip(r'["\udc00\udc00"]'))
class AnySurrogateStartsAPair(TextReader):
    def unescape(self, text: str) -> str:
        two_lows = r"\\u[dD][89abAB]..\\u....|\\u[dD][c-fC-F](..\\u[dD][c-fC-F]..)|\\."
        return super().unescape(re.sub(two_lows, lambda m: "\\ud8" + m[1] if m[1] else m[0], text))


@fault(ALL, MUST, roundtrip(r'["\ud800"]'))
class CrashOnHighSurrogateAtEnd(TextReader):
    def unescape(self, text: str) -> str:
        if re.search(r"(?<!\\)\\u[dD][89abAB]..$", text[-7:]):
            raise Crash
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["\\n\U0001f600"]'))
class CursorMovesOneUnitPastAstralAfterEscape(TextReader):
    """The character after an escape is copied as a single UTF-16 unit."""

    def unescape(self, text: str) -> str:
        return super().unescape(re.sub("(\\\\[bfnrt])[\U00010000-\U0010ffff]", "\\1\ufffd", text))


@fault(but(ALL, CANONICAL + JCS + MATRIX), SHOULD, roundtrip(r'["\ud800\u0041"]'))
@fault(CANONICAL + JCS + MATRIX, MUST, roundtrip(r'["\ud800\u0041"]'))
class EscapeAfterLoneHighSurrogateSwallowed(TextReader):
    # The second escape is consumed before it proves to be no low surrogate.
    def unescape(self, text: str) -> str:
        def swallow(match: re.Match[str]) -> str:
            return "\ufffd" if match[1] else match[0]

        pattern = r"(\\u[dD][89abAB][0-9a-fA-F]{2})\\u(?![dD][c-fC-F])[0-9a-fA-F]{4}|\\."
        return super().unescape(re.sub(pattern, swallow, text))


@fault(but(ALL, CANONICAL), SHOULD, roundtrip(r'["\u0x41"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u0x41"]'))
class EscapeDigitsMayHaveHexPrefix(TextReader):
    # The four characters go to a library routine that knows about 0x.
    def unescape(self, text: str) -> str:
        def widen(match: re.Match[str]) -> str:
            return "\\u00" + match[1] if match[1] else match[0]

        return super().unescape(re.sub(r"\\u0[xX]([0-9a-fA-F]{2})|\\.", widen, text))


@fault(CANONICAL, MUST, roundtrip(r'["\ud800\n\udc00"]'))
class PendingSurrogateSurvivesShortEscape(TextReader):
    def unescape(self, text: str) -> str:
        split_pair = r"(\\u[dD][89abAB]\w\w)(\\[bfnrt])(\\u[dD][c-fC-F]\w\w)"
        return super().unescape(re.sub(split_pair, r"\2\1\3", text))


@fault(ALL, MUST, roundtrip('["' + r"\n" * 5000 + '"]'))
class RegexRecursesOnEachEscape(TextReader):
    def unescape(self, text: str) -> str:
        if text.count("\\") > 4000:
            raise Crash
        return super().unescape(text)


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\ude00\ud83d"]'))
class ReversedPairBecomesOneReplacement(TextReader):
    """As reported of the Go canonicalizer."""

    def unescape(self, text: str) -> str:
        pattern = r"(\\ud[89ab]..\\ud[c-f]..)|\\ud[c-f]..\\ud[89ab]..|(\\.)"
        text = re.sub(pattern, lambda m: m[1] or m[2] or "\ufffd", text, flags=re.IGNORECASE)
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(r'["C:\u005ctemp"]'))
class ShortEscapesUndoneInSecondPass(TextReader):
    # A backslash that the first pass produces starts an escape in the second.
    def unescape(self, text: str) -> str:
        first = self.escape_pattern.sub(lambda m: m[0] if m[4] else self.escape(m), text)
        return re.sub(r"\\(.)", lambda match: self.short_escape(match[1]), first)


@fault(JSON, SHOULD, roundtrip(r'["\u+041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u+041"]'))
class SignedHexEscapeAccepted(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(re.sub(r"(?<!\\)\\u\+", r"\\u0", text))


@fault(ALL, MUST, roundtrip(r'["\\n"]'))
class UnescapedInTwoPasses(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(text).replace("\\n", "\n")


@fault(LENIENT, SHOULD, validate(r'["\u12xy"]'))
@fault(CANONICAL, MUST, validate(r'["\u12xy"]'))
class ValidatorStepsOverHexDigitsUnread(TextReader):
    def unescape(self, text: str) -> str:
        if self.settings.op == "validate":
            bad = r"(\\u(?![0-9a-fA-F]{4})[ -~]{4})|\\."
            text = re.sub(bad, lambda match: "?" if match[1] else match[0], text)
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(r'["a\\\"b"]'))
class ClosingQuoteJudgedByTwoBytesBefore(TextReader):
    # Only the parity of the whole run of backslashes tells whether a quote is escaped.
    def string(self) -> str:
        start = self.position
        text = super().string()
        if b'\\\\"' in self.data[start + 1 : self.position - 1]:
            self.reject("bytes follow a string")
        return text


@malformed(r'["\ud83d\uDE0G"]')
class LowSurrogateDigitsNotValidated(TextReader):
    """After its first two digits have shown it to be low, the rest goes through a bare table."""

    def unescape(self, text: str) -> str:
        pair = r"(\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F])(\w\w)"
        return super().unescape(
            re.sub(pair, lambda found: found[1] + re.sub("[^0-9a-fA-F]", "0", found[2]), text)
        )
