"""What a baseline holds (docs/ci.md)."""

import base64
import glob
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from jsonassay.model.sweeps import split_id
from jsonassay.reports.changes import checksum, describe_fault, detail_of
from jsonassay.reports.model import CaseRecord
from jsonassay.support.globs import matcher

SCHEMA = 1
ANY = "*"
_FINGERPRINT = 4  # base64 digits


@dataclass(eq=False)
class Entry:
    """A line that accepts failures, or pins choices. An empty field matches anything."""

    pattern: str
    op: str = ""
    result: str = ""
    clause: str = ""
    cause: str = ""
    detail: str = ""
    choices: dict[str, str] = field(default_factory=dict)  # only in a pin
    line: int = 0
    above: list[str] = field(default_factory=list)  # the user's comments
    beside: str = ""

    def only_id(self) -> str:
        """The one id that the pattern stands for, or "" if it is a glob."""
        plain = self.pattern.replace("[*]", "*").replace("[?]", "?").replace("[[]", "[")
        return plain if glob.escape(plain) == self.pattern else ""

    def accepts(self, case: CaseRecord, with_detail: bool) -> bool:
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
    # What the run that wrote it was: format, profile, ops, jsonassay and corpus.
    stamp: dict[str, str] = field(default_factory=dict)
    seen: set[str] = field(default_factory=set)  # the fingerprints of the ids that were run
    header: list[str] = field(default_factory=list)  # the user's comments
    footer: list[str] = field(default_factory=list)

    def has_seen(self, case: CaseRecord) -> bool:
        ops = self.stamp.get("ops", "").split(",")
        return case["op"] in ops and fingerprint(case["id"]) in self.seen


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
    """The cases of a series share one."""
    case_id, _ = split_id(case_id) or (case_id, 0)
    return base64.urlsafe_b64encode(checksum(case_id).to_bytes(4)).decode()[:_FINGERPRINT]


def split_fingerprints(text: str) -> set[str]:
    return {text[start : start + _FINGERPRINT] for start in range(0, len(text), _FINGERPRINT)}
