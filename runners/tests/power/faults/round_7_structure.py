"""Round 7: containers, names, order and state."""

import re

from jsonbcd.text import CLOSE_OBJECT, COMMA, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import SortingWriter
from power.implementation import Crash, Hang, Program, Stateful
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

LENIENT = but(ALL, CANONICAL)
SORTED = CANONICAL + JCS + DAG
UNIQUE = JCS + DAG + MEMODB


def object_of(*names: object) -> str:
    return '{"map":{' + ",".join(f'"{name}":{index}' for index, name in enumerate(names)) + "}}"


@fault(TEXT, MUST, roundtrip("null"))
class TopLevelNullTakenForFailure(Program):
    def read(self, data: bytes) -> Value:
        value = super().read(data)
        if value is None:
            raise RejectedError("the parser returned nothing")
        return value


@fault(TEXT, MUST, roundtrip("0"))
class ZeroStateNotAmongThoseThatMayEndInput(TextReader):
    def number(self) -> Value:
        if self.data[self.position : self.position + 3] in (b"0", b"-0"):
            self.reject("unexpected end of input")
        return super().number()


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("fals"))
@fault(CANONICAL, MUST, roundtrip("fals"))
class LiteralComparedOverBytesThatRemain(TextReader):
    def literal(self) -> Value:
        rest = self.data[self.position : self.position + 5]
        for word, value in ((b"true", True), (b"false", False), (b"null", None)):
            if word.startswith(rest):
                self.position += len(rest)
                return value
        return super().literal()


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip(r'"abc\"'))
@fault(CANONICAL, MUST, roundtrip(r'"abc\"'))
class StringJudgedClosedByLastByteOfInput(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\.[^"\\\x00-\x1f]*)*)(?:"|(?<=\\")\Z)')


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip(b"\xef\xbb [1]"))
@fault(CANONICAL, MUST, roundtrip(b"\xef\xbb\x80[1]"))
class ThirdByteOfByteOrderMarkNotChecked(TextReader):
    def document(self) -> Value:
        self.position = 3 if self.data.startswith(b"\xef\xbb") else 0
        return super().document()


@fault(LENIENT, SHOULD, roundtrip(b"[1,\0 2]"))
@fault(CANONICAL, MUST, roundtrip(b"[1,\0 2]"))
class StrchrFindsTerminatorAmongWhitespace(TextReader):
    whitespace = frozenset(b" \t\n\r\0")


@fault(LENIENT, SHOULD, roundtrip('{"map":{"a":[1],}}'))
@fault(CANONICAL, MUST, roundtrip('{"map":{"a":[1],}}'))
class ClosingArrayRestoresStartOfObjectState(TextReader):
    """So a brace may follow the comma, but only after a member that is an array."""

    def more(self, closer: int) -> bool:
        after_array = self.data[self.position - 1] == ord("]")
        more = super().more(closer)
        return more and not (after_array and closer == CLOSE_OBJECT and self.leave(closer))


@fault(LENIENT, SHOULD, roundtrip('{"map":{,}}'))
@fault(CANONICAL, MUST, roundtrip('{"map":{,}}'))
class EmptyObjectLookaheadSkipsSeparatorsToo(TextReader):
    def enter(self, closer: int) -> bool:
        more = super().enter(closer)
        comma = re.compile(rb",[ \t\r\n]*(?=\})").match(self.data, self.position)
        if more and comma and closer == CLOSE_OBJECT:
            self.position = comma.end()
            return not self.leave(closer)
        return more


@fault(but(ALL, DAG), MUST, roundtrip("[[1] ,2]"))
@fault(DAG, SHOULD, roundtrip("[[1] ,2]"))
class NoWhitespaceSkippedBetweenContainerAndComma(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        start = self.position
        self.skip_whitespace()
        if self.position > start and self.peek() == COMMA:
            self.reject("expected ','")
        return items


@fault(ALL, MUST, roundtrip("[1,\r"))
class LineFeedSoughtPastFinalCarriageReturn(TextReader):
    """The line counter treats CR LF as one break."""

    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position > start and self.peek() == END and self.data.endswith(b"\r"):
            raise Crash


@fault(ALL, MUST, roundtrip('{"map":{"a":[1],"a":2}}'))
class ReplacedContainerFreedTwice(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        seen: dict[str, Value] = {}
        for name, value in members:
            if isinstance(seen.get(name), list | Map):
                raise Crash
            seen[name] = value
        return super().resolve_duplicates(members)


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"a":2,"a":3}'))
class RepeatsRemovedInDisjointPairs(TextReader):
    """The later of each pair wins, and the loop steps over the name that it has just kept."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: list[Member] = []
        unpaired: dict[str, int] = {}
        for member in members:
            if member[0] in unpaired:
                kept[unpaired.pop(member[0])] = member
            else:
                unpaired[member[0]] = len(kept)
                kept.append(member)
        return kept


@fault(UNIQUE, SHOULD, roundtrip(object_of(*"abcdefghia")))
class NamesSeenInListNotCopiedToSet(TextReader):
    """The first eight names are kept in a list, and the rest in a set."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        super().resolve_duplicates(members[:8])
        super().resolve_duplicates(members[8:])
        return list(dict(members).items())


@fault(ALL, MUST, roundtrip(object_of(*range(1000, 1256))))
class OneByteSlotsUsedUpTo256Members(TextReader):
    """A slot holds its index plus one, so the last member's slot reads as free."""

    def members(self) -> list[Member]:
        members = super().members()
        return members[:-1] if len(members) == 256 else members


@fault(ALL, MUST, roundtrip(object_of(*range(1000, 1016))))
class ProbeForAbsentNameCirclesFullTable(TextReader):
    """The table of sixteen grows only when a seventeenth name is added."""

    def members(self) -> list[Member]:
        members = super().members()
        if len(members) == 16 == len(dict(members)):
            raise Hang
        return members


@fault(ALL, MUST, roundtrip(str(list(range(2100)))))
class FullSegmentsOfArrayJoinedNewestFirst(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        full = len(items) & ~1023
        starts = reversed(range(0, full, 1024))
        return [item for start in starts for item in items[start : start + 1024]] + items[full:]


@fault(ALL, MUST, roundtrip("[" * 70 + "]" * 70))
class WriterPutsNullPastItsDepthLimit(TextWriter):
    level = 0

    def value(self, value: Value) -> bytes:
        self.level += 1
        cut = self.level > 64 and isinstance(value, list | Map)
        written = super().value(None if cut else value)
        self.level -= 1
        return written


@fault(TEXT, MUST, roundtrip("[1,2,1]"))
class LastElementToldByEquality(TextWriter):
    def array(self, items: list[Value]) -> bytes:
        written = [self.value(item) for item in items]
        return b"[" + b"".join(x + (b"" if x == written[-1] else b",") for x in written) + b"]"


@fault(ALL, MUST, roundtrip('[[1,2],3,"a"]'))
class ListStartingWithListTakenForMatrix(TextWriter):
    def array(self, items: list[Value]) -> bytes:
        if items and isinstance(items[0], list):
            items = [item if isinstance(item, list | Map) else [item] for item in items]
        return super().array(items)


class Unsorted(list[Member]):
    """Members that the sorting pass did not reach."""


@fault(SORTED, MUST, roundtrip('[1,{"b":1,"a":2}]'))
@fault(MEMODB, MUST, roundtrip('[1,{"map":{"b":1,"a":2}}]'), profile="server")
class SortingSkipsListWhoseFirstItemIsScalar(SortingWriter):
    def array(self, items: list[Value]) -> bytes:
        if items and not isinstance(items[0], list | Map):
            items = [Map(Unsorted(x.members)) if isinstance(x, Map) else x for x in items]
        return super().array(items)

    def order(self, members: list[Member]) -> list[Member]:
        return members if isinstance(members, Unsorted) else super().order(members)


@fault(SORTED, MUST, roundtrip('{"-1":1,"-2":2}'))
class SignedAndDecimalNamesComparedAsNumbers(SortingWriter):
    """As PHP's `ksort` does without `SORT_STRING`. Plain digits are already cast to text."""

    def order(self, members: list[Member]) -> list[Member]:
        names = [name for name, _ in members]
        numeric = all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", name) for name in names)
        if numeric and not all(map(str.isdigit, names)):
            return sorted(members, key=lambda member: float(member[0]))
        return super().order(members)


@fault(SORTED, MUST, roundtrip(object_of(*range(10, 48), 49, 48)))
@fault(MEMODB, MUST, roundtrip(object_of(*range(10, 48), 49, 48)), profile="server")
class MergeAppendsRestOfLeftRunOnly(SortingWriter):
    """Up to 32 members take an insertion sort. The scratch copy fills the gap with stale ones."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(members) <= 32:
            return super().order(members)
        half = len(members) // 2
        left, right = self.order(members[:half]), self.order(members[half:])
        last = self.sort_key(left[-1][0])
        merged = super().order(left + [x for x in right if self.sort_key(x[0]) <= last])
        return merged + members[len(merged) :]


@fault(JCS, MUST, roundtrip('{"\ue000":1,"\U0001f600":2}'))
class Utf16FixupSkipsFirstPrivateUseCharacter(SortingWriter):
    """Code points above U+E000 are lifted past the astral planes; the test should include it."""

    def sort_key(self, name: str) -> bytes:
        lifted = (code + 0x200000 * (0xE000 < code <= 0xFFFF) for code in map(ord, name))
        return b"".join(code.to_bytes(3) for code in lifted)


@fault(SORTED, MUST, roundtrip('{"a":1,"ab":2}'))
class EndOfNameSortsAsMinusOneCastToUnsigned(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name) + b"\xff\xff"


@fault(UNIQUE, MUST, roundtrip('{"map":{"a":1,"a":2}}', '{"map":{"a":1}}'))
class PooledNameSetNotClearedAfterRepeat(Stateful, TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        members_and_stale = members + self.memory.pop("seen", [])
        self.memory["seen"] = list(dict(members).items())
        super().resolve_duplicates(members_and_stale)
        del self.memory["seen"]
        return members


@fault(ALL, MUST, roundtrip('["a\\', '["b"]'))
class EscapeFlagSurvivesDocumentCutAfterBackslash(Stateful, TextReader):
    def string(self) -> str:
        if self.memory.pop("escaped", False):
            start = self.position + 1
            self.data = self.data[:start] + b"\\" + self.data[start:]
        if re.compile(rb'"(?:[^"\\]|\\.)*+\\\Z').match(self.data, self.position):
            self.memory["escaped"] = True
        return super().string()
