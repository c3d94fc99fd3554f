"""reduce, diff and --probe-limits."""

import json
import shlex
import sys

import pytest


def large_document(odd_one):
    rows = [{"id": n, "name": f"row {n}", "tags": ["a", "b"], "x": n / 8} for n in range(16_000)]
    rows[11_111]["name"] = odd_one
    return json.dumps({"rows": rows}).encode()


@pytest.mark.parametrize("habit", ["drops-tildes", "refuses-tildes"])
def test_a_megabyte_comes_down_to_its_bad_string(cli, spoiled, tmp_path, habit):
    document = large_document("a ~ b")
    assert len(document) > 1_000_000
    (tmp_path / "big.json").write_bytes(document)
    arguments = "json", "big.json", "--out", "small.json", "--json", "report.json"
    done = cli("reduce", *arguments, *spoiled(habit))
    (finding,) = json.loads((tmp_path / "report.json").read_text())["cases"]
    assert done.returncode == 1 and '["~"]' in done.stdout
    assert (tmp_path / "small.json").read_bytes() == b'["~"]'
    assert finding["shrink_runs"] < 300
    assert (tmp_path / "big.json").read_bytes() == document


def test_an_invalid_document_is_reduced(cli, spoiled, tmp_path):
    (tmp_path / "bad.json").write_bytes(b"[" + b'"abc",[1,2],' * 300 + b"[1,2,],3]")
    arguments = "json", "bad.json", "--op", "validate", "--strict", "-o", "small.json"
    assert cli("reduce", *arguments, *spoiled("accepts-everything")).returncode == 1
    small = (tmp_path / "small.json").read_bytes()
    assert b"," in small and len(small) <= 3


def test_a_document_that_passes_is_left_alone(cli, spoiled, tmp_path):
    (tmp_path / "good.json").write_text("[1]")
    done = cli("reduce", "json", "good.json", "-o", "small.json", *spoiled("none"))
    assert done.returncode == 0 and "Nothing to reduce" in done.stdout
    assert not (tmp_path / "small.json").exists()
    refused = cli("reduce", "json", "good.json", "-o", "good.json", *spoiled("none"))
    assert refused.returncode == 2 and "overwrite" in refused.stderr


def choosing(*choices):
    words = [word for choice in choices for word in ("--choice", choice)]
    return [sys.executable, "-m", "power.subject", *words, "--stream"]


def test_diff_finds_where_two_conforming_programs_part(cli, documents, tmp_path):
    first = shlex.join(choosing("first-duplicate-wins", "doubles", "replace-lone-surrogates"))
    second = shlex.join(choosing("last-duplicate-wins"))
    arguments = "--seed", 1, "--cases", 1000, "--jobs", 1, "--stream", "--json", "diff.json"
    done = cli("diff", "json", first, second, *arguments, *documents(empty=b"[]"))
    smallest = {}
    for found in json.loads((tmp_path / "diff.json").read_text())["differences"]:
        smallest.setdefault(found["clause"], []).append(len(found["input_hex"]) // 2)
    assert done.returncode == 1
    assert min(smallest["duplicate-names"]) <= 13
    assert min(smallest["lone-surrogates"]) == 10
    assert min(smallest["limit-number"]) <= 22


def test_diff_looks_past_spelling(cli):
    pretty, plain = shlex.join(choosing("pretty", "ascii-escapes")), shlex.join(choosing())
    done = cli("diff", "json", pretty, plain, "--stream", "--cases", 190)
    assert done.returncode == 0 and "AGREE on all 190" in done.stdout


@pytest.mark.parametrize(
    ("other", "message"),
    [("no-such-thing", "list adapters"), ("sh -c 'x", "quotes"), ("", "empty")],
)
def test_diff_names_a_bad_implementation(cli, other, message):
    done = cli("diff", "json", "reference", other)
    assert done.returncode == 2 and message in done.stderr


def test_limits_are_found_exactly(cli, tmp_path):
    (tmp_path / "one.json").write_text("[]")
    command = choosing("depth32", "doubles", "core-size-only")
    arguments = "--vectors", "one.json", "--probe-limits", "--json", "report.json", "--stream"
    cli("run", "json", *arguments, "--", *command)
    assert json.loads((tmp_path / "report.json").read_text())["probed_limits"] == {
        "depth": "32",
        "string-length": str((256 << 10) - len('[""]')),
        "integer-bits": "54 (exact up to 2^53-1 = 9007199254740991)",
    }
