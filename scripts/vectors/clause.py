"""The rules of a format, as clauses.json lists them."""

from dataclasses import dataclass

READING = ("roundtrip", "validate", "decode")
WRITING = ("roundtrip", "encode")
KEEPING = ("roundtrip", "decode", "encode")
EVERY_OP = (*READING, "encode")


@dataclass(frozen=True)
class Clause:
    id: str
    section: str
    level: str
    ops: tuple[str, ...]
    rule: str
    our_reading: bool = False
    basis: str = "spec"  # or robustness, data, evidence or advice: see docs/grading.md
    profile: str = ""
    whole_run: bool = False


@dataclass(frozen=True)
class Rules:
    format: str
    includes: tuple[str, ...]
    clauses: list[Clause]


def amend(base: list[Clause], changes: list[Clause], without: tuple[str, ...] = ()) -> list[Clause]:
    """Return `base` with `changes` added, each replacing the clause that has its id."""
    by_id = {clause.id: clause for clause in [*base, *changes]}
    return [clause for clause in by_id.values() if clause.id not in without]
