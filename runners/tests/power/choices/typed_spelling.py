"""Legal spellings of numbers and text in the typed JSON that `decode` writes."""

import math
from decimal import Decimal

from jsonbcd.floats import LAYOUTS, BinaryLayout, DecimalLayout, Floats
from jsonbcd.reader import JsonDReader
from jsonbcd.values import Number, RejectedError, TypedFloat, Value

from power.choices.hosts import farthest_text, java_text
from power.choices.reading import REPLACING
from power.choices.typed import Rewrapping
from power.choices.typed_reading import without_lone_surrogates
from power.formats.canonical import Digits, JcsWriter
from power.implementation import Program
from power.registry import BINARY, CANONICAL, DAG, JCS, JSON, JSON_D, MEMODB, choice

WITH_FLOATS = JSON + JCS + DAG + MEMODB + BINARY


def shortest_text(number: TypedFloat) -> str:
    """The fewest digits that round back to a finite binary float."""
    floats = Floats(dpd=False)
    bits = floats.encode(number)
    held = floats.decode(number.kind, bits).value
    for places in range(36 if held else 0):
        text = f"{held:.{places}e}"
        try:
            if floats.encode(TypedFloat(number.kind, Decimal(text))) == bits:
                return text
        except RejectedError:
            continue
    return str(held)


def is_finite_binary(number: TypedFloat) -> bool:
    return isinstance(LAYOUTS[number.kind], BinaryLayout) and number.value.is_finite()


class SpellingFloats(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, float) and math.isfinite(value):
            return {"float": self.spell(value)}
        return super().rewrap(value)

    def spell(self, value: float) -> str:
        return repr(value)


@choice(WITH_FLOATS, "typed-floats")
class TypedFloatsAsJava(SpellingFloats):
    def spell(self, value: float) -> str:
        return java_text(value)


@choice(WITH_FLOATS, "typed-floats")
class TypedFloatsAsJavaScript(SpellingFloats):
    def spell(self, value: float) -> str:
        return JcsWriter(self.settings).float_text(value) if value else f"{value:.0f}"


@choice(WITH_FLOATS, "typed-floats")
class TypedFloatsThatOnlyJustRound(SpellingFloats):
    def spell(self, value: float) -> str:
        return farthest_text(value)


@choice(JSON + MEMODB + BINARY)
class TypedInfinityAsHugeExponent(Rewrapping):
    """It is a JSON number that rounds to the value."""

    def rewrap(self, value: Value) -> object:
        if isinstance(value, float) and math.isinf(value):
            return {"float": "1e999" if value > 0 else "-1e999"}
        return super().rewrap(value)


@choice(JSON + BINARY, "wrappers")
class NumberTextWrappedAsFloat(Rewrapping):
    """As an adapter that has a token's text, and goes by whether it has a point or an exponent."""

    def rewrap(self, value: Value) -> object:
        if isinstance(value, Number) and self.is_from_text():
            return {"int" if value.text.lstrip("-").isdigit() else "float": value.text}
        return super().rewrap(value)

    def is_from_text(self) -> bool:
        """A lower level that reads JSON-D's floats may hold them as text too."""
        return self.settings.format == "json-d" or not issubclass(self.reader_class, JsonDReader)


@choice(JSON + CANONICAL + JCS + BINARY, "wrappers")
class IntegersWrappedInScientificForm(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if type(value) is int and value.bit_length() < 10_000:
            sign, digits, exponent = Digits.of(str(value))
            return {"number": f"{sign}{digits or 0}E{exponent:+}"}
        return super().rewrap(value)


@choice(JSON_D, "wrappers")
class ShortestTypedFloats(Rewrapping):
    def rewrap(self, value: Value) -> object:
        if isinstance(value, TypedFloat) and is_finite_binary(value):
            return {value.kind: shortest_text(value)}
        return super().rewrap(value)


@choice(JSON_D, "wrappers")
class WidestTypedKinds(Rewrapping):
    """The host has one binary type and one decimal type."""

    def rewrap(self, value: Value) -> object:
        if isinstance(value, TypedFloat) and not value.value.is_nan():
            decimal = isinstance(LAYOUTS[value.kind], DecimalLayout)
            return {"decimal128" if decimal else "binary128": str(value.value)}
        return super().rewrap(value)


@choice(JSON_D, "wrappers")
class NonFiniteWrappedAsFloat(Rewrapping):
    """BigDecimal holds neither NaN nor an infinity, and a double holds both."""

    def rewrap(self, value: Value) -> object:
        if isinstance(value, TypedFloat) and not value.value.is_finite():
            return {"float": "NaN" if value.value.is_nan() else str(value.value)}
        return super().rewrap(value)


@choice(REPLACING)
class TypedWriterReplacesLoneSurrogates(Program):
    def dump(self, value: Value) -> bytes:
        return super().dump(without_lone_surrogates(value))


@choice(JSON + JCS + DAG, "typed-floats")
class TypedZeroHasNoSign(SpellingFloats):
    """As JavaScript's String(-0)."""

    def spell(self, value: float) -> str:
        return super().spell(value) if value else "0"
