"""The vectors of every format are well formed, and they and the reference check each other."""

import json
import shutil
import subprocess
from collections import Counter
from functools import cache
from pathlib import Path

import jsonschema
import pytest

from jsonassay.corpus import recipes, vector_files
from jsonassay.model.cases import ACCEPTED, REJECTED, Case, Outcome
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support import paths

ROOT = Path(__file__).resolve().parents[3]
FORMATS = vector_files.format_names()
ALLOWED = ("pass", "noted")
# These formats hold NaN or are never given it, and definitions are JSON-C's to test.
UNREACHED_REASONS = {
    **{
        name: {"non-finite-value"} for name in ("canonical-json", "memodb-json", "json-c", "json-d")
    },
    "json-b": {"non-finite-value", "definition-without-string"},
}

load = cache(vector_files.load)
every_format = pytest.mark.parametrize("name", FORMATS)


def own_vectors(name):
    return [vector for vector in load(name).vectors if vector.origin == name]


def profiles_of(name):
    return sorted({p for vector in own_vectors(name) for p in vector.fields.get("profiles", {})})


every_setup = pytest.mark.parametrize(
    "setup",
    [Setup(name, profile) for name in FORMATS for profile in ["", *profiles_of(name)]],
    ids=lambda setup: f"{setup.format}-{setup.profile}".rstrip("-"),
)


@pytest.fixture(scope="module")
def reference():
    with Reference() as running:
        yield running


@pytest.fixture(scope="module")
def validator():
    schema = json.loads((paths.vectors_dir() / "schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def stated(reference, setup):
    """Each vector's main case, with its fields as they stand under the profile."""
    vectors = [
        vector
        for vector in own_vectors(setup.format)
        if not setup.profile or setup.profile in vector.fields.get("profiles", {})
    ]
    cases = [
        case
        for vector in vectors
        for case in vector_files.raw_cases(
            [vector], ["roundtrip" if "input" in vector.fields else "encode"]
        )
    ]
    if setup.profile:
        cases = reference.prepare(setup, setup.format, cases)
    fields = {
        v.id: {**v.fields, **v.fields.get("profiles", {}).get(setup.profile, {})} for v in vectors
    }
    return [(case, fields[case.id]) for case in cases]


def faulted(reference, setup, answers):
    """The cases whose stated output the judge does not allow, with its reasons."""
    cases = [case for case, _ in answers]
    grades = reference.judge(setup, cases, [Outcome(ACCEPTED, output) for _, output in answers])
    return {
        f"{case.id} ({case.op})": f"{grade.result}: {grade.reason}"
        for case, grade in zip(cases, grades, strict=True)
        if grade.result not in ALLOWED
    }


@every_format
def test_files_fit_the_schema(name, validator):
    errors = [
        f"{path.name} {error.json_path}: {error.message[:200]}"
        for path in sorted((paths.vectors_dir() / name).glob("*.json"))
        for error in validator.iter_errors(json.loads(path.read_text()))
    ]
    assert errors == []


@pytest.mark.parametrize(
    "change",
    [
        {"expect": "either"},
        {"level": "free"},
        {"input": {"hex": "5"}},
        {"input": {"text": "[]", "hex": "00"}},
        {"encode": True},
        {"profiles": {"v1": {"level": "free"}}},
        {"misspelled": 1},
    ],
    ids=str,
)
def test_schema_refuses_a_wrong_vector(change, validator):
    vector = {"id": "json/a/b", "clause": "c", "level": "must", "expect": "accept", "why": "d"}
    vector["input"] = {"text": "[]"}
    topic = {"schema": 1, "format": "json", "topic": "a"}
    assert validator.is_valid(topic | {"vectors": [vector]})
    assert not validator.is_valid(topic | {"vectors": [vector | change]})


@every_format
def test_ids_are_unique_and_name_their_file(name):
    vectors = own_vectors(name)
    assert [id for id, count in Counter(v.id for v in vectors).items() if count > 1] == []
    for vector in vectors:
        origin, topic, rest = vector.id.split("/")
        assert origin == name
        assert vector.path.stem in (topic, f"{topic}.large.{rest}")
        assert vector.fields["id"] == vector.id


@every_format
def test_each_vector_cites_a_clause(name):
    assert [v.id for v in own_vectors(name) if v.fields["clause"] not in load(name).clauses] == []


@every_format
def test_each_clause_has_a_vector(name):
    cited = {vector.fields["clause"] for vector in load(name).vectors}
    assert {
        id for id, clause in load(name).clauses.items() if not clause.whole_run
    } - cited == set()


def test_files_are_what_the_builders_write():
    run = subprocess.run(
        [ROOT / "scripts/build-vectors", "--check"], capture_output=True, text=True
    )
    assert (run.returncode, run.stderr) == (0, "")


@pytest.mark.skipif(not shutil.which("node"), reason="node is not installed")
def test_jcs_outputs_are_what_node_writes():
    script = """
        const write = (v) =>
          Array.isArray(v) ? `[${v.map(write)}]`
          : v === null || typeof v !== "object" ? JSON.stringify(v)
          : `{${Object.keys(v).sort().map((k) => `${write(k)}:${write(v[k])}`)}}`;
        const texts = JSON.parse(require("fs").readFileSync(0, "utf8"));
        console.log(JSON.stringify(texts.map((text) => write(JSON.parse(text)))));
    """
    vectors = [vector for vector in own_vectors("jcs") if "output" in vector.fields]
    texts = json.dumps([vector.expand("input").decode() for vector in vectors]).encode()
    run = subprocess.run(["node", "-e", script], input=texts, capture_output=True, check=True)
    outputs = zip(vectors, json.loads(run.stdout), strict=True)
    assert vectors
    assert [v.id for v, output in outputs if v.expand("output") != output.encode()] == []


def test_the_reference_knows_the_same_formats(reference):
    assert sorted(reference.formats()) == FORMATS


@every_setup
def test_the_reference_takes_each_stance_and_writes_each_output(setup, reference):
    pairs = stated(reference, setup)
    assessed = reference.assess(setup, [case for case, _ in pairs])
    wrong = {}
    for (case, fields), (found, _, output) in zip(pairs, assessed, strict=True):
        if (found["expect"], found["level"]) != (fields["expect"], fields["level"]):
            wrong[case.id] = f"{found['level']} {found['expect']}: {found.get('reason')}"
        elif is_written(fields) and output != recipes.expand(fields["output"]):
            wrong[case.id] = f"wrote {output[:80]!r}"
    assert pairs
    assert wrong == {}


def is_written(fields):
    return "output" in fields and fields["expect"] != "reject"


@every_setup
def test_the_judge_allows_each_value_and_output(setup, reference):
    answers = []
    for case, fields in stated(reference, setup):
        if case.op == "roundtrip" and "value" in fields and fields["expect"] != "reject":
            answers.append((case._replace(op="decode"), recipes.expand(fields["value"])))
        if is_written(fields):
            output = recipes.expand(fields["output"])
            answers.append((case, output))
            if fields.get("encode"):
                answers.append((Case(case.id, "encode", recipes.expand(fields["value"])), output))
    assert faulted(reference, setup, answers) == {}


@every_setup
def test_the_judge_grades_a_refusal_at_each_level(setup, reference):
    pairs = stated(reference, setup)
    cases = [case for case, _ in pairs]
    grades = reference.judge(setup, cases, [Outcome(REJECTED)] * len(cases))
    when_valid = {"must": ("fail",), "should": ("warn",)}
    wrong = {
        case.id: grade.result
        for (case, fields), grade in zip(pairs, grades, strict=True)
        if grade.result
        not in (when_valid[fields["level"]] if fields["expect"] == "accept" else ALLOWED)
    }
    assert wrong == {}


@every_format
def test_each_reason_cites_a_clause(name, reference):
    reasons = reference.format(name).reasons
    assert {code: id for code, id in reasons.items() if id not in load(name).clauses} == {}


@every_format
def test_each_reason_decides_a_vector(name, reference):
    """A program that overlooks only this one defect is caught, in this format."""
    setup = Setup(name)
    vectors = [vector for vector in load(name).vectors if ".large." not in vector.path.name]
    vectors = [v for v in vectors if v.fields["expect"] != "accept" or v.origin != name]
    cases = vector_files.make_cases(reference, setup, vectors, ["validate", "encode"])
    cases = [case for case in cases if len(case.data) < 1000]
    grades = reference.judge(setup, cases, [Outcome(ACCEPTED, b"[null]")] * len(cases))
    decided = {grade.cause for grade in grades if grade.differs_in == "input"}
    assert reference.format(name).reasons.keys() - decided == UNREACHED_REASONS.get(name, set())


@every_format
def test_each_clause_has_a_basis_that_fits_its_level(name):
    clauses = load(name).clauses.values()
    assert [clause.id for clause in clauses if not clause.basis] == []
    assert [c.id for c in clauses if c.basis == "advice" and c.level != "should"] == []


@every_setup
def test_only_a_should_of_the_spec_is_called_one(setup, reference):
    clauses = load(setup.format).clauses
    cases = [case for case, _ in stated(reference, setup) if len(case.data) < 1000]
    for outcome in (Outcome(REJECTED), Outcome(ACCEPTED, b"[null]")):
        for grade in set(map(basis_of, reference.judge(setup, cases, [outcome] * len(cases)))):
            result, clause, basis = grade
            assert result != "fail" or basis in ("spec", "data"), grade
            assert result != "warn" or basis in ("spec", "advice"), grade
            assert (result, basis) != ("warn", "spec") or clauses[clause].basis != "advice", grade


def basis_of(grade):
    return grade.result, grade.clause, grade.basis
