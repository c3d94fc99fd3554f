"""Files, recipes, escaping and the corpus."""

import errno
import os
import subprocess

import pytest

from jsonassay.corpus import recipes, vector_files
from jsonassay.reports.wording import hex_dump
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import shell_line, show_bytes


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_text_reads_the_same_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "f").write_bytes("a\r\né\r\n".encode(encoding))
    assert files.read_text(tmp_path / "f") == "a\né\n"


def test_bad_text_names_its_line(tmp_path):
    (tmp_path / "f").write_bytes(b"a\n\xe9\n")
    with pytest.raises(NoVerdict, match="f:2: "):
        files.read_text(tmp_path / "f")


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (tmp_path / "f").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(NoVerdict, match="No space"):
        files.write_atomically(tmp_path / "f", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_writing_keeps_a_link_and_the_mode(tmp_path):
    (tmp_path / "f").touch(0o600)
    (tmp_path / "link").symlink_to("f")
    files.write_atomically(tmp_path / "link", "new")
    assert ((tmp_path / "f").read_text(), (tmp_path / "f").stat().st_mode & 0o777) == ("new", 0o600)


@pytest.mark.parametrize(
    ("form", "data"),
    [
        ({"parts": [{"text": "é"}, {"hex": "00", "times": 2}], "times": 2}, b"\xc3\xa9\0\0" * 2),
        ({"code_points": [97, 101], "step": 2}, b"ace"),
        pytest.param(
            {"code_points": [0xFFF0, 0x30005]},
            "".join(map(chr, range(0xFFF0, 0x30006))).encode(),
            id="four planes",
        ),
        ({"code_points": [0xFFFF, 0x10000], "spell": "escape"}, rb"\uffff\ud800\udc00"),
    ],
)
def test_recipes(form, data):
    assert recipes.expand(form) == data


@pytest.mark.parametrize(
    "form",
    [
        "[]",
        {},
        {"hex": "0"},
        {"text": "a", "times": -1},
        {"text": "abcd", "times": 1 << 27},
        {"code_points": [5, 1]},
    ],
)
def test_bad_recipes(form):
    with pytest.raises(ValueError):
        recipes.expand(form)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{", "f:1:2"),
        ("[]", "no .schema"),
        ('{"schema": 2}', "Upgrade"),
        ('{"schema": 1, "format": "json", "vectors": [{"id": "a"}]}', "vector 1 needs"),
    ],
)
def test_bad_vector_files(tmp_path, content, message):
    (tmp_path / "f").write_text(content)
    with pytest.raises(NoVerdict, match=message):
        vector_files.load_topic(tmp_path / "f")


def test_a_format_gets_the_shared_vectors_that_it_includes():
    shared = {v.id for v in vector_files.load("json").vectors if v.fields.get("shared", True)}
    assert {
        v.id for v in vector_files.load("canonical-json").vectors if v.origin == "json"
    } == shared


def test_escapes_cannot_be_mistaken_for_the_input():
    assert show_bytes(b"\\n\n\\x0a") == r"\n\x0a\x5cx0a"


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_a_shell_reads_a_command_line_back(shell, tmp_path):
    words = ["a b", "it's", "$(id)", "x\n\x1b1\\'", "", "\n'; touch x; '", "-%s\t`id`\n\n", "\n"]
    line = shell_line(["printf", "%s|", *words])
    assert line.isprintable() and "$'" not in line
    printed = subprocess.check_output([shell, "-c", line], text=True, cwd=tmp_path)
    assert printed == "|".join(words) + "|" and not list(tmp_path.iterdir())


def test_a_hex_dump_shows_bytes_that_no_token_covers():
    rows = hex_dump(b"[\xa0\x2a\xff", [(0, 1, "open"), (1, 2, "integer")])
    assert [row.split() for row in rows] == [
        ["0000", "5b", "open"],
        ["0001", "a0", "2a", "integer"],
        ["0003", "ff"],
    ]
