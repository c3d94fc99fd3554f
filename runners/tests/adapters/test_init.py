"""`init --format`: each language's adapter builds, is scored, and keeps every kind of value."""

import json
import math
import tomllib
from decimal import Decimal

import pytest
from click.testing import CliRunner

from adapters.speaking import LANGUAGES, frames, initialize, replies, start
from jsonassay.adapters import starters
from jsonassay.cli.commands.init import init

SHARED = [
    None,
    [True, False, [], {"map": []}],
    'a\0\x1f\n"\\/\x7f\xe9\uffff\U0001f332',
    {"map": [["__proto__", {"map": [["", [None]]]}]]},
    {"map": [["0", False]]},
    [{"int": text} for text in ("0", "-42", "9007199254740993", "-" + "9" * 30)],
]
FLOATS = [{"float": text} for text in ("0.1", "-0.0", "5e-324", "1e300", "NaN", "-Infinity")]
BYTES = [{"bytes": ""}, {"bytes": "00ff22eda080"}]
VALUES = {
    "dag-json": [*SHARED, FLOATS, BYTES, {"link": "01550000"}],
    "canonical-json": [*SHARED, {"number": "1.00000000000000000000001e400"}],
    "json-d": [*SHARED, FLOATS, BYTES, {"binary16": "1.5"}, {"decimal128": "1e6000"}],
}
KEEP_LONE_SURROGATES = ("c", "cpp", "python", "javascript", "go", "java", "lua")
# A compiler runs once, so the languages that need one take the formats in turn.
BUILDS = [
    *zip(("c", "go", "cpp", "rust", "java"), [*VALUES] * 2, strict=False),
    *((each.language, name) for each in starters.STARTERS if not each.build for name in VALUES),
]


def denoted(wrapper):
    [(kind, payload)] = wrapper.items()
    if kind == "float":
        return kind, "NaN" if math.isnan(float(payload)) else float(payload).hex()
    return kind, Decimal(payload) if kind == "number" else payload


@pytest.mark.parametrize(("language", "format_name"), BUILDS)
def test_typed_json_keeps_every_kind(language, format_name, tmp_path, in_process):
    # So edited, `encode` writes typed JSON, as the adapters that only echo already do.
    def mirror(source):
        return source if starters.find(language).echoes else source.replace('"decode"', '"encode"')

    assert initialize(language, tmp_path, "--format", format_name, edit=mirror) == "jsonassay run"
    settings = tomllib.loads((tmp_path / "jsonassay.toml").read_text())["implementations"]["mylib"]
    values = VALUES[format_name] + ["\udc00\ud800"] * (language in KEEP_LONE_SURROGATES)
    texts = [json.dumps(value).encode() for value in values]
    texts.append(json.dumps(SHARED, ensure_ascii=False, indent=1).encode())
    deep = b"[" * 100_000 + b"]" * 100_000
    done = start(settings["command"], stdin=frames(*texts, deep), op="encode", cwd=tmp_path)
    *answers, last = replies(done.stdout)
    assert [json.loads(output.decode(), object_hook=denoted) for _, output in answers] == [
        json.loads(text, object_hook=denoted) for text in texts
    ]
    assert last[0] == "reject" or last[1] == deep

    if starters.find(language).echoes:
        assert score(in_process, tmp_path, b'["a",true]') == ["pass"] * 3


def score(in_process, folder, document):
    (folder / "d").mkdir()
    (folder / "d" / "one").write_bytes(document)
    done = in_process("run", "--vectors", "d", "--jobs", 1, "--json", "report.json")
    assert done.status in (0, 1), done.output
    cases = json.loads((folder / "report.json").read_text())["cases"]
    return [case["result"] for case in cases if "/d/one" in case["id"]]


@pytest.mark.parametrize("language", [each for each in LANGUAGES if not starters.find(each).echoes])
def test_adapter_for_json_passes_every_operation(language, tmp_path, in_process):
    initialize(language, tmp_path, "--format", "json")
    assert score(in_process, tmp_path, b'{"a":[1,2.5,"b",null]}') == ["pass"] * 3


@pytest.mark.parametrize("language", LANGUAGES)
def test_only_the_kinds_of_the_format_are_written(language):
    def written(*kinds):
        files = starters.files(starters.find(language), "any", ["int", "float", *kinds])
        return b"".join(data for name, data in files.items() if "protocol" not in name.lower())

    assert b"% endif" not in written("bytes", "link")
    assert len(written()) < len(written("bytes")) <= len(written("bytes", "link"))


def test_init_names_the_formats(in_process, tmp_path):
    done = in_process("init", "c", "--format", "yaml")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "dag-json" in done.output


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "jsonassay_protocol.h").write_text("mine")
    result = CliRunner().invoke(init, ["C++", "--out", str(tmp_path)])
    assert "already has jsonassay_protocol.h" in str(result.exception)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_init_lists_its_languages():
    assert "c, cpp, python" in str(CliRunner().invoke(init, ["cobol"]).exception)
