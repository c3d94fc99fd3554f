"""Joining the reports of shards into the report that one run would have given."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from jsonassay.model.cases import RESULTS
from jsonassay.model.sweeps import split_id
from jsonassay.model.whole_run import REJECTS_SOMETHING, REJECTS_TOO_LITTLE
from jsonassay.reports import certificate, findings, model, sweeps
from jsonassay.reports.findings import Part
from jsonassay.reports.model import CaseRecord, Report
from jsonassay.reports.reading import read_report
from jsonassay.support.errors import NoVerdict

_NUMBERS_SHOWN = 10


def merge_files(paths: Sequence[Path]) -> Report:
    shards = _complete_set([(path, _read_shard(path)) for path in paths])
    merged = shards[0].copy()
    del merged["shard"], merged["digest"]
    if "fuzz" in merged:
        _join_findings(merged, shards)
    else:
        merged["cases"] = _cases_in_order(shards)
        if "sweeps" in merged:
            sweeps.join_sweeps(merged, shards)
        merged["summary"] = model.summarize(merged["cases"])
        merged["choices"] = model.tally_choices(merged["cases"], merged["probed_choices"])
    if "limits" in merged:
        _join_certificates(merged, shards)
    if all("findings" in shard for shard in shards):
        _regroup(merged, shards)
    reasons = [
        reason
        for shard in shards
        for reason in shard["partial_reasons"]
        if reason != model.shard_reason(shard["shard"]["index"], shard["shard"]["count"])
    ]
    merged["partial_reasons"] = list(dict.fromkeys(reasons))
    merged["partial"] = bool(reasons)
    merged["interrupted"] = any(shard["interrupted"] for shard in shards)
    merged["stopped"] = not all(map(model.was_finished, shards))
    strict = merged["options"]["strict"]
    merged["verdict"] = model.decide(merged["summary"], strict, merged["interrupted"])
    # A hint is about the whole program, and the shard with the most failures saw most of it.
    merged["hints"] = max(shards, key=lambda s: (len(s["hints"]), s["summary"]["fail"]))["hints"]
    return merged


def _join_certificates(merged: Report, shards: Sequence[Report]) -> None:
    """A shard probes an operation only if it met a rejection, and then finds what any would."""
    found: list[model.FoundLimitRecord] = []
    for op in sorted(merged["ops"]):
        each = [[limit for limit in s["found_limits"] if limit["op"] == op] for s in shards]
        found += next(filter(None, each), [])
    merged["found_limits"] = found
    merged["limits"] = certificate.limits_of(merged["options"]["limits"], found)
    merged["extensions"] = certificate.extensions_of(c for s in shards for c in s["cases"])
    merged["platform"] = ", ".join(dict.fromkeys(shard["platform"] for shard in shards))
    merged["date"] = max(shard["date"] for shard in shards)


def _read_shard(path: Path) -> Report:
    report = read_report(path)
    if "shard" not in report:
        raise NoVerdict(f"{path} is not the report of a shard. Write each with --shard I/N.")
    if report.get("digest") != model.content_digest(report):
        raise NoVerdict(f"{path} was edited after it was written. Run that shard again.")
    return report


def _complete_set(named: Sequence[tuple[Path, Report]]) -> list[Report]:
    first_path, first = named[0]
    expected = _identity(first)
    by_index: dict[int, tuple[Path, Report]] = {}
    for path, report in named:
        for what, value in _identity(report).items():
            if value != expected.get(what):
                raise NoVerdict(
                    f"{first_path} and {path} are not shards of one run: they differ in {what} "
                    f"({expected.get(what)} and {value}). Run every shard in the same way."
                )
        index = report["shard"]["index"]
        if index in by_index:
            raise NoVerdict(
                f"{by_index[index][0]} and {path} are both shard {index}. Give each shard once."
            )
        by_index[index] = path, report
    count = first["shard"]["count"]
    if missing := [f"{i}/{count}" for i in range(1, count + 1) if i not in by_index]:
        listed = ", ".join(missing[:_NUMBERS_SHOWN]) + (", ..." * (len(missing) > _NUMBERS_SHOWN))
        raise NoVerdict(f"Shards are missing: {listed}. Give the reports of all {count}.")
    return [report for _, (_, report) in sorted(by_index.items())]


def _identity(report: Report) -> dict[str, object]:
    """What shards must agree on. Files count by content, since machines keep them elsewhere."""
    tested = report["implementation"]
    files = tested["argument_sha256"]
    return {
        "the subcommand": report["kind"],
        "the format": report["format"],
        "the number of shards": report["shard"]["count"],
        "the version of jsonassay": report["tool"].get("version"),
        "the vectors": report["corpus"].get("digest"),
        "the operations": report["ops"],
        **{f"the option {name}": v for name, v in report["options"].items() if name != "vectors"},
        "the seed": report.get("fuzz", {}).get("seed"),
        "the executable": tested["executable_sha256"] or tested["executable"],
        "the command's arguments": [files.get(word, word) for word in tested["command"][1:]],
        "the library": (tested["library"], tested["library_version"]),
        "the artifacts": sorted(tested.get("artifact_sha256", {}).values()),
        "the probe's answer": report["probed"],
        "the number of cases": report["shard"].get("total"),
    }


def _cases_in_order(shards: Sequence[Report]) -> list[CaseRecord]:
    placed: dict[int, CaseRecord] = {}
    added: dict[tuple[str, str], list[CaseRecord]] = defaultdict(list)
    for shard in shards:
        places = shard["shard"].get("places", [])
        placed.update(zip(places, shard["cases"], strict=False))
        for case in shard["cases"][len(places) :]:
            if not split_id(case["id"]):
                added[case["id"], case["op"]].append(case)
    if sorted(placed) != list(range(len(placed))) or len(placed) != shards[0]["shard"].get("total"):
        raise NoVerdict("The shards do not hold each case once. Run them all again.")
    # "It rejects nothing" is true of the whole only if it is true of every shard.
    whole_run = [
        cases[0]
        for cases in added.values()
        if len(cases) == len(shards) or cases[0].get("cause") == REJECTS_TOO_LITTLE
    ]
    return [placed[place] for place in range(len(placed))] + whole_run


def _regroup(merged: Report, shards: Sequence[Report]) -> None:
    """One shard may have seen only a part of what another knows to be one bug."""
    kept = {id(case) for case in merged["cases"]}
    checked = set()
    parts = []
    for shard in shards:
        cases = defaultdict(list)
        for case in shard["cases"]:
            if case["clause"] == REJECTS_SOMETHING and case["op"] in checked:
                continue
            checked |= {case["op"]} if case["clause"] == REJECTS_SOMETHING else set()
            if "fuzz" in merged or id(case) in kept:
                cases[case.get("finding")].append(case)
        for record in shard["findings"]:
            parts.append(Part(record["example"], record["why"], cases[record["id"]]))
            parts += [Part(other, "", []) for other in record.get("also", [])]
    parts.sort(key=_by_source)
    findings.set_findings(merged, parts)
    if "fuzz" in merged:
        findings.list_only_examples(merged)
    states = [shard.get("shrinking", "complete") for shard in shards]
    merged["shrinking"] = next((state for state in states if state != "complete"), "complete")


def _by_source(part: Part) -> tuple[object, ...]:
    """Of equal examples, a whole run keeps the one that came from the smallest case."""
    example = part.example
    sources = [c.get("input_hex", "") for c in part.cases if c["id"] == example["id"]]
    return not sources, example.get("original_size", 0), sources[:1], example["id"]


def _join_findings(merged: Report, shards: Sequence[Report]) -> None:
    alike: dict[tuple[str, str, str], list[CaseRecord]] = defaultdict(list)
    choices: dict[str, Counter[str]] = defaultdict(Counter)
    for shard in shards:
        for case in shard["cases"]:
            alike[case["op"], case["clause"], case.get("cause", "")].append(case)
        for clause, taken in shard["choices"].items():
            choices[clause].update(taken)
    for clause, choice in merged["probed_choices"].items():
        choices[clause][choice] -= len(shards) - 1  # each shard counted the same probe
    merged["choices"] = {k: dict(sorted(choices[k].items())) for k in sorted(choices)}
    merged["summary"] = {r: sum(shard["summary"][r] for shard in shards) for r in RESULTS}
    for (_, clause, _), cases in alike.items():
        if clause == REJECTS_SOMETHING:  # one check of the whole run, which each shard made
            merged["summary"]["fail"] -= len(cases) - 1
            del cases[1:]
    merged["cases"] = [_smallest(cases) for cases in alike.values()]
    runs = [shard["fuzz"] for shard in shards]
    merged["fuzz"] = runs[0] | {
        "first": min(run["first"] for run in runs),
        "cases": sum(run["cases"] for run in runs),
        "seconds": round(sum(run["seconds"] for run in runs), 3),
    }


def _smallest(cases: Sequence[CaseRecord]) -> CaseRecord:
    def rank(case: CaseRecord) -> tuple[bool, int, str]:
        return case["result"] != "fail", len(case.get("input_hex", "")), case.get("input_hex", "")

    best = min(cases, key=rank).copy()
    best["count"] = sum(case.get("count", 1) for case in cases)
    return best
