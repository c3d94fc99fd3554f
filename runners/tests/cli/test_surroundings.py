"""The command among signals, shared streams and files of the wrong kind."""

import json
import os
import signal

import pytest

ONE = ("run", "json", "--only", "json/names/duplicate")
REFERENCE = ("--adapter", "reference")


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGQUIT])
def test_the_program_dies_with_the_driver(start_cli, misbehaving, leftovers, number):
    command = ("sh", "-c", '"$@"; exit', "sh", *misbehaving, "hangs-on-the-rest")
    with start_cli(*ONE, "--timeout", 60, "--", *command) as process:
        leftovers.wait_for_a_process()
        process.send_signal(number)
    leftovers.assert_none()


def test_sigterm_ends_the_probing_of_limits(start_cli, documents, misbehaving, leftovers, tmp_path):
    options = (*documents(a=b"[]"), "--probe-limits", "--json", "r.json")
    hang = 'echo $$ >> "$PIDS"; sleep 60'
    script = f'case $(cat "$0") in "[]") echo [] ;; "[["*) {hang} ;; *) exit 1; esac'
    with start_cli("run", "json", *options, "--timeout", 60, "--", "sh", "-c", script) as process:
        leftovers.wait_for_a_process()
        process.terminate()
        process.communicate()
    assert process.returncode == 2 and json.loads((tmp_path / "r.json").read_text())["interrupted"]
    leftovers.assert_none()


def test_sigterm_ends_the_writing_of_a_report(start_cli, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    arguments = ("run", "json", "--stream", "--json", "pipe", *REFERENCE)
    with start_cli(*arguments) as process, open(tmp_path / "pipe", "rb") as pipe:
        assert pipe.read(1) == b"{"
        process.terminate()
        assert "Interrupted" in process.communicate(timeout=60)[1]
    assert process.returncode == 2


@pytest.mark.parametrize("name", ["/dev/stdout", "out.json"])
def test_a_report_on_standard_output_has_it_to_itself(cli, tmp_path, name):
    with open(tmp_path / "out.json", "w") as out:
        done = cli(*ONE, "--json", name, *REFERENCE, stdout=out)
    assert json.loads((tmp_path / "out.json").read_text())["verdict"] == "conforms"
    assert "1 noted" in done.stderr


def test_the_job_summary_is_added_to(cli, tmp_path):
    summary = tmp_path / "summary"
    summary.write_text("Earlier.\n")
    cli(*ONE, "--markdown", summary, *REFERENCE, env={"GITHUB_STEP_SUMMARY": str(summary)})
    assert summary.read_text().startswith("Earlier.\n#")
    cli(*ONE, "--markdown", summary, *REFERENCE)
    assert summary.read_text().startswith("#")


@pytest.mark.parametrize("closed", [(1,), (2,), (0, 1, 2)])
def test_closed_streams_do_not_change_the_verdict(cli, closed):
    done = cli(*ONE, *REFERENCE, preexec_fn=lambda: [os.close(number) for number in closed])
    assert done.returncode == 0


def test_a_huge_file_is_no_report_and_no_baseline(in_process, tmp_path):
    (tmp_path / "huge").write_bytes(b"[" + b"[]," * (6 << 20) + b"[]]")
    assert "not a jsonassay report" in in_process("verify", "huge").output
    assert "larger than the limit" in in_process(*ONE, "--baseline", "huge", *REFERENCE).output


def test_each_op_runs_with_the_variables_given(in_process, reference_path, tmp_path):
    script = 'echo "$JSONASSAY_OP $A" >> seen; exec "$0" adapter "$1"'
    options = ("--op", "validate", "--op", "decode", "--env", "A=b=c")
    assert in_process(*ONE, *options, "--", "sh", "-c", script, reference_path).status == 0
    assert set((tmp_path / "seen").read_text().splitlines()) == {"validate b=c", "decode b=c"}
