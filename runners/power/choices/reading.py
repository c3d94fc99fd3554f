"""Legal choices in reading JSON text."""

import math
import re
import sys

from jsonbcd.text import TextReader
from jsonbcd.values import Member, Number, Value

from power.formats.canonical import MAX_SAFE_INTEGER, Digits, DoubleReader
from power.implementation import Program
from power.registry import ALL, BINARY, CANONICAL, DAG, JCS, JSON, MEMODB, TEXT, but, choice

PLAIN = JSON + BINARY
REPLACING = but(ALL, CANONICAL + JCS)


@choice(PLAIN + CANONICAL, "duplicates")
class FirstDuplicateWins(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: dict[str, Value] = {}
        for name, value in members:
            kept.setdefault(name, value)
        return list(kept.items())


@choice(PLAIN + CANONICAL, "duplicates")
class LastDuplicateWins(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(members).items())


@choice(CANONICAL, "duplicates")
class RefuseDuplicates(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members if len(dict(members)) == len(members) else self.reject("a repeated name")


@choice(REPLACING, "lone-surrogates")
class ReplaceLoneSurrogates(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd"


@choice(REPLACING, "lone-surrogates")
class ReplaceLoneSurrogatesThrice(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd" * 3


@choice(JSON + DAG + MEMODB, "lone-surrogates")
class KeepLoneSurrogates(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@choice(TEXT, "input-encoding")
class SkipByteOrderMark(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data.removeprefix(b"\xef\xbb\xbf"))


@choice(TEXT, "input-encoding")
class ReadEveryEncoding(Program):
    def read(self, data: bytes) -> Value:
        if b"\0" not in data:
            return super().read(data.removeprefix(b"\xef\xbb\xbf"))
        # JSON text holds no raw U+0000, so only the right encoding leaves none.
        for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
            try:
                text = data.decode(encoding).removeprefix("\ufeff")
            except UnicodeDecodeError:
                continue
            if "\0" not in text and text[:1].isascii():
                return super().read(text.encode())
        return super().read(data)


@choice(PLAIN, "numbers")
class Doubles(DoubleReader):
    def integer(self, text: str) -> Value:
        return self.real(text)


@choice(PLAIN, "numbers")
class SaturatingDoubles(DoubleReader):
    def integer(self, text: str) -> Value:
        return int(text) if len(text) < 19 else self.real(text)

    def overflow(self, text: str) -> Value:
        return math.copysign(sys.float_info.max, float(text))


@choice(PLAIN, "numbers")
class NormalizedDecimals(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text) if len(text) < 16 or len(text) > 1000 else int(text)

    def real(self, text: str) -> Value:
        sign, digits, exponent = Digits.of(text)
        return Number(f"{sign}{digits}E{exponent:+04}") if digits else 0


def within_core(text: str) -> bool:
    written = re.split("[eE]", text)[0].replace(".", "").lstrip("-0")
    normal = sys.float_info.min <= abs(float(text)) <= sys.float_info.max
    return not written or (len(written) <= 17 and normal)


@choice(PLAIN + JCS, "numbers")
class CoreNumbersOnly(TextReader):
    def integer(self, text: str) -> Value:
        if len(text) > 17 or abs(int(text)) > MAX_SAFE_INTEGER:
            self.reject("an integer is beyond the core")
        return super().integer(text)

    def real(self, text: str) -> Value:
        return super().real(text) if within_core(text) else self.reject("beyond the core")


@choice(JCS + DAG + MEMODB, "underflow")
class RefuseUnderflow(DoubleReader):
    def to_double(self, text: str) -> float:
        if not float(text) and Digits.of(text).digits:
            self.reject("a number is too small for binary64")
        return super().to_double(text)


@choice(CANONICAL, "numbers")
class RequiredDecimalsOnly(TextReader):
    def integer(self, text: str) -> Value:
        return self.real(text)

    def real(self, text: str) -> Value:
        mantissa, _, power = text.lower().partition("e")
        number = Digits.of(text)
        if sum(map(str.isdigit, mantissa)) > 400 or abs(int(power or 0)) > 10**7:
            self.reject("a number is beyond what must be accepted")
        if self.settings.profile == "v1" and number.exponent >= 0 and number.point > 400:
            self.reject("an integer has more than 400 digits")
        return Number(text)


@choice(JCS)
class RefuseNoncharacters(TextReader):
    pattern = re.compile(
        "[\ufdd0-\ufdef"
        + "".join(chr(plane << 16 | low) for plane in range(17) for low in (0xFFFE, 0xFFFF))
        + "]"
    )

    def string(self) -> str:
        text = super().string()
        return self.reject("a noncharacter") if self.pattern.search(text) else text
