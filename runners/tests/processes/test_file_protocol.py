"""One process for each case, against programs that misbehave. No judge is involved."""

import json
import os

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.processes.file_protocol import argv_maker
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
    ("reject_codes", "expected"), [((), "arrrccrr"), ((1, 129), "arccrccc")], ids=["any", "listed"]
)
def test_exit_statuses(reject_codes, expected):
    codes = [b"0", b"1", b"101", b"128", b"129", b"192", b"193", b"255"]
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


@pytest.mark.parametrize(
    ("command", "argv"),
    [
        (["p", "-x"], ["p", "-x", "a b"]),
        (["p", "{}", "-x"], ["p", "a b", "-x"]),
        (["p", "--in={}", "-x"], ["p", "--in=a b", "-x"]),
        (["sh", "-c", "p < {} | q"], ["sh", "-c", "p < 'a b' | q"]),
        (["sh", "-c", 'p "{}"'], ["sh", "-c", "p 'a b'"]),
        (["node", "-e", "try {} finally {}"], ["node", "-e", "try {} finally {}", "a b"]),
    ],
)
def test_where_the_path_goes(command, argv):
    assert argv_maker(command, stdin=False)("a b") == argv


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
