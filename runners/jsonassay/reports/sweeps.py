"""What a report says of the sweeps' cases that it does not list."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence

from jsonassay.corpus.sweeps import select
from jsonassay.model.cases import FAULTS, RESULTS, severity
from jsonassay.model.options import Options
from jsonassay.model.sweeps import Tally, numbers_in, runs_of, split_id
from jsonassay.reference.client import Reference
from jsonassay.reports.model import AlikeRecord, CaseRecord, Report, SeriesRecord, SweepsRecord
from jsonassay.support.escaping import count

_RUN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_LONGEST_RUN = 100_000  # no series has more, so only a damaged report does


def record_sweeps(tallies: Sequence[Tally], cases: Sequence[CaseRecord]) -> SweepsRecord:
    listed = {(case["id"], case["op"]) for case in cases}
    series = [_record_series(tally, listed) for tally in tallies]
    return {"summary": summarize(series, cases), "series": series}


def _record_series(tally: Tally, listed: Container[tuple[str, str]]) -> SeriesRecord:
    record: SeriesRecord = {"id": tally.series, "op": tally.op, "unlisted": dict(tally.others)}
    for like, numbers in tally.alike.items():
        if (like, tally.op) in listed:  # or else --clause has left it out
            alike: AlikeRecord = {"like": like, "count": len(numbers), "numbers": _spell(numbers)}
            record.setdefault("alike", []).append(alike)
    if tally.stopped:
        record["stopped"] = tally.stopped
    return record


def _spell(numbers: Sequence[int]) -> str:
    return ",".join(f"{a}-{b}" if a < b else str(a) for a, b in runs_of(numbers))


def _read(spelled: str) -> list[int]:
    runs = [(int(first), int(last or first)) for first, last in _RUN.findall(spelled)]
    return numbers_in(run for run in runs if run[1] - run[0] < _LONGEST_RUN)


def summarize(series: Sequence[SeriesRecord], cases: Sequence[CaseRecord]) -> dict[str, int]:
    """The results of all the sweeps' cases, listed or not."""
    counts = Counter(case["result"] for case in cases if split_id(case["id"]))
    for record in series:
        counts.update(record["unlisted"])
    for alike, example in unlisted_faults(series, cases):
        counts[example["result"]] += alike["count"]
    return {result: counts[result] for result in RESULTS}


def unlisted_faults(
    series: Sequence[SeriesRecord], cases: Sequence[CaseRecord]
) -> Iterator[tuple[AlikeRecord, CaseRecord]]:
    """Each group, with the listed case whose result it shares."""
    listed = {(case["id"], case["op"]): case for case in cases}
    for record in series:
        for alike in record.get("alike", []):
            if example := listed.get((alike["like"], record["op"])):
                yield alike, example


def series_as_cases(report: Report) -> dict[tuple[str, ...], CaseRecord]:
    """Each series that ran whole as one case, whose `difference` has every number that went wrong.

    Through these a comparison sees a change in the cases that are not listed.
    """
    if "sweeps" not in report or report["options"]["only"] or report["options"]["skip"]:
        return {}
    found: dict[tuple[str, ...], CaseRecord] = {}
    listed = defaultdict(list)
    for case in report["cases"]:
        if parts := split_id(case["id"]):
            listed[parts[0], case["op"]].append((parts[1], case))
    for record in report["sweeps"]["series"]:
        if not (cases := listed[record["id"], record["op"]]):
            continue
        worst = max((case for _, case in cases), key=lambda case: severity(case["result"])).copy()
        counted = FAULTS if report["options"]["strict"] else {*FAULTS} & {worst["result"]}
        wrong = {case["id"]: number for number, case in cases if case["result"] in counted}
        numbers = [*wrong.values()]
        for alike in record.get("alike", []):
            numbers += _read(alike["numbers"]) if alike["like"] in wrong else []
        worst["id"], worst["choices"], worst["input_hex"] = record["id"], {}, ""
        worst["difference"] = f"cases {_spell(numbers)}"
        found[record["id"], record["op"]] = worst
    return found


def join_sweeps(merged: Report, shards: Sequence[Report]) -> None:
    """Adds each shard's series, and their cases, to the merged cases of the vectors."""
    ops = merged["ops"]
    cases = [case for shard in shards for case in shard["cases"] if split_id(case["id"])]
    cases.sort(key=lambda case: (ops.index(case["op"]), split_id(case["id"])))
    series = [record for shard in shards for record in shard["sweeps"]["series"]]
    series.sort(key=lambda record: (ops.index(record["op"]), record["id"]))
    place = shards[0]["shard"].get("total", 0)
    merged["cases"][place:place] = cases
    merged["sweeps"] = {"summary": summarize(series, cases), "series": series}


def count_unlisted(report: Report) -> int:
    total = sum(report["sweeps"]["summary"].values()) if "sweeps" in report else 0
    return max(0, total - sum(bool(split_id(case["id"])) for case in report["cases"]))


def inconsistencies(report: Report) -> Iterator[str]:
    signs = {report["options"].get("thorough", False), report.get("tier") == "thorough"}
    if signs != {"sweeps" in report}:
        yield "The tier, the options and the sweeps do not agree on whether the run was thorough."
    if "sweeps" not in report:
        return
    series, cases = report["sweeps"]["series"], report["cases"]
    if summarize(series, cases) != report["sweeps"]["summary"]:
        yield "The summary of the sweeps is not that of their series."
    results = [example["result"] for _, example in unlisted_faults(series, cases)]
    shown = sum(result in (*FAULTS, "skip") for result in results)  # a time-out may be excused
    if shown != sum(len(record.get("alike", [])) for record in series):
        yield "Some cases of the sweeps went wrong, and no listed case shows how."


def missing_series(report: Report, reference: Reference, options: Options) -> Iterator[str]:
    """Under `encode`, a series may have no case at all, so only the readers are checked."""
    ran = {(record["id"], record["op"]) for record in report.get("sweeps", {}).get("series", [])}
    for series, op in select(reference, options):
        if op != "encode" and not options.filters() and (series.id, op) not in ran:
            yield f"The series {series.id} ({op}) is missing."


def describe(report: Report) -> str:
    """A sentence on the tier, or "" where that says little."""
    if "sweeps" not in report:
        is_plain = report.get("tier") == "plain" and not report["partial"]
        return "Plain tier: the vectors, without the sweeps of --thorough." if is_plain else ""
    summary = report["sweeps"]["summary"]
    parts = ", ".join(f"{summary[result]:,} {result}" for result in RESULTS if summary[result])
    total, unlisted = sum(summary.values()), count_unlisted(report)
    line = f"Thorough tier: the sweeps had {count(total, 'case')}{f' ({parts})' if parts else ''}."
    if unlisted:
        line += f" The other figures count only the {total - unlisted:,} that the report lists."
    stops = Counter(
        record["stopped"] for record in report["sweeps"]["series"] if "stopped" in record
    )
    return line + "".join(f" {n} series ended early: {why}." for why, n in stops.items())
