"""Round 5: the grammar, names, their order, and state."""

import re

from jsonbcd.text import CLOSE_ARRAY, COMMA, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import JcsWriter, SortingWriter, UniqueNamesReader
from power.implementation import Crash, Hang, Program, Stateful
from power.registry import (
    ALL,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MUST,
    SHOULD,
    TEXT,
    but,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG


@fault(CANONICAL, MUST, roundtrip(r'["\u00g0"]'))
@fault(JSON + JCS, SHOULD, roundtrip(r'["\u00g0"]'))
class HexLetterRangeIncludesG(TextReader):
    def unescape(self, text: str) -> str:
        pattern = r"(\\u00[0-9a-gA-G]{2})|\\."
        return super().unescape(
            re.sub(pattern, lambda m: re.sub("[gG]", "f", m[0]) if m[1] else m[0], text)
        )


@fault(CANONICAL, MUST, roundtrip(r'["\v"]'))
@fault(JSON + JCS, SHOULD, roundtrip(r'["\v"]'))
class EscapeTableHasVerticalTab(TextReader):
    def short_escape(self, letter: str) -> str:
        return "\v" if letter == "v" else super().short_escape(letter)


@fault(CANONICAL, MUST, roundtrip('{"a":}'))
@fault(JSON + JCS, SHOULD, roundtrip('{"a":}'))
class ValueMissingBeforeBraceIsNull(TextReader):
    def value(self) -> Value:
        return None if self.depth and self.peek() == ord("}") else super().value()


@fault(CANONICAL, MUST, roundtrip('{"a":1,,"b":2}'))
@fault(JSON + JCS, SHOULD, roundtrip('{"a":1,,"b":2}'))
class MemberLoopSkipsExtraComma(TextReader):
    def more(self, closer: int) -> bool:
        more = super().more(closer)
        if more and closer != CLOSE_ARRAY and self.accept(COMMA):
            self.skip_whitespace()
        return more


@fault(CANONICAL, MUST, roundtrip('["a" "b"]'))
@fault(JSON + JCS, SHOULD, roundtrip('["a" "b"]'))
class StringDoesNotSetNeedForComma(TextReader):
    string_end = 0

    def string(self) -> str:
        text = super().string()
        self.string_end = self.position
        return text

    def value_separator(self) -> None:
        adjacent = self.string_end and not self.data[self.string_end : self.position].strip()
        if not adjacent or self.peek() != ord('"'):
            super().value_separator()


@fault(CANONICAL, MUST, roundtrip('{"a":1 ]'))
@fault(JSON + JCS, SHOULD, roundtrip('{"a":1 ]'))
class CloserUncheckedOnWhitespacePath(TextReader):
    def leave(self, closer: int) -> bool:
        spaced = self.data[self.position - 1] in self.whitespace and self.peek() in tuple(b"]}")
        return super().leave(self.peek() if spaced else closer)


@fault(CANONICAL, MUST, roundtrip("[1]\n2"))
@fault(JSON + JCS, SHOULD, roundtrip("[1]\n2"))
class TrailingCheckStopsAtEndOfLine(TextReader):
    def finish(self) -> None:
        if self.data[self.position - 1] != ord("\n"):
            super().finish()


@fault(CANONICAL, MUST, roundtrip("[1,\u00a02]"))
@fault(JSON + JCS, SHOULD, roundtrip("[1,\u00a02]"))
class NoBreakSpaceSkippedAsInJavascript(TextReader):
    def skip_whitespace(self) -> None:
        super().skip_whitespace()
        while self.data.startswith(b"\xc2\xa0", self.position):
            self.position += 2
            super().skip_whitespace()


@fault(CANONICAL, MUST, roundtrip("[falsy]"))
@fault(JSON + JCS, SHOULD, roundtrip("[falsy]"))
class FalseComparedAsOneFourByteWord(TextReader):
    def literal(self) -> Value:
        if self.data.startswith(b"fals", self.position) and self.position + 5 <= len(self.data):
            self.position += 5
            return False
        return super().literal()


@fault(but(ALL, DAG), MUST, roundtrip('{"map":{"a":\t1}}'))
@fault(DAG, SHOULD, roundtrip('{"map":{"a":\t1}}'))
class OnlySpacesAndNewlinesSkippedAfterColon(TextReader):
    def name_separator(self) -> None:
        super().name_separator()
        if self.peek() == ord("\t"):
            self.reject("expected a value")


@fault(but(ALL, DAG), MUST, roundtrip("[1\n,2]"))
@fault(DAG, SHOULD, roundtrip("[1\n,2]"))
class LineBreakCountsAsCommaOfItsOwn(TextReader):
    """Support for optional commas sees two separators in comma-first style."""

    def more(self, closer: int) -> bool:
        if re.compile(rb"\n *,").match(self.data, self.position):
            self.reject("two separators")
        return super().more(closer)


@fault(ALL, MUST, roundtrip("[\n" + " " * 128 + "1]"))
class IndentationIndexesTableOf128Spaces(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if self.position - start > 128 and b"\n" + b" " * 128 in self.data[start : self.position]:
            raise Crash


@fault(ALL, MUST, roundtrip('{"map":{"a":1 '))
class HangSeekingBraceAfterTrailingSpace(TextReader):
    def value_separator(self) -> None:
        if self.peek() == END and self.data[-1] in self.whitespace:
            raise Hang
        super().value_separator()


@fault(ALL, MUST, roundtrip('{"map":{"a"'))
class ColonReadPastEndOfInput(TextReader):
    def name_separator(self) -> None:
        if self.peek() == END:
            raise Crash
        super().name_separator()


@fault(ALL, MUST, roundtrip("[1,null,2]"))
class NullEndsIterationAsInLua(TextWriter):
    def array(self, items: list[Value]) -> bytes:
        hole = next((i for i in range(1, len(items) - 1) if items[i] is None), len(items))
        return super().array(items[:hole])


@fault(ALL, MUST, roundtrip("[[],[]]"))
class RowsOfNoColumnsCollapse(TextReader):
    """Simplifying to a matrix loses the number of rows."""

    def array(self) -> list[Value]:
        items = super().array()
        return [] if len(items) > 1 and all(item == [] for item in items) else items


@fault(ALL, MUST, roundtrip('{"map":{"__type":"a","b":1}}'))
class TypeHintMemberConsumed(TextReader):
    """As .NET's and Java's serializers do with a leading hint."""

    def members(self) -> list[Member]:
        members = super().members()
        return members[1:] if members and members[0][0] in ("__type", "@type") else members


@fault(ALL, MUST, roundtrip('{"map":{"constructor":1}}'))
class PollutionGuardDropsConstructor(TextReader):
    def members(self) -> list[Member]:
        return [pair for pair in super().members() if pair[0] not in ("constructor", "prototype")]


@fault(ALL, MUST, roundtrip('{"map":{"true":1}}'))
class LiteralNamesCastToKeys(TextReader):
    def key(self) -> str:
        name = super().key()
        return {"true": "1", "false": "0"}.get(name, name)


@fault(ALL, MUST, roundtrip('{"map":{"map":1}}'))
class ChildsNameComparedWithParentsPendingName(TextReader):
    """The stack of seen names starts one entry too early for the child."""

    def members(self) -> list[Member]:
        members = super().members()
        for name, value in members:
            if isinstance(value, Map) and name in dict(value.members):
                self.reject("a name is repeated")
        return members


@fault(JCS + DAG, SHOULD, roundtrip('{"a":1,"b":2,"b":3,"c":4}'))
class RepeatSoughtOnlyWhenOrderBreaks(UniqueNamesReader):
    """The fast path for ascending names lets equal ones by, after the first pair."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        names = [name for name, _ in members]
        if len(names) > 2 and names[0] != names[1] and names == sorted(names):
            members = list(dict(members).items())
        return super().resolve_duplicates(members)


@fault(SORTED, MUST, roundtrip('{"b":1,"a":2}'))
class TwoMembersThoughtTooFewToSort(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return super().order(members) if len(members) > 2 else members


@fault(SORTED, MUST, roundtrip('{"c":1,"d":2,"a":3}'))
class ThreeMemberNetworkLacksLastExchange(SortingWriter):
    def order(self, members: list[Member]) -> list[Member]:
        if len(members) != 3:
            return super().order(members)
        first, second = super().order(members[:2])
        return [first, *super().order([second, members[2]])]


@fault(SORTED, MUST, roundtrip('{"_":1,"a":2,"A":3}'))
class UnderscoreNamesWrittenFirstAsMetadata(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return bytes([not name.startswith("_")]) + super().sort_key(name)


@fault(SORTED, MUST, roundtrip('{"a":1,"a-b":2}'))
class MembersSortedAsNameColonText(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name + ":")


@fault(SORTED, MUST, roundtrip('{"a":[1],"b":2}'))
class ScalarMembersWrittenBeforeContainers(SortingWriter):
    """The writer is shared with TOML, whose tables come last."""

    def order(self, members: list[Member]) -> list[Member]:
        return sorted(super().order(members), key=lambda pair: isinstance(pair[1], list | Map))


@fault(SORTED, MUST, roundtrip('{"a-c":1,"ab":2}'))
class HyphenIgnoredAsInWindowsWordSort(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.replace("-", "") + "\0" + name)


@fault(JCS, MUST, roundtrip('{"\U00010000":1,"\ud7fb":2}'))
class HighSurrogateComputedFromWrongBase(JcsWriter):
    """The base D7C0 is used, though 0x10000 was subtracted as well."""

    def sort_key(self, name: str) -> bytes:
        units = (
            chr(0xD7C0 + (ord(c) - 0x10000 >> 10)) + chr(0xDC00 + ord(c) % 1024)
            if c > "\uffff"
            else c
            for c in name
        )
        return super().sort_key("".join(units))


@fault(TEXT, MUST, roundtrip('{"map":{"a":', "[1]"))
class PendingNameKeptAfterRejection(Program, Stateful):
    def read(self, data: bytes) -> Value:
        pending = self.memory.pop("pending name", None)
        try:
            value = super().read(data)
        except RejectedError:
            if data.endswith(b'":'):
                self.memory["pending name"] = ""
            raise
        return value if pending is None else Map([(pending, value)])


@fault(ALL, MUST, roundtrip("[1]x", "[2]"))
class UnreadTailPrefixedToNextDocument(TextReader, Stateful):
    def document(self) -> Value:
        self.data = self.memory.pop("tail", b"") + self.data
        return super().document()

    def finish(self) -> None:
        self.memory["tail"] = self.data[self.position :]
        super().finish()
