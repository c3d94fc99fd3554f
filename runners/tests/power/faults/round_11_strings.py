"""Round 11: strings and escapes."""

import re
import unicodedata

from jsonbcd.text import QUOTE, TextReader, TextWriter
from jsonbcd.values import Member, Value

from power.formats.canonical import JcsWriter
from power.implementation import Crash, Hang, Program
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
    fault,
    roundtrip,
)


@fault(ALL, MUST, roundtrip(r'{"map":{"a\n":"b\t"}}'))
class EscapedNameLeftInScratchThatItsValueReuses(TextReader):
    """Only strings with escapes are copied, and the name is not stored until its value is read."""

    def members(self) -> list[Member]:
        members: list[Member] = []
        more = self.enter(ord("}"))
        while more:
            start = self.position
            name = self.key()
            self.skip_whitespace()
            middle = self.position
            value = self.value()
            if isinstance(value, str) and self.copied(start, middle, self.position):
                name = value[: len(name)] + name[len(value) :]
            members.append((name, value))
            more = self.more(ord("}"))
        return members

    def copied(self, start: int, middle: int, end: int) -> bool:
        tokens = self.data[start:middle], self.data[middle:end]
        return all(token[0] == QUOTE and b"\\" in token for token in tokens)


@fault(TEXT, MUST, roundtrip('["' + "a" * 1022 + '","' + "b" * 1020 + '\\n"]'))
class QuoteAtStartOfBufferLooksBackAtItsLastByte(TextReader):
    """In a buffer of 1,024 bytes, index -1 is the last byte, as in Python."""

    def string(self) -> str:
        text = super().string()
        quote = self.position - 1
        if quote % 1024 == 0 and self.data[quote : quote + 1024].endswith(b"\\"):
            self.reject("a string does not end")
        return text


@fault(JSON + DAG + BINARY, SHOULD, roundtrip(r'["\uffff"]'))
@fault(CANONICAL + MEMODB, MUST, roundtrip(r'["\uffff"]'))
class EscapeOfFfffEqualsErrorResultOfHexRoutine(TextReader):
    def code_unit(self, unit: int) -> str:
        if unit == 0xFFFF:
            self.reject("bad hex digits")
        return super().code_unit(unit)


@fault(JSON + JCS, SHOULD, roundtrip(r'["\u12x4"]'))
@fault(CANONICAL, MUST, roundtrip(r'["\u12x4"]'))
class FailedHexRoutineReturnsZeroThatIsStored(TextReader):
    def unescape(self, text: str) -> str:
        def repaired(match: re.Match[str]) -> str:
            bad = match[1] and not re.fullmatch("[0-9a-fA-F]{4}", match[1])
            return r"\u0000" if bad else match[0]

        return super().unescape(re.sub(r"\\(?:u([ -\[\]-~]{4})|.)", repaired, text))


@fault(ALL, MUST, roundtrip('["' + "a" * 40 + '\n"]'))
class StringPatternBacktracksBeforeForbiddenByte(TextReader):
    """With `([^"\\\\]+|\\\\.)*`, a failure after a run takes time exponential in the run."""

    def string(self) -> str:
        at = self.position
        if self.peek() == QUOTE and not self.string_pattern.match(self.data, at):
            start = re.compile(rb'"((?:[^"\\\x00-\x1f]|\\.)*+)[\x00-\x1f]').match(self.data, at)
            if start and len(re.sub(rb"\\.", b"", start[1])) >= 40:
                raise Hang
        return super().string()


@fault(ALL, MUST, roundtrip('{"map":{"' + "n" * 66_000 + '":1}}'))
class RefillForLongNameNeverGrowsTheBuffer(TextReader):
    """Values are copied out in pieces. A name must lie in the buffer, which holds 64 KiB."""

    def key(self) -> str:
        start = self.position
        name = super().key()
        if self.data[start] == QUOTE and self.position - start > 65_536:
            raise Hang
        return name


@fault(TEXT, MUST, roundtrip(r'["a\\q"]'))
class TestForStringsThatNeedEscapesOmitsBackslash(TextWriter):
    def string(self, text: str) -> bytes:
        if re.search(r'["\x00-\x1f\ud800-\udfff]', text):
            return super().string(text)
        return b'"' + self.encode_utf8(text) + b'"'


@fault(TEXT, MUST, roundtrip(r'["a\"b"]'))
class QuotesReplacedBeforeBackslashes(TextWriter):
    def escape(self, char: str) -> str:
        return '\\\\"' if char == '"' else super().escape(char)


@fault(TEXT, MUST, roundtrip(r'["abcdefgh\u001fjklmnopqrs"]'))
class VectorScanOfWriterComparesWithLessThan1f(TextWriter):
    """A block of 16 that seems clean is copied. The loop for the tail has the right bound."""

    def string(self, text: str) -> bytes:
        if "\x1f" not in text:
            return super().string(text)
        written = b""
        for at in range(0, len(text), 16):
            block = text[at : at + 16]
            clean = len(block) == 16 and not self.escaped_pattern.search(block.replace("\x1f", ""))
            written += self.encode_utf8(block) if clean else super().string(block)[1:-1]
        return b'"' + written + b'"'


@fault(TEXT, MUST, roundtrip(r'["a\r\nb"]'))
class CrLfIsOneGraphemeThatNoCaseOfWriterMatches(TextWriter):
    def string(self, text: str) -> bytes:
        string = super().string
        return b'"' + b"\r\n".join(string(line)[1:-1] for line in text.split("\r\n")) + b'"'


@fault(CANONICAL + JCS, MUST, roundtrip('["\u0378"]'))
class UnassignedCharactersEscapedAsUnprintable(TextWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f\u0378-\uffff]')

    def escape(self, char: str) -> str:
        if char < "\u0378" or unicodedata.category(char) in ("Cn", "Cs"):
            return super().escape(char)
        return char


@fault(ALL, MUST, roundtrip('["' + "\u65e5" * 600 + '"]'))
class HeapBufferAllowsTwoBytesForEachUtf16Unit(TextWriter):
    """Strings of up to 512 units use a roomy buffer on the stack."""

    def encode_utf8(self, text: str) -> bytes:
        raw = super().encode_utf8(text)
        size = len(text.encode("utf-16-le"))
        if size > 1024 and len(raw) > size:
            raise Crash
        return raw


@fault(TEXT, MUST, roundtrip('["' + "a" * 8189 + '\u00e9"]'))
class OutputFlushedOnlyWhenFullSoWideCharacterNeverFits(Program):
    def write(self, value: Value) -> bytes:
        written = super().write(value)
        if any(byte & 0xC0 == 0x80 for byte in written[8192::8192]):
            raise Hang
        return written


class KeepsLoneSurrogates(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@fault(JCS, MUST, roundtrip(r'{"\ud800":1}'), also=[KeepsLoneSurrogates])
class CheckForLoneSurrogatesVisitsValuesOnly(JcsWriter):
    in_name = False

    def key(self, name: str) -> bytes:
        self.in_name = True
        written = super().key(name)
        self.in_name = False
        return written

    def lone_surrogate(self, char: str) -> str:
        return self.unicode_escape(ord(char)) if self.in_name else super().lone_surrogate(char)


@fault(JSON + CANONICAL + JCS + DAG, MUST, roundtrip('{"12":1}'))
class NameThatHostTurnedIntoIntegerWrittenUnquoted(TextWriter):
    def key(self, name: str) -> bytes:
        if re.fullmatch("0|-?[1-9][0-9]{0,17}", name):
            return name.encode() + b":"
        return super().key(name)
