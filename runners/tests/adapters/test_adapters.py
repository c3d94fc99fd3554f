"""The registry, the adapter cache, and the adapters that need no download."""

import json
import platform
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from adapters.speaking import frames, replies, start
from jsonassay.adapters import building, bundle, registry
from jsonassay.adapters.resolving import resolved
from jsonassay.model.options import Options
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Nlohmann-JSON", "nlohmann_json"),
        ("json_c", "json-c"),
        ("python", "python-json"),
        ("@ipld/dag-json", "ipld-dag-json"),
    ],
)
def test_lookup_forgives_spelling(typed, name):
    assert registry.find(typed).name == name


def test_unknown_name_and_wrong_format_give_the_next_step():
    with pytest.raises(NoVerdict, match="Did you mean rapidjson"):
        bundle.resolve("rapdjson", "json")
    with pytest.raises(NoVerdict, match="is for json, not jcs.*rfc8785"):
        bundle.resolve("node", "jcs")


def test_registry_agrees_with_the_sources():
    entries = registry.entries()
    folders = {path.name for path in paths.adapters_dir().glob("[a-z]*") if path.is_dir()}
    assert folders - {"protocol", "templates"} == {e.source for e in entries} - {"reference"}
    manifests = ("requirements.txt", "package.json", "go.mod", "Cargo.toml", "pom.xml")
    for entry in entries:
        assert all(registry.find(name) is entry for name in (entry.name, *entry.aliases))
        for manifest in (paths.adapters_dir() / entry.source / name for name in manifests):
            assert not manifest.exists() or entry.version in manifest.read_text()


def test_every_manifest_is_locked_and_no_lock_has_a_download_address():
    locks = {"package.json": "package-lock.json", "Cargo.toml": "Cargo.lock"}
    for entry in registry.entries():
        folder = paths.adapters_dir() / entry.source
        for manifest, lock in locks.items():
            if (folder / manifest).exists():
                text = (folder / lock).read_text()
                assert entry.version in text and '"resolved"' not in text


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("JSONASSAY_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def sources(tmp_path, monkeypatch):
    copy = shutil.copytree(paths.adapters_dir(), tmp_path / "sources")
    monkeypatch.setattr(paths, "adapters_dir", lambda: copy)
    return copy


def test_missing_toolchain_is_named_and_listing_builds_nothing(cache, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(NoVerdict, match=r"needs cargo \(Debian package cargo\)"):
        bundle.resolve("serde_json", "json")
    runnable = {listing.name: listing.runnable for listing in bundle.catalogue()}
    assert runnable["python-json"] and not runnable["gson"]
    bundle.print_adapters()
    assert re.search(r"^gson .*needs java ", capsys.readouterr().out, re.MULTILINE)
    assert not cache.exists()


def test_builds_once_and_again_after_a_change(cache, sources, capsys):
    before = building.source_files(sources)
    with ThreadPoolExecutor(4) as pool:
        first, *others = pool.map(bundle.resolve, ["python-json"] * 4, ["json"] * 4)
    assert others == [first] * 3
    assert capsys.readouterr().err.count("Building") == 1
    assert building.source_files(sources) == before
    (sources / "python-json" / "adapter.py").write_text("print('changed')")
    assert start(bundle.resolve("python-json", "json").command).stdout == b"changed\n"


def test_failed_build_shows_the_compiler_and_is_not_kept(cache, sources):
    skip_unless_runnable("nlohmann_json")
    (sources / "nlohmann_json" / "adapter.cpp").write_text("#error broken on purpose")
    with pytest.raises(NoVerdict, match="broken on purpose"):
        bundle.resolve("nlohmann_json", "json")
    assert [path.suffix for path in (cache / "adapters").iterdir()] == [".lock"]


def test_unusable_cache_names_the_variable(cache):
    cache.write_text("a file")
    with pytest.raises(NoVerdict, match="JSONASSAY_CACHE"):
        bundle.resolve("python-json", "json")


def skip_unless_runnable(name):
    if absent := building.missing(registry.find(name)):
        pytest.skip(f"{name} needs {' and '.join(absent)}")


@pytest.fixture(scope="module", params=["python-json", "node", "nlohmann_json"])
def ask(request):
    skip_unless_runnable(request.param)
    adapter = bundle.resolve(request.param, "json")
    assert re.fullmatch(r"\d+\.\d+\.\d+\w*", adapter.version)
    return lambda op, *inputs: replies(
        start(adapter.command, "--stream", stdin=frames(*inputs), op=op).stdout
    )


PLAIN = {"__proto__": [1.5, True, None, "\0é"], "map": {}}
TYPED = {"map": [["__proto__", [{"float": "1.5"}, True, None, "\0é"]], ["map", {"map": []}]]}


@pytest.mark.parametrize(
    ("op", "given", "expected"),
    [
        ("roundtrip", PLAIN, PLAIN),
        ("decode", PLAIN, TYPED),
        ("encode", TYPED, PLAIN),
        ("encode", [{"int": "-42"}, {"number": "25e-2"}], [-42, 0.25]),
    ],
)
def test_adapter_keeps_the_value(ask, op, given, expected):
    [(word, output)] = ask(op, json.dumps(given).encode())
    assert (word, json.loads(output)) == ("ok", expected)


def test_adapter_refuses_cleanly(ask):
    assert [word for word, _ in ask("validate", b"[1,]", b'"\xff"', b"[]")] == [
        "reject",
        "reject",
        "ok",
    ]
    # Neither the adapter's own recursion nor its own rounding may be blamed on the library.
    assert ask("decode", b"[" * 100_000 + b"]" * 100_000)[0][0] == "reject"
    assert ask("encode", b'[{"number":"1e400"}]')[0][0] == "reject"


@pytest.mark.parametrize(
    ("name", "data", "word"),
    [
        ("jansson", b'"\\u0000"', "ok"),
        ("json-c", b"[1] \n", "ok"),
        ("json-c", b"[1] x", "reject"),
        ("json-c", b"[1,]", "ok"),
        ("json-c-strict", b"[1,]", "reject"),
        ("python-json", b"NaN", "ok"),
        ("python-json-strict", b"NaN", "reject"),
        ("yajl", '["\xe9",1.5]'.encode(), "ok"),
    ],
)
def test_adapter_makes_the_call_that_it_is_named_for(name, data, word, monkeypatch):
    skip_unless_runnable(name)
    monkeypatch.setenv("JSONASSAY_MODE", "strict")
    adapter = bundle.resolve(name, "json")
    for variable, value in adapter.env.items():
        monkeypatch.setenv(variable, value)
    assert replies(start(adapter.command, "--stream", stdin=frames(data)).stdout)[0][0] == word


def test_adapter_names_its_library_and_version():
    options = resolved(Options("json", (), adapter="python-json-strict"))
    assert options.library == "Python's json (strict)"
    assert options.library_version == platform.python_version()
