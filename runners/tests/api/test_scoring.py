"""score and assert_conforms, on functions that go wrong in each way."""

import contextlib
import json
import os
import signal
import sys
import time
from pathlib import Path

import pytest

import jsonassay


def round_trip(data):
    return json.dumps(json.loads(data))


def children():
    found = set()
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            if int(path.read_text().rpartition(")")[2].split()[1]) == os.getpid():
                found.add(path)
    return found


@pytest.fixture
def few(documents):
    return documents(good=b"[1]", bad=b"[", odd=b'["odd"]')[1]


@pytest.mark.parametrize(
    "misdeed",
    [
        lambda: os.kill(os.getpid(), signal.SIGSEGV),
        os.abort,
        lambda: time.sleep(60),
        lambda: sys.exit(0),
        lambda: {}["not a rejection"],
    ],
    ids=["segfault", "abort", "hang", "exit", "exception"],
)
def test_the_caller_lives_and_notices_nothing(misdeed, few, capfd):
    def handle(data):
        print("noise", flush=True)
        return misdeed() if b"odd" in data else round_trip(data)

    def surroundings():
        handlers = [signal.getsignal(number) for number in signal.valid_signals()]
        return handlers, children(), sorted(os.listdir("/dev/fd"))

    before = surroundings()
    options = {"rejections": ValueError, "vectors": few, "timeout": 1, "shrink_time": 0}
    report = jsonassay.score("json", handle, **options)
    (finding,) = report.findings
    assert (finding.result, finding.clause, finding.input) == ("fail", "robust", b'["odd"]')
    assert not report and not report.conforms and report.summary["fail"] == 1
    assert surroundings() == before and capfd.readouterr() == ("", "")


def test_a_finding_is_shrunk_and_its_call_repeats_it(few):
    def shouting(data):
        return round_trip(data).replace("d", "D")

    (finding,) = jsonassay.score("json", shouting, vectors=Path(few), strict=True).findings
    assert finding.input in (b'["d"]', b'"d"')
    assert [found.id for found in eval(finding.repeat, globals(), locals()).findings] == [
        finding.id
    ]


def test_each_operation_can_have_its_function(few, tmp_path):
    functions = {"validate": json.loads, "roundtrip": round_trip}
    report = jsonassay.score("json", functions, vectors=few, json=tmp_path / "r.json")
    assert report.conforms and report.summary["pass"] == 6
    assert json.loads((tmp_path / "r.json").read_text())["ops"] == ["validate", "roundtrip"]


def test_a_function_can_use_the_callers_files(few, tmp_path):
    with open(tmp_path / "log", "wb", buffering=0) as log:
        assert jsonassay.score("json", lambda d: log.write(d) and round_trip(d), vectors=few)
    assert b'["odd"]' in (tmp_path / "log").read_bytes()


def test_mistakes_are_named(few):
    with pytest.raises(jsonassay.NoVerdict, match="expected bytes or str, not list"):
        jsonassay.score("json", json.loads, vectors=few)
    with pytest.raises(TypeError, match="no option 'strikt'"):
        jsonassay.score("json", round_trip, strikt=True)
    with pytest.raises(TypeError, match="as a list"):
        jsonassay.score("json", "cat")


def test_assert_conforms_with_a_baseline(few, tmp_path, monkeypatch):
    def wrong(data):
        return round_trip(data).replace("1", "2")

    options = {"vectors": few, "baseline": tmp_path / "known"}
    with pytest.raises(AssertionError, match="FAIL"):
        jsonassay.assert_conforms("json", wrong, vectors=few)
    with pytest.raises(AssertionError, match="JSONASSAY_UPDATE_BASELINE=1"):
        jsonassay.assert_conforms("json", wrong, **options)
    with monkeypatch.context() as patch:
        patch.setenv("JSONASSAY_UPDATE_BASELINE", "1")
        jsonassay.assert_conforms("json", wrong, **options)
    assert not jsonassay.assert_conforms("json", wrong, **options).conforms
    with pytest.raises(AssertionError, match="CHANGED"):
        jsonassay.assert_conforms("json", round_trip, **options)
