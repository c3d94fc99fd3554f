"""The benchmark of real bugs, with no registry: its data, and what it counts as a catch."""

import dataclasses
import json
import sys
import tomllib
import xml.dom.minidom

import pytest

from jsonassay.adapters.toolchains import TOOLCHAINS
from jsonassay.support.errors import NoVerdict
from power.real import bugs, cli, evidence, releases, trial
from power.real.bugs import Outcome, Symptom

BUGS = bugs.load()

# Python's json, but it drops a string's NULs if it is told to.
ADAPTER = f"""
import json, sys
sys.path.insert(0, {str(TOOLCHAINS["python"].helper_dir())!r})
from jsonassay_protocol import serve
dropped = sys.argv.pop(1)
def handle(data):
    return json.dumps(json.loads(data), allow_nan=False).replace(dropped, "").encode()
serve(handle, (ValueError, RecursionError))
"""
DROPS_NUL = dataclasses.replace(
    BUGS[0],
    format="json",
    input=rb'["a\u0000"]',
    right="same value",
    symptom=Symptom(["accepted"], input=r"\\u0000"),
)
BUGGY, FIXED = ([sys.executable, "-S", "-c", ADAPTER, dropped] for dropped in (r"\u0000", ""))


def case(result, said="", status="accepted", data=b"[-0]", **choices):
    outcome = {"status": status, "output": {"text": said}, "stderr": said}
    return {"result": result, "outcome": outcome, "input_hex": data.hex(), "choices": choices}


def test_each_bug_is_whole_and_its_input_fits_its_symptom():
    assert len({bug.name for bug in BUGS}) == len(BUGS)
    assert {bug.known for bug in BUGS} == {True, False}
    for bug in BUGS:
        assert bug.report.startswith("https://") and bug.buggy != bug.fixed
        but_for_message = dataclasses.replace(bug.symptom, said="")
        assert but_for_message.matches(bug.input, Outcome(bug.symptom.status[0], b"")), bug.name
        assert bug.symptom.input or bug.symptom.said, bug.name


def test_each_subject_has_a_bug_and_a_manifest_that_pins_its_release():
    subjects = {bug.subject.name: bug.subject for bug in BUGS}
    adapters = {path.stem for path in (bugs.HERE / "subjects").glob("*.*")}
    assert adapters - {"Text"} == {subject.adapter.stem for subject in subjects.values()}
    parsers = {"json": json.loads, "toml": tomllib.loads, "xml": xml.dom.minidom.parseString}
    for subject in subjects.values():
        name, manifest = releases.sources(subject, "9.8.7").popitem()
        assert "9.8.7" in manifest and subject.package.rpartition(":")[2] in manifest
        parsers.get(name.rpartition(".")[2], str)(manifest)


@pytest.mark.parametrize(
    ("text", "message"),
    [("schema = 2", "schema 1"), ("schema = 1\nknown = true\n[bugs.x]", "bug x"), ("[", "Mend")],
)
def test_a_bad_data_file_is_named(tmp_path, text, message):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(NoVerdict, match=message):
        bugs.load((tmp_path / "bad.toml",))


def test_a_suspect_is_wrong_and_has_the_whole_symptom():
    symptom = Symptom(["rejected"], input="-0", said="minus")
    warned, failed = case("warn", "minus", "rejected"), case("fail", "minus", "rejected")
    others = [
        case("pass", "minus", "rejected"),
        case("noted", "minus", "rejected", zero="refused"),
        case("fail", "minus", "crashed"),
        case("fail", "too deep", "rejected"),
        case("fail", "minus", "rejected", data=b"[-1]"),
        {"result": "skip"},
    ]
    assert evidence.suspects(symptom, [warned, *others, failed]) == [failed, warned]


@pytest.mark.parametrize(
    ("buggy", "fixed", "mended"),
    [
        (case("fail", "[1]"), case("pass", "[0]"), True),
        (case("fail", "[1]"), case("warn", "[2]"), True),
        (case("warn", "[1]"), case("noted", status="rejected"), True),
        (case("fail", "[1]"), case("fail", "[2]"), False),
        (case("warn", "[1]"), case("fail", "[2]"), False),
        (case("fail", "[1]"), case("skip", status="timed-out"), False),
        (case("warn", "at 1", "rejected"), case("noted", "at 2", "rejected"), False),
        (case("noted", "[0]", zero="lost"), case("noted", "[-0]", zero="kept"), True),
        (case("noted", "[0]", zero="lost"), case("fail", "[1]"), False),
        (case("noted", "[0]", zero="lost"), case("noted", "[0.0]", zero="lost", bom="x"), False),
    ],
)
def test_the_fixed_release_must_do_otherwise_and_better(buggy, fixed, mended):
    assert evidence.is_mended(Symptom(["accepted"], choice="zero"), buggy, fixed) == mended


@pytest.mark.parametrize(
    ("buggy", "fixed", "problem"),
    [
        (BUGGY, FIXED, ""),
        (FIXED, FIXED, "input right"),
        (BUGGY, BUGGY, "input wrong"),
        (BUGGY, ["false"], "even []"),
    ],
)
def test_a_bugs_input_must_tell_the_releases_apart(buggy, fixed, problem):
    found = trial.Pair(DROPS_NUL, buggy, fixed).proof_problem()
    assert problem in found and bool(found) == bool(problem)


def test_a_tier_gets_credit_for_the_bug_and_not_for_another_fix(tmp_path, monkeypatch):
    (tmp_path / "nul[1].json").write_bytes(rb'{"b":"\u0000"}')
    monkeypatch.setitem(trial.TIERS, "run", ("run", "--vectors", str(tmp_path)))
    assert trial.Pair(DROPS_NUL, BUGGY, FIXED).catch("run")["id"].endswith("nul[1].json")
    another = dataclasses.replace(DROPS_NUL, symptom=Symptom(["accepted"], input="-0"))
    assert trial.Pair(another, BUGGY, FIXED).catch("run") is None


def test_a_pair_that_cannot_be_installed_is_named_and_not_counted(monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert cli.main(["--bug", "gson-*"]) == 2
    printed = capsys.readouterr().out
    assert "NOT INSTALLED" in printed and "mvn" in printed and "Missed" not in printed


def test_the_table_counts_known_and_unseen_bugs_apart():
    known, unseen, hit = BUGS[0], dataclasses.replace(BUGS[-1], known=False), case("fail")
    measured = [
        cli.Measurement(known, {"run": hit}),
        cli.Measurement(known, {"run": None, "fuzz": hit}),
        cli.Measurement(unseen, {"run": None, "fuzz": None}),
        cli.Measurement(unseen, problem="NOT INSTALLED"),
    ]
    lines = [" ".join(line.split()) for line in cli.summary(measured, ["run", "fuzz"], False)]
    assert lines[2:5] == ["run 1/2 0/1 1/3", "run or fuzz 2/2 0/1 2/3", f"Missed: {unseen.name}."]
