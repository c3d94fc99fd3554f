"""Limits: those that the core leaves free, and lower ones that the user declares."""

import re
from itertools import accumulate

from jsonbcd.text import TextReader
from jsonbcd.values import Map, RejectedError, Value

from power.implementation import Program, walk
from power.registry import ALL, BINARY, JCS, JSON, TEXT, choice


@choice(ALL, "depth")
class Depth32(TextReader):
    max_depth = 32


@choice(ALL, "depth")
class CoreDepthOnly(Program):
    def admit(self, value: Value) -> Value:
        if any(depth > 20 for _, depth in walk(value)):
            raise RejectedError("nested more than 20 deep")
        return super().admit(value)


@choice(ALL, "depth", limits={"depth": 4})
class DeclaredDepth(TextReader):
    max_depth = 4


@choice(ALL, "depth")
class CoreDepthOfTextOnly(TextReader):
    """Wrappers count as levels, as they do for a JSON library under the format."""

    max_depth = 20


@choice(ALL, "depth", limits={"depth": 6})
class DeclaredDepthOfAllText(Program):
    """One JSON library reads both the format and typed JSON."""

    def load(self, data: bytes) -> Value:
        if not self.settings.via:
            self.check_depth(data)
        return super().load(data)

    def read(self, data: bytes) -> Value:
        if self.settings.format in TEXT:
            self.check_depth(data)
        return super().read(data)

    def check_depth(self, data: bytes) -> None:
        brackets = re.sub(rb'"(?:[^"\\]|\\.)*"?|[^][{}"]+', b"", data, flags=re.DOTALL)
        if max(accumulate(1 if byte in b"[{" else -1 for byte in brackets), default=0) > 6:
            raise RejectedError("nested more than 6 deep")


@choice(ALL, "size")
class CoreSizeOnly(Program):
    max_size = 256 << 10

    def read(self, data: bytes) -> Value:
        return super().read(self.measured(data))

    def load(self, data: bytes) -> Value:
        return super().load(self.measured(data))

    def measured(self, data: bytes) -> bytes:
        if len(data) > self.max_size:
            raise RejectedError("the document is too long")
        return data


@choice(ALL, "size", limits={"size": 256})
class DeclaredSize(CoreSizeOnly):
    max_size = 256


@choice(ALL, "string-length", limits={"string-length": 100})
class DeclaredStringLength(Program):
    def admit(self, value: Value) -> Value:
        for item, _ in walk(value):
            if isinstance(item, str) and len(item.encode("utf-8", "surrogatepass")) > 100:
                raise RejectedError("a string is too long")
        return super().admit(value)


@choice(ALL, "string-length", limits={"string-length": 50})
class DeclaredLengthOfBytesToo(Program):
    def admit(self, value: Value) -> Value:
        if any(isinstance(item, str | bytes) and len(item) > 50 for item, _ in walk(value)):
            raise RejectedError("a string is too long")
        return super().admit(value)


@choice(ALL, "string-length", limits={"string-length": 32})
class DeclaredLengthAsWritten(TextReader):
    def decode_utf8(self, raw: bytes) -> str:
        return super().decode_utf8(raw) if len(raw) <= 32 else self.reject("a string is too long")


@choice(ALL, "integer-bits", limits={"integer-bits": 32})
class DeclaredIntegerBits(Program):
    integers = range(-(2**31), 2**31)

    def admit(self, value: Value) -> Value:
        if any(type(item) is int and item not in self.integers for item, _ in walk(value)):
            raise RejectedError("an integer needs too many bits")
        return super().admit(value)


@choice(ALL, "integer-bits", limits={"integer-bits": 64})
class DeclaredInt64(DeclaredIntegerBits):
    integers = range(-(2**63), 2**63)


@choice(ALL, "name-length", limits={"name-length": 32})
class DeclaredNameLength(TextReader):
    def key(self) -> str:
        name = super().key()
        return name if len(name) <= 32 else self.reject("a name is too long")


@choice(ALL, "counts", limits={"members": 8, "elements": 8})
class DeclaredCounts(Program):
    def admit(self, value: Value) -> Value:
        for item, _ in walk(value):
            children = item.members if isinstance(item, Map) else item
            if isinstance(children, list) and len(children) > 8:
                raise RejectedError("a container is too long")
        return super().admit(value)


@choice(JSON + JCS + BINARY, "digits", limits={"digits": 6})
class DeclaredDigits(TextReader):
    def number(self) -> Value:
        token = self.number_pattern.match(self.data, self.position)
        if token and len(re.sub(rb"[eE].*|\D", b"", token[0])) > 6:
            self.reject("a number has too many digits")
        return super().number()
