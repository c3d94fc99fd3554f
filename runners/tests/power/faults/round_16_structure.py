"""Round 16: faults in containers, member order, buffers and whole documents."""

import re

from jsonbcd.text import (
    CLOSE_ARRAY,
    CLOSE_OBJECT,
    END,
    TextReader,
    TextWriter,
)
from jsonbcd.values import Map, Member, Value

from power.formats.canonical import SortingWriter
from power.implementation import Crash, Hang, Program
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    but,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG


@fault(ALL, MUST, roundtrip("[" + ",".join(['{"map":{}}'] * 600) + "]"))
class EmptyObjectLeaksOneLevelOfDepth(TextReader):
    # The early return for an empty object skips the decrement.
    def members(self) -> list[Member]:
        members = super().members()
        self.depth += not members
        return members


@fault(ALL, MUST, roundtrip('{"map":' * 2000 + "{}" + "}" * 2000))
class OnlyArraysCountTowardDepthLimit(TextReader):
    # The guard was added where the overflow was first seen.
    def enter(self, closer: int) -> bool:
        if closer == CLOSE_OBJECT and self.depth >= self.max_depth:
            raise Crash
        return super().enter(closer)


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[[}]"))
@fault(CANONICAL, MUST, roundtrip("[[}]"))
class EmptyContainerClosedByEitherBracket(TextReader):
    # The shortcut for an empty container looks for any closing token.
    def enter(self, closer: int) -> bool:
        other = CLOSE_ARRAY + CLOSE_OBJECT - closer
        return super().enter(closer) and not self.leave(other)


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[1]]"))
@fault(CANONICAL, MUST, roundtrip("[1]]"))
class StrayCloserTakenForEndOfInput(TextReader):
    # It asks the decoder whether more elements follow, and a closing bracket says no.
    def finish(self) -> None:
        if self.peek() not in (CLOSE_ARRAY, CLOSE_OBJECT):
            super().finish()


@fault(but(ALL, DAG), MUST, roundtrip('{"map"\n:{}}'))
@fault(DAG, SHOULD, roundtrip('{"map"\n:{}}'))
class LineBreakBeforeColonRefused(TextReader):
    # The state after a name skips only blanks and tabs.
    def name_separator(self) -> None:
        if self.data[self.position - 1] in b"\r\n":
            self.reject("expected ':'")
        super().name_separator()


@fault(ALL, MUST, roundtrip('{"map":{"a"'))
class SearchForColonRunsPastEnd(TextReader):
    # The loop that waits for the colon does not test for the end of input.
    def name_separator(self) -> None:
        if self.peek() == END:
            raise Hang
        super().name_separator()


@fault(ALL, MUST, roundtrip('["' + "a" * 4090 + '",true]'))
class LiteralAcrossBufferRefillRefused(TextReader):
    # The comparison sees only what is left of the current buffer.
    def literal(self) -> Value:
        start = self.position
        value = super().literal()
        if start // 4096 != (self.position - 1) // 4096:
            self.reject("expected true, false or null")
        return value


@fault(but(ALL, MEMODB), MUST, roundtrip('{"k":{"a":1},"k":{"b":2}}'))
@fault(MEMODB, MUST, roundtrip('{"map":{"a":1},"map":{"b":2}}'))
class RepeatedNameMergesItsObjects(TextReader):
    # The second object is decoded into the first, as Go does with a struct's field.
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        places: dict[str, int] = {}
        kept: list[Member] = []
        for name, value in members:
            earlier = kept[places[name]][1] if name in places else None
            if isinstance(earlier, Map) and isinstance(value, Map):
                kept[places[name]] = name, Map(list(dict(earlier.members + value.members).items()))
            else:
                places[name] = len(kept)
                kept.append((name, value))
        return super().resolve_duplicates(kept)


@fault(JCS + DAG, MUST, roundtrip('{"a":{"id":1},"id":2}'))
@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"map":{"id":1}},"id":2}}'))
class SeenNamesNotPoppedAfterChild(TextReader):
    # A nested object's names stay in the set when its parent resumes.
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        leaked: set[str] = set()
        for name, value in members:
            if name in leaked:
                self.reject("a name is repeated")
            if self.settings.format == "memodb-json" and isinstance(value, Map):
                value = dict(value.members).get("map")
            if isinstance(value, Map):
                leaked.update(inner for inner, _ in value.members)
        return super().resolve_duplicates(members)


@fault(ALL, MUST, roundtrip('{"map":{"":1}}'))
class EmptyNameWrittenAsArrayElement(TextWriter):
    # One routine writes both kinds of element, and an empty name means "no name".
    def key(self, name: str) -> bytes:
        return super().key(name) if name else b""


@fault(ALL, MUST, roundtrip("[" * 70 + "[],[]" + "]" * 70))
class CommaFlagsHeldInOneWord(TextWriter):
    # Each level has one bit that says "not the first element", and deeper levels have none.
    level = 0

    def value(self, value: Value) -> bytes:
        self.level += 1
        written = super().value(value)
        self.level -= 1
        return written

    def separator(self, previous: bytes) -> bytes:
        return b"" if self.level > 64 else super().separator(previous)


@fault(ALL, MUST, roundtrip('["' + "a" * 70_000 + '"]'))
class ShortWriteNotResumed(Program):
    # One call to write takes no more than a pipe holds, and its result is ignored.
    def write(self, value: Value) -> bytes:
        return super().write(value)[:65536]


@fault(SORTED, MUST, roundtrip('{"10":1,"9":2}'))
@fault(MEMODB, MUST, roundtrip('{"map":{"a":1,"10":2}}'), profile="server")
class SortedCopyPutsIndexNamesFirst(SortingWriter):
    # The members are copied into a JavaScript object, which has its own idea of order.
    def order(self, members: list[Member]) -> list[Member]:
        def index(member: Member) -> int:
            numeric = re.fullmatch(r"0|[1-9][0-9]{0,9}", member[0])
            return min(int(member[0]), 2**32 - 1) if numeric else 2**32 - 1

        return sorted(super().order(members), key=index)


@fault(SORTED, MUST, roundtrip('[[{"b":1,"a":2}]]'))
@fault(MEMODB, MUST, roundtrip('[[{"map":{"b":1,"a":2}}]]'), profile="server")
class SortingSkipsArraysInsideArrays(SortingWriter):
    # The sorting pass visits an array's objects, but not its arrays.
    skipped = False

    def array(self, items: list[Value]) -> bytes:
        outer, written = self.skipped, []
        for item in items:
            self.skipped = outer or isinstance(item, list)
            written.append((b"", self.value(item)))
        self.skipped = outer
        return b"[" + self.join(written) + b"]"

    def order(self, members: list[Member]) -> list[Member]:
        return members if self.skipped else super().order(members)


@fault(SORTED, MUST, roundtrip(r'{"a\u0000c":1,"a\u0000b":2}'))
@fault(MEMODB, MUST, roundtrip(r'{"map":{"a\u0000c":1,"a\u0000b":2}}'), profile="server")
class NameComparisonStopsAtNul(SortingWriter):
    # strncmp stands where memcmp should, and only the lengths break the tie.
    def sort_key(self, name: str) -> bytes:
        head, nul, tail = name.partition("\0")
        return super().sort_key(head + nul * (1 + len(tail.encode(errors="surrogatepass"))))
