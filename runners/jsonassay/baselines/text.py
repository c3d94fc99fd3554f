"""A baseline as a text file. Its marks are chosen so that the lines are in sorted order."""

import json
import re
from pathlib import Path

from jsonassay.baselines.model import SCHEMA, Baseline, Entry, split_fingerprints
from jsonassay.model.cases import OP_LETTERS
from jsonassay.model.options import Options
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

_PIN = "~choice"
_SEEN = "~vectors"
_STAMP = ("corpus", "format", "jsonassay", "ops", "profile", "schema")
_HEADINGS = (
    "# A jsonassay baseline. --update-baseline rewrites it, and keeps your comments and globs.",
    "# Accepted failures. Only the id or glob is needed; each field after it narrows the entry.",
    "# Choices that the specification leaves free. A value of * allows any.",
    "# Fingerprints of the ids that were run, to tell new vectors from new failures.",
)
_WORD = re.compile(r'\s*(?:(#.*)|(?:([\w-]+)=)?("(?:[^"\\]|\\.)*"|[^\s"]+)(?=\s|$))')
_BARE = re.compile(r"(?![#@~])[!#-<>-~]+")


def read(path: Path, options: Options) -> Baseline:
    baseline = Baseline()
    comments: list[str] = []
    for number, line in enumerate(map(str.strip, files.read_text(path).split("\n")), 1):
        line = line.lstrip("\ufeff")  # files that were joined have marks in the middle
        if line.startswith("#"):
            comments += [line] if line not in _HEADINGS else []
            continue
        if line.startswith("@") or not (line or baseline.entries or baseline.stamp):
            baseline.header += comments
            comments = []
        try:
            entry = _read_line(line, baseline, options) if line else None
        except ValueError as error:
            raise NoVerdict(f"{path}:{number}: {error}.") from None
        if entry:
            entry.line, entry.above, comments = number, comments, []
            baseline.entries.append(entry)
    baseline.footer += comments
    return baseline


def render(baseline: Baseline) -> str:
    stamp = {**baseline.stamp, "schema": str(SCHEMA)}
    entries = sorted(baseline.entries, key=_spell)
    blocks = [
        [_HEADINGS[0], *baseline.header, *(f"@{k} {stamp[k]}" for k in _STAMP if stamp.get(k))],
        [_HEADINGS[1], *(line for e in entries if not e.choices for line in _with_comments(e))],
        [_HEADINGS[2], *(line for e in entries if e.choices for line in _with_comments(e))],
        [_HEADINGS[3], f"{_SEEN} {''.join(sorted(baseline.seen))}"],
        baseline.footer,
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _read_line(line: str, baseline: Baseline, options: Options) -> Entry | None:
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>")):
        raise ValueError(
            "this is a merge conflict. Keep either side, then run with --update-baseline"
        )
    words, comment = _split(line)
    mark = line.split()[0]
    if mark.startswith("@"):
        _read_stamp(mark[1:].lower(), [value for _, value in words[1:]], baseline, options)
        baseline.header += [comment] if comment else []
        return None
    if mark == _SEEN:
        baseline.seen |= split_fingerprints("".join(value for _, value in words[1:]))
        baseline.footer += [comment] if comment else []
        return None
    pin = mark == _PIN
    if len(words) == pin or words[pin][0] or (mark.startswith("~") and not pin):
        raise ValueError(f"a line starts with an id or a glob, or with {_PIN} and one of those")
    entry = Entry(words[pin][1], beside=comment)
    for key, value in words[pin + 1 :]:
        _read_field(entry, key, value, pin)
    if pin and not entry.choices:
        raise ValueError(f"{_PIN} needs CLAUSE=CHOICE after the id")
    return entry


def _split(line: str) -> tuple[list[tuple[str, str]], str]:
    """The words, each as its key (or "") and its value, and then the comment."""
    words: list[tuple[str, str]] = []
    position = 0
    while position < len(line):
        found = _WORD.match(line, position)
        if not found:
            raise ValueError('a quote is open or out of place. Write a field as name="its value"')
        comment, key, value = found.groups("")
        if comment:
            return words, comment
        try:
            words.append((key, json.loads(value) if value.startswith('"') else value))
        except ValueError:
            raise ValueError("a backslash in quotes must be written twice") from None
        position = found.end()
    return words, ""


def _read_stamp(name: str, values: list[str], baseline: Baseline, options: Options) -> None:
    if name not in _STAMP or len(values) != 1:
        raise ValueError(f"a line with @ has one value, and one of: @{', @'.join(_STAMP)}")
    value = baseline.stamp[name] = values[0]
    if name == "schema" and value != str(SCHEMA):
        raise ValueError(f"this jsonassay reads schema {SCHEMA}, not {value}. Upgrade it")
    tested = {"format": options.format, "profile": options.profile or "none"}.get(name, value)
    if tested != value:
        raise ValueError(
            f"this baseline is for the {name} {value}, and the run is for {tested}. "
            f"Give each {name} a baseline of its own"
        )


def _read_field(entry: Entry, key: str, value: str, pin: bool) -> None:
    if key == "op":
        if value not in OP_LETTERS:
            raise ValueError(f"there is no op {value!r}. Choose from: {', '.join(OP_LETTERS)}")
        entry.op = value
    elif key and pin:
        entry.choices[key] = value
    elif key in ("fail", "warn"):
        entry.result, entry.clause = key, value
    elif key in ("cause", "detail"):
        setattr(entry, key, value)
    else:
        known = "op= and CLAUSE=CHOICE" if pin else "op=, fail=, warn=, cause= and detail="
        raise ValueError(
            f"{(key or value)[:60]!r} is not a field. After the id come {known}, "
            "and a comment starts with #"
        )


def _with_comments(entry: Entry) -> list[str]:
    return [*entry.above, f"{_spell(entry)}  {entry.beside}".rstrip()]


def _spell(entry: Entry) -> str:
    fields = {"op": entry.op, entry.result: entry.clause, "cause": entry.cause}
    fields |= {"detail": entry.detail, **entry.choices}
    words = [f"{key}={_quote(value)}" for key, value in fields.items() if value]
    return " ".join([*([_PIN] if entry.choices else []), _quote(entry.pattern), *words])


def _quote(text: str) -> str:
    return text if _BARE.fullmatch(text) else json.dumps(text)
