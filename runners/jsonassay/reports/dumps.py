"""The rows of an annotated hex dump, which keep in view the byte that is at fault."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jsonassay.support.escaping import show_text

Tokens = Sequence[tuple[int, int, str]]  # offset, length, label

_WIDTH = 8
_MAX_ROWS = 16
_ROWS_OF_A_TOKEN = 3
_ROWS_BEFORE_THE_MARK = 8


class Row(NamedTuple):
    """Up to eight bytes in hex, or with no bytes a remark on what is left out."""

    offset: str
    before: str = ""
    marked: str = ""
    after: str = ""
    label: str = ""

    def as_text(self) -> str:
        if not (self.before or self.marked):
            return f"{self.offset:<5} {self.label}".strip()
        digits = f" {self.before}" if self.before else ""
        digits += f"[{self.marked}]{self.after}" if self.marked else ""
        return f"{self.offset} {digits:<25} {self.label}".rstrip()


def rows(data: bytes, tokens: Tokens, mark: int | None = None) -> list[Row]:
    """A row for each token, with its label. Bytes that no token covers get bare rows."""
    every = [row for span in _spans(len(data), tokens) for row in _rows_of(data, *span, mark)]
    at_mark = next((place for place, row in enumerate(every) if row.marked), 0)
    first = max(0, min(at_mark - _ROWS_BEFORE_THE_MARK, len(every) - _MAX_ROWS))
    shown = [Row("...")] * bool(first) + every[first : first + _MAX_ROWS]
    if every[first + _MAX_ROWS :]:
        shown.append(Row("...", label=f"({len(data):,} bytes in all)"))
    return shown or [Row("", label="(empty)")]


def _spans(size: int, tokens: Tokens) -> Iterator[tuple[int, int, str]]:
    position = 0
    for offset, length, label in tokens:
        if offset >= position:
            yield position, offset, ""
            yield offset, min(offset + length, size), show_text(label)
            position = offset + length
    yield position, size, ""


def _rows_of(data: bytes, start: int, end: int, label: str, mark: int | None) -> Iterator[Row]:
    offsets = range(start, end, _WIDTH)
    wanted = set(offsets[: _ROWS_OF_A_TOKEN if label or mark is not None else _MAX_ROWS + 1])
    if mark is not None and start <= mark < end:
        place = (mark - start) // _WIDTH
        wanted.update(offsets[max(place - 1, 0) : place + 2])
    position = start
    for offset in sorted(wanted):
        if offset > position:
            yield Row("...", label=f"({offset - position:,} more bytes)")
        position = min(offset + _WIDTH, end)
        cut = mark if mark is not None and offset <= mark < position else position
        parts = data[offset:cut], data[cut : min(cut + 1, position)], data[cut + 1 : position]
        before, marked, after = (part.hex(" ") for part in parts)
        yield Row(f"{offset:04x}", before, marked, after, label if offset == start else "")
    if position < end:
        yield Row("...", label=f"({end - position:,} more bytes)")
