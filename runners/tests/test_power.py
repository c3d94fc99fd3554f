import csv
import os
import subprocess
import sys
from decimal import Decimal
from itertools import combinations
from pathlib import Path

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from power import registry, tracing, verdicts
from power.in_process import Process

RUNNERS = Path(__file__).resolve().parent.parent
SUBJECT = [sys.executable, "-m", "power.subject"]
ENVIRONMENT = os.environ | {"PYTHONPATH": f"{RUNNERS}:{RUNNERS}/tests"}


def jsonassay_run(*arguments):
    command = [sys.executable, "-m", "jsonassay", "run", *arguments]
    return subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=False)


def test_every_proof_shows_its_fault_at_its_level():
    with Reference() as reference:
        problems = {
            (fault.name, fault.format): verdicts.proof_problem(reference, fault)
            for fault in registry.faults()
        }
    assert {fault.format for fault in registry.faults()} == set(registry.ALL)
    assert {key: problem for key, problem in problems.items() if problem} == {}


def test_combinations_hold_every_pair_and_no_two_of_a_group():
    choices = [choice for choice in registry.choices() if "json-c" in choice.formats]
    made = verdicts.combinations(choices, seed=1)
    met = {(a.name, b.name) for chosen in made for a, b in combinations(chosen, 2)}
    assert met == {(a.name, b.name) for a, b in combinations(choices, 2) if a.group != b.group}


@pytest.mark.parametrize(
    ("format_name", "options", "plain", "strict"),
    [
        ("jcs", [], 0, 0),
        (
            "json",
            ["--choice", "utf16-be-output", "--choice", "doubles", "--choice", "pretty"],
            0,
            1,  # it cannot read back the UTF-16 that it writes
        ),
        ("json", ["--choice", "doubles", "--choice", "pretty"], 0, 0),
        ("json", ["--fault", "leading-zeros-accepted"], 0, 1),
        ("dag-json", ["--fault", "cid-with-trailing-byte"], 1, 1),
        ("json", ["--fault", "crash-on-empty-input"], 1, 1),
    ],
)
def test_the_real_driver_agrees(format_name, options, plain, strict):
    # A pass under --strict, or a failure without it, settles the other run too.
    runs = {(): plain} if plain or strict else {}
    if not plain:
        runs["--strict",] = strict
    for flags, status in runs.items():
        done = jsonassay_run(
            format_name, "--stream", "--fail-fast", *flags, "--", *SUBJECT, *options, "--stream"
        )
        assert done.returncode == status, done.stdout + done.stderr


def test_an_unknown_fault_is_a_usage_error():
    done = subprocess.run([*SUBJECT, "--fault", "nothing"], env=ENVIRONMENT, capture_output=True)
    assert done.returncode == 2
    assert b"has no fault 'nothing'" in done.stderr


def test_json_d_values_agree_with_the_public_table():
    corpora = os.environ.get("JSONASSAY_CORPORA")
    if not corpora:
        pytest.skip("JSONASSAY_CORPORA is not set")
    with Path(corpora, "json-d-values.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if "x87" not in row["note"]]
    assert len(rows) > 50
    for row in rows:
        process = Process(Setup("json-d", "dpd" if "dpd" in row["kind"] else "bid"))
        typed = process.run(Case("", "decode", bytes.fromhex(row["hex"]))).output.decode()
        value, expected = Decimal(typed.split('"')[3]), Decimal(row["value"])
        assert value.is_nan() if expected.is_nan() else value == expected, row["hex"]
        assert value.is_signed() == expected.is_signed(), row["hex"]


def test_tracing_never_skips_a_case_that_shows_a_fault():
    for fault in registry.faults():
        plain, planted = (Process(verdicts.setup_of(fault), parts) for parts in ((), fault.parts))
        op = fault.proof.op
        tracer = tracing.Tracer(plain.program(op))
        plain.run(Case("", op, fault.proof.inputs[-1]))
        used = tracer.collect()
        touched = tracing.overridden(plain.program(op), planted.program(op))
        assert touched is None or touched & used, fault.name
