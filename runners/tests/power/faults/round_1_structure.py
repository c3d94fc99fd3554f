"""Faults in arrays, objects, whitespace and whole documents."""

import re

from jsonbcd.text import CLOSE_ARRAY, CLOSE_OBJECT, END, TextReader, TextWriter
from jsonbcd.values import Map, Member, Value

from power.formats.canonical import SortingWriter
from power.implementation import Crash, Hang, Program, Stateful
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
    TEXT,
    but,
    fault,
    roundtrip,
)

SORTED = CANONICAL + JCS + DAG


@fault(ALL, MUST, roundtrip('{"map":{"__proto__":7}}'))
class ProtoDropped(TextReader):
    def members(self) -> list[Member]:
        return [member for member in super().members() if member[0] != "__proto__"]


@fault(ALL, MUST, roundtrip('{"map":{"toString":8}}'))
class InheritedNameDropped(TextReader):
    def members(self) -> list[Member]:
        return [member for member in super().members() if member[0] != "toString"]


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


@fault(ALL, MUST, roundtrip('{"map":{"A":1,"a":2}}'))
class NamesMergedIgnoringCase(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        members = super().resolve_duplicates(members)
        return list({member[0].lower(): member for member in members}.values())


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


@fault(ALL, MUST, roundtrip('{"map":{"":1}}'))
class EmptyNameRefused(TextReader):
    def key(self) -> str:
        return super().key() or self.reject("an empty name")


@fault(ALL, MUST, roundtrip('{"map":{"' + "k" * 256 + '":1}}'))
class LongNameCut(TextReader):
    def key(self) -> str:
        return super().key()[:255]


@fault(ALL, MUST, roundtrip('{"map":{"01":1}}'))
class NumericNamesNormalized(TextReader):
    def key(self) -> str:
        name = super().key()
        return str(int(name)) if re.fullmatch(r"[0-9]{1,9}", name) else name


@fault(ALL, MUST, roundtrip('{"map":{"a":null}}'))
class NullMembersOmitted(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object([member for member in members if member[1] is not None])


@fault(ALL, MUST, roundtrip('[{"map":{}}]'))
class EmptyObjectWrittenAsArray(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        return super().object(members) if members else b"[]"


@fault(ALL, MUST, roundtrip('{"map":{"0":"a","1":"b"}}'))
class IndexedObjectWrittenAsArray(TextWriter):
    def object(self, members: list[Member]) -> bytes:
        if members and all(name == str(place) for place, (name, _) in enumerate(members)):
            return self.array([value for _, value in members])
        return super().object(members)


@fault(ALL, MUST, roundtrip("[1,null]"))
class TrailingNullsDropped(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        while items and items[-1] is None:
            items.pop()
        return items


@fault(ALL, MUST, roundtrip("[" + "0," * 65535 + "0]"))
class ArrayCountInSixteenBits(TextReader):
    def array(self) -> list[Value]:
        items = super().array()
        return items[: len(items) & 0xFFFF]


@fault(ALL, MUST, roundtrip("[" * 20 + "]" * 20))
class DepthLimitOf19(TextReader):
    max_depth = 19


@fault(ALL, MUST, roundtrip("[" + "[]," * 600 + "[]]"))
class EmptyContainerLeaksDepth(TextReader):
    def enter(self, closer: int) -> bool:
        filled = super().enter(closer)
        self.depth += not filled
        return filled


@fault(ALL, MUST, roundtrip("[" * 10_000))
class StackOverflow(TextReader):
    """Stands for a recursive reader with room for 5,000 frames."""

    def document(self) -> Value:
        if self.data.startswith(b"[" * 5000):
            raise Crash
        return super().document()


@fault(ALL, MUST, roundtrip('{"a":' * 10_000))
class StackOverflowInObjectsOnly(TextReader):
    def document(self) -> Value:
        if re.match(rb'(?:\{"[a-z]*":){5000}', self.data):
            raise Crash
        return super().document()


@fault(ALL, MUST, roundtrip('["a'))
class HangInUnterminatedString(TextReader):
    def string(self) -> str:
        if self.peek() == ord('"') and self.data.find(b'"', self.position + 1) < 0:
            raise Hang
        return super().string()


@fault(ALL, MUST, roundtrip(""))
class CrashOnEmptyInput(TextReader):
    def document(self) -> Value:
        if not self.data:
            raise Crash
        return super().document()


@fault(but(ALL, DAG), MUST, roundtrip("[\r1]"))
@fault(DAG, SHOULD, roundtrip("[\r1]"))
class LoneCarriageReturnRefused(TextReader):
    def skip_whitespace(self) -> None:
        start = self.position
        super().skip_whitespace()
        if b"\r" in self.data[start : self.position].replace(b"\r\n", b""):
            self.reject("a carriage return")


@fault(but(ALL, DAG), MUST, roundtrip('{"map":{ }}'))
@fault(DAG, SHOULD, roundtrip('{"map":{ }}'))
class WhitespaceInEmptyObjectRefused(TextReader):
    def members(self) -> list[Member]:
        start = self.position
        members = super().members()
        return members if members or self.position == start + 2 else self.reject("expected a name")


@fault(ALL, MUST, roundtrip('["' + "a" * 140_000 + '"]'))
class InputBufferOf128Kib(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data[: 128 << 10])


@fault(JSON + JCS + DAG + MEMODB + BINARY, SHOULD, roundtrip("[1,]"))
@fault(CANONICAL, MUST, roundtrip("[1,]"))
class TrailingCommaAccepted(TextReader):
    def more(self, closer: int) -> bool:
        return super().more(closer) and not self.leave(closer)


@fault(JSON, SHOULD, roundtrip("[1}"))
@fault(CANONICAL, MUST, roundtrip("[1}"))
class EitherBracketCloses(TextReader):
    def leave(self, closer: int) -> bool:
        return super().leave(CLOSE_ARRAY) or super().leave(CLOSE_OBJECT)


@fault(JSON, SHOULD, roundtrip("[1]\0x"))
@fault(CANONICAL, MUST, roundtrip("[1]\0x"))
class NulEndsDocument(TextReader):
    def finish(self) -> None:
        if self.peek() not in (0, END) or self.position < 2:
            super().finish()


@fault(JSON, SHOULD, roundtrip("[\f1]"))
@fault(CANONICAL, MUST, roundtrip("[\f1]"))
class FormFeedIsWhitespace(TextReader):
    whitespace = frozenset(b" \t\n\r\f")


@fault(JSON, SHOULD, roundtrip("[trux]"))
@fault(CANONICAL, MUST, roundtrip("[trux]"))
class LastLetterOfLiteralUnchecked(TextReader):
    literal_pattern = re.compile(rb"tru[a-z]|fals[a-z]|nul[a-z]")


@fault(JSON, SHOULD, roundtrip('{"a":1,"a":2}'))
class DuplicatesRefused(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members if len(dict(members)) == len(members) else self.reject("a repeated name")


@fault(JCS + DAG + MEMODB, SHOULD, roundtrip('{"map":{"a":1,"b":2,"a":3}}'))
class OnlyAdjacentDuplicatesNoticed(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        if any(a[0] == b[0] for a, b in zip(members, members[1:], strict=False)):
            self.reject("a name is repeated")
        return list(dict(members).items())


@fault(JSON + CANONICAL, MUST, roundtrip('{"a":{"x":1},"a":{"y":2}}'))
class DuplicateObjectsMerged(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        merged: dict[str, Value] = {}
        for name, value in members:
            old = merged.get(name)
            if isinstance(old, Map) and isinstance(value, Map):
                value = Map(self.resolve_duplicates(old.members + value.members))
            merged[name] = value
        return list(merged.items())


@fault(CANONICAL + DAG, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'))
class Utf16KeyOrder(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-16-be", "surrogatepass")


@fault(JCS, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'))
class CodePointKeyOrder(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return name.encode("utf-8", "surrogatepass")


@fault(CANONICAL + DAG, MUST, roundtrip('{"a":1,"é":2}'))
class KeysSortedAsSignedBytes(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return bytes(byte ^ 0x80 for byte in super().sort_key(name))


@fault(SORTED, MUST, roundtrip('{"a":1,"a b":2}'))
class KeysSortedWithClosingQuote(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name + '"')


@fault(SORTED, MUST, roundtrip(r'{"\n":1,"A":2}'))
class KeysSortedAfterEscaping(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(self.string(name).decode()[1:-1])


@fault(SORTED, MUST, roundtrip(r'{"a\u0000b":1,"a\u0000a":2}'))
class KeysComparedUpToNul(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name.partition("\0")[0])


@fault(SORTED, MUST, roundtrip('{"10":1,"9":2}'))
class IndexKeysFirstAsInJavascript(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        index = re.fullmatch(r"0|[1-9][0-9]{0,8}", name)
        return b"0" + int(name).to_bytes(4) if index else b"1" + super().sort_key(name)


@fault(SORTED, MUST, roundtrip('{"' + "k" * 32 + 'b":1,"' + "k" * 32 + 'a":2}'))
class KeysSortedByPrefixOnly(SortingWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name[:32])


@fault(SORTED, MUST, roundtrip('[[{"b":1,"a":2}]]'))
class ObjectsInNestedArraysUnsorted(TextWriter):
    arrays = 0

    def array(self, items: list[Value]) -> bytes:
        self.arrays += 1
        written = super().array(items)
        self.arrays -= 1
        return written

    def order(self, members: list[Member]) -> list[Member]:
        return members if self.arrays > 1 else super().order(members)


@fault(SORTED, MUST, roundtrip("[]"))
@fault(MEMODB, MUST, roundtrip("[]"), profile="server")
class FinalNewline(TextWriter):
    def document(self, value: Value) -> bytes:
        return super().document(value) + b"\n"


@fault(DAG, MUST, roundtrip('{ "a": 1 }\n'))
class SpaceAfterColon(TextWriter):
    def key(self, name: str) -> bytes:
        return super().key(name) + b" "


@fault(TEXT, MUST, roundtrip('["é"]'))
class BomBeforeNonAsciiOutput(TextWriter):
    def document(self, value: Value) -> bytes:
        written = super().document(value)
        return written if written.isascii() else b"\xef\xbb\xbf" + written


@fault(ALL, MUST, roundtrip("[" * 512, "[]"))
class DepthKeptAfterRejection(TextReader, Stateful):
    def document(self) -> Value:
        self.depth = self.memory.get("depth", 0)
        try:
            return super().document()
        finally:
            self.memory["depth"] = self.depth


@fault(ALL, MUST, roundtrip(r'["ab\q"]', r'["\n"]'))
class EscapeBufferKeptAfterRejection(TextReader, Stateful):
    def unescape(self, text: str) -> str:
        if "\\" not in text:
            return text
        left_over: str = self.memory.get("buffer", "")
        self.memory["buffer"] = text.partition("\\")[0]
        result = left_over + super().unescape(text)
        self.memory["buffer"] = ""
        return result
