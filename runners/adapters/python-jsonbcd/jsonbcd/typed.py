"""Typed JSON. Numbers travel as strings, so the standard library's json module loses nothing."""

import json
from decimal import Decimal
from typing import Any

from .floats import LAYOUTS
from .values import MAX_DEPTH, Map, Number, RejectedError, TypedFloat, Value


class TypedJson:
    def dump(self, value: Value) -> bytes:
        return json.dumps(self.wrap(value), separators=(",", ":")).encode("ascii")

    def wrap(self, value: Value) -> object:
        if value is None or isinstance(value, bool | str):
            return value
        if isinstance(value, list):
            return [self.wrap(item) for item in value]
        if isinstance(value, Map):
            return {"map": [[name, self.wrap(item)] for name, item in value.members]}
        if isinstance(value, int):
            return {"int": str(value)}
        if isinstance(value, float):
            return {"float": json.dumps(value)}  # It spells NaN and the infinities our way.
        if isinstance(value, Number):
            return {"number": value.text}
        if isinstance(value, bytes):
            return {"bytes": value.hex()}
        return {value.kind: "NaN" if value.value.is_nan() else str(value.value)}

    def load(self, data: bytes) -> Value:
        try:
            return self.unwrap(json.loads(data), 0)
        except (ValueError, TypeError, ArithmeticError, RecursionError) as error:
            raise RejectedError(f"cannot read the typed JSON: {error}") from None

    def unwrap(self, node: Any, depth: int) -> Value:
        if depth > MAX_DEPTH:
            raise RejectedError(f"nested more than {MAX_DEPTH} deep")
        if node is None or isinstance(node, bool | str):
            return node
        if isinstance(node, list):
            return [self.unwrap(item, depth + 1) for item in node]
        [(kind, payload)] = dict(node).items()
        if kind == "map":
            return Map([(name, self.unwrap(item, depth + 1)) for name, item in payload])
        return self.scalar(kind, payload)

    def scalar(self, kind: str, text: str) -> Value:
        if kind == "int":
            return int(text)
        if kind == "float":
            return float(text)
        if kind == "number":
            return Number(text)
        if kind == "bytes":
            return bytes.fromhex(text)
        if kind in LAYOUTS:
            return TypedFloat(kind, Decimal(text))
        raise RejectedError(f"typed JSON has no kind {kind!r} here")
