"""What a baseline holds (docs/ci.md)."""

import base64
import glob
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from jsonassay.reports.changes import checksum, describe_fault, detail_of
from jsonassay.reports.model import CaseRecord
from jsonassay.support.globs import matcher

SCHEMA = 2
ANY = "*"
_FINGERPRINT = 4  # base64 digits

# Only 1.0 wrote `detail`, a checksum of words that the judge no longer uses for these causes.
_REWORDED_SINCE_1_0 = ("bytes changed",)


class Tally(NamedTuple):
    """How many cases a line stands for, and the sum of their checksums."""

    cases: int = 0
    checksum: int = 0

    @classmethod
    def of(cls, texts: Iterable[str]) -> Self:
        return cls.total(cls(1, checksum(text)) for text in texts)

    @classmethod
    def total(cls, tallies: Iterable["Tally"]) -> Self:
        listed = list(tallies)
        return cls(sum(t.cases for t in listed), sum(t.checksum for t in listed) % 2**32)


@dataclass(eq=False, kw_only=True)
class Line:
    line: int = 0
    above: list[str] = field(default_factory=list)  # the user's comments
    beside: str = ""

    def comments(self) -> list[str]:
        return [*self.above, *filter(None, [self.beside])]


@dataclass(eq=False)
class FindingLine(Line):
    result: str
    id: str
    title: str = ""
    input: str = ""  # for the reader alone
    case: str = ""  # the id of one that shows it. Unless that runs, it is never taken for mended
    op: str = "roundtrip"  # of that case
    tally: Tally | None = None
    any_cases: bool = False  # the user wants no tally, nor to hear that it has gone
    marks: set[str] = field(default_factory=set)  # their fingerprints

    def all_marks(self) -> set[str]:
        return {fingerprint(self.id), *self.marks}


@dataclass(eq=False)
class ChoiceLine(Line):
    clause: str
    values: list[str]
    tally: Tally | None = None
    any_cases: bool = False


@dataclass(eq=False)
class Entry(Line):
    """A line that accepts failures, or pins choices, by id. An empty field matches anything."""

    pattern: str
    op: str = ""
    result: str = ""
    clause: str = ""
    cause: str = ""
    detail: str = ""
    choices: dict[str, str] = field(default_factory=dict)  # only in a pin

    def only_id(self) -> str:
        """The one id that the pattern stands for, or "" if it is a glob."""
        plain = self.pattern.replace("[*]", "*").replace("[?]", "?").replace("[[]", "[")
        return plain if glob.escape(plain) == self.pattern else ""

    def accepts(self, case: CaseRecord, with_detail: bool = True) -> bool:
        with_detail &= self.cause not in _REWORDED_SINCE_1_0
        if case["result"] not in ("warn", "fail"):
            return False
        return (
            self.result in ("", case["result"])
            and self.clause in ("", case["clause"])
            and self.cause in ("", case.get("cause"))
            and (not with_detail or self.detail in ("", detail_of(case)))
        )

    def fault(self) -> str:
        return describe_fault(self.result, self.clause, self.cause)


@dataclass
class Baseline:
    entries: list[Entry] = field(default_factory=list)
    findings: list[FindingLine] = field(default_factory=list)
    choices: list[ChoiceLine] = field(default_factory=list)
    # What the run that wrote it was: its format, profile, ops, vectors and so on.
    stamp: dict[str, str] = field(default_factory=dict)
    selection: dict[str, list[str]] = field(default_factory=dict)  # only, skip and vectors
    seen: set[str] = field(default_factory=set)  # in schema 1, the fingerprints of the ids run
    header: list[str] = field(default_factory=list)  # the user's comments
    footer: list[str] = field(default_factory=list)

    def lists_findings(self) -> bool:
        return self.stamp.get("schema") == str(SCHEMA)

    def ops(self) -> set[str]:
        return set(self.stamp.get("ops", "").split(",")) - {""}

    def lines(self) -> list[Line]:
        return [*self.findings, *self.choices, *self.entries]

    def has_seen(self, case: CaseRecord) -> bool:
        return case["op"] in self.ops() and fingerprint(case["id"]) in self.seen


class Index:
    """Finds a case's entries without trying each of thousands."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._exact: dict[str, list[Entry]] = defaultdict(list)
        self._globs = []
        for entry in entries:
            if only := entry.only_id():
                self._exact[only].append(entry)
            else:
                self._globs.append((matcher([entry.pattern]), entry))

    def find(self, case_id: str, op: str = "") -> list[Entry]:
        found = self._exact.get(case_id, []) + [e for test, e in self._globs if test(case_id)]
        return [entry for entry in found if not op or entry.op in ("", op)]


def fingerprint(case_id: str) -> str:
    return base64.urlsafe_b64encode(checksum(case_id).to_bytes(4)).decode()[:_FINGERPRINT]


def split_fingerprints(text: str) -> set[str]:
    return {text[start : start + _FINGERPRINT] for start in range(0, len(text), _FINGERPRINT)}
