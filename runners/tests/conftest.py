"""Fixtures for every test of the driver."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from click import ClickException
from click.testing import CliRunner

from jsonassay.cli import jsonassay
from jsonassay.corpus import recipes, vector_files
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict

RUNNERS = Path(__file__).resolve().parent.parent

# Where the pytest plugin is installed, it would take the example's cases for tests of ours.
collect_ignore = ["example_project"]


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
            env={**os.environ, "PYTHONPATH": f"{RUNNERS}:{RUNNERS}/tests", **(env or {})},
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


@pytest.fixture
def tool(tmp_path):
    """Runs another program in the test's folder. `stdout` holds both streams."""

    def run(*command):
        env = {**os.environ, "PYTHONPATH": str(RUNNERS), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.run(command, cwd=tmp_path, env=env, timeout=300, **output)

    return run


@pytest.fixture
def run_pytest(tool):
    plugin = "jsonassay.pytest_plugin"
    return lambda *more: tool(sys.executable, "-m", "pytest", "-q", "-p", plugin, *more)


@pytest.fixture(scope="session")
def misbehaving():
    """The command of programs/misbehaving.py."""
    return (sys.executable, "-I", "-S", str(RUNNERS / "tests" / "programs" / "misbehaving.py"))


@pytest.fixture
def small_corpus(tmp_path):
    """Makes a corpus of these documents, with the ids test/0, test/1 and so on."""

    def make(format_name, *documents):
        vectors = [
            vector_files.Vector(f"test/{n}", format_name, {"input": recipes.spell(data)}, tmp_path)
            for n, data in enumerate(documents)
        ]
        return vector_files.Corpus(
            format_name, vector_files.load_clauses(format_name), vectors, [], False
        )

    return make


@pytest.fixture
def example_project(tmp_path):
    """A copy of example_project/ in the test's folder. Call it to edit one of the files."""
    shutil.copytree(RUNNERS / "tests" / "example_project", tmp_path, dirs_exist_ok=True)

    def edit(name, old, new):
        text = (tmp_path / name).read_text()
        assert old in text
        (tmp_path / name).write_text(text.replace(old, new))

    edit("jsonassay.toml", '"python3"', f'{json.dumps(sys.executable)}, "-B"')
    return edit


@pytest.fixture
def documents(tmp_path):
    """Writes a folder for --vectors, whose ids are FORMAT/d/NAME, and returns the options."""

    def write(**contents):
        (tmp_path / "d").mkdir(exist_ok=True)
        for name, data in contents.items():
            (tmp_path / "d" / name).write_bytes(data)
        return "--vectors", str(tmp_path / "d")

    return write


@pytest.fixture
def in_process(tmp_path, monkeypatch):
    """Like `cli`, but cheaper. `output` holds both streams."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        result = CliRunner().invoke(jsonassay, list(map(str, arguments)), standalone_mode=False)
        if isinstance(result.exception, (NoVerdict, ClickException)):
            return SimpleNamespace(status=2, output=result.output + str(result.exception))
        if result.exception:
            raise result.exception
        return SimpleNamespace(status=result.return_value or 0, output=result.output)

    return run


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
        assert _eventually(lambda: not list(self.scratch.iterdir()))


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


@pytest.fixture
def lookup(tmp_path):
    """The command of programs/lookup.sh. Calling it sets what the program does, by word."""
    folder = tmp_path / "answers"
    folder.mkdir()

    def answer(**scripts):
        for old in folder.iterdir():
            old.unlink()
        for word, script in scripts.items():
            (folder / word).write_text(script)
        return "--", "sh", str(RUNNERS / "tests" / "programs" / "lookup.sh"), str(folder)

    return answer


@pytest.fixture(scope="session")
def spoiled(reference_path):
    """The last arguments of a stream run on programs/spoiled.py with this habit."""
    script = RUNNERS / "tests" / "programs" / "spoiled.py"
    command = sys.executable, "-I", "-S", script, reference_path
    return lambda habit: ("--stream", "--", *command, habit, "--stream")


@pytest.fixture(scope="session")
def cpp_tree(reference_path):
    """The CMake tree that the reference is in, if the C++ library was built there too."""
    tree = Path(reference_path).parent
    if not (tree / "reference/tests/library-subject").is_file():
        pytest.skip("JSONASSAY_REFERENCE is not in a whole build, such as scripts/test makes")
    return tree
