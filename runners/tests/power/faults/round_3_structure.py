"""Faults in the grammar, in containers, in limits and in what outlives a document."""

import re
from collections.abc import Callable
from typing import NoReturn

from jsonbcd.text import (
    CLOSE_ARRAY,
    CLOSE_OBJECT,
    COMMA,
    OPEN_ARRAY,
    OPEN_OBJECT,
    TextReader,
    TextWriter,
)
from jsonbcd.values import RejectedError, Value

from power.implementation import Crash, Hang, Program, Stateful
from power.registry import ALL, CANONICAL, MUST, SHOULD, TEXT, Part, but, fault, roundtrip


def malformed(text: str) -> Callable[[Part], Part]:
    """Accepting malformed text fails Canonical JSON and warns in the other text formats."""

    def register(part: Part) -> Part:
        fault(CANONICAL, MUST, roundtrip(text))(part)
        return fault(but(TEXT, CANONICAL), SHOULD, roundtrip(text))(part)

    return register


@malformed('{"map":{"a":1,"b",2}}')
class CommaServesAsColonAfterFirstMember(TextReader):
    """Only the state for an object's first name insists on a colon."""

    def value_separator(self) -> None:
        super().value_separator()
        self.later = self.position

    def key(self) -> str:
        self.lax = self.data[getattr(self, "later", 0) : self.position].strip() == b""
        return super().key()

    def name_separator(self) -> None:
        if not (self.lax and self.accept(COMMA)):
            super().name_separator()


@malformed("[[1][2]]")
class CommaOptionalBetweenContainers(TextReader):
    def value_separator(self) -> None:
        closed = self.data[self.position - 1] in (CLOSE_ARRAY, CLOSE_OBJECT)
        if not (closed and self.peek() in (OPEN_ARRAY, OPEN_OBJECT)):
            super().value_separator()


@malformed('{"map":{"a":[], }}')
class TrailingCommaSoughtWithoutSkippingWhitespace(TextReader):
    def more(self, closer: int) -> bool:
        more = super().more(closer)
        spaced = more and self.data[self.position - 1] in self.whitespace
        return more and not (spaced and self.leave(closer))


@malformed('{"map":{"a":1,"b"}}')
class DanglingLastNameDropped(TextReader):
    """A flat token list is paired up afterwards. Only an object of one token is caught."""

    def more(self, closer: int) -> bool:
        dangling = re.compile(rb',"\w*"(?=})').match(self.data, self.position)
        if dangling and closer == CLOSE_OBJECT:
            self.position = dangling.end()
        return super().more(closer)


@malformed("[-\t1]")
class WhitespaceSkippedAfterMinus(TextReader):
    """The minus sign is a token of its own."""

    def number(self) -> Value:
        found = re.compile(rb"-[ \t\r\n]+([1-9]\d{0,8})(?![\d.eE])").match(self.data, self.position)
        if not found:
            return super().number()
        self.position = found.end()
        return -int(found[1])


@malformed("[1-2]")
class NumberTokenTailIgnoredByStrtod(TextReader):
    """The lexer takes signs anywhere in a number, and nobody checks where strtod stopped."""

    def number(self) -> Value:
        value = super().number()
        self.scan(re.compile(rb"(?:[-+]\d+)?"), "nothing")
        return value


@malformed("[1]\x1a")
class ControlZEndsInput(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data[:-1] if data.endswith((b"]\x1a", b"}\x1a")) else data)


@malformed('["a\\\nb"]')
class BackslashNewlineContinuesString(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f]*(?:\\(?:.|\n)[^"\\\x00-\x1f]*)*)"')

    def unescape(self, text: str) -> str:
        return super().unescape(text.replace("\\\n", ""))


@malformed('{"map":{"a\tb":1}}')
class NameFastPathAllowsRawTab(TextReader):
    def key(self) -> str:
        self.string_pattern = re.compile(rb'"((?:[^"\\\x00-\x08\x0a-\x1f]|\\.)*)"')
        name = super().key()
        del self.string_pattern
        return name


@malformed(r'["\ud83d\uDE0G"]')
class LowSurrogateDigitsNotValidated(TextReader):
    """After its first two digits have shown it to be low, the rest goes through a bare table."""

    def unescape(self, text: str) -> str:
        pair = r"(\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F])(\w\w)"
        return super().unescape(
            re.sub(pair, lambda found: found[1] + re.sub("[^0-9a-fA-F]", "0", found[2]), text)
        )


@fault(TEXT, MUST, roundtrip('{"map":{"a":tru'))
class LiteralComparedPastEndOfInput(TextReader):
    """Only inside an object, whose member loop has its own copy of the literal code."""

    def key(self) -> str:
        name = super().key()
        rest = self.data[self.position : self.position + 6]
        if rest in (b"t", b"tr", b"tru", b"f", b"fa", b"fal", b"fals", b"n", b"nu", b"nul"):
            raise Crash
        return name


@fault(ALL, MUST, roundtrip("[1 /* open"))
class HangInUnterminatedComment(TextReader):
    """Comments are skipped in order to report them as one token."""

    def reject(self, reason: str) -> NoReturn:
        rest = self.data[self.position :]
        if rest.startswith(b"/*") and b"*/" not in rest:
            raise Hang
        super().reject(reason)


@fault(ALL, MUST, roundtrip("[\n" + "1," * 600 + "x]"))
class ErrorExcerptOfLongLineOverflowsBuffer(TextReader):
    """The message copies the offending line of a many-line document into 1,024 bytes."""

    def reject(self, reason: str) -> NoReturn:
        line_start = self.data.rfind(b"\n", 0, self.position)
        if line_start >= 0 and self.position - line_start > 1024:
            raise Crash
        super().reject(reason)


@fault(ALL, MUST, roundtrip('["' + "\u20ac" * 20 + '",x]'))
class ErrorContextSlicedInsideCharacter(TextReader):
    """Rust panics when the 16 bytes of context begin off a character boundary."""

    def reject(self, reason: str) -> NoReturn:
        start = self.position - 16
        if start > 0 and self.data[:1] in b"[{" and 0x80 <= self.data[start] < 0xC0:
            raise Crash
        super().reject(reason)


@fault(ALL, MUST, roundtrip("[" * 20 + "1" + "]" * 20))
class ScalarCountsAsLevelOfNesting(TextReader):
    def value(self) -> Value:
        if self.depth >= 20:
            self.reject("nested too deep")
        return super().value()


@fault(ALL, MUST, roundtrip('["' + "a" * (256 * 1024 - 4) + '"]'))
class SizeLimitLeavesRoomForTerminator(Program):
    def read(self, data: bytes) -> Value:
        if len(data) + 1 > 256 * 1024:
            raise RejectedError("the document is too long")
        return super().read(data)


@fault(ALL, MUST, roundtrip("[" + "[]," * 65535 + "[]]"))
class ContainersNumberedInSixteenBits(TextReader):
    """Each container has an index on the tape, however few values it holds."""

    containers = 0

    def enter(self, closer: int) -> bool:
        self.containers += 1
        if self.containers > 0xFFFF:
            self.reject("out of nodes")
        return super().enter(closer)


@fault(ALL, MUST, roundtrip('[[["a",1],["b",2]]]'))
class ListOfPairsTakenForObject(TextWriter):
    """Objects are association lists inside, and are told from arrays by their shape."""

    def array(self, items: list[Value]) -> bytes:
        pairs = [item for item in items if isinstance(item, list) and len(item) == 2]
        members = {name: value for name, value in pairs if isinstance(name, str)}
        if items and len(members) == len(items):
            return self.object(list(members.items()))
        return super().array(items)


@fault(ALL, MUST, roundtrip("[[1,2],[3],[4,5,6]]"))
class RaggedRowsReshapedWhenTotalFits(TextReader):
    """A matrix is recognised by the first row's length times the number of rows."""

    def array(self) -> list[Value]:
        items = super().array()
        rows = [item for item in items if isinstance(item, list)]
        cells = [cell for row in rows for cell in row]
        if not cells or len(rows) != len(items) or len(cells) != len(rows) * len(rows[0]):
            return items
        width = len(rows[0])
        return [cells[start : start + width] for start in range(0, len(cells), width)]


@fault(ALL, MUST, roundtrip("[[1,0],[true,false]]"))
class WrittenRowsMemoizedByPythonEquality(TextWriter):
    """True == 1, so a row of booleans gets the text of an earlier row of integers."""

    def document(self, value: Value) -> bytes:
        self.rows: dict[tuple[Value, ...], bytes] = {}
        return super().document(value)

    def array(self, items: list[Value]) -> bytes:
        written = super().array(items)
        if all(isinstance(item, int) for item in items):
            return self.rows.setdefault(tuple(items), written)
        return written


@fault(TEXT, MUST, roundtrip('["a,]"]'))
class LastCommaRemovedByReplacing(TextWriter):
    """Every item is followed by a comma, and ",]" is replaced in the finished text."""

    def document(self, value: Value) -> bytes:
        return super().document(value).replace(b",]", b"]")


@fault(ALL, MUST, roundtrip('["\\ud83d', r'["\u0041"]'))
class PendingSurrogateKeptAfterTruncatedDocument(Stateful, TextReader):
    def string(self) -> str:
        tail = self.data[self.position + 1 : self.position + 200]
        if re.fullmatch(rb'[^"]*\\u[dD][89abAB]\w\w\\?u?\w{0,3}', tail):
            self.memory["pending"] = True
        return super().string()

    def code_unit(self, unit: int) -> str:
        if self.memory.pop("pending", False):
            self.reject("expected a low surrogate")
        return super().code_unit(unit)


@fault(
    ALL,
    MUST,
    roundtrip(*['{"map":{' + ",".join(f'"{c}{n}":0' for n in range(5000)) + "}}" for c in "ab"]),
)
class SharedNameTableNeverEmptied(Stateful, TextReader):
    """An open-addressed table of 8,192 names lives as long as the process. Full, it spins."""

    def key(self) -> str:
        name = super().key()
        self.memory[name] = True
        if len(self.memory) > 8192:
            raise Hang
        return name
