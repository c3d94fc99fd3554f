"""Round 15: writing JSON text, and the order of members."""

import functools
import itertools

from jsonbcd.text import TextWriter
from jsonbcd.values import Member, Settings, Value

from power.formats.canonical import SortingWriter
from power.registry import ALL, CANONICAL, DAG, JCS, MEMODB, MUST, TEXT, fault, roundtrip

SORTED = CANONICAL + JCS + DAG


def names(*keys: str) -> str:
    return '{"map":{' + ",".join(f'"{key}":0' for key in keys) + "}}"


@fault(TEXT, MUST, roundtrip(r'[{"map":{"a\"":1,"zzz":2}},{"map":{"a\"":3,"zzz":4}}]'))
class ShapeMarkedCleanByItsLastName(TextWriter):
    """Later objects of a shape so marked have their names copied with no escaping."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.clean: set[tuple[str, ...]] = set()
        self.copying = False

    def object(self, members: list[Member]) -> bytes:
        shape = tuple(name for name, _ in members)
        outer, self.copying = self.copying, shape in self.clean
        written = super().object(members)
        self.copying = outer
        if shape and not self.escaped_pattern.search(shape[-1]):
            self.clean.add(shape)
        return written

    def key(self, name: str) -> bytes:
        return b'"' + self.encode_utf8(name) + b'":' if self.copying else super().key(name)


@fault(TEXT, MUST, roundtrip(r'[{"map":{"a\n":1}},{"map":{"a\n":2}}]'))
class CachedNameEscapedAgainOnReuse(TextWriter):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.escaped: dict[str, str] = {}

    def key(self, name: str) -> bytes:
        written = super().key(self.escaped.get(name, name))
        self.escaped.setdefault(name, written[1:-2].decode())
        return written


@fault(TEXT, MUST, roundtrip(r'["say \"hi\" to all of them"]'))
class OnlyLowestLaneOfEachBlockEscaped(TextWriter):
    """After one escape the vector loop goes on from the end of the block."""

    def string(self, text: str) -> bytes:
        whole = len(text) // 16 * 16
        head = "".join(
            self.escaped_pattern.sub(lambda match: self.escape(match[0]), text[at : at + 16], 1)
            for at in range(0, whole, 16)
        )
        return b'"' + self.encode_utf8(head) + super().string(text[whole:])[1:]


@fault(TEXT, MUST, roundtrip('["' + "a" * 31 + r'\n"]'))
class SignedMaskOfLanesTestedForAboveZero(TextWriter):
    """A hit in lane 31 makes the mask negative, so the block passes for clean."""

    def string(self, text: str) -> bytes:
        if not text.isascii():
            return super().string(text)
        parts = []
        for at in range(0, len(text), 32):
            block = text[at : at + 32]
            missed = self.escaped_pattern.match(block, 31)
            parts.append(block.encode() if missed else super().string(block)[1:-1])
        return b'"' + b"".join(parts) + b'"'


@fault(TEXT, MUST, roundtrip(r'["the first\nthe second"]'))
class ShortStringScannedByItsTwoEndWords(TextWriter):
    """Two overlapping loads cover 16 bytes, but the branch takes up to 32."""

    def string(self, text: str) -> bytes:
        if len(text) <= 32 and text.isascii():
            ends = text[:8] + text[-8:]
            if not self.escaped_pattern.search(ends):
                return b'"' + text.encode() + b'"'
        return super().string(text)


@fault(TEXT, MUST, roundtrip('["' + "a" * 8189 + '",1]'))
class PunctuationThatTriggersFlushIsLost(TextWriter):
    """The routine for one byte flushes a full buffer or stores the byte, but never both."""

    def document(self, value: Value) -> bytes:
        written = super().document(value)
        if len(written) > 8192 and written[8192] in b",:[]{}":
            before = written[:8192].replace(b"\\\\", b"").replace(b'\\"', b"")
            if before.count(b'"') % 2 == 0:
                return written[:8192] + written[8193:]
        return written


@fault(ALL, MUST, roundtrip("[[72,105]]"))
class ListOfPrintableCodesWrittenAsStringAsInErlang(TextWriter):
    def value(self, value: Value) -> bytes:
        if isinstance(value, list) and value:
            codes = [item for item in value if type(item) is int and 32 <= item < 127]
            if len(codes) == len(value):
                return self.string(bytes(codes).decode())
        return super().value(value)


@fault(SORTED, MUST, roundtrip(names("b", "a")))
class DifferenceOfPrefixWordsReturnedAsInt(SortingWriter):
    """The comparator subtracts two 64-bit prefixes and returns the low half."""

    def order(self, members: list[Member]) -> list[Member]:
        def compare(left: Member, right: Member) -> int:
            one, other = self.sort_key(left[0]), self.sort_key(right[0])
            words = [int.from_bytes(key[:8].ljust(8, b"\0")) for key in (one, other)]
            if words[0] == words[1]:
                return (one > other) - (one < other)
            return (words[0] - words[1] + 2**31) % 2**32 - 2**31

        return sorted(members, key=functools.cmp_to_key(compare))


@fault(SORTED, MUST, roundtrip(names(*"kjihgfedcba")))
@fault(MEMODB, MUST, roundtrip(names(*"kjihgfedcba")), profile="server")
class BooleanComparatorSurvivesOnlyInsertionSort(SortingWriter):
    """Given `a > b`, the quicksort used past ten members takes "less" for "equal"."""

    def order(self, members: list[Member]) -> list[Member]:
        settled: list[Member] = []
        while len(members) > 10:
            pivot = self.sort_key(members[len(members) // 2][0])
            settled += [member for member in members if self.sort_key(member[0]) <= pivot]
            members = [member for member in members if self.sort_key(member[0]) > pivot]
        return settled + super().order(members)


TIED = names("property_c", "property_b", "property_a")
TWO_RUNS = names("address_2", "address_1", "property_b", "property_a")


@fault(SORTED, MUST, roundtrip(TIED))
class TiesOfPrefixSettledByOnePassOfSwaps(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = sorted(members, key=lambda member: self.sort_key(member[0])[:8])
        for at in range(len(ordered) - 1):
            ordered[at : at + 2] = super().order(ordered[at : at + 2])
        return ordered


@fault(SORTED, MUST, roundtrip(TWO_RUNS))
class RunOfEqualPrefixesSortedOnlyIfItIsFirst(SortingWriter):
    """The loop over runs of ties returns where it should continue."""

    def order(self, members: list[Member]) -> list[Member]:
        def prefix(member: Member) -> bytes:
            return self.sort_key(member[0])[:8]

        ordered: list[Member] = []
        done = False
        for _, group in itertools.groupby(sorted(members, key=prefix), prefix):
            run = list(group)
            ordered += run if done else super().order(run)
            done = done or len(run) > 1
        return ordered


@fault(SORTED, MUST, roundtrip(names("\u00e9", "\u00e8")))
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
