"""Round 9: containers, the order of members, and whole documents."""

import codecs
import heapq
import re

from jsonbcd.text import CLOSE_ARRAY, COMMA, TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.formats.canonical import JcsWriter, SortingWriter
from power.implementation import Program, Stateful, walk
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
SORTED = CANONICAL + JCS + DAG


@fault(LENIENT, SHOULD, roundtrip("[1;2]"))
@fault(CANONICAL, MUST, roundtrip("[1;2]"))
class SemicolonServesAsCommaAsInOrgJson(TextReader):
    def value_separator(self) -> None:
        if not self.accept(ord(";")):
            super().value_separator()


@fault(LENIENT, SHOULD, roundtrip("[1,,2]"))
@fault(CANONICAL, MUST, roundtrip("[1,,2]"))
class HoleInArrayReadAsNull(TextReader):
    def array(self) -> list[Value]:
        items: list[Value] = []
        more = self.enter(CLOSE_ARRAY)
        while more:
            hole = bool(items) and self.peek() == COMMA
            items.append(None if hole else self.value())
            more = self.more(CLOSE_ARRAY)
        return items


@fault(JSON + JCS, SHOULD, roundtrip("[1\n2]"))
@fault(CANONICAL, MUST, roundtrip("[1\n2]"))
class LinesJoinedWithoutTheirBreaks(Program):
    def read(self, data: bytes) -> Value:
        return super().read(re.sub(rb"[\r\n]", b"", data))


@fault(but(TEXT, DAG), MUST, roundtrip("[1,\n 2]\n\n"))
@fault(DAG, SHOULD, roundtrip("[1,\n 2]\n\n"))
class BlankLineTakenForAnotherEmptyDocument(TextReader):
    """One final line break is removed, and any other is taken to start a second document."""

    def document(self) -> Value:
        value = super().document()
        if self.data[len(self.data.rstrip()) :].count(b"\n") > 1:
            self.reject("expected a value")
        return value


@fault(ALL, MUST, roundtrip('["' + "a" * 70_000 + '"]'))
class OutputCutAtCapacityOfPipe(Program):
    """The count that a single write returns is ignored."""

    def handle(self, data: bytes) -> bytes:
        return super().handle(data)[:65536]


@fault(TEXT, MUST, roundtrip("[1,[]]"))
class MeasuringPassGivesEmptyArrayMinusOneCommas(TextWriter):
    def document(self, value: Value) -> bytes:
        written = super().document(value)
        return written[: len(written) - sum(item == [] for item, _ in walk(value))]


@fault(TEXT, MUST, roundtrip(codecs.BOM_UTF8 + b"[1]", "[1,2]"))
class OffsetPastByteOrderMarkKeptForNextDocument(Stateful, TextReader):
    def document(self) -> Value:
        if self.data.startswith(codecs.BOM_UTF8):
            self.memory["start"] = 3
        self.position = min(self.memory.get("start", 0), len(self.data))
        return super().document()


@fault(ALL, MUST, roundtrip('{"map":{"":1}}'))
class EmptyNameGetsPlaceholderAsInOldPhp(TextReader):
    def key(self) -> str:
        return super().key() or "_empty_"


@fault(but(ALL, MEMODB), MUST, roundtrip('[{"$serde_json::private::Number":"1"}]'))
class PrivateMarkerOfNumbersHonouredInInput(TextReader):
    """Exact numbers travel inside the library as a map with one special name."""

    def object(self) -> Value:
        value = super().object()
        if not isinstance(value, Map) or not value.members:
            return value
        name, payload = value.members[0]
        if name != "$serde_json::private::Number":
            return value
        if not isinstance(payload, str) or not payload.isascii():
            self.reject("not a number")
        return type(self)(payload.encode(), self.settings).number()


@fault(ALL, MUST, roundtrip("[[],[1]]"))
class EmptyArrayKeepsPooledListThatNextOneFills(TextReader):
    """The scratch list is copied only if it has items."""

    lent: list[Value] | None = None

    def array(self) -> list[Value]:
        items = super().array()
        if not items:
            self.lent = items
        elif self.lent is not None and not any(isinstance(item, list | Map) for item in items):
            self.lent += items
            self.lent = None
        return items


@fault(SORTED, MUST, roundtrip('{"a":1,"a b":2}'))
class EntriesSortedByTheirJavascriptText(SortingWriter):
    """Object.entries(o).sort() compares "name,value"."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name + ",")


@fault(JCS, MUST, roundtrip('{"\U00010041":1,"b":2}'))
class RunesCastToUint16ForSorting(JcsWriter):
    def sort_key(self, name: str) -> bytes:
        return b"".join((ord(char) & 0xFFFF).to_bytes(2) for char in name)


class NameWithToken(str):
    token: str


class KeepsTokensOfNames(TextReader):
    def key(self) -> str:
        token = self.string_pattern.match(self.data, self.position)
        name = NameWithToken(super().key())
        name.token = token[1].decode() if token else name
        return name


@fault(SORTED, MUST, roundtrip(r'{"a":1,"\u0062":2}'), also=[KeepsTokensOfNames])
class NamesSortedAsTheInputSpelledThem(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.token if isinstance(name, NameWithToken) else name)


@fault(SORTED, MUST, roundtrip("{" + ",".join(f'"k{99 - n}":0' for n in range(40)) + "}"))
class InsertionSortOfRunsNeverMovesIntoFirstPlace(SortingWriter):
    """Runs of 32 are sorted and merged. The inner loop stops one place early in later runs."""

    def order(self, members: list[Member]) -> list[Member]:
        merged = super().order(members[:32])
        for start in range(32, len(members), 32):
            run = [members[start], *super().order(members[start + 1 : start + 32])]
            merged = list(heapq.merge(merged, run, key=lambda member: self.sort_key(member[0])))
        return merged
