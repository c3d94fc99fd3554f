"""Round 11: DAG-JSON and MemoDB JSON."""

import itertools
import math
import re

from jsonbcd.values import Map, Member, Value

from power.formats.canonical import SortingWriter
from power.formats.dag import DagReader, DagWriter
from power.formats.links import Link, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash
from power.registry import DAG, MEMODB, MUST, SHOULD, fault, roundtrip

_LETTERS = '{"map":{' + ",".join(f'"{letter}":0' for letter in "abcdefghijklmnopq") + "}}"


@fault(DAG, MUST, roundtrip('{"/":"bafkqaaki"}'))
class Base32LowerCasedInTurkishLocale(DagWriter):
    def base32(self, value: bytes) -> str:
        return super().base32(value).replace("i", "\u0131")


@fault(DAG, MUST, roundtrip("[" + ",".join(['{"/":{"bytes":""}}'] * 130) + "]"))
class BytesFormEntersTwoLevelsAndLeavesOne(DagReader):
    max_depth = 128

    def byte_string(self, text: str) -> Value:
        self.depth += 1
        return super().byte_string(text)


@fault(DAG, MUST, roundtrip('[{"/":"bafkqaaa"},1]'))
@fault(MEMODB, MUST, roundtrip('[{"cid":"uAXEAAfY"},1]'))
class LinkReturnsBeforeFirstElementFlagIsCleared(LinkWriter):
    def array(self, items: list[Value]) -> bytes:
        if len(items) < 2 or not isinstance(items[0], Link):
            return super().array(items)
        return b"[" + self.value(items[0]) + super().array(items[1:])[1:]


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"' + "AAAA" * 3000 + '"}}'))
@fault(MEMODB, MUST, roundtrip('{"base64":"' + "AAAA" * 3000 + '"}'))
class Base64PatternRecursesOnEachGroup(LinkReader):
    def base64(self, text: str) -> bytes:
        if re.match("[A-Za-z0-9+/]{10000}", text):
            raise Crash
        return super().base64(text)


@fault(DAG, SHOULD, roundtrip('[{"/":"bafkqaaa"]]'))
class TokenAfterLinkTextTakenForItsBrace(DagReader):
    """The lookahead refuses a comma there, and takes anything else for the end of the map."""

    def object(self) -> Value:
        match = re.compile(rb'\{"/":"(\w+)"[\]:]').match(self.data, self.position)
        if not match:
            return super().object()
        self.position = match.end()
        return self.link(match[1].decode())


@fault(DAG, MUST, roundtrip(r'{"a\u0000c":1,"a\u0000b":2}'), profile="strict")
class StrictOrderCheckedWithStrcmp(DagReader):
    def check_order(self, names: list[str]) -> None:
        super().check_order([name.partition("\0")[0] for name in names])


@fault(DAG, MUST, roundtrip('{"10":1,"9":2}'), profile="strict")
class StrictOrderReadBackFromJavascriptObject(DagReader):
    """`Object.keys` lists integer keys first and by value, whatever the text had."""

    def check_order(self, names: list[str]) -> None:
        indexes = {name for name in names if re.fullmatch("0|[1-9][0-9]{0,8}", name)}
        others = [name for name in names if name not in indexes]
        super().check_order(sorted(indexes, key=int) + others)


@fault(DAG, MUST, roundtrip('{"/":{"bytes":["YQ"]}}'))
class ListUnderBytesPassesPatternTestAsItsText(DagReader):
    """A JavaScript pattern tests the string form of its argument, and `["YQ"]` has one."""

    def object(self) -> Value:
        value = super().object()
        match value:
            case Map([("/", Map([("bytes", [str(text)])]))]):
                return self.byte_string(text)
        return value


@fault(DAG, MUST, roundtrip('{"/":"QmNLei78zWmzUdbeRB3CiUfAizWUrbeeZh5K1rhAQKCh51"}'))
class Base58WriterTrimsZeroDigitsFromBothEnds(DagWriter):
    """The digit buffer is oversized, and is trimmed of `1` without regard to the end."""

    def base58(self, value: bytes) -> str:
        return super().base58(value).strip("1")


@fault(MEMODB, MUST, roundtrip('{"float":"1e1e1"}'))
class FloatScannerAllowsSecondExponent(MemoReader):
    def other_float(self, text: str) -> Value:
        match = re.fullmatch(r"([-0-9.]+[eE][-+]?[0-9]+)(?:[eE][-+]?[0-9]+)+", text)
        return self.wrapped_float(match[1]) if match else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"01.5"}'))
class FloatPatternTakesAnyDigitsBeforeThePoint(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"^(-?)0+(?=[0-9])", r"\1", text))


@fault(MEMODB, MUST, roundtrip("[100000000000000000001]"))
class IntegerThatFitsNeitherTypeBecomesFloatNode(MemoReader):
    """The JSON library falls back to a double, and the mapping has a case for doubles."""

    def ranged(self, value: int) -> Value:
        if -(2**63) <= value < 2**64 or value.bit_length() > 1000:
            return super().ranged(value)
        return float(value)


@fault(MEMODB, MUST, roundtrip('[[{"map":{"a":1}}]]'))
class WrappingPassDoesNotEnterListInList(MemoWriter):
    lists = 0

    def array(self, items: list[Value]) -> bytes:
        self.lists += 1
        written = super().array(items)
        self.lists -= 1
        return written

    def object(self, members: list[Member]) -> bytes:
        if self.lists > 1:
            return SortingWriter.object(self, members)
        outer, self.lists = self.lists, 0
        written = super().object(members)
        self.lists = outer
        return written


@fault(MEMODB, MUST, roundtrip('{"float":"NaN"}'))
class NanSoughtByEqualityFallsThroughToPrintf(MemoWriter):
    def special_text(self, value: float) -> str:
        return "nan" if math.isnan(value) else super().special_text(value)


@fault(MEMODB, MUST, roundtrip('{"float":"Infinity"}'))
class TestForWholeFloatConvertsInfinityToInteger(MemoWriter):
    """NaN is dealt with first. Then `value == int(value)` throws, as in Python."""

    def binary64(self, value: float) -> bytes:
        if math.isinf(value):
            raise Crash
        return super().binary64(value)


@fault(MEMODB, MUST, roundtrip(_LETTERS), profile="server")
class SecondSortByLengthIsNotStable(MemoWriter):
    """Names are sorted by bytes and then by length. Past 16, `std::sort` disturbs equal ones."""

    def order(self, members: list[Member]) -> list[Member]:
        ordered = super().order(members)
        if len(ordered) <= 16:
            return ordered
        runs = itertools.groupby(ordered, key=lambda pair: len(self.encode_utf8(pair[0])))
        return [pair for _, run in runs for pair in reversed(list(run))]
