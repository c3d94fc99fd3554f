"""How vectors are laid out in files that people can read and diff (docs/vectors.md)."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .topic import Topic

Row = dict[str, Any]

LARGEST_VECTOR = 4096
LONGEST_PIECE = 1000
BYTE_FIELDS = ("input", "value", "output")
RUN = re.compile(r"(.{1,200}?)\1{5,}", re.DOTALL)
SHORTEST_RUN = 100


@dataclass(frozen=True)
class Listing:
    """A vector file or a clauses.json: a header, and rows that each have an id."""

    header: dict[str, Any]
    key: str
    rows: list[Row]

    def content(self) -> dict[str, Any]:
        return {"schema": 1} | self.header | {self.key: self.rows}

    def text(self) -> str:
        write = vector_text if self.key == "vectors" else json.dumps
        opening = json.dumps({"schema": 1} | self.header).removesuffix("}")
        return f'{opening}, "{self.key}": [\n' + ",\n".join(map(write, self.rows)) + "\n]}\n"


def vector_text(vector: Row) -> str:
    """The short fields on one line, and each of the others on its own."""
    lines: list[str] = []
    for key, value in vector.items():
        field = f"{json.dumps(key)}: {_field_text(value)}"
        if lines and key not in ("why", "note", "profiles", *BYTE_FIELDS):
            lines[-1] += ", " + field
        else:
            lines.append(field)
    return "{" + ",\n ".join(lines) + "}"


def _field_text(value: Any) -> str:
    text = json.dumps(value)
    if len(text) <= LONGEST_PIECE or not isinstance(value, dict):
        return text
    fields = (
        '"parts": [\n  ' + ",\n  ".join(map(_field_text, inner)) + "]"
        if key == "parts"
        else f"{json.dumps(key)}: {_field_text(inner)}"
        for key, inner in value.items()
    )
    return "{" + ", ".join(fields) + "}"


def is_large(vector: Row) -> bool:
    return len(vector_text(vector)) > LARGEST_VECTOR


def topic_files(topic: Topic) -> tuple[dict[str, Listing], list[str]]:
    """The topic's files by name, and for each large vector its line of `.order`."""
    header = {"format": topic.format, "topic": topic.name}
    small: list[Row] = []
    files = {f"{topic.name}.json": Listing(header, "vectors", small)}
    order = []
    previous = f"{topic.format}/{topic.name}"
    for vector in topic.vectors:
        if is_large(vector):
            vector = _respell(vector, _as_recipe)
        if is_large(vector):
            name = f"{topic.name}.large.{vector['id'].rpartition('/')[2]}.json"
            files[name] = Listing(header, "vectors", [_respell(vector, _in_pieces)])
            order.append(f"{vector['id']} {previous}\n")
        else:
            small.append(vector)
        previous = vector["id"]
    return files, order


def _respell(fields: Row, change: Callable[[str, str], list[Row]]) -> Row:
    """Replace each text or hex form of a vector with the parts that `change` makes of it."""

    def respelled(form: Row) -> Row:
        if "parts" in form:
            parts = [respelled(part) for part in form["parts"]]
            flat = [p for part in parts for p in (part["parts"] if is_join(part) else [part])]
            return form | {"parts": flat}
        for kind in {"text", "hex"} & form.keys():
            if len(parts := change(kind, form[kind])) > 1 or "times" in parts[0]:
                return {"parts": parts} | {key: form[key] for key in form if key != kind}
        return form

    def is_join(form: Row) -> bool:
        return form.keys() == {"parts"}

    changed = {key: respelled(fields[key]) for key in BYTE_FIELDS if key in fields}
    if "profiles" in fields:
        changed["profiles"] = {k: _respell(v, change) for k, v in fields["profiles"].items()}
    return fields | changed


def _as_recipe(kind: str, text: str) -> list[Row]:
    if kind == "hex":
        runs = _as_recipe("latin-1", bytes.fromhex(text).decode("latin-1"))
        return [{"hex": run.pop("latin-1").encode("latin-1").hex()} | run for run in runs]
    # Looking for runs is slow, and a text of mostly different slices has none worth finding.
    slices = [text[at : at + 16] for at in range(0, len(text), 16)]
    if len(set(slices)) * 4 >= len(slices) or len(set(slices)) > LARGEST_VECTOR // 16:
        return [{kind: text}]
    parts: list[Row] = []
    done = 0
    for run in RUN.finditer(text):
        if len(run[0]) >= SHORTEST_RUN:
            parts += [{kind: text[done : run.start()]}] if run.start() > done else []
            parts.append({kind: run[1], "times": len(run[0]) // len(run[1])})
            done = run.end()
    return parts + ([{kind: text[done:]}] if done < len(text) else [])


def _in_pieces(kind: str, text: str) -> list[Row]:
    if len(json.dumps(text)) <= LONGEST_PIECE:
        return [{kind: text}]
    middle = len(text) // 4 * 2  # even, so that hex is cut between bytes
    return _in_pieces(kind, text[:middle]) + _in_pieces(kind, text[middle:])
