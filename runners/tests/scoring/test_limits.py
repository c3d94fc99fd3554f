"""Limits inside the core, the floor, and consistency beyond it, on programs/refusing.py."""

import json
import sys
from pathlib import Path

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.reports import badge, wording
from jsonassay.reports.run_report import run_vectors
from jsonassay.scoring import ladders

REFUSING = (sys.executable, "-I", "-S", str(Path(__file__).parents[1] / "programs/refusing.py"))


def string(text):
    return json.dumps([text], ensure_ascii=False).encode()


def nested(depth):
    return b"[" * depth + b"]" * depth


@pytest.fixture
def run(small_corpus, monkeypatch):
    """The documents stand in for the built-in vectors too, which keeps the probing quick."""

    def run_on(condition, *documents, **options):
        vectors = small_corpus("json", *documents, b"[")
        monkeypatch.setattr("jsonassay.corpus.vector_files.load", lambda _: vectors)
        command = (*REFUSING, condition, "--stream")
        return run_vectors(
            Options("json", command, stream=True, jobs=1, shrink_time=0, **options), vectors
        )

    return run_on


def grades(report):
    return [(case["result"], case["clause"]) for case in report["cases"][:-1]]


FOUND, FAILS, PASSES = ("warn", "limit-undeclared"), ("fail", "accept"), ("pass", "accept")
OBJECT = json.dumps(dict.fromkeys("abcdefghijklmnop")).encode()


@pytest.mark.parametrize(
    ("condition", "document", "name", "value"),
    [
        ("len(data) > 999", string("a" * 2000), "size", 999),
        ("any(len(s) > 40 for s in strings + names)", string("é" * 41), "string-length", 40),
        ("any(len(s.encode()) > 40 for s in names)", '{"%s":1}' % ("é" * 21), "name-length", 40),
        ("any(len(s) > 40 for s in written)", '["%s"]' % (r"\u0061" * 7), "string-length", 40),
        ("any(len(n) > 12 for n in numbers)", "[-1.0000001e-100]", "digits", 12),
    ],
)
def test_a_limit_is_found_in_the_unit_that_it_counts_in(run, condition, document, name, value):
    report = run(condition, document if isinstance(document, bytes) else document.encode())
    assert grades(report) == [FOUND]
    assert report["limits"] == {name: {"value": value, "source": "found"}}
    assert f"--limit {name}={value}" in report["cases"][0]["expected"]


def test_several_limits_are_named_and_hide_no_bug(run):
    condition = (
        "depth > 6 or max(map(len, objects), default=0) > 10 or '~' in text"
        " or max(map(len, arrays), default=0) > 20 or any(abs(n) >> 31 for n in integers)"
    )
    documents = nested(7), OBJECT, b"[0%b]" % (b",0" * 20), b"[-2147483648]", string("~" * 99)
    report = run(condition, *documents)
    assert grades(report) == [FOUND] * 4 + [FAILS]
    assert (
        "limits: depth=6 (found), members=10 (found), elements=20 (found), integer-bits=32 (found)"
        in wording.verdict_line(report)
    )


@pytest.mark.parametrize(
    ("condition", "documents"),
    [
        ("any(len(s) >> 6 & 1 for s in strings)", [string("a" * 64)]),
        ("any(len(s) > 40 and not s.isascii() for s in strings)", [string("é" * 41)]),
        ("any(len(s) > 40 and s[0] != 'z' for s in strings)", [string("a" * 41), string("z" * 99)]),
        ("any(n < -70000 for n in integers)", [b"[-70001]"]),
        ("depth > 3", [nested(9)]),
    ],
    ids=["a hole", "only some content", "refuted by a case", "only one sign", "below the floor"],
)
def test_a_bug_does_not_pass_for_a_limit(run, condition, documents):
    report = run(condition, *documents)
    assert (grades(report)[0], report["limits"]) == (FAILS, {})


def test_a_declared_limit_is_noted_above_the_floor_only(run):
    report = run("depth > 2", nested(4), nested(5), limits={"depth": 2})
    assert grades(report) == [FAILS, ("noted", "limit-declared")]
    assert report["limits"] == {"depth": {"value": 2, "source": "declared"}}


def test_fail_fast_goes_on_past_a_limit(run):
    report = run("depth > 6", nested(7), b"[1]", fail_fast=True)
    assert grades(report) == [FOUND, PASSES]
    whole = {**report, "partial": False}
    assert "conforms" in badge.render(whole) and "#1a7f37" not in badge.render(whole)


def test_a_program_should_read_back_what_it_wrote(run):
    report = run("any(n >> 63 for n in integers)", b"[1e20]", b"[%d]" % 2**64)
    assert grades(report) == [("warn", "reads-back"), ("noted", "limit-number")]
    assert bytes.fromhex(report["cases"][0]["related"]["input_hex"]) == b"[%d]" % 10**20


def test_a_limit_beyond_the_core_should_have_no_holes(run):
    report = run("any(len(n) == 203 for n in numbers)", b"[%b.25]" % (b"7" * 200))
    assert grades(report) == [("warn", "limit-holes")]
    assert report["cases"][0]["choices"]  # which a baseline may have pinned


def test_refusing_what_binary64_cannot_hold_is_no_hole(run):
    documents = [b"[%d]" % (base + 1) for base in (2**53, 2**63, 10**17, 2**64)]
    report = run("any(float(n) != n for n in integers)", *documents)
    assert grades(report) == [("noted", "limit-number")] * 4


def test_every_ladder_of_every_format_grows_in_its_measure():
    with Reference() as reference:
        for name in reference.formats():
            setup = Setup(name)
            known = ladders.known_measures(reference, setup)
            for op, letter in (("roundtrip", "r"), ("encode", "e")):
                climbed = set()
                for place, limit, low, *_ in reference.ask("ladders", setup)[0]["ladders"]:
                    rungs = [(place, 0, low), (place, 0, low + 1)]
                    _, documents = reference.ask("rungs", setup, ops=letter, rungs=rungs)
                    cases = [Case("", op, document) for document in documents]
                    lower, upper = ladders.measure(reference, setup, cases)
                    rows = zip(known, lower, upper, strict=False)
                    if any(row.limit == limit and (a, b) == (low, low + 1) for row, a, b in rows):
                        climbed.add(limit)
                wanted = {"depth", "size", "string-length", "name-length", "members", "elements"}
                wanted |= {"integer-bits", "digits"} if name in ("json", "jcs") else set()
                assert climbed >= wanted, (name, op)
