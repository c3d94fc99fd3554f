"""Round 16: faults in escapes, UTF-8 and the handling of strings."""

import re
import unicodedata

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Member, RejectedError

from power.implementation import Crash, Stateful
from power.registry import (
    ALL,
    BINARY,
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


@fault(but(ALL, CANONICAL), SHOULD, roundtrip(r'["\u0x41"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u0x41"]'))
class EscapeDigitsMayHaveHexPrefix(TextReader):
    # The four characters go to a library routine that knows about 0x.
    def unescape(self, text: str) -> str:
        def widen(match: re.Match[str]) -> str:
            return "\\u00" + match[1] if match[1] else match[0]

        return super().unescape(re.sub(r"\\u0[xX]([0-9a-fA-F]{2})|\\.", widen, text))


@fault(ALL, MUST, roundtrip(r'["C:\u005ctemp"]'))
class ShortEscapesUndoneInSecondPass(TextReader):
    # A backslash that the first pass produces starts an escape in the second.
    def unescape(self, text: str) -> str:
        first = self.escape_pattern.sub(lambda m: m[0] if m[4] else self.escape(m), text)
        return re.sub(r"\\(.)", lambda match: self.short_escape(match[1]), first)


@fault(ALL, MUST, roundtrip(r'["a\\\"b"]'))
class ClosingQuoteJudgedByTwoBytesBefore(TextReader):
    # Only the parity of the whole run of backslashes tells whether a quote is escaped.
    def string(self) -> str:
        start = self.position
        text = super().string()
        if b'\\\\"' in self.data[start + 1 : self.position - 1]:
            self.reject("bytes follow a string")
        return text


@fault(ALL, SHOULD, roundtrip(b'["\xf0\x82\x82\xac"]'))
class FourByteMinimumSharedWithThreeByte(TextReader):
    # The overlong test for four bytes compares with 0x800, as that for three does.
    def decode_utf8(self, raw: bytes) -> str:
        def shorten(match: re.Match[bytes]) -> bytes:
            return bytes([match[1][0] + 0x60])

        return super().decode_utf8(re.sub(rb"\xf0([\x80-\x8f])", shorten, raw))


@fault(ALL, SHOULD, roundtrip(b'["caf\xc3"]'))
class UnfinishedCharacterAtStringEndDropped(TextReader):
    # An incremental decoder is never told that the input is over.
    def decode_utf8(self, raw: bytes) -> str:
        try:
            return raw.decode()
        except UnicodeDecodeError as error:
            unfinished = error.reason == "unexpected end of data"
            return super().decode_utf8(raw[: error.start] if unfinished else raw)


@fault(ALL, MUST, roundtrip('["a\u0085b"]'))
class RawHighControlsRefused(TextReader):
    # Unicode's class of controls is wider than the one that JSON forbids.
    def string(self) -> str:
        start = self.position
        text = super().string()
        if re.search(rb"\xc2[\x80-\x9f]", self.data[start : self.position]):
            self.reject("a control character in a string")
        return text


@fault(but(ALL, CANONICAL), SHOULD, roundtrip('["a\\n\tb"]'))
@fault(CANONICAL, MUST, roundtrip('["a\\n\tb"]'))
class ControlsUncheckedAfterFirstEscape(TextReader):
    # The slow path, entered at the first backslash, lacks the fast path's test.
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\.[^"\\]*)*)"')


@fault(ALL, MUST, roundtrip('["' + "\u20ac" * 3000 + '"]'))
class LongStringDecodedBlockByBlock(TextReader):
    # A character that straddles two blocks is broken in both.
    def decode_utf8(self, raw: bytes) -> str:
        super().decode_utf8(raw)
        blocks = (raw[start : start + 8192] for start in range(0, len(raw), 8192))
        return "".join(block.decode(errors="replace") for block in blocks)


@fault(ALL, MUST, roundtrip('["a\ufffdb"]'))
class ReplacementCharacterTakenForDecodingError(TextReader):
    # The decoder signals an error with U+FFFD, and the width is not consulted.
    def decode_utf8(self, raw: bytes) -> str:
        text = super().decode_utf8(raw)
        if "\ufffd" in text:
            self.reject("a string is not UTF-8")
        return text


@fault(but(ALL, CANONICAL + JCS), SHOULD, roundtrip(r'["\ud800\u0041"]'))
@fault(CANONICAL + JCS, MUST, roundtrip(r'["\ud800\u0041"]'))
class EscapeAfterLoneHighSurrogateSwallowed(TextReader):
    # The second escape is consumed before it proves to be no low surrogate.
    def unescape(self, text: str) -> str:
        def swallow(match: re.Match[str]) -> str:
            return "\ufffd" if match[1] else match[0]

        pattern = r"(\\u[dD][89abAB][0-9a-fA-F]{2})\\u(?![dD][c-fC-F])[0-9a-fA-F]{4}|\\."
        return super().unescape(re.sub(pattern, swallow, text))


@fault(ALL, MUST, roundtrip(r'["left\q"]', r'["a\nb"]'))
class EscapeBufferKeptAfterBadEscape(TextReader, Stateful):
    # The shared buffer is emptied when a string ends well, not when one starts.
    def unescape(self, text: str) -> str:
        if "\\" not in text:
            return text
        try:
            return str(self.memory.pop("scratch", "")) + super().unescape(text)
        except RejectedError:
            self.memory["scratch"] = text.partition("\\")[0]
            raise


@fault(JSON + JCS + DAG + BINARY, SHOULD, roundtrip(r'{"map":{"a\u0000b":1}}'))
@fault(CANONICAL + MEMODB, MUST, roundtrip(r'{"map":{"a\u0000b":1}}'))
class NulRefusedInNamesOnly(TextReader):
    # Values carry a length, but the table of names holds C strings.
    def key(self) -> str:
        name = super().key()
        if "\0" in name:
            self.reject("U+0000 in a name")
        return name


@fault(ALL, MUST, roundtrip('{"map":{"\u00e9":1,"e\u0301":2}}'))
class EquivalentNamesShareOneEntry(TextReader):
    # The host's strings compare by canonical equivalence, as Swift's do.
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        spellings: dict[str, str] = {}
        kept: list[Member] = []
        for name, value in super().resolve_duplicates(members):
            if spellings.setdefault(unicodedata.normalize("NFC", name), name) == name:
                kept.append((name, value))
        return kept


@fault(ALL, MUST, roundtrip('[{"map":{"row_10_total":1}},{"map":{"row_11_total":2}}]'))
class NameCacheTrustsLengthAndEnds(TextReader):
    # A hit on the cheap hash is never confirmed by comparing the names.
    names: dict[tuple[int, str, str], str]

    def key(self) -> str:
        if not hasattr(self, "names"):
            self.names = {}
        name = super().key()
        return self.names.setdefault((len(name), name[:4], name[-4:]), name)


@fault(ALL, MUST, roundtrip('["src/*/test/*/a"]'))
class BlockCommentsStrippedInsideStrings(TextReader):
    # A pass that removes comments before parsing knows nothing of quotes.
    def string(self) -> str:
        return re.sub(r"/\*.*?\*/", "", super().string())


@fault(TEXT, MUST, roundtrip('["\U000e0067"]'))
class UnprintableAstralGetsOneLongEscape(TextWriter):
    # The width in %04x is a minimum, so the fifth digit becomes a character of its own.
    def encode_utf8(self, text: str) -> bytes:
        def spell(match: re.Match[str]) -> str:
            return match[0] if match[0].isprintable() else self.unicode_escape(ord(match[0]))

        return super().encode_utf8(re.sub("[\U00010000-\U0010ffff]", spell, text))


@fault(TEXT, MUST, roundtrip('["' + r"\u0001" * 40 + '"]'))
class OutputBufferAllowsTwoBytesForEachEscape(TextWriter):
    # The allocator's slack hides the overrun until a string is mostly six-byte escapes.
    def string(self, text: str) -> bytes:
        written = super().string(text)
        if len(written) > 2 * len(text.encode(errors="surrogatepass")) + 64:
            raise Crash
        return written


@fault(CANONICAL, MUST, roundtrip(r'["\\uface"]'))
class HexRaisedByRewritingOutput(TextWriter):
    # The rewrite also matches text that follows an escaped backslash.
    def string(self, text: str) -> bytes:
        written = super().string(text)
        return re.sub(rb"(?<=\\u)[0-9a-f]{4}", lambda match: match[0].upper(), written)


@fault(ALL, MUST, roundtrip('["\u0800"]'))
class TwoByteEncodingReachesOneTooFar(TextWriter):
    # The bound is inclusive where it should be exclusive.
    def encode_utf8(self, text: str) -> bytes:
        return b"\xe0\x80".join(map(super().encode_utf8, text.split("\u0800")))
