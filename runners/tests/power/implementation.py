"""The test implementation, and how subclasses are planted in it."""

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

from jsonbcd.codec import Codec
from jsonbcd.floats import Floats
from jsonbcd.text import TextReader, TextWriter
from jsonbcd.values import Map, Settings, Value

from power.formats.canonical import CanonicalReader, CanonicalWriter, JcsReader, JcsWriter
from power.formats.carriers import DagCbor, TypedJsonWithLinks
from power.formats.dag import DagReader, DagWriter
from power.formats.i_json import IJsonReader, IJsonWriter
from power.formats.memodb import MemoReader, MemoWriter
from power.formats.signed import MatrixReader, MatrixWriter, OlpcReader, OlpcWriter


class Crash(BaseException):
    """Stands for death by a signal. The executable form really aborts."""


class Hang(BaseException):
    """Stands for an endless loop. The executable form really sleeps."""


class Stateful:
    """Gives a part `memory`, which all parts share until the process ends."""

    memory: ClassVar[dict[Any, Any]]


class Program(Codec):
    """A whole operation. Override `read` and `write` for what concerns a document's bytes."""

    formats = {
        "json": (TextReader, TextWriter),
        "canonical-json": (CanonicalReader, CanonicalWriter),
        "jcs": (JcsReader, JcsWriter),
        "dag-json": (DagReader, DagWriter),
        "memodb-json": (MemoReader, MemoWriter),
        "matrix-json": (MatrixReader, MatrixWriter),
        "olpc-json": (OlpcReader, OlpcWriter),
        **Codec.formats,
    }

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        if settings.profile == "i-json":
            self.reader_class, self.writer_class = IJsonReader, IJsonWriter

    def carrier(self) -> DagCbor | TypedJsonWithLinks:
        return DagCbor() if self.settings.via == "dag-cbor" else TypedJsonWithLinks()

    def read(self, data: bytes) -> Value:
        return self.admit(super().read(data))

    def load(self, data: bytes) -> Value:
        return self.admit(self.carrier().load(data))

    def dump(self, value: Value) -> bytes:
        return self.carrier().dump(value)

    def admit(self, value: Value) -> Value:
        """Sees every value that comes in, whatever the operation."""
        return value


def build(settings: Settings, parts: Sequence[type] = ()) -> Program:
    """A fresh process. Each part goes in front of the class it extends; earlier parts go first."""
    shared: dict[str, Any] = {"memory": {}}

    def extend(base: type, family: type) -> Any:
        planted = [part for part in parts if issubclass(part, family)]
        return type(base.__name__, (*planted, base), dict(shared))

    shared["floats_class"] = extend(Floats, Floats)
    program: Program = extend(Program, Program)(settings)
    program.reader_class = extend(program.reader_class, TextReader)
    program.writer_class = extend(program.writer_class, TextWriter)
    return program


def walk(value: Value, depth: int = 0) -> Iterator[tuple[Value, int]]:
    """Every value and name, with the number of containers that it is in or is."""
    pending = [(value, depth)]
    while pending:
        value, depth = pending.pop()
        if isinstance(value, list):
            depth += 1
            pending += [(item, depth) for item in value]
        elif isinstance(value, Map):
            depth += 1
            pending += [(part, depth) for member in value.members for part in member]
        yield value, depth
