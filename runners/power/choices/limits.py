"""Limits: those that the core leaves free, and lower ones that the user declares."""

from jsonbcd.text import TextReader
from jsonbcd.values import RejectedError, Value

from power.implementation import Program, walk
from power.registry import ALL, choice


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


@choice(ALL, "size")
class CoreSizeOnly(Program):
    max_size = 256 << 10

    def read(self, data: bytes) -> Value:
        if len(data) > self.max_size:
            raise RejectedError("the document is too long")
        return super().read(data)


@choice(ALL, "size", limits={"size": 200})
class DeclaredSize(CoreSizeOnly):
    max_size = 200


@choice(ALL, limits={"string-length": 100})
class DeclaredStringLength(Program):
    def admit(self, value: Value) -> Value:
        for item, _ in walk(value):
            if isinstance(item, str) and len(item.encode("utf-8", "surrogatepass")) > 100:
                raise RejectedError("a string is too long")
        return super().admit(value)


@choice(ALL, limits={"integer-bits": 32})
class DeclaredIntegerBits(Program):
    def admit(self, value: Value) -> Value:
        if any(isinstance(item, int) and not -(2**31) <= item < 2**31 for item, _ in walk(value)):
            raise RejectedError("an integer needs more than 32 bits")
        return super().admit(value)
