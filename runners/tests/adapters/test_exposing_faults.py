"""Guard pages and chunks, tried on the parsers in push_parsers/, which have planted faults."""

import functools
import signal
import subprocess
from pathlib import Path

import pytest

from adapters.speaking import LANGUAGES, crashed, frames, initialize, replies, start
from jsonassay.adapters import starters


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    @functools.cache
    def build(language):
        folder, starter = tmp_path_factory.mktemp(language), starters.find(language)
        source = Path(__file__).with_name("push_parsers") / starter.file_to_edit
        initialize(language, folder, edit=lambda _: source.read_text())
        return starter.run.split(), folder

    def run(language, *inputs, op="roundtrip"):
        command, folder = build(language)
        return start(command, "--stream", stdin=frames(*inputs), op=op, cwd=folder)

    return run


@pytest.mark.parametrize("language", [each for each in LANGUAGES if each != "cpp"])
def test_an_answer_that_depends_on_the_chunks_is_a_crash(ask, language):
    sound = [b"!", b"!abc", bytes(range(65, 91)) * 200]
    done = ask(language, b"", *sound, b"ab!c")
    empty, *answers = replies(done.stdout)
    assert (empty[0], answers) == ("reject", [("ok", data) for data in sound])
    assert crashed(done)
    assert b"chunks hold 2, then 4 bytes" in done.stderr and b"abc" in done.stderr
    assert b"chunks hold 7, then 7 bytes" in ask(language, b"a" * 4900 + b"!").stderr


@pytest.mark.parametrize("language", ["c", "rust"])
@pytest.mark.parametrize(
    ("op", "data"),
    [("decode", b">"), ("decode", b"a" * 65535 + b">"), ("roundtrip", b"a>b")],
    ids=["short", "whole pages", "chunk"],
)
def test_reading_one_byte_too_far_is_a_crash(ask, language, op, data):
    done = ask(language, b"a" * 5000, data, op=op)
    assert (len(replies(done.stdout)), done.returncode) == (1, -signal.SIGSEGV)


@pytest.mark.parametrize("mistake", ["input[-1]", "input[size]", "input[0] * 100000000"])
def test_what_a_sanitizer_finds_is_a_crash(mistake, tmp_path):
    line = "  if (size == 0)"
    check = f"if (size == 7) return jsonassay_accept(input, (size_t)({mistake}) % 2);"
    initialize("c", tmp_path, edit=lambda source: source.replace(line, check + line))
    build = "cc -fsanitize=address,undefined -o adapter adapter.c"
    subprocess.run(build.split(), cwd=tmp_path, check=True)
    assert start(["./adapter"], stdin=b"[]", cwd=tmp_path).returncode == 0
    assert crashed(start(["./adapter"], stdin=b'"crash"', cwd=tmp_path))


def test_plain_serve_still_ends_the_input_with_a_nul(ask):
    assert replies(ask("c", b"a>", op="encode").stdout) == [("ok", b"a>\0")]


@pytest.mark.parametrize("language", ["java", "javascript"])
def test_a_stack_overflow_is_a_rejection(ask, language):
    assert [word for word, _ in replies(ask(language, b"R", b"a").stdout)] == ["reject", "ok"]


def test_a_lone_surrogate_in_a_string_result_stays_visible(ask):
    written = "a\ud800\U0001f332\udc00".encode(errors="surrogatepass")
    assert replies(ask("javascript", b"S").stdout) == [("ok", written)]
