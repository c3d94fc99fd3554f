"""The series of `run --thorough`, the ids of their cases, and what is kept of their results."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_FOLDER = "sweep"


class Series(NamedTuple):
    """Cases that differ in one number (docs/thorough.md)."""

    format: str
    name: str
    why: str
    runs: Sequence[Sequence[int]]  # the first and the last of each run of its numbers
    processes: int  # how many fresh ones share its cases; with 0, a used one will do
    encodes: bool
    grows: bool  # each case is the one before it, only larger
    slow_from: int  # from this number on, if it is not 0, a correct program may be slow

    @property
    def id(self) -> str:
        return f"{self.format}/{_FOLDER}/{self.name}"

    def numbers(self) -> list[int]:
        return numbers_in(self.runs)


class Tally(NamedTuple):
    """The cases of one series and operation that the results leave out."""

    series: str  # its id
    op: str
    others: Counter[str]  # pass, noted and skip
    # The numbers that went wrong in the same way as a case which is listed, by that case's id.
    alike: dict[str, list[int]]
    stopped: str = ""  # why some were not run


def case_id(series_id: str, number: int) -> str:
    return f"{series_id}/{number}"


def split_id(name: str) -> tuple[str, int] | None:
    """The id of the series and the number, if this is the id of a sweep's case."""
    series_id, _, number = name.rpartition("/")
    is_number = number.isascii() and number.isdigit() and len(number) < 20
    return (series_id, int(number)) if is_number and names_sweeps(series_id) else None


def names_sweeps(glob: str) -> bool:
    """Whether an id or a glob is about the sweeps alone."""
    return _FOLDER in glob.split("/")[:2]


def runs_of(numbers: Iterable[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] + 1 == number:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return runs


def numbers_in(runs: Iterable[Sequence[int]]) -> list[int]:
    return [number for first, last in runs for number in range(first, last + 1)]
