"""One warning or failure as plain text of bounded size, for the views that go into files."""

from collections.abc import Sequence
from typing import NamedTuple

from jsonassay.model.cases import ACCEPTED
from jsonassay.reports import dumps, wording
from jsonassay.reports.model import CaseRecord, marks_of, restore_outcome
from jsonassay.support.escaping import show_bytes, show_lines, show_text

_BYTES_SHOWN = 240
_BYTES_IN_BRIEF = 36
_STDERR_LINES = 12
_CAUSES_NAMED = 8
_LONGEST_COMMAND = 2000


class Pane(NamedTuple):
    """A document or a remark: a line with at most one marked byte, or a hex dump."""

    before: str = ""
    marked: str = ""
    after: str = ""
    dump: Sequence[dumps.Row] = ()
    size: int | None = None  # None for a remark, such as "(rejected)"

    def lines(self) -> list[str]:
        return [row.as_text() for row in self.dump] or [self.before + self.marked + self.after]


class Evidence(NamedTuple):
    reason: str
    related: str
    input: Pane
    expected: str
    actual: Pane
    difference: str
    stderr: list[str]
    shrunk: str
    explains: list[str]
    repeat: str

    def fields(self) -> dict[str, list[str]]:
        """The lines of each field that has any, under the names that the terminal uses."""
        named = {
            "reason": [self.reason],
            "with": [self.related],
            "input": self.input.lines(),
            "expected": [self.expected],
            "actual": self.actual.lines(),
            "differs": [self.difference],
            "stderr": self.stderr,
            "shrunk": [self.shrunk],
            "explains": self.explains,
            "repeat": [self.repeat],
        }
        return {name: lines for name, lines in named.items() if any(lines)}

    def as_text(self) -> str:
        return "\n".join(
            f"{'' if number else name:<9} {line}"
            for name, lines in self.fields().items()
            for number, line in enumerate(lines)
        )


def gather(case: CaseRecord) -> Evidence:
    in_input, in_output = marks_of(case)
    data = wording.input_of(case)
    if "input_tokens" in case:
        given = Pane(dump=dumps.rows(data, case["input_tokens"], in_input), size=len(data))
    else:
        given = _excerpt(data, len(data), in_input)
    related = ""
    if other := case.get("related"):
        name = "" if other["id"] == case["id"] else f"{clip(other['id'])}: "
        related = name + show_bytes(bytes.fromhex(other["input_hex"]))
    return Evidence(
        reason=clip(case["reason"]),
        related=related,
        input=given,
        expected=clip(case.get("expected", "")),
        actual=_actual(case, in_output),
        difference=clip(case.get("difference", "")),
        stderr=_stderr(case["outcome"].get("stderr", "")) if "outcome" in case else [],
        shrunk=wording.shrinking(case),
        explains=[clip(cause) for cause in case.get("also_shows_as", [])[:_CAUSES_NAMED]],
        repeat=clip(case.get("repeat", ""), _LONGEST_COMMAND),
    )


def brief_input(case: CaseRecord) -> str:
    data = wording.input_of(case)
    if "input_tokens" not in case or not data:
        return show_bytes(data, _BYTES_IN_BRIEF)
    shown = _BYTES_IN_BRIEF // 3
    return data[:shown].hex(" ") + (f" ... ({len(data):,} bytes)" if len(data) > shown else "")


def clip(text: str, limit: int = 600) -> str:
    """The text on one printable line, without its end if it is long."""
    return show_text(text[:limit]) + (" ..." if len(text) > limit else "")


def _actual(case: CaseRecord, offset: int | None) -> Pane:
    outcome = restore_outcome(case["outcome"]) if "outcome" in case else None
    if not outcome or outcome.status != ACCEPTED or not outcome.output:
        return Pane(clip(wording.actual(case)))
    size = outcome.cut_from or len(outcome.output)
    if "output_tokens" in case:
        return Pane(dump=dumps.rows(outcome.output, case["output_tokens"], offset), size=size)
    return _excerpt(outcome.output, size, offset)


def _excerpt(data: bytes, size: int, offset: int | None) -> Pane:
    """The bytes around the offset at which the judge found the fault, or else both ends."""
    if offset is None or offset >= len(data):
        return Pane(show_bytes(data, _BYTES_SHOWN, size), size=size)
    start = max(0, min(offset - _BYTES_SHOWN // 2, len(data) - _BYTES_SHOWN))
    end = min(start + _BYTES_SHOWN, len(data))
    return Pane(
        before=("... " if start else "") + _show(data, start, offset),
        marked=_show(data, offset, offset + 1),
        after=_show(data, offset + 1, end) + (f" ... ({size:,} bytes)" if end < size else ""),
        size=size,
    )


def _show(data: bytes, start: int, end: int) -> str:
    if start >= end:
        return ""
    # Cut off from its x, a backslash would read as the start of one of our escapes.
    if data[end - 1 : end + 1] == b"\\x":
        return _show(data, start, end - 1) + "\\x5c"
    return show_bytes(data[start:end], _BYTES_SHOWN)


def _stderr(text: str) -> list[str]:
    lines = show_lines(text) if text.strip() else []
    if len(lines) > _STDERR_LINES:
        half = _STDERR_LINES // 2
        lines = [*lines[:half], "...", *lines[-half:]]
    return [clip(line, 200) for line in lines]
