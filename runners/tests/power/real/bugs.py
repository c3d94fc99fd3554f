"""The bugs and their libraries, as the data files describe them."""

import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from jsonassay.support.errors import NoVerdict

HERE = Path(__file__).parent
SCHEMA = 1
BUG_FILES = (HERE / "known.toml", HERE / "unseen.toml")
LANGUAGES = {".py": "python", ".mjs": "javascript", ".go": "go", ".rs": "rust", ".java": "java"}


class Outcome(NamedTuple):
    status: str  # as in a report
    said: bytes  # the output, if the input was accepted, and otherwise the message


@dataclass(frozen=True)
class Subject:
    """A library, and the adapter that fits all of its releases."""

    name: str
    package: str
    adapter: Path
    also: dict[str, str]  # other packages that the adapter needs, with their versions
    features: list[str]  # of a crate

    @property
    def language(self) -> str:
        return LANGUAGES[self.adapter.suffix]


@dataclass(frozen=True)
class Symptom:
    """What every case that shows a bug has in common."""

    status: list[str]
    input: str = ""
    said: str = ""
    choice: str = ""  # a clause, where the suite can only note what the bug does

    def matches(self, data: bytes, outcome: Outcome) -> bool:
        return (
            outcome.status in self.status
            and _occurs(self.said, outcome.said)
            and _occurs(self.input, data)
        )


@dataclass(frozen=True)
class Bug:
    name: str
    known: bool  # to the authors of the suite's cases
    report: str
    summary: str
    subject: Subject
    buggy: str
    fixed: str
    input: bytes
    symptom: Symptom
    right: str = "same value"  # or "rejection", "acceptance", or the exact output
    format: str = "json"
    op: str = "roundtrip"
    mode: str = ""  # for an adapter that can use its library in several ways

    def is_right(self, outcome: Outcome) -> bool:
        """Grades the bug's own input without the suite, whose blind spots must count as misses."""
        if self.right == "rejection":
            return outcome.status == "rejected"
        if outcome.status != "accepted":
            return False
        if self.right == "same value":
            return _same_value(self.input, outcome.said)
        return self.right == "acceptance" or outcome.said == self.right.encode()


def load(files: tuple[Path, ...] = BUG_FILES) -> list[Bug]:
    subjects = {
        name: Subject(
            name,
            table["package"],
            HERE / "subjects" / table["adapter"],
            table.get("also", {}),
            table.get("features", []),
        )
        for name, table in _read(HERE / "subjects.toml")["subjects"].items()
    }
    return [bug for path in files for bug in _bugs_in(path, subjects)]


def _bugs_in(path: Path, subjects: dict[str, Subject]) -> list[Bug]:
    content = _read(path)
    bugs = []
    for name, table in content["bugs"].items():
        try:
            parsed = {
                "subject": subjects[table["subject"]],
                "input": _joined(table["input"]),
                "symptom": Symptom(**table["symptom"]),
            }
            bugs.append(Bug(name, content["known"], **(table | parsed)))
        except (KeyError, TypeError) as error:
            raise NoVerdict(
                f"The bug {name} in {path} has a wrong or missing field: {error}. "
                f"{HERE / 'README.md'} lists the fields."
            ) from None
    return bugs


def _read(path: Path) -> dict[str, Any]:
    try:
        content = tomllib.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise NoVerdict(f"Cannot load {path}: {error}. Mend it.") from None
    if content.get("schema") != SCHEMA:
        raise NoVerdict(f"{path} does not have schema {SCHEMA}. Use the checkout that wrote it.")
    return content


def _joined(parts: list[Any]) -> bytes:
    return "".join(p if isinstance(p, str) else p[0] * p[1] for p in parts).encode()


def _occurs(pattern: str, data: bytes) -> bool:
    return re.search(pattern.encode(), data, re.DOTALL) is not None


def _same_value(first: bytes, second: bytes) -> bool:
    try:
        return bool(json.loads(first) == json.loads(second))
    except ValueError:
        return False
