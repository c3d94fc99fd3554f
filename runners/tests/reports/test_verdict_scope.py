"""What a verdict rests on and covers: evidence, limits, extensions and the certificate's facts."""

import hashlib
import json
import sys
from pathlib import Path

import pytest

from jsonassay.reports import model

REFUSING = (sys.executable, "-I", "-S", Path(__file__).parents[1] / "programs/refusing.py")
REJECTS_ONLY_NOTHING = """
import sys
while size := sys.stdin.buffer.readline():
    data = sys.stdin.buffer.read(int(size))
    sys.stdout.buffer.write(b"%b %d\\n%b" % (b"ok" if data else b"reject", len(data), data))
    sys.stdout.buffer.flush()
"""
BLIND = (
    "--stream",
    "--shrink-time=0",
    "--",
    sys.executable,
    "-I",
    "-S",
    "-c",
    REJECTS_ONLY_NOTHING,
)


@pytest.fixture
def few_vectors(small_corpus, monkeypatch):
    """Stands a few documents in for the built-in vectors."""
    documents = b"", b"[1]", b"[1,]", b"[/**/]", b"[[[[[[[1]]]]]]]", b"[1e20]", b"{", b"[1]", b"["
    vectors = small_corpus("json", *documents)._replace(builtin=True)
    for vector, document in zip(vectors.vectors, documents, strict=True):
        vector.fields["expect"] = "reject" if not document else "accept"
    monkeypatch.setattr("jsonassay.corpus.vector_files.load", lambda _: vectors)


def read(name):
    return json.loads(Path(name).read_text())


def rewrite(name, report):
    Path(name).write_text(model.to_json(report))


@pytest.mark.parametrize("op", ["validate", "roundtrip"])
def test_rejecting_only_the_empty_input_is_no_evidence(in_process, few_vectors, op):
    done = in_process("run", "json", "--op", op, "--json=r.json", *BLIND)
    case = read("r.json")["cases"][-1]
    assert (done.status, case["id"], case["basis"]) == (1, "json/run/rejects-something", "evidence")
    assert "only 1 of 5 malformed" in case["reason"]
    assert in_process("verify", "r.json").status == 0


def test_the_verdict_names_extensions_and_shards_agree_on_evidence(in_process, few_vectors):
    for index in range(1, 4):
        shard = f"--shard={index}/3", f"--json={index}.json"
        in_process("run", "json", "--op=validate", *shard, *BLIND)
    done = in_process("merge", "1.json", "2.json", "3.json", "--json=r.json")
    report = read("r.json")
    assert done.status == 1 and {"comments", "trailing commas"} <= set(report["extensions"])
    assert "extensions: comments" in done.output
    report["cases"].pop()
    summary = model.summarize(report["cases"])
    rewrite("r.json", {**report, "summary": summary, "verdict": "conforms"})
    assert "Most malformed input passed" in in_process("verify", "r.json").output


def test_limits_and_consistency_survive_merge_verify_and_compare(in_process, few_vectors):
    def run(condition, *options):
        command = *REFUSING, f"{condition} or any(n >> 63 for n in integers)", "--stream"
        return in_process("run", "json", "--stream", "--shrink-time=0", *options, "--", *command)

    assert run("depth > 6", "--json=whole.json").status == 0
    for index in (1, 2):
        run("depth > 6", f"--shard={index}/2", f"--json={index}.json")
    in_process("merge", "1.json", "2.json", "--json=merged.json")
    whole, merged = read("whole.json"), read("merged.json")
    assert whole["limits"] == {"depth": {"value": 6, "source": "found"}}
    assert {c["clause"] for c in whole["cases"]} >= {"limit-undeclared", "reads-back"}
    assert all(whole[name] == merged[name] for name in ("limits", "found_limits", "summary"))
    assert in_process("verify", "merged.json").status == 0

    run("False", "--json=mended.json")
    compared = in_process("compare", "whole.json", "mended.json")
    assert "no longer has the limit depth=6" in compared.output
    rewrite("hidden.json", {**whole, "limits": {}})
    assert "The limits are not" in in_process("verify", "hidden.json").output
    invented = {name: whole[name] for name in ("limits", "found_limits")}
    rewrite("invented.json", read("mended.json") | invented)
    assert "does not hold" in in_process("verify", "invented.json").output


def test_fuzzing_finds_a_limit_too(in_process, few_vectors):
    command = *REFUSING, "depth > 5", "--stream"
    options = "--op=validate", "--stream", "--seed=1", "--cases=400", "--shrink-time=0"
    done = in_process("fuzz", "json", *options, "--json=r.json", "--", *command)
    assert (done.status, read("r.json")["limits"]["depth"]["value"]) == (0, 5)


def test_a_report_says_what_it_certifies(in_process, few_vectors, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    Path("lib.so").write_bytes(b"code")
    named = "--library=tiny", "--library-version=1.2", "--artifact=lib.so"
    in_process("run", "json", *named, "--json=r.json", "--stream", "--adapter=ref")
    report, digest = read("r.json"), hashlib.sha256(b"code").hexdigest()
    tested = report["implementation"]
    assert (tested["library"], tested["library_version"]) == ("tiny", "1.2")
    assert (tested["artifact_sha256"], report["date"]) == ({"lib.so": digest}, "1970-01-02")
    shown = in_process("verify", "r.json").output
    assert digest in shown and report["platform"] in shown
    missing = in_process("run", "json", "--artifact=absent.so", "--adapter=ref")
    assert missing.status == 2 and "Cannot read the artifact absent.so" in missing.output


def test_explain_names_the_clause_that_a_run_files_a_case_under(in_process):
    only = "--only=json/number-limits/*", "--only=json/names/duplicate-*"
    in_process("run", "json", *only, "--json=r.json", "--stream", "--adapter=ref")
    one_for_each_clause = {case["clause"]: case["id"] for case in read("r.json")["cases"]}
    assert len(one_for_each_clause) > 2
    for clause, name in one_for_each_clause.items():
        shown = in_process("explain", name).output
        assert f"clause   {clause} (" in shown and "  basis    " in shown
    assert "dag-json" in in_process("explain", one_for_each_clause["duplicate-names"]).output
