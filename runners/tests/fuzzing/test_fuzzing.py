"""fuzz, as a user runs it."""

import json
import os
import shlex
import signal
import subprocess
import sys
import time

import pytest

from conftest import RUNNERS
from jsonassay.corpus import vector_files
from jsonassay.fuzzing.generation import ENDLESS, Plan

REFERENCE = ("--adapter", "reference", "--stream")


def planted(fault):
    return "--stream", "--", sys.executable, "-m", "power.subject", "--fault", fault, "--stream"


@pytest.fixture
def fuzz(cli, tmp_path):
    """Returns the exit status and the report."""

    def run(*arguments, **options):
        done = cli("fuzz", "--json", "report.json", "--seed", 1, "--jobs", 1, *arguments, **options)
        assert done.returncode in (0, 1), done.stderr
        return done.returncode, json.loads((tmp_path / "report.json").read_text())

    return run


def inputs(report):
    return [bytes.fromhex(case["input_hex"]) for case in report["cases"]]


@pytest.mark.parametrize(
    "variant",
    [
        *vector_files.format_names(),
        "canonical-json --profile v1",
        "dag-json --profile strict --via dag-cbor",
        "memodb-json --profile server",
    ],
)
def test_the_reference_raises_no_alarm(fuzz, variant):
    status, report = fuzz(*variant.split(), "--op", "all", "--cases", 1500, *REFERENCE)
    assert (status, report["cases"]) == (0, [])
    assert report["summary"]["pass"] + report["summary"]["noted"] == 1500


@pytest.mark.parametrize(
    ("format_name", "fault", "mark", "most_bytes"),
    [
        ("canonical-json", "utf16-key-order", b"{", 32),
        ("json", "string-cut-at-nul", b'"\\u0000"', 8),
        ("jcs", "fifteen-digit-floats", b"1", 22),
        ("json", "int32-wrap", b"0", 11),  # 10000000000 is a local minimum too
        ("json", "proto-dropped", b'{"__proto__":0}', 15),
        ("dag-json", "cid-with-trailing-byte", b'{"/":"b', 20),
        ("json-b", "length-counted-in-characters", b"[", 7),
        ("json-b", "twos-complement-negatives", b"[", 4),
        ("memodb-json", "subnormals-flushed", b"float", 22),
    ],
)
def test_a_planted_fault_is_found_and_shrunk(fuzz, format_name, fault, mark, most_bytes):
    op = "decode" if fault == "twos-complement-negatives" else "roundtrip"  # which would hide it
    options = "--op", op, "--strict", "--fail-fast"
    status, report = fuzz(format_name, *options, *planted(fault))
    documents = [d for d, c in zip(inputs(report), report["cases"], strict=True) if c["minimal"]]
    assert status == 1
    assert any(mark in data and len(data) <= most_bytes for data in documents), documents


def test_one_bug_that_breaks_several_clauses_is_one_finding(fuzz):
    _, report = fuzz("json", "--cases", 1000, *planted("string-cut-at-nul"))
    (finding,) = report["cases"]
    assert inputs(report) == [b'"\\u0000"']
    assert finding["count"] == report["summary"]["fail"] + report["summary"]["warn"] > 1
    assert finding["also_shows_as"]


def test_a_seed_gives_the_same_cases_and_findings_for_any_jobs(fuzz, spoiled, tmp_path):
    seen = []
    for jobs in (1, 3):
        log = tmp_path / f"inputs-{jobs}"
        arguments = "json", "--cases", 900, "--jobs", jobs
        fuzz(*arguments, "--shrink-time", 0, *spoiled("none"), env={"INPUTS": str(log)})
        _, report = fuzz(*arguments, *spoiled("drops-tildes"))
        short = {line for line in log.read_text().split() if len(line) < 1000}
        seen.append((short, report["summary"], inputs(report)))
    assert seen[0] == seen[1]
    assert len(seen[0][0]) > 700 and seen[0][2] == [b'"~"']


def test_a_seed_that_was_not_given_is_printed(cli, tmp_path):
    done = cli("fuzz", "json", "--cases", 10, "--json", "report.json", *REFERENCE)
    seed = json.loads((tmp_path / "report.json").read_text())["fuzz"]["seed"]
    assert f"--seed {seed}" in done.stderr and f"seed {seed}" in done.stdout
    assert "CONFORMS" not in done.stdout


def test_shards_add_up(fuzz, spoiled):
    arguments = "--cases", 701, *spoiled("drops-tildes")
    _, whole = fuzz("json", *arguments)
    shards = [fuzz("json", "--shard", f"{n}/3", *arguments)[1] for n in (1, 2, 3)]
    assert {r: sum(s["summary"][r] for s in shards) for r in whole["summary"]} == whole["summary"]


@pytest.mark.parametrize("size", [1, 7, 100, ENDLESS])
def test_shares_do_not_overlap_or_part_twins(size):
    shares = [Plan(1, range(size)).share(index, 4).numbers for index in range(1, 5)]
    assert [share.start for share in shares] == [0, *(share.stop for share in shares[:-1])]
    assert all(share.start % 2 == 0 for share in shares)
    assert shares[-1].stop == (4 * size if size == ENDLESS else size)


def test_a_saved_corpus_fails_the_faulty_program_and_passes_the_fixed_one(
    cli, fuzz, spoiled, tmp_path
):
    def saved():
        return {path.name: path.read_text() for path in (tmp_path / "found").iterdir()}

    arguments = "json", "--cases", 900, "--save", "found"
    fuzz(*arguments, *spoiled("drops-tildes"))
    first = saved()
    assert len(first) == 1 and "seed 1" in str(first)
    fuzz(*arguments, "--seed", 2, *spoiled("drops-tildes"))
    assert saved() == first
    fuzz(*arguments, "--op", "encode", *spoiled("drops-tildes"))
    assert saved().items() > first.items()
    assert cli("run", "json", "--vectors", "found", *spoiled("drops-tildes")).returncode == 1
    assert cli("run", "json", "--vectors", "found", *spoiled("none")).returncode == 0


@pytest.mark.parametrize("save", [(), ("--save", "found")])
def test_the_repeat_command_fails_again(fuzz, spoiled, tmp_path, save):
    _, report = fuzz("json", "--op", "encode", "--cases", 900, *save, *spoiled("drops-tildes"))
    assert report["cases"]
    environment = {**os.environ, "PYTHONPATH": f"{RUNNERS}:{RUNNERS}/tests"}
    for case in report["cases"]:
        words = shlex.split(case["repeat"])
        again = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True)
        assert again.returncode == 1, again.stderr


def test_the_file_protocol_shrinks_too(fuzz, reference_path):
    command = "sh", "-c", 'grep -q "{" "$2" && kill -9 $$; exec "$1" adapter "$2"', "sh"

    status, report = fuzz("json", "--cases", 20, "--", *command, reference_path)
    assert (status, inputs(report)) == (1, [b"{}"])


def test_a_failure_that_does_not_repeat_is_flaky(fuzz, spoiled):
    status, report = fuzz("json", "--cases", 2000, *spoiled("refuses-at-random"))
    assert status == 1
    assert all(case["flaky"] and "flaky" in case["reason"] for case in report["cases"])


def test_kept_state_is_reported_with_its_trigger_and_replays(cli, fuzz, spoiled):
    _, report = fuzz("json", "--cases", 300, "--save", "found", *spoiled("refuses-after-true"))
    (finding,) = report["cases"]
    trigger = bytes.fromhex(finding["related"]["input_hex"])
    assert (finding["clause"], finding["flaky"]) == ("stateless", False)
    assert b"true" in trigger and len(trigger) <= 6
    assert cli("run", "json", "--vectors", "found", *spoiled("refuses-after-true")).returncode == 1


def test_output_that_depends_on_the_spelling_fails_the_server_profile(fuzz, spoiled):
    arguments = "--cases", 2000, *spoiled("escapes-as-the-input-does")
    status, report = fuzz("memodb-json", "--profile", "server", *arguments)
    assert (status, [case["clause"] for case in report["cases"]]) == (1, ["deterministic"])
    # It takes an é and an escape. The escape may be in a wrapper's name, which cannot shrink.
    shrunk = inputs(report)[0].decode()
    assert (shrunk.count("é") + shrunk.count("\\u00e9"), shrunk.count("\\")) == (1, 1)
    assert len(shrunk) <= len('{"map":{"é":{"f\\u006coat":"NaN"}}}')


@pytest.mark.parametrize(
    ("habit", "cases", "clause"),
    # Refusing is right for a malformed case, so it takes a few to be sure of a valid one.
    [("accepts-everything", 1, "rejects-something"), ("refuses-all-else", 8, "accept")],
)
def test_one_answer_for_everything_never_passes(fuzz, spoiled, habit, cases, clause):
    for first in range(2):
        status, report = fuzz(
            "json", "--op", "validate", "--first", first, "--cases", cases, *spoiled(habit)
        )
        assert status == 1 and clause in [case["clause"] for case in report["cases"]]


def test_a_program_that_hangs_often_ends_the_search(fuzz, spoiled):
    status, report = fuzz("json", "--timeout", 4, *spoiled("hangs-on-objects"))
    assert (status, inputs(report)) == (1, [b"{}"])
    assert "hung" in report["partial_reasons"][0] and report["fuzz"]["cases"] < 1000


def test_ctrl_c_still_shrinks_reports_and_saves(start_cli, spoiled, tmp_path):
    log = tmp_path / "inputs"
    log.touch()
    arguments = "json", "--seed", 1, "--duration", "1h", "--save", "found", "--json", "report.json"
    with start_cli("fuzz", *arguments, *spoiled("drops-tildes"), env={"INPUTS": str(log)}) as run:
        while run.poll() is None and log.read_text().count("\n") < 3000:
            time.sleep(0.05)
        run.send_signal(signal.SIGINT)
        stdout, _ = run.communicate(timeout=120)
    report = json.loads((tmp_path / "report.json").read_text())
    assert (run.returncode, report["interrupted"]) == (1, True)
    assert "interrupted by SIGINT" in stdout and list((tmp_path / "found").iterdir())


def test_a_duration_ends_the_search(fuzz):
    status, report = fuzz("json", "--duration", "0.5s", *REFERENCE)
    assert status == 0 and report["fuzz"]["cases"] > 0 and not report["partial"]


def test_only_and_skip_choose_by_clause(cli, fuzz):
    _, only = fuzz("json", "--cases", 1000, "--only", "*/duplicate-names/*", *REFERENCE)
    _, skip = fuzz("json", "--cases", 1000, "--skip", "*/duplicate-names/*", *REFERENCE)
    assert 0 < only["fuzz"]["cases"] == skip["summary"]["skip"] < 100
    nothing = cli("fuzz", "json", "--cases", 100, "--only", "nothing", *REFERENCE)
    assert nothing.returncode == 2 and "json/CLAUSE/NUMBER" in nothing.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--duration", "soon"), "is not a time"),
        (("--shard", "1/2"), "share a seed"),
        (("--save", "a-file"), "not a folder"),
    ],
)
def test_bad_usage_is_named_before_the_run(cli, tmp_path, arguments, message):
    (tmp_path / "a-file").touch()
    done = cli("fuzz", "json", *arguments, *REFERENCE)
    assert done.returncode == 2 and message in done.stderr
