"""What a report says of the sweeps' cases that it does not list."""

from collections import Counter
from collections.abc import Iterator, Sequence

from jsonassay.corpus.sweeps import select
from jsonassay.model.cases import FAULTS, RESULTS
from jsonassay.model.options import Options
from jsonassay.model.sweeps import Tally, runs_of, split_id
from jsonassay.reference.client import Reference
from jsonassay.reports.model import AlikeRecord, CaseRecord, Report, SeriesRecord, SweepsRecord
from jsonassay.support.escaping import count


def record_sweeps(tallies: Sequence[Tally], cases: Sequence[CaseRecord]) -> SweepsRecord:
    series = [_record_series(tally) for tally in tallies]
    return {"summary": summarize(series, cases), "series": series}


def _record_series(tally: Tally) -> SeriesRecord:
    record: SeriesRecord = {"id": tally.series, "op": tally.op, "unlisted": dict(tally.others)}
    if tally.alike:
        record["alike"] = [
            {"like": like, "count": len(numbers), "numbers": _spell(numbers)}
            for like, numbers in tally.alike.items()
        ]
    if tally.stopped:
        record["stopped"] = tally.stopped
    return record


def _spell(numbers: Sequence[int]) -> str:
    return ",".join(f"{a}-{b}" if a < b else str(a) for a, b in runs_of(numbers))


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
    shown = sum(example["result"] in FAULTS for _, example in unlisted_faults(series, cases))
    if shown != sum(len(record.get("alike", [])) for record in series):
        yield "Some cases of the sweeps went wrong, and no listed case shows how."


def missing_series(report: Report, reference: Reference, options: Options) -> Iterator[str]:
    """Under `encode`, a series may have no case at all, so only the readers are checked."""
    ran = {(record["id"], record["op"]) for record in report.get("sweeps", {}).get("series", [])}
    for series, op in select(reference, options):
        if op != "encode" and not options.filters() and (series.id, op) not in ran:
            yield f"The series {series.id} ({op}) is missing."


def describe(report: Report) -> str:
    """A sentence on the tier, or "" for a plain run."""
    if "sweeps" not in report:
        return ""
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
