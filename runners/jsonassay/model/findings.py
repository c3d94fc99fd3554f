"""Our report of one bug."""

from dataclasses import dataclass
from typing import NamedTuple


class Signature(NamedTuple):
    """What the reference makes of a case that went wrong (docs/reference-protocol.md)."""

    effect: str = ""
    traits: tuple[str, ...] = ()  # the most telling first
    # The rest means something for a case that cannot be shrunk.
    id: str = ""
    title: str = ""
    marks: tuple[str, ...] = ()
    follows_from: tuple[str, ...] = ()
    family: str = ""
    is_plain: bool = False
    is_bare: bool = False
    unwrapped: bytes = b""


@dataclass(frozen=True)
class Finding:
    """The cases that come down to one smallest input, and what the program does with it."""

    id: str  # the same on every run, and under `run` and `fuzz`
    title: str
    result: str  # warn or fail
    clause: str
    basis: str
    section: str
    rule: str
    op: str
    input: bytes
    expected: str
    actual: str  # on one printable line
    why: str  # why the vector that showed it exists
    cases: tuple[str, ...]  # the ids of the cases that it explains
    count: int  # each operation's case counts, and so does each generated one
    repeat: str  # a shell command, or for a function a call
