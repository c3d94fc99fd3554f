"""Differences between a run and a baseline or an earlier run, and how they are listed."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import click

from jsonassay.model.cases import READING_OPS
from jsonassay.model.sweeps import split_id
from jsonassay.model.whole_run import probe_id, rejection_id
from jsonassay.reports.model import CaseRecord, Report, was_finished
from jsonassay.support.escaping import show_text

_NO_CHOICE = "not at issue"


class Kind(NamedTuple):
    title: str
    colour: str
    step: str = ""


NEW_FAILURE = Kind("New failure", "red", "Mend it, or accept it with --update-baseline.")
NEW_VECTOR = Kind(
    "Failure of a new vector",
    "yellow",
    "The vectors have changed since the baseline was written, so this need not be a regression.",
)
FAILS_DIFFERENTLY = Kind("Known failure that now fails differently", "red")
CHANGED_CHOICE = Kind("Changed choice", "yellow")
NOW_PASSES = Kind("Entry that now passes", "green", "Remove it, or run with --update-baseline.")
MATCHES_NOTHING = Kind(
    "Entry that matches nothing", "yellow", "Mend its id, or drop it with --update-baseline."
)
NEW_FINDING = Kind("New finding", "red", "Mend it, or accept it with --update-baseline.")
CHANGED_FINDING = Kind(
    "Known finding that has changed",
    "red",
    "A second bug may look like it, or it may be mended in part.",
)
MENDED_FINDING = Kind("Mended finding", "green", "Remove its line, or run with --update-baseline.")
# In the order in which they are listed.
BASELINE_KINDS = (
    NEW_FINDING, NEW_FAILURE, NEW_VECTOR, CHANGED_FINDING, FAILS_DIFFERENTLY, CHANGED_CHOICE,
    MENDED_FINDING, NOW_PASSES, MATCHES_NOTHING,
)  # fmt: skip


class Change(NamedTuple):
    kind: Kind
    text: str
    case: CaseRecord | None = None  # if it fails, and so has details to show
    finding: str = ""  # the id of the one that it is about


def name_of(case: CaseRecord) -> str:
    return f"{case['id']} ({case['op']})"


def cases_of(report: Report) -> list[CaseRecord]:
    """The cases that ran, and one for each check that a report does not list when it passes."""
    cases = [case for case in report["cases"] if case["result"] != "skip"]
    # Which cases of the sweeps are listed depends on the run, so their choices are not held to.
    cases = [{**case, "choices": {}} if split_id(case["id"]) else case for case in cases]
    rejection, probe = rejection_id(report["format"]), probe_id(report["format"])
    failed = {case["op"] for case in cases if case["id"] == rejection}
    for op in report["ops"]:
        passed: CaseRecord = {
            "id": rejection,
            "op": op,
            "clause": "",
            "level": "must",
            "result": "pass",
            "reason": "",
        }
        if op in READING_OPS and op not in failed and was_finished(report):
            cases.append(passed)
        if report["probed_choices"]:
            cases.append({**passed, "id": probe, "choices": report["probed_choices"]})
    return cases


def describe_fault(result: str, clause: str, cause: str) -> str:
    return f"{result or 'fail'} {clause}".rstrip() + (f" ({cause})" if cause else "")


def detail_of(case: CaseRecord) -> str:
    """Tells two wrong answers with one cause apart, by where and how they first go wrong."""
    status = case["outcome"]["status"] if "outcome" in case else ""
    return f"{checksum(status + case.get('difference', '')):08x}"


def checksum(text: str) -> int:
    return zlib.crc32(text.encode("utf-8", "backslashreplace"))


def describe_choices(before: Mapping[str, str], after: Mapping[str, str]) -> str:
    """Each clause whose choice differs, or "" if none does."""
    return "; ".join(
        f"{clause} was {before.get(clause, _NO_CHOICE)}, now {after.get(clause, _NO_CHOICE)}"
        for clause in sorted({*before, *after})
        if before.get(clause) != after.get(clause)
    )


def render(changes: Sequence[Change], kinds: Sequence[Kind], room: int | None) -> Iterator[str]:
    """A block for each kind, with at most `room` changes in it."""
    for kind in kinds:
        if texts := [change.text for change in changes if change.kind == kind]:
            yield ""
            yield click.style(f"{kind.title} ({len(texts):,})", fg=kind.colour, bold=True)
            yield from (f"  {show_text(text)}" for text in texts[:room])
            if room is not None and len(texts) > room:
                yield f"  and {len(texts) - room:,} more"
            if kind.step:
                yield f"  {kind.step}"
