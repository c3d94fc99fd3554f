"""What --vectors names: the built-in vectors, vector files, plain documents and public corpora."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NoReturn

from jsonassay.corpus import vector_files
from jsonassay.corpus.vector_files import Corpus, Vector
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

BUILTIN = "builtin"
RAW_FOLDER = "raw"

_PAPERWORK = re.compile(r"(?i)(readme|licen[cs]e|copying)([-.](?!json$).*)?|.*\.md")
_COMPANIONS = (RAW_FOLDER, "dictionaries", "schema.json", "clauses.json")
# A vector file is known by its keys and not by parsing it. A damaged one must be an error: as a
# malformed document it would pass in silence, and its vectors would never run.
_VECTORS_KEY = re.compile(rb"""["']vectors["']\s*:""")
_SCHEMA_KEY = re.compile(rb"""["']schema["']\s*:\s*["']?\d""")
_FORMAT_KEY = re.compile(rb"""["']format["']\s*:\s*["']([-\w]+)""")


def load(format_name: str, sources: Sequence[str]) -> Corpus:
    """The vectors of all the sources, in order, each once."""
    sources = list(dict.fromkeys(sources or [BUILTIN]))
    if sources == [BUILTIN]:
        return vector_files.load(format_name)
    clauses = vector_files.load_clauses(format_name)
    vectors: dict[str, Vector] = {}
    used: list[Path] = []
    labels: dict[str, Path] = {}
    for source in sources:
        if source == BUILTIN:
            builtin = vector_files.load(format_name)
            found = builtin.vectors
            used += builtin.sources
        else:
            found = _load_source(format_name, source, labels)
            used += dict.fromkeys(vector.path for vector in found)
        for vector in found:
            _check_same(vectors.setdefault(vector.id, vector), vector)
    return Corpus(format_name, clauses, list(vectors.values()), used, BUILTIN in sources)


def saved_ids(folder: Path) -> set[str]:
    """The ids in the folder's vector files, of any format."""
    topics = [path for path in _walk(folder) if path.suffix == ".json" and _is_vector_file(path)]
    return {vector.id for path in topics for vector in vector_files.load_topic(path)}


def _load_source(format_name: str, source: str, labels: dict[str, Path]) -> list[Vector]:
    given = Path(source)
    if not source or not given.exists():
        raise NoVerdict(f"--vectors: there is no {source!r}. Name a folder, a file or {BUILTIN}.")
    root, paths = (given, list(_walk(given))) if given.is_dir() else (given.parent, [given])
    prefix = f"{format_name}/{_label(root, labels)}"
    if public := _public_inputs(root, paths):
        return [_document(prefix, root, path, "json") for path in public]
    topics = {path: vector_files.load_topic(path) for path in paths if _is_vector_file(path)}
    known = vector_files.format_names()
    for path, topic in topics.items():
        if topic and topic[0].origin not in known:
            raise NoVerdict(
                f"{path} names the format {topic[0].origin!r}. Choose from: {', '.join(known)}."
            )
    own, *included = vector_files.lineage(format_name)
    vectors = [
        vector._replace(builtin=False)
        for topic in topics.values()
        for vector in topic
        if vector.origin == own or (vector.origin in included and vector.fields.get("shared", True))
    ]
    for path in paths:
        companion = topics and any(part in _COMPANIONS for part in path.relative_to(root).parts)
        if path not in topics and not companion:
            vectors.append(_document(prefix, root, path, format_name))
    if not vectors:
        others = sorted({vector.origin for topic in topics.values() for vector in topic})
        held = f"only vectors for {', '.join(others)}" if others else "no vectors or documents"
        raise NoVerdict(f"--vectors: {source} holds {held}. Name one with cases for {format_name}.")
    return vectors


def _public_inputs(root: Path, paths: Sequence[Path]) -> list[Path]:
    """The inputs, if this is a public corpus. The judge has no need of its expected results."""
    jsontestsuite = ("test_parsing", "test_transform")
    if found := [path for path in paths if path.relative_to(root).parts[0] in jsontestsuite]:
        return found
    inputs = [path for path in paths if path.name == "input.json"]
    if any(p.with_name("expected.json").exists() or "malformed" in p.parts for p in inputs):
        return inputs  # canonicaljson-spec
    if any(path.suffix == ".dag-cbor" for path in paths):
        return [path for path in paths if path.suffix == ".dag-json"]  # codec-fixtures
    return []


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> NoReturn:
        raise NoVerdict(f"Cannot read {error.filename}: {error.strerror}. Check the path.")

    visited = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        if (real := os.path.realpath(parent)) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            path = Path(parent, name)
            if not name.startswith(".") and not _PAPERWORK.fullmatch(name) and path.is_file():
                yield path


def _is_vector_file(path: Path) -> bool:
    data = files.read_bytes(path).replace(b"\0", b"")  # so that UTF-16 reads as ASCII
    if not _VECTORS_KEY.search(data):
        return False
    named = _FORMAT_KEY.search(data)
    if named and named[1].decode() in vector_files.format_names():
        return True
    return bool(_SCHEMA_KEY.search(data)) and b'"topic"' in data


def _label(root: Path, labels: dict[str, Path]) -> str:
    """The folder's name, made unique among the sources."""
    root = root.resolve()
    label, number = root.name, 1
    while labels.setdefault(label, root) != root:
        number += 1
        label = f"{root.name}-{number}"
    return label


def _document(prefix: str, root: Path, path: Path, origin: str) -> Vector:
    name = os.fsencode(f"{prefix}/{path.relative_to(root)}").decode("utf-8", "backslashreplace")
    return Vector(name, origin, {"input": files.read_bytes(path)}, path, builtin=False)


def _check_same(known: Vector, vector: Vector) -> None:
    field = "input" if "input" in vector.fields else "value"
    if known is vector or (field in known.fields and known.expand(field) == vector.expand(field)):
        return
    places = f"{known.path} and {vector.path}" if known.path != vector.path else known.path
    raise NoVerdict(f"Two vectors in {places} have the id {vector.id}. Rename one of them.")
