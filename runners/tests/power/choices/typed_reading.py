"""Legal choices in reading what `encode` is given: typed JSON, or DAG-CBOR."""

import re
import sys
from collections.abc import Callable
from decimal import Decimal

from jsonbcd.floats import LAYOUTS, DecimalLayout, Floats
from jsonbcd.values import Map, Number, RejectedError, TypedFloat, Value

from power.choices.binary_reading import BINARY_ONLY
from power.choices.numbers import within_core
from power.choices.reading import LONE_SURROGATE, REPLACING
from power.formats.canonical import MAX_SAFE_INTEGER, Digits
from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.formats.i_json import NONCHARACTER
from power.implementation import Program, walk
from power.registry import ALL, BINARY, CANONICAL, DAG, JCS, JSON, MEMODB, choice

NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?"
NON_FINITE = ("NaN", "Infinity", "-Infinity")
KINDS = {
    "json": {"int", "float", "number"},
    "jcs": {"int", "float"},
    "matrix-json": {"int", "float"},
    "olpc-json": {"int", "float"},
    "canonical-json": {"int", "number"},
    "dag-json": {"int", "float", "bytes", "link"},
    "memodb-json": {"int", "float", "bytes", "link"},
    "json-b": {"int", "float", "bytes"},
    "json-c": {"int", "float", "bytes"},
    "json-d": {"int", "float", "bytes", *LAYOUTS},
}


class PayloadReader(TypedJsonWithLinks):
    def __init__(self, payload: Callable[[str, str], Value]) -> None:
        self.payload = payload

    def scalar(self, kind: str, text: str) -> Value:
        return self.payload(kind, text)


class ReadingPayloads(Program):
    """Reads twice, so that other choices still see the input as it came."""

    def load(self, data: bytes) -> Value:
        value = super().load(data)
        return value if self.settings.via else self.admit(PayloadReader(self.payload).load(data))

    def payload(self, kind: str, text: str) -> Value:
        return TypedJsonWithLinks().scalar(kind, text)


@choice(ALL, "payloads")
class PromisedPayloadsOnly(ReadingPayloads):
    """Knows only its format's kinds, and only the plain spelling of each."""

    def payload(self, kind: str, text: str) -> Value:
        patterns = {
            "int": r"0|-?[1-9][0-9]*",
            "number": NUMBER,
            "bytes": r"([0-9a-fA-F]{2})*",
            "link": r"([0-9a-fA-F]{2})+",
        }
        pattern = patterns.get(kind, "|".join([NUMBER, *NON_FINITE]))
        if kind not in KINDS[self.settings.format] or not re.fullmatch(pattern, text):
            raise RejectedError(f"not a well-formed {kind}")
        return super().payload(kind, text)


@choice(JSON + JCS + DAG + MEMODB + BINARY, "payloads")
class PayloadsInRangeOnly(ReadingPayloads):
    """As strtod with a check of its result, or a decimal context that traps rounding."""

    def payload(self, kind: str, text: str) -> Value:
        value = super().payload(kind, text)
        if text in NON_FINITE or not isinstance(value, float | TypedFloat):
            return value
        given, floats = Decimal(text), Floats(dpd=False)
        if isinstance(value, TypedFloat):
            held = floats.decode(kind, floats.encode(value)).value
        else:
            held = Decimal(value)
        inexact = isinstance(LAYOUTS.get(kind), DecimalLayout) and held != given
        if inexact or not held.is_finite() or (given and not held):
            raise RejectedError(f"out of range for a {kind}")
        return value


@choice(JSON + JCS, "payloads")
class EveryPayloadAsDouble(ReadingPayloads):
    """As JavaScript's Number()."""

    def payload(self, kind: str, text: str) -> Value:
        return float(text)


@choice(JSON + JCS, "payloads")
class CorePayloadsOnly(ReadingPayloads):
    def payload(self, kind: str, text: str) -> Value:
        value = super().payload(kind, text)
        if isinstance(value, int):
            beyond = abs(value) > MAX_SAFE_INTEGER
        elif isinstance(value, float):
            beyond = 0 < abs(value) < sys.float_info.min
        else:
            beyond = not within_core(text)
        if beyond:
            raise RejectedError("a number is beyond the core")
        return value


@choice(JSON + JCS + DAG, "payloads")
class FloatPayloadsOf17Digits(ReadingPayloads):
    """No binary64 needs more significant digits."""

    def payload(self, kind: str, text: str) -> Value:
        if kind == "float" and text not in NON_FINITE and len(Digits.of(text).digits) > 17:
            raise RejectedError("a number has more than 17 digits")
        return super().payload(kind, text)


@choice(JSON + BINARY, "payloads", unless=BINARY_ONLY)
class FloatPayloadsCopiedAsText(ReadingPayloads):
    def payload(self, kind: str, text: str) -> Value:
        is_float = kind == "float" or kind in LAYOUTS
        return Number(text) if is_float and text not in NON_FINITE else super().payload(kind, text)


@choice(DAG, "payloads")
class Int64PayloadsOnly(ReadingPayloads):
    def payload(self, kind: str, text: str) -> Value:
        if kind == "int" and not (len(text) <= 20 and -(2**63) <= int(text) < 2**63):
            raise RejectedError("an integer is beyond int64")
        return super().payload(kind, text)


@choice(JSON + CANONICAL + JCS, "payloads")
class TypedJsonByOwnReader(Program):
    """The tested library reads typed JSON too, with all of its limits and habits."""

    def load(self, data: bytes) -> Value:
        super().load(data)
        tree = self.as_dicts(self.reader_class(data, self.settings).document())
        return self.admit(TypedJsonWithLinks().unwrap(tree, 0))

    def as_dicts(self, value: Value) -> object:
        if isinstance(value, Map):
            return {name: self.as_dicts(item) for name, item in value.members}
        return [self.as_dicts(item) for item in value] if isinstance(value, list) else value


def without_lone_surrogates(value: Value) -> Value:
    """Of names that become equal, the last wins."""
    if isinstance(value, Map):
        members = {
            LONE_SURROGATE.sub("\ufffd", name): without_lone_surrogates(item)
            for name, item in value.members
        }
        return Map(list(members.items()))
    if isinstance(value, list):
        return [without_lone_surrogates(item) for item in value]
    return LONE_SURROGATE.sub("\ufffd", value) if isinstance(value, str) else value


@choice(REPLACING, "typed-surrogates")
class TypedReaderReplacesLoneSurrogates(Program):
    """As Go's encoding/json, read into a map."""

    def load(self, data: bytes) -> Value:
        return without_lone_surrogates(super().load(data))


@choice(REPLACING + JCS, "typed-surrogates")
class TypedReaderRefusesLoneSurrogates(Program):
    """As serde_json."""

    def load(self, data: bytes) -> Value:
        value = super().load(data)
        if any(isinstance(item, str) and LONE_SURROGATE.search(item) for item, _ in walk(value)):
            raise RejectedError("a lone surrogate")
        return value


@choice(ALL)
class TypedReaderRefusesDuplicates(Program):
    def load(self, data: bytes) -> Value:
        value = super().load(data)
        maps = [item.members for item, _ in walk(value) if isinstance(item, Map)]
        if any(len(dict(members)) != len(members) for members in maps):
            raise RejectedError("a name is repeated")
        return value


@choice(DAG + MEMODB)
class CanonicalCborOnly(Program):
    """DAG-CBOR has sorted keys, the shortest heads and 64-bit floats, and a reader may check."""

    def load(self, data: bytes) -> Value:
        if self.settings.via and DagCbor().dump(DagCbor().load(data)) != data:
            raise RejectedError("not canonical DAG-CBOR")
        return super().load(data)


@choice(JCS)
class EncoderRefusesNoncharacters(Program):
    def load(self, data: bytes) -> Value:
        value = super().load(data)
        strings = (item for item, _ in walk(value) if isinstance(item, str))
        if any(map(NONCHARACTER.search, strings)):
            raise RejectedError("a noncharacter is outside I-JSON")
        return value
