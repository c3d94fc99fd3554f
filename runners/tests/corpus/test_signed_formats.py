"""Matrix's and OLPC's canonical JSON, against tools that are independent of the reference."""

import json
import random
import re
import subprocess
import unicodedata
from pathlib import Path

import pytest

from jsonassay.corpus import vector_files
from jsonassay.model.cases import ACCEPTED, REJECTED, Case, Outcome
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="module")
def reference():
    with Reference() as running:
        yield running


def grade(reference, format_name, document, output):
    outcome = Outcome(REJECTED) if output is None else Outcome(ACCEPTED, output.encode())
    case = Case("", "roundtrip", document.encode())
    return reference.judge(Setup(format_name), [case], [outcome])[0]


def test_matrix_outputs_are_what_pythons_json_writes():
    """The specification defines the format by these arguments."""
    vectors = [
        vector
        for vector in vector_files.load("matrix-json").vectors
        if vector.origin == "matrix-json" and vector.fields["expect"] == "accept"
    ]
    assert len(vectors) > 100
    for vector in vectors:
        value = json.loads(vector.expand("input"))
        text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
        assert text.encode() == vector.expand("output"), vector.id


@pytest.mark.parametrize(
    ("format_name", "document", "output", "result", "clause"),
    [
        ("matrix-json", "[-0,1e10]", "[0,10000000000]", "noted", "integer-spellings"),
        ("matrix-json", "[1.0]", None, "noted", "integer-spellings"),
        ("matrix-json", "[1.0]", "[1.0]", "fail", "output-numbers"),
        ("matrix-json", "[1.5]", "[1.5]", "fail", "fractions"),
        ("matrix-json", "[9007199254740993]", "[9007199254740993]", "warn", "limit-number"),
        ("matrix-json", "[9007199254740993]", "[9007199254740992]", "fail", "exact-integers"),
        ("matrix-json", '{"a":1,"a":2}', '{"a":1}', "noted", "duplicate-names"),
        ("matrix-json", '{"a":1,"a":2}', '{"a":1,"a":2}', "fail", "duplicate-names"),
        ("matrix-json", '{"a":0.5,"a":2}', '{"a":2}', "noted", "duplicate-names"),
        ("matrix-json", '{"a":2,"a":0.5}', '{"a":0.5}', "fail", "output-numbers"),
        ("matrix-json", '{"a":2,"a":0.5}', '{"a":0}', "fail", "duplicate-names"),
        ("olpc-json", '{"\u212a":0,"\u212a":1,"K":2}', '{"K":1}', "noted", "duplicate-names"),
        ("matrix-json", '["e\u0301"]', '["\xe9"]', "fail", "keep-strings"),
        ("olpc-json", r'["\n"]', '["\n"]', "pass", ""),
        ("olpc-json", r'["\n"]', r'["\n"]', "fail", "output-strings"),
        ("olpc-json", '["\n"]', None, "noted", "raw-controls"),
        ("olpc-json", '"\0a"', '"\0a"', "noted", "raw-controls"),
        ("olpc-json", "[9007199254740993]", "[9007199254740993]", "noted", "limit-number"),
        ("olpc-json", r'["\ud800"]', '["\ufffd"]', "warn", "lone-surrogates"),
        ("olpc-json", '["e\u0301"]', '["\xe9"]', "noted", "normalisation"),
        ("olpc-json", '["e\u0301"]', '["e\u0301"]', "noted", "normalisation"),
        ("olpc-json", '["\xe9"]', '["e\u0301"]', "fail", "normalisation"),
        ("olpc-json", '["e\u0301","e\u0301"]', '["\xe9","e\u0301"]', "fail", "normalisation"),
        ("olpc-json", '["e\u0301",1]', '["\xe9",2]', "fail", "safe-integers"),
        ("olpc-json", '{"e\u0301":1,"\xe9":2}', '{"\xe9":1}', "noted", "duplicate-names"),
        # U+11A7 is no final consonant. U+1611E and U+1611F compose from Unicode 16 on.
        ("olpc-json", '["\u1100\u1161\u11a7"]', '["\uac00\u11a7"]', "noted", "normalisation"),
        ("olpc-json", '["\U0001611e\U0001611f"]', '["\U00016123"]', "noted", "normalisation"),
        ("olpc-json", '["a\u0378"]', '["a"]', "fail", "keep-strings"),
    ],
)
def test_rulings(reference, format_name, document, output, result, clause):
    found = grade(reference, format_name, document, output)
    assert (found.result, found.clause) == (result, clause)


def test_pythons_nfc_is_allowed(reference):
    dice = random.Random(1)
    blocks = [(0x41, 26), (0xC0, 64), (0x300, 112), (0x590, 48), (0x1100, 256), (0x10EF0, 16)]
    for _ in range(1000):
        text = "".join(chr(start + dice.randrange(n)) for start, n in dice.choices(blocks, k=8))
        normal = unicodedata.normalize("NFC", text)
        found = grade(
            reference, "olpc-json", f'{{"{text}":"{text}"}}', f'{{"{normal}":"{normal}"}}'
        )
        assert found.result in ("pass", "noted"), ascii(text)


def run(reference_path, *arguments, document):
    return subprocess.run([reference_path, *arguments], input=document, capture_output=True)


def test_olpc_text_is_read_back_and_checked(reference_path, in_process, tmp_path):
    written = run(reference_path, "convert", "--from", "json", "--to", "olpc-json",
                  document=rb'"\u0000\n"').stdout  # fmt: skip
    assert written == b'"\0\n"'
    back = run(reference_path, "convert", "--from", "olpc-json", "--to", "matrix-json",
               document=written)  # fmt: skip
    assert back.stdout == rb'"\u0000\n"'
    (tmp_path / "raw").write_bytes(written)
    (tmp_path / "escaped").write_bytes(back.stdout)
    assert in_process("check", "olpc-json", "raw").status == 0
    checked = in_process("check", "olpc-json", "escaped")
    assert checked.status == 1 and "output-strings" in checked.output


def test_the_side_by_side_page_shows_real_output(reference_path):
    page = (ROOT / "docs/formats/canonical-formats.md").read_text()
    header, _, *rows = re.search(r"(?m)^\| Input .*\n(\|.*\n)+", page)[0].splitlines()
    formats = re.findall(r"\[([-a-z]+)\]", header)
    assert len(formats) == 5 and len(rows) > 5

    def as_bytes(cell):
        return re.sub(r"<U\+(\w+)>", lambda m: chr(int(m[1], 16)), cell.strip(" `")).encode()

    for row in rows:
        document, *outputs = map(as_bytes, row.strip("|").split("|"))
        for name, shown in zip(formats, outputs, strict=True):
            done = run(reference_path, "convert", "--from", name, "--to", name, document=document)
            assert (b"rejected" if done.returncode else done.stdout) == shown, (name, document)
