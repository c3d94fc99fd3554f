"""One bug is one finding."""

import json
import shlex

import pytest

from jsonassay.model.cases import ALL_OPS, Case, Outcome
from jsonassay.model.options import Options
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.grouping import Form, group_forms
from jsonassay.scoring.signatures import sign
from power import findings, registry
from power.bench import Vectors

CRASH = "kill -SEGV $$"


@pytest.fixture(scope="module")
def planted():
    """The findings of planted faults, by id: each one's title and smallest input."""
    options = Options("json", ("true",), ops=ALL_OPS, timeout=0.01)
    with Assay(options) as assay:
        suite = Vectors(assay.reference, options.setup(), ALL_OPS, 200)

        def found(*names):
            origins = findings.origins_of(assay, suite, registry.faults_named("json", names))
            forms = [origin.form() for origin in origins]
            return {g.id: (g.title, forms[g.members[0]].data) for g in group_forms(forms)}

        yield found


@pytest.fixture
def run(in_process, documents, lookup, tmp_path, monkeypatch):
    """Returns what was printed, with the report. One bug crashes, and another drops a member."""
    monkeypatch.setenv("JSONASSAY_CACHE", str(tmp_path / "cache"))
    vectors = documents(a=b"[1,[true]]", b=b'{"":[true]}', c=b'{"k":0}', d=b"[2]", bad=b"x")

    def run_with(*options, **answers):
        command = lookup(**(answers or {"true": CRASH, '"k":': "echo {}"}))
        done = in_process("run", "json", *vectors, "--json", "r.json", *options, *command)
        done.report = json.loads((tmp_path / "r.json").read_text()) if done.status < 2 else None
        return done

    return run_with


def ids_run(done):
    return {case["id"].rpartition("/")[2] for case in done.report["cases"]}


@pytest.mark.parametrize(
    ("fault", "id_", "title", "smallest"),
    [
        ("string-cut-at-nul", "shortens-nul", "cuts strings at U+0000", b'"\\u0000"'),
        ("trailing-comma-accepted", "accepts-trailing-commas", "accepts trailing commas", b"[0,]"),
        ("crash-on-empty-input", "crashes-on-empty-input", "crashes on empty input", b""),
        ("proto-dropped", "omits-names", 'loses members, given names such as "__proto__"', None),
        ("keys-written-unescaped", "garbles-quotes-and-backslashes", None, b'{"\\"":0}'),
    ],
)
def test_a_fault_is_one_finding_across_clauses_and_operations(planted, fault, id_, title, smallest):
    ((found_id, (found_title, found_input)),) = planted(fault).items()
    assert found_id == id_ and title in (None, found_title) and smallest in (None, found_input)


@pytest.mark.parametrize(
    "faults",
    [
        ("string-cut-at-nul", "astral-taken-for-surrogate", "escaped-slash-keeps-backslash"),
        ("empty-object-written-as-array", "proto-dropped"),  # the second slides into the first
    ],
)
def test_different_bugs_stay_apart(planted, faults):
    alone, together = {id_ for fault in faults for id_ in planted(fault)}, planted(*faults)
    assert len(alone) == len(faults) and alone <= together.keys()
    assert len(together) <= len(faults) + 1  # one input may need two of them


@pytest.mark.parametrize(
    ("accepted", "ids"),
    [
        ([b"[01]", b"[1.]"], {"accepts-leading-zeros", "accepts-bare-points"}),
        ([b"[01]", b"[1.]", b"[+1]"], {"accepts-malformed-numbers"}),
        ([b"01", b"[]//", b"[]a"], {"accepts-trailing-content"}),
        ([b"[/**/]", b"[]a"], {"accepts-trailing-content", "accepts-comments"}),
    ],
)
def test_leniencies_are_joined_only_by_a_wider_one(accepted, ids):
    with Assay(Options("json", ("true",))) as assay:
        results = assay.judge(
            [Case("", "validate", d) for d in accepted], [Outcome("a")] * len(accepted)
        )
        signed = zip(sign(assay, results), accepted, strict=True)
    assert {
        g.id for g in group_forms([Form(s, "warn", "validate", d, True) for s, d in signed])
    } == ids


def test_the_terminal_has_the_findings_first_and_one_last_line(run):
    done = run()
    lines = done.output.splitlines()
    assert lines[1] == "2 findings, from 3 cases" and lines[3].startswith("FAIL crashes on ")
    assert lines[-1] == "FAILS: does not conform to json; 2 findings fail, 0 warn"
    crash = done.report["findings"][0]
    assert (crash["basis"], crash["cases"]) == ("robustness", ["json/d/a", "json/d/b"])
    assert bytes.fromhex(crash["input_hex"]) == b"true"
    assert run("--jobs", 1).report["findings"] == done.report["findings"]


def test_the_command_of_a_finding_repeats_it(run, in_process, tmp_path):
    finding = run().report["findings"][0]
    words = shlex.split(finding["example"]["repeat"])
    assert f"[{finding['id']}]" in in_process(*words[words.index("run") :]).output


def test_shrinking_can_be_turned_off(run):
    done = run("--shrink-time", 0)
    assert "Shrinking was off" in done.output and len(done.report["findings"]) == 2
    assert bytes.fromhex(done.report["findings"][1]["input_hex"]) == b"[1,[true]]"


def test_a_run_can_be_narrowed_to_a_clause_a_finding_or_what_failed(run):
    assert run("--last-failed").status == 2
    assert ids_run(run("--clause", "robust")) == {"a", "b"}
    assert ids_run(run("--finding", "omits-names")) == {"c"}  # which no run has remembered
    assert ids_run(run("--last-failed")) == {"a", "b", "c"}
    mended = run("--finding", "omits-names", true=CRASH)
    assert (mended.status, mended.report["partial"]) == (0, True)
    assert ids_run(run("--last-failed")) == {"a", "b"}
    for option in ("--finding", "--clause"):
        done = run(option, "no-such")
        assert done.status == 2 and "Choose from" in done.output


def test_a_clean_run_starts_no_more_processes(run, tmp_path):
    for options in ((), ("--shrink-time", 0)):
        run(*options, **{"[": f'echo >> {tmp_path}/log{len(options)}; printf %s "$input"'})
    assert (tmp_path / "log0").read_text() == (tmp_path / "log2").read_text()


def test_a_program_that_crashes_on_everything_is_stopped_early(in_process):
    script = """read -r a <"$1"; [ "$a" = "[]" ] && echo [] || kill -SEGV $$"""
    done = in_process("run", "json", "--shrink-time", 0, "--", "sh", "-c", script, "sh")
    assert done.status == 1 and "cases in a row crashed or hung" in done.output
