"""`export`. The exported expectations are checked without the reference where that is possible."""

import json
import subprocess

import pytest

from jsonassay import __version__
from jsonassay.corpus import vector_files


def test_files(in_process, tmp_path):
    assert in_process("export", "json", "--out", "new/folder").status == 0
    out = tmp_path / "new" / "folder"
    manifest = json.loads((out / "manifest.json").read_text())
    vectors = vector_files.load("json")
    assert manifest["corpus"]["digest"] == vectors.digest()
    assert (out / "VERSION").read_text().startswith(f"jsonassay {__version__}\n")
    by_id = {vector.id: vector for vector in vectors.vectors}
    assert len(manifest["cases"]) > 0.95 * len(by_id)
    for case in manifest["cases"]:
        vector = by_id[case["id"]]
        assert (case["expect"], case["level"]) == (vector.fields["expect"], vector.fields["level"])
        assert "output" not in case
        if "input" in case:
            assert (out / case["input"]).read_bytes() == vector.expand("input")


def test_jsontestsuite(in_process, tmp_path):
    in_process("export", "json", "--out", "out", "--layout", "jsontestsuite")
    names = [path.name for path in (tmp_path / "out").glob("*.json")]
    assert {name[:2] for name in names} == {"y_", "n_", "i_"}
    assert len({name.lower() for name in names}) == len(names)
    assert {"n_json_grammar_nan.json", "i_json_number-limits_overflow.json"} <= set(names)
    for path in (tmp_path / "out").glob("y_*"):
        json.loads(path.read_bytes().decode())


def test_test_sh(in_process, reference_path, tmp_path):
    in_process("export", "canonical-json", "--profile", "v1", "--out", "out", "--layout", "test.sh")
    for group in ("tokens", "whitespace", "malformed"):
        folders = sorted((tmp_path / "out" / group).iterdir())
        assert folders
        for folder in folders[:: len(folders) // 15 + 1]:
            command = [reference_path, "adapter", folder / "input.json"]
            env = {"JSONASSAY_FORMAT": "canonical-json", "JSONASSAY_PROFILE": "v1"}
            done = subprocess.run(command, env=env, capture_output=True)
            if group == "malformed":
                assert done.returncode == 1 and not (folder / "expected.json").exists()
            else:
                assert done.stdout + b"\n" == (folder / "expected.json").read_bytes()


def test_exporting_again_replaces_only_its_own_files(in_process, tmp_path):
    out = tmp_path / "out"
    in_process("export", "jcs", "--out", out, "--layout", "test.sh")
    (out / "tokens" / "mine").write_text("mine")
    (tmp_path / "outside").touch()
    (out / "VERSION").write_text((out / "VERSION").read_text() + "file ../outside\n")
    assert in_process("export", "jcs", "--out", out, "--layout", "jsontestsuite").status == 0
    assert list(out.glob("*/*")) == [out / "tokens" / "mine"] and (tmp_path / "outside").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("json --out . ", "not from an export"),
        ("json --out VERSION", "not a folder"),
        ("json --out x --layout test.sh", "more than one right output"),
        ("json --out x --profile v1", "no --profile v1"),
        ("yaml --out x", "no format"),
    ],
)
def test_refusals_write_nothing(in_process, tmp_path, arguments, message):
    (tmp_path / "VERSION").write_text("2.0\n")
    done = in_process("export", *arguments.split())
    assert done.status == 2 and message in done.output
    assert [path.read_text() for path in tmp_path.iterdir()] == ["2.0\n"]
