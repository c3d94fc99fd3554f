"""What --vectors names: the built-in vectors, vector files, plain documents and public corpora."""

import json
import os
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from jsonassay.corpus import recipes, vector_files
from jsonassay.corpus.vector_files import Corpus, Vector
from jsonassay.support import files, progress
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count

BUILTIN = "builtin"
RAW_FOLDER = "raw"
MAX_TOTAL_SIZE = 1 << 30

_PAPERWORK = re.compile(r"(?i)(readme|licen[cs]e|copying)(-[^.]*)?(\.(txt|rst))?|.*\.md")
_COMPANIONS = ("dictionaries", "schema.json", "clauses.json", "VERSION")
_JSONTESTSUITE = ("test_parsing", "test_transform")
_NAMES_SHOWN = 5
# A vector file is known by its keys and not by parsing it. A damaged one must be an error: as a
# malformed document it would pass in silence, and its vectors would never run.
_SIGNS = {
    "schema": re.compile(rb"""["']schema["']\s*:\s*["']?\d"""),
    "topic": re.compile(rb"""["']topic["']\s*:"""),
    "vectors": re.compile(rb"""["']vectors["']\s*:"""),
    "input": re.compile(rb"""["'](input|value)["']\s*:\s*\{\s*["'](text|hex|parts)["']"""),
}
_FORMAT_KEY = re.compile(rb"""["']format["']\s*:\s*["']([-\w]+)""")
_OPENING = re.compile(rb"""[^{\[]{0,8}\{\s*["']schema["']\s*:\s*1\s*(,|$)""")

LeftOut = defaultdict[str, list[str]]  # names, by the reason


def load(format_name: str, sources: Sequence[str]) -> Corpus:
    """The vectors of all the sources, in order, each once. It names whatever it leaves out."""
    sources = list(dict.fromkeys(sources or [BUILTIN]))
    if sources == [BUILTIN]:
        return vector_files.load(format_name)
    clauses = vector_files.load_clauses(format_name)
    vectors: dict[str, Vector] = {}
    used: list[Path] = []
    loader = _Loader(format_name)
    for source in sources:
        if source == BUILTIN:
            builtin = vector_files.load(format_name)
            found = builtin.vectors
            used += builtin.sources
        else:
            found = loader.load(source)
            used += dict.fromkeys(vector.path for vector in found)
        for vector in found:
            _check_same(vectors.setdefault(vector.id, vector), vector)
    for reason, names in loader.left_out.items():
        more = f" and {count(len(names) - _NAMES_SHOWN, 'other')}" if names[_NAMES_SHOWN:] else ""
        progress.notice(f"--vectors left out {', '.join(names[:_NAMES_SHOWN])}{more}: {reason}.")
    return Corpus(
        format_name, clauses, list(vectors.values()), used, BUILTIN in sources,
        left_out=dict(loader.left_out),
    )  # fmt: skip


def saved_ids(folder: Path) -> set[str]:
    """The ids in the folder's vector files, of any format."""
    paths = files.walk(folder, lambda path, reason: None)
    topics = [path for path in paths if path.suffix == ".json" and _is_vector_file(path)]
    return {vector.id for path in topics for vector in vector_files.load_topic(path)}


class _Loader:
    def __init__(self, format_name: str) -> None:
        self.left_out: LeftOut = defaultdict(list)
        self._format = format_name
        self._labels: dict[str, Path] = {}
        self._room = MAX_TOTAL_SIZE

    def load(self, source: str) -> list[Vector]:
        given = Path(source)
        if not source or not given.exists():
            raise NoVerdict(
                f"--vectors: there is no {source!r}. Name a folder, a file or {BUILTIN}."
            )
        root, paths = given.parent, [given]
        if given.is_dir():
            root, paths = given, list(files.walk(given, self._leave_out))
            paths = self._without(paths, "paperwork", lambda p: bool(_PAPERWORK.fullmatch(p.name)))
        paths, origin = self._inputs(root, paths)
        topics = {path: vector_files.load_topic(path) for path in paths if _is_vector_file(path)}
        vectors = [vector for topic in topics.values() for vector in self._that_apply(topic)]
        for vector in vectors:
            self._take_room(sum(recipes.size(vector.fields.get(f)) for f in ("input", "value")))
        paths = [path for path in paths if path not in topics]
        if topics:
            paths = self._without_companions(root, paths, topics)
        self._take_room(sum(path.stat().st_size for path in paths))
        prefix = f"{self._format}/{self._label(root)}"
        vectors += [_document(prefix, root, path, origin) for path in paths]
        if not vectors:
            others = sorted({vector.origin for topic in topics.values() for vector in topic})
            held = f"only vectors for {', '.join(others)}" if others else "no vectors or documents"
            raise NoVerdict(
                f"--vectors: {source} holds {held}. Name one with cases for {self._format}."
            )
        return vectors

    def _leave_out(self, path: Path, reason: str) -> None:
        self.left_out[reason].append(str(path))

    def _without(
        self, paths: list[Path], reason: str, unwanted: Callable[[Path], bool]
    ) -> list[Path]:
        kept = []
        for path in paths:
            if unwanted(path):
                self._leave_out(path, reason)
            else:
                kept.append(path)
        return kept

    def _inputs(self, root: Path, paths: list[Path]) -> tuple[list[Path], str]:
        """Without the rest of a public corpus, and the format that its inputs were written in."""
        tops = {path: path.relative_to(root).parts[0] for path in paths}
        if set(tops.values()) & set(_JSONTESTSUITE):
            reason = "not among JSONTestSuite's inputs"
            return self._without(paths, reason, lambda p: tops[p] not in _JSONTESTSUITE), "json"
        inputs = [path for path in paths if path.name == "input.json"]
        if any(p.with_name("expected.json").exists() or "malformed" in p.parts for p in inputs):
            reason = "not a .json file, in a corpus of input.json files"
            return self._without(paths, reason, lambda p: p.suffix != ".json"), "json"
        if {".dag-cbor", ".dag-json"} <= {path.suffix for path in paths}:
            reason = "not JSON text, in a corpus of IPLD fixtures"
            texts = (".dag-json", ".json")
            return self._without(paths, reason, lambda p: p.suffix not in texts), "json"
        return paths, self._format

    def _that_apply(self, topic: list[Vector]) -> list[Vector]:
        if not topic:
            return []
        origin, path, known = topic[0].origin, topic[0].path, vector_files.format_names()
        if origin not in known:
            raise NoVerdict(f"{path} names the format {origin!r}. Choose from: {', '.join(known)}.")
        if origin not in vector_files.lineage(self._format):
            self._leave_out(path, f"vectors for {origin}")
            return []
        applying = []
        for vector in topic:
            if origin == self._format or vector.fields.get("shared", True):
                applying.append(vector._replace(builtin=False))
            else:
                self.left_out[f"for {origin} alone"].append(vector.id)
        return applying

    def _without_companions(
        self, root: Path, paths: list[Path], topics: dict[Path, list[Vector]]
    ) -> list[Path]:
        """`generate --raw` and `export` write more than vector files."""
        names = {vector.id.replace("/", "-") for topic in topics.values() for vector in topic}
        paths = self._without(
            paths,
            "copies of vectors' inputs",
            lambda p: p.parent.name == RAW_FOLDER and p.name[2:].partition(".")[0] in names,
        )
        return self._without(
            paths,
            "companions of vector files",
            lambda p: any(part in _COMPANIONS for part in p.relative_to(root).parts),
        )

    def _take_room(self, size: int) -> None:
        self._room -= size
        if self._room < 0:
            raise NoVerdict(
                f"--vectors: the inputs come to more than the limit of {MAX_TOTAL_SIZE >> 20:,} "
                "MiB. Put them in several folders, and run each on its own."
            )

    def _label(self, root: Path) -> str:
        """The folder's name, made unique among the sources."""
        root = root.resolve()
        label, number = root.name, 1
        while self._labels.setdefault(label, root) != root:
            number += 1
            label = f"{root.name}-{number}"
        return label


def _is_vector_file(path: Path) -> bool:
    data = files.read_bytes(path).replace(b"\0", b"")  # so that UTF-16 reads as ASCII
    signs = {name for name, sign in _SIGNS.items() if sign.search(data)}
    named = _FORMAT_KEY.search(data)
    if named and named[1].decode() in vector_files.format_names():
        signs.add("format")
    if len(signs) >= 3 or signs == {"format", "vectors"}:
        return True
    if not _OPENING.match(data) or len(data) > 1024:
        return False
    try:
        json.loads(files.read_text(path))
    except (ValueError, RecursionError):
        return True  # cut off inside its heading
    return False


def _document(prefix: str, root: Path, path: Path, origin: str) -> Vector:
    name = os.fsencode(f"{prefix}/{path.relative_to(root)}").decode("utf-8", "backslashreplace")
    return Vector(name, origin, {"input": files.read_bytes(path)}, path, builtin=False)


def _check_same(known: Vector, vector: Vector) -> None:
    field = "input" if "input" in vector.fields else "value"
    if known is vector or (field in known.fields and known.expand(field) == vector.expand(field)):
        return
    places = f"{known.path} and {vector.path}" if known.path != vector.path else known.path
    raise NoVerdict(f"Two vectors in {places} have the id {vector.id}. Rename one of them.")
