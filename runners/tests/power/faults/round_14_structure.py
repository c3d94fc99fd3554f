"""Round 14: containers, names, order, whitespace and state."""

import re

from jsonbcd.text import CLOSE_ARRAY, CLOSE_OBJECT, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Settings, Value

from power.formats.canonical import SortingWriter
from power.implementation import Crash, Hang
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
    Proof,
    but,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG
UNIQUE = JCS + DAG + MEMODB
LENIENT = but(ALL, CANONICAL)


def names(*keys: str) -> str:
    return '{"map":{' + ",".join(f'"{key}":{place}' for place, key in enumerate(keys)) + "}}"


def records(*rows: tuple[str, ...]) -> Proof:
    return roundtrip("[" + ",".join(names(*row) for row in rows) + "]")


class NameTable(TextReader):
    """Interns names under `slot`, and trusts a hit."""

    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.interned: dict[object, str] = {}

    def slot(self, raw: bytes) -> object:
        return raw

    def key(self) -> str:
        name = super().key()
        return self.interned.setdefault(self.slot(name.encode("utf-8", "surrogatepass")), name)


@fault(ALL, MUST, records(("userteam",), ("teamuser",)))
class InterningTrustsXorOfQuads(NameTable):
    def slot(self, raw: bytes) -> object:
        mixed = 0
        for start in range(0, len(raw), 4):
            mixed ^= int.from_bytes(raw[start : start + 4])
        return len(raw), mixed


@fault(ALL, MUST, records(("a\u00e9",), ("b\u00e9",)))
class NamePackedFromSignedBytes(NameTable):
    """Short names are packed into a word, and a byte's sign bits cover those before it."""

    def slot(self, raw: bytes) -> object:
        if len(raw) > 4:
            return raw
        word = 0
        for byte in raw:
            word = (word << 8 | (byte - 256 if byte > 127 else byte)) & 0xFFFF_FFFF
        return len(raw), word


@fault(ALL, MUST, records(("id", "x"), ("id", "y", "z"), ("id", "x", "z")))
class ShapeKeyedBySizeAndEndNames(TextReader):
    def __init__(self, data: bytes, settings: Settings) -> None:
        super().__init__(data, settings)
        self.shapes: dict[tuple[int, str, str], list[str]] = {}

    def members(self) -> list[Member]:
        members = super().members()
        if not members:
            return members
        keys = [name for name, _ in members]
        shape = self.shapes.setdefault((len(keys), keys[0], keys[-1]), keys)
        return [(name, value) for name, (_, value) in zip(shape, members, strict=True)]


@fault(SORTED, MUST, records(("b,a", "c"), ("b", "a,c")))
class SortPlanCachedUnderJoinedNames(SortingWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.plans: dict[tuple[int, str], list[int]] = {}

    def order(self, members: list[Member]) -> list[Member]:
        keys = [name for name, _ in members]
        plan = sorted(range(len(keys)), key=lambda place: self.sort_key(keys[place]))
        return [
            members[place] for place in self.plans.setdefault((len(keys), ",".join(keys)), plan)
        ]


@fault(SORTED, MUST, roundtrip(names("b", "d", "a", "c")))
class SortedTestStepsByTwo(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        keys = [self.sort_key(name) for name, _ in members]
        pairs = zip(keys[::2], keys[1::2], strict=False)
        if len(keys) % 2 == 0 and all(left < right for left, right in pairs):
            return members
        return super().order(members)


@fault(SORTED, MUST, roundtrip(names("c", "e", "b", "a", "d")))
class FiveMemberNetworkLacksComparator(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        if len(members) != 5:
            return super().order(members)
        wires = list(members)
        for low, high in ((0, 1), (3, 4), (2, 4), (2, 3), (0, 3), (0, 2), (1, 4), (1, 2)):
            if self.sort_key(wires[low][0]) > self.sort_key(wires[high][0]):
                wires[low], wires[high] = wires[high], wires[low]
        return wires


@fault(SORTED, MUST, roundtrip(names("abcdefgh\u00e9", "abcdefghz")))
class BytesAfterSortPrefixAreSigned(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + bytes(byte ^ 0x80 for byte in key[8:])


@fault(JCS, MUST, roundtrip(names("\U0001f600\uff01", "\U0001f600\U0001f600")))
class OnlyFirstAstralSplitForSorting(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        def halves(match: re.Match[str]) -> str:
            high, low = divmod(ord(match[0]) - 0x10000, 0x400)
            return chr(0xD800 + high) + chr(0xDC00 + low)

        return re.sub(r"[^\x00-\uffff]", halves, name, count=1).encode("utf-8", "surrogatepass")


@fault(SORTED, MUST, roundtrip(names("a.b", "a-b")))
class NamesSortedAsDottedPaths(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return sorted(members, key=lambda member: [*map(self.sort_key, member[0].split("."))])


@fault(SORTED, MUST, roundtrip(names("$id", "@context")))
class LinkedDataKeywordsFirst(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return bytes([not re.match("@[a-z]", name)]) + super().sort_key(name)


@fault(UNIQUE, SHOULD, roundtrip(names(*"abcdefghij", "i")))
class NameThatTriggersSetIsNotAdded(TextReader):
    """Eight names are searched in a list. The ninth builds a set from that list."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        super().resolve_duplicates(members[:9])
        super().resolve_duplicates(members[:8] + members[9:])
        return list(dict(members).items())


@fault(JSON, MUST, roundtrip('{"a":1,"a":2,"b":3,"b":4}'))
class DuplicateIndexIgnoresEarlierRemovals(TextReader):
    """A repeated name overwrites the place at which it was read, not that at which it is kept."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: list[Member] = []
        places: dict[str, int] = {}
        for place, (name, value) in enumerate(members):
            if name not in places:
                places[name] = place
                kept.append((name, value))
            elif places[name] >= len(kept):
                raise Crash
            else:
                kept[places[name]] = (name, value)
        return kept


@fault(ALL, MUST, roundtrip("[true,false,null]"))
class BitPackedArrayLosesNull(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        flags = all(item is None or isinstance(item, bool) for item in items)
        if flags and items and items[0] is not None:
            return [bool(item) for item in items]
        return items


@fault(TEXT, MUST, roundtrip('[[1,2],["1","2"]]'))
class WrittenArraysMemoisedByToString(TextWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.written: dict[str, bytes] = {}

    def array(self, items: list[Value]) -> bytes:
        written = super().array(items)
        if items and all(type(item) in (int, str) for item in items):
            return self.written.setdefault(",".join(map(str, items)), written)
        return written


@fault(ALL, MUST, roundtrip("[\n    1,\n 2, 3\n]"))
class IndentSkippedByRememberedWidth(TextReader):
    """If the last byte of the previous line's indent is a space here too, all of it is skipped."""

    indent = 0

    def skip_whitespace(self) -> None:
        start = self.position
        if self.peek() == ord("\n") and self.indent:
            last = start + self.indent
            if self.data[last : last + 1] == b" ":
                self.position = last
        super().skip_whitespace()
        if self.data[start : start + 1] == b"\n":
            self.indent = self.position - start - 1


@fault(but(ALL, DAG), MUST, roundtrip("[1,\n\r2]"))
@fault(DAG, SHOULD, roundtrip("[1,\n\r2]"))
class IndentLoopRefusesCarriageReturn(TextReader):
    """After a line feed only spaces, tabs and whole line ends are skipped."""

    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if re.search(rb"\n[ \t]*\r(?!\n)", self.data[start : self.position]):
            self.reject("a stray carriage return")


@fault(LENIENT, SHOULD, roundtrip("[" * 17 + "1}" + "]" * 16))
@fault(CANONICAL, MUST, roundtrip("[" * 17 + "1}" + "]" * 16))
class SpilledStackForgetsCloserKind(TextReader):
    def leave(self, closer: int) -> bool:
        if self.depth > 16 and self.peek() in (CLOSE_ARRAY, CLOSE_OBJECT):
            closer = self.peek()
        return super().leave(closer)


@fault(ALL, MUST, roundtrip("[1,\r\n\r\nx]"))
class ErrorExcerptMiscountsCrLf(TextReader):
    """Lines are counted at both bytes, then looked up in a list that was split at the pair."""

    def document(self) -> Value:
        try:
            return super().document()
        except RejectedError:
            before = self.data[: self.position]
            if before.count(b"\r") + before.count(b"\n") > len(self.data.splitlines()):
                raise Crash from None
            raise


@fault(UNIQUE, SHOULD, roundtrip('{"map":{"a":1,"b":{"map":{}},"a":2}}'))
class EmptyChildClearsSeenNames(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        run: list[Member] = []
        for member in members:
            run.append(member)
            if member[1] in (Map([]), Map([("map", Map([]))])):
                super().resolve_duplicates(run)
                run = []
        super().resolve_duplicates(run)
        return list(dict(members).items())


@fault(ALL, MUST, roundtrip('{"map":{"a":1, '))
class NameSearchAfterCommaIgnoresEnd(TextReader):
    def key(self) -> str:
        if self.peek() == END and self.data[-1] in self.whitespace:
            raise Hang
        return super().key()
