"""MemoDB JSON. The writer always follows the server's rules, which suit a client too."""

import json
import math

from jsonbcd.values import Map, Member, Number, RejectedError, Value

from power.formats.links import Link, LinkReader, LinkWriter

INTEGERS = range(-(2**63), 2**64)


class MemoReader(LinkReader):
    """Reads plain JSON, then takes the wrappers off."""

    def document(self) -> Value:
        return self.node(super().document())

    def real(self, text: str) -> Value:
        return Number(text)

    def node(self, value: Value) -> Value:
        if isinstance(value, list):
            return [self.node(item) for item in value]
        if isinstance(value, Map):
            return self.wrapper(value.members)
        if isinstance(value, Number):
            return self.bare_real(value.text)
        return self.ranged(value) if type(value) is int else value

    def ranged(self, value: int) -> Value:
        if value not in INTEGERS:
            self.reject("an integer is out of range")
        return value

    def bare_real(self, text: str) -> Value:
        self.reject("a bare number has a fraction or an exponent")

    def wrapper(self, members: list[Member]) -> Value:
        if len(members) != 1:
            self.reject("a wrapper has exactly one member")
        return self.unwrap(*members[0])

    def unwrap(self, name: str, payload: Value) -> Value:
        if name == "map" and isinstance(payload, Map):
            return self.map(payload.members)
        if name == "float" and isinstance(payload, str):
            return self.wrapped_float(payload)
        if name == "base64" and isinstance(payload, str):
            return self.byte_string(payload)
        if name == "cid" and isinstance(payload, str):
            return self.link(payload)
        return self.unknown_wrapper(name, payload)

    def unknown_wrapper(self, name: str, payload: Value) -> Value:
        self.reject("an object is not one of the four wrappers")

    def map(self, members: list[Member]) -> Value:
        return Map([(name, self.node(value)) for name, value in members])

    def wrapped_float(self, text: str) -> Value:
        if text in ("NaN", "Infinity", "-Infinity"):
            return float(text)
        if not text.isascii() or not self.number_pattern.fullmatch(text.encode()):
            return self.other_float(text)
        value = self.to_double(text)
        return self.overflow(text) if math.isinf(value) else value

    def other_float(self, text: str) -> Value:
        self.reject("a float is not a JSON number")

    def byte_string(self, text: str) -> Value:
        return self.padded_base64(text)

    def link(self, text: str) -> Value:
        if not text.startswith("u"):
            self.reject("a CID is not in base64url")
        return self.cid_v1(self.base64url(text[1:]))


class MemoWriter(LinkWriter):
    def sort_key(self, name: str) -> bytes:
        encoded = super().sort_key(name)
        return len(encoded).to_bytes(8) + encoded

    def object(self, members: list[Member]) -> bytes:
        return self.wrap("map", super().object(members))

    def integer(self, value: int) -> bytes:
        return super().integer(self.ranged(value))

    def ranged(self, value: int) -> int:
        if value not in INTEGERS:
            raise RejectedError("an integer is out of range")
        return value

    def binary64(self, value: float) -> bytes:
        text = self.float_text(value) if math.isfinite(value) else self.special_text(value)
        return self.wrap("float", self.string(text))

    def special_text(self, value: float) -> str:
        return json.dumps(value)

    def byte_string(self, value: bytes) -> bytes:
        return self.wrap("base64", self.string(self.base64(value)))

    def link(self, cid: Link) -> bytes:
        return self.wrap("cid", self.string(self.link_text(cid)))

    def link_text(self, cid: Link) -> str:
        return "u" + self.base64url(cid)
