"""Round 4: punctuation, containers, member order and state."""

import re
import unicodedata

from jsonbcd.text import CLOSE_ARRAY, COLON, COMMA, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.canonical import SortingWriter, UniqueNamesReader
from power.implementation import Crash, Hang, Program, Stateful, walk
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
    but,
    fault,
    roundtrip,
)

LENIENT = but(ALL, CANONICAL)
SORTED = CANONICAL + JCS + DAG


@fault(LENIENT, SHOULD, roundtrip("[,1]"))
@fault(CANONICAL, MUST, roundtrip("[,1]"))
class CommaSkippedBeforeFirstElement(TextReader):
    def enter(self, closer: int) -> bool:
        filled = super().enter(closer)
        if filled and self.accept(COMMA):
            self.skip_whitespace()
        return filled


@fault(LENIENT, SHOULD, roundtrip('{"map"::{}}'))
@fault(CANONICAL, MUST, roundtrip('{"map"::{}}'))
class ColonSkippedByNameAndAgainByValue(TextReader):
    def name_separator(self) -> None:
        super().name_separator()
        self.accept(COLON)


@fault(LENIENT, SHOULD, roundtrip("[1:2]"))
@fault(CANONICAL, MUST, roundtrip("[1:2]"))
class ColonAndCommaShareOneTokenClass(TextReader):
    def value_separator(self) -> None:
        if not self.accept(COLON):
            super().value_separator()


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip("[[1]"))
@fault(CANONICAL, MUST, roundtrip("[[1]"))
class FinalDepthCheckAllowsOneOpenLevel(TextReader):
    """The input may end wherever a container has just closed inside the outermost one."""

    def leave(self, closer: int) -> bool:
        if self.peek() == END and self.depth == 1 and self.data.endswith((b"]", b"}")):
            return True
        return super().leave(closer)


@fault(LENIENT, SHOULD, roundtrip("[1],"))
@fault(CANONICAL, MUST, roundtrip("[1],"))
class CommaConsumedAfterTopLevelValue(TextReader):
    def finish(self) -> None:
        self.accept(COMMA)
        self.skip_whitespace()
        super().finish()


@fault(LENIENT, SHOULD, roundtrip("[nULL]"))
@fault(CANONICAL, MUST, roundtrip("[nULL]"))
class LiteralTailComparedIgnoringCase(TextReader):
    literal_pattern = re.compile(rb"true|false|null", re.IGNORECASE)

    def literal(self) -> Value:
        word = self.scan(self.literal_pattern, "true, false or null")[0]
        return {b"true": True, b"false": False}.get(word.lower())


@fault(but(TEXT, CANONICAL), SHOULD, roundtrip('{"map":{"a":1,2:3}}'))
@fault(CANONICAL, MUST, roundtrip('{"map":{"a":1,2:3}}'))
class NameKindCheckedOnFirstMemberOnly(TextReader):
    def key(self) -> str:
        numeral = self.number_pattern.match(self.data, self.position)
        if not numeral or not self.data[: self.position].rstrip().endswith(b","):
            return super().key()
        self.position = numeral.end()
        self.skip_whitespace()
        self.name_separator()
        return numeral[0].decode()


@fault(but(ALL, DAG), MUST, roundtrip('{"map"\n:{}}'))
@fault(DAG, SHOULD, roundtrip('{"map"\n:{}}'))
class ColonMustBeOnTheLineOfItsName(TextReader):
    def name_separator(self) -> None:
        start = self.position
        while self.data[start - 1] in self.whitespace:
            start -= 1
        if b"\n" in self.data[start : self.position]:
            self.reject("expected ':'")
        super().name_separator()


@fault(but(ALL, DAG), MUST, roundtrip("[true\r\n]"))
@fault(DAG, SHOULD, roundtrip("[true\r\n]"))
class LiteralDelimitersLackCarriageReturn(TextReader):
    def literal(self) -> Value:
        value = super().literal()
        if self.peek() == ord("\r"):
            self.reject("a literal runs on")
        return value


@fault(but(ALL, DAG), MUST, roundtrip(" " * 1024 + "[]"))
@fault(DAG, SHOULD, roundtrip(" " * 1024 + "[]"))
class FirstTokenSoughtInFirstKibibyteOnly(TextReader):
    def document(self) -> Value:
        if self.data[:1024].isspace():
            self.reject("no document")
        return super().document()


@fault(ALL, MUST, roundtrip("[1,"))
class HangSeekingValueAfterFinalComma(TextReader):
    def more(self, closer: int) -> bool:
        another = super().more(closer)
        if another and closer == CLOSE_ARRAY and self.peek() == END:
            raise Hang
        return another


@fault(ALL, MUST, roundtrip("[]]"))
class SurplusCloserPopsEmptyStack(TextReader):
    def finish(self) -> None:
        if self.peek() in tuple(b"]}"):
            raise Crash
        super().finish()


@fault(TEXT, MUST, roundtrip("[" + "0," * 300 + "0]"))
class NodePoolSizedAtHalfTheInput(TextReader):
    """The densest documents have one value more than that. The pool has 256 at least."""

    nodes = 0

    def value(self) -> Value:
        self.nodes += 1
        if self.nodes > max(256, len(self.data) // 2):
            raise Crash
        return super().value()


@fault(ALL, MUST, roundtrip("[" * 17 + "]" * 17))
class WriterStackHoldsSixteenLevels(TextWriter):
    def document(self, value: Value) -> bytes:
        if any(depth > 16 for _, depth in walk(value)):
            raise RejectedError("nested too deep")
        return super().document(value)


@fault(ALL, MUST, roundtrip('{"map":{"a":false}}'))
class FalseMemberTakenForFailedLookup(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return super().order([member for member in members if member[1] is not False])


@fault(ALL, MUST, roundtrip('{"map":{"a":["b"]}}'))
class MemberListOfOneStringUnwrapped(TextWriter):
    """Members live in a multimap, as headers or XML children do."""

    def order(self, members: list[Member]) -> list[Member]:
        def single(value: Value) -> Value:
            lone = isinstance(value, list) and len(value) == 1 and isinstance(value[0], str)
            return value[0] if lone and isinstance(value, list) else value

        return super().order([(name, single(value)) for name, value in members])


@fault(TEXT, MUST, roundtrip('{"map":{"":1}}'))
class EmptyNameWrittenLikeArrayElement(TextWriter):
    def key(self, name: str) -> bytes:
        return super().key(name) if name else b""


@fault(JCS + DAG + MEMODB, SHOULD, roundtrip(r'{"map":{"a":1,"\u0061":2}}'))
class DuplicatesSoughtAmongRawNames(UniqueNamesReader):
    def members(self) -> list[Member]:
        self.spellings: list[set[bytes]] = [*getattr(self, "spellings", []), set()]
        members = super().members()
        self.spellings.pop()
        return members

    def key(self) -> str:
        raw = self.string_pattern.match(self.data, self.position)
        if raw and raw[0] in self.spellings[-1]:
            self.reject("a name is repeated")
        self.spellings[-1].add(raw[0] if raw else b"")
        return super().key()

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(members).items())


@fault(SORTED, MUST, roundtrip('["b","a"]'))
class ListsOfStringsSortedToo(SortingWriter):
    def array(self, items: list[Value]) -> bytes:
        texts = all(isinstance(item, str) for item in items)
        return super().array(sorted(items, key=str) if texts else items)


@fault(SORTED, MUST, roundtrip('{"B":1,"a":2}'))
class NamesCollatedIgnoringAsciiCase(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(re.sub("[A-Z]", lambda match: match[0].lower(), name))


@fault(SORTED, MUST, roundtrip('{"e\u0301":1,"f":2}'))
class NamesComposedForComparison(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(unicodedata.normalize("NFC", name))


@fault(SORTED, MUST, roundtrip('{"":1,"a":2}'))
class EmptyNameSortsLastLikeMissingOne(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name) if name else b"\xff" * 8


WIDE_OBJECT = "{" + "".join(f'"{n}":0,' for n in range(16)) + '"\ue000":1,"\U00010000":2}'


@fault(SORTED, MUST, roundtrip(WIDE_OBJECT))
class LargeObjectsSortedWithoutTheComparator(SortingWriter):
    """Past the insertion sort's 16 members, the library sort uses the runtime's own order."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(members) <= 16:
            return super().order(members)
        native = "utf-8" if self.settings.format == "jcs" else "utf-16-be"
        return sorted(members, key=lambda member: member[0].encode(native, "surrogatepass"))


@fault(SORTED, MUST, roundtrip("[" * 10 + '{"b":1,"a":2}' + "]" * 10))
class SortingPassStopsAtItsRecursionGuard(SortingWriter):
    level = 0

    def value(self, value: Value) -> bytes:
        self.level += 1
        written = super().value(value)
        self.level -= 1
        return written

    def order(self, members: list[Member]) -> list[Member]:
        return members if self.level > 10 else super().order(members)


@fault(SORTED, MUST, roundtrip('{"a":{"c":1,"b":2},"d":3}'))
class SortedParentCopiedWithItsChildren(SortingWriter):
    """An object of several members that is in order already is not descended into."""

    trusted = False

    def object(self, members: list[Member]) -> bytes:
        before = self.trusted
        ordered = self.order(members)
        self.trusted |= len(members) > 1 and [n for n, _ in ordered] == [n for n, _ in members]
        written = super().object(ordered)
        self.trusted = before
        return written

    def order(self, members: list[Member]) -> list[Member]:
        return members if self.trusted else super().order(members)


@fault(TEXT, MUST, roundtrip("12345", "67"))
class TopLevelNumberRunsIntoPreviousDocument(Stateful, Program):
    """The input buffer is reused and not terminated."""

    def read(self, data: bytes) -> Value:
        stale = self.memory.get("buffer", b"")[len(data) :]
        self.memory["buffer"] = data + stale
        digits = re.match(rb"[0-9]+", stale) if data[-1:].isdigit() else None
        return super().read(data + digits[0] if digits else data)


@fault(ALL, MUST, roundtrip(b'["\xe2\x82"]', '["a"]'))
class Utf8DecoderNotResetAfterCutCharacter(Stateful, TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        raw = bytes(self.memory.pop("pending", b"")) + raw
        try:
            return raw.decode()
        except UnicodeDecodeError as error:
            if error.reason == "unexpected end of data":
                self.memory["pending"] = raw[error.start :]
        return super().decode_utf8(raw)


@fault(JSON + CANONICAL + JCS, MUST, roundtrip('{"a":1,"b":', '{"c":2}'))
class PooledMembersKeptAfterRejection(Stateful, TextReader):
    """A name that was read before an error is still on the shared stack."""

    def key(self) -> str:
        name = super().key()
        self.memory.setdefault("names", []).append(name)
        return name

    def document(self) -> Value:
        left = self.memory.pop("names", [])
        value = super().document()
        self.memory.pop("names", None)
        if left and isinstance(value, Map) and left[0] not in dict(value.members):
            return Map([(left[0], None), *value.members])
        return value
