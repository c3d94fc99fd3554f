"""`run --thorough`, and the cold process of a plain run."""

import json
import re
import sys
from pathlib import Path

import pytest

from jsonassay.corpus import sweeps, vector_files
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.model.sweeps import case_id
from jsonassay.reference.client import Reference
from jsonassay.reports.verification import audit
from jsonassay.scoring.assay import Assay

PROGRAM = Path(__file__).parent.parent / "programs" / "buffered.py"
SEQUENCES = "json/sweep/sequence/in-array"
OPS = ("roundtrip", "encode")
COSTLY = re.compile("/cold/|/far/|-in-long-string/|/common-hash/")


@pytest.fixture
def run(in_process, tmp_path):
    """Scores programs/buffered.py, and returns the result with its report."""

    def score(bug, *options, name="report.json"):
        command = (sys.executable, "-I", "-S", PROGRAM, bug)
        options += ("--stream", "--shrink-time", "0", "--json", name)
        done = in_process("run", "json", *options, "--", *command)
        done.report = json.loads((tmp_path / name).read_text())
        done.faults = {c["id"]: c for c in done.report["cases"] if c["result"] in ("warn", "fail")}
        return done

    return score


@pytest.fixture(scope="module")
def reference():
    with Reference() as started:
        yield started


@pytest.mark.parametrize(
    ("name", "document"),
    [
        ("json/sweep/length/negative-integer-at-end/13", b"-7182845923671"),
        ("json/sweep/length/name/3", b'{"abc":0,"z":1}'),
        ("json/sweep/sequence/in-object/109", b"{7,7}"),
        ("json/sweep/integer/alone/0", b"[9]"),
        ("json/sweep/float/exponent/308", b"[1e308]"),
        ("memodb-json/sweep/float/exponent/3", b'[{"float":"1e3"}]'),
        ("dag-json/sweep/length/bytes/0", b'[{"/":{"bytes":""}}]'),
        ("json-b/sweep/length/binary-string/2", b"[\x80\x02ab]"),
    ],
)
def test_an_id_keeps_its_input(reference, name, document):
    (case,) = sweeps.find_cases(reference, Setup(name.split("/")[0]), [(name, "roundtrip")])
    assert case.data == document


def test_each_byte_of_a_token_falls_on_every_offset(reference):
    ids = [(f"json/sweep/offset/negative-exponent/{shift}", "roundtrip") for shift in range(6)]
    documents = [case.data for case in sweeps.find_cases(reference, Setup("json"), ids)]
    for offset in [*range(10, 8201), 10_000, 16_384, 32_000, 65_536]:
        for byte in range(5):
            assert any(d.startswith(b"-3e-2,", offset - byte) for d in documents), (offset, byte)


@pytest.mark.parametrize("format_name", vector_files.format_names())
def test_the_reference_passes_a_case_of_each_series(reference_path, format_name):
    options = Options(format_name, (reference_path, "adapter", "--stream"), ops=OPS, stream=True)
    with Assay(options) as assay:
        assay.begin()
        every = sweeps.load(assay.reference, assay.setup)
        assert len({series.id for series in every}) == len(every)
        ids = [case_id(series.id, series.numbers()[:10][-1]) for series in every]
        # These are large or slow to make, and each is the same in every format.
        ids = [name for name in ids if format_name == "json" or not COSTLY.search(name)]
        wanted = [(name, op) for op in OPS for name in ids]
        results = assay.grade(list(sweeps.find_cases(assay.reference, assay.setup, wanted)))
    assert len(results) > len(ids)
    assert not [(r.case.id, r.grade) for r in results if r.grade.result not in ("pass", "noted")]


def test_a_bug_at_one_length_is_found_and_can_be_repeated(run, in_process):
    name = "json/sweep/length/name/333"
    done = run("drops-the-last-letter", "--thorough", "--only", "*/length/name/???")
    assert (done.status, done.report["tier"], list(done.faults)) == (1, "thorough", [name])
    assert f"--only {name}" in done.faults[name]["repeat"]
    assert list(run("drops-the-last-letter", "--only", name).faults) == [name]
    assert audit(done.report)[:2] == ([], 900)
    explained = in_process("explain", name).output
    assert '{"abcdefg' in explained and "accept (must)" in explained


def test_explain_says_what_a_series_has(in_process):
    assert "It has 0 to 1100" in in_process("explain", "json/sweep/length/name/1234").output
    missing = in_process("explain", "json/sweep/length/nane/1")
    assert missing.status == 2 and "Did you mean json/sweep/length/name?" in missing.output
    assert "json/sweep/length/name/N" in in_process("list", "sweeps", "json").output


def test_a_plain_stream_runs_cold_vectors_in_a_new_process(run):
    done = run("reserves-four-for-six", "--only", "json/sizes/long-[cf]*")
    assert done.report["tier"] == "plain" and "sweeps" not in done.report
    assert done.faults["json/sizes/long-controls"]["clause"] == "robust"


def test_rising_lengths_do_not_grow_a_buffer_before_its_end_is_tried(run):
    done = run("no-room-for-the-point", "--only", "json/sweep/length/integer-before-point/2??")
    assert list(done.faults) == ["json/sweep/length/integer-before-point/233"]


def test_a_hole_in_a_limit_warns_and_a_limit_on_precision_does_not(run):
    done = run("refuses-77-digits", "--only", "json/sweep/length/cancelled-integer/??")
    assert [(c["result"], c["clause"]) for c in done.faults.values()] == [("warn", "limit-holes")]
    done = run("refuses-what-it-would-round", "--only", "json/sweep/integer/alone/4??")
    assert not done.faults and done.report["sweeps"]["summary"]["noted"]


def test_thousands_of_failures_are_counted_and_few_are_listed(run, in_process, tmp_path):
    done = run("skips-,", "--only", f"{SEQUENCES}/*")
    (series,) = done.report["sweeps"]["series"]
    summary = done.report["sweeps"]["summary"]
    assert sum(summary.values()) == 1 + 9 + 9**2 + 9**3 + 9**4
    assert summary["warn"] == 1 + 9 + 9**2 + 9**3
    assert len(done.faults) == 8 == summary["warn"] - series["alike"][0]["count"]
    assert "7,381 cases" in done.output

    series["alike"][0]["count"] = 1
    (tmp_path / "report.json").write_text(json.dumps(done.report))
    assert "summary of the sweeps" in in_process("verify", "report.json").output


def test_crashes_end_a_series_and_not_the_run(run):
    done = run("crashes-on-sevens", "--only", "json/sweep/length/[if]*[rn]-at-end/?")
    stopped = [series["stopped"] for series in done.report["sweeps"]["series"]]
    assert stopped == ["8 cases crashed or broke the protocol"] * 2
    assert done.report["sweeps"]["summary"]["skip"] == 2


def test_a_number_that_a_slow_conversion_would_not_finish_is_not_run(run):
    only = [f"--only=json/sweep/length/integer/{digits}" for digits in (65536, 1048576)]
    done = run("quadratic", *only)
    assert (done.status, done.report["sweeps"]["summary"]["skip"]) == (0, 1)
    assert "quadratic" in done.output
    assert run("quadratic", "--timeout", "1", "--shrink-time", "0", only[1]).status == 1


def test_shards_add_up_to_the_whole(run, in_process, tmp_path):
    only = ("--only", "json/sweep/sequence/in-*", "--only", "json/numbers/z*", "--thorough")
    only += ("--skip", "*/in-object/*")
    whole = run("skips-,", *only).report
    for index in (1, 2):
        run("skips-,", *only, "--shard", f"{index}/2", name=f"{index}.json")
    assert in_process("merge", "1.json", "2.json", "--json", "merged.json").status == 0
    merged = json.loads((tmp_path / "merged.json").read_text())
    assert merged["sweeps"] == whole["sweeps"] and merged["summary"] == whole["summary"]
    assert [c["id"] for c in merged["cases"]] == [c["id"] for c in whole["cases"]]


@pytest.fixture
def only_sequences(monkeypatch, documents):
    """The options of a whole thorough run that is quick."""
    load = sweeps.load
    monkeypatch.setattr(sweeps, "load", lambda *a: [s for s in load(*a) if s.id == SEQUENCES])
    return ("--strict", *documents(valid=b"[1]", invalid=b"[1"))


def test_one_baseline_serves_both_tiers(run, only_sequences):
    gated = (*only_sequences, "--baseline", "known")
    assert run("skips-,", *gated, "--thorough", "--update-baseline").status == 0
    assert run("skips-,", *gated, "--thorough").status == 0
    assert run("skips-,", *gated).status == 0
    assert run("skips-,", *gated, "--only", f"{SEQUENCES}/2???").status == 0
    assert run("skips-:", *gated, "--thorough").status == 1
    assert run("none", *gated, "--thorough").status == 1


def test_compare_goes_by_the_series(run, in_process, only_sequences):
    for name, bug in (("old.json", "none"), ("new.json", "skips-,")):
        run(bug, *only_sequences, "--thorough", name=name)
    broke = in_process("compare", "old.json", "new.json")
    assert broke.status == 1 and f"{SEQUENCES} (roundtrip): was pass, now warn" in broke.output
    assert "Fixed" in in_process("compare", "new.json", "old.json").output
    run("skips-,7", *only_sequences, "--thorough", name="fewer.json")
    assert "Goes wrong differently" in in_process("compare", "new.json", "fewer.json").output
