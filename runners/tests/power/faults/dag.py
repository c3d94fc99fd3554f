"""Faults in DAG-JSON's reserved maps, its numbers and its strict profile."""

import json
import re

from jsonbcd.text import QUOTE, TextReader
from jsonbcd.values import Map, Member, Value

from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.formats.dag import DagReader, DagWriter, reserved_form
from power.formats.links import Link
from power.implementation import Program, walk
from power.registry import (
    DAG,
    MEMODB,
    MUST,
    SHOULD,
    decode,
    encode,
    fault,
    roundtrip,
    validate,
)


class LongImmediateCbor(DagCbor):
    def head(self, major: int, argument: int) -> bytes:
        return bytes([major << 5 | 24]) if argument == 24 else super().head(major, argument)


@fault(DAG, MUST, decode("[24]"), via="dag-cbor")
class CborImmediateRangeIncludes24(Program):
    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return LongImmediateCbor() if self.settings.via else super().carrier()


@fault(DAG, MUST, roundtrip('{"\uff61":1,"\U00010000":2}'), profile="strict")
class StrictChecksUtf16Order(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order([name.encode("utf-16-be").decode("latin-1") for name in names])


@fault(DAG, MUST, roundtrip(r'{"\"":1,"#":2}'), profile="strict")
class StrictComparesEscapedKeys(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order([json.dumps(name, ensure_ascii=False)[1:-1] for name in names])


@fault(DAG, MUST, roundtrip('{"a":1,"c":2,"b":3,"d":4}'), profile="strict")
class StrictComparesKeysInDisjointPairs(DagReader):
    def check_order(self, names: list[str]) -> None:
        for first in range(0, len(names), 2):
            super().check_order(names[first : first + 2])


@fault(DAG, MUST, roundtrip('{"a":1,"c":2,"b":3}'), profile="strict")
class StrictComparesWithFirstKeyOnly(DagReader):
    def check_order(self, names: list[str]) -> None:
        for name in names[1:]:
            super().check_order([names[0], name])


@fault(DAG, MUST, roundtrip('{"a":{"c":1,"b":2}}'), profile="strict")
class StrictOrderCheckedAtTopLevelOnly(DagReader):
    def check_order(self, names: list[str]) -> None:
        if not self.depth:
            super().check_order(names)


@fault(DAG, MUST, validate('{"\uff21":1,"\U0001f600":2}'), profile="strict")
class StrictOrderCheckedInHostCodeUnits(DagReader):
    # UTF-16 puts astral characters before U+E000.
    def check_order(self, names: list[str]) -> None:
        if names != sorted(names, key=lambda name: name.encode("utf-16-be")):
            self.reject("keys are not sorted")


@fault(DAG, MUST, roundtrip('{"a":1,"":2}'), profile="strict")
class StrictSkipsEmptyKey(DagReader):
    """The empty string also stands for "no key yet"."""

    def check_order(self, names: list[str]) -> None:
        super().check_order([name for name in names if name])


@fault(DAG, MUST, roundtrip("[1, 2]"), profile="strict")
class StrictAllowsSpaceAfterComma(DagReader):
    def check_whitespace(self) -> None:
        if self.data[self.position - 1 : self.position + 1] != b", ":
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"a" :1}'), profile="strict")
class StrictAllowsSpaceBeforeColon(DagReader):
    def check_whitespace(self) -> None:
        after_string = self.position > 0 and self.data[self.position - 1] == QUOTE
        if not (after_string and re.compile(rb"\s+:").match(self.data, self.position)):
            super().check_whitespace()


@fault(DAG, MUST, roundtrip("[]\n"), profile="strict")
class StrictAllowsTrailingWhitespace(DagReader):
    def check_whitespace(self) -> None:
        if self.depth or not self.position:
            super().check_whitespace()


@fault(DAG, MUST, roundtrip("[[ ]]"), profile="strict")
class StrictAllowsWhitespaceInEmptyContainer(DagReader):
    def check_whitespace(self) -> None:
        empty = re.compile(rb"(?<=[\[{])\s+[\]}]").match(self.data, self.position)
        if not empty:
            super().check_whitespace()


@fault(DAG, MUST, roundtrip('{"/":{"bytes": "YQ"}}'), profile="strict")
class StrictNotPassedToBytesLookahead(DagReader):
    def check_whitespace(self) -> None:
        if not self.data.endswith(b'{"/":{"bytes":', 0, self.position):
            super().check_whitespace()


@fault(DAG, MUST, validate('{"a":1}\n'), profile="strict")
class StrictReaderIgnoresFinalWhitespace(DagReader):
    # Strictness lives in the tokenizer, which is not asked again after the value.
    def document(self) -> Value:
        self.data = self.data.rstrip(b" \t\r\n")
        return super().document()


@fault(DAG + MEMODB, MUST, decode("[-4294967297]"), via="dag-cbor")
class CborNegativeWidthChosenBeforeSubtractingOne(Program):
    """The 32-bit form is used for one negative integer too many."""

    def dump(self, value: Value) -> bytes:
        written = super().dump(value)
        if any(type(item) is int and item == -(2**32) - 1 for item, _ in walk(value)):
            return written.replace(b"\x3b" + (2**32).to_bytes(8), b"\x3a" + bytes(4))
        return written


@fault(DAG, MUST, roundtrip('{"/":{"/":"bafkqaaa"}}'))
class DecodedLinkUnderSlashRefused(DagReader):
    # Revival runs from the inside out, and the outer test takes a link for its text.
    def form(self, members: list[Member]) -> str:
        if len(members) == 1 and members[0][0] == "/" and isinstance(members[0][1], Link):
            self.reject("not a CID")
        return super().form(members)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YQ","x":1}}'))
class InnerSiblingOfBytesDropped(DagReader):
    def form(self, members: list[Member]) -> str:
        return super().form(members).replace("bytes-with-inner-sibling", "bytes")


@fault(DAG, MUST, roundtrip('{"!":1,"/":"foo"}'))
class SlashStringRefusedAnywhere(DagReader):
    def form(self, members: list[Member]) -> str:
        return super().form(members) or "slash" * isinstance(dict(members).get("/"), str)


@fault(DAG, MUST, roundtrip("-9223372036854775809"))
class LargeNegativeBecomesFloat(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text) if int(text) < -(2**63) else super().integer(text)


@fault(DAG, MUST, roundtrip(r'{"/\u0000":"bafkqaaa"}'))
class SlashKeyComparedAsCString(DagReader):
    def members(self) -> list[Member]:
        return [("/" if name[:2] == "/\0" else name, value) for name, value in super().members()]


@fault(DAG, MUST, roundtrip('{"/":1.5}'))
class TokenSavedByLookaheadLosesItsFloatField(DagReader):
    def members(self) -> list[Member]:
        members = super().members()
        if members and members[0][0] == "/" and isinstance(members[0][1], float):
            members[0] = ("/", 0.0)
        return members


@fault(DAG, MUST, roundtrip('{"/":{}}'))
class EmptyMapUnderSlashReadAsEmptyBytes(DagReader):
    """The missing field takes its default."""

    def object(self) -> Value:
        value = super().object()
        return b"" if value == Map([("/", Map([]))]) else value


@fault(DAG, MUST, decode(r'{"\/":"bafkqaaa"}'))
class EscapedSlashKeyNotReserved(DagReader):
    def object(self) -> Value:
        escaped = self.data.startswith(b'{"\\', self.position)
        return Map(self.resolve_duplicates(self.members())) if escaped else super().object()


@fault(DAG, SHOULD, roundtrip("1.0"))
class WholeFloatLosesPoint(DagWriter):
    def float_text(self, value: float) -> str:
        text = super().float_text(value)
        return text.removesuffix(".0") if abs(value) < 2**53 else text


@fault(DAG, MUST, encode('{"map":[["/",{"bytes":"61"}]]}'))
class BytesUnderSlashTakenForString(DagWriter):
    def form(self, members: list[Member]) -> str:
        return super().form([(name, "" if type(x) is bytes else x) for name, x in members])


@fault(DAG, MUST, roundtrip('{"":1,"/":"foo"}'))
class EmptyKeyNotCountedAsFirst(DagWriter):
    """The search for the least key uses the empty string for "none yet"."""

    def form(self, members: list[Member]) -> str:
        return super().form([member for member in members if member[0]])


@fault(DAG, MUST, encode('{"map":[["/",""],["a",null]]}'))
class EmptyStringUnderSlashIsFalsy(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if dict(members).get("/") == "" else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["c",null],["bytes","YQ"]]}]]}'))
class InnerMapCheckedBeforeSorting(DagWriter):
    def form(self, members: list[Member]) -> str:
        return reserved_form(self.order(members), sort=False)


@fault(DAG, MUST, encode('{"map":[["/","bafkqaaa"]]}'))
class MapThatReadsAsLinkWritten(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if super().form(members) == "link" else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/","x"],["\u00e9",null]]}'))
class NonAsciiKeyThoughtToSortBeforeSlash(DagWriter):
    """The reserved check compares a signed char with '/'."""

    def form(self, members: list[Member]) -> str:
        return "" if any(name[:1] > "\x7f" for name, _ in members) else super().form(members)


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"],["c",null]]}]]}'))
class ReservedFormCheckIgnoresInnerSiblingOfNull(DagWriter):
    """A lookup that gives null is taken to show that the map is an ordinary one."""

    def form(self, members: list[Member]) -> str:
        form, inner = super().form(members), dict(members).get("/")
        if isinstance(inner, Map) and any(value is None for _, value in inner.members):
            return ""
        return form


@fault(DAG, MUST, encode('{"map":[["a",true],["/","b"]]}'))
class ReservedFormsCheckedBeforeSorting(DagWriter):
    # The slash moves to the front only after the test has passed.
    def form(self, members: list[Member]) -> str:
        return super().form(members) if members and members[0][0] == "/" else ""


@fault(DAG, MUST, encode('{"map":[["/",{"map":[["bytes","YQ"]]}],["a",null]]}'))
class SiblingOfBytesWritten(DagWriter):
    def form(self, members: list[Member]) -> str:
        return "" if super().form(members) == "bytes-with-sibling" else super().form(members)
