"""Legal choices in writing JSON text."""

import re
import zlib

from jsonbcd.text import TextWriter
from jsonbcd.values import Member, Value

from power.choices.reading import I_JSON, LONE_SURROGATE, UTF8_ONLY, SurrogateKeeper
from power.formats.canonical import Digits, JcsWriter
from power.implementation import Program
from power.registry import BINARY, DAG, JSON, MEMODB, choice

LOOSE = JSON + MEMODB + BINARY
FREELY_SPELLED = JSON + DAG + MEMODB


@choice(LOOSE, unless=["server"])
class Pretty(TextWriter):
    def join(self, written: list[tuple[bytes, bytes]]) -> bytes:
        return b"\r\n\t" + super().join(written) + b" \n"

    def separator(self, previous: bytes) -> bytes:
        return super().separator(previous).replace(b",", b" ,\n  ")

    def key(self, name: str) -> bytes:
        written = super().key(name)
        return written[:-1] + b" : " if written.startswith(b'"') else written


@choice(JSON + MEMODB, unless=["server"])
class SurroundingWhitespace(TextWriter):
    def document(self, value: Value) -> bytes:
        return b" " + super().document(value) + b"\n"


@choice(LOOSE, "order", unless=["server"])
class ShuffledMembers(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return sorted(members, key=lambda member: zlib.crc32(ascii(member[0]).encode()))


@choice(LOOSE, "order", unless=["server"])
class ReversedMembers(TextWriter):
    def order(self, members: list[Member]) -> list[Member]:
        return members[::-1]


@choice(JSON, "output-encoding", unless=UTF8_ONLY)
class Utf16LeOutput(Program):
    encoding = "utf-16-le"

    def write(self, value: Value) -> bytes:
        return super().write(value).decode().encode(self.encoding)


@choice(JSON, "output-encoding", unless=UTF8_ONLY)
class Utf16BeOutput(Utf16LeOutput):
    encoding = "utf-16-be"


@choice(JSON, "output-encoding", unless=UTF8_ONLY)
class Utf32LeOutput(Utf16LeOutput):
    encoding = "utf-32-le"


@choice(JSON, "output-encoding", unless=UTF8_ONLY)
class Utf32BeOutput(Utf16LeOutput):
    encoding = "utf-32-be"


@choice(FREELY_SPELLED, "escapes")
class AsciiEscapes(TextWriter):
    escaped_pattern = re.compile(r'["\\]|[^ -~]')

    def unicode_escape(self, unit: int) -> str:
        if unit < 0x10000:
            return super().unicode_escape(unit)
        high, low = divmod(unit - 0x10000, 0x400)
        return super().unicode_escape(0xD800 + high) + super().unicode_escape(0xDC00 + low)


@choice(FREELY_SPELLED, "escapes", unless=["server"])
class EscapeEverything(AsciiEscapes):
    escaped_pattern = re.compile(r".", re.DOTALL)

    def escape(self, char: str) -> str:
        return self.unicode_escape(ord(char))


@choice(FREELY_SPELLED, "escapes", unless=["server"])
class HtmlSafeEscapes(TextWriter):
    escaped_pattern = re.compile(r'["\\/<>&=\x00-\x1f\x7f\u2028\u2029\ud800-\udfff]')


@choice(FREELY_SPELLED)
class UpperCaseLongEscapes(TextWriter):
    short_escapes = {}

    def unicode_escape(self, unit: int) -> str:
        return super().unicode_escape(unit).upper().replace("U", "u")


@choice(FREELY_SPELLED, "float-spelling")
class SeventeenDigits(TextWriter):
    def float_text(self, value: float) -> str:
        return f"{value:.16E}"


@choice(FREELY_SPELLED, "float-spelling")
class PlainDecimals(TextWriter):
    def float_text(self, value: float) -> str:
        text = Digits.of(repr(value)).plain()
        return text if "." in text else text + ".0"


@choice(FREELY_SPELLED, "float-spelling")
class EveryDigit(TextWriter):
    def float_text(self, value: float) -> str:
        mantissa, _, power = f"{value:.770e}".partition("e")
        return f"{mantissa.rstrip('0')}0e{power}"


@choice(JSON + DAG)
class UnsignedZero(TextWriter):
    def binary64(self, value: float) -> bytes:
        return super().binary64(value or 0.0)


@choice(JSON)
class IntegersWithExponents(TextWriter):
    def integer(self, value: int) -> bytes:
        return b"%d0e-1" % value if value else b"-0.0"


@choice(JSON + MEMODB, "float-spelling")
class PrintfFloats(TextWriter):
    def float_text(self, value: float) -> str:
        return f"{value:.17g}"


@choice(JSON + MEMODB, "float-spelling")
class EcmaScriptFloats(TextWriter):
    def float_text(self, value: float) -> str:
        return JcsWriter(self.settings).float_text(value) if value else f"{value:.0f}"


@choice(FREELY_SPELLED, "float-spelling")
class FractionOnlyFloats(TextWriter):
    def float_text(self, value: float) -> str:
        number = Digits.of(repr(value))
        return f"{number.sign}0.{number.digits}0E{number.point:+05}"


@choice(JSON + BINARY, "lone-surrogates", also=[SurrogateKeeper], unless=I_JSON)
class ReplaceLoneSurrogatesOnOutput(TextWriter):
    """As UTF-16 strings do on their way to UTF-8. Names may meet only then."""

    def escape(self, char: str) -> str:
        return "\ufffd" if LONE_SURROGATE.match(char) else super().escape(char)

    def encode_utf8(self, text: str) -> bytes:
        return super().encode_utf8(LONE_SURROGATE.sub("\ufffd", text))
