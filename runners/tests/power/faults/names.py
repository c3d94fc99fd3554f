"""Faults in names: their meaning to a host language, their caching and their repetition."""

import re
import unicodedata
import zlib
from collections.abc import Hashable

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.faults.common import (
    named,
)
from power.formats.canonical import UniqueNamesReader
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    OLPC,
    SHOULD,
    SIGNED,
    but,
    fault,
    roundtrip,
)

UNIQUE = JCS + DAG + MEMODB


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


def numbered(count: int) -> list[str]:
    return [f"k{number:04}" for number in range(count)]


@fault(UNIQUE, SHOULD, named(*numbered(40), "k0000"))
class DuplicatesSoughtInSmallObjectsOnly(SloppyUniqueReader):
    def checked(self, members: list[Member]) -> list[Member]:
        return members[:32]


@fault(UNIQUE, SHOULD, named("", ""))
class EmptyNameMarksFreeSlotInDuplicateSet(SloppyUniqueReader):
    def checked(self, members: list[Member]) -> list[Member]:
        return [member for member in members if member[0]]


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


@fault(ALL, MUST, named("buckeroo", "plumless"))
class NamesInternedByCrc32(InterningReader):
    def fingerprint(self, name: bytes) -> Hashable:
        return zlib.crc32(name)


@fault(ALL, MUST, roundtrip('{"map":{"":1}}'))
class EmptyNameRefused(TextReader):
    def key(self) -> str:
        return super().key() or self.reject("an empty name")


@fault(ALL, MUST, named("4294967296"))
class IndexNameWrapsAt32Bits(TextReader):
    def key(self) -> str:
        name = super().key()
        return str(int(name) % 2**32) if re.fullmatch(r"[1-9][0-9]{9}", name) else name


@fault(ALL, MUST, roundtrip('{"map":{"' + "k" * 256 + '":1}}'))
class LongNameCut(TextReader):
    def key(self) -> str:
        return super().key()[:255]


@fault(ALL, MUST, roundtrip('{"map":{"01":1}}'))
class NumericNamesNormalized(TextReader):
    def key(self) -> str:
        name = super().key()
        return str(int(name)) if re.fullmatch(r"[0-9]{1,9}", name) else name


@fault(ALL, MUST, roundtrip('{"map":{"toString":8}}'))
class InheritedNameDropped(TextReader):
    def members(self) -> list[Member]:
        return [member for member in super().members() if member[0] != "toString"]


@fault(ALL, MUST, roundtrip('{"map":{"Aa":1,"BB":2}}'))
class NamesInternedByJavaHash(TextReader):
    def members(self) -> list[Member]:
        interned: dict[int, str] = {}
        return [(interned.setdefault(self.hash(n), n), value) for n, value in super().members()]

    def hash(self, name: str) -> int:
        code = 0
        for char in name:
            code = (code * 31 + ord(char)) & 0xFFFF_FFFF
        return code


@fault(ALL, MUST, roundtrip('{"map":{"class":1,"name":2}}'))
class NamesOfBeanPropertiesExcludedByDefault(TextReader):
    """As in json-lib."""

    def members(self) -> list[Member]:
        excluded = ("class", "declaringClass", "metaClass")
        return [member for member in super().members() if member[0] not in excluded]


@fault(ALL, MUST, roundtrip('{"map":{"__proto__":7}}'))
class ProtoDropped(TextReader):
    def members(self) -> list[Member]:
        return [member for member in super().members() if member[0] != "__proto__"]


@fault(ALL, MUST, roundtrip('{"map":{"__type":"a","b":1}}'))
class TypeHintMemberConsumed(TextReader):
    """As .NET's and Java's serializers do with a leading hint."""

    def members(self) -> list[Member]:
        members = super().members()
        return members[1:] if members and members[0][0] in ("__type", "@type") else members


@fault(ALL, MUST, roundtrip('{"map":{"p":"q","q":0}}'))
class ValueTakenForDuplicateName(TextReader):
    def members(self) -> list[Member]:
        members, seen = super().members(), set()
        for name, value in members:
            if name in seen:
                self.reject("a name is repeated")
            if isinstance(value, str):
                seen.add(value)
        return members


@fault(ALL, MUST, roundtrip('{"map":{"a.b":1,"a":{"map":{"b":2}}}}'))
class DottedNameCollidesWithNestedPath(TextReader):
    """Values are stored under their flattened paths."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        parents = {name for name, value in members if isinstance(value, Map)}
        kept = [m for m in members if "." not in m[0] or m[0].partition(".")[0] not in parents]
        return super().resolve_duplicates(kept)


@fault(ALL, MUST, roundtrip('{"map":{"A":1,"a":2}}'))
class NamesMergedIgnoringCase(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        members = super().resolve_duplicates(members)
        return list({member[0].lower(): member for member in members}.values())


@fault(JCS + DAG + MEMODB, SHOULD, roundtrip('{"map":{"a":1,"b":2,"a":3}}'))
class OnlyAdjacentDuplicatesNoticed(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        if any(a[0] == b[0] for a, b in zip(members, members[1:], strict=False)):
            self.reject("a name is repeated")
        return list(dict(members).items())


@fault(JSON + CANONICAL + BINARY, MUST, roundtrip('{"a":1,"a":2,"a":3}'))
class OnlyFirstRepeatOverwrites(TextReader):
    """The repeat is marked as merged, so a third of that name is lost: the middle one stays."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        values: dict[str, list[Value]] = {}
        for name, value in members:
            values.setdefault(name, []).append(value)
        return [(name, found[:2][-1]) for name, found in values.items()]


@fault(UNIQUE, SHOULD, roundtrip('{"map":{"a":1,"a":1}}'))
class RepeatWithEqualValueTolerated(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        distinct = {(name, repr(value)): (name, value) for name, value in members}
        return super().resolve_duplicates(list(distinct.values()))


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


@fault(ALL, MUST, roundtrip('[{"map":{"row_10_total":1}},{"map":{"row_11_total":2}}]'))
class NameCacheTrustsLengthAndEnds(TextReader):
    # A hit on the cheap hash is never confirmed by comparing the names.
    names: dict[tuple[int, str, str], str]

    def key(self) -> str:
        if not hasattr(self, "names"):
            self.names = {}
        name = super().key()
        return self.names.setdefault((len(name), name[:4], name[-4:]), name)


@fault(but(ALL, OLPC), MUST, roundtrip('{"map":{"\u00e9":1,"e\u0301":2}}'))
class EquivalentNamesShareOneEntry(TextReader):
    # The host's strings compare by canonical equivalence, as Swift's do.
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        spellings: dict[str, str] = {}
        kept: list[Member] = []
        for name, value in super().resolve_duplicates(members):
            if spellings.setdefault(unicodedata.normalize("NFC", name), name) == name:
                kept.append((name, value))
        return kept


@fault(JCS + SIGNED, MUST, named("a", "a"))
class DuplicatesReachTheOutput(UniqueNamesReader):
    resolve_duplicates = TextReader.resolve_duplicates
