"""The protocol helpers, `init`, the adapter cache, and the adapters that need no download."""

import io
import json
import os
import re
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

from jsonassay.adapters import building, bundle, registry
from jsonassay.cli.commands.init import init
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict

# For each language: its toolchain, the file to edit, and a line of it with a crash put in.
LANGUAGES = {
    "c": ("cc", "adapter.c", "  if (size == 0)", "  if (size == 7) abort();\n"),
    "cpp": ("c++", "adapter.cpp", "  if (value.empty())", "  if (size == 7) throw 7;\n"),
    "python": ("python3", "adapter.py", "    value =", "    assert len(data) != 7\n"),
    "javascript": ("node", "adapter.mjs", "  const value", "  if (input.length === 7) null.x;\n"),
    "go": ("go", "adapter.go", "\tvar value", "\tif len(input) == 7 { panic(7) }\n"),
    "rust": ("cargo", "adapter.rs", "    let value", "    assert!(input.len() != 7);\n"),
    "java": (
        "javac",
        "Adapter.java",
        "    String value",
        "    if (input.length == 7) throw new IllegalStateException();\n",
    ),
}
CRASHING = b'"crash"'


def frames(*inputs):
    return b"".join(b"%d\n%s" % (len(data), data) for data in inputs)


def replies(output):
    stream, found = io.BytesIO(output), []
    while header := stream.readline():
        word, size = header.decode().split()
        found.append((word, stream.read(int(size))))
    return found


def start(command, *arguments, stdin=b"", op="roundtrip", cwd=None):
    environment = {**os.environ, "JSONASSAY_OP": op}
    return subprocess.run(
        [*command, *arguments], input=stdin, capture_output=True, env=environment, cwd=cwd
    )


def crashed(done):
    return done.returncode < 0 or done.returncode > 128


class Starter:
    """What `init` writes, built and run by the commands that it prints."""

    def __init__(self, language, folder):
        program, file_name, line, crash = LANGUAGES[language]
        if shutil.which(program) is None:
            pytest.skip(f"{program} is not installed")
        printed = CliRunner().invoke(init, [language, "--out", str(folder)]).output
        source = (folder / file_name).read_text()
        assert source.count(line) == 1
        (folder / file_name).write_text(source.replace(line, crash + line))
        *build, score = re.findall(r"^  (.*)", printed, re.MULTILINE)
        subprocess.run(" && ".join(build), shell=True, check=True)
        self.command = shlex.split(score.split(" -- ")[1].removesuffix(" --stream"))
        self.folder = folder
        self.rejected = b"\xff" if language in ("rust", "java") else b""

    def run(self, *arguments, **options):
        return start(self.command, *arguments, cwd=self.folder, **options)


@pytest.fixture(scope="module", params=LANGUAGES)
def starter(request, tmp_path_factory):
    return Starter(request.param, tmp_path_factory.mktemp("init") / "my adapter")


def test_helper_answers_a_stream_in_order(starter):
    long = b'"%s"' % (b"x" * 200_000)
    done = starter.run("--stream", stdin=frames(b"[1]", starter.rejected, long, *[b"[]"] * 20_000))
    first, second, third, *rest = replies(done.stdout)
    assert (first, second[0], third) == (("ok", b"[1]"), "reject", ("ok", long))
    assert rest == [("ok", b"[]")] * 20_000
    assert done.returncode == 0


def test_helper_replies_before_its_input_ends(starter):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([*starter.command, "--stream"], cwd=starter.folder, **pipes) as process:
        process.stdin.write(frames(b"[]"))
        assert process.stdout.readline() == b"ok 2\n"


def test_helper_reads_a_file_or_standard_input(starter):
    (starter.folder / "in put.json").write_bytes(b"[true]")
    for done in starter.run("in put.json"), starter.run(stdin=b"[true]"):
        assert (done.returncode, done.stdout) == (0, b"[true]")
    done = starter.run(stdin=starter.rejected)
    assert (done.returncode, done.stdout) == (1, b"")
    assert done.stderr.strip()
    done = starter.run(stdin=b"[true]", op="validate")
    assert (done.returncode, done.stdout) == (0, b"")


def test_helper_shows_a_crash_as_a_crash_of_the_right_case(starter):
    assert crashed(starter.run(stdin=CRASHING))
    done = starter.run("--stream", stdin=frames(b"[1]", b"[2]", CRASHING, b"[3]"))
    assert crashed(done)
    assert replies(done.stdout) == [("ok", b"[1]"), ("ok", b"[2]")]


def test_helper_names_bad_usage(starter):
    for done, cause in [
        (starter.run("absent.json"), b"absent.json"),
        (starter.run("--stream", stdin=b"[]\n"), b"byte count"),
        (starter.run("--stream", stdin=b"9\n[]"), b"ended inside"),
    ]:
        assert (done.returncode, done.stdout) == (2, b"")
        assert cause in done.stderr


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "jsonassay_protocol.h").write_text("mine")
    result = CliRunner().invoke(init, ["C++", "--out", str(tmp_path)])
    assert "already has jsonassay_protocol.h" in str(result.exception)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_init_lists_its_languages():
    assert "c, cpp, python" in str(CliRunner().invoke(init, ["cobol"]).exception)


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
