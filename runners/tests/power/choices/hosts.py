"""Legal habits of host languages and their libraries, in JSON text."""

import math
import re
import sys
from decimal import Decimal

from jsonbcd.floats import EXACT
from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Member, Number, RejectedError, Value

from power.choices.reading import (
    I_JSON,
    LONE_SURROGATE,
    PLAIN,
    REPLACING,
    UTF8_ONLY,
    SurrogateKeeper,
)
from power.choices.writing import FREELY_SPELLED, LOOSE, AsciiEscapes, Utf16LeOutput
from power.formats.canonical import Digits, DoubleReader
from power.implementation import Program
from power.registry import CANONICAL, DAG, JSON, MEMODB, TEXT, choice


def java_text(value: float) -> str:
    """Double.toString: at least two digits, and an exponent outside 10^-3 to 10^7."""
    if not value or 1e-3 <= abs(value) < 1e7:
        return repr(value)
    number = Digits.of(repr(value))
    if len(number.digits) == 1:
        number = Digits.of(f"{value:.1e}")
    return f"{number.sign}{number.digits[0]}.{number.digits[1:] or '0'}E{number.point - 1}"


def farthest_text(value: float) -> str:
    """A number that only just rounds to the value, from the side nearer to zero."""
    if not value:
        return repr(value)
    step = EXACT.subtract(Decimal(math.nextafter(value, 0)), Decimal(value))
    return f"{EXACT.fma(step, Decimal('0.4999'), Decimal(value)):.30e}"


@choice(FREELY_SPELLED, "float-spelling")
class JavaFloats(TextWriter):
    def float_text(self, value: float) -> str:
        return java_text(value)


@choice(FREELY_SPELLED, "float-spelling")
class FloatsThatOnlyJustRound(TextWriter):
    def float_text(self, value: float) -> str:
        # A reader of doubles hands on its integers as floats, and those must stay exact.
        may_be_integer = self.settings.format == "json" and value.is_integer()
        return super().float_text(value) if may_be_integer else farthest_text(value)


@choice(JSON + MEMODB, "float-spelling")
class FifteenDigitsElseSeventeen(TextWriter):
    def float_text(self, value: float) -> str:
        text = f"{value:.15g}"
        return text if float(text) == value else f"{value:.17g}"


@choice(JSON + MEMODB, "float-spelling")
class RustDisplayFloats(TextWriter):
    """No exponent, and no point in a whole value."""

    def float_text(self, value: float) -> str:
        return Digits.of(repr(value)).plain()


@choice(FREELY_SPELLED, "float-spelling")
class WholeSignificands(TextWriter):
    def float_text(self, value: float) -> str:
        sign, digits, exponent = Digits.of(repr(value))
        return f"{sign}{digits or 0}{'.0' * value.is_integer()}e{exponent}"


@choice(PLAIN + CANONICAL, "numbers")
class JavaBigDecimals(TextReader):
    """The scale has 32 bits, and zero has no sign."""

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        if abs(len(mantissa.partition(".")[2]) - int(power or 0)) >= 2**31:
            self.reject("the scale is out of range")
        number = Decimal(text)
        return Number(str(number if number else number.copy_abs()))


@choice(PLAIN, "numbers")
class InfinityAsHugeExponent(DoubleReader):
    """As jsoncpp writes it. It reads back as the nearest binary64."""

    def overflow(self, text: str) -> Value:
        return Number("-1e+9999" if text.startswith("-") else "1e+9999")


@choice(PLAIN, "numbers")
class SixtyFourBitsElseDoubles(DoubleReader):
    """As serde_json: u64, i64 or f64, and -0 is a float."""

    def integer(self, text: str) -> Value:
        fits = len(text) <= 20 and -(2**63) <= int(text) < 2**64 and text != "-0"
        return int(text) if fits else self.real(text)


@choice(PLAIN, "numbers")
class DoublesElseText(TextReader):
    def real(self, text: str) -> Value:
        value = float(text)
        return value if sys.float_info.min <= abs(value) < math.inf else Number(text)


@choice(LOOSE, "order", unless=["server"])
class ArrayIndexNamesFirst(TextWriter):
    """As a JavaScript object."""

    def order(self, members: list[Member]) -> list[Member]:
        def place(member: Member) -> int:
            is_index = re.fullmatch(r"0|[1-9][0-9]{0,9}", member[0])
            return min(int(member[0]), 2**32 - 1) if is_index else 2**32 - 1

        return sorted(members, key=place)


@choice(LOOSE + CANONICAL, "order", unless=["server"])
class MembersSortedByNameThenValue(TextWriter):
    """As a sorted list of pairs, or a sorted multimap."""

    def order(self, members: list[Member]) -> list[Member]:
        if len(dict(members)) == len(members):
            return sorted(members, key=lambda member: member[0])
        return sorted(members, key=lambda member: (member[0], ascii(member[1])))


@choice(PLAIN + CANONICAL, "duplicates", unless=I_JSON)
class FirstOrLastDuplicateByObjectSize(TextReader):
    """A small object is searched from its start, and a large one becomes a hash table."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(members if len(members) > 3 else reversed(members)).items())


@choice(REPLACING, "lone-surrogates", unless=I_JSON)
class ReplaceLoneSurrogatesInValuesOnly(TextReader):
    in_name = False

    def key(self) -> str:
        self.in_name = True
        name = super().key()
        self.in_name = False
        return name

    def lone_surrogate(self, unit: int) -> str:
        return self.reject("a lone surrogate in a name") if self.in_name else "\ufffd"


@choice(TEXT, "input-encoding", unless=UTF8_ONLY)
class EncodingByByteOrderMarkOnly(Program):
    """As .NET's StreamReader."""

    def read(self, data: bytes) -> Value:
        for encoding in ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
            if data.startswith("\ufeff".encode(encoding)):
                try:
                    return super().read(data.decode(encoding)[1:].encode())
                except UnicodeDecodeError:
                    raise RejectedError("the bytes are not text") from None
        return super().read(data)


@choice(MEMODB, "output-encoding", unless=["server"])
class Utf16Client(Utf16LeOutput):
    pass


@choice(FREELY_SPELLED, "escapes")
class QuotesAndBackslashesInHex(AsciiEscapes):
    """As .NET's System.Text.Json writes a quote."""

    def escape(self, char: str) -> str:
        return self.unicode_escape(ord(char)) if char in '"\\' else super().escape(char)


@choice(FREELY_SPELLED, "escapes")
class EscapeInvisibleAndAstral(AsciiEscapes):
    escaped_pattern = re.compile(
        r'["\\\x00-\x1f\x7f-\xa0\u2000-\u20ff\ud800-\udfff\ufdd0-\U0010ffff]'
    )


@choice(JSON + MEMODB, unless=["server"])
class IndentedByDepth(TextWriter):
    level = 0

    def value(self, value: Value) -> bytes:
        self.level += 1
        written = super().value(value)
        self.level -= 1
        return b"\r" + b"\t" * self.level + written


@choice(JSON + DAG + MEMODB, "lone-surrogates", unless=I_JSON)
class ReplaceLoneSurrogatesInNamesOnly(SurrogateKeeper):
    """Names are interned as UTF-8, and values stay UTF-16."""

    def key(self) -> str:
        return LONE_SURROGATE.sub("\ufffd", super().key())


@choice(CANONICAL, "duplicates")
class AllDuplicatesLastFirst(TextReader):
    """As a list that grows at its head, and is then sorted by name."""

    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members[::-1]
