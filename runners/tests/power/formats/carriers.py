"""What carries values for `decode` and `encode`: typed JSON, or DAG-CBOR."""

import functools
import io
import struct

from jsonbcd.typed import TypedJson
from jsonbcd.values import MAX_DEPTH, Map, RejectedError, Value

from power.formats.links import Link

# The longest bignums take a good part of a second to convert, and every fault meets the same ones.
_big_to_text = functools.lru_cache(64)(int.__repr__)
_text_to_big = functools.lru_cache(64)(lambda text: int(text))


class TypedJsonWithLinks(TypedJson):
    def wrap(self, value: Value) -> object:
        if isinstance(value, Link):
            return {"link": value.hex()}
        if isinstance(value, int) and value.bit_length() > 30_000:
            return {"int": _big_to_text(value)}
        return super().wrap(value)

    def scalar(self, kind: str, text: str) -> Value:
        if kind == "int" and len(text) > 10_000:
            return _text_to_big(text)
        return Link.fromhex(text) if kind == "link" else super().scalar(kind, text)


class DagCbor:
    """Loading trusts its input, as `encode` is given only well-formed values."""

    def dump(self, value: Value) -> bytes:
        if value is None or isinstance(value, bool):
            return {None: b"\xf6", True: b"\xf5", False: b"\xf4"}[value]
        if isinstance(value, int):
            return self.head(0, value) if value >= 0 else self.head(1, ~value)
        if isinstance(value, float):
            return struct.pack(">Bd", 0xFB, value)
        if isinstance(value, Link):
            return self.head(6, 42) + self.dump(b"\0" + value)
        if isinstance(value, bytes):
            return self.head(2, len(value)) + value
        if isinstance(value, str):
            return self.text(value)
        if isinstance(value, list):
            return self.head(4, len(value)) + b"".join(map(self.dump, value))
        if isinstance(value, Map):
            members = sorted((self.text(name), self.dump(item)) for name, item in value.members)
            return self.head(5, len(members)) + b"".join(map(b"".join, members))
        raise RejectedError("DAG-CBOR cannot hold this number")

    def text(self, value: str) -> bytes:
        try:
            encoded = value.encode()
        except UnicodeEncodeError:
            raise RejectedError("DAG-CBOR cannot hold a lone surrogate") from None
        return self.head(3, len(encoded)) + encoded

    def head(self, major: int, argument: int) -> bytes:
        if argument < 24:
            return bytes([major << 5 | argument])
        for index, width in enumerate((1, 2, 4, 8)):
            if argument < 1 << (8 * width):
                return bytes([major << 5 | 24 + index]) + argument.to_bytes(width)
        raise RejectedError("DAG-CBOR cannot hold this integer")

    def load(self, data: bytes) -> Value:
        return self.item(io.BytesIO(data), 0)

    def item(self, source: io.BytesIO, depth: int) -> Value:
        if depth > MAX_DEPTH:
            raise RejectedError(f"nested more than {MAX_DEPTH} deep")
        major, info = divmod(source.read(1)[0], 32)
        raw = source.read(1 << (info - 24)) if info >= 24 else bytes([info])
        argument = int.from_bytes(raw)
        if major < 2:
            return ~argument if major else argument
        if major < 4:
            return source.read(argument).decode() if major == 3 else source.read(argument)
        if major == 4:
            return [self.item(source, depth + 1) for _ in range(argument)]
        if major == 5:
            items = [self.item(source, depth + 1) for _ in range(2 * argument)]
            return Map(list(zip(map(str, items[::2]), items[1::2], strict=True)))
        if major == 6:
            content = self.item(source, depth)
            assert isinstance(content, bytes)
            return Link(content[1:])
        if info > 24:
            return float(struct.unpack(">" + "efd"[info - 25], raw)[0])
        return {20: False, 21: True, 22: None}[info]
