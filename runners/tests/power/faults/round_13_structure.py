"""Round 13: containers, punctuation and the order of members."""

import re
from itertools import pairwise

from jsonbcd.text import CLOSE_ARRAY, OPEN_OBJECT, TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.formats.canonical import SortingWriter
from power.formats.dag import DagReader
from power.implementation import Crash
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    MEMODB,
    MUST,
    SHOULD,
    but,
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)
SORTED = CANONICAL + JCS + DAG


def object_of(names: list[str]) -> str:
    return '{"map":{' + ",".join(f'"{name}":0' for name in names) + "}}"


@fault(SORTED, MUST, roundtrip('{"a":{"x":1,"y":2},"b":3}'))
class ChildSortsItsNamesInParentsScratchSlice(SortingWriter):
    """A child that fits overwrites its parent's names, which the parent then fails to find."""

    scratch: list[Member] | None = None

    def object(self, members: list[Member]) -> bytes:
        ordered = self.order(members)
        outer = self.scratch
        if outer is not None and len(ordered) <= len(outer):
            outer[: len(ordered)] = [(name, None) for name, _ in ordered]
        self.scratch = ordered
        written = [(self.key(name), self.value(value)) for name, value in ordered]
        self.scratch = outer
        return b"{" + self.join(written) + b"}"


@fault(SORTED, MUST, roundtrip(object_of([f"{n:02}" for n in reversed(range(40))])))
class HeapSortSkipsParentOfOneChild(SortingWriter):
    """Past 32 members a heap is used, and sifting goes on only while there is a right child."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(members) <= 32:
            return super().order(members)
        heap = [(self.sort_key(name), index) for index, (name, _) in enumerate(members)]

        def sift(parent: int, end: int) -> None:
            while (right := 2 * parent + 2) < end:
                child = right if heap[right] > heap[right - 1] else right - 1
                if heap[parent] >= heap[child]:
                    return
                heap[parent], heap[child] = heap[child], heap[parent]
                parent = child

        for parent in reversed(range(len(heap) // 2)):
            sift(parent, len(heap))
        for end in reversed(range(1, len(heap))):
            heap[0], heap[end] = heap[end], heap[0]
            sift(0, end)
        return [members[index] for _, index in heap]


@fault(ALL, MUST, roundtrip(object_of([f"{n:05}" for n in range(8200)])))
class UnbalancedTreeOfNamesOverflowsStackOnSortedInput(TextReader):
    """Insertion recurses down the right edge, which gains a node for each new greatest name."""

    def members(self) -> list[Member]:
        members = super().members()
        height, greatest = 0, ""
        for name, _ in members:
            if name > greatest:
                height, greatest = height + 1, name
        if height > 8000:
            raise Crash
        return members


@fault(SORTED + MEMODB, MUST, roundtrip(object_of(["k" * 1000 + "b", "k" * 1000 + "a"])))
class RadixSortRecursesOnEachByteOfCommonPrefix(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        names = [name for name, _ in ordered if len(name) >= 1000]
        if any(left[:1000] == right[:1000] for left, right in pairwise(names)):
            raise Crash
        return ordered


@fault(SORTED, MUST, roundtrip('{"c":1,"d":2}'))
class ArraysOfCodePointsSortedAsTheirText(SortingWriter):
    """JavaScript's default `sort` compares "100" with "99"."""

    def sort_key(self, name: str) -> bytes:
        return ",".join(str(ord(char)) for char in name).encode()


@fault(LENIENT, SHOULD, roundtrip('{"map"{"a":1}}'))
@fault(CANONICAL, MUST, roundtrip('{"map"{"a":1}}'))
class ColonOptionalBeforeBraceAsInHocon(TextReader):
    def name_separator(self) -> None:
        if self.peek() != OPEN_OBJECT:
            super().name_separator()


@fault(LENIENT, SHOULD, roundtrip("[1, # one\n2]"))
@fault(CANONICAL, MUST, roundtrip("[1, # one\n2]"))
class NumberSignStartsCommentThoughCommentsAreOff(TextReader):
    comment_pattern = re.compile(rb"#[^\n]*")

    def skip_whitespace(self) -> None:
        super().skip_whitespace()
        while self.peek() == ord("#"):
            self.scan(self.comment_pattern, "a comment")
            super().skip_whitespace()


@fault(LENIENT, SHOULD, roundtrip("[1];"))
@fault(CANONICAL, MUST, roundtrip("[1];"))
class DocumentParsedAsStatementMayEndInSemicolon(TextReader):
    def finish(self) -> None:
        if self.accept(ord(";")):
            self.skip_whitespace()
        super().finish()


@fault(but(ALL, DAG), MUST, roundtrip("[\n\t1\n]"))
@fault(DAG, SHOULD, roundtrip("[\n\t1\n]"))
class TabAsIndentationRefusedAsInYaml(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.data.find(b"\n\t", start, self.position) >= 0:
            self.reject("a tab cannot start a token")


@fault(ALL, MUST, roundtrip("[-1,4294967296]"))
class VectorOfInt32WidenedWithoutItsSigns(TextReader):
    """Small integers are packed until a wide one comes, and are then copied as unsigned words."""

    def array(self) -> list[Value]:
        items = super().array()
        packed: list[Value] = []
        for item in items:
            if type(item) is not int:
                break
            if not -(2**31) <= item < 2**31:
                return packed + items[len(packed) :]
            packed.append(item % 2**32)
        return items


@fault(ALL, MUST, roundtrip('{"map":{"constructor":null}}'))
class KindOfValueReadFromMemberNamedConstructor(TextWriter):
    """`value.constructor.name` tells objects from arrays, and a null member shadows it."""

    def value(self, value: Value) -> bytes:
        if isinstance(value, Map) and ("constructor", None) in value.members:
            raise Crash
        return super().value(value)


@fault(DAG, MUST, roundtrip("[ 1]"), profile="strict")
class StrictLetsTestForEmptyListSkipWhitespace(DagReader):
    """The test skips blanks unchecked. Only a list that proves empty is looked at again."""

    def enter(self, closer: int) -> bool:
        if closer == CLOSE_ARRAY:
            end = self.position + 1
            while end < len(self.data) and self.data[end] in self.whitespace:
                end += 1
            if not self.data.startswith(b"]", end):
                self.position = end - 1
        return super().enter(closer)
