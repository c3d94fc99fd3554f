"""`jsonassay matrix`. Its page is tested in test_pages_in_a_browser.py."""

import json
import signal

import pytest

import report_samples as samples
from jsonassay.adapters import building
from jsonassay.matrix import entrants

FEW = "--only", "*/structure/top-*", "--only", "*/grammar/*comma*"


def rows_in(path):
    return {
        (row["name"], row["format"]): row for row in json.loads(path.read_text())["implementations"]
    }


def test_a_manifest_is_scored_whatever_happens_to_one_entry(cli, tmp_path):
    samples.write_manifest(tmp_path / "m.toml")
    done = cli("matrix", "m.toml", "--json", "m.json", *FEW)
    assert done.returncode == 1
    assert json.loads((tmp_path / "m.json").read_text())["schema"] == 1
    rows = {name: row for (name, _), row in rows_in(tmp_path / "m.json").items()}
    verdicts = {name: row["verdict"] for name, row in rows.items()}
    assert verdicts == {
        "absent": "no-verdict",
        "misnamed": "no-verdict",
        "<hostile>": "fails",
        "ours": "partial",
    }
    assert "./absent" in rows["absent"]["error"] and rows["absent"]["error"] in done.stdout
    assert (rows["ours"]["library"], rows["ours"]["language"]) == ("jsonassay's reference", "C++")
    assert done.stdout.index("ours") < done.stdout.index("<hostile>") < done.stdout.index("absent")
    assert "conforms" not in done.stdout + (tmp_path / "matrix.html").read_text()


def test_a_cell_agrees_with_a_run_and_holds_its_smallest_input(cli, tmp_path):
    samples.write_manifest(tmp_path / "m.toml")
    cli("matrix", "m.toml", "--adapter", "<hostile>", "--json", "m.json", *FEW)
    cli("run", "json", "--json", "r.json", *FEW, "--", *samples.HOSTILE_COMMAND[:3])
    (row,) = rows_in(tmp_path / "m.json").values()
    report = json.loads((tmp_path / "r.json").read_text())
    assert row["scores"]["summary"] == report["summary"]
    inputs = [case["input_hex"] for case in report["cases"] if case["clause"] == "output-valid"]
    cell = row["scores"]["clauses"]["output-valid"]
    assert (cell["state"], cell["counts"]) == ("fail", {"fail": len(inputs)})
    assert cell["findings"][0]["smallest"]["input_hex"] == min(inputs, key=len)


def test_an_adapter_runs_in_each_chosen_format_over_the_stream(cli, tmp_path):
    formats = "--format", "jcs", "--format", "json"
    done = cli("matrix", "--adapter", "ref", *formats, "--html", "p.html", "--json", "m.json")
    assert done.returncode == 0
    rows = rows_in(tmp_path / "m.json")
    assert set(rows) == {("reference", "json"), ("reference", "jcs")}
    assert all(
        r["verdict"] == "conforms" and r["scores"]["options"]["stream"] for r in rows.values()
    )
    assert sorted(path.name for path in tmp_path.iterdir()) == ["m.json", "p.html"]


def test_an_adapter_that_cannot_run_here_is_listed_and_left_out(monkeypatch):
    def missing(entry):
        return [] if entry.name == "python-json" else ["a toolchain"]

    monkeypatch.setattr(building, "missing", missing)
    field = entrants.bundled((), ["json"], ["roundtrip"])
    assert [entrant.name for entrant in field.entrants] == ["reference", "python-json"]
    assert field.unavailable["gson"] == ["a toolchain"]
    assert "rfc8785" not in field.unavailable


def test_an_adapter_that_does_not_build_does_not_stop_the_rest(cli, tmp_path):
    (tmp_path / "file").touch()
    names = "--adapter", "python-json", "--adapter", "reference"
    env = {"JSONASSAY_CACHE": str(tmp_path / "file")}
    done = cli("matrix", "--format", "json", *names, "--json", "m.json", *FEW, env=env)
    rows = rows_in(tmp_path / "m.json")
    assert (done.returncode, rows["reference", "json"]["verdict"]) == (1, "partial")
    assert "Cannot build" in rows["python-json", "json"]["error"]


def test_an_interruption_keeps_the_scores_so_far(start_cli, tmp_path):
    (tmp_path / "m.toml").write_text(
        'format = "json"\n'
        '[implementations.first]\nadapter = "reference"\nstream = true\n'
        '[implementations.slow]\ncommand = ["sh", "-c", "exec sleep 60"]\n'
        '[implementations.last]\nadapter = "reference"\n'
    )
    with start_cli("matrix", "m.toml", "--json", "m.json", *FEW) as process:
        assert "first" in process.stderr.readline()
        process.send_signal(signal.SIGTERM)
        stdout, _ = process.communicate(timeout=60)
    assert process.returncode == 2 and "interrupted" in stdout
    rows = rows_in(tmp_path / "m.json")
    assert "scores" in rows["first", "json"] and "scores" not in rows["last", "json"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--format", "yaml"], "Choose from: "),
        (["--adapter", "cjsn"], "Did you mean cjson"),
        (["--adapter", "cjson", "--format", "jcs"], "No adapter is selected"),
        (["absent.toml"], "Cannot read absent.toml"),
        (["m.toml", "--adapter", "other"], "Choose from: absent, "),
        (["m.toml", "--format", "jcs"], "Nothing in m.toml is selected"),
        (["--html", "absent/m.html"], "Create its folder first"),
        (["--timeout", "nan"], "seconds above 0"),
    ],
)
def test_bad_usage_names_the_next_step(cli, tmp_path, arguments, message):
    samples.write_manifest(tmp_path / "m.toml")
    done = cli("matrix", *arguments)
    assert done.returncode == 2 and message in done.stderr
    assert not (tmp_path / "matrix.html").exists()
