"""Vectors and clauses (docs/vectors.md), and the cases that they make."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from jsonassay.corpus import recipes
from jsonassay.model.cases import Case
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support import files, paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.version import __version__

SCHEMA = 1


class Clause(NamedTuple):
    id: str
    section: str
    level: str
    rule: str
    ops: list[str]
    our_reading: bool = False
    profile: str = ""
    whole_run: bool = False
    basis: str = ""  # empty only in a clauses.json of release 1.0


class Vector(NamedTuple):
    id: str
    origin: str  # the format that it was written for
    fields: Mapping[str, Any]  # as in the file; a plain document has only `input`, as bytes
    path: Path
    builtin: bool = True

    def is_document(self) -> bool:
        return isinstance(self.fields.get("input"), bytes)

    def expand(self, field: str) -> bytes:
        """The bytes of `input`, `value` or `output`."""
        if isinstance(data := self.fields[field], bytes):
            return data
        try:
            return recipes.expand(self.fields[field])
        except ValueError as error:
            raise NoVerdict(f"{self.path}: the {field} of {self.id} is wrong: {error}.") from None

    def field_for(self, op: str) -> str:
        """The field that is this vector's input under the operation, or "" if it has none."""
        if op != "encode":
            return "input" if "input" in self.fields else ""
        wanted = "input" not in self.fields or self.fields.get("encode")
        return "value" if wanted and "value" in self.fields else ""


class Corpus(NamedTuple):
    format: str
    clauses: dict[str, Clause]
    vectors: list[Vector]
    sources: list[Path]  # every file that the cases depend on
    builtin: bool = True
    version: str = __version__
    left_out: Mapping[str, list[str]] = MappingProxyType({})  # files and ids, by the reason

    def digest(self) -> str:
        """SHA-256 over the digests of the files, so the same wherever they are installed."""
        import hashlib

        whole = hashlib.sha256()
        for path in self.sources:
            whole.update(hashlib.sha256(files.read_bytes(path)).digest())
        return whole.hexdigest()


def format_names() -> list[str]:
    return paths.format_names()


def load_clauses(format_name: str) -> dict[str, Clause]:
    return _clauses(_read(_clause_file(format_name)))


def lineage(format_name: str) -> list[str]:
    """The format, then those whose vectors it shares."""
    origins = [format_name]
    for origin in origins:
        includes = _read(_clause_file(origin)).get("includes", [])
        origins += [name for name in includes if name not in origins]
    return origins


def load(format_name: str) -> Corpus:
    """The format's built-in vectors, then those that it shares from the formats it includes."""
    sources = []
    vectors = []
    for origin in lineage(format_name):
        clause_file = _clause_file(origin)
        found = sorted(clause_file.parent.glob("*.json"))
        sources += found
        listed = [vector for path in found if path != clause_file for vector in _listed_in(path)]
        listed = _in_running_order(listed, clause_file.with_name(".order"))
        vectors += [v for v in listed if origin == format_name or v.fields.get("shared", True)]
    sources += sorted(paths.dictionaries_dir().glob("*"))
    return Corpus(format_name, load_clauses(format_name), vectors, sources)


def _listed_in(path: Path) -> list[Vector]:
    """A large vector's id is in its file's name, so the file waits until a field is needed."""
    topic, is_large, name = path.stem.partition(".large.")
    if not is_large:
        return load_topic(path)
    origin = path.parent.name
    return [Vector(f"{origin}/{topic}/{name}", origin, _FieldsOnDemand(path), path)]


class _FieldsOnDemand(Mapping[str, Any]):
    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _fields(self) -> Mapping[str, Any]:
        vectors = load_topic(self._path)
        if len(vectors) != 1:
            raise NoVerdict(f"{self._path} must hold exactly one vector. See docs/vectors.md.")
        return vectors[0].fields

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)


def _in_running_order(vectors: list[Vector], order_file: Path) -> list[Vector]:
    """Puts each vector that has a file of its own after the one that `.order` names."""
    if not order_file.is_file():
        return vectors
    lines = (line.partition(" ") for line in files.read_text(order_file).splitlines())
    follower = {earlier: later for later, _, earlier in lines}
    placed = set(follower.values())
    waiting = {vector.id: vector for vector in vectors if vector.id in placed}
    ordered: list[Vector] = []

    def add_followers(earlier: str) -> None:
        while vector := waiting.pop(follower.get(earlier, ""), None):
            ordered.append(vector)
            earlier = vector.id

    for vector in vectors:
        add_followers(vector.id.rpartition("/")[0])
        if vector.id not in placed:
            ordered.append(vector)
            add_followers(vector.id)
    return ordered + list(waiting.values())


def load_topic(path: Path) -> list[Vector]:
    topic = _read(path)
    origin, entries = topic.get("format"), topic.get("vectors")
    if not isinstance(origin, str) or not isinstance(entries, list):
        raise NoVerdict(f'{path} needs a "format" and a list of "vectors". See docs/vectors.md.')
    vectors = []
    for number, entry in enumerate(entries, 1):
        if not (
            isinstance(entry, dict)
            and isinstance(entry.get("id"), str)
            and isinstance(entry.get("clause", ""), str)
            and ("input" in entry or "value" in entry)
        ):
            raise NoVerdict(
                f'{path}: vector {number} needs an "id", and an "input" or a "value". '
                "See docs/vectors.md."
            )
        if not entry["id"].isprintable() and re.search("[\0\ud800-\udfff]", entry["id"]):
            raise NoVerdict(
                f"{path}: the id of vector {number}, {entry['id']!a}, holds U+0000 or a lone "
                "surrogate, which no command line can name. Rename it."
            )
        vectors.append(Vector(entry["id"], origin, entry, path))
    return vectors


def topic_text(
    format_name: str, topic: str, vectors: Sequence[dict[str, Any]], compact: bool = False
) -> str:
    head = json.dumps({"schema": SCHEMA, "format": format_name, "topic": topic})
    separators = (",", ":") if compact else None
    lines = ",\n".join(json.dumps(vector, separators=separators) for vector in vectors)
    return f'{head[:-1]}, "vectors": [\n{lines}\n]}}\n'


def raw_cases(vectors: Iterable[Vector], ops: Sequence[str]) -> list[Case]:
    """Each vector's cases as the file has them, before the reference prepares them."""
    cases = []
    for vector in vectors:
        expanded: dict[str, bytes] = {}
        clause, role = vector.fields.get("clause", ""), vector.fields.get("role", "")
        for op in ops:
            if field := vector.field_for(op):
                if field not in expanded:
                    expanded[field] = vector.expand(field)
                cases.append(Case(vector.id, op, expanded[field], clause, role))
    return cases


def make_cases(
    reference: Reference,
    setup: Setup,
    vectors: Iterable[Vector],
    ops: Sequence[str],
    builtin: bool = True,
) -> list[Case]:
    """The cases to run, by operation and then in the vectors' order."""
    cases = []
    for (origin, trusted), run in groupby(vectors, lambda v: (v.origin, builtin and v.builtin)):
        group = list(run)
        raw = raw_cases(group, ops)
        if "encode" in ops and not trusted:
            raw += _values_of_documents(reference, setup, group)
        unchanged = trusted and origin == setup.format and not (setup.profile or setup.via)
        cases += raw if unchanged else reference.prepare(setup, origin, raw)
    return sorted(cases, key=lambda case: ops.index(case.op))


def _values_of_documents(reference: Reference, setup: Setup, vectors: list[Vector]) -> list[Case]:
    """A plain document that is valid also gives its value to `encode`."""
    raw = raw_cases(filter(Vector.is_document, vectors), ["decode"])
    documents = reference.prepare(setup, vectors[0].origin, raw)
    assessed = reference.assess(setup, documents)
    return [
        Case(case.id, "encode", value)
        for case, (assessment, value, _) in zip(documents, assessed, strict=True)
        if assessment["expect"] == "accept" and assessment["encodable"]
    ]


def _clause_file(format_name: str) -> Path:
    path = paths.vectors_dir() / format_name / "clauses.json"
    if "/" in format_name or not path.is_file():
        known = ", ".join(format_names())
        raise NoVerdict(f"There is no format {format_name!r}. Choose one of: {known}.")
    return path


def _clauses(index: dict[str, Any]) -> dict[str, Clause]:
    return {
        entry["id"]: Clause(**{name: entry[name] for name in Clause._fields if name in entry})
        for entry in index["clauses"]
    }


def _read(path: Path) -> dict[str, Any]:
    content = files.read_json(path)
    if not isinstance(content, dict) or "schema" not in content:
        raise NoVerdict(f'{path} is not a vector file: it has no "schema". See docs/vectors.md.')
    if content["schema"] != SCHEMA:
        newer = type(content["schema"]) is int and content["schema"] > SCHEMA
        raise NoVerdict(
            f"{path} has schema {content['schema']!r}, and this jsonassay reads schema {SCHEMA}. "
            + ("Upgrade jsonassay." if newer else f'Write "schema": {SCHEMA}.')
        )
    return content
