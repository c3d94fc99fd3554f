"""jsonassay.toml, and `run` without a command."""

import json
from pathlib import Path

import pytest

from jsonassay.settings import settings_file
from jsonassay.support.errors import NoVerdict

TWO = """\
schema = 1
only = "*/grammar/nan"
json = "{name}-{format}.json"

[implementations.good]
adapter = "reference"
formats = ["json", "jcs"]
limits = { depth = 30 }

[implementations."bad one"]
command = "sh -c 'cat $0'"
format = "json"
"""


@pytest.fixture
def write(tmp_path):
    def write_file(text, encoding="utf-8"):
        (tmp_path / "jsonassay.toml").write_bytes(text.encode(encoding))
        return tmp_path / "jsonassay.toml"

    return write_file


def reports(folder):
    return {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}


@pytest.mark.parametrize(
    ("words", "status", "ran"),
    [
        (["good"], 0, {"good-json", "good-jcs"}),
        (["jcs"], 0, {"good-jcs"}),
        (["good:json"], 0, {"good-json"}),
        (["nobody"], 2, set()),
        (["--json", "same.json"], 2, set()),
        (["--update-baseline"], 2, set()),
    ],
)
def test_choosing(in_process, write, tmp_path, words, status, ran):
    write(TWO)
    assert (in_process("run", *words).status, set(reports(tmp_path))) == (status, ran)


def test_a_bare_run_gives_the_worst_status(in_process, write, tmp_path):
    write(TWO.replace("sh -c 'cat $0'", "sh -c 'grep -v x $0'"))
    done = in_process("run")
    assert done.status == 1 and "failed      bad one:json" in done.output
    assert len(reports(tmp_path)) == 3


def test_one_that_cannot_start_fails_alone(in_process, write, tmp_path):
    shared, good, _ = TWO.split("\n\n")
    write(f'{shared}\n[implementations.first]\nadapter = "none"\nformat = "json"\n{good}')
    done = in_process("run")
    assert done.status == 2 and "first:json (jsonassay.toml:4)" in done.output
    assert set(reports(tmp_path)) == {"good-json", "good-jcs"}


def test_the_command_line_wins(in_process, write, tmp_path):
    write("timeout = 30\n" + TWO)
    in_process("run", "jcs", "--only", "*/grammar/infinity", "--limit", "size=99", "--strict")
    options = reports(tmp_path)["good-jcs"]["options"]
    assert (options["only"], options["strict"]) == (["*/grammar/infinity"], True)
    assert (options["limits"], options["timeout"]) == ({"depth": 30, "size": 99}, 30)


def test_paths_start_from_the_file(write, tmp_path):
    (tmp_path / "adapter.py").touch()
    path = write('command = "python3 adapter.py -v"\nformat = "json"\nbaseline = "b"\n')
    (entry,) = settings_file.load(path)
    assert entry.options.command == ("python3", str(tmp_path / "adapter.py"), "-v")
    assert entry.paths == {"baseline": Path(tmp_path, "b")}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_saved_on_windows(write, encoding):
    expected = settings_file.load(write(TWO))
    assert settings_file.load(write(TWO.replace("\n", "\r\n"), encoding)) == expected


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("schema = 1", "schema = 2", ":1: .*Upgrade"),
        ("schema = 1", 'schema = "1"', ":1: .*no quotes"),
        ("limits", "limts", ":8: .*Did you mean limits"),
        ("depth = 30", "depth = 0", ":8: limits must"),
        ('"jcs"', '"yaml"', ":7: .*no format"),
        ('"reference"', "reference", ":6: not valid TOML"),
        ('"reference"', "“reference”", ":6: .*curly quotes"),
        ('"reference"', '"C:\\Users"', ":6: .*single quotes"),
        ('adapter = "reference"', "", ":5: good needs either"),
        ('format = "json"', "", ":10: bad one needs a format"),
        ('format = "json"', 'stream = "yes"', ":12: stream must be true or false"),
        ('format = "json"', "format = [", ":12: not valid TOML"),
        ("$0'", "$0", ":11: command has an open quote"),
        ("implementations.good", "implementation.good", ":5: .*Did you mean implementations"),
        (TWO, "", ":1: it names no implementation"),
    ],
)
def test_a_mistake_names_its_line(write, old, new, message):
    with pytest.raises(NoVerdict, match=message):
        settings_file.load(write(TWO.replace(old, new)))
