"""A legal choice that only Matrix's and OLPC's canonical JSON offer."""

from jsonbcd.text import TextReader
from jsonbcd.values import Number, Value

from power.choices.reading import LastDuplicateWins
from power.formats.canonical import Digits
from power.implementation import walk
from power.registry import SIGNED, choice


@choice(SIGNED, "duplicates", also=[LastDuplicateWins])
class FractionsCheckedOnceDuplicatesAreGone(TextReader):
    def real(self, text: str) -> Value:
        return Number(text) if Digits.of(text).exponent < 0 else super().real(text)

    def document(self) -> Value:
        value = super().document()
        for part, _ in walk(value):
            if isinstance(part, Number) and Digits.of(part.text).exponent < 0:
                self.reject("a number has a fraction")
        return value
