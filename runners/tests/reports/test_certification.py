"""`verify`, `compare` and the report's JSON Schema."""

import json
from pathlib import Path

import jsonschema
import pytest

from jsonassay.adapters.resolving import resolved
from jsonassay.model.options import Options
from jsonassay.reports import model
from jsonassay.reports.run_report import run_vectors

SCHEMA = json.loads(Path(model.__file__).with_name("report.schema.json").read_text())


@pytest.fixture(scope="module")
def honest():
    options = resolved(Options("json", (), stream=True, adapter="python-json"))
    return model.to_json(run_vectors(options))


def first(report, result):
    return next(case for case in report["cases"] if case["result"] == result)


def pass_a_failure(report):
    first(report, "fail")["result"] = "pass"


def drop_the_failures(report):
    report["cases"] = [case for case in report["cases"] if case["result"] != "fail"]


def skip_a_failure(report):
    case = first(report, "fail")
    case["result"] = "skip"
    del case["outcome"]


FORGERIES = {
    "its outcome gives 'fail'": pass_a_failure,
    "is missing": drop_the_failures,
    "some cases were not run": skip_a_failure,
    "listed twice": lambda report: report["cases"].append(first(report, "pass")),
    "has the result 'pass'": lambda report: first(report, "pass")["outcome"].update(
        status="crashed"
    ),
    "with no outcome": lambda report: first(report, "pass").pop("outcome"),
    "cannot be read": lambda report: first(report, "pass")["outcome"].update(output={"zlib": "!"}),
    "the vector's input": lambda report: first(report, "fail").update(input_hex="00"),
    "clauses are not": lambda report: report["clauses"].popitem(),
    "it is filtered": lambda report: report["options"].update(only=["*"]),
}


@pytest.mark.parametrize("message", FORGERIES)
def test_regrading_catches_an_edit_that_mends_the_totals(in_process, honest, tmp_path, message):
    report = json.loads(honest)
    FORGERIES[message](report)
    report["summary"] = model.summarize(report["cases"])
    report["verdict"] = model.decide(report["summary"], False, False)
    (tmp_path / "r").write_text(model.to_json(report))  # with a fresh digest
    done = in_process("verify", "r")
    assert done.status == 1 and message in done.output and "digest" not in done.output


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        ('"verdict": "fails"', '"verdict": "conforms"', 1, "the cases give 'fails'"),
        ('"skip": 0', '"skip": 1', 1, "the cases add up to"),
        ('"text": "[1]"', '"text": "[ 1]"', 1, "digest"),
        ('"library": "', '"library": "x', 1, "digest"),
        ('"version": "', '"version": "9', 1, "digest"),
        ('"result": "fail"', '"result": 7', 1, "].result is not text"),
        ('"verdict"', '"v"', 1, "verdict is missing"),
        ('"schema": 1', '"schema": 2', 2, "Upgrade"),
        ("{", "[", 2, "not valid JSON"),
    ],
)
def test_a_plain_edit(in_process, honest, tmp_path, old, new, status, message):
    assert old in honest
    (tmp_path / "r").write_text(honest.replace(old, new, 1))
    done = in_process("verify", "r")
    assert done.status == status and message in done.output


def test_another_layout_is_no_edit(in_process, honest, tmp_path):
    text = json.dumps(json.loads(honest), indent=2, sort_keys=True, ensure_ascii=False)
    (tmp_path / "r").write_text(text.replace('"timeout": 10.0', '"timeout": 10'), "utf-16")
    done = in_process("verify", "r")
    assert done.status == 0 and "not a signature" in done.output and "FAILS" in done.output


def test_a_report_of_other_vectors_is_verified_with_a_caveat(in_process, honest, tmp_path):
    report = json.loads(honest)
    report["corpus"]["digest"] = "0" * 64
    (tmp_path / "r").write_text(model.to_json(report))
    done = in_process("verify", "r")
    assert done.status == 0 and "other vectors or rulings" in done.output


def test_compare(in_process, documents, lookup):
    vectors = documents(a=b'["one"]', b=b'["two"]', c=b'{"k":1,"k":2}', d=b"x", e=rb'["nul\u0000"]')
    for name, answers in {
        "old": {"one": "echo 0", "k": """echo '{"k":2}'"""},
        "better": {"k": """echo '{"k":1}'"""},
        "worse": {"two": "echo 0"},
        "warns": {"k": """echo '{"k":2}'""", "nul": "exit 1"},
    }.items():
        in_process("run", "json", *vectors, "--json", name, *lookup(**answers))
    done = in_process("compare", "old", "better")
    assert done.status == 0 and "Fixed (1)\n  json/d/a" in done.output
    assert "duplicate-names was last, now first" in done.output
    done = in_process("compare", "old", "worse")
    assert done.status == 1 and "Broke (1)\n  json/d/b" in done.output
    assert in_process("compare", "worse", "worse").status == 0
    assert in_process("compare", "old", "warns").status == 0
    assert in_process("compare", "--strict", "old", "warns").status == 1
    in_process("run", "jcs", *vectors, "--json", "jcs", *lookup())
    assert in_process("compare", "old", "jcs").status == 2
    assert "not a jsonassay report" in in_process("compare", "old", "d/a").output


def closed(schema):
    """The schema with no room for unlisted fields, so that a new field must be published."""
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if {"properties", "type"} <= set(schema) else {}
    return {name: closed(part) for name, part in schema.items()} | shut


def test_reports_keep_to_the_schema(in_process, honest, documents, misbehaving, tmp_path):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    validator = jsonschema.Draft202012Validator(closed(SCHEMA))
    vectors = documents(
        a=b'["prime"]', b=b'["crash-if-primed"]', c=b'["escapes"]', d=b"[\xa0\x01]", e=b"["
    )
    command = ("--stream", "--", *misbehaving, "--stream")
    for kind, arguments in {
        "run": ("json-b", *vectors, "--skip", "*/e"),
        "fuzz": ("json", "--seed", 1, "--cases", 300, "--shrink-time", 0),
    }.items():
        for index in (1, 2):
            in_process(
                kind, *arguments, f"--shard={index}/2", f"--json={kind}{index}.json", *command
            )
        in_process("merge", f"{kind}1.json", f"{kind}2.json", "--json", f"{kind}.json")
    in_process("run", "json", *vectors, "--probe-limits", "--json=limits.json", *command)
    reports = [json.loads(path.read_text()) for path in tmp_path.glob("*.json")]
    assert len(reports) == 7 and any(report.get("probed_limits") for report in reports)
    for report in [*reports, json.loads(honest)]:
        validator.validate(report)
    del first(report, "fail")["input_hex"]
    assert not validator.is_valid(report)


@pytest.mark.parametrize(
    ("record", "published"),
    [
        (model.Report, SCHEMA),
        (model.CaseRecord, SCHEMA["$defs"]["case"]),
        (model.OutcomeRecord, SCHEMA["$defs"]["outcome"]),
    ],
)
def test_the_schema_lists_the_fields_of_the_model(record, published):
    assert set(record.__annotations__) - {"gate", "seconds"} == set(published["properties"])
