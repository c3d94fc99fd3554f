"""The profile i-json (RFC 7493). Lone surrogates are refused by the plain reader too."""

import re

from jsonbcd.text import TextWriter
from jsonbcd.values import RejectedError

from power.formats.canonical import UniqueNamesReader

_PLANE_ENDS = "".join(chr(plane << 16 | low) for plane in range(17) for low in (0xFFFE, 0xFFFF))
NONCHARACTER = re.compile(f"[\ufdd0-\ufdef{_PLANE_ENDS}]")


def without_noncharacters(text: str) -> str:
    if NONCHARACTER.search(text):
        raise RejectedError("a noncharacter")
    return text


class IJsonReader(UniqueNamesReader):
    def string(self) -> str:
        return without_noncharacters(super().string())


class IJsonWriter(TextWriter):
    def string(self, text: str) -> bytes:
        return super().string(without_noncharacters(text))
