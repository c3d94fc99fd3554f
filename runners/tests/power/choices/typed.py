"""Legal choices in writing typed JSON."""

import json
import math
import re
from collections.abc import Callable
from decimal import Decimal

from jsonbcd.floats import LAYOUTS, BinaryLayout
from jsonbcd.values import Map, Number, TypedFloat, Value

from power.formats.canonical import MAX_SAFE_INTEGER, Digits
from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.implementation import Program
from power.registry import ALL, BINARY, CANONICAL, DAG, JCS, JSON, JSON_D, MEMODB, choice

# Here an integer and a float of one value are the same.
ONE_KIND_OF_NUMBER = JSON + CANONICAL + JCS + BINARY


class Rewrapper(TypedJsonWithLinks):
    def __init__(self, rewrap: Callable[[Value], object]) -> None:
        self.rewrap = rewrap

    def wrap(self, value: Value) -> object:
        return self.rewrap(value) or super().wrap(value)


class Rewrapping(Program):
    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return super().carrier() if self.settings.via else Rewrapper(self.rewrap)

    def rewrap(self, value: Value) -> object:
        """Another wrapper for the value, or None for the usual one."""
        return None


def finite_text(value: Value) -> str:
    """Text that reads back as this number, or "" for any other value and for a huge integer."""
    if isinstance(value, Number):
        return value.text
    if isinstance(value, TypedFloat):
        return str(value.value) if value.value.is_finite() else ""
    if isinstance(value, float):
        return repr(value) if math.isfinite(value) else ""
    return str(value) if type(value) is int and value.bit_length() < 10_000 else ""


@choice(ONE_KIND_OF_NUMBER, "wrappers")
class EveryNumberWrappedAsDecimal(Rewrapping):
    def rewrap(self, value: Value) -> object:
        text = finite_text(value)
        return {"number": text} if text else super().rewrap(value)


@choice(ONE_KIND_OF_NUMBER, "wrappers")
class SafeIntegersWrappedAsFloats(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if type(value) is int and abs(value) <= MAX_SAFE_INTEGER:
            return {"float": repr(float(value))}
        return super().rewrap(value)


@choice(ONE_KIND_OF_NUMBER, "wrappers")
class WholeNumbersWrappedAsIntegers(Rewrapping):
    def rewrap(self, value: Value) -> object:
        number = Digits.of(finite_text(value) or "0")
        if number.digits and number.exponent >= 0 and number.point < 500:
            return {"int": number.plain()}
        return super().rewrap(value)


@choice(JSON + JCS + DAG + MEMODB + BINARY, "typed-floats")
class TypedFloatsInFull(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, float) and math.isfinite(value):
            return {"float": f"{Decimal(value):f}"}
        return super().rewrap(value)


@choice(JSON + JCS + DAG + MEMODB + BINARY, "typed-floats")
class TypedFloatsByPrintf(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, float) and math.isfinite(value):
            return {"float": f"{value:.17g}"}
        return super().rewrap(value)


@choice(JSON_D)
class RoundedTypedFloats(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if (
            isinstance(value, TypedFloat)
            and isinstance(LAYOUTS[value.kind], BinaryLayout)
            and value.value.is_finite()
        ):
            digits = {"binary16": 5, "binary32": 9, "intel80": 21, "binary128": 36}[value.kind]
            return {
                value.kind: f"{value.value:.{digits - 1}e}" if value.value else str(value.value)
            }
        return super().rewrap(value)


@choice(DAG + MEMODB + BINARY)
class UpperCaseHex(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, bytes):
            return {"bytes" if type(value) is bytes else "link": value.hex().upper()}
        return super().rewrap(value)


@choice(ALL)
class TypedMembersReversed(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, Map):
            wrap = Rewrapper(self.rewrap).wrap
            return {"map": [[name, wrap(item)] for name, item in reversed(value.members)]}
        return super().rewrap(value)


@choice(ALL, "typed-layout")
class PrettyTypedJson(Program):
    def dump(self, value: Value) -> bytes:
        written = super().dump(value)
        if self.settings.via:
            return written
        text = json.dumps(json.loads(written), separators=(" ,\n", " : "), ensure_ascii=False)
        return text.encode("utf-8", "backslashreplace") + b"\n"


@choice(ALL, "typed-layout")
class EscapedTypedJson(Program):
    """Wrapper names and payloads are JSON strings like any other."""

    def dump(self, value: Value) -> bytes:
        written = super().dump(value)
        if self.settings.via or len(written) > 10_000:
            return written
        return re.sub(rb'"(?:[^"\\]|\\.)*"', lambda string: self.escaped(string[0]), written)

    def escaped(self, string: bytes) -> bytes:
        units = re.findall(rb"\\u....|\\.|.", string[1:-1])
        return b'"%s"' % b"".join(u if len(u) > 1 else b"\\u%04X" % ord(u) for u in units)
