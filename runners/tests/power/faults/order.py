"""Faults in the order of members."""

import functools
import re

from jsonbcd.values import Member, Value

from power.faults.common import (
    map_of,
    named,
)
from power.formats.canonical import SortingWriter
from power.formats.dag import DagReader, DagWriter
from power.formats.memodb import MemoWriter
from power.registry import (
    CANONICAL,
    DAG,
    JCS,
    MEMODB,
    MUST,
    OLPC,
    SHOULD,
    SIGNED,
    but,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG + SIGNED


@fault(DAG, SHOULD, roundtrip('{"b":1,"a":2}'))
class UnsortedInputRefused(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        self.check_order([name for name, _ in members])
        return members


@fault(SORTED, MUST, roundtrip('{"\u00e9":0,"\u00e8":0}'))
class CommonPrefixSkippedInBytesThenDecodedMidCharacter(SortingWriter):
    """Decoding from the first byte that differs gives U+FFFD on both sides, and a tie."""

    def order(self, members: list[Member]) -> list[Member]:
        def compare(left: Member, right: Member) -> int:
            raws = [member[0].encode("utf-8", "surrogatepass") for member in (left, right)]
            pairs = enumerate(zip(*raws, strict=False))
            at = next((index for index, (a, b) in pairs if a != b), None)
            if at is not None and raws[0][at] & 0xC0 == 0x80:
                return 0
            one, other = self.sort_key(left[0]), self.sort_key(right[0])
            return (one > other) - (one < other)

        return sorted(members, key=functools.cmp_to_key(compare))


@fault(SORTED, MUST, named("a.b", "a-b"))
class NamesSortedAsDottedPaths(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return sorted(members, key=lambda member: [*map(self.sort_key, member[0].split("."))])


@fault(CANONICAL, MUST, roundtrip('{"a":1,"a":2,"b":3,"c":4}'))
class RepeatSwapRemovedAfterSorting(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        for index in reversed(range(1, len(ordered))):
            if ordered[index][0] == ordered[index - 1][0]:
                ordered[index] = ordered[-1]
                ordered.pop()
        return ordered


@fault(SORTED, MUST, roundtrip('{"10":1,"9":2}'))
@fault(MEMODB, MUST, roundtrip('{"map":{"a":1,"10":2}}'), profile="server")
class SortedCopyPutsIndexNamesFirst(SortingWriter):
    # The members are copied into a JavaScript object, which has its own idea of order.
    def order(self, members: list[Member]) -> list[Member]:
        def index(member: Member) -> int:
            numeric = re.fullmatch(r"0|[1-9][0-9]{0,9}", member[0])
            return min(int(member[0]), 2**32 - 1) if numeric else 2**32 - 1

        return sorted(super().order(members), key=index)


TIED = map_of("property_c", "property_b", "property_a")


@fault(SORTED, MUST, roundtrip(TIED))
class TiesOfPrefixSettledByOnePassOfSwaps(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = sorted(members, key=lambda member: self.sort_key(member[0])[:8])
        for at in range(len(ordered) - 1):
            ordered[at : at + 2] = super().order(ordered[at : at + 2])
        return ordered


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


@fault(JCS, MUST, named("\U0001f601", "\U0001f600"))
class AstralNamesComparedByHighSurrogateOnly(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return b"".join(char.encode("utf-16-be", "surrogatepass")[:2] for char in name)


@fault(JCS, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'))
class CodePointKeyOrder(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-8", "surrogatepass")


@fault(MEMODB, MUST, roundtrip('{"map":{"\u00e9":1,"zz":2}}'), profile="server")
class EqualLengthNamesComparedAsSignedChars(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        key = super().sort_key(name)
        return key[:8] + bytes(byte ^ 0x80 for byte in key[8:])


@fault(SORTED, MUST, roundtrip('{"10":1,"9":2}'))
class IndexKeysFirstAsInJavascript(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        index = re.fullmatch(r"0|[1-9][0-9]{0,8}", name)
        return b"0" + int(name).to_bytes(4) if index else b"1" + super().sort_key(name)


@fault(SORTED, MUST, roundtrip(r'{"a\u0000b":1,"a\u0000a":2}'))
class KeysComparedUpToNul(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.partition("\0")[0])


@fault(OLPC, MUST, roundtrip(r'{"\"":1,"A":2}'))
@fault(but(SORTED, OLPC), MUST, roundtrip(r'{"\n":1,"A":2}'))
class KeysSortedAfterEscaping(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(self.string(name).decode()[1:-1])


@fault(CANONICAL + DAG + SIGNED, MUST, roundtrip('{"a":1,"é":2}'))
class KeysSortedAsSignedBytes(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return bytes(byte ^ 0x80 for byte in super().sort_key(name))


@fault(DAG, MUST, roundtrip('{"aa":1,"b":2}'))
class KeysSortedByLengthAsInCbor(DagWriter):
    def sort_key(self, name: str) -> bytes:
        return len(super().sort_key(name)).to_bytes(8) + super().sort_key(name)


@fault(SORTED, MUST, roundtrip('{"' + "k" * 32 + 'b":1,"' + "k" * 32 + 'a":2}'))
class KeysSortedByPrefixOnly(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name[:32])


@fault(SORTED, MUST, roundtrip('{"a":1,"a b":2}'))
class KeysSortedWithClosingQuote(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name + '"')


@fault(CANONICAL, MUST, roundtrip(r'{"\udc01":1,"\udc00":2}'))
class LoneSurrogatesSortAsOneCharacter(SortingWriter):
    """The sort key is made by a lossy encoder, so they tie and keep their input order."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub("[\ud800-\udfff]", "\ud800", name))


@fault(SORTED, MUST, roundtrip(r'{"a\u0000c":1,"a\u0000b":2}'))
@fault(MEMODB, MUST, roundtrip(r'{"map":{"a\u0000c":1,"a\u0000b":2}}'), profile="server")
class NameComparisonStopsAtNul(SortingWriter):
    # strncmp stands where memcmp should, and only the lengths break the tie.
    def sort_key(self, name: str) -> bytes:
        head, nul, tail = name.partition("\0")
        return super().sort_key(head + nul * (1 + len(tail.encode(errors="surrogatepass"))))


@fault(MEMODB, MUST, roundtrip('{"map":{"a":1,"' + "b" * 256 + '":2}}'), profile="server")
class NameLengthComparedInOneByte(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name)[7:]


@fault(MEMODB, MUST, roundtrip('{"map":{"é":1,"ab":2}}'), profile="server")
class NameLengthCountedInCharacters(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        return len(name).to_bytes(8) + super().sort_key(name)[8:]


@fault(MEMODB, MUST, named("\n", "ab", "z"), profile="server")
class NameLengthMeasuredAfterEscaping(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return len(self.string(name)).to_bytes(8) + super().sort_key(name)[8:]


@fault(SORTED, MUST, roundtrip('{"B":1,"a":2}'))
class NamesCollatedIgnoringAsciiCase(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub("[A-Z]", lambda match: match[0].lower(), name))


@fault(SORTED, MUST, named("a10", "a9"))
class NamesSortedNaturally(SortingWriter):
    """Digits after a word compare as numbers, as in a file browser."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub(r"(?<=[a-z])[0-9]+", lambda m: m[0].zfill(20), name))


@fault(SORTED, MUST, roundtrip('{"_":1,"a":2,"A":3}'))
class UnderscoreNamesWrittenFirstAsMetadata(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return bytes([not name.startswith("_")]) + super().sort_key(name)


@fault(CANONICAL + DAG + SIGNED, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'))
class Utf16KeyOrder(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-16-be", "surrogatepass")
