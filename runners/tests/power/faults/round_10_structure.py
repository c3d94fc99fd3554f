"""Round 10: containers, names and their order."""

import collections
import itertools
import re

from jsonbcd.text import CLOSE_ARRAY, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, Number, Value

from power.formats.canonical import CanonicalWriter, SortingWriter
from power.implementation import Crash, Hang
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
)

SHARED_PREFIX = ",".join(f'"customer-{number:03}":0' for number in range(102))


@fault(ALL, MUST, roundtrip("[" + "0," * 31 + "[]]"))
class PlaceholderForContainerDoesNotGrowTokenList(TextReader):
    """A scalar doubles the list when it is full. A container only reserves the next slot."""

    tokens = 0

    def value(self) -> Value:
        full = self.tokens >= 32 and self.tokens.bit_count() == 1
        if full and self.peek() in (ord("["), ord("{")):
            raise Crash
        self.tokens += 1
        return super().value()


@fault(ALL, MUST, roundtrip("[" + "0," * 50_000 + "0]"))
class ListOfElementsFreedRecursively(TextReader):
    """Each node owns the next, so dropping a long array takes a frame for each element."""

    def array(self) -> list[Value]:
        items = super().array()
        if len(items) > 50_000:
            raise Crash
        return items


@fault(ALL, MUST, roundtrip('{"map":{' + SHARED_PREFIX + "}}"))
class GuardAgainstCollisionsTripsOnCommonPrefix(TextReader):
    """Names are hashed by their first eight characters, and a chain of over 100 is refused."""

    def members(self) -> list[Member]:
        members = super().members()
        if len(members) > 100:
            chains = collections.Counter(name[:8] for name in dict(members))
            if max(chains.values()) > 100:
                self.reject("too many names collide")
        return members


@fault(ALL, MUST, roundtrip('["' + "a" * 65_536 + '"]'))
class InputGatheredByScannerWithLimitOnLines(TextReader):
    """Go's bufio.Scanner gives up on a line of 64 KiB."""

    def document(self) -> Value:
        if max(map(len, self.data.split(b"\n"))) >= 65_536:
            self.reject("a line is too long")
        return super().document()


@fault(ALL, MUST, roundtrip('{"map":{"items":[1]}}'))
class MemberNamedItemsShadowsMethodOfAttributeDict(TextWriter):
    """A Python dict that is its own `__dict__`: the writer calls the member's value."""

    def object(self, members: list[Member]) -> bytes:
        if any(name == "items" for name, _ in members):
            raise Crash
        return super().object(members)


@fault(but(ALL, MEMODB), MUST, roundtrip('{"<<":{"a":1}}'))
class MergeKeyHonouredByYamlBackend(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        merged = dict(members).get("<<")
        if not isinstance(merged, Map):
            return members
        own = {name: value for name, value in members if name != "<<"}
        return list((dict(merged.members) | own).items())


@fault(but(ALL, CANONICAL), SHOULD, roundtrip('{"map"={}}'))
@fault(CANONICAL, MUST, roundtrip('{"map"={}}'))
class EqualsSignServesAsColonAsInGson(TextReader):
    def name_separator(self) -> None:
        if self.accept(ord("=")):
            self.accept(ord(">"))
        else:
            super().name_separator()


@fault(but(ALL, CANONICAL), SHOULD, roundtrip(" \n"))
@fault(CANONICAL, MUST, roundtrip(" \n"))
class InputOfOnlyWhitespaceLeavesRootNull(TextReader):
    """Empty input is refused up front. Otherwise the token loop may run no times at all."""

    def document(self) -> Value:
        self.skip_whitespace()
        return None if self.data and self.peek() == END else super().document()


@fault(but(ALL, CANONICAL), SHOULD, roundtrip("[1]]"))
@fault(CANONICAL, MUST, roundtrip("[1]]"))
class LookaheadTokenAfterRootIsNeverExamined(TextReader):
    """The parser holds one token ahead, and asks only whether the lexer has reached the end."""

    last_token = re.compile(rb"[\[\]{}:][ \t\r\n]*")

    def finish(self) -> None:
        if not self.last_token.fullmatch(self.data, self.position):
            super().finish()


@fault(TEXT, MUST, roundtrip("[1:2]"))
class ColonInArrayMatchesNoCaseAndIsNotConsumed(TextReader):
    def more(self, closer: int) -> bool:
        self.skip_whitespace()
        if closer == CLOSE_ARRAY and self.peek() == ord(":"):
            raise Hang
        return super().more(closer)


@fault(ALL, MUST, roundtrip("[1,2,null,3]"))
class NullInVectorOfIntegersBecomesZero(TextReader):
    """An array's storage is chosen by its first element, and null fits every kind."""

    def array(self) -> list[Value]:
        items = super().array()
        if items and type(items[0]) is int and {type(item) for item in items} <= {int, type(None)}:
            return [item or 0 for item in items]
        return items


@fault(CANONICAL + JCS + DAG, MUST, roundtrip('{"b":1,"aΩ":2}'))
class CompactNamesSortBeforeAllWideOnes(SortingWriter):
    """Names are held in Latin-1 if they fit, and the comparator looks at that flag first."""

    def sort_key(self, name: str) -> bytes:
        return bytes([max(name, default="") > "\xff"]) + super().sort_key(name)


@fault(CANONICAL + JCS + DAG, MUST, roundtrip('{"a":1,"Ω":2}'))
class NamesSortedByBytesOfDefaultCharset(SortingWriter):
    """Java's getBytes() with no argument, on Windows: what does not fit becomes "?"."""

    def sort_key(self, name: str) -> bytes:
        return name.encode("cp1252", "replace")


@fault(CANONICAL, MUST, roundtrip('{"a":1,"a":"b"}'))
class SortOfPairsGoesOnToCompareValues(CanonicalWriter):
    """Python's sorted(pairs) raises if equal names have values with no order between them."""

    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        for (name, left), (other, right) in itertools.pairwise(ordered):
            if name == other and left != right and not self.comparable(left, right):
                raise Crash
        return ordered

    def comparable(self, left: Value, right: Value) -> bool:
        kinds = (int | Number, str, list)
        return any(isinstance(left, kind) and isinstance(right, kind) for kind in kinds)


@fault(CANONICAL + JCS + DAG, MUST, roundtrip('{"b":[1],"a":[2]}'))
class SortSwapsMembersButNotTheirChildPointers(SortingWriter):
    """The swap copies a node field by field. Arrays that trade places keep the wrong content."""

    def order(self, members: list[Member]) -> list[Member]:
        return [
            (name, old if isinstance(old, list) and isinstance(value, list) else value)
            for (name, value), (_, old) in zip(super().order(members), members, strict=True)
        ]
