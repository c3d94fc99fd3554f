"""Where the paths go in a command."""

import shlex
import sys

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.processes.arguments import readings
from jsonassay.processes.protocols import open_implementation


@pytest.mark.parametrize(
    ("command", "argv"),
    [
        ("p -x", "p -x IN"),
        ("p {} -x", "p IN -x"),
        ("p --in={} --out={out}", "p --in=IN --out=OUT"),
        ("p -o {out}", "p -o OUT IN"),
        ("""sh -c 'p "{}" -i{} $(<{})'""", """sh -c 'p "IN" -iIN $(<IN)'"""),
        ("bash -euo pipefail -c 'p < {} | q'", "bash -euo pipefail -c 'p < IN | q'"),
        ("env A=1 /bin/sh -ec 'p {}>{out}' name", "env A=1 /bin/sh -ec 'p IN>OUT' name"),
        ("node -e 'try {} finally {}'", "node -e 'try {} finally {}' IN"),
        ("""bash -e -c 'jq ". // {} " $1' -""", """bash -e -c 'jq ". // {} " $1' - IN"""),
        ("sh -c 'out=$(p $0); echo ${out}'", "sh -c 'out=$(p $0); echo ${out}' IN"),
        ("""py -c 'out = f(); print(f"{out}")'""", """py -c 'out = f(); print(f"{out}")' IN"""),
    ],
)
def test_the_likeliest_reading(command, argv):
    assert readings(shlex.split(command), stdin=False)[0].filled("IN", "OUT") == shlex.split(argv)


@pytest.mark.parametrize(
    "command",
    [
        ["cat"],
        ["bash", "-euo", "pipefail", "-c", "cat {} | cat"],
        ["env", "A=1", "sh", "-c", 'printf %s "$(cat "{}")"'],
        [sys.executable, "-Sc", "unused = {}; print(open('{}').read(), end='')"],
    ],
)
def test_the_path_stays_text(command, tmp_path, monkeypatch):
    hostile = tmp_path / """a b'";$(touch x)`touch x`\n"""
    hostile.mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(hostile))
    with open_implementation(Options("json", tuple(command))) as implementation:
        assert implementation.greet([Case("", "roundtrip", b"[]")])[0].output == b"[]"
        assert implementation.run([Case("", "roundtrip", b"[1]")])[0].output == b"[1]"
    assert list(tmp_path.iterdir()) == [hostile]
