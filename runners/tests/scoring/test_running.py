"""Whole runs on a few documents: the checks across cases, stopping early, and the report."""

import json
import shlex

import click
import pytest

from jsonassay.model.options import Options
from jsonassay.reports import model, terminal
from jsonassay.reports.run_report import run_vectors


@pytest.fixture
def run(small_corpus):
    def run_on(command, *documents, format_name="json", **options):
        command = (*command, *(["--stream"] if options.get("stream") else []))
        vectors = small_corpus(format_name, *documents)
        return run_vectors(Options(format_name, command, **options), vectors)

    return run_on


def failures(report):
    return {case["id"]: case for case in report["cases"] if case["result"] == "fail"}


def shown(report):
    return click.unstyle("\n".join(terminal.render(report)))


@pytest.mark.parametrize("victim", [b'["reject-if-primed"]', b'["crash-if-primed"]', b"[1,]"])
@pytest.mark.parametrize("victim_first", [False, True])
def test_state_is_caught_in_either_order(run, misbehaving, victim, victim_first):
    filler = [b"[%d]" % number for number in range(300)]
    documents = [b'["prime"]', *filler, victim][:: -1 if victim_first else 1]
    report = run((*misbehaving, "forgets-errors"), *documents, b"[", stream=True, jobs=4)
    ((name, case),) = failures(report).items()
    assert (name, case["clause"]) == (f"test/{documents.index(victim)}", "stateless")
    assert bytes.fromhex(case["related"]["input_hex"]) == b'["prime"]'
    assert shlex.split(case["repeat"]).count("--only") == 2


def test_state_that_only_a_valid_document_shows_right_after_an_error(misbehaving, small_corpus):
    vectors = small_corpus("json", b"[1]", b"[", b'["cut', b"[,")
    vectors.vectors[0].fields["role"] = "canary"
    command = (*misbehaving, "keeps-an-error", "--stream")
    (case,) = failures(run_vectors(Options("json", command, stream=True), vectors)).values()
    assert (case["clause"], case["related"]["id"]) == ("stateless", "test/2")


def test_state_that_shows_only_when_a_counter_of_documents_wraps(misbehaving, small_corpus):
    vectors = small_corpus("json", b"[1]", b'["prime"]', b"[")
    vectors.vectors[0].fields["role"] = "repeated"
    command = (*misbehaving, "wraps-a-counter", "--stream")
    found = failures(run_vectors(Options("json", command, stream=True), vectors))
    assert {name: case["clause"] for name, case in found.items()} == {"test/0": "stateless"}


def test_a_fault_that_needs_no_history_is_not_called_state(run, misbehaving):
    report = run(misbehaving, b"[1]", b'["crash"]', b'["pid"]', b"[", stream=True)
    assert [case["clause"] for case in failures(report).values()] == ["robust", "keep-structure"]


def test_accepting_everything_fails_even_when_only_valid_cases_are_selected(run):
    report = run(["true"], b"[1]", ops=("validate",))
    assert report["verdict"] == "fails"
    assert [case["clause"] for case in failures(report).values()] == ["rejects-something"]


def test_the_search_for_a_rejection_is_not_reported(run, misbehaving):
    report = run(misbehaving, b"[1]")
    assert (report["verdict"], len(report["cases"])) == ("conforms", 1)


def test_fail_fast_skips_the_rest(run, misbehaving):
    report = run(misbehaving, b"[1]", b'["crash"]', b'["crash"]', b"[2]", fail_fast=True, jobs=1)
    assert [case["result"] for case in report["cases"]] == ["pass", "fail", "skip", "skip"]
    assert "stopped by --fail-fast" in report["partial_reasons"]


def test_hanging_on_everything_stops_early(run, misbehaving, leftovers):
    report = run((*misbehaving, "hangs-on-the-rest"), *[b"[1]"] * 500, timeout=1, jobs=8)
    assert report["verdict"] == "fails" and report["summary"]["skip"] > 450
    assert "stopped early" in shown(report) and "--timeout" in shown(report)
    leftovers.assert_none()


def test_hanging_on_one_family_does_not_stop_the_run(run):
    command = ["sh", "-c", 'case $(cat "$0") in 1) sleep 60;; 2 | "[]") cat "$0";; *) exit 1; esac']
    report = run(command, *[b"1"] * 8, *[b"2"] * 20, timeout=0.5, jobs=8)
    assert report["summary"] == {"pass": 20, "noted": 0, "warn": 0, "fail": 8, "skip": 0}


@pytest.mark.parametrize("strict", [False, True])
def test_a_warning_fails_only_under_strict(run, strict):
    command = ["sh", "-c", '[ "$(cat "$0")" != "[" ]']
    report = run(command, b"[1,]", b"[", ops=("validate",), strict=strict)
    assert (report["summary"]["warn"], model.exit_status(report)) == (1, int(strict))


@pytest.mark.parametrize(
    ("script", "hint"),
    [
        ('! grep -q x "$0"', "always empty"),
        ('! grep -q x "$0" && cat "$0"', "equals the input"),
        ('! grep -q x "$0" && tr -d " " < "$0" && echo', "--trim-newline"),
        (
            'grep -q x "$0" && kill -SEGV $$; grep -q . "$0" && cat "$0"',
            "A crash is not a rejection",
        ),
        ('grep -q "[2x]" "$0" && exit 1; tr -d " " < "$0"', "--limit depth=N"),
    ],
)
def test_hints(run, script, hint):
    documents = [b"[[[[[[ %d]]]]]]" % number for number in range(1, 6)]
    report = run(["sh", "-c", script], *documents, b"x", format_name="canonical-json")
    assert report["verdict"] == "fails" and hint in " ".join(report["hints"])


def test_a_lookalike_is_named(run, reference_path):
    command = ["env", "JSONASSAY_FORMAT=jcs", reference_path, "adapter"]
    report = run(command, b"[1.5]", b"[0.25]", b"[", format_name="canonical-json")
    assert "fits jcs" in shown(report)


@pytest.mark.parametrize(
    ("spelling", "cause"), [("$(cat $0 | tr -d ' ')", "spelling"), ("$n", "varies by run")]
)
def test_one_value_must_give_the_same_bytes(run, tmp_path, spelling, cause):
    script = f"""
        grep -q float "$0" || {{ [ "$(cat "$0")" = "[]" ] && printf '[]'; exit; }}
        n='{{"float":"1.5"}}'; [ -e {tmp_path}/seen ] && n='{{"float":"1.50"}}'
        touch {tmp_path}/seen; printf %s "{spelling}"
    """
    documents = [b'{"float":"1.5"}', b'{"float":"15e-1"}'][: 2 if cause == "spelling" else 1]
    report = run(["sh", "-c", script], *documents, format_name="memodb-json", profile="server")
    (case,) = failures(report).values()
    assert case["clause"] == "deterministic" and cause in case["cause"]


def test_output_is_shown_escaped_and_recorded_exactly(run, misbehaving):
    report = run(misbehaving, b'["escapes"]', b'"%b"' % (b"y" * 5000), b"[")
    assert r"\x1b[2J\x00\xff</script>" in shown(report)
    assert shown(report).replace("\n", "").isprintable()
    stored = json.loads(model.to_json(report))["cases"]
    outputs = [model.restore_outcome(case["outcome"]).output for case in stored]
    assert outputs == [b"\x1b[2J\x00\xff</script>", b'"%b"' % (b"y" * 5000), b""]


def test_a_binary_format_gets_an_annotated_dump(run, misbehaving):
    report = run(misbehaving, b"[\xa0\x2a]", b"[", format_name="json-b", shrink_time=0)
    assert failures(report)["test/0"]["input_tokens"]
    assert "a0 2a" in shown(report) and "integer 42" in shown(report)


def test_oversized_outputs_are_graded_whole_and_then_cut(run, monkeypatch):
    monkeypatch.setattr("jsonassay.scoring.assay._ROOM_FOR_RIGHT_OUTPUTS", 150_000)
    command = ["sh", "-c", '! grep -q x "$0" && printf "%100000s" "$(cat "$0")"']
    report = run(command, b"[1]", b"[2]", b"x", jobs=1)
    assert report["verdict"] == "conforms"
    assert [case["outcome"].get("cut_from") for case in report["cases"]] == [None, 100_000, None]


def test_the_search_for_a_rejection_keeps_only_excerpts(run):
    report = run(["printf", "%20000s"], b"[1]")
    assert failures(report)["json/run/rejects-something"]["outcome"]["cut_from"] == 20_000
