"""The protocol helper of each language, in the adapter that a plain `init` writes."""

import shlex
import subprocess

import pytest

from adapters.speaking import LANGUAGES, crashed, frames, initialize, replies, start

# For each language: a line of its adapter, and a crash to put before it.
CRASHES = {
    "c": ("  if (size == 0)", "if (size == 7) abort();"),
    "cpp": ("  if (value.empty())", "if (size == 7) throw 7;"),
    "python": ("    value =", "    assert len(data) != 7"),
    "javascript": ("  const value", "if (input.length === 7) null.x;"),
    "go": ("\tvar value", "if len(input) == 7 { panic(7) }"),
    "rust": ("    let value", "assert!(input.len() != 7);"),
    "java": ("    String value", "if (input.length == 7) throw new IllegalStateException();"),
    "ruby": ("  value =", "nil.x if input.size == 7"),
    "perl": ("    my $value", "return undef if length($input) == 7;"),
    "php": ("    $value =", "if (strlen($input) == 7) intdiv(1, 0);"),
    "lua": ("  local value", "if #input == 7 then return nil end"),
}
CRASHING = b'"crash"'


class Starter:
    """What `init` writes, built and run by the commands that it prints."""

    def __init__(self, language, folder):
        line, crash = CRASHES[language]

        def edit(source):
            assert source.count(line) == 1
            return source.replace(line, f"{crash}\n{line}")

        score = initialize(language, folder, edit=edit)
        self.command = shlex.split(score.split(" -- ")[1].removesuffix(" --stream"))
        self.folder = folder
        self.rejected = b"\xff" if language in ("rust", "java") else b""

    def run(self, *arguments, **options):
        return start(self.command, *arguments, cwd=self.folder, **options)


@pytest.fixture(scope="module", params=LANGUAGES)
def starter(request, tmp_path_factory):
    return Starter(request.param, tmp_path_factory.mktemp("init") / "my adapter")


def test_helper_answers_a_stream_in_order(starter):
    long = b'"%s"' % (b"x" * 200_000)
    done = starter.run("--stream", stdin=frames(b"[1]", starter.rejected, long, *[b"[]"] * 20_000))
    first, second, third, *rest = replies(done.stdout)
    assert (first, second[0], third) == (("ok", b"[1]"), "reject", ("ok", long))
    assert rest == [("ok", b"[]")] * 20_000
    assert done.returncode == 0


def test_helper_replies_before_its_input_ends(starter):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([*starter.command, "--stream"], cwd=starter.folder, **pipes) as process:
        process.stdin.write(frames(b"[]"))
        assert process.stdout.readline() == b"ok 2\n"


def test_helper_reads_a_file_or_standard_input(starter):
    (starter.folder / "in put.json").write_bytes(b"[true]")
    for done in starter.run("in put.json"), starter.run(stdin=b"[true]"):
        assert (done.returncode, done.stdout) == (0, b"[true]")
    done = starter.run(stdin=starter.rejected)
    assert (done.returncode, done.stdout) == (1, b"")
    assert done.stderr.strip()
    done = starter.run(stdin=b"[true]", op="validate")
    assert (done.returncode, done.stdout) == (0, b"")


def test_helper_shows_a_crash_as_a_crash_of_the_right_case(starter):
    assert crashed(starter.run(stdin=CRASHING))
    done = starter.run("--stream", stdin=frames(b"[1]", b"[2]", CRASHING, b"[3]"))
    assert crashed(done)
    assert replies(done.stdout) == [("ok", b"[1]"), ("ok", b"[2]")]


def test_helper_names_bad_usage(starter):
    for done, cause in [
        (starter.run("absent.json"), b"absent.json"),
        (starter.run("--stream", stdin=b"[]\n"), b"byte count"),
        (starter.run("--stream", stdin=b"9\n[]"), b"ended inside"),
    ]:
        assert (done.returncode, done.stdout) == (2, b"")
        assert cause in done.stderr
