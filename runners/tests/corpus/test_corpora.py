"""The reference agrees with other people's test data, found through JSONASSAY_CORPORA."""

import csv
import json
import os
import re
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from jsonassay.support.paths import reference_executable

REJECTED = 1
STRING_OR_NUMBER = re.compile(rb'"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*')
# Bits of precision, and the exponent of the smallest normal number.
BINARY_FORMATS = {
    "binary16": (11, -14),
    "binary32": (24, -126),
    "binary128": (113, -16382),
    "intel80": (64, -16382),
}


def corpus(name):
    folder = os.environ.get("JSONASSAY_CORPORA")
    if not folder:
        pytest.skip("JSONASSAY_CORPORA is not set")
    path = Path(folder) / name
    assert path.exists(), f"JSONASSAY_CORPORA names {folder}, which has no {name}"
    return path


def files(name, pattern):
    found = sorted(corpus(name).glob(pattern))
    assert found, f"{name} has no {pattern}"
    return found


def table(name):
    with corpus(name).open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def run_reference(*arguments, document=b""):
    """The output, or None for a clean rejection."""
    run = subprocess.run(
        [reference_executable(), *arguments], input=document, capture_output=True, timeout=120
    )
    assert run.returncode in (0, REJECTED), (arguments, document[:80], run.stderr)
    return None if run.returncode == REJECTED else run.stdout


def convert(source, target, document, profile=""):
    options = ["--profile", profile] if profile else []
    return run_reference("convert", "--from", source, "--to", target, *options, document=document)


def is_valid_json(path):
    return run_reference("convert", "--from", "json", "--to", "json", path) is not None


def test_jsontestsuite_valid_files_are_accepted():
    paths = files("JSONTestSuite", "test_parsing/y_*")
    assert [path.name for path in paths if not is_valid_json(path)] == []


def test_jsontestsuite_valid_files_keep_their_value():
    def value(document):
        return document and json.loads(document, parse_float=Decimal)

    documents = {
        path.name: path.read_bytes() for path in files("JSONTestSuite", "test_parsing/y_*")
    }
    changed = [
        name
        for name, text in documents.items()
        if value(convert("json", "json", text)) != value(text)
    ]
    assert changed == []


def test_jsontestsuite_invalid_files_are_rejected():
    paths = files("JSONTestSuite", "test_parsing/n_*")
    assert [path.name for path in paths if is_valid_json(path)] == []


def test_jsontestsuite_open_files_give_valid_output_or_a_clean_rejection():
    paths = files("JSONTestSuite", "test_parsing/i_*") + files("JSONTestSuite", "test_transform/*")
    outputs = {path.name: convert("json", "json", path.read_bytes()) for path in paths}
    unstable = [
        name for name, text in outputs.items() if text and convert("json", "json", text) != text
    ]
    assert any(outputs.values())
    assert unstable == []


def test_canonicaljson_spec_cases_pass_under_v1():
    wanted, found = {}, {}
    for path in files("canonicaljson-spec-v1", "**/input.json"):
        expected = path.with_name("expected.json")
        wanted[path] = expected.read_bytes().removesuffix(b"\n") if expected.exists() else None
        found[path] = convert("canonical-json", "canonical-json", path.read_bytes(), "v1")
    assert found == wanted


def fixtures():
    """Each fixture's name, DAG-JSON and DAG-CBOR."""
    for path in files("codec-fixtures", "*/*.dag-json"):
        (twin,) = path.parent.glob("*.dag-cbor")
        yield path.parent.name, path.read_bytes(), twin.read_bytes()


def with_floats_respelled(document):
    """The JSON text with each float in one spelling, and every other byte as it was."""

    def respell(token):
        is_float = not token[0].startswith(b'"') and not token[0].lstrip(b"-").isdigit()
        return float(token[0]).hex().encode() if is_float else token[0]

    return document and STRING_OR_NUMBER.sub(respell, document)


def test_codec_fixtures_turn_into_dag_cbor():
    wrong = [
        name for name, text, cbor in fixtures() if convert("dag-json", "dag-cbor", text) != cbor
    ]
    assert wrong == []


def test_codec_fixtures_turn_into_dag_json():
    wrong = [
        name
        for name, text, cbor in fixtures()
        if with_floats_respelled(convert("dag-cbor", "dag-json", cbor))
        != with_floats_respelled(text)
    ]
    assert wrong == []


def memodb_rows(*asserted):
    rows = [row for row in table("memodb/cases.tsv") if row["asserted"] in asserted]
    assert rows
    return [row for row in rows if not row["note"].startswith("free")]


def test_memodb_documents_are_read_as_their_cbor():
    rows = memodb_rows("load", "write")
    wanted = {bytes.fromhex(row["input_hex"]): bytes.fromhex(row["cbor_hex"]) for row in rows}
    assert {text: convert("memodb-json", "dag-cbor", text) for text in wanted} == wanted


def test_memodb_invalid_documents_are_rejected():
    documents = [bytes.fromhex(row["input_hex"]) for row in memodb_rows("reject")]
    assert [
        text for text in documents if convert("memodb-json", "dag-cbor", text) is not None
    ] == []


def test_memodb_values_are_written_as_the_server_does():
    wrong = {}
    for row in memodb_rows("write"):
        text, cbor = bytes.fromhex(row["input_hex"]), bytes.fromhex(row["cbor_hex"])
        written = convert("dag-cbor", "memodb-json", cbor, "server")
        if row["note"].startswith("spelling not binding"):
            right = written is not None and convert("memodb-json", "dag-cbor", written) == cbor
        else:
            right = written == text
        if not right:
            wrong[text] = written
    assert wrong == {}


def exact(text):
    """A number's sign and value. A NaN has neither."""
    number = Decimal(text)
    return "NaN" if number.is_nan() else (number.is_signed(), number)


def test_json_d_values():
    profiles = {"": [""], "bid": ["bid"], "dpd": ["dpd"], "both": ["bid", "dpd"]}
    # The draft gives intel80's invalid patterns no value.
    rows = [row for row in table("json-d-values.tsv") if not row["value"].startswith("invalid")]
    wrong = {}
    for row in rows:
        kind, _, encoding = row["kind"].partition("-")
        for profile in profiles[encoding]:
            typed = convert(
                "json-d", "typed-json", b"[" + bytes.fromhex(row["hex"]) + b"]", profile
            )
            (found,) = json.loads(typed or "[{}]")
            text = found.get("int" if kind == "int128" else kind)
            if text is None or not denotes(kind, text, row["value"]):
                wrong[row["hex"], profile] = found
    assert rows
    assert wrong == {}


def denotes(kind, text, value):
    """Whether typed JSON's text names the value: a binary float's text need only round to it."""
    if exact(text) == exact(value):
        return True
    found, wanted = Decimal(text), Decimal(value)
    if kind not in BINARY_FORMATS or not (found.is_finite() and wanted.is_finite() and wanted):
        return False
    return nearest(Fraction(found), *BINARY_FORMATS[kind]) == Fraction(wanted)


def nearest(number, precision, lowest_exponent):
    exponent = number.numerator.bit_length() - number.denominator.bit_length()
    if abs(number) < Fraction(2) ** exponent:
        exponent -= 1
    step = Fraction(2) ** (max(exponent, lowest_exponent) - precision + 1)
    return round(number / step) * step
