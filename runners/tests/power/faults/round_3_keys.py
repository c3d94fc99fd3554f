"""Faults in names: their meaning to a host language, their order and their repetition."""

import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import JcsWriter, SortingWriter
from power.formats.memodb import MemoWriter
from power.implementation import Crash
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
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG
UNIQUE = JCS + DAG + MEMODB


@fault(CANONICAL + JCS + DAG, MUST, roundtrip('{"toJSON":1,"a":2}'))
class MemberNamedToJsonSkipsSorting(SortingWriter):
    """An object with a toJSON property is handed to JSON.stringify as it is."""

    def order(self, members: list[Member]) -> list[Member]:
        return members if "toJSON" in dict(members) else super().order(members)


@fault(ALL, MUST, roundtrip('{"map":{"hasOwnProperty":1}}'))
class HasOwnPropertyCalledOnTheObjectItself(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        if "hasOwnProperty" in dict(members):
            raise RejectedError("hasOwnProperty is not a function")
        return super().order(members)


@fault(ALL, MUST, roundtrip('{"map":{"a.b":1,"a":{"map":{"b":2}}}}'))
class DottedNameCollidesWithNestedPath(TextReader):
    """Values are stored under their flattened paths."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        parents = {name for name, value in members if isinstance(value, Map)}
        kept = [m for m in members if "." not in m[0] or m[0].partition(".")[0] not in parents]
        return super().resolve_duplicates(kept)


@fault(ALL, MUST, roundtrip('{"map":{"a ":1}}'))
class NameTrimmedAfterUnquoting(TextReader):
    def key(self) -> str:
        name = super().key()
        return name.strip(" ") or name


@fault(ALL, MUST, roundtrip('{"map":{"a_b":1,"a-b":2}}'))
class NamesMatchedIgnoringDashAndUnderscore(TextReader):
    """The lenient matcher for struct fields also looks for duplicates in plain maps."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        spellings: dict[str, str] = {}
        kept = [m for m in members if spellings.setdefault(m[0].replace("-", "_"), m[0]) == m[0]]
        return super().resolve_duplicates(kept)


@fault(ALL, MUST, roundtrip('[{"map":{"a,b":1,"c":2}},{"map":{"a":1,"b,c":2}}]'))
class ShapesCachedByJoinedNames(TextReader):
    def document(self) -> Value:
        self.shapes: dict[tuple[int, str], list[str]] = {}
        return super().document()

    def members(self) -> list[Member]:
        members = super().members()
        names = [name for name, _ in members]
        names = self.shapes.setdefault((len(names), ",".join(names)), names)
        return [(name, value) for name, (_, value) in zip(names, members, strict=True)]


@fault(ALL, MUST, roundtrip('[{"map":{"a":1,"b":2}},{"map":{"b":3,"a":4}}]'))
class ShapeMatchedAsSetButFilledInOrder(TextReader):
    def document(self) -> Value:
        self.layouts: dict[frozenset[str], list[str]] = {}
        return super().document()

    def members(self) -> list[Member]:
        members = super().members()
        names = list(dict(members))
        if len(names) != len(members):
            return members
        layout = self.layouts.setdefault(frozenset(names), names)
        return list(zip(layout, dict(members).values(), strict=True))


@fault(SORTED, MUST, roundtrip('[{"a":1,"b":2,"c":3},{"a":1,"z":2,"c":3}]'))
class SortPermutationReusedIfSizeAndFirstNameMatch(SortingWriter):
    def document(self, value: Value) -> bytes:
        self.orders: dict[tuple[int, str], list[int]] = {}
        return super().document(value)

    def order(self, members: list[Member]) -> list[Member]:
        if not members:
            return members
        places = sorted(range(len(members)), key=lambda place: self.sort_key(members[place][0]))
        return [members[i] for i in self.orders.setdefault((len(members), members[0][0]), places)]


@fault(SORTED, MUST, roundtrip('{"abczefgz":1,"bbcaefga":2}'))
class LongNamesComparedAsLittleEndianWords(SortingWriter):
    """Eight bytes are compared at once when every name has that many."""

    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        if any(len(name) < 8 for name, _ in members):
            return ordered
        return sorted(ordered, key=lambda member: self.sort_key(member[0])[7::-1])


@fault(SORTED, MUST, roundtrip("{" + ",".join(f'"{n:05}":0' for n in range(9000, 0, -1)) + "}"))
class QuicksortOverflowsStackOnDescendingNames(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        if len(members) > 4000 and ordered == members[::-1]:
            raise Crash
        return ordered


@fault(CANONICAL + DAG, MUST, roundtrip('{"\U0001f600":1,"\U00020000":2}'))
class CodePointDifferenceReturnedAsShort(SortingWriter):
    """Astral characters are ranked above the rest, and among themselves by 16 bits."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(
            re.sub("[\U00020000-\U0010ffff]", lambda m: chr(0x10000 | ord(m[0]) & 0xFFFF), name)
        )


@fault(JCS, MUST, roundtrip('{"\u00ff":1,"\u0100":2}'))
class Utf16NamesComparedAsLittleEndianBytesPastAscii(JcsWriter):
    """Names that are all outside ASCII are compared with memcmp on native code units."""

    def order(self, members: list[Member]) -> list[Member]:
        if any(name.isascii() for name, _ in members):
            return super().order(members)
        return sorted(members, key=lambda member: member[0].encode("utf-16-le", "surrogatepass"))


@fault(CANONICAL, MUST, roundtrip(r'{"\udc01":1,"\udc00":2}'))
class LoneSurrogatesSortAsOneCharacter(SortingWriter):
    """The sort key is made by a lossy encoder, so they tie and keep their input order."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub("[\ud800-\udfff]", "\ud800", name))


@fault(SORTED, MUST, roundtrip(r'{"a\u0000":1,"a\u0001":2}'))
class NulSortsAsInModifiedUtf8(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.replace("\0", "\x80"))


@fault(MEMODB, MUST, roundtrip('{"map":{"\u00e9":1,"zz":2}}'), profile="server")
class EqualLengthNamesComparedAsSignedChars(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + bytes(byte ^ 0x80 for byte in key[8:])


@fault(MEMODB, MUST, roundtrip('{"map":{"' + "a" * 10 + '":1,"bb":2}}'), profile="server")
class NameLengthSortedAsDecimalText(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        return b"%d:%s" % (len(encoded), encoded)


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"a":2,"a":3}'))
class OnlyFirstRepeatOverwrites(TextReader):
    """The repeat is marked as merged, so a third of that name is lost: the middle one stays."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        values: dict[str, list[Value]] = {}
        for name, value in members:
            values.setdefault(name, []).append(value)
        return [(name, found[:2][-1]) for name, found in values.items()]


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":[1],"a":[2]}'))
class RepeatedNameAppendsToItsArray(TextReader):
    """The second value is decoded into the first without clearing it."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        merged: dict[str, Value] = {}
        for name, value in members:
            old = merged.get(name)
            merged[name] = (
                old + value if isinstance(old, list) and isinstance(value, list) else value
            )
        return list(merged.items())


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"b":2,"a":3}'))
class RepeatOverwritesLatestSlot(TextReader):
    """The lookup finds the name, but the store uses the index of the last member added."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        merged: dict[str, Value] = {}
        for name, value in members:
            merged[next(reversed(merged)) if name in merged else name] = value
        return list(merged.items())


@fault(UNIQUE, SHOULD, roundtrip('{"map":{"a":1,"a":1}}'))
class RepeatWithEqualValueTolerated(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        distinct = {(name, repr(value)): (name, value) for name, value in members}
        return super().resolve_duplicates(list(distinct.values()))


@fault(UNIQUE, SHOULD, roundtrip('{"map":{"a":{"map":{}},"a":1}}'))
class SeenNamesClearedByChildObject(TextReader):
    """One set serves every level, so a child object empties its parent's."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        seen: list[Member] = []
        for member in members:
            seen.append(member)
            if isinstance(member[1], Map):
                super().resolve_duplicates(seen)
                seen = []
        super().resolve_duplicates(seen)
        return list(dict(members).items())
