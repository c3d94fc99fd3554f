"""Round 12: DAG-JSON and MemoDB JSON."""

import math

from jsonbcd.text import CLOSE_OBJECT
from jsonbcd.values import Map, Member, Value

from power.formats.dag import DagReader, DagWriter
from power.formats.links import Cid, LinkReader, LinkWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash
from power.registry import DAG, MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip

BLAKE2B_LINK = '{"/":"bafk2bzace' + "a" * 52 + '"}'
BLAKE2B_CID = '{"cid":"uAVWg5AIg' + "A" * 43 + '"}'


@fault(DAG, MUST, roundtrip('{"/":{"bytes":"YWJj"}}'))
@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAmFi"}'))
class RepaddingAddsFourPadsToWholeGroups(LinkReader):
    """Unpadded text gets `4 - length % 4` pads before it goes to a strict decoder."""

    def base64url(self, text: str) -> bytes:
        self.check_repadded(text)
        return super().base64url(text)

    def base64(self, text: str) -> bytes:
        if self.settings.format == "dag-json":
            self.check_repadded(text)
        return super().base64(text)

    def check_repadded(self, text: str) -> None:
        if text and len(text) % 4 == 0:
            self.reject("wrong base64 padding")


@fault(DAG, MUST, roundtrip('{"/":"bafkqaatbmi"}'))
class Base32RepaddedToGroupsOfFour(LinkReader):
    def base32(self, text: str) -> bytes:
        if len(text) % 8 in (2, 4):
            self.reject("wrong base32 padding")
        return super().base32(text)


@fault(DAG, MUST, roundtrip(BLAKE2B_LINK))
@fault(MEMODB, MUST, roundtrip(BLAKE2B_CID))
class HashCodeInSignedShortFailsTestForNegatives(LinkReader):
    def check_cid(self, cid: Cid) -> None:
        if cid.hash & 0x8000:
            self.reject("a hash code is negative")


@fault(DAG + MEMODB, MUST, encode('{"bytes":"61e9"}'))
class BytesEncodedAsUtf8OnTheWayToBase64(LinkWriter):
    """The bytes become a string of one character each, for a helper that takes text."""

    def base64(self, value: bytes) -> str:
        return super().base64(value.decode("latin-1").encode())


@fault(DAG + MEMODB, MUST, encode('{"bytes":"610062"}'))
class BytesForBase64MeasuredWithStrlen(LinkWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value.partition(b"\0")[0])


@fault(DAG, MUST, roundtrip('{"/":{"bytes":{"/":{"bytes":"YQ"}}}}'))
class WriterTakesBytesUnderBytesKeyForText(DagWriter):
    def form(self, members: list[Member]) -> str:
        def as_text(value: Value) -> Value:
            if not isinstance(value, Map):
                return value
            return Map([(key, "" if type(item) is bytes else item) for key, item in value.members])

        return super().form([(key, as_text(item) if key == "/" else item) for key, item in members])


@fault(DAG, MUST, roundtrip('{"/":1,"a":2}'))
class ScalarUnderSlashEndsTheMap(DagReader):
    """When the lookahead finds neither a link nor bytes, it rebuilds a map of that one member."""

    def object(self) -> Value:
        value = super().object()
        if isinstance(value, Map) and value.members:
            name, first = value.members[0]
            if name == "/" and (first is None or isinstance(first, int | float)):
                return Map(value.members[:1])
        return value


@fault(DAG, MUST, roundtrip('{"a": 1}'), profile="strict")
class StrictAllowsOneSpaceAfterColon(DagReader):
    def name_separator(self) -> None:
        super().name_separator()
        self.accept(ord(" "))


@fault(DAG, MUST, roundtrip('{"a":1,"ab":2}'), profile="strict")
class StrictWantsLongerKeyBeforeItsPrefix(DagReader):
    """The lengths that break a tie are subtracted the wrong way round."""

    def check_order(self, names: list[str]) -> None:
        keys = [name.encode() + b"\xff" for name in names]
        if keys != sorted(keys):
            self.reject("keys are not sorted")


@fault(DAG, SHOULD, roundtrip('{"/":"bafkqaaa",}'))
class CommaAfterLinkCountsOnlyIfKeyFollows(DagReader):
    """The lookahead drops commas, and looks for a sibling among the tokens that remain."""

    link_ends = -1

    def key(self) -> str:
        name = super().key()
        if name == "/":
            start = self.position
            self.skip_whitespace()
            if text := self.string_pattern.match(self.data, self.position):
                self.link_ends = text.end()
            self.position = start
        return name

    def more(self, closer: int) -> bool:
        if self.position == self.link_ends and self.data.startswith(b",}", self.position):
            self.position += 1
        return super().more(closer)


@fault(MEMODB, MUST, roundtrip('{"float":"1.5" }'))
class WrapperOfStringExpectsItsBraceAtOnce(MemoReader):
    in_map = False

    def members(self) -> list[Member]:
        inside_map = self.in_map
        members: list[Member] = []
        more = self.enter(CLOSE_OBJECT)
        while more:
            name = self.key()
            self.skip_whitespace()
            self.in_map = not inside_map and name == "map"
            members.append((name, value := self.value()))
            if not inside_map and isinstance(value, str) and self.peek() in self.whitespace:
                self.reject("expected '}'")
            more = self.more(CLOSE_OBJECT)
        self.in_map = False
        return members


@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"float":["1","2"]}}}'))
class WrapperWithWrongPayloadFallsThroughToPlainMap(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name in ("float", "base64", "cid"):
            return self.map([(name, payload)])
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, decode('{"float":"1.' + "0" * 320 + '"}'))
class VeryLongFractionDividesInfinityByInfinity(MemoReader):
    def to_double(self, text: str) -> float:
        whole, _, fraction = text.lower().partition("e")[0].partition(".")
        if len(fraction) > 308 and math.isinf(float(whole + fraction)):
            return math.nan
        return super().to_double(text)


@fault(MEMODB, MUST, roundtrip('{"base64":"===="}'))
class PaddingAloneGivesNegativeSizeOfOutput(MemoReader):
    def byte_string(self, text: str) -> Value:
        pads = len(text) - len(text.rstrip("="))
        if len(text) % 4 == 0 and len(text) // 4 * 3 < pads:
            raise Crash
        return super().byte_string(text)


@fault(MEMODB, MUST, roundtrip(r'{"map":{"\u0800":1,"abc":2}}'), profile="server")
class FirstCharacterOfEachWidthCountedOneByteShort(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        short = sum(map(name.count, "\x80\u0800\U00010000"))
        return (len(encoded) - short).to_bytes(8) + encoded
