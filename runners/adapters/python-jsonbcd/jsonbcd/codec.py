"""The four operations."""

from collections.abc import Mapping

from .reader import JsonBReader, JsonCReader, JsonDReader
from .text import TextReader, TextWriter
from .typed import TypedJson
from .values import Settings, Value
from .writer import JsonBWriter, JsonCWriter, JsonDWriter


class Codec:
    formats: Mapping[str, tuple[type[TextReader], type[TextWriter]]] = {
        "json-b": (JsonBReader, JsonBWriter),
        "json-c": (JsonCReader, JsonCWriter),
        "json-d": (JsonDReader, JsonDWriter),
    }

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.reader_class, self.writer_class = self.formats[settings.format]

    def handle(self, data: bytes) -> bytes:
        op = self.settings.op
        value = self.load(data) if op == "encode" else self.read(data)
        if op == "validate":
            return b""
        return self.dump(value) if op == "decode" else self.write(value)

    # A new reader and writer for each document, so that no code outlives its own.
    def read(self, data: bytes) -> Value:
        return self.reader_class(data, self.settings).document()

    def write(self, value: Value) -> bytes:
        return self.writer_class(self.settings).document(value)

    def load(self, data: bytes) -> Value:
        return TypedJson().load(data)

    def dump(self, value: Value) -> bytes:
        return TypedJson().dump(value)
