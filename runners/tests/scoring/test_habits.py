"""A time-out on deep nesting is skipped only for a program that is seen to indent."""

import json
import sys
from pathlib import Path

import pytest

SPOILED = Path(__file__).resolve().parents[1] / "programs" / "spoiled.py"


@pytest.mark.parametrize(
    ("habit", "result"), [("hangs-when-deep", "fail"), ("indents-and-hangs-when-deep", "skip")]
)
def test_a_hang_on_deep_nesting(habit, result, in_process, reference_path, tmp_path):
    run = in_process(
        "run", "json", "--stream", "--timeout", "2", "--only", "json/nesting/arrays-9000",
        "--shrink-time", "0", "--json", "report.json",
        "--", sys.executable, "-S", str(SPOILED), reference_path, habit, "--stream",
    )  # fmt: skip
    cases = json.loads((tmp_path / "report.json").read_text())["cases"]
    assert [case["result"] for case in cases] == [result], run.output
