"""What flows through a run: a case, its outcome, and its grade.

These are named tuples because fuzzing makes tens of thousands of them a second.
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

OP_LETTERS = {"roundtrip": "r", "validate": "v", "decode": "d", "encode": "e"}
OP_NAMES = {letter: name for name, letter in OP_LETTERS.items()}
ALL_OPS = ("roundtrip", "decode", "encode")
READING_OPS = ("roundtrip", "validate", "decode")

# Statuses, as the letters that the reference takes.
ACCEPTED, REJECTED, CRASHED, TIMED_OUT, FLOODED, BROKE_PROTOCOL, OUT_OF_MEMORY = "arctopm"
COSTLY = (TIMED_OUT, FLOODED, OUT_OF_MEMORY)  # the driver had to stop the program
ANSWERED = (ACCEPTED, REJECTED)
STATUS_NAMES = {
    ACCEPTED: "accepted",
    REJECTED: "rejected",
    CRASHED: "crashed",
    TIMED_OUT: "timed-out",
    FLOODED: "wrote-too-much",
    BROKE_PROTOCOL: "broke-protocol",
    OUT_OF_MEMORY: "used-too-much-memory",
}
STATUS_LETTERS = {name: letter for letter, name in STATUS_NAMES.items()}

RESULTS = ("pass", "noted", "warn", "fail", "skip")
FAULTS = ("warn", "fail")


class Case(NamedTuple):
    id: str
    op: str
    data: bytes
    clause: str = ""  # the rule that the vector tests; a plain pass is filed under it
    role: str = ""  # its part in the check for kept state


class Outcome(NamedTuple):
    """What the implementation did with a case."""

    status: str
    output: bytes = b""
    stderr: bytes = b""  # an excerpt, or the message of a stream's `reject`
    exit_code: int | None = None  # negative for a signal; None if the process lives on
    note: str = ""  # what went wrong with the process, in words
    cut_from: int = 0  # the output's real size, if only its start was kept
    alone: bool = False  # a stream process saw no other case


class Grade(NamedTuple):
    """The judge's view of an outcome (docs/reference-protocol.md)."""

    result: str
    clause: str = ""
    level: str = "must"
    reason: str = ""
    cause: str = ""
    expected: str = ""
    difference: str = ""
    malformed: bool = False
    choices: Mapping[str, str] = MappingProxyType({})
    value_key: str = ""
    basis: str = ""
    extension: str = ""
    differs_in: str = ""
    offset: int = 0
    value_offsets: Sequence[int] = ()
    excuse: str = ""
    read_back: bool = False


class Result(NamedTuple):
    case: Case
    outcome: Outcome | None  # None for a case that was not run
    grade: Grade
    # The evidence of a check across cases: the case that it also took, and the other answer.
    related: Case | None = None
    other_outcome: Outcome | None = None

    @property
    def status(self) -> str:
        return self.outcome.status if self.outcome else ""

    def has_answer(self, other: Outcome) -> bool:
        """Whether the other outcome is the same answer as this one's."""
        if not self.outcome or self.outcome.status != other.status:
            return False
        if other.status != ACCEPTED or self.case.op == "validate":
            return True
        if self.outcome.cut_from or other.cut_from:
            return True  # too little was kept to compare
        return self.outcome.output == other.output

    def kind_to_confirm(self) -> tuple[str, ...]:
        """For a fault that earlier cases may have caused, what it shares with those like it."""
        if self.grade.result in FAULTS and self.outcome and not self.outcome.alone:
            return self.case.op, self.grade.result, self.grade.clause, self.grade.cause
        return ()


def severity(result: str) -> int:
    return {"warn": 1, "fail": 2}.get(result, 0)


def skipped(case: Case, reason: str) -> Result:
    return Result(case, None, Grade("skip", reason=reason))


def output_limit(input_size: int) -> int:
    return max(64 << 20, 16 * input_size)


class OutputBudget:
    """Bounds the memory held by outputs that are far longer than their inputs."""

    _EXCERPT = 4096

    def __init__(self, room: int) -> None:
        self._room = room

    def keep(self, case: Case, outcome: Outcome) -> Outcome:
        """The outcome, with only the start of its output if that no longer fits."""
        size = len(outcome.output)
        if size <= 4 * len(case.data) + self._EXCERPT:
            return outcome
        if size <= self._room:
            self._room -= size
            return outcome
        return outcome._replace(output=outcome.output[: self._EXCERPT], cut_from=size)
