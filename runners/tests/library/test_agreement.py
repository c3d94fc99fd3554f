"""The command, the Python API and the C++ library grade every vector alike.

All three see the answers of reference/tests/library/subject.cpp, a third of which are wrong.
"""

import io
import json
import os
import subprocess

import pytest

import jsonassay
from jsonassay.corpus import vector_files

# Each vector is tried in the format that it was written for, and borrowed ones in the last rows.
VARIANTS = [
    *[
        (name, op, {}, name)
        for name in vector_files.format_names()
        for op in ("roundtrip", "encode")
    ],
    ("json", "validate", {"profile": "i-json"}, "json/number"),
    ("dag-json", "decode", {"via": "dag-cbor"}, "json/str"),
]


@pytest.fixture
def subject(cpp_tree):
    return cpp_tree / "reference/tests/library-subject"


def records(command, width, **variables):
    """What it prints, in the stream protocol's replies, `width` to a record."""
    env = os.environ | {f"JSONASSAY_{name.upper()}": value for name, value in variables.items()}
    stream = io.BytesIO(subprocess.run(command, env=env, stdout=subprocess.PIPE, check=True).stdout)
    fields = []
    for status, size in map(bytes.split, iter(stream.readline, b"")):
        data = stream.read(int(size))
        fields.append(data if status == b"ok" else None)
    return [fields[first : first + width] for first in range(0, len(fields), width)]


def cases_of_the_command(in_process, subject, name, prefix, **options):
    flags = [f"--{option}={value}" for option, value in options.items()]
    flags += ["--stream", "--shrink-time=0", f"--only={prefix}*", "--json=report"]
    done = in_process("run", name, *flags, "--", subject, "--stream")
    assert done.status in (0, 1), done.output
    with open("report", encoding="utf-8") as report:
        cases = json.load(report)["cases"]
    return {case["id"]: case for case in cases if "/run/" not in case["id"]}


@pytest.mark.parametrize(("name", "op", "options", "prefix"), VARIANTS)
def test_grades(in_process, subject, name, op, options, prefix):
    prefix += "/" if prefix == name else ""
    graded = records([subject, "--grades", prefix], 5, format=name, op=op, **options)
    cases = cases_of_the_command(in_process, subject, name, prefix, op=op, **options)
    assert sorted(record[0].decode() for record in graded) == sorted(cases)
    assert sum("related" in case for case in cases.values()) <= len(cases) // 10

    with jsonassay.one_reference():
        for vector, data, output, from_cpp, after_the_probe in graded:
            grade = jsonassay.judge(name, data, output, op=op, **options)
            assert f"{grade.result} {grade.clause} {grade.reason}" == from_cpp.decode(), vector

            case = cases[vector.decode()]
            result, clause, reason = after_the_probe.decode().split(" ", 2)
            # Only the command runs a second document to check a case, and it then says so.
            if "related" not in case:
                assert case["result"] == result, vector
            if "related" not in case and result in ("warn", "fail"):
                assert (case["clause"], case["reason"]) == (clause, reason), vector
                assert bytes.fromhex(case["input_hex"]) == data, vector


def test_limits_that_were_not_declared(in_process, subject, monkeypatch):
    monkeypatch.setenv("SUBJECT_LIMITS", "1")
    cases = cases_of_the_command(in_process, subject, "json", "json/nesting/")
    tested = records([subject, "--tests", "json/nesting/"], 2, format="json")
    assert {key.decode(): result.decode() for key, result in tested} == {
        key: case["result"] for key, case in cases.items()
    }
    assert "limit-undeclared" in {case["clause"] for case in cases.values()}
