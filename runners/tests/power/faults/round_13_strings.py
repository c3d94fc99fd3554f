"""Round 13: strings, escapes and encodings."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Member, Value

from power.implementation import Crash, Program, Stateful
from power.registry import ALL, CANONICAL, JSON, MUST, SHOULD, TEXT, but, fault, roundtrip

LENIENT = but(ALL, CANONICAL)


@fault(TEXT, MUST, roundtrip(r'["\u0001",16]'))
class HexBaseStaysOnStreamAfterEscape(TextWriter):
    """`std::hex` is set for an escape and never taken back."""

    hexadecimal = False

    def escape(self, char: str) -> str:
        written = super().escape(char)
        self.hexadecimal |= written.startswith("\\u")
        return written

    def integer(self, value: int) -> bytes:
        written = super().integer(value)
        return b"%x" % (value % 2**64) if self.hexadecimal else written


@fault(TEXT, MUST, roundtrip(r'["say \"a\""]'))
class FinalQuotesLostByJavasSplit(TextWriter):
    """Quotes are escaped by splitting and joining, and `split` drops empty pieces at the end."""

    def string(self, text: str) -> bytes:
        return super().string(text.rstrip('"'))


@fault(LENIENT, SHOULD, roundtrip(r'["\uu0041"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\uu0041"]'))
class RepeatedLetterUAcceptedAsInJavaSource(TextReader):
    def unescape(self, text: str) -> str:
        return super().unescape(re.sub(r"\\(?:u+|.)", lambda match: match[0][:2], text))


@fault(LENIENT, SHOULD, roundtrip(r'["\101"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\101"]'))
class ThreeDigitOctalEscapeAcceptedAsByGoUnquote(TextReader):
    def unescape(self, text: str) -> str:
        def respell(match: re.Match[str]) -> str:
            return f"\\u{int(match[1], 8):04x}" if match[1] else match[0]

        return super().unescape(re.sub(r"\\(?:([0-3][0-7]{2})|.)", respell, text))


@fault(JSON, MUST, roundtrip('["a\u2028b"]'))
class IndentationFollowsUnicodeLineBreaksInStrings(TextWriter):
    """Each child's text is indented line by line, and `splitlines` knows more breaks than LF."""

    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        lines = super().join(written).decode().splitlines(keepends=True)
        return "  ".join(lines).encode()


@fault(CANONICAL, MUST, roundtrip(r'["\udc80"]'))
class SurrogateescapeTurnsLowSurrogatesIntoBytes(TextWriter):
    """Only what the encoder refuses is escaped, and its error handler takes DC80 to DCFF."""

    def escape(self, char: str) -> str:
        return char if "\udc80" <= char <= "\udcff" else super().escape(char)

    def encode_utf8(self, text: str) -> bytes:
        return text.encode("utf-8", "surrogateescape")


@fault(ALL, MUST, roundtrip('["a\u0600"]'))
class ClosingQuoteJoinsPrependedCharacter(TextReader):
    """The lexer walks grapheme clusters, and these characters bind to the one that follows."""

    prepended = tuple(
        chr(point).encode() for point in (*range(0x600, 0x606), 0x6DD, 0x70F, 0x8E2, 0xD4E, 0x110BD)
    )

    def string(self) -> str:
        text = super().string()
        if self.data.endswith(self.prepended, 0, self.position - 1):
            self.reject("a string does not end")
        return text


@fault(ALL, MUST, roundtrip(b'["\xff\xff\xff\xff\xff"]'))
class ReplacementsOutgrowSlackOfStringBuffer(TextReader):
    """Bad bytes become U+FFFD before the error is reported, in a buffer with 8 bytes to spare."""

    def decode_utf8(self, raw: bytes) -> str:
        if len(raw.decode("utf-8", "replace").encode()) > len(raw) + 8:
            raise Crash
        return super().decode_utf8(raw)


@fault(ALL, MUST, roundtrip('{"map":{"' + "k" * 1025 + '":1}}'))
class NameLimitedTo1024CharactersAsInYaml(TextReader):
    def key(self) -> str:
        start = self.position
        name = super().key()
        if len(self.data[start : self.position].decode("utf-8", "replace")) > 1025:
            self.reject("could not find the colon of a simple key")
        return name


@fault(JSON, MUST, roundtrip('[1,"NA"]'))
class StringNaAmongNumbersReadAsMissingAsInR(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        if any(isinstance(item, str) and item != "NA" for item in items):
            return items
        return [None if item == "NA" else item for item in items]


@fault(ALL, MUST, roundtrip('{"map":{"0":1,"a":2}}'))
class NameZeroEndsLoopOverKeysAsInPerl(TextWriter):
    """`while (my $name = shift @names)` tests truth. The empty name has a case of its own."""

    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        names = [name for name, _ in ordered]
        return ordered[: names.index("0")] if "0" in names else ordered


@fault(ALL, MUST, roundtrip('["a\u200db"]'))
class RawFormatCharactersStrippedAsByOldEval(TextReader):
    """ECMAScript 3 removes category Cf from source text before it looks for tokens."""

    def unescape(self, text: str) -> str:
        if not text.isascii():
            text = "".join(c for c in text if c > "\uffff" or unicodedata.category(c) != "Cf")
        return super().unescape(text)


@fault(TEXT, MUST, roundtrip('["<!-- a -->"]'))
class HtmlCommentOpenerBrokenUpWithBackslash(TextWriter):
    """The advice for inline scripts gives an escape that JavaScript has and JSON lacks."""

    def string(self, text: str) -> bytes:
        return super().string(text).replace(b"<!--", b"<\\!--")


@fault(TEXT, MUST, roundtrip('["what??!"]'))
class TrigraphBrokenUpByEscaperForC(TextWriter):
    def string(self, text: str) -> bytes:
        return re.sub(rb"\?\?(?=[-=/'()!<>])", rb"?\\?", super().string(text))


@fault(TEXT, MUST, roundtrip('["\u201ca\u201d"]'))
class CurlyQuotesStraightenedBeforeParsing(Program):
    """A repair for pasted text runs over the whole document."""

    def read(self, data: bytes) -> Value:
        return super().read(re.sub(rb"\xe2\x80[\x9c\x9d]", b'"', data))


@fault(TEXT, MUST, roundtrip('["1\u00a0kg"]'))
class NoBreakSpacesReplacedBeforeParsing(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data.replace(b"\xc2\xa0", b" "))


@fault(JSON, MUST, roundtrip("[1]".encode("utf-16"), "[1]"))
class EncodingOfByteOrderMarkStaysForLaterDocuments(Stateful, Program):
    """The detector sets the encoding when it finds a mark, and has no `else`."""

    def read(self, data: bytes) -> Value:
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):
            self.memory["encoding"] = "utf-16-le" if data[0] == 0xFF else "utf-16-be"
            data = data[2:]
        if encoding := self.memory.get("encoding"):
            try:
                data = data.decode(encoding).encode()
            except UnicodeError:
                data = b""
        return super().read(data)
