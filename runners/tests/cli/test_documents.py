"""check and convert."""

import json

import pytest

import jsonassay


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "d" / "e").mkdir(parents=True)
    for name, text in {"a.json": "[]", "e/b.json": '{"a":1,"a":2}', "notes.txt": "x"}.items():
        (tmp_path / "d" / name).write_text(text)
    return tmp_path / "d"


def test_a_folder_stands_for_its_documents(in_process, folder):
    done = in_process("check", "json", "d")
    assert done.status == 0 and "d/a.json: valid\nd/e/b.json: valid\n" in done.output
    assert "Left out of d" in done.output


@pytest.mark.parametrize("text", ['{"a":1,"a":2}', '["\\ud800"]', "[1e400]", "[9007199254740993]"])
def test_strict_fails_where_readers_may_differ(in_process, tmp_path, text):
    (tmp_path / "a").write_text(text)
    (tmp_path / "large").write_text(json.dumps(["x" * 100] * 3000))
    assert in_process("check", "json", "a").status == 0
    assert in_process("check", "json", "--strict", "a").status == 1
    assert in_process("check", "json", "--strict", "large").status == 0


def test_a_file_that_was_not_checked_gives_2(in_process, tmp_path):
    (tmp_path / "vast").write_text(f"[1e{'1' * 40}]")
    (tmp_path / "bad").write_text("[")
    for name in ("vast", "missing"):
        done = in_process("check", "json", name, "bad")
        assert done.status == 2 and f"{name}: not checked" in done.output
        assert "bad: invalid" in done.output


@pytest.mark.parametrize(
    "arguments", ["json d --json", "json --json d", "--json json d", "json --json d/a.json d/e"]
)
def test_json_goes_to_standard_output_and_never_over_a_document(cli, folder, arguments):
    answers = json.loads(cli("check", *arguments.split()).stdout)["files"]
    assert [(a["path"], len(a["open_points"])) for a in answers] == [
        ("d/a.json", 0),
        ("d/e/b.json", 1),
    ]
    assert (folder / "a.json").read_text() == "[]"


def test_json_goes_to_a_file_again_and_again(in_process, folder):
    for _ in range(2):
        assert in_process("check", "json", "--strict", "--json", "d/out.json", "d").status == 1
        answers = json.loads((folder / "out.json").read_text())["files"]
        assert [answer["good"] for answer in answers] == [True, False]


@pytest.mark.parametrize(
    ("target", "text", "said"),
    [
        ("jcs", "[0.1,9007199254740993,1e-400]", "rounded 9007199254740993 to 9007199254740992"),
        ("dag-json", "[0.10000000000000000001]", "rounded 0.10000000000000000001 to 0.1"),
        ("jcs", "[0.1,1.0,1e21,-0]", ""),
        ("canonical-json", "[0.10000000000000000001]", ""),
        ("json", '{"a":1,"a":2}', ""),
    ],
)
def test_convert_says_when_it_changes_a_value(cli, tmp_path, target, text, said):
    (tmp_path / "a").write_text(text)
    done = cli("convert", "--from", "json", "--to", target, "a")
    assert done.returncode == 0 and said in done.stderr and bool(said) == bool(done.stderr)


# The draft's own example, with its errors corrected: code 0x21 is "Hello", at the offset 0x100.
DICTIONARY = b"\xc4\x21\x80\x05Hello"
NAMES_DICTIONARY = bytes.fromhex(
    "d0 00000100 2b 0609608648016503040201"
    "af0e8792f34eb89114a0e72e882c10b7575a1779778d23690812e81cced1893f"
)


def test_convert_reads_and_writes_with_a_dictionary(cli, tmp_path):
    (tmp_path / "words").write_bytes(DICTIONARY)
    (tmp_path / "other").write_bytes(DICTIONARY.replace(b"Hello", b"Hullo"))
    (tmp_path / "coded").write_bytes(NAMES_DICTIONARY + b"{\xc1\x01\x21\xb0}")
    (tmp_path / "plain").write_text('{"Hello":true}')
    read = ("convert", "--from", "json-c", "--to", "json")
    assert cli(*read, "--dictionary", "words", "coded").stdout.strip() == '{"Hello":true}'
    for wrong in ((), ("--dictionary", "other")):
        refused = cli(*read, *wrong, "coded")
        assert refused.returncode == 1 and "give that with --dictionary" in refused.stderr
    written = jsonassay.convert(
        b'{"Hello":true}', "json", "json-c", dictionaries=[tmp_path / "words"]
    )
    assert NAMES_DICTIONARY[5:] in written and b"Hello" not in written


def test_explain_labels_each_token_up_to_the_defect(in_process, tmp_path):
    (tmp_path / "cut").write_bytes(b"[\xa8\x01\x80\x02hi\xa1\x01")
    done = in_process("check", "json-b", "--explain", "cut")
    *dump, verdict = done.output.splitlines()
    assert [line[:49].split() for line in dump] == [
        ["00000000", "5b"],
        ["00000001", "a8", "01"],
        ["00000003", "80", "02", "68", "69"],
        ["00000007", "a1", "01"],
    ]
    assert "the integer -1" in dump[1] and '"hi"' in dump[2]
    assert ["<-" in line for line in dump] == [False, False, False, True]
    assert done.status == 1 and verdict.startswith("cut: invalid: byte offset 8")


def test_convert_says_when_reading_rounds_and_never_drops_a_duplicate(cli, tmp_path):
    (tmp_path / "float").write_text("[0.1,9007199254740993.0]")
    done = cli("convert", "--from", "dag-json", "--to", "json", "float")
    assert "column 6" in done.stderr and "to 9007199254740992" in done.stderr
    (tmp_path / "twice").write_text('{"a":1,"a":2}')
    assert cli("convert", "--from", "json", "--to", "jcs", "twice").returncode == 1
    done = cli("convert", "--from", "json", "--to", "canonical-json", "twice")
    assert done.stdout == '{"a":1,"a":2}'
