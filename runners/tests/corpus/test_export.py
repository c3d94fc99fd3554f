"""`export`. The exported expectations are checked without the reference where that is possible."""

import json
import subprocess

import pytest

from jsonassay import __version__
from jsonassay.corpus import vector_files
from jsonassay.support import paths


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


@pytest.mark.parametrize("name", ["json", "jcs", "json-c"])
def test_a_kit_is_small_and_is_a_vector_file(in_process, tmp_path, name):
    assert in_process("export", name, "--layout", "kit", "--out", "kit").status == 0
    written = list((tmp_path / "kit").iterdir())
    assert len(written) <= 5 and sum(path.stat().st_size for path in written) <= 350_000
    kit = json.loads((tmp_path / "kit" / "vectors.json").read_text())
    catches = [
        id_ for path in paths.vectors_dir().glob(f"{name}/.kit") for id_ in path.read_text().split()
    ]
    assert set(catches) <= {vector["id"] for vector in kit["vectors"]}
    done = in_process("run", name, "--vectors", "kit", "--adapter", "reference", "--stream")
    assert done.status == 0 and f"{name}/kit/" not in done.output


def test_the_loader_in_the_kits_readme(in_process, tmp_path):
    def refuse(word):
        raise ValueError(word)

    def loads(data):
        return json.loads(data.decode(), parse_constant=refuse)

    in_process("export", "json", "--layout", "kit", "--out", ".")
    code = (tmp_path / "README.md").read_text().split("```")[1].removeprefix("python")
    assert len(list(filter(None, code.splitlines()))) <= 25
    loader = {}
    exec(code, loader)
    assert list(loader["failures"](loads)) == []
    assert any(loader["failures"](json.loads)), "it accepts NaN"
    assert any(loader["failures"](lambda data: loads(data.replace(b"\\t", b" "))))


def test_saved_documents_are_filtered_and_stay_inside_the_folder(in_process, documents, tmp_path):
    options = documents(short=b"[1,]", long=b"[1,2,3]", skipped=b"[]")
    escaping = [{"id": "../../out", "input": {"text": "[]"}}]
    (tmp_path / "d" / "v.json").write_text(vector_files.topic_text("json", "t", escaping))
    in_process("export", "json", *options, "--max-size", 4, "--skip", "*/skipped", "--out", "a/b")
    cases = json.loads((tmp_path / "a" / "b" / "manifest.json").read_text())["cases"]
    assert {case["input"]: case["expect"] for case in cases} == {
        "_./_./out.input.json": "accept",
        "json/d/short.input.json": "reject",
    }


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
        ("json --out x --only nothing", "No vector is left"),
        ("yaml --out x", "no format"),
    ],
)
def test_refusals_write_nothing(in_process, tmp_path, arguments, message):
    (tmp_path / "VERSION").write_text("2.0\n")
    done = in_process("export", *arguments.split())
    assert done.status == 2 and message in done.output
    assert [path.read_text() for path in tmp_path.iterdir()] == ["2.0\n"]
