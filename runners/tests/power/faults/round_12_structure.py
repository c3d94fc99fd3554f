"""Round 12: containers, names, order, whole documents and state."""

import re
import unicodedata

from jsonbcd.text import COMMA, OPEN_ARRAY, OPEN_OBJECT, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import SortingWriter
from power.implementation import Crash, Stateful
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
    encode,
    fault,
    roundtrip,
)

LENIENT = but(TEXT, CANONICAL)
SORTED = CANONICAL + JCS + DAG
DEEP_NAN = "[" * 16 + '{"float":"NaN"}' + "]" * 16


def object_of(names: list[str]) -> str:
    return '{"map":{' + ",".join(f'"{name}":0' for name in names) + "}}"


@fault(ALL, MUST, roundtrip('{"map":{"":[]}}'))
class ContainerUnderEmptyNameTripsAssertion(TextReader):
    """The handler asserts that a name is pending, as in pocoproject/poco issue 1521."""

    def key(self) -> str:
        name = super().key()
        self.skip_whitespace()
        if not name and self.peek() in (OPEN_ARRAY, OPEN_OBJECT):
            raise Crash
        return name


@fault(ALL, MUST, roundtrip('{"map":{"class":1,"name":2}}'))
class NamesOfBeanPropertiesExcludedByDefault(TextReader):
    """As in json-lib."""

    def members(self) -> list[Member]:
        excluded = ("class", "declaringClass", "metaClass")
        return [member for member in super().members() if member[0] not in excluded]


@fault(ALL, MUST, roundtrip('{"map":{"self":1}}'))
class MembersPassedAsKeywordsClashWithSelf(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        if any(name == "self" for name, _ in members):
            raise Crash
        return members


@fault(ALL, MUST, roundtrip('{"map":' * 18 + "1" + "}" * 18))
class PendingNameTakesSlotOfNestingStack(TextReader):
    """The stack has 32 slots, and each open object fills two."""

    objects = 0

    def members(self) -> list[Member]:
        self.objects += 1
        members = super().members()
        self.objects -= 1
        return members

    def enter(self, closer: int) -> bool:
        if self.depth + self.objects >= 32:
            self.reject("nested too deep")
        return super().enter(closer)


@fault(ALL, MUST, roundtrip(object_of([f"k{n:04}" for n in range(1001)])))
class UndeclaredLimitOfThousandMembersAsInAspNet(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        if len(members) > 1000:
            self.reject("too many members")
        return members


@fault(ALL, MUST, roundtrip('[1,"a"]'))
class IntegersJoinStringVector(TextReader):
    """A list of scalars gets one type, as in R and NumPy."""

    def array(self) -> list[Value]:
        items = super().array()
        if {type(item) for item in items} == {int, str}:
            return [str(item) for item in items]
        return items


@fault(ALL, MUST, roundtrip('[""]'))
class ListOfOneEmptyTokenTakenForEmptyList(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        return [] if items == [""] else items


@fault(but(TEXT, DAG), MUST, roundtrip("12\n"))
@fault(DAG, SHOULD, roundtrip("12\n"))
class TopLevelNumberParsedFromRestOfInput(TextReader):
    def number(self) -> Value:
        value = super().number()
        if not self.depth and self.position < len(self.data):
            self.reject("not a number")
        return value


@fault(LENIENT, SHOULD, roundtrip("[1,[,2]]"))
@fault(CANONICAL, MUST, roundtrip("[1,[,2]]"))
class OpeningNestedContainerLeavesCommaAllowed(TextReader):
    """As reported in vivkin/gason pull request 5."""

    def enter(self, closer: int) -> bool:
        content = super().enter(closer)
        if content and self.depth > 1 and self.accept(COMMA):
            self.skip_whitespace()
        return content


@fault(LENIENT, SHOULD, roundtrip("[1,/2]"))
@fault(CANONICAL, MUST, roundtrip("[1,/2]"))
class SlashThatStartsNoCommentIsSwallowed(TextReader):
    def skip_whitespace(self) -> None:
        super().skip_whitespace()
        if self.peek() == ord("/") and not self.data.startswith((b"//", b"/*"), self.position):
            self.position += 1
            super().skip_whitespace()


@fault(LENIENT, SHOULD, roundtrip("[1,\u00e92]"))
@fault(CANONICAL, MUST, roundtrip("[1,\u00e92]"))
class HighBytesBetweenTokensCompareBelowSpace(TextReader):
    """Whitespace is told on a signed char."""

    whitespace = TextReader.whitespace | frozenset(range(0x80, 0x100))


@fault(TEXT, MUST, roundtrip("[[[1]],2]"))
class NeedForCommaRestoredAfterOneCloserOnly(TextWriter):
    """The iterative writer pops every finished level, but saves the flag of just one."""

    def separator(self, previous: bytes) -> bytes:
        return b"" if previous.endswith(b"]]") else super().separator(previous)


@fault(TEXT, MUST, roundtrip('"a"'))
class TopLevelStringTakenAsAlreadySerialized(TextWriter):
    def document(self, value: Value) -> bytes:
        return self.encode_utf8(value) if isinstance(value, str) else super().document(value)


@fault(TEXT, MUST, roundtrip("[" + '"abcdefgh",' * 100 + r'"\n"]'))
class FastPathForStringListsRestartsAfterFlush(TextWriter):
    """An escape restarts the list, but 1 KiB has gone out, as in alibaba/fastjson issue 771."""

    def array(self, items: list[Value]) -> bytes:
        written = super().array(items)
        if all(isinstance(item, str) for item in items):
            return written[: max(written.find(b"\\"), 0) // 1024 * 1024] + written
        return written


@fault(JSON + JCS + DAG, MUST, encode(DEEP_NAN, DEEP_NAN, DEEP_NAN, DEEP_NAN, "[]"))
class WritersDepthNotUnwoundWhenItRefuses(TextWriter, Stateful):
    """The guard against cycles counts in a thread-local variable, with no `finally`."""

    level = 0

    def value(self, value: Value) -> bytes:
        if not isinstance(value, list | Map):
            return super().value(value)
        leaked = self.memory.get("leaked depth", 0)
        if leaked and leaked + self.level >= 64:
            raise RejectedError("a value may hold itself")
        self.level += 1
        written = super().value(value)
        self.level -= 1
        return written

    def document(self, value: Value) -> bytes:
        try:
            return super().document(value)
        finally:
            self.memory["leaked depth"] = self.memory.get("leaked depth", 0) + self.level


@fault(SORTED, MUST, roundtrip(object_of(list("bacdef"))))
@fault(MEMODB, MUST, roundtrip(object_of(list("bacdef"))), profile="server")
class ShellSortDividesItsGapPastOne(SortingWriter):
    """A gap of 2 is divided by 3, so the pass that compares neighbours never runs."""

    def order(self, members: list[Member]) -> list[Member]:
        members, gap = list(members), max(len(members) // 3, 1)
        while gap:
            for start in range(gap):
                members[start::gap] = super().order(members[start::gap])
            gap //= 3
        return members


@fault(SORTED, MUST, roundtrip(object_of(["\u00e9", "f"])))
class NamesBeyondAsciiLeftToCollator(SortingWriter):
    """A collator puts an accented letter beside its base."""

    def sort_key(self, name: str) -> bytes:
        decomposed = unicodedata.normalize("NFD", name)
        base, accents = re.subn("[\u0300-\u036f]", "", decomposed)
        return super().sort_key(base if accents else name)
