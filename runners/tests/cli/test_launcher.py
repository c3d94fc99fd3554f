"""scripts/jsonassay and runners/test.sh, in a copy of the checkout with stand-ins for the tools."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]

STAND_INS = {
    ".venv/bin/python": 'printf "%s\\n" "$JSONASSAY_LAUNCHER" "$@"',
    "tools/apt-get": 'echo "apt-get $*" >> "$LOG"',
    "tools/sudo": 'exec "$@"',
    "tools/dpkg-query": 'case "$*" in *libcli11-dev) exit 1;; *) printf installed;; esac',
    "tools/cmake": """
        [ "$1" = --build ] || exit 0
        echo build >> "$LOG"
        [ -z "$BROKEN" ] || { echo "error: no luck"; exit 1; }
        cp "$0" "$2/jsonassay-reference"
    """,
}


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "a chéckout"
    for folder in ("scripts", "runners", "reference", "tools", ".venv/bin"):
        (root / folder).mkdir(parents=True)
    for name in ("scripts/jsonassay", "scripts/setup.sh", "runners/test.sh"):
        shutil.copy(ROOT / name, root / name)
    for name in ("pyproject.toml", "CMakeLists.txt", "reference/a.cpp", ".venv/.has-run", "log"):
        (root / name).touch()
    for name, script in STAND_INS.items():
        (root / name).write_text(f"#!/bin/sh\n{script}\n")
        (root / name).chmod(0o755)
    return root


def start(root, *command, **env):
    env |= {"PATH": f"{root}/tools:{os.environ['PATH']}", "LOG": str(root / "log")}
    pipe = subprocess.PIPE
    return subprocess.Popen(command, cwd=root, env=env, stdout=pipe, stderr=pipe, text=True)


def builds(root):
    return (root / "log").read_text().splitlines().count("build")


def test_it_sets_up_once_and_is_then_silent(checkout):
    both = [start(checkout, "scripts/jsonassay", "list") for _ in range(2)]
    said = "".join(process.communicate()[1] for process in both)
    assert "installing with" in said and "libcli11-dev" in said and "libboost-dev" not in said
    assert builds(checkout) == 1
    later = start(checkout, "scripts/jsonassay", "a b").communicate()
    assert later == ("scripts/jsonassay\n-I\n-m\njsonassay\na b\n", "")
    os.utime(checkout / "build/jsonassay-reference", (1, 1))
    start(checkout, "scripts/jsonassay").communicate()
    assert builds(checkout) == 2


def test_a_failed_build_gives_no_verdict(checkout):
    process = start(checkout, "scripts/jsonassay", BROKEN="1")
    stdout, stderr = process.communicate()
    assert (process.returncode, stdout) == (2, "") and "no luck" in stderr


def test_test_sh_runs_canonical_json(checkout):
    process = start(checkout, "runners/test.sh", "./a b", "-x", JSONASSAY_REFERENCE="given")
    assert process.communicate()[0].endswith("\nrun\ncanonical-json\n--\n./a b\n-x\n")
    assert builds(checkout) == 0
