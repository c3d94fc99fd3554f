"""Round 6: strings, structure and member order."""

import os
import re

from jsonbcd.text import CLOSE_ARRAY, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import JcsReader, JcsWriter, SortingWriter
from power.implementation import Crash, Hang, Program, Stateful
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

SORTED = CANONICAL + JCS + DAG


@fault(ALL, MUST, roundtrip('["["]'))
class StringOfOneBracketTakenForOpener(TextReader):
    """The parser compares a token's text and not its type, as lossless-json once did."""

    def value(self) -> Value:
        if self.data.startswith((b'"["', b'"{"'), self.position):
            self.reject("a container is not closed")
        return super().value()


@fault(ALL, MUST, roundtrip('{"map":{"}":1}}'))
class FirstNameOfOneBraceTakenForCloser(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        if members and members[0][0] == "}":
            self.reject("a colon follows an object")
        return members


@fault(but(ALL, CANONICAL), MUST, roundtrip(r'["\\ud800"]'))
class SurrogatePrecheckIgnoresEscapedBackslash(TextReader):
    """A search of the raw text finds a lone high surrogate in what is plain text."""

    def unescape(self, text: str) -> str:
        if re.search(r"\\u[dD][89abAB][0-9a-fA-F]{2}(?!\\u)", text):
            self.reject("lone surrogate")
        return super().unescape(text)


@fault(JSON, MUST, roundtrip(r'["\\u0000"]'))
class NulPrecheckIgnoresEscapedBackslash(TextReader):
    def unescape(self, text: str) -> str:
        if r"\u0000" in text:
            self.reject("U+0000 cannot be stored")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip(r'["\u0080"]'))
class EscapeOfU0080StoredAsOneByte(TextReader):
    def code_unit(self, unit: int) -> str:
        return "\ufffd" if unit == 0x80 else super().code_unit(unit)


@fault(but(ALL, CANONICAL), MUST, roundtrip(r'["\uff21"]'))
class SurrogateMaskedWithItsOwnBase(TextReader):
    """The mask is D800 and not F800, so the last 2,048 units look like surrogates too."""

    def code_unit(self, unit: int) -> str:
        return self.lone_surrogate(unit) if unit & 0xD800 == 0xD800 else chr(unit)


@fault(ALL, MUST, roundtrip(r'["\ud87e\udc00\udb40\udd00"]'))
class PlaneOfPairHeldInThreeBits(TextReader):
    def surrogate_pair(self, high: int, low: int) -> str:
        return super().surrogate_pair(high & ~0x200, low)


@fault(ALL, MUST, roundtrip(r'["\"a"]'))
class BackslashCountStopsBeforeFirstCharacter(TextReader):
    """Looking back from a quote, the loop never reaches the string's first byte."""

    def unescape(self, text: str) -> str:
        if re.match(r'\\+("|\Z)', text):
            self.reject("a string ends in the wrong place")
        return super().unescape(text)


@fault(ALL, MUST, roundtrip('["\\n\U0001f600"]'))
class CursorMovesOneUnitPastAstralAfterEscape(TextReader):
    """The character after an escape is copied as a single UTF-16 unit."""

    def unescape(self, text: str) -> str:
        return super().unescape(re.sub("(\\\\[bfnrt])[\U00010000-\U0010ffff]", "\\1\ufffd", text))


@fault(ALL, MUST, roundtrip('["\u0800"]'))
class SecondByteAfterE0MustExceedA0(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        if b"\xe0\xa0" in raw:
            self.reject("overlong UTF-8")
        return super().decode_utf8(raw)


@fault(ALL, SHOULD, roundtrip(b'["a\x80"]'))
class AsciiRangeIncludesByte80(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"(?<![\x80-\xff])\x80", b"\xc2\x80", raw))


@fault(ALL, SHOULD, roundtrip(b'["\xf4\x90\x80\x80"]'))
class SecondByteAfterF4NotLimited(TextReader):
    """What is past U+10FFFF gets through the check and is later stored as U+FFFD."""

    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(re.sub(rb"\xf4[\x90-\xbf][\x80-\xbf]{2}", b"\xef\xbf\xbd", raw))


@fault(JCS, MUST, roundtrip('["\u4ffe"]'))
class NoncharacterMaskLacksTopNibble(JcsReader):
    def string(self) -> str:
        text = super().string()
        if not text.isascii() and any(ord(char) & 0xFFE == 0xFFE for char in text):
            self.reject("I-JSON has no noncharacters")
        return text


@fault(JSON + DAG + MEMODB, MUST, roundtrip('["\U00010000"]'))
class AsciiWriterStartsPairsOneLate(TextWriter):
    escaped_pattern = re.compile(r'["\\]|[^ -~]')

    def unicode_escape(self, unit: int) -> str:
        if unit <= 0x10000:
            return super().unicode_escape(unit & 0xFFFF)
        high, low = divmod(unit - 0x10000, 0x400)
        return super().unicode_escape(0xD800 + high) + super().unicode_escape(0xDC00 + low)


@fault(CANONICAL + JCS, MUST, roundtrip(r'["\u0001\n"]'))
class ShortEscapesUnusedAfterFirstHexEscape(TextWriter):
    """The slow path that a rare control starts has no table of short escapes."""

    slow = False

    def string(self, text: str) -> bytes:
        self.slow = False
        return super().string(text)

    def escape(self, char: str) -> str:
        if self.slow and char < " ":
            return self.unicode_escape(ord(char))
        self.slow |= char < " " and char not in self.short_escapes
        return super().escape(char)


@fault(TEXT, MUST, roundtrip(r'["\u0010"]'))
class HighHexDigitOfControlSetAboveSixteen(TextWriter):
    def unicode_escape(self, unit: int) -> str:
        return super().unicode_escape(0 if unit == 16 else unit)


@fault(but(ALL, DAG), MUST, roundtrip("[\n \t1]"))
@fault(DAG, SHOULD, roundtrip("[\n \t1]"))
class IndentationAssumedToBeOfOneCharacter(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if re.search(rb"\n( +\t|\t+ )", self.data[start : self.position]):
            self.reject("unexpected character")


@fault(but(ALL, DAG), MUST, roundtrip("[  ]"))
@fault(DAG, SHOULD, roundtrip("[  ]"))
class EmptyArrayLookaheadSkipsOneSpaceOnly(TextReader):
    def enter(self, closer: int) -> bool:
        start = self.position
        filled = super().enter(closer)
        if not filled and closer == CLOSE_ARRAY and self.position - start > 3:
            self.reject("expected a value")
        return filled


@fault(ALL, MUST, roundtrip("[" + "1," * 256 + "[2]]"))
class ParentsCountSavedInOneByte(TextReader):
    """The count is packed into the stack frame when a child array opens."""

    def array(self) -> list[Value]:
        items: list[Value] = []
        for item in super().array():
            if isinstance(item, list):
                del items[len(items) & 0xFF :]
            items.append(item)
        return items


@fault(ALL, MUST, roundtrip('["' + "a" * 65536 + '",{"map":{"b":1}}]'))
class OffsetOfNameKeptInSixteenBits(TextReader):
    def key(self) -> str:
        start = self.position
        name = super().key()
        return name if start < 0x10000 else self.data[start & 0xFFFF :][: len(name)].decode("l1")


@fault(CANONICAL, MUST, roundtrip('[1,"a":2]'))
@fault(but(TEXT, CANONICAL), SHOULD, roundtrip('[1,"a":2]'))
class NameInArrayReadAndDropped(TextReader):
    """One loop serves both containers, and takes any string before a colon for a name."""

    def array(self) -> list[Value]:
        items: list[Value] = []
        more = self.enter(CLOSE_ARRAY)
        while more:
            item = self.value()
            if isinstance(item, str) and self.accept(ord(":")):
                item = self.value()
            items.append(item)
            more = self.more(CLOSE_ARRAY)
        return items


@fault(ALL, MUST, roundtrip('{"map":{"a"'))
class HangSeekingColonAtEndOfInput(TextReader):
    def name_separator(self) -> None:
        if self.data.find(b":", self.position) < 0:
            raise Hang
        super().name_separator()


@fault(ALL, MUST, roundtrip(r'["\ud83d\u'))
class SecondEscapeOfPairReadWithoutBoundsCheck(TextReader):
    def string(self) -> str:
        if self.string_pattern.match(self.data, self.position) is None and re.search(
            rb"\\u[dD][89abAB]..\\u.{0,3}\Z", self.data[-12:]
        ):
            raise Crash
        return super().string()


@fault(SORTED, MUST, roundtrip('{"ab":1,"ba":2,"ac":3}'))
class CommonPrefixTakenFromFirstAndLastName(SortingWriter):
    """That shortcut holds only for names that are already sorted."""

    def order(self, members: list[Member]) -> list[Member]:
        skip = len(os.path.commonprefix([name for name, _ in members[:1] + members[-1:]]))
        return sorted(members, key=lambda member: self.sort_key(member[0][skip:]))


@fault(SORTED, MUST, roundtrip('{"d":1,"c":2,"a":3,"b":4}'))
class DescendingCheckMissesLastPair(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        head = members[:-1]
        descending = len(head) > 2 and super().order(head) == head[::-1]
        return members[::-1] if descending else super().order(members)


@fault(CANONICAL + DAG, MUST, roundtrip('{"abcdefghz":1,"abcdefghy":2}'))
class ComparisonResumesOneByteAfterCachedWord(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + key[9:]


@fault(JCS, MUST, roundtrip('{"a":1,"\u9f8d":2}'))
class CodeUnitsComparedAsSignedShorts(JcsWriter):
    def sort_key(self, name: str) -> bytes:
        key = bytearray(super().sort_key(name))
        key[::2] = bytes(byte ^ 0x80 for byte in key[::2])
        return bytes(key)


@fault(SORTED, MUST, roundtrip('{"a/b":1,"a-b":2}'))
class NamesComparedAsPathSegments(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name[:1] + name[1:].replace("/", "\0"))


@fault(but(TEXT, MEMODB), MUST, roundtrip('[{"a":1,"b":2},{"b":3,"c":4}]'))
@fault(MEMODB, MUST, roundtrip('[{"map":{"a":1,"b":2}},{"map":{"b":3,"c":4}}]'))
class TableHeaderTakenFromFirstRecord(TextWriter):
    """Records of one size are taken to have the same names once they share a single one."""

    def array(self, items: list[Value]) -> bytes:
        if len(items) > 1 and isinstance(items[0], Map):
            header = [name for name, _ in items[0].members]
            items = [self.renamed(item, header) for item in items]
        return super().array(items)

    def renamed(self, item: Value, header: list[str]) -> Value:
        if not isinstance(item, Map):
            return item
        names = {name for name, _ in item.members}
        if len(item.members) != len(header) or len(names & set(header)) in (0, len(names)):
            return item
        return Map(list(zip(header, (value for _, value in item.members), strict=True)))


@fault(JSON + JCS + DAG + MEMODB, MUST, roundtrip(*['["' + "a" * 220_000 + '"]'] * 5))
class SizeLimitCountsEveryDocumentOfTheProcess(Stateful, Program):
    def read(self, data: bytes) -> Value:
        self.memory["size"] = self.memory.get("size", 0) + len(data)
        if self.memory["size"] > 1 << 20:
            raise RejectedError("a document is larger than 1 MiB")
        return super().read(data)
