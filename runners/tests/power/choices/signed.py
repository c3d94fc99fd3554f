"""Legal choices in Matrix's and OLPC's canonical JSON."""

import unicodedata

from jsonbcd.text import TextReader
from jsonbcd.values import Map, Member, Value

from power.formats.signed import IntegerReader, OlpcReader
from power.implementation import Program
from power.registry import OLPC, SIGNED, choice


@choice(SIGNED, "duplicates")
class SignFirstDuplicate(IntegerReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(reversed(members)).items())


@choice(SIGNED, "duplicates")
class SignLastDuplicate(IntegerReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(members).items())


@choice(SIGNED)
class RefuseOtherIntegerSpellings(IntegerReader):
    def real(self, text: str) -> Value:
        plain = text.lstrip("-").isdigit() and text != "-0"
        return super().real(text) if plain else self.reject("not an integer in plain digits")


@choice(OLPC)
class SignOnlyInt64(IntegerReader):
    def in_range(self, value: int) -> Value:
        return value if -(2**63) <= value < 2**63 else self.reject("an integer is too large")


@choice(OLPC)
class RefuseRawControls(OlpcReader):
    string_pattern = TextReader.string_pattern


@choice(OLPC, "normalisation")
class NormaliseToNfc(Program):
    def nfc(self, text: str) -> str:
        return unicodedata.normalize("NFC", text)

    def admit(self, value: Value) -> Value:
        if isinstance(value, str):
            return self.nfc(value)
        if isinstance(value, list):
            return list(map(self.admit, value))
        if isinstance(value, Map):
            return Map(list({self.nfc(n): self.admit(v) for n, v in value.members}.items()))
        return value
