"""diff of many implementations, and of a user's documents."""

import json
import shlex
import sys

import pytest


def subject(*options):
    return [sys.executable, "-m", "power.subject", *options, "--stream"]


FIRST, LAST = (subject("--choice", f"{which}-duplicate-wins") for which in ("first", "last"))
UTF16 = subject("--fault", "utf16-key-order")
EVENT = '{"type":"m.room.message","content":{"\ufb01":1,"😀":2},"depth":12}'.encode()


def test_two_signers_get_the_input_both_outputs_and_the_rule(cli, documents):
    arguments = "reference", shlex.join(UTF16), "--stream", *documents(event=EVENT)
    done = cli("diff", "matrix-json", *arguments)
    lines = [line.split(maxsplit=1) for line in done.stdout.splitlines() if line[:4] == "    "]
    shown = dict(lines)
    assert done.returncode == 1 and list(shown) == ["input", "first", "second", "rule", "from"]
    assert len(shown["input"]) < 50 and shown["first"] != shown["second"]
    assert shown["rule"].startswith("second fails output-order") and "code points" in shown["rule"]
    assert shown["from"].startswith("matrix-json/d/event, output byte ")
    assert done.stdout.endswith("DIFFER on 1 of 1 vector: 1 cause\n")


def test_many_fall_into_camps(cli, documents, tmp_path):
    manifest = ['format = "matrix-json"', "stream = true"]
    for name, command in {"<b>early": FIRST, "late": LAST, "utf16": UTF16}.items():
        manifest += [f'[implementations."{name}"]', f"command = {json.dumps(command)}"]
    (tmp_path / "all.toml").write_text("\n".join(manifest))
    given = documents(event=EVENT, repeated=b'[7,{"role":"user","x":[],"role":"admin"}]', ok=b"[]")
    outputs = "--json", "diff.json", "--html", "diff.html"
    done = cli("diff", "matrix-json", "all.toml", "reference", "--jobs", 1, *given, *outputs)
    found = json.loads((tmp_path / "diff.json").read_text())
    camps = {
        difference["clause"]: [(camp["names"], camp["allowed"]) for camp in difference["camps"]]
        for difference in found["differences"]
    }
    assert (done.returncode, found["vectors"], found["cases"]) == (1, 3, 0)
    assert camps == {
        "accept": [(["<b>early", "late", "reference"], True), (["utf16"], False)],
        "duplicate-names": [(["<b>early"], True), (["late"], True), (["utf16", "reference"], True)],
    }
    assert max(len(each["input_hex"]) // 2 for each in found["differences"]) <= 20
    page = (tmp_path / "diff.html").read_text()
    assert "&lt;b&gt;early" in page and "<b>early" not in page and "output-order" in page


def test_the_built_in_vectors_come_first(cli, tmp_path):
    arguments = "--stream", "--cases", 1, "--seed", 1, "--shrink-time", 0, "--json", "diff.json"
    cli("diff", "matrix-json", "reference", shlex.join(UTF16), *arguments)
    found = json.loads((tmp_path / "diff.json").read_text())
    assert found["vectors"] > 1000 and found["cases"] == 1
    assert any(each["vector"].startswith("matrix-json/order/") for each in found["differences"])


def test_one_that_keeps_hanging_drops_out(cli, documents):
    hangs = shlex.join(["sh", "-c", 'grep -q 7 "$0" && sleep 9; cat "$0"'])
    given = documents(**{f"n{number}": b"[7,%d]" % number for number in range(40)})
    arguments = "--timeout", 1, "--jobs", 32, "--shrink-time", 0
    done = cli("diff", "json", "reference", "reference", hangs, *given, *arguments)
    assert done.returncode == 1 and "hung or wrote without end in #3" in done.stdout
    assert "of 40 vectors" in done.stdout


@pytest.mark.parametrize(
    ("others", "message"),
    [([], "Name another"), (["gone.toml"], "gone.toml"), (["reference", "false"], "false: The")],
)
def test_a_bad_list_names_its_fault(in_process, others, message):
    done = in_process("diff", "json", "reference", *others)
    assert done.status == 2 and message in done.output
