"""Faults in MemoDB JSON."""

import math
import re

from jsonbcd.values import Map, Member, Value

from power.formats.links import Link, pad
from power.formats.memodb import MemoReader, MemoWriter
from power.implementation import Stateful
from power.registry import MEMODB, MUST, SHOULD, decode, encode, fault, roundtrip


@fault(MEMODB, MUST, roundtrip("9223372036854775808"))
class Uint64Refused(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(value) if value < 2**63 else self.reject("too large")


@fault(MEMODB, MUST, roundtrip("-9223372036854775808"))
class Int64MinimumRefused(MemoReader):
    def ranged(self, value: int) -> Value:
        return super().ranged(value) if value != -(2**63) else self.reject("too large")


@fault(MEMODB, SHOULD, decode("-9223372036854775809"))
class CborRangeAccepted(MemoReader):
    def ranged(self, value: int) -> Value:
        return value if -(2**64) <= value < 0 else super().ranged(value)


@fault(MEMODB, MUST, encode('{"int":"18446744073709551616"}'))
class WriterSaturatesIntegers(MemoWriter):
    def ranged(self, value: int) -> int:
        return super().ranged(min(value, 2**64 - 1))


@fault(MEMODB, MUST, roundtrip("1.5"))
class BareFloatAccepted(MemoReader):
    def bare_real(self, text: str) -> Value:
        return float(text)


@fault(MEMODB, SHOULD, roundtrip("1.0"))
class BareWholeNumberAccepted(MemoReader):
    def bare_real(self, text: str) -> Value:
        return self.ranged(int(text[:-2])) if text.endswith(".0") else super().bare_real(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1","x":2}'))
class ExtraWrapperMembersIgnored(MemoReader):
    def wrapper(self, members: list[Member]) -> Value:
        return super().wrapper(members[:1])


@fault(MEMODB, MUST, roundtrip("{}"))
class EmptyObjectReadAsMap(MemoReader):
    def wrapper(self, members: list[Member]) -> Value:
        return super().wrapper(members) if members else Map([])


@fault(MEMODB, MUST, roundtrip('{"Map":{}}'))
class WrapperNamesIgnoreCase(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name.lower(), payload)


@fault(MEMODB, MUST, roundtrip('{"base64":null}'))
class NullPayloadReadAsEmpty(MemoReader):
    def unwrap(self, name: str, payload: Value) -> Value:
        return super().unwrap(name, "" if payload is None else payload)


@fault(MEMODB, MUST, roundtrip('{"map":{"float":"1"}}'))
class MapContentTakenForWrapper(MemoReader):
    def map(self, members: list[Member]) -> Value:
        if len(members) == 1 and members[0][0] == "float" and isinstance(members[0][1], str):
            return self.wrapper(members)
        return super().map(members)


@fault(MEMODB, SHOULD, roundtrip('{"float":1}'))
class NumberAsFloatPayloadAccepted(MemoReader):
    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        if name == "float" and type(payload) is int:
            return self.wrapped_float(str(payload))
        return super().unknown_wrapper(name, payload)


@fault(MEMODB, SHOULD, roundtrip('{"float":"nan"}'))
class LowerCaseNanAccepted(MemoReader):
    def other_float(self, text: str) -> Value:
        return math.nan if text == "nan" else super().other_float(text)


@fault(MEMODB, MUST, roundtrip('{"float":"1x"}'))
class TextAfterFloatIgnored(MemoReader):
    def other_float(self, text: str) -> Value:
        start = re.match(r"-?[0-9]+(\.[0-9]+)?", text)
        return float(start[0]) if start else super().other_float(text)


@fault(MEMODB, MUST, roundtrip(r'{"float":"1\n"}'))
class DollarMatchesBeforeNewline(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(text.removesuffix("\n"))


@fault(MEMODB, MUST, roundtrip('{"float":"1_0"}'))
class UnderscoresInFloatAccepted(MemoReader):
    def wrapped_float(self, text: str) -> Value:
        return super().wrapped_float(re.sub(r"(?<=\d)_(?=\d)", "", text))


@fault(MEMODB, MUST, roundtrip('{"float":"-0"}'))
class MinusZeroLosesSign(MemoWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value or 0.0)


@fault(MEMODB, MUST, roundtrip('{"float":"1"}'))
class WholeFloatWrittenAsInteger(MemoWriter):
    def binary64(self, value: float) -> bytes:
        whole = value.is_integer() and 0 < abs(value) < 2**53
        return self.integer(int(value)) if whole else super().binary64(value)


@fault(MEMODB, MUST, roundtrip('{"float":"Infinity"}'))
class InfinityWrittenAsInC(MemoWriter):
    def special_text(self, value: float) -> str:
        return repr(value) if math.isinf(value) else super().special_text(value)


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ"}'))
class MissingPaddingAccepted(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text if "=" in text else pad(text))


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ==YQ=="}'))
class DataAfterPaddingIgnored(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(re.sub(r"(=+)[^=].*", r"\1", text))


@fault(MEMODB, MUST, roundtrip(r'{"base64":"YQ==\r\n"}'))
class NewlinesInBase64Ignored(MemoReader):
    def byte_string(self, text: str) -> Value:
        return super().byte_string(text.replace("\r", "").replace("\n", ""))


@fault(MEMODB, MUST, roundtrip('{"cid":"bafkqaaa"}'))
class Base32CidAccepted(MemoReader):
    def link(self, text: str) -> Value:
        return self.cid_v1(self.base32(text[1:])) if text[:1] == "b" else super().link(text)


@fault(MEMODB, MUST, encode('{"link":"01550003ffffff"}'))
class CidWrittenInStandardAlphabet(MemoWriter):
    def link_text(self, cid: Link) -> str:
        return super().link_text(cid).replace("-", "+").replace("_", "/")


@fault(MEMODB, MUST, roundtrip('{"map":{"é":1,"ab":2}}'), profile="server")
class NameLengthCountedInCharacters(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        return len(name).to_bytes(8) + super().sort_key(name)[8:]


@fault(MEMODB, MUST, roundtrip('{"map":{"a":1,"' + "b" * 256 + '":2}}'), profile="server")
class NameLengthComparedInOneByte(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name)[7:]


@fault(MEMODB, MUST, roundtrip('{"map":{"b":1,"a":2}}'), profile="server")
class NamesSortedByLengthOnly(MemoWriter):
    def sort_key(self, name: str) -> bytes:
        return super().sort_key(name)[:8]


@fault(MEMODB, MUST, roundtrip('{"base64":"YQ=="}'), profile="server")
class EqualsSignEscapedAsInGson(MemoWriter):
    escaped_pattern = re.compile(r'["\\=\x00-\x1f\ud800-\udfff]')


class SpelledFloat(float):
    text = ""


class SpellingWriter(MemoWriter):
    def float_text(self, value: float) -> str:
        return value.text if isinstance(value, SpelledFloat) else super().float_text(value)


@fault(
    MEMODB,
    MUST,
    roundtrip('{"float":"1.0"}', '{"float":"1"}'),
    profile="server",
    also=[SpellingWriter],
)
class FloatSpellingCarriedOver(MemoReader):
    def to_double(self, text: str) -> float:
        value = SpelledFloat(text)
        value.text = text
        return value


@fault(MEMODB, MUST, roundtrip(r'"\u001b"', r'"\u001b"'), profile="server")
class EscapeCaseVariesBetweenRuns(MemoWriter, Stateful):
    def document(self, value: Value) -> bytes:
        self.memory["upper"] = not self.memory.get("upper", True)
        return super().document(value)

    def unicode_escape(self, unit: int) -> str:
        return f"\\u{unit:04X}" if self.memory["upper"] else super().unicode_escape(unit)
