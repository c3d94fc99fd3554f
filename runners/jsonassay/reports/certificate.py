"""What a verdict covers: which program, where and when, and with which extensions and limits."""

import os
import time
from collections.abc import Iterable, Mapping, Sequence

from jsonassay.model.option_kinds import LIMIT_NAMES
from jsonassay.reports.model import CaseRecord, FoundLimitRecord, LimitRecord, Report
from jsonassay.support.escaping import show_text


def platform() -> str:
    system = os.uname()
    return f"{system.sysname} {system.machine}"


def today() -> str:
    """In UTC. A reproducible build fixes it with SOURCE_DATE_EPOCH."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    seconds = int(fixed) if fixed.isdecimal() and len(fixed) < 12 else None
    return time.strftime("%Y-%m-%d", time.gmtime(seconds))


def extensions_of(cases: Iterable[CaseRecord]) -> list[str]:
    return sorted({case["extension"] for case in cases if "extension" in case}, key=str.casefold)


def limits_of(
    declared: Mapping[str, int], found: Sequence[FoundLimitRecord]
) -> dict[str, LimitRecord]:
    """A found limit is one that the declaration, if any, did not cover, so it takes its place."""
    limits: dict[str, LimitRecord] = {}
    for name in LIMIT_NAMES:
        if values := [limit["value"] for limit in found if limit["name"] == name]:
            limits[name] = {"value": min(values), "source": "found"}
        elif name in declared:
            limits[name] = {"value": declared[name], "source": "declared"}
    return limits


def recorded_limits(report: Report) -> dict[str, LimitRecord]:
    return report.get("limits") or limits_of(report["options"]["limits"], [])


def describe_limits(report: Report) -> list[str]:
    return describe(recorded_limits(report))


def describe(limits: Mapping[str, LimitRecord]) -> list[str]:
    return [
        show_text(f"{name}={limit['value']} ({limit['source']})") for name, limit in limits.items()
    ]


def qualifications(report: Report) -> str:
    """The end of the verdict line."""
    parts = {"extensions": report.get("extensions", []), "limits": describe_limits(report)}
    return show_text("".join(f"; {k}: {', '.join(named)}" for k, named in parts.items() if named))


def facts(report: Report) -> list[tuple[str, str]]:
    """What was tested, where and when, as far as the report says."""
    tested = report["implementation"]
    artifacts = tested.get("artifact_sha256", {})
    listed = [
        ("Library", tested["library"]),
        ("Version", tested["library_version"]),
        *(("Artifact", f"{path}, SHA-256 {digest}") for path, digest in artifacts.items()),
        ("Platform", report.get("platform", "")),
        ("Date", report.get("date", "")),
    ]
    return [(name, show_text(value)) for name, value in listed if value]
