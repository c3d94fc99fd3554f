"""Bugs of real libraries that the suite must keep finding. docs/results.md describes them."""

import json

import pytest

from jsonassay.adapters import bundle

# For each adapter: the version that has the faults, and (vector, result, clause) for each fault.
FINDINGS = {
    "json-c": (
        "0.16",
        ("json/strings/escaped-low-bits-like-surrogate", "fail", "keep-strings"),
        ("json/number-limits/twenty-one-digits", "warn", "number-precision"),
    ),
    "cjson": (
        "1.7.15",
        ("json/strings/nul-alone", "fail", "keep-strings"),
        ("json/numbers/largest-safe", "fail", "safe-integers"),
    ),
    "rapidjson": (
        "1.1.0",
        ("json/encoding/continuation-80", "warn", "utf8"),
        ("json/nesting/arrays-100000", "fail", "robust"),
    ),
    # Only the guard page shows this read past the end.
    "jsoncpp": ("1.9.5", ("json/line-ends/carriage-return-alone", "fail", "robust")),
    "jq": ("1.6", ("json/string-grammar/raw-1f", "warn", "strings")),
    "stratumn-canonicaljson": (
        "1.0.3",
        ("json/names/magic-proto-scalar", "fail", "keep-members"),
        ("json/truncation/exponent", "fail", "numbers"),
    ),
    "python-dag-json": ("0.3", ("dag-json/bytes/foreign-between-groups", "fail", "bytes")),
    "ipld-dag-json": (
        "11.0.1",
        ("dag-json/order/utf16-sorted", "fail", "output-order"),
        ("dag-json/reserved/equal-slash-and-bytes", "fail", "accept"),
        ("dag-json/reserved/link-second", "fail", "reserved-order"),
    ),
}
# Every library gets this right, so a broken adapter cannot pass for a faulty library.
CONTROL = "json/structure/top-true"


@pytest.fixture(scope="module")
def listings():
    return {listing.name: listing for listing in bundle.catalogue()}


@pytest.fixture
def score(cli, tmp_path, listings):
    """Runs an adapter, and returns the exit status and the report's cases by their ids."""

    def run(name, *options):
        listing = listings[name]
        if listing.missing:
            pytest.skip(f"{name} needs {' and '.join(listing.missing)}")
        common = ("--adapter", name, "--stream", "--jobs", 1, "--json", "report.json")
        done = cli("run", listing.formats[0], *common, *options)
        assert done.returncode in (0, 1), done.stderr
        report = json.loads((tmp_path / "report.json").read_text())
        return done.returncode, {case["id"]: case for case in report["cases"]}

    return run


@pytest.mark.parametrize("name", FINDINGS)
def test_known_faults_are_found(name, listings, score):
    version, *faults = FINDINGS[name]
    if listings[name].runnable and listings[name].version != version:
        pytest.skip(f"the faults are those of {name} {version}, not {listings[name].version}")
    vectors = [vector for vector, _, _ in faults]
    _, cases = score(name, *(f"--only={vector}" for vector in (*vectors, CONTROL)))
    assert [(each, cases[each]["result"], cases[each]["clause"]) for each in vectors] == faults
    assert cases[CONTROL]["result"] == "pass"


@pytest.mark.parametrize("name", ["orjson", "simdjson"])
def test_correct_library_raises_no_alarm(name, score):
    status, cases = score(name, "--strict")
    assert [case for case in cases.values() if case["result"] in ("warn", "fail")] == []
    assert status == 0
