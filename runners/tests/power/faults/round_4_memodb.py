"""Round 4: MemoDB JSON."""

import re

from jsonbcd.values import Map, Member, Value

from power.formats.links import Cid, Link, pad
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Crash
from power.registry import MEMODB, MUST, SHOULD, encode, fault, roundtrip


@fault(MEMODB, MUST, roundtrip("18446744073709551615"))
class Uint64MaximumTakenForStrtoullOverflow(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(value + (value == 2**64 - 1))


@fault(MEMODB, MUST, roundtrip("-9223372036854775809"))
class LowerBoundComparedAsDouble(MemoReader):
    def ranged(self, value: int) -> Value:
        rounds_to_least = -(2**64) < value < 0 and float(value) == -(2.0**63)
        return super().ranged(max(value, -(2**63)) if rounds_to_least else value)


@fault(MEMODB, MUST, roundtrip("[1e-1]"))
class BareNumberWithoutPointTruncated(MemoReader):
    def bare_real(self, text: str) -> Value:
        if "." not in text and abs(float(text)) < 2**53:
            return int(float(text))
        return super().bare_real(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1 "}'))
class SpacesAfterFloatTolerated(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.rstrip(" "))


@fault(MEMODB, SHOULD, roundtrip('{"float":"1."}'))
class FloatMayEndInPoint(MemoReader):
    def other_float(self, text: str) -> Value:
        if re.fullmatch(r"-?(0|[1-9][0-9]*)\.", text):
            return self.wrapped_float(text + "0")
        return super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip('{"float":"-NaN"}'))
class MinusTakenOffBeforeMatchingNan(MemoReader):
    def other_float(self, text: str) -> Value:
        return float("nan") if text == "-NaN" else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"-"}'))
class FloatOfNoDigitsIsZero(MemoReader):
    def other_float(self, text: str) -> Value:
        return float(text + "0") if text in ("-", ".", "-.") else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1E2"}'))
class FloatPatternKnowsOnlySmallE(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return self.other_float(text) if "E" in text else super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1.' + "3" * 999 + '"}'))
class FloatDigitLimitCountsCharacters(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        if len(text) > 1000:
            self.reject("a float is too long")
        return super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip('{"bytes":"YQ=="}'))
class BytesAcceptedAsWrapperName(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap("base64" if name == "bytes" else name, payload)


@fault(MEMODB, MUST, roundtrip('{"cid":1}'))
class CidPayloadAssumedToBeText(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "cid":
            raise Crash
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"map":{"a":{"b":1}}}'))
class WrapperOptionalInsideMap(MemoReader):
    def map(self, members: list[Member]) -> Value:
        def wrapped(value: Value) -> Value:
            known = ("map", "float", "base64", "cid")
            bare = isinstance(value, Map) and not any(name in known for name, _ in value.members)
            return Map([("map", value)]) if bare else value

        return super().map([(name, wrapped(value)) for name, value in members])


@fault(MEMODB, MUST, roundtrip(r'{"cid":"\u0075AXEAAfY"}'))
class MultibasePrefixReadFromRawToken(MemoReader):
    def members(self) -> list[Member]:
        if re.compile(rb'\{\s*"cid"\s*:\s*"\\u0075[^"]*"\s*\}').match(self.data, self.position):
            self.reject("a CID is not in base64url")
        return super().members()


@fault(MEMODB, SHOULD, roundtrip('{"cid":"uAXEAAfY="}'))
class CidDecoderToleratesPadding(MemoReader):
    def base64url(self, text: str) -> bytes:
        bare = text.rstrip("=")
        return super().base64url(bare if pad(bare) == text else text)


@fault(MEMODB, MUST, roundtrip('{"cid":"uAfECAAH2"}'))
class UnrestrictedCborCodecOnlyWithHashedCids(MemoReader):
    """The table of inline CIDs lacks the row for 0x0171."""

    def check_cid(self, cid: Cid) -> None:
        if (cid.codec, cid.hash) == (0x0171, 0):
            self.reject("an unsupported inline CID")


@fault(MEMODB, MUST, roundtrip('{"base64":"YWI=="}'))
class UpToTwoPadsStrippedWhateverTheLength(MemoReader):
    def padded_base64(self, text: str) -> bytes:
        if text.endswith("==") and len(text) % 4 == 1:
            text = text[:-1]
        return super().padded_base64(text)


@fault(MEMODB, MUST, encode('{"bytes":"616263"}'))
class PaddingCountLacksFinalModulo(MemoWriter):
    def base64(self, value: bytes) -> str:
        return super().base64(value) + ("===" if value and len(value) % 3 == 0 else "")


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAA"}'))
class CidWriterRemovesOnlyOnePad(MemoWriter):
    def link_text(self, cid: Link) -> str:
        return "u" + pad(self.base64url(cid)).removesuffix("=")


@fault(
    MEMODB, MUST, roundtrip('{"map":{"' + "a" * 25 + '":1,"' + "b" * 24 + '":2}}'), profile="server"
)
class NameLengthTakenFromCborInitialByte(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        size = len(encoded)
        return bytes([min(size, 24) + (size > 0xFF) + (size > 0xFFFF)]) + encoded


@fault(MEMODB, MUST, roundtrip('{"map":{"\U00010000":1,"abcde":2}}'), profile="server")
class AstralCountsSixBytesInNameLength(MemoWriter):
    """The length is summed over UTF-16 units, three bytes for each surrogate."""

    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)[8:]
        return (len(encoded) + 2 * sum(char > "\uffff" for char in name)).to_bytes(8) + encoded


@fault(MEMODB, MUST, roundtrip('"a`b"'), profile="server")
class BacktickEscapedAsInDotNet(MemoWriter):
    escaped_pattern = re.compile(r'["\\`\x00-\x1f\ud800-\udfff]')
