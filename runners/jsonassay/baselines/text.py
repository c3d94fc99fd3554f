"""A baseline as a text file. Schemas 1 and 2 are read, and 2 is written."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from jsonassay.baselines.model import (
    ANY,
    SCHEMA,
    Baseline,
    ChoiceLine,
    Entry,
    FindingLine,
    Line,
    Tally,
    split_fingerprints,
)
from jsonassay.model.cases import FAULTS, OP_LETTERS
from jsonassay.model.options import Options
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

_CHOICE = "choice"
_PIN = "~choice"
_SEEN = "~vectors"
_STAMP = ("schema", "format", "profile", "ops", "cases")
_SCHEMA_1_STAMP = ("corpus", "jsonassay")
_SELECTION = ("only", "skip", "vectors")
_HEADING = (
    "# A jsonassay baseline. --update-baseline rewrites it, and keeps your comments and globs."
)
_SCHEMA_1_HEADINGS = (
    "# Accepted failures. Only the id or glob is needed; each field after it narrows the entry.",
    "# Choices that the specification leaves free. A value of * allows any.",
    "# Fingerprints of the ids that were run, to tell new vectors from new failures.",
)
_WORD = re.compile(
    r"""\s*(?:(#.*)|(?:([\w-]+)=)?((?<=input=)'[^']*'|"(?:[^"\\]|\\.)*"|[^\s"]+)(?=\s|$))"""
)
_BARE = re.compile(r"(?![#@~])[!#-<>-~]+")

Words = list[tuple[str, str]]  # each one's key, or "", and its value


def read(path: Path, options: Options) -> Baseline:
    baseline = Baseline()
    comments: list[str] = []
    has_begun = False
    for number, line in enumerate(map(str.strip, files.read_text(path).split("\n")), 1):
        line = line.lstrip("\ufeff")  # files that were joined have marks in the middle
        if line.startswith("#"):
            comments += [line] if line not in (_HEADING, *_SCHEMA_1_HEADINGS) else []
            continue
        if line.startswith("@") or not (line or has_begun):
            baseline.header += comments
            comments = []
        has_begun |= bool(line)
        try:
            item = _read_line(line, baseline, options) if line else None
        except ValueError as error:
            raise NoVerdict(f"{path}:{number}: {error}.") from None
        if item:
            item.line, item.above, comments = number, comments, []
    baseline.footer += comments
    if (listed := [*baseline.findings, *baseline.choices]) and not baseline.lists_findings():
        raise NoVerdict(
            f"{path}:{listed[0].line}: only schema {SCHEMA} has findings and choices. "
            f"Add the line @schema {SCHEMA}."
        )
    return baseline


def render(baseline: Baseline) -> str:
    stamp = {**baseline.stamp, "schema": str(SCHEMA)}
    stamps = [f"@{name} {stamp[name]}" for name in _STAMP if stamp.get(name)]
    stamps += [
        " ".join([f"@{k}", *map(_quote, values)]) for k, values in baseline.selection.items()
    ]
    findings = sorted(baseline.findings, key=lambda line: (line.result, line.id))
    choices = sorted(baseline.choices, key=lambda line: line.clause)
    blocks = [
        [_HEADING, *baseline.header, *stamps],
        [text for line in findings for text in _with_comments(line, _spell_finding(line))],
        [text for line in choices for text in _with_comments(line, _spell_choice(line))],
        [
            text
            for e in sorted(baseline.entries, key=_spell)
            for text in _with_comments(e, _spell(e))
        ],
        baseline.footer,
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _read_line(line: str, baseline: Baseline, options: Options) -> Line | None:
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
    if mark in (*FAULTS, _CHOICE) and len(words) > 1 and not words[1][0]:
        if mark == _CHOICE:
            baseline.choices.append(_read_choice(words, comment))
            return baseline.choices[-1]
        baseline.findings.append(_read_finding(words, comment))
        return baseline.findings[-1]
    baseline.entries.append(_read_entry(mark, words, comment))
    return baseline.entries[-1]


def _read_finding(words: Words, comment: str) -> FindingLine:
    line = FindingLine(words[0][1], words[1][1], beside=comment)
    for place, (key, value) in enumerate(words[2:]):
        if key == "cases":
            line.tally, line.any_cases = _read_tally(value), value == ANY
        elif key == "marks":
            line.marks = split_fingerprints(value)
        elif key == "input":
            line.input = value.removeprefix("'").removesuffix("'")
        elif key == "case" or (key == "op" and value in OP_LETTERS) or not (key or place):
            setattr(line, key or "title", value)
        else:
            raise ValueError(
                f"{(key or value)[:60]!r} is not a field. After a finding's id come its title in "
                "quotes, input=, case=, op=, cases= and marks=, and a comment starts with #"
            )
    return line


def _read_choice(words: Words, comment: str) -> ChoiceLine:
    line = ChoiceLine(words[1][1], [value for key, value in words[2:] if not key], beside=comment)
    fields = {key: value for key, value in words[2:] if key}
    if not line.values or fields.keys() - {"cases"}:
        raise ValueError(f"after {_CHOICE} come a clause, its choices or {ANY}, and cases=")
    if fields:
        line.tally, line.any_cases = _read_tally(fields["cases"]), fields["cases"] == ANY
    return line


def _read_tally(value: str) -> Tally | None:
    found = re.fullmatch("([0-9]{1,9})(?::([0-9a-f]{8}))?", value)
    if not found and value != ANY:
        raise ValueError(f"cases= holds a count and a checksum. Write cases={ANY} to allow any")
    return Tally(int(found[1]), int(found[2] or "0", 16)) if found else None


def _read_entry(mark: str, words: Words, comment: str) -> Entry:
    pin = mark == _PIN
    if len(words) == pin or words[pin][0] or (mark.startswith("~") and not pin):
        raise ValueError(f"a line starts with an id or a glob, or with {_PIN} and one of those")
    entry = Entry(words[pin][1], beside=comment)
    for key, value in words[pin + 1 :]:
        _read_field(entry, key, value, pin)
    if pin and not entry.choices:
        raise ValueError(f"{_PIN} needs CLAUSE=CHOICE after the id")
    return entry


def _split(line: str) -> tuple[Words, str]:
    """The words, and then the comment."""
    words: Words = []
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
    if name in _SELECTION and values:
        baseline.selection[name] = values
        return
    if name not in (*_STAMP, *_SCHEMA_1_STAMP) or len(values) != 1:
        raise ValueError(f"a line with @ has one value, and one of: @{', @'.join(_STAMP)}")
    value = baseline.stamp[name] = values[0]
    if name == "schema" and value not in ("1", str(SCHEMA)):
        raise ValueError(f"this jsonassay reads schemas 1 and {SCHEMA}, not {value}. Upgrade it")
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


def _with_comments(line: Line, text: str) -> list[str]:
    return [*line.above, f"{text}  {line.beside}".rstrip()]


def _spell_finding(line: FindingLine) -> str:
    words = [line.result, _quote(line.id)]
    words += [json.dumps(line.title, ensure_ascii=False)] * bool(line.title)
    words += ["input='" + line.input.replace("'", "\\x27") + "'"] * bool(line.input)
    words += [f"case={_quote(line.case)}"] * bool(line.case)
    words += [f"op={line.op}"] * (line.op != FindingLine.op)
    marks = [f"marks={''.join(sorted(line.marks))}"] * bool(line.marks)
    return " ".join([*words, *_spell_tally(line), *marks])


def _spell_choice(line: ChoiceLine) -> str:
    return " ".join([_CHOICE, *map(_quote, [line.clause, *line.values]), *_spell_tally(line)])


def _spell_tally(line: FindingLine | ChoiceLine) -> Iterator[str]:
    if line.any_cases:
        yield f"cases={ANY}"
    elif line.tally:
        yield f"cases={line.tally.cases}" + f":{line.tally.checksum:08x}" * bool(line.tally.cases)


def _spell(entry: Entry) -> str:
    fields = {"op": entry.op, entry.result: entry.clause, "cause": entry.cause}
    fields |= {"detail": entry.detail, **entry.choices}
    words = [f"{key}={_quote(value)}" for key, value in fields.items() if value]
    return " ".join([*([_PIN] if entry.choices else []), _quote(entry.pattern), *words])


def _quote(text: str) -> str:
    return text if _BARE.fullmatch(text) else json.dumps(text)
