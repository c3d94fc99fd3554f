"""Faults in MemoDB JSON's wrappers and their payloads."""

import math
import re

from jsonbcd.values import Map, Member, Number, Value

from power.formats.links import LinkReader
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import walk
from power.registry import MEMODB, MUST, SHOULD, encode, fault, roundtrip


def wrapped_float(text: str) -> str:
    return '[{"float":"' + text + '"}]'


@fault(MEMODB, MUST, roundtrip(wrapped_float("")))
class EmptyFloatReadAsZero(MemoReader):
    """strtod's end pointer is at the terminator, so all seems to have been read."""

    def other_float(self, text: str) -> Value:
        return super().other_float(text) if text else 0.0


@fault(MEMODB, MUST, roundtrip(wrapped_float("1.5 ")))
class FloatPayloadParsedAsJsonDocument(MemoReader):
    """So whitespace may surround the number."""

    def wrapped_float(self, text: str) -> Value:
        inner = text.strip(" \t\r\n")
        return super().wrapped_float(inner if inner[-1:].isdigit() else text)


@fault(MEMODB, MUST, roundtrip(wrapped_float("1e+")))
class ExponentSignWithoutDigitsAcceptedInFloat(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=\d)[eE][-+]\Z", "", text))


@fault(MEMODB, MUST, roundtrip(wrapped_float("--1")))
class FloatSignStrippedThenParsedAgain(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.removeprefix("--"))


@fault(MEMODB, MUST, roundtrip(wrapped_float("Infinity1")))
class SpecialFloatMatchedByPrefix(MemoReader):
    def other_float(self, text: str) -> Value:
        found = re.match("-?Infinity", text)
        return float(found[0]) if found else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip(wrapped_float("+Infinity")))
class PlusInfinityAcceptedAsInJava(MemoReader):
    def other_float(self, text: str) -> Value:
        return math.inf if text == "+Infinity" else super().other_float(text)


@fault(MEMODB, SHOULD, roundtrip(wrapped_float("-.5")))
class FloatFirstCharacterCheckedOnly(MemoReader):
    """After a minus, strtod is trusted with a bare fraction."""

    def other_float(self, text: str) -> Value:
        return float(text) if re.fullmatch(r"-\.[0-9]+", text) else super().other_float(text)


@fault(MEMODB, MUST, roundtrip(wrapped_float("100000000000000000000")))
class DigitsOnlyFloatTakesIntegerPath(MemoReader):
    """The JSON number parser is reused, with its range check for integers."""

    def wrapped_float(self, text: str) -> Value:
        if re.fullmatch("-?[1-9][0-9]*", text):
            self.ranged(int(text[:30]))
        return super().wrapped_float(text)


@fault(MEMODB, MUST, roundtrip(wrapped_float(r"1e\u002b2")))
class FloatPayloadNotUnescaped(MemoReader):
    """.NET writes a plus sign as an escape."""

    def key(self) -> str:
        name = super().key()
        if name == "float" and re.compile(rb'\s*"[^"\\]*\\').match(self.data, self.position):
            self.reject("a float is not a JSON number")
        return name


@fault(MEMODB, MUST, roundtrip('{"base32":"YQ=="}'))
class WrapperChosenByLengthAndFirstLetter(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        known = {(len(word), word[0]): word for word in ("map", "cid", "float", "base64")}
        return super().unwrap(known.get((len(name), name[:1]), name), payload)


@fault(MEMODB, MUST, roundtrip('{"/":"uAXEAAfY"}'))
class DagJsonLinkKeyStillAccepted(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap("cid" if name == "/" else name, payload)


@fault(MEMODB, MUST, roundtrip('{"base64":[1,2]}'))
class ByteListAcceptedAsBase64Payload(MemoReader):
    """Go and serde both fill a byte slice from an array of numbers."""

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "base64" and isinstance(payload, list):
            octets = [item for item in payload if type(item) is int and 0 <= item < 256]
            if len(octets) == len(payload):
                return bytes(octets)
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"cid":{"cid":"uAXEAAfY"}}'))
class PayloadUnwrappedBeforeItsKindIsChecked(MemoReader):
    """A reviver works from the inside out, and the constructor passes its own kind through."""

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if isinstance(payload, Map) and list(dict(payload.members)) == [name]:
            return self.wrapper(payload.members)
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, MUST, roundtrip('{"map":{"a":[[1.5]]}}'))
class BareFloatUncheckedInListUnderMap(MemoReader):
    """A map's list goes through the generic converter unless it holds an object."""

    def map(self, members: list[Member]) -> Value:
        for _, value in members:
            for item, _ in walk(value) if isinstance(value, list) else ():
                if isinstance(item, list):
                    item[:] = [
                        Map([("float", x.text)]) if isinstance(x, Number) else x for x in item
                    ]
        return super().map(members)


@fault(MEMODB, MUST, roundtrip("[15e-1]"))
class NumberWithoutPointTakenForWhole(MemoReader):
    def bare_real(self, text: str) -> Value:
        if re.fullmatch(r"-?\d{1,15}[eE]-\d", text):
            return int(float(text))
        return super().bare_real(text)


@fault(MEMODB, MUST, roundtrip("[1.0000000000000000001]"))
class BareNumberJudgedWholeAsDouble(MemoReader):
    def bare_real(self, text: str) -> Value:
        value = float(text)
        return int(value) if value.is_integer() and abs(value) < 2**53 else super().bare_real(text)


@fault(MEMODB, MUST, roundtrip("[-18446744073709551615]"))
class StrtoullFallbackNegatesLargeNegative(MemoReader):
    """What strtoll refuses is tried with strtoull, and kept if it then fits 63 bits."""

    def ranged(self, value: int) -> Value:
        return super().ranged(value % 2**64 if -(2**64) < value < -(2**63) - 1 else value)


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ="}'))
class OnePadCharacterSufficesForTwo(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text + "=" if len(text) % 4 == 3 and text[-1] == "=" else text)


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ=A"}'))
class CharacterAfterFirstPadNotChecked(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(re.sub(r"=[A-Za-z0-9+/]\Z", "==", text))


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ==YQ=="}'))
class PaddedGroupsDecodedOneByOne(MemoReader):
    def byte_string(self, text: str) -> Value:
        groups = [text[start : start + 4] for start in range(0, len(text), 4)]
        return b"".join(map(self.padded_base64, groups))


@fault(MEMODB, MUST, encode('[{"bytes":"ffffff"},{"bytes":"61"}]'))
class Base64TailKeepsBitsOfEarlierGroup(MemoWriter):
    """The three-byte work area is not cleared, so the spare bits are whatever was there."""

    area = bytes(3)

    def base64(self, value: bytes) -> str:
        rest = len(value) % 3
        if len(value) >= 3:
            self.area = value[len(value) - rest - 3 : len(value) - rest]
        if not rest:
            return super().base64(value)
        return super().base64(value + self.area[rest:])[: rest - 3] + "=" * (3 - rest)


@fault(MEMODB, MUST, roundtrip('{"cid":"UAXEAAfY"}'))
class MultibasePrefixIgnoresCase(MemoReader):
    def link(self, text: str) -> Value:
        return super().link(text[:1].lower() + text[1:])


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAv__"}'))
class OnlyFirstUnderscoreOfCidTranslated(LinkReader):
    """JavaScript's replace, given a string, changes one occurrence."""

    def base64url(self, text: str) -> bytes:
        if text.count("_") > 1 or text.count("-") > 1:
            self.reject("not base64")
        return super().base64url(text)


@fault(MEMODB, MUST, roundtrip('{"cid":"uAVUAAmJu"}'))
class MultibasePrefixTrimmedFromBothEnds(MemoReader):
    def link(self, text: str) -> Value:
        return super().link(text[:1] + text[1:].strip("u"))


@fault(MEMODB, SHOULD, roundtrip('{"float":"1","float":"2"}'))
class RepeatedWrapperNameFillsSameField(MemoReader):
    """Wrappers are read into a struct, and only maps are checked for repeats."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members

    def wrapper(self, members: list[Member]) -> Value:
        return super().wrapper(list(dict(members).items()))

    def map(self, members: list[Member]) -> Value:
        return super().map(super().resolve_duplicates(members))


@fault(MEMODB, MUST, roundtrip('["~"]'), profile="server")
class PrintableRangeStopsBeforeTilde(MemoWriter):
    escaped_pattern = re.compile(r'["\\\x00-\x1f~\x7f\ud800-\udfff]')


@fault(MEMODB, MUST, encode('{"bytes":"ffffff"}'), profile="server")
class SlashEscapedInBase64Only(MemoWriter):
    """Wrappers are written by the platform's JSON library, and text by hand."""

    def byte_string(self, value: bytes) -> bytes:
        return super().byte_string(value).replace(b"/", b"\\/")
