"""The commands, as a user meets them."""

import json
import os
import pty
import shlex
import signal
import subprocess
import sys

import pytest

FEW = ("--only", "json/number-limits/over*")


def test_the_reference_conforms_alike_for_any_jobs(cli, reference_path, tmp_path):
    reports = []
    for jobs in (1, 3):
        arguments = ("--op", "all", "--strict", "--stream", "--jobs", jobs, "--json", "r.json")
        done = cli("run", "json", *arguments, "--", reference_path, "adapter", "--stream")
        assert done.returncode == 0 and "CONFORMS" in done.stdout
        reports.append(json.loads((tmp_path / "r.json").read_text()))
    report = reports[0]
    assert report == reports[1]
    assert (report["schema"], report["verdict"], report["partial"]) == (1, "conforms", False)
    keys = {(case["id"], case["op"]) for case in report["cases"]}
    assert len(keys) == len(report["cases"]) == sum(report["summary"].values())
    assert {case["clause"] for case in report["cases"]} <= set(report["clauses"])
    assert len(report["implementation"]["executable_sha256"]) == 64
    assert len(report["corpus"]["digest"]) == 64


def test_a_failure_is_shown_with_a_command_that_repeats_it(cli):
    done = cli("run", "json", *FEW, "--", sys.executable, "-m", "json.tool")
    assert done.returncode == 1 and "\x1b" not in done.stdout
    assert "1e400" in done.stdout and "Infinity" in done.stdout and "output-valid" in done.stdout
    after = done.stdout.partition("    input     1e400")[2]
    repeat = next(line for line in after.splitlines() if line.startswith("    repeat"))
    assert "json/number-limits/overflow" in repeat
    words = shlex.split(repeat)
    again = cli(*words[words.index("run") :])
    assert again.returncode == 1 and "1 case: 0 pass, 0 noted, 0 warn, 1 fail" in again.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("json -- false", "rejects even []"),
        ("json -- sh -c 'echo no such module >&2; exit 3'", "no such module"),
        ("json -- sh -c 'cat $0; exit 1'", "only exit status 0 accepts"),
        ("json -- sh -c 'kill -SEGV $$'", "SIGSEGV"),
        ("json -- sh -c 'no-such-program'", "installed, executable and on PATH"),
        ("json --timeout 0.1 -- sh -c 'sleep 60'", "--timeout"),
        ("json --stream -- cat", "does not speak the stream protocol"),
        ("json --stream -- true", "does not speak the stream protocol"),
        ("json -- no-such-command", "no such command"),
        ("json", "after --"),
        ("yaml -- true", "canonical-json"),
        ("json --profile v9 -- true", "no --profile v9"),
        ("json --via dag-cbor -- true", "no --via dag-cbor"),
        ("json --only nothing -- true", "No case is selected"),
        ("json --skip '*' -- true", "No case is selected"),
        ("json --limit width=3 -- true", "string-length"),
        ("json --timeout nan -- true", "seconds above 0"),
        ("json --reject-codes 0 -- true", "1 to 255"),
        ("json --json missing/r.json -- true", "Cannot write missing/r.json"),
    ],
)
def test_no_verdict(cli, arguments, message):
    done = cli("run", *shlex.split(arguments))
    assert done.returncode == 2 and message in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_a_partial_report(start_cli, misbehaving, leftovers, tmp_path, number):
    command = (*misbehaving, "hangs-on-the-rest")
    with start_cli("run", "json", "--timeout", 60, "--json", "r.json", "--", *command) as process:
        leftovers.wait_for_a_process()
        process.send_signal(number)
        process.communicate()
    report = json.loads((tmp_path / "r.json").read_text())
    assert (process.returncode, report["verdict"], report["partial"]) == (2, "incomplete", True)
    assert report["partial_reasons"] == [f"interrupted by {number.name}"]
    leftovers.assert_none()


def test_the_death_of_the_reference_is_our_bug(cli, tmp_path):
    dying = tmp_path / "reference"
    dying.write_text("#!/bin/sh\nread request\nkill -SEGV $$\n")
    dying.chmod(0o755)
    done = cli("run", "json", "--", "true", env={"JSONASSAY_REFERENCE": str(dying)})
    assert done.returncode == 2 and "not in the tested program" in done.stderr


def test_a_closed_pipe_does_not_change_the_verdict(cli, reference_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = cli("run", "json", *FEW, "--", reference_path, "adapter", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_colour_on_a_terminal(cli, reference_path, no_color):
    ours, theirs = pty.openpty()
    env = {"NO_COLOR": no_color, "TERM": "xterm"}
    cli("run", "json", *FEW, "--", reference_path, "adapter", stdout=theirs, env=env)
    text = os.read(ours, 65536)
    os.close(ours)
    os.close(theirs)
    assert (b"\x1b[" in text) == (not no_color)


def test_list_and_explain(cli):
    assert "--profile v1" in cli("list").stdout
    assert "duplicate-names" in cli("list", "clauses", "json").stdout
    name = cli("list", "json").stdout.split()[0]
    assert f"--only {name}" in cli("explain", name).stdout
    assert "RFC 7159" in cli("explain", "json/duplicate-names").stdout
    assert "Did you mean json/" in cli("explain", name[:-1] + "?").stderr


def test_convert_and_check_hand_over(cli, tmp_path):
    (tmp_path / "-a b.json").write_text('{"b": 1.0, "a": 2}')
    (tmp_path / "bad.json").write_text("[1,]")
    done = cli("convert", "--from", "json", "--to", "canonical-json", "--", "-a b.json")
    assert (done.returncode, done.stdout) == (0, '{"a":2,"b":1}')
    assert cli("check", "json", "--", "-a b.json").returncode == 0
    assert cli("check", "json", "bad.json").returncode == 1


def test_run_imports_no_heavy_library():
    probe = "import sys, jsonassay.cli.commands.run; print({'rich', 'jinja2'} & set(sys.modules))"
    env = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    assert subprocess.check_output([sys.executable, "-c", probe], env=env) == b"set()\n"
