"""Round 8: containers, whitespace, repeated names and the order of members."""

import functools
import re

from jsonbcd.text import CLOSE_ARRAY, CLOSE_OBJECT, QUOTE, TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.formats.canonical import SortingWriter, UniqueNamesReader
from power.implementation import Crash, Hang, Stateful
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

LENIENT = but(ALL, CANONICAL)


def object_of(count: int) -> str:
    return '{"map":{' + ",".join(f'"k{n}":0' for n in range(count)) + "}}"


@fault(LENIENT, SHOULD, roundtrip("[1,`2]"))
@fault(CANONICAL, MUST, roundtrip("[1,`2]"))
class WhitespaceMaskShiftedModulo64(TextReader):
    whitespace = frozenset(b" \t\n\r`IJM")


@fault(LENIENT, SHOULD, roundtrip("[1\f2]"))
@fault(CANONICAL, MUST, roundtrip("[1\f2]"))
class SeparatorsClassifiedWithBitFiveSet(TextReader):
    """The trick that folds brackets into braces also folds 0C and 1A into comma and colon."""

    def expect(self, byte: int) -> None:
        if not self.accept(byte & ~0x20):
            super().expect(byte)


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("[1\u0662]"))
@fault(CANONICAL, MUST, roundtrip("[1\u0662]"))
class DigitClassOfPatternMatchesOtherScripts(TextReader):
    """The first digit is matched by [1-9], and the later ones by the Unicode class."""

    def number(self) -> Value:
        window = self.data[self.position : self.position + 15].decode(errors="replace")
        match = re.match(r"-?[1-9]\d*", window)
        if not match or match[0].isascii():
            return super().number()
        self.position += len(match[0].encode())
        return int(match[0])


@fault(but(ALL, DAG), MUST, roundtrip(r'{"map":{"a\n" :1}}'))
@fault(DAG, SHOULD, roundtrip(r'{"map":{"a\n" :1}}'))
class SlowPathOfNameExpectsColonAtOnce(TextReader):
    def key(self) -> str:
        token = self.string_pattern.match(self.data, self.position)
        if token and b"\\" in token[1] and not self.data.startswith(b":", token.end()):
            self.reject("expected ':'")
        return super().key()


@fault(but(ALL, DAG), MUST, roundtrip("[[] ,1]"))
@fault(DAG, SHOULD, roundtrip("[[] ,1]"))
class ShortcutForEmptyContainerLeavesWhitespace(TextReader):
    shortcut_end = -1

    def enter(self, closer: int) -> bool:
        content = super().enter(closer)
        if not content:
            self.shortcut_end = self.position
        return content

    def value_separator(self) -> None:
        if self.shortcut_end > 0 and self.data[self.shortcut_end : self.position].isspace():
            self.reject("expected ','")
        self.shortcut_end = -1
        super().value_separator()


@fault(ALL, MUST, roundtrip("[" + " " * 50_000 + "]"))
class LexerRecursesOnEachWhitespaceByte(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position - start > 40_000:
            raise Crash


@fault(ALL, MUST, roundtrip("[" + "\n" * 65_536 + "]"))
class LineCounterOfSixteenBitsPanics(TextReader):
    lines = 1

    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        self.lines += self.data.count(b"\n", start, self.position)
        if self.lines > 0xFFFF:
            raise Crash


@fault(ALL, MUST, roundtrip(object_of(12_001)))
class MembersParsedByRightRecursion(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        if len(members) > 12_000:
            raise Crash
        return members


@fault(ALL, MUST, roundtrip("[0," * 30_000 + "0" + "]" * 30_000))
class DepthNotPassedOnAfterFirstElement(TextReader):
    """The call in the loop lacks the increment, so such nesting runs out of stack."""

    unguarded = re.compile(rb"(?:\[[^\[\]{},]+,\s*){20000}")

    def enter(self, closer: int) -> bool:
        if self.depth == self.max_depth and self.unguarded.match(self.data, self.position):
            raise Crash
        return super().enter(closer)


@fault(ALL, MUST, roundtrip("[" * 40 + "1,"))
class FailedElementIsParsedAgainAtEachLevel(TextReader):
    """Two alternatives share a prefix, so an error deep down costs exponential time."""

    def value(self) -> Value:
        if 32 < self.depth <= self.max_depth and self.position == len(self.data):
            raise Hang
        return super().value()


@fault(ALL, MUST, roundtrip("[" + ",".join("1" * 512) + "]"))
class FullLastSegmentOfArrayCountedAsEmpty(TextReader):
    """The last segment's fill is taken as the length modulo the segment's size."""

    def array(self) -> list[Value]:
        items = super().array()
        return items if len(items) % 512 else items[:-512]


@fault(ALL, MUST, roundtrip(object_of(128)))
class WriterProbesFullTableForFreeSlot(TextWriter):
    """A table grows only before an insertion, and its walk starts at a free slot."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(members) >= 128 and len(members).bit_count() == 1:
            raise Hang
        return super().order(members)


@fault(LENIENT, SHOULD, validate('[{"map":{}]}'))
@fault(CANONICAL, MUST, validate('[{"map":{}]}'))
class ValidatorCountsBracketsAndBracesApart(TextReader):
    """Each kind has to balance, but nothing records the order in which they opened."""

    crossed = 0

    def leave(self, closer: int) -> bool:
        other = CLOSE_ARRAY + CLOSE_OBJECT - closer
        if self.settings.op == "validate" and self.peek() == other:
            self.crossed += other - closer
            closer = other
        return super().leave(closer)

    def finish(self) -> None:
        if self.crossed:
            self.reject("unbalanced brackets")
        super().finish()


@fault(CANONICAL, MUST, roundtrip('{"a":1,"a":tru}'))
class ScalarOfRepeatedNameSkippedUnchecked(TextReader):
    def members(self) -> list[Member]:
        members: dict[str, Value] = {}
        more = self.enter(CLOSE_OBJECT)
        while more:
            name = self.key()
            self.skip_whitespace()
            if name in members and self.peek() not in tuple(b'"[{'):
                self.scan(re.compile(rb"[-+.\w]+"), "a value")
            else:
                members.setdefault(name, self.value())
            more = self.more(CLOSE_OBJECT)
        return list(members.items())


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"a":2,"a":3}'))
class ErasingRepeatSkipsTheNextMember(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: list[Member] = []
        seen: set[str] = set()
        skip = False
        for member in members:
            skip = member[0] in seen and not skip
            if not skip:
                kept.append(member)
            seen.add(member[0])
        return kept


@fault(CANONICAL, MUST, roundtrip('{"a":1,"a":2,"b":3,"c":4}'))
class RepeatSwapRemovedAfterSorting(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        for index in reversed(range(1, len(ordered))):
            if ordered[index][0] == ordered[index - 1][0]:
                ordered[index] = ordered[-1]
                ordered.pop()
        return ordered


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"a":null}'))
class RepeatWithNullDeletesTheMember(TextReader):
    """Repeats go through the routine that applies a merge patch."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: dict[str, Value] = {}
        for name, value in members:
            if value is None and name in kept:
                del kept[name]
            else:
                kept[name] = value
        return list(kept.items())


@fault(JCS + DAG + MEMODB, MUST, roundtrip('{"map":{"a":1,"a":2}}', '{"map":{"a":1}}'))
class SetOfSeenNamesNotClearedAfterRepeat(Stateful, UniqueNamesReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        names = {name for name, _ in members}
        if names & self.memory.pop("seen", set()):
            self.reject("a name is repeated")
        if len(names) < len(members):
            self.memory["seen"] = names
        return super().resolve_duplicates(members)


@fault(CANONICAL, MUST, roundtrip(r'{"\ud83d\ue000":1,"\ud83d\ude00":2}'))
class CodePointsComparedFromFirstDifferingUnit(SortingWriter):
    """The difference may lie in the second half of a pair."""

    def order(self, members: list[Member]) -> list[Member]:
        def compare(left: Member, right: Member) -> int:
            one, other = (name.encode("utf-16-be", "surrogatepass") for name, _ in (left, right))
            start = 0
            while start < len(one) and one[start : start + 2] == other[start : start + 2]:
                start += 2
            first, second = (
                units[start:].decode("utf-16-be", "surrogatepass") for units in (one, other)
            )
            return (first > second) - (first < second)

        return sorted(members, key=functools.cmp_to_key(compare))


@fault(LENIENT, SHOULD, roundtrip('{"map":{"a":{"map":{}}"b":1}}'))
@fault(CANONICAL, MUST, roundtrip('{"a":{}"b":1}'))
class ClosingChildObjectReturnsToStateBeforeName(TextReader):
    last_was_object = False

    def more(self, closer: int) -> bool:
        self.skip_whitespace()
        if closer == CLOSE_OBJECT and self.last_was_object and self.peek() == QUOTE:
            return True
        return super().more(closer)

    def value(self) -> Value:
        value = super().value()
        self.last_was_object = isinstance(value, Map)
        return value
