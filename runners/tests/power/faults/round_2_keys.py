"""Faults in caching, comparing and sorting names."""

import json
import re
import unicodedata
import zlib
from collections.abc import Hashable

from jsonbcd.text import TextReader
from jsonbcd.values import Member

from power.formats.canonical import SortingWriter, UniqueNamesReader
from power.implementation import Stateful
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    Proof,
    but,
    fault,
    roundtrip,
)

UNIQUE = JCS + DAG + MEMODB
BYTE_ORDERED = CANONICAL + JCS + DAG


def map_of(*names: str) -> str:
    return '{"map":{' + ",".join(f"{json.dumps(name)}:{n}" for n, name in enumerate(names)) + "}}"


def named(*names: str) -> Proof:
    return roundtrip(map_of(*names))


def numbered(count: int) -> list[str]:
    return [f"k{number:04}" for number in range(count)]


class InterningReader(TextReader):
    """Trusts a fingerprint to identify a name within a document."""

    interned: dict[Hashable, str] | None = None

    def key(self) -> str:
        name = super().key()
        if self.interned is None:
            self.interned = {}
        return self.interned.setdefault(self.fingerprint(name.encode(errors="surrogatepass")), name)

    def fingerprint(self, name: bytes) -> Hashable:
        return name


@fault(ALL, MUST, named("customer_billing_1_postal_address", "customer_billing_2_postal_address"))
class NameCacheComparesLengthAndEndsOnly(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return len(name), name[:8], name[-8:]


@fault(ALL, MUST, named("costarring", "liquid"))
class NamesInternedByFnv1a(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        digest = 0x811C9DC5
        for byte in name:
            digest = (digest ^ byte) * 0x01000193 & 0xFFFF_FFFF
        return digest


@fault(ALL, MUST, named("buckeroo", "plumless"))
class NamesInternedByCrc32(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return zlib.crc32(name)


@fault(but(ALL, JCS + DAG), MUST, named("a", "\0a"))
class ShortNamesPackedIntoWordWithoutLength(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return int.from_bytes(name) if len(name) <= 8 else name


@fault(ALL, MUST, named("e\u0301", "\u00e9"))
class NamesEqualIfCanonicallyEquivalentAsInSwift(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return unicodedata.normalize("NFD", name.decode(errors="surrogatepass"))


@fault(ALL, MUST, named("a", "a "))
class NamesComparedWithSpacePaddingAsInSql(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return name.rstrip(b" ")


@fault(ALL, MUST, roundtrip(r'{"map":{"\\n":0}}', r'{"map":{"\n":0}}'))
class NameCacheMatchesRawTextWithUnescapedName(Stateful, TextReader):
    """A cached name, kept between documents, is compared with the input's still escaped bytes."""

    def key(self) -> str:
        raw = self.string_pattern.match(self.data, self.position)
        name = super().key()
        if "\\" in name:
            self.memory[name.encode(errors="surrogatepass")] = name
        return str(self.memory.get(raw[1], name)) if raw else name


@fault(ALL, MUST, roundtrip(f"[{map_of('id')},{map_of('ids')}]"))
class NamePredictedFromSiblingByPrefix(TextReader):
    """The last object's names are expected again, and the closing quote is not compared."""

    shape: tuple[int, list[str]] = (0, [])

    def members(self) -> list[Member]:
        depth, expected = self.shape
        members = super().members()
        if depth == self.depth:
            for index, (guess, (name, value)) in enumerate(zip(expected, members, strict=False)):
                if guess and name.startswith(guess):
                    members[index] = guess, value
        if self.depth >= self.shape[0]:
            self.shape = self.depth, [name for name, _ in members]
        return members


@fault(ALL, MUST, named("$ref", "$id"))
class DollarMetadataNamesConsumed(TextReader):
    def members(self) -> list[Member]:
        return [member for member in super().members() if member[0] not in ("$id", "$type")]


@fault(ALL, MUST, named("-0"))
class MinusZeroNameTakenForIndex(TextReader):
    """Integer-like names become indexes as in PHP, whose exception for -0 is forgotten."""

    def key(self) -> str:
        name = super().key()
        return str(int(name)) if re.fullmatch(r"-?(0|[1-9][0-9]{0,8})", name) else name


@fault(ALL, MUST, named("4294967296"))
class IndexNameWrapsAt32Bits(TextReader):
    def key(self) -> str:
        name = super().key()
        return str(int(name) % 2**32) if re.fullmatch(r"[1-9][0-9]{9}", name) else name


@fault(ALL, MUST, named(*numbered(130)))
class MemberLostWhenListBecomesHashTable(TextReader):
    def members(self) -> list[Member]:
        members = super().members()
        return members[:128] + members[129:]


@fault(ALL, MUST, named("n" * 50_001))
class UndeclaredNameLimitOf50000(TextReader):
    def key(self) -> str:
        name = super().key()
        if len(name) > 50_000:
            self.reject("a name is too long")
        return name


class SloppyUniqueReader(UniqueNamesReader):
    """The last of the duplicates that go unnoticed wins."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        super().resolve_duplicates(self.checked(members))
        return list(dict(members).items())

    def checked(self, members: list[Member]) -> list[Member]:
        return members


@fault(UNIQUE, SHOULD, roundtrip('{"map":{"a":null,"a":1}}'))
class DuplicateOfNullMemberUnnoticed(SloppyUniqueReader):
    def checked(self, members: list[Member]) -> list[Member]:
        return [member for member in members[:-1] if member[1] is not None] + members[-1:]


@fault(UNIQUE, SHOULD, named(*numbered(40), "k0000"))
class DuplicatesSoughtInSmallObjectsOnly(SloppyUniqueReader):
    def checked(self, members: list[Member]) -> list[Member]:
        return members[:32]


@fault(UNIQUE, SHOULD, named("", ""))
class EmptyNameMarksFreeSlotInDuplicateSet(SloppyUniqueReader):
    def checked(self, members: list[Member]) -> list[Member]:
        return [member for member in members if member[0]]


@fault(UNIQUE, MUST, roundtrip('{"map":{"a":{"map":{"b":1}},"b":2}}'))
class InnerNamesStayInDuplicateSet(UniqueNamesReader):
    """Closing an object does not remove its names, so its parent may not use them later."""

    seen: dict[str, int] | None = None

    def key(self) -> str:
        name = super().key()
        if self.seen is None:
            self.seen = {}
        if name != "map" and self.seen.get(name, 0) > self.depth:
            self.reject("a name is repeated")
        self.seen[name] = self.depth
        return name


@fault(BYTE_ORDERED, MUST, named("a\0", "a"))
class RadixSortPadsNamesWithNul(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.rstrip("\0"))


@fault(BYTE_ORDERED, MUST, named("a10", "a9"))
class NamesSortedNaturally(SortingWriter):
    """Digits after a word compare as numbers, as in a file browser."""

    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub(r"(?<=[a-z])[0-9]+", lambda m: m[0].zfill(20), name))


@fault(BYTE_ORDERED, MUST, named(*reversed(numbered(70))))
@fault(MEMODB, MUST, named(*reversed(numbered(70))), profile="server")
class MergeSortLeavesOddLastRunUnmerged(SortingWriter):
    """Runs of 32 are merged in pairs, and a last run without a partner is only appended."""

    def order(self, members: list[Member]) -> list[Member]:
        runs = -(-len(members) // 32)
        cut = (runs - 1) * 32 if runs % 2 else len(members)
        return super().order(members[:cut]) + super().order(members[cut:])


@fault(BYTE_ORDERED, MUST, named("a", "b", "d", "c"))
@fault(MEMODB, MUST, named("a", "b", "d", "c"), profile="server")
class AlreadySortedCheckMissesLastPair(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        if len(members) > 3 and super().order(members[:-1]) == members[:-1]:
            return members
        return super().order(members)


@fault(CANONICAL + DAG, MUST, named("a\uff21", "a\U0001f600"))
class SurrogateFixupOnFirstCharacterOnly(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        first = ord(name[0]) + 1 if name else 0
        return first.to_bytes(3) + name[1:].encode("utf-16-be", "surrogatepass")


@fault(JCS, MUST, named("\U0001f601", "\U0001f600"))
class AstralNamesComparedByHighSurrogateOnly(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return b"".join(char.encode("utf-16-be", "surrogatepass")[:2] for char in name)


@fault(JCS, MUST, named("\ue000", "\U0001f600"))
class Utf16FixupStartsAtLeadByteEf(SortingWriter):
    """Names are sorted as UTF-8, with EF moved past the astral leads. EE needs that too."""

    def sort_key(self, name: str) -> bytes:
        return name.encode(errors="surrogatepass").replace(b"\xef", b"\xf6")


@fault(BYTE_ORDERED, MUST, named("p" * 256 + "b", "p" * 256 + "a"))
@fault(MEMODB, MUST, named("p" * 256 + "b", "p" * 256 + "a"), profile="server")
class ComparedLengthHeldInOneByte(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name[:255] + " " * len(name[255:]))


@fault(MEMODB, MUST, named("\n", "ab", "z"), profile="server")
class NameLengthMeasuredAfterEscaping(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return len(self.string(name)).to_bytes(8) + super().sort_key(name)[8:]


@fault(MEMODB, MUST, named("\uff21a", "\U0001f600"), profile="server")
class EqualLengthNamesComparedAsUtf16(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name)[:8] + name.encode("utf-16-be", "surrogatepass")
