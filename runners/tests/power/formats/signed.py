"""Matrix's and OLPC's canonical JSON, which have integers and no other numbers."""

import re

from jsonbcd.text import TextReader
from jsonbcd.values import RejectedError, Value

from power.formats.canonical import MAX_SAFE_INTEGER, Digits, SortingWriter, UniqueNamesReader


def whole_number(text: str) -> int:
    number = Digits.of(text)
    if number.exponent < 0 or number.point > 1000:
        raise RejectedError("a number has a fraction, or is too long")
    return int(number.plain())


class SignedReader(UniqueNamesReader):
    def real(self, text: str) -> Value:
        return self.integer(str(whole_number(text)))


class SignedWriter(SortingWriter):
    def number(self, text: str) -> bytes:
        return self.integer(whole_number(text))

    def float_text(self, value: float) -> str:
        return self.number(repr(value)).decode()


class MatrixReader(SignedReader):
    def integer(self, text: str) -> Value:
        if len(text) > 17 or abs(int(text)) > MAX_SAFE_INTEGER:
            self.reject("an integer is out of range")
        return super().integer(text)


class MatrixWriter(SignedWriter):
    def integer(self, value: int) -> bytes:
        if abs(value) > MAX_SAFE_INTEGER:
            raise RejectedError("an integer is out of range")
        return super().integer(value)


class OlpcReader(SignedReader):
    """It takes raw controls, which its own writer writes."""

    string_pattern = re.compile(TextReader.string_pattern.pattern.replace(rb"\x00-\x1f", b""))


class OlpcWriter(SignedWriter):
    escaped_pattern = re.compile(r'["\\]')
