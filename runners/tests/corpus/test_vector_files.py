"""Vector files stay readable, and scripts/build-vectors keeps what a contributor wrote."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from jsonassay.corpus import vector_files

ROOT = next(p for p in Path(__file__).resolve().parents if (p / "vectors/schema.json").exists())
FILES = sorted((ROOT / "vectors").glob("*/*.json"))
MINE = {"id": "jcs/strings/mine", "clause": "accept", "level": "must", "expect": "accept"}
MINE |= {"why": "A contributor's own.", "input": {"text": "[]"}}


def test_a_vector_over_4_kib_has_a_file_of_its_own():
    crowded = []
    for path in FILES:
        vectors = json.loads(path.read_text()).get("vectors", [])
        if len(vectors) > 1:
            crowded += [vector["id"] for vector in vectors if len(json.dumps(vector)) > 4096]
    assert crowded == [], "write each as a recipe, or move it to TOPIC.large.NAME.json"


def test_no_line_is_over_4_kib():
    assert [p.name for p in FILES if max(map(len, p.read_bytes().splitlines())) > 4096] == []


def test_file_names_differ_in_more_than_case():
    assert len({str(path).lower() for path in FILES}) == len(FILES)


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(ROOT / "vectors/jcs", tmp_path / "vectors/jcs")


def build(folder, *options):
    command = [ROOT / "scripts/build-vectors", "jcs", "--out", folder.parent, *options]
    return subprocess.run(command, capture_output=True, text=True)


def edit(path, change):
    content = json.loads(path.read_text())
    change(content["vectors"])
    path.write_text(json.dumps(content, indent=2))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_written_vectors_are_current_and_left_as_they_are(folder):
    for name, topic in [("mine.json", "mine"), ("strings.large.big.json", "strings")]:
        vectors = [MINE | {"id": f"jcs/{topic}/big"}]
        content = {"schema": 1, "format": "jcs", "topic": topic, "vectors": vectors}
        (folder / name).write_text(json.dumps(content))
    edit(folder / "strings.json", lambda vectors: vectors.insert(2, MINE))
    before = contents(folder)
    assert build(folder, "--check").returncode == 0
    assert "kept jcs/strings/mine" in build(folder).stdout
    assert contents(folder) == before


def test_a_rebuilt_file_keeps_an_added_vector_and_saves_an_edited_one(folder):
    path = folder / "strings.json"
    built = json.loads(path.read_text())["vectors"]
    edit(path, lambda vectors: (vectors.insert(2, MINE), vectors[0].update(why="Mine.")))
    edited = path.read_bytes()
    checked = build(folder, "--check")
    assert checked.returncode == 1
    assert built[0]["id"] in checked.stderr
    said = re.search(rf"replaced {built[0]['id']}; the earlier file is (.*)", build(folder).stdout)
    assert Path(said[1]).read_bytes() == edited
    assert json.loads(path.read_text())["vectors"] == [*built[:2], MINE, *built[2:]]


@pytest.mark.parametrize(
    ("vectors", "cause"), [("[{]", "is not JSON"), (json.dumps([MINE, MINE]), "mine twice")]
)
def test_a_file_that_cannot_be_merged_stops_the_build(folder, vectors, cause):
    (folder / "strings.json").write_text(f'{{"vectors": {vectors}}}')
    (folder / "whitespace.json").unlink()
    before = contents(folder)
    run = build(folder)
    assert (run.returncode, cause in run.stderr, contents(folder)) == (2, True, before)


def test_a_large_vector_runs_in_its_place():
    ids = [vector.id for vector in vector_files.load("json").vectors]
    places = [line.split() for line in (ROOT / "vectors/json/.order").read_text().splitlines()]
    assert len(places) > 50
    for large, earlier in places:
        before = ids[: ids.index(large)]
        if earlier.count("/") == 1:
            assert not any(id.startswith(f"{earlier}/") for id in before)
        else:
            assert before[-1] == earlier
