"""Round 9: strings, escapes and UTF-8."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Value

from power.implementation import Hang, Stateful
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
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)
# Formats in which no string is a link, bytes or a wrapper's name.
PLAIN = but(LENIENT, DAG + MEMODB)


class KnowsNames(TextReader):
    in_name = False

    def key(self) -> str:
        self.in_name = True
        name = super().key()
        self.in_name = False
        return name


@fault(PLAIN, SHOULD, roundtrip(r'["\x41"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\x41"]'))
class TwoDigitHexEscapeOfHostLanguageAccepted(TextReader):
    def unescape(self, text: str) -> str:
        def widen(match: re.Match[str]) -> str:
            return "\\u00" + match[1] if match[1] else match[0]

        return super().unescape(re.sub(r"\\x([0-9a-fA-F]{2})|\\.", widen, text))


@fault(PLAIN, SHOULD, roundtrip(r'{"a\qb":1}'))
@fault(CANONICAL, MUST, roundtrip(r'{"a\qb":1}'))
class EscapeSwitchForNamesHasNoDefault(KnowsNames):
    def short_escape(self, letter: str) -> str:
        unknown = letter not in '"\\/bfnrtu'
        return "" if self.in_name and unknown else super().short_escape(letter)


@fault(ALL, MUST, roundtrip(r'{"map":{"a\/b":1}}'))
class NameUnquotedByRoutineWithoutSlashEscape(KnowsNames):
    """Names go through the language's own unquoting, as Go's strconv.Unquote."""

    def short_escape(self, letter: str) -> str:
        if self.in_name and letter == "/":
            self.reject("unknown escape")
        return super().short_escape(letter)


@fault(ALL, MUST, roundtrip('{"map":{"\U0001f607\\\\":1}}'))
class EscapedNameDecoderLacksFourByteCase(KnowsNames):
    def unescape(self, text: str) -> str:
        if self.in_name and "\\" in text and max(text) > "\uffff":
            self.reject("a string is not UTF-8")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["5\u00b0"]'))
class TwoByteLeadsStartAfterC2(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if 0xC2 in raw:
            self.reject("an overlong form")
        return super().decode_utf8(raw)


@fault(but(ALL, MEMODB), MUST, roundtrip('["mean: NaN, max: 3"]'))
class NanScrubbedFromInputReachesIntoStrings(TextReader):
    """A pattern turns `: NaN` into `: null` before parsing, to cope with Python's output."""

    def string(self) -> str:
        return re.sub(r"(: ?)NaN\b", r"\1null", super().string())


@fault(ALL, MUST, roundtrip('["ids:12345678901234567,8"]'))
class QuotingOfLongIntegersReachesIntoStrings(TextReader):
    """A pattern puts long integers in quotes to protect them from JSON.parse."""

    def string(self) -> str:
        start = self.position
        text = super().string()
        if re.search(rb"[:\[,] ?-?[0-9]{16,}[,\]}]", self.data[start : self.position]):
            self.reject("a digit follows a string")
        return text


@fault(but(ALL, MEMODB), MUST, roundtrip('["12n"]'))
class StringWithBigintSuffixRevived(TextReader):
    def value(self) -> Value:
        value = super().value()
        if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,100}n", value):
            return int(value[:-1])
        return value


@fault(ALL, MUST, roundtrip('["","a"]'))
class ScratchSizedByEmptyFirstStringNeverGrows(TextReader):
    """The first string sets the capacity, and later ones double it until they fit."""

    capacity: int | None = None

    def string(self) -> str:
        text = super().string()
        if self.capacity is None:
            self.capacity = len(text)
        if text and not self.capacity:
            raise Hang
        return text


@fault(JSON + DAG + MEMODB, MUST, roundtrip('["\u20a9100"]'))
class LineSeparatorToldByFirstAndLastByte(TextWriter):
    """E2 xx A8 and E2 xx A9 are escaped as U+2028 and U+2029, whatever the middle byte."""

    def string(self, text: str) -> bytes:
        return re.sub(
            rb"\xe2[\x80-\xbf]([\xa8\xa9])",
            lambda match: b"\\u202%d" % (match[1][0] & 15),
            super().string(text),
        )


@fault(TEXT, MUST, roundtrip('["\u00c5"]'))
class ContinuationBytesEscapedByLatin1Iscntrl(TextWriter):
    def string(self, text: str) -> bytes:
        return re.sub(
            rb"[\x80-\x9f]",
            lambda match: self.unicode_escape(match[0][0]).encode(),
            super().string(text),
        )


@fault(CANONICAL + JCS, MUST, roundtrip('["a+b"]'))
@fault(MEMODB, MUST, roundtrip('["a+b"]'), profile="server")
class PlusEscapedByDefaultEncoderOfDotNet(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(text).replace(b"+", b"\\u002B")


@fault(TEXT, MUST, roundtrip(r'["abc\n","\"x"]'))
class GlobalPatternResumesAtItsLastMatch(Stateful, TextWriter):
    """JavaScript's test() on a /g pattern starts where the previous string's match ended."""

    def string(self, text: str) -> bytes:
        match = self.escaped_pattern.search(text, self.memory.get("last index", 0))
        self.memory["last index"] = match.end() if match else 0
        return super().string(text) if match else b'"' + self.encode_utf8(text) + b'"'


@fault(TEXT, MUST, roundtrip('["a\\n' + "b" * 8200 + '"]'))
class LongRunOvertakesBufferedStartOfString(TextWriter):
    """A run that exceeds the staging buffer is written directly, with no flush before it."""

    def string(self, text: str) -> bytes:
        written: list[str] = []
        staged: list[str] = []
        for piece in re.split(f"({self.escaped_pattern.pattern})", text):
            (written if len(piece) > 8192 else staged).append(piece)
        return super().string("".join(written + staged))


@fault(TEXT, MUST, roundtrip('["{{name}}"]'))
class DoubledBracesCollapsedByTemplate(TextWriter):
    """The text is joined to a format string instead of being passed as its argument."""

    def string(self, text: str) -> bytes:
        return super().string(text.replace("{{", "{").replace("}}", "}"))
