"""Legal choices in reading JSON text, apart from its numbers."""

import json
import re

from jsonbcd.text import TextReader
from jsonbcd.values import Member, RejectedError, Value

from power.implementation import Program
from power.registry import ALL, BINARY, CANONICAL, DAG, JCS, JSON, MEMODB, TEXT, but, choice

PLAIN = JSON + BINARY
REPLACING = but(ALL, CANONICAL + JCS)
LONE_SURROGATE = re.compile(r"[\ud800-\udfff]")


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


class SurrogateKeeper(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit)


@choice(JSON + DAG + MEMODB, "lone-surrogates")
class KeepLoneSurrogates(SurrogateKeeper):
    pass


@choice(REPLACING, "lone-surrogates")
class ReplaceEachRunOfLoneSurrogates(SurrogateKeeper):
    def unescape(self, text: str) -> str:
        return re.sub(LONE_SURROGATE.pattern + "+", "\ufffd", super().unescape(text))


@choice(JSON + DAG + MEMODB, "lone-surrogates")
class KeepLowSurrogatesOnly(TextReader):
    def lone_surrogate(self, unit: int) -> str:
        return chr(unit) if unit >= 0xDC00 else self.reject("a high surrogate with no low one")


@choice(ALL, "input-encoding")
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


@choice(TEXT, "input-encoding")
class DetectEncodingAsPython(Program):
    def read(self, data: bytes) -> Value:
        try:
            return super().read(data.decode(json.detect_encoding(data)).encode())
        except UnicodeDecodeError:
            raise RejectedError("the bytes are not text") from None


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
