"""identify, and the hint that shares its ranking."""

import json
import sys

import pytest

# Python's json, as Matrix's specification calls it. It has no check for fractions.
UNCHECKED = """
import json, sys
from jsonassay_protocol import serve
serve(lambda data: json.dumps(json.loads(data.decode()), ensure_ascii=False, allow_nan=False,
                              separators=(",", ":"), sort_keys=True).encode(),
      rejections=(ValueError, RecursionError))
"""


@pytest.fixture
def unchecked(tmp_path):
    from jsonassay.support import paths

    (tmp_path / "unchecked.py").write_text(UNCHECKED)
    helper = f"PYTHONPATH={paths.adapters_dir() / 'protocol/python'}"
    return "--stream", "--", "env", helper, sys.executable, "-B", "unchecked.py", "--stream"


@pytest.mark.parametrize(("name", "profile"), [("olpc-json", ""), ("canonical-json", "v1")])
def test_a_format_is_identified(in_process, reference_path, tmp_path, name, profile):
    told = f"JSONASSAY_FORMAT={name}", f"JSONASSAY_PROFILE={profile}"
    command = "env", *told, reference_path, "adapter", "--stream"
    done = in_process("identify", "--json", "found.json", "--stream", "--", *command)
    found = json.loads((tmp_path / "found.json").read_text())
    assert done.status == 0 and f"FITS {name}" in done.output
    assert (found["fits"], found["closest"], found["profile"]) == ([name], name, profile)


def test_the_closest_is_shown_with_its_findings(in_process, unchecked, tmp_path):
    done = in_process("identify", "--json", "found.json", *unchecked)
    found = json.loads((tmp_path / "found.json").read_text())
    assert (done.status, found["fits"], found["closest"]) == (1, [], "matrix-json")
    assert "fractions" in {finding["clause"] for finding in found["findings"]}
    assert "A number that is not an integer" in done.output


def test_a_command_that_does_not_work_has_no_verdict(in_process):
    done = in_process("identify", "--", "false")
    assert done.status == 2 and "rejects even []" in done.output


def test_the_hint_names_no_format_whose_own_rules_are_broken(in_process, unchecked):
    """Its answers here are all good DAG-JSON, but it knows nothing of links."""
    done = in_process("run", "matrix-json", "--only", "*/numbers/fraction-*", *unchecked)
    assert done.status == 1 and "fits" not in done.output
