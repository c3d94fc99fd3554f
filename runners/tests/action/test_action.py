"""The action's step, run as a runner would, and its YAML under actionlint."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
import yaml

from conftest import RUNNERS

ACTION = yaml.safe_load((RUNNERS / "action" / "action.yml").read_text())
(STEP,) = (step for step in ACTION["runs"]["steps"] if step.get("id") == "score")


@pytest.fixture
def use(tmp_path, documents):
    """The action, in a checkout whose launcher has nothing to build."""
    checkout = tmp_path / "checkout"
    shutil.copytree(RUNNERS / "action", checkout / "runners" / "action")
    shutil.copy(RUNNERS.parent / "pyproject.toml", checkout)
    launcher = checkout / "scripts" / "jsonassay"
    launcher.parent.mkdir()
    launcher.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m jsonassay "$@"\n')
    launcher.chmod(0o755)
    few = shlex.join(documents(one=b'["one"]', two=b'["two"]', bad=b"x"))

    def run(options="", **inputs):
        context = {f"inputs.{name}": spec["default"] for name, spec in ACTION["inputs"].items()}
        context |= {f"inputs.{name}": value for name, value in inputs.items()}
        context["inputs.options"] = f"{few} --shrink-time 0 {options}"
        context["steps.python.outputs.python-path"] = sys.executable
        env = {name: context.get(text.strip("${} "), "") for name, text in STEP["env"].items()}
        summary, output = tmp_path / "summary", tmp_path / "output"
        summary.write_text("Earlier.\n")
        output.write_text("")
        env |= {"GITHUB_STEP_SUMMARY": str(summary), "GITHUB_OUTPUT": str(output)}
        env |= {"GITHUB_ACTION_PATH": str(checkout / "runners" / "action")}
        env |= {"RUNNER_TEMP": str(tmp_path), "PYTHONPATH": str(RUNNERS)}
        done = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", STEP["run"]],
            cwd=tmp_path, env=os.environ | env, capture_output=True, text=True,
        )  # fmt: skip
        heeded = re.sub(r"(?s)::stop-commands::(\w+)\n.*\n::\1::\n", "", done.stdout)
        outputs = dict(line.split("=", 1) for line in output.read_text().splitlines())
        assert outputs["status"] == str(done.returncode), done.stderr
        return SimpleNamespace(**outputs, commands=heeded.splitlines(), summary=summary.read_text())

    return run


def test_it_fails_on_a_finding_until_the_baseline_lists_it(use, lookup, tmp_path):
    hostile = "printf '\\n::warning::made up\\n%%0A' >&2; kill -SEGV $$"
    command = shlex.join(lookup(one=hostile)[1:])
    done = use(format="json", command=command)
    (annotation,) = done.commands
    assert done.status == "1" and annotation.startswith("::error title=json%3A ")
    assert "%250A" in annotation and done.summary.startswith("Earlier.\n## ")
    assert {"report.json", "report.html", "report.xml"} <= set(os.listdir(done.reports))

    use("--update-baseline", format="json", command=command, baseline="json.baseline")
    done = use(format="json", command=command)
    assert (done.status, done.commands) == ("0", []) and "AS EXPECTED" in done.summary

    lookup()
    done = use(format="json", command=command)
    assert done.status == "1" and "CHANGED" in done.commands[0]


def test_with_no_command_it_runs_the_settings(use, tmp_path):
    (tmp_path / "jsonassay.toml").write_text('adapter = "reference"\nformats = ["json", "jcs"]\n')
    done = use()
    assert done.status == "0" and done.summary.count("\n## ") == 2


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"command": "cat"}, "`format`"),
        ({"format": "json", "command": "cat 'a"}, "open quote"),
        ({"format": "json", "command": "$(touch x)"}, "no verdict"),
    ],
)
def test_a_mistake_is_an_annotation(use, tmp_path, inputs, message):
    done = use(**inputs)
    assert done.status == "2" and message in done.commands[0] and not (tmp_path / "x").exists()


@pytest.mark.skipif(not shutil.which("actionlint"), reason="needs actionlint")
def test_actionlint(tmp_path):
    """It reads only workflows, so the action's steps become one, and another uses the action."""
    shutil.copytree(RUNNERS / "action", tmp_path / "action")
    workflows = tmp_path / ".github" / "workflows"
    shutil.copytree(RUNNERS.parent / ".github" / "workflows", workflows)
    (tmp_path / ".git").mkdir()
    example = (RUNNERS.parent / "docs" / "examples" / "github-actions.yml").read_text()
    (workflows / "example.yml").write_text(re.sub(r"OWNER/\S+", "./action", example))
    inputs = {name: {"type": "string", **spec} for name, spec in ACTION["inputs"].items()}
    job = {"runs-on": "ubuntu-24.04", "steps": ACTION["runs"]["steps"]}
    as_workflow = {"on": {"workflow_call": {"inputs": inputs}}, "jobs": {"action": job}}
    (workflows / "steps.yml").write_text(yaml.safe_dump(as_workflow))
    done = subprocess.run(["actionlint"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
