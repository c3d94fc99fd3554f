"""Faults that refuse or change a string for what it holds."""

import re
import unicodedata

from jsonbcd.text import TextReader
from jsonbcd.values import Value

from power.registry import (
    ALL,
    BINARY,
    CANONICAL,
    DAG,
    JCS,
    JSON,
    MEMODB,
    MUST,
    OLPC,
    SHOULD,
    but,
    fault,
    roundtrip,
)


@fault(ALL, MUST, roundtrip('["a,]"]'))
class TrailingCommaPrecheckLooksInsideStrings(TextReader):
    def document(self) -> Value:
        if re.search(rb'"[ !#-~]{0,40}, *[\]}][ !#-~]{0,40}"', self.data):
            self.reject("trailing comma")
        return super().document()


@fault(ALL, MUST, roundtrip(r'{"map":{"p\u0000q":1}}'))
class KeyCutAtNul(TextReader):
    def key(self) -> str:
        return super().key().partition("\0")[0]


@fault(JSON + JCS + DAG + BINARY, SHOULD, roundtrip(r'{"map":{"a\u0000b":1}}'))
@fault(CANONICAL + MEMODB, MUST, roundtrip(r'{"map":{"a\u0000b":1}}'))
class NulRefusedInNamesOnly(TextReader):
    # Values carry a length, but the table of names holds C strings.
    def key(self) -> str:
        name = super().key()
        if "\0" in name:
            self.reject("U+0000 in a name")
        return name


@fault(ALL, MUST, roundtrip('["a/*b*/c"]'))
class CommentsStrippedInsideStrings(TextReader):
    def string(self) -> str:
        text = super().string()
        before, _, rest = text.partition("/*")
        return before + rest.partition("*/")[2] if "*/" in rest else text


@fault(ALL, MUST, roundtrip(r'["a\r\nb"]'))
class CrLfFoldedInsideStrings(TextReader):
    def string(self) -> str:
        return super().string().replace("\r\n", "\n")


@fault(ALL, MUST, roundtrip('["2021-03-04T05:06:07.000+09:00"]'))
class DatesRewritten(TextReader):
    def string(self) -> str:
        return re.sub(r"^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.0+(?=Z$|[-+])", r"\1", super().string())


@fault(ALL, MUST, roundtrip('["' + "[" * 600 + '"]'))
class DepthPrecheckCountsBracketsInStrings(TextReader):
    def string(self) -> str:
        text = super().string()
        if self.depth + sum(text.count(a) - text.count(b) for a, b in ("[]", "{}")) > 512:
            self.reject("nested too deep")
        return text


@fault(ALL, MUST, roundtrip('["123E4567-E89B-12D3-A456-426614174000"]'))
class GuidsRevivedAndLowerCased(TextReader):
    def string(self) -> str:
        text = super().string()
        guid = re.fullmatch(r"[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}", text)
        return text.lower() if guid else text


@fault(but(ALL, OLPC), MUST, roundtrip('["e\u0301"]'))
class NormalizedToNfc(TextReader):
    def string(self) -> str:
        return unicodedata.normalize("NFC", super().string())


@fault(ALL, MUST, roundtrip('["a\u0085b"]'))
class RawHighControlsRefused(TextReader):
    # Unicode's class of controls is wider than the one that JSON forbids.
    def string(self) -> str:
        start = self.position
        text = super().string()
        if re.search(rb"\xc2[\x80-\x9f]", self.data[start : self.position]):
            self.reject("a control character in a string")
        return text


@fault(ALL, MUST, roundtrip(r'["p\u0000q"]'))
class StringCutAtNul(TextReader):
    def string(self) -> str:
        return super().string().partition("\0")[0]


@fault(ALL, MUST, roundtrip('["' + "a" * 65536 + '"]'))
class StringLengthInSixteenBits(TextReader):
    def string(self) -> str:
        text = super().string()
        return text[: len(text) & 0xFFFF]


@fault(ALL, MUST, roundtrip('["\x7f"]'))
class RawDeleteRefused(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1f\x7f]*(?:\\.[^"\\\x00-\x1f\x7f]*)*)"')


@fault(JSON, SHOULD, roundtrip('["\x1f"]'))
@fault(CANONICAL, MUST, roundtrip('["\x1f"]'))
class RawUnitSeparatorAccepted(TextReader):
    string_pattern = re.compile(rb'"([^"\\\x00-\x1e]*(?:\\.[^"\\\x00-\x1e]*)*)"')


@fault(JSON + CANONICAL + JCS + DAG, MUST, roundtrip('["123"]'))
class NumericStringsCoerced(TextReader):
    def value(self) -> Value:
        value = super().value()
        numeric = isinstance(value, str) and re.fullmatch(r"[1-9][0-9]{0,8}", value)
        return int(str(value)) if numeric else value
