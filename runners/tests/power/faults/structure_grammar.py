"""Faults in punctuation, whitespace, literals and containers."""

import re

from jsonbcd.text import (
    CLOSE_ARRAY,
    CLOSE_OBJECT,
    END,
    OPEN_ARRAY,
    OPEN_OBJECT,
    TextReader,
    TextWriter,
)
from jsonbcd.values import Member, Value

from power.faults.common import (
    malformed,
)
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
    but,
    fault,
    roundtrip,
    validate,
)

LENIENT_TEXT = but(TEXT, CANONICAL)


@fault(DAG, MUST, roundtrip("[1,2.5]"))
class IntegersJoinFloatVector(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        if {type(item) for item in items} == {int, float}:
            return [float(x) if isinstance(x, int) and abs(x) < 2**64 else x for x in items]
        return items


@fault(ALL, MUST, roundtrip("[1,null]"))
class TrailingNullsDropped(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        while items and items[-1] is None:
            items.pop()
        return items


@fault(ALL, MUST, roundtrip(""))
class CrashOnEmptyInput(TextReader):
    def document(self) -> Value:
        if not self.data:
            raise Crash
        return super().document()


@fault(but(ALL, DAG), MUST, roundtrip("[  ]"))
@fault(DAG, SHOULD, roundtrip("[  ]"))
class EmptyArrayLookaheadSkipsOneSpaceOnly(TextReader):
    def enter(self, closer: int) -> bool:
        start = self.position
        filled = super().enter(closer)
        if not filled and closer == CLOSE_ARRAY and self.position - start > 3:
            self.reject("expected a value")
        return filled


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[[}]"))
@fault(CANONICAL, MUST, roundtrip("[[}]"))
class EmptyContainerClosedByEitherBracket(TextReader):
    # The shortcut for an empty container looks for any closing token.
    def enter(self, closer: int) -> bool:
        other = CLOSE_ARRAY + CLOSE_OBJECT - closer
        return super().enter(closer) and not self.leave(other)


@fault(but(TEXT, CANONICAL), SHOULD, validate("[[}]"))
@fault(CANONICAL, MUST, validate("[[}]"))
class TestForEmptyContainerTakesAnyEndToken(TextReader):
    def enter(self, closer: int) -> bool:
        # The two closers differ in one bit.
        return super().enter(closer) and not self.leave(closer ^ 0x20)


@fault(LENIENT_TEXT, SHOULD, roundtrip(b"[1]\xff"))
class ByteFfTakenForEndOfFile(TextReader):
    """getchar's result is kept in a signed char."""

    def finish(self) -> None:
        if self.peek() != 0xFF:
            super().finish()


@fault(JSON, SHOULD, roundtrip("[1]\0x"))
@fault(CANONICAL, MUST, roundtrip("[1]\0x"))
class NulEndsDocument(TextReader):
    def finish(self) -> None:
        if self.peek() not in (0, END) or self.position < 2:
            super().finish()


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[1]]"))
@fault(CANONICAL, MUST, roundtrip("[1]]"))
class StrayCloserTakenForEndOfInput(TextReader):
    # It asks the decoder whether more elements follow, and a closing bracket says no.
    def finish(self) -> None:
        if self.peek() not in (CLOSE_ARRAY, CLOSE_OBJECT):
            super().finish()


@fault(JSON, SHOULD, roundtrip("[trux]"))
@fault(CANONICAL, MUST, roundtrip("[trux]"))
class LastLetterOfLiteralUnchecked(TextReader):
    literal_pattern = re.compile(rb"tru[a-z]|fals[a-z]|nul[a-z]")


@fault(JSON + JCS + DAG + MEMODB + BINARY, SHOULD, roundtrip("[1,]"))
@fault(CANONICAL, MUST, roundtrip("[1,]"))
class TrailingCommaAccepted(TextReader):
    def more(self, closer: int) -> bool:
        return super().more(closer) and not self.leave(closer)


@fault(but(ALL, DAG), MUST, roundtrip('{"map"\n:{}}'))
@fault(DAG, SHOULD, roundtrip('{"map"\n:{}}'))
class LineBreakBeforeColonRefused(TextReader):
    # The state after a name skips only blanks and tabs.
    def name_separator(self) -> None:
        if self.data[self.position - 1] in b"\r\n":
            self.reject("expected ':'")
        super().name_separator()


@fault(but(ALL, DAG), MUST, roundtrip('{"map":{"a":\t1}}'))
@fault(DAG, SHOULD, roundtrip('{"map":{"a":\t1}}'))
class OnlySpacesAndNewlinesSkippedAfterColon(TextReader):
    def name_separator(self) -> None:
        super().name_separator()
        if self.peek() == ord("\t"):
            self.reject("expected a value")


@fault(ALL, MUST, roundtrip('{"map":{"a"'))
class SearchForColonRunsPastEnd(TextReader):
    # The loop that waits for the colon does not test for the end of input.
    def name_separator(self) -> None:
        if self.peek() == END:
            raise Hang
        super().name_separator()


@malformed("[-\t1]")
class WhitespaceSkippedAfterMinus(TextReader):
    """The minus sign is a token of its own."""

    def number(self) -> Value:
        found = re.compile(rb"-[ \t\r\n]+([1-9]\d{0,8})(?![\d.eE])").match(self.data, self.position)
        if not found:
            return super().number()
        self.position = found.end()
        return -int(found[1])


@malformed("[1]\x1a")
class ControlZEndsInput(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data[:-1] if data.endswith((b"]\x1a", b"}\x1a")) else data)


@fault(but(ALL, DAG), MUST, roundtrip("[\r1]"))
@fault(DAG, SHOULD, roundtrip("[\r1]"))
class LoneCarriageReturnRefused(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if b"\r" in self.data[start : self.position].replace(b"\r\n", b""):
            self.reject("a carriage return")


@fault(ALL, MUST, roundtrip('["a'))
class HangInUnterminatedString(TextReader):
    def string(self) -> str:
        if self.peek() == ord('"') and self.data.find(b'"', self.position + 1) < 0:
            raise Hang
        return super().string()


@malformed("[[1][2]]")
class CommaOptionalBetweenContainers(TextReader):
    def value_separator(self) -> None:
        closed = self.data[self.position - 1] in (CLOSE_ARRAY, CLOSE_OBJECT)
        if not (closed and self.peek() in (OPEN_ARRAY, OPEN_OBJECT)):
            super().value_separator()


@fault(JSON, SHOULD, roundtrip("[\f1]"))
@fault(CANONICAL, MUST, roundtrip("[\f1]"))
class FormFeedIsWhitespace(TextReader):
    whitespace = frozenset(b" \t\n\r\f")


@fault(LENIENT_TEXT, SHOULD, roundtrip(b"[1,\x1f2]"))
@fault(CANONICAL, MUST, roundtrip(b"[1,\x1f2]"))
class SeparatorControlsAreWhitespaceAsInJava(TextReader):
    whitespace = frozenset(b" \t\n\r\x1c\x1d\x1e\x1f")


@fault(ALL, MUST, roundtrip("[[1,0],[true,false]]"))
class WrittenRowsMemoizedByPythonEquality(TextWriter):
    """True == 1, so a row of booleans gets the text of an earlier row of integers."""

    def document(self, value: Value) -> bytes:
        self.rows: dict[tuple[Value, ...], bytes] = {}
        return super().document(value)

    def array(self, items: list[Value]) -> bytes:
        written = super().array(items)
        if all(isinstance(item, int) for item in items):
            return self.rows.setdefault(tuple(items), written)
        return written


@fault(ALL, MUST, roundtrip('[{"map":{}}]'))
class EmptyObjectWrittenAsArray(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object(members) if members else b"[]"


@fault(ALL, MUST, roundtrip('{"map":{"0":"a","1":"b"}}'))
class IndexedObjectWrittenAsArray(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        if members and all(name == str(place) for place, (name, _) in enumerate(members)):
            return self.array([value for _, value in members])
        return super().object(members)


@fault(ALL, MUST, roundtrip('{"map":{"a":null}}'))
class NullMembersOmitted(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object([member for member in members if member[1] is not None])


@fault(ALL, MUST, roundtrip('{"map":{"length":0}}'))
class ObjectWithLengthWrittenAsArrayLike(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        length = dict(members).get("length")
        if type(length) is int and 0 <= length < 1000:
            return self.array([dict(members).get(str(index)) for index in range(length)])
        return super().object(members)


@fault(ALL, MUST, roundtrip('{"map":{"a":false}}'))
class FalseMemberTakenForFailedLookup(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return super().order([member for member in members if member[1] is not False])


@fault(ALL, MUST, roundtrip('{"map":{"a":["b"]}}'))
class MemberListOfOneStringUnwrapped(TextWriter):
    """Members live in a multimap, as headers or XML children do."""

    def order(self, members: list[Member]) -> list[Member]:
        def single(value: Value) -> Value:
            lone = isinstance(value, list) and len(value) == 1 and isinstance(value[0], str)
            return value[0] if lone and isinstance(value, list) else value

        return super().order([(name, single(value)) for name, value in members])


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
