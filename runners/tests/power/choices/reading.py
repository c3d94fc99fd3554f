"""Legal choices in reading JSON text, apart from its numbers."""

import json
import re
import unicodedata

from jsonbcd.text import TextReader
from jsonbcd.values import Map, Member, RejectedError, Value

from power.formats.i_json import NONCHARACTER
from power.implementation import Program
from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    OLPC,
    SIGNED,
    TEXT,
    but,
    choice,
)

PLAIN = JSON + BINARY
REPLACING = but(ALL, CANONICAL + JCS + SIGNED)
I_JSON = ("i-json",)
UTF8_ONLY = ("rfc8259", "i-json")
LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")


@choice(PLAIN + CANONICAL + SIGNED, "duplicates", unless=I_JSON)
class FirstDuplicateWins(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        kept: dict[str, Value] = {}
        for name, value in members:
            kept.setdefault(name, value)
        return list(kept.items())


@choice(PLAIN + CANONICAL + SIGNED, "duplicates", unless=I_JSON)
class LastDuplicateWins(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return list(dict(members).items())


@choice(PLAIN + CANONICAL, "duplicates")
class RefuseDuplicates(TextReader):
    def resolve_duplicates(self, members: list[Member]) -> list[Member]:
        return members if len(dict(members)) == len(members) else self.reject("a repeated name")


@choice(REPLACING, "lone-surrogates", unless=I_JSON)
class ReplaceLoneSurrogates(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd"


@choice(REPLACING, "lone-surrogates", unless=I_JSON)
class ReplaceLoneSurrogatesThrice(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return "\ufffd" * 3


class SurrogateKeeper(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@choice(JSON + DAG + MEMODB, "lone-surrogates", unless=I_JSON)
class KeepLoneSurrogates(SurrogateKeeper):
    pass


@choice(REPLACING, "lone-surrogates", unless=I_JSON)
class ReplaceEachRunOfLoneSurrogates(SurrogateKeeper):
    def unescape(self, text: str) -> str:
        return re.sub(LONE_SURROGATE.pattern + "+", "\ufffd", super().unescape(text))


@choice(JSON + DAG + MEMODB, "lone-surrogates", unless=I_JSON)
class KeepLowSurrogatesOnly(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit) if unit >= 0xDC00 else self.reject("a high surrogate with no low one")


@choice(ALL, "input-encoding")
class SkipByteOrderMark(Program):
    def read(self, data: bytes) -> Value:
        return super().read(data.removeprefix(b"\xef\xbb\xbf"))


@choice(TEXT, "input-encoding", unless=UTF8_ONLY)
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


@choice(TEXT, "input-encoding", unless=UTF8_ONLY)
class DetectEncodingAsPython(Program):
    def read(self, data: bytes) -> Value:
        try:
            return super().read(data.decode(json.detect_encoding(data)).encode())
        except UnicodeDecodeError:
            raise RejectedError("the bytes are not text") from None


@choice(JCS)
class RefuseNoncharacters(TextReader):
    def string(self) -> str:
        text = super().string()
        return self.reject("a noncharacter") if NONCHARACTER.search(text) else text


@choice(OLPC)
class RefuseRawControls(TextReader):
    string_pattern = TextReader.string_pattern


@choice(OLPC)
class NfcThroughout(Program):
    """Names that become equal are refused."""

    def admit(self, value: Value) -> Value:
        return super().admit(self.normalized(value))

    def normalized(self, value: Value) -> Value:
        if isinstance(value, list):
            return [self.normalized(item) for item in value]
        if isinstance(value, Map):
            members = {
                unicodedata.normalize("NFC", n): self.normalized(v) for n, v in value.members
            }
            if len(members) < len(value.members):
                raise RejectedError("two names are equal in NFC")
            return Map(list(members.items()))
        return unicodedata.normalize("NFC", value) if isinstance(value, str) else value
