"""What release 1.0 wrote still opens whole, and what it offered still works.

release-1.0/ holds its files, and lists of its options, adapters and vector ids. Never edit them.
"""

import gzip
import json
import os
import re
import shutil
import tomllib
from pathlib import Path

import click
import jsonschema
import pytest

from conftest import RUNNERS
from jsonassay.cli import jsonassay
from jsonassay.corpus import vector_files
from jsonassay.matrix import page
from jsonassay.reports.reading import read_report

ROOT = RUNNERS.parent
RELEASE = Path(__file__).with_name("release-1.0")
PROGRAM = ("--stream", "--", "python3", "program.py")


@pytest.fixture(autouse=True)
def _stored_files(tmp_path):
    shutil.copytree(RELEASE, tmp_path, dirs_exist_ok=True)
    for packed in tmp_path.glob("*.gz"):
        packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))


def load(path):
    return json.loads(path.read_text())


def results(report):
    return {case["id"]: case["result"] for case in report["cases"]}


@pytest.mark.parametrize("name", ["report", "shard-1", "fuzz-report", "whole-report"])
def test_a_report_opens_whole_and_fits_the_schema(tmp_path, name):
    stored = load(tmp_path / f"{name}.json")
    assert stored.items() <= read_report(tmp_path / f"{name}.json").items()
    jsonschema.validate(stored, load(RUNNERS / "jsonassay" / "reports" / "report.schema.json"))


def test_a_certificate_verifies_unless_it_was_edited(in_process, tmp_path):
    done = in_process("verify", "whole-report.json")
    assert done.status == 0 and "1.0.0" in done.output, done.output
    report = load(tmp_path / "whole-report.json")
    next(case for case in report["cases"] if case["result"] == "noted")["result"] = "pass"
    (tmp_path / "edited.json").write_text(json.dumps(report))
    assert in_process("verify", "edited.json").status == 1


def test_shards_merge_into_the_whole_report_in_every_form(in_process, tmp_path):
    forms = ["json", "html", "junit", "tap", "markdown"]
    outputs = [word for form in forms for word in (f"--{form}", f"merged.{form}")]
    done = in_process("merge", "shard-1.json", "shard-2.json", "--badge", "b.svg", *outputs)
    assert done.status == 1, done.output
    assert results(load(tmp_path / "merged.json")) == results(load(tmp_path / "report.json"))
    for form in forms:
        assert "keep-strings" in (tmp_path / f"merged.{form}").read_text()
    gated = in_process("merge", "shard-1.json", "shard-2.json", "--baseline", "json.baseline")
    assert gated.status == 0, gated.output


def test_the_settings_run_and_the_baseline_gates(in_process, tmp_path):
    done = in_process("run", "cutter", "--json", "now.json")
    assert done.status == 0, done.output
    now, stored = load(tmp_path / "now.json"), load(tmp_path / "report.json")
    assert stored["options"].items() <= now["options"].items()
    assert stored["implementation"]["library"] == now["implementation"]["library"]
    assert results(stored).items() <= results(now).items()
    assert (tmp_path / "json.baseline").read_bytes() == (RELEASE / "json.baseline").read_bytes()
    compared = in_process("compare", "report.json", "now.json")
    assert compared.status == 0 and "0 fixed, 0 broke" in compared.output


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('value.partition("\\0")[0]', "value"),  # a mended bug
        ('value.partition("\\0")[0]', 'value.replace("\\0", "?")'),  # another bug, same clause
        (".decode()", '.decode("utf-8-sig")'),  # another choice
    ],
)
def test_the_baseline_catches_each_change(in_process, tmp_path, old, new):
    program = tmp_path / "program.py"
    program.write_text(program.read_text().replace(old, new))
    assert in_process("run").status == 1


def test_an_updated_baseline_keeps_its_comments(in_process, tmp_path):
    assert in_process("run", "--update-baseline").status == 0
    assert "# The strings pass through a C function." in (tmp_path / "json.baseline").read_text()
    assert in_process("run").status == 0


def test_saved_vectors_run(in_process, tmp_path):
    done = in_process("run", "json", "--vectors", "saved", "--json", "now.json", *PROGRAM)
    assert done.status == 1
    assert results(load(tmp_path / "now.json"))["json/fuzz/8a00c0c07e6071d8"] == "fail"


def test_matrix_data_keeps_its_fields_and_makes_a_page(in_process, tmp_path):
    stored = load(tmp_path / "matrix.json")
    assert "Cutter" in page.render(stored)
    assert in_process("matrix", "jsonassay.toml", "--json", "now.json").status == 1
    now = load(tmp_path / "now.json")
    assert now["schema"] == 1 and stored.keys() <= now.keys()
    (then_row,), (now_row,) = stored["implementations"], now["implementations"]
    assert then_row.keys() <= now_row.keys()
    assert then_row["scores"].keys() <= now_row["scores"].keys()


def test_every_command_and_option_remains():
    for line in (RELEASE / "options.txt").read_text().splitlines():
        name, *options = line.split()
        command = jsonassay.get_command(click.Context(jsonassay), name)
        assert command, name
        assert set(options) <= {flag for option in command.params for flag in option.opts}, name
    assert {"--version", "--cmake-dir"} <= {f for option in jsonassay.params for f in option.opts}


def test_exit_statuses_keep_their_meaning(cli, tmp_path):
    def run(*arguments):
        return cli("run", "json", *arguments).returncode

    assert run("--only", "json/names/duplicate", *PROGRAM) == 0
    assert run("--only", "json/strings/nul-alone", *PROGRAM) == 1
    assert run("--only", "nothing", *PROGRAM) == run("--", "false") == run("--bad") == 2
    (tmp_path / "good").write_text("[]")
    (tmp_path / "bad").write_text("[")
    for command in (["check", "json"], ["convert", "--from", "json", "--to", "jcs"]):
        assert [cli(*command, file).returncode for file in ("good", "bad", "none")] == [0, 1, 2]


def test_every_vector_id_remains_in_a_file_of_schema_1(tmp_path):
    ids = set()
    for name in vector_files.format_names():
        for path in (ROOT / "vectors" / name).glob("*.json"):
            topic = load(path)
            assert topic["schema"] == 1
            ids |= {vector["id"] for vector in topic.get("vectors", [])}
    assert set((tmp_path / "vector-ids.txt").read_text().split()) - ids == set()


def test_every_bundled_adapter_remains():
    adapters = tomllib.loads((RUNNERS / "adapters" / "adapters.toml").read_text())["adapters"]
    assert set((RELEASE / "adapters.txt").read_text().split()) - adapters.keys() == set()


HELPERS = {
    "c/jsonassay_protocol.h": r"\bjsonassay_{}\(: accept reject operation_is serve",
    "go/jsonassay_protocol.go": r"func {}\(: operation serve",
    "java/JsonassayProtocol.java": r"(static|interface) [^=(]*\b{}\b: OPERATION Handler serve",
    "javascript/jsonassay_protocol.mjs": (
        r"export [a-z ]+ {}\b: OPERATION Rejection decodeUtf8 isDeliberate serve"
    ),
    "python/jsonassay_protocol.py": r"(?m)^(def )?{}\b: OPERATION serve",
    "rust/jsonassay_protocol.rs": r"pub (fn|type) {}\b: Reply operation serve",
}


@pytest.mark.parametrize("helper", HELPERS)
def test_a_protocol_helper_keeps_its_names(helper):
    source = (RUNNERS / "adapters" / "protocol" / helper).read_text()
    definition, names = HELPERS[helper].split(": ")
    assert [name for name in names.split() if not re.search(definition.format(name), source)] == []


def test_the_documented_paths_and_entry_points_remain():
    scripts = ["jsonassay", "test", "bench", "power", "build-vectors", "coverage", "fuzz-reference"]
    for path in ["runners/test.sh", ".ci/run", *(f"scripts/{name}" for name in scripts)]:
        assert os.access(ROOT / path, os.X_OK), path
    assert "function(jsonassay_add_test)" in (ROOT / "cmake" / "Jsonassay.cmake").read_text()
    assert (ROOT / "vectors" / "schema.json").is_file()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["scripts"]["jsonassay"] == "jsonassay.cli:main"
    assert project["entry-points"]["pytest11"]["jsonassay"] == "jsonassay.pytest_plugin"


def test_the_pytest_plugin_reads_the_settings_and_the_baseline(run_pytest):
    done = run_pytest("-m", "jsonassay")
    assert done.returncode == 0 and "2 xfailed" in done.stdout, done.stdout
