"""What changed between two reports."""

from typing import NamedTuple

from jsonassay.model.cases import FAULTS, severity
from jsonassay.model.sweeps import split_id
from jsonassay.reports import certificate
from jsonassay.reports.changes import (
    Change,
    Kind,
    cases_of,
    describe_choices,
    describe_fault,
    detail_of,
    name_of,
)
from jsonassay.reports.model import CaseRecord, Report, gates
from jsonassay.reports.sweeps import series_as_cases

BROKE = Kind("Broke", "red")
NEW_CASE = Kind("Fails, and the old report did not run it", "yellow")
NEW_WARNING = Kind("New warning", "yellow", "With --strict these count as regressions.")
DIFFERENT = Kind("Goes wrong differently", "yellow")
CHOICE = Kind("Changed choice", "cyan")
FIXED = Kind("Fixed", "green")
SCOPE = Kind("Changed extension or limit", "cyan")
KINDS = (BROKE, NEW_CASE, NEW_WARNING, DIFFERENT, SCOPE, CHOICE, FIXED)


class Comparison(NamedTuple):
    changes: list[Change]
    common: int
    only_old: int
    only_new: int


def compare(old: Report, new: Report, strict: bool) -> Comparison:
    before, after = _by_key(old), _by_key(new)
    by_series = set()
    series_before, series_after = series_as_cases(old), series_as_cases(new)
    if series_before and series_after:
        # Each lists other cases of the sweeps, so they are compared by the series.
        by_series = {key for key in (*before, *after) if split_id(key[0])}
        before = {key: case for key, case in before.items() if key not in by_series} | series_before
        after = {key: case for key, case in after.items() if key not in by_series} | series_after
    if new["kind"] != "run":
        # Such a report lists only what went wrong, so what it leaves out has passed.
        before, after = _as_passed(after) | before, _as_passed(before) | after
    found = [_change(before.get(key), case, strict) for key, case in after.items()]
    listed_old, listed_new = (
        {(c["id"], c["op"]) for c in report["cases"] if c["result"] != "skip"} - by_series
        for report in (old, new)
    )
    return Comparison(
        [change for change in found if change] + _scope_changes(old, new),
        len(listed_old & listed_new),
        len(listed_old - after.keys()),
        len(listed_new - before.keys()),
    )


def _scope_changes(old: Report, new: Report) -> list[Change]:
    """Only whole runs show them all, and release 1.0 did not look for them."""
    if any(r["partial"] or r["kind"] != "run" or "extensions" not in r for r in (old, new)):
        return []
    before, after = (
        [
            *(f"accepts {name}" for name in report["extensions"]),
            *(f"has the limit {limit}" for limit in certificate.describe_limits(report)),
        ]
        for report in (old, new)
    )
    texts = [f"no longer {text}" for text in before if text not in after]
    texts += [f"now {text}" for text in after if text not in before]
    return [Change(SCOPE, text) for text in texts]


def _by_key(report: Report) -> dict[tuple[str, ...], CaseRecord]:
    if report["kind"] == "run":
        return {(case["id"], case["op"]): case for case in cases_of(report)}
    return {(c["op"], c["clause"], c.get("cause", "")): c for c in report["cases"]}


def _as_passed(cases: dict[tuple[str, ...], CaseRecord]) -> dict[tuple[str, ...], CaseRecord]:
    return {key: {**case, "result": "pass"} for key, case in cases.items()}


def _change(old: CaseRecord | None, new: CaseRecord, strict: bool) -> Change | None:
    name = name_of(new)
    if old is None:
        return Change(NEW_CASE, f"{name}: {_state(new)}") if gates(new, strict) else None
    text = f"{name}: was {_state(old)}, now {_state(new)}"
    worsened = severity(new["result"]) - severity(old["result"])
    if worsened > 0:
        return Change(BROKE if gates(new, strict) else NEW_WARNING, text)
    if worsened < 0:
        return Change(FIXED, text)
    if new["result"] not in FAULTS:
        choices = describe_choices(old.get("choices", {}), new.get("choices", {}))
        return Change(CHOICE, f"{name}: {choices}") if choices else None
    if _state(old) != _state(new):
        return Change(DIFFERENT, text)
    if old.get("input_hex") == new.get("input_hex") and detail_of(old) != detail_of(new):
        return Change(
            DIFFERENT, f"{name}: was {old.get('difference')}; now {new.get('difference')}"
        )
    return None


def _state(case: CaseRecord) -> str:
    if case["result"] not in FAULTS:
        return case["result"]
    return describe_fault(case["result"], case["clause"], case.get("cause", ""))
