"""One process for each case, against programs that misbehave. No judge is involved."""

import json
import os

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.processes.protocols import open_implementation
from jsonassay.support.errors import NoVerdict


def run(command, *documents, op="roundtrip", **options):
    with open_implementation(Options("json", tuple(command), **options)) as implementation:
        return implementation.run([Case("", op, data) for data in documents])


@pytest.mark.parametrize(
    ("order", "status"),
    [
        ("hang", "t"),
        ("ignore-term", "t"),
        ("flood-stderr", "t"),
        ("crash", "c"),
        ("flood", "o"),
        ("child", "a"),
        ("daemon", "a"),
        ("delete", "a"),
        ("rewrite", "a"),
        ("close-pipes", "a"),
    ],
)
def test_only_the_misbehaving_case_is_affected(misbehaving, leftovers, order, status):
    document = b'["%b"]' % order.encode()
    timeout = 1 if status == "t" else 30
    first, second, third = run(misbehaving, b"[1]", document, b"[3]", timeout=timeout, jobs=1)
    assert (first.output, second.status, third.output) == (b"[1]", status, b"[3]")
    if status == "a":
        assert second.output == (b"" if order == "close-pipes" else document)
    assert len(second.output) + len(second.stderr) < 8192
    leftovers.assert_none()


def test_parallel_floods_take_turns_and_large_output_arrives_whole(misbehaving):
    large = b'"%b"' % (b"x" * (9 << 20))
    outcomes = run(misbehaving, b'["flood"]', large, b'["flood"]', jobs=8, timeout=60)
    assert [outcome.status for outcome in outcomes] == ["o", "a", "o"]
    assert outcomes[1].output == large


@pytest.mark.parametrize(
    ("reject_codes", "expected"),
    [((), "arrccrccrr"), ((1, 127, 129), "arccrcrccc")],
    ids=["any", "listed"],
)
def test_exit_statuses(reject_codes, expected):
    codes = [b"0", b"1", b"101", b"126", b"127", b"128", b"129", b"192", b"193", b"255"]
    outcomes = run(["sh", "-c", 'exit $(cat "$0")'], *codes, reject_codes=reject_codes)
    assert "".join(outcome.status for outcome in outcomes) == expected


def test_a_program_may_ignore_its_input():
    assert run(["true"], b" " * (1 << 20), stdin=True)[0].status == "a"


def test_stdin_and_trim_newline():
    (outcome,) = run(["cat"], b"[]\n\n", stdin=True, trim_newline=True)
    assert outcome.output == b"[]\n"


def test_output_of_a_helper_that_outlives_the_command_is_kept():
    (outcome,) = run(["sh", "-c", "exec 3<$0; cat <&3 & exit 0"], b"[1]")
    assert outcome.output == b"[1]"


def test_without_pidfd(misbehaving, monkeypatch):
    monkeypatch.delattr(os, "pidfd_open", raising=False)
    outcomes = run(misbehaving, b"[1]", b'["crash"]', b"[")
    assert [outcome.status for outcome in outcomes] == ["a", "c", "r"]
    assert (outcomes[0].output, outcomes[1].stderr) == (b"[1]", b"about to crash\n")


def test_all_five_variables_are_set(misbehaving, monkeypatch):
    monkeypatch.setenv("JSONASSAY_PROFILE", "stale")
    seen = json.loads(run(misbehaving, b'["environment"]', op="decode")[0].output)
    names = ["FORMAT", "OP", "PROFILE", "VIA"]
    assert [seen[f"JSONASSAY_{name}"] for name in names] == ["json", "decode", "", ""]
    assert os.path.isabs(seen["JSONASSAY_DICTIONARIES"])


def test_one_stall_is_forgiven(misbehaving, leftovers):
    outcomes = run(misbehaving, b"[1]", b'["stall-once"]', b"[3]", timeout=1.5, jobs=2)
    assert [outcome.status for outcome in outcomes] == ["a", "a", "a"]
    assert leftovers.pids.read_text()


def test_memory_counts_for_the_children_of_a_wrapper_too(misbehaving):
    wrapped = ["sh", "-c", '"$@"; exit', "sh", *misbehaving]
    fine, hoarder = run(wrapped, b"[1]", b'["hoard"]', memory_limit=64 << 20, timeout=30)
    assert (fine.status, hoarder.status) == ("a", "m") and "--memory-limit" in hoarder.note


def test_a_complaint_rejects_wherever_it_stands_in_standard_error():
    noise = "head -c 9000 /dev/zero | tr '\\0' x >&2; echo >&2"
    command = ["sh", "-c", f'{noise}; cat "$0" >&2; echo >&2; {noise}']
    outcomes = run(command, b"error: no", b"no error", reject_stderr="^error")
    assert [outcome.status for outcome in outcomes] == ["r", "a"]


def test_the_result_can_be_a_file(leftovers):
    script = "echo log; case $(cat {}) in 1) cp {} {out} ;; 2) mkfifo {out} ;; 3) exit 1 ;; esac"
    outcomes = run(["sh", "-c", script], b"1", b"2", b"3", b"4")
    assert [o[:2] for o in outcomes] == [("a", b"1"), ("a", b""), ("r", b"log\n"), ("a", b"")]
    assert run(["sh", "-c", "yes > {out}"], b"1", timeout=30)[0].status == "o"
    leftovers.assert_none()


@pytest.mark.parametrize(
    ("content", "mode", "advice"),
    [("echo", 0o644, "chmod"), ("echo", 0o755, "#! line"), ("#!/nowhere\n", 0o755, "interpreter")],
)
def test_a_command_that_cannot_start(tmp_path, leftovers, content, mode, advice):
    script = tmp_path / "script"
    script.write_text(content)
    script.chmod(mode)
    with pytest.raises(NoVerdict, match=advice):
        run([str(script)], b"[]")
    leftovers.assert_none()
