"""Round 11: grammar, member order and state."""

import functools
import re

from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import JcsWriter, SortingWriter
from power.implementation import Crash, Hang, Program, Stateful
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
    encode,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG


def _object(names: list[str]) -> str:
    return "{" + ",".join(f'"{name}":{place}' for place, name in enumerate(names)) + "}"


@fault(JSON + JCS, SHOULD, roundtrip("[1 2]"))
@fault(CANONICAL, MUST, roundtrip("[1 2]"))
class MinifyingPassJoinsTokensBeforeTheyAreRead(TextReader):
    def document(self) -> Value:
        self.data = re.sub(rb'(?s)("(?:[^"\\]|\\.)*+"?)|[ \t\n\r]+', rb"\1", self.data)
        return super().document()


@fault(JSON + JCS + DAG + MEMODB, SHOULD, roundtrip("[nullx]"))
@fault(CANONICAL, MUST, roundtrip("[nullx]"))
class RunOfLettersComparedOverLengthOfLiteral(TextReader):
    def literal(self) -> Value:
        value = super().literal()
        self.scan(re.compile(rb"[a-z]*"), "letters")
        return value


@fault(JSON + JCS, SHOULD, roundtrip(")]}'\n[1]"))
@fault(CANONICAL, MUST, roundtrip(")]}'\n[1]"))
class PrefixAgainstScriptInclusionSkippedAsInGson(TextReader):
    def document(self) -> Value:
        self.data = self.data.removeprefix(b")]}'\n")
        return super().document()


@fault(TEXT, MUST, roundtrip("[1,\n"))
class ErrorMessageQuotesLineAfterFinalNewline(TextReader):
    """Splitting into lines gives no empty last line, but an error at the end is counted there."""

    def document(self) -> Value:
        try:
            return super().document()
        except RejectedError:
            if self.position == len(self.data) and self.data.endswith(b"\n"):
                raise Crash from None
            raise


@fault(ALL, MUST, roundtrip("[1]" + " " * 4093))
class ReadLoopEndsOnlyOnShortButNonEmptyBlock(Program):
    """A read of zero bytes means "try again", so an exact multiple of 4 KiB never ends."""

    def read(self, data: bytes) -> Value:
        if data and len(data) % 4096 == 0:
            raise Hang
        return super().read(data)


@fault(JSON + CANONICAL + JCS + DAG, MUST, roundtrip("[" * 33 + "1" + "]" * 32 + ",2]"))
class WritersBitsForObjectOrArrayFallOffAfter32Levels(TextWriter):
    """Kinds are shifted into one word, with 1 for an array. A lost bit closes with a brace."""

    kinds = 0

    def closer(self) -> bytes:
        bit, self.kinds = self.kinds & 1, self.kinds >> 1
        return b"]" if bit else b"}"

    def array(self, items: list[Value]) -> bytes:
        self.kinds = (self.kinds << 1 | 1) % 2**32
        return super().array(items)[:-1] + self.closer()

    def object(self, members: list[Member]) -> bytes:
        self.kinds = (self.kinds << 1) % 2**32
        return super().object(members)[:-1] + self.closer()


@fault(SORTED, MUST, roundtrip('{"a":{"b":1}}'))
class SortedNamesOfRootPassedAsReplacerList(SortingWriter):
    """`JSON.stringify(value, Object.keys(value).sort())` filters every nested object too."""

    allowed: frozenset[str] | None = None

    def document(self, value: Value) -> bytes:
        if isinstance(value, Map):
            self.allowed = frozenset(name for name, _ in value.members)
        return super().document(value)

    def order(self, members: list[Member]) -> list[Member]:
        allowed = self.allowed
        return super().order([pair for pair in members if allowed is None or pair[0] in allowed])


@fault(SORTED, MUST, roundtrip(_object([f"k{number:03}" for number in range(257)])))
class SortedPermutationHeldInBytes(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        places = sorted(range(len(members)), key=lambda place: self.sort_key(members[place][0]))
        return [members[place % 256] for place in places]


@fault(SORTED, MUST, roundtrip(_object([f"k{number:02}" for number in range(40)] + ["\u00e9"])))
class FirstPassOfRadixSortHas128Buckets(SortingWriter):
    """Objects of up to 32 members are sorted by insertion."""

    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        if len(ordered) <= 32:
            return ordered
        return sorted(ordered, key=lambda pair: (self.encode_utf8(pair[0]) + b"\0")[0] & 0x7F)


@fault(CANONICAL, MUST, roundtrip('{"a":1,"a":2}'))
class PartitionSwapsEqualNamesForever(SortingWriter):
    """Neither index moves after a swap, and both stop at a name that equals the pivot."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(dict(members)) < len(members):
            raise Hang
        return super().order(members)


@fault(JCS, MUST, roundtrip('{"ab":1,"aa":2}'))
class MemcmpOfUtf16NamesGivenCountOfUnits(JcsWriter):
    def order(self, members: list[Member]) -> list[Member]:
        def compare(left: Member, right: Member) -> int:
            one, other = self.sort_key(left[0]), self.sort_key(right[0])
            size = min(len(one), len(other)) // 2
            first, second = (one[:size], len(one)), (other[:size], len(other))
            return (first > second) - (first < second)

        return sorted(members, key=functools.cmp_to_key(compare))


@fault(SORTED, MUST, roundtrip("1", "2"))
class ReusedGeneratorPutsSpaceBetweenRootValues(TextWriter, Stateful):
    """As in Jackson. Only a scalar after a scalar is thought to need it."""

    def document(self, value: Value) -> bytes:
        written = super().document(value)
        scalar = not isinstance(value, list | Map)
        needed = scalar and self.memory.get("scalar root")
        self.memory["scalar root"] = scalar
        return b" " + written if needed else written


@fault(JSON + JCS + DAG, MUST, encode('[null,{"float":"NaN"}]', "[null]"))
class WritersNeedForCommaSurvivesRefusedValue(TextWriter, Stateful):
    def document(self, value: Value) -> bytes:
        pending = self.memory.pop("comma", False)
        try:
            written = super().document(value)
        except RejectedError:
            self.memory["comma"] = isinstance(value, list) and len(value) > 1
            raise
        return b"," + written if pending else written


@fault(ALL, MUST, roundtrip(b'["\xff"]', '["\u00e9"]'))
class Utf8AutomatonStaysInItsRejectingState(TextReader, Stateful):
    """The state is a field that no reset touches. ASCII strings go round the automaton."""

    def decode_utf8(self, raw: bytes) -> str:
        if raw.isascii():
            return super().decode_utf8(raw)
        if self.memory.get("utf8 failed"):
            self.reject("a string is not UTF-8")
        self.memory["utf8 failed"] = True
        text = super().decode_utf8(raw)
        self.memory["utf8 failed"] = False
        return text
