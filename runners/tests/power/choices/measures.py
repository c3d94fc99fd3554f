"""Other ways to measure the core and declared limits."""

from decimal import Decimal

from jsonbcd.reader import JsonCReader
from jsonbcd.text import TextReader
from jsonbcd.values import Number, Value

from power.choices.limits import DeclaredIntegerBits
from power.formats.canonical import Digits
from power.registry import ALL, BINARY, CANONICAL, CODED, DAG, JCS, JSON, choice


@choice(CODED, "size")
class CoreSizeWithCodesWrittenOut(JsonCReader):
    """Each use of a code is replaced by the shortest binary string."""

    max_size = 256 << 10
    growth = 0

    def look_up(self, code: int) -> str | bytes:
        meaning = super().look_up(code)
        size = len(meaning.encode() if isinstance(meaning, str) else meaning)
        self.growth += size + (size > 0xFF) + 2 * (size > 0xFFFF)
        if len(self.data) + self.growth > self.max_size:
            self.reject("the document is too long when written out")
        return meaning


@choice(CODED, "size", limits={"size": 256})
class DeclaredSizeWithCodesWrittenOut(CoreSizeWithCodesWrittenOut):
    max_size = 256


@choice(ALL, "integer-bits", limits={"integer-bits": 16})
class DeclaredInt16(DeclaredIntegerBits):
    integers = range(-(2**15), 2**15)


@choice(ALL, "integer-bits", limits={"integer-bits": 128})
class DeclaredInt128(DeclaredIntegerBits):
    integers = range(-(2**127), 2**127)


@choice(JSON + CANONICAL + JCS + BINARY, "integer-bits", limits={"integer-bits": 32})
class DeclaredBitsOfWholeNumbers(TextReader):
    """Any whole value becomes an integer, however it is spelled."""

    def number(self) -> Value:
        if token := self.number_pattern.match(self.data, self.position):
            number = Digits.of(token[0].decode())
            if number.exponent >= 0 and (
                number.point > 10 or not -(2**31) <= Decimal(number.plain()) < 2**31
            ):
                self.reject("an integer needs too many bits")
        return super().number()


@choice(CANONICAL, "numbers")
class RequiredDecimalsByValue(TextReader):
    """The limits hold for the canonical form, not for the spelling."""

    def integer(self, text: str) -> Value:
        return self.real(text)

    def real(self, text: str) -> Value:
        number = Digits.of(text)
        if len(number.digits) > 400 or abs(number.point - 1) > 10**7:
            self.reject("a number is beyond what must be accepted")
        return Number(text)


@choice(JSON + CANONICAL + JCS + DAG + BINARY, "size")
class CoreSizeWithExponentsWrittenOut(TextReader):
    max_size = 256 << 10
    zeros = 0

    def number(self) -> Value:
        token = self.number_pattern.match(self.data, self.position)
        if token and b"e" in token[0].lower():
            number = Digits.of(token[0].decode())
            # No exponent counts for more than 400 zeros.
            zeros = min(max(number.exponent, -number.point), 400)
            self.zeros += max(zeros - len(token[0]), 0)
            if len(self.data) + self.zeros > self.max_size:
                self.reject("the document is too long when written out")
        return super().number()


@choice(JSON + CANONICAL + JCS + DAG + BINARY, "size", limits={"size": 256})
class DeclaredSizeWithExponentsWrittenOut(CoreSizeWithExponentsWrittenOut):
    max_size = 256
