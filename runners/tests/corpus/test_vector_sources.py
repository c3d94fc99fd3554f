"""--vectors, and the corpora that generate writes."""

import json

import pytest

from jsonassay.corpus import vector_files, vector_sources
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict

REFERENCE = ("--adapter", "reference", "--stream")


def topic(format_name="json", **inputs):
    vectors = [{"id": f"mine/{name}", "input": {"text": text}} for name, text in inputs.items()]
    return json.dumps({"schema": 1, "format": format_name, "topic": "mine", "vectors": vectors})


@pytest.fixture
def folder(tmp_path):
    """Makes a folder of these files, and returns its path."""

    def make(contents, name="docs"):
        for relative, content in contents.items():
            path = tmp_path / name / relative
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(tmp_path / name)

    return make


def ids(*sources, format_name="json"):
    return [vector.id for vector in vector_sources.load(format_name, sources).vectors]


@pytest.mark.parametrize(
    ("contents", "wanted"),
    [
        (
            {"a.json": "[", "b/c.txt": b"\xff", "README.md": "", ".git/x": "", "license.json": "1"},
            ["a.json", "license.json", "b/c.txt"],
        ),
        (
            {"test_parsing/y_a.json": "1", "test_transform/b.json": "1", "parsers/x.json": ""},
            ["test_parsing/y_a.json", "test_transform/b.json"],
        ),
        (
            {"t/input.json": "1", "t/expected.json": "1", "test.sh": "", "a.json": "1"},
            ["a.json", "t/expected.json", "t/input.json"],
        ),
        ({"one/a.dag-json": "1", "one/b.dag-cbor": "\x01"}, ["one/a.dag-json"]),
        ({"a.json": '{"format": "f32", "vectors": [[1]]}'}, ["a.json"]),
    ],
    ids=["documents", "JSONTestSuite", "canonicaljson-spec", "codec-fixtures", "lookalike"],
)
def test_each_layout_gives_its_inputs(folder, contents, wanted):
    assert ids(folder(contents)) == [f"json/docs/{name}" for name in wanted]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_vector_file_is_known_in_any_encoding(folder, encoding):
    assert ids(folder({"v.json": topic(a="[]").encode(encoding)})) == ["mine/a"]


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ({"v.json": topic(a="[]")[:-9]}, "not valid JSON"),
        ({"v.json": topic(a="[]").replace('"schema": 1', '"schema": 2')}, "Upgrade"),
        ({"v.json": topic(a="[]"), "w.json": topic(a="{}")}, "Rename one"),
        ({"v.json": topic("json-b", a="[]")}, "only vectors for json-b"),
        ({"v.json": topic("jsn", a="[]"), "w.json": topic(b="[]")}, "names the format 'jsn'"),
        ({"v.json": topic(a="[]").replace('"format": "json", ', "")}, 'needs a "format"'),
        ({"v.json": topic(a="[]").replace('"vectors"', '"vector"')}, 'a list of "vectors"'),
        ({"v.json": topic(a="[]")[:50]}, "not valid JSON"),
        ({"v.json": topic(a="[]")[:20]}, "not valid JSON"),
        ({"v.json": topic(**{"\ud800": "[]"})}, "lone surrogate"),
        (
            {"v.json": topic(**dict.fromkeys("abcdef", "x")).replace('"x"', '"x", "times": 2e8')},
            "more than the limit",
        ),
        ({"README": ""}, "no vectors or documents"),
    ],
)
def test_a_bad_folder_is_named(folder, contents, message):
    with pytest.raises(NoVerdict, match=message):
        ids(folder(contents))


def test_every_file_is_run_or_named(folder, capsys):
    run = ["license-info.json", "readme-data.json", "raw/mine.json"]
    left_out = ["LICENSE-MIT", ".hidden.json", "raw/y_mine-a.json", "schema.json"]
    others = {"v.json": topic(a="[]"), "w.json": topic("json-b", b="[]")}
    path = folder(dict.fromkeys(run + left_out, "[]") | others)
    assert ids(path) == ["mine/a", *(f"json/docs/{name}" for name in run)]
    said = capsys.readouterr().err
    assert [name for name in [*left_out, "w.json"] if f"{path}/{name}" not in said] == []


def test_sources_join_without_repeats(folder):
    one, two = folder({"v.json": topic(a="[]")}, "one"), folder({"w.json": topic(a="[]")}, "two")
    builtin = [vector.id for vector in vector_files.load("json").vectors]
    assert ids("builtin", one, two) == [*builtin, "mine/a"]
    assert ids(folder({"a": "1"}, "x/d"), folder({"a": "2"}, "y/d")) == ["json/d/a", "json/d-2/a"]


def test_a_valid_document_is_encoded_too(cli, folder, tmp_path):
    documents = folder({"good.json": '{"a":[1.5]}', "bad.json": "[", "twice.json": '{"":1,"":2}'})
    cli("run", "json", "--op", "encode", "--vectors", documents, "--json", "r.json", *REFERENCE)
    (case,) = json.loads((tmp_path / "r.json").read_text())["cases"]
    assert (case["id"], case["result"]) == ("json/docs/good.json", "pass")


@pytest.mark.parametrize(
    ("name", "variant", "cases"),
    [
        ("JSONTestSuite", "json", 340),
        ("canonicaljson-spec-v1", "canonical-json --profile v1", 62),
        ("codec-fixtures", "dag-json --via dag-cbor --op encode", 61),
    ],
)
def test_the_public_corpora_run(cli, corpora, name, variant, cases):
    done = cli("run", *variant.split(), "--vectors", corpora / name, *REFERENCE)
    assert done.returncode == 0 and f"\n{cases} cases" in done.stdout


@pytest.mark.parametrize("variant", ["json", "canonical-json --profile v1", "json-d"])
def test_a_generated_corpus_fits_the_schema_and_replays(cli, tmp_path, variant):
    jsonschema = pytest.importorskip("jsonschema")
    arguments = *variant.split(), "--op", "all"
    for out in ("one", "two"):
        cli("generate", *arguments, "--seed", 7, "--cases", 150, "--out", out, "--raw")
    (path,) = (tmp_path / "one").glob("*.json")
    assert path.read_bytes() == (tmp_path / "two" / path.name).read_bytes()
    schema = json.loads((paths.vectors_dir() / "schema.json").read_text())
    jsonschema.validate(json.loads(path.read_text()), schema)
    assert len(list((tmp_path / "one" / "raw").iterdir())) == 150
    done = cli("run", *arguments, "--vectors", "one", *REFERENCE)
    assert done.returncode == 0 and "\n250 cases" in done.stdout


def test_generated_verdicts_agree_with_pythons_json(cli, tmp_path):
    def is_json(data):
        try:
            json.loads(data.decode(), parse_constant=int)
        except ValueError:
            return False
        return True

    cli("generate", "json", "--seed", 1, "--cases", 1000, "--out", "made")
    verdicts = {"accept": [], "reject": [], "either": [None]}
    for vector in vector_sources.load("json", [str(tmp_path / "made")]).vectors:
        if (expect := vector.fields["expect"]) != "either":
            verdicts[expect].append(is_json(vector.expand("input")))
    assert all(verdicts["accept"]) and len(verdicts["accept"]) > 500
    assert not any(verdicts["reject"]) and len(verdicts["reject"]) > 100
