"""Fixtures for every test of the driver."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from jsonassay import corpus, paths, recipes

RUNNERS = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def reference_path():
    return str(paths.reference_executable())


@pytest.fixture(scope="session")
def corpora():
    if not os.environ.get("JSONASSAY_CORPORA"):
        pytest.skip("JSONASSAY_CORPORA does not name a folder of third-party corpora")
    return Path(os.environ["JSONASSAY_CORPORA"])


@pytest.fixture
def start_cli(tmp_path):
    """Starts jsonassay as a user would, in the test's folder."""

    def start(*arguments, env=None, **popen):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.DEVNULL}
        return subprocess.Popen(
            [sys.executable, "-m", "jsonassay", *map(str, arguments)],
            env={**os.environ, "PYTHONPATH": str(RUNNERS), **(env or {})},
            **{"cwd": tmp_path, "encoding": "utf-8", **pipes, **popen},
        )

    return start


@pytest.fixture
def cli(start_cli):
    """Runs jsonassay to its end, and returns a CompletedProcess."""

    def run(*arguments, **options):
        with start_cli(*arguments, **options) as process:
            try:
                stdout, stderr = process.communicate(timeout=300)
            finally:
                process.kill()
        assert "This is a bug in jsonassay. Please report it, with the lines" not in (stderr or "")
        return subprocess.CompletedProcess(arguments, process.returncode, stdout, stderr)

    return run


@pytest.fixture(scope="session")
def misbehaving():
    """The command of programs/misbehaving.py."""
    return (sys.executable, "-I", "-S", str(RUNNERS / "tests" / "programs" / "misbehaving.py"))


@pytest.fixture
def small_corpus(tmp_path):
    """Makes a corpus of these documents, with the ids test/0, test/1 and so on."""

    def make(format_name, *documents):
        vectors = [
            corpus.Vector(f"test/{n}", format_name, {"input": recipes.spell(data)}, tmp_path)
            for n, data in enumerate(documents)
        ]
        return corpus.Corpus(format_name, corpus.load_clauses(format_name), vectors, [], False)

    return make


class Leftovers:
    """The processes that programs/misbehaving.py reports, and the driver's temporary files."""

    def __init__(self, folder):
        self.pids = folder / "pids"
        self.pids.touch()
        self.scratch = folder / "scratch"
        self.scratch.mkdir()

    def wait_for_a_process(self):
        assert _eventually(self.pids.read_text)

    def assert_none(self):
        assert _eventually(lambda: not any(map(_is_running, self.pids.read_text().split())))
        assert list(self.scratch.iterdir()) == []


@pytest.fixture
def leftovers(tmp_path, monkeypatch):
    found = Leftovers(tmp_path)
    monkeypatch.setenv("PIDS", str(found.pids))
    monkeypatch.setenv("TMPDIR", str(found.scratch))
    monkeypatch.setattr("tempfile.tempdir", None)
    return found


def _eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


def _is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except OSError:
        return False
