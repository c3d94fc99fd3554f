"""--baseline and --update-baseline, with schema 2."""

import contextlib
import json
import signal
import sys
from xml.etree import ElementTree

import pytest

from conftest import RUNNERS

WRONG = "echo [0]"
CRASH = "kill -SEGV $$"
LAST = """echo '{"k":2}'"""
FIRST = """echo '{"k":1}'"""
KNOWN = {"one": WRONG, "two": WRONG, "k": LAST}
UPDATE = "--update-baseline"


@pytest.fixture
def run(in_process, documents, lookup):
    """Runs against the baseline b. Keywords change the answers; None gives the right one."""
    vectors = documents(
        one=b'["one"]', two=b'["two"]', three=b'["three"]', dup=b'{"k":1,"k":2}', bad=b"x",
        worse=b"[x", open=b"[7 7 x",
    )  # fmt: skip

    def run_with(*options, **answers):
        command = lookup(**{word: text for word, text in (KNOWN | answers).items() if text})
        options = "--baseline", "b", "--shrink-time", 0, *options
        return in_process("run", "json", *vectors, *options, *command)

    return run_with


@pytest.fixture
def file(run, tmp_path):
    assert run(UPDATE).status == 0
    return tmp_path / "b"


@pytest.fixture
def planted(in_process, monkeypatch):
    """Runs a subcommand against the baseline b, on a program with these planted faults."""
    monkeypatch.setenv("PYTHONPATH", str(RUNNERS / "tests"))

    def run_with(subcommand, faults, *options):
        program = [word for fault in faults for word in ("--fault", fault)]
        program = "--stream", "--", sys.executable, "-m", "power.subject", *program, "--stream"
        return in_process(subcommand, "json", "--baseline", "b", *options, *program)

    return run_with


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


def findings_in(file):
    return [line for line in file.read_text().splitlines() if line.startswith(("fail ", "warn "))]


def test_an_update_changes_nothing(run, file):
    text = file.read_text()
    assert "@schema 2\n" in text and len(findings_in(file)) == 1
    assert (run().status, run(UPDATE).status, file.read_text()) == (0, 0, text)


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"three": CRASH}, "New finding (1)\n  fail crashes-on-strings"),
        ({"7 7": "echo [7,7]"}, "New finding (1)\n  warn accepts-missing-commas"),
        ({"three": WRONG}, "2 cases showed it, and now 3"),
        ({"one": "echo [7]"}, "go wrong in another way"),
        ({"one": None}, "2 cases showed it, and now 1"),
        ({"one": None, "two": None}, "Mended finding (1)"),
        ({"k": FIRST}, "duplicate-names was last, now first"),
    ],
)
def test_each_change_has_its_message_and_can_be_accepted(run, file, answers, message):
    done = run(**answers)
    assert done.status == 1 and message in done.output and "1 difference" in done.output
    assert (run(UPDATE, **answers).status, run(**answers).status, run().status) == (0, 0, 1)


def test_two_bugs_fit_on_a_screen_and_serve_fuzz_too(planted, tmp_path):
    bugs = ["string-cut-at-nul", "trailing-comma-accepted"]
    assert planted("run", bugs, UPDATE).status == 0
    text = (tmp_path / "b").read_text()
    assert len(findings_in(tmp_path / "b")) == 2
    assert len(text.splitlines()) <= 25 and len(text.encode()) <= 2500
    search = "--seed", 1, "--cases", 1500, "--jobs", 1
    assert planted("fuzz", bugs, *search).status == 0
    # It breaks the same clause as the first.
    done = planted("fuzz", [*bugs, "escaped-slash-keeps-backslash"], *search)
    assert done.status == 1 and "New finding (1)" in done.output


def test_new_vectors_may_show_a_known_finding_but_no_other(run, file, documents):
    documents(four=b'["four"]', dup2=b'{"j":1,"j":1}')
    done = run(four=WRONG)
    assert done.status == 0 and "by their ids alone" in done.output
    assert "New finding (1)" in run(four=CRASH).output
    assert "Mended finding (1)" in run(one=None, two=None).output
    assert "was last, now" in run(k=FIRST).output


def test_the_sums_hold_however_the_cases_are_grouped(run, file):
    edit(file, findings_in(file)[0].split()[1], "another-id")
    edit(file, findings_in(file)[0].split()[-1], "")
    assert (run().status, run(three=WRONG).status) == (0, 1)


def test_a_line_can_allow_any_cases(run, file):
    (tally,) = (word for word in findings_in(file)[0].split() if word.startswith("cases="))
    edit(file, tally, "cases=*")
    edit(file, "duplicate-names last", "duplicate-names *")
    assert run(three=WRONG, k=FIRST).status == run(one=None, two=None).status == 0
    assert run(UPDATE).status == 0 and "cases=*" in findings_in(file)[0]


def test_comments_outlive_their_lines(run, file):
    file.write_text(f"# top\n{file.read_text()}# bottom\n")
    edit(file, findings_in(file)[0], f"# above\n{findings_in(file)[0]} # beside")
    run(UPDATE, three=WRONG)
    lines = file.read_text().splitlines()
    assert lines[lines.index("# above") + 1].endswith("# beside")
    run(UPDATE, one=None, two=None)
    assert {"# top", "# bottom", "# above", "# beside"} <= set(file.read_text().splitlines())


@pytest.mark.parametrize(
    "part", [("--only", "*/one"), ("--skip", "*/two"), ("--shard", "1/3"), ("--op", "validate")]
)
def test_a_part_of_the_run_leaves_the_other_lines_alone(run, file, part):
    before = file.read_text()
    assert run(*part).status == run(*part, UPDATE).status == 0
    assert file.read_text() == before


def test_one_file_can_serve_two_operations(run, file):
    lenient = {"7 7": "true"}
    assert run("--op", "validate", UPDATE, **lenient).status == run().status == 0
    assert run("--op", "validate", **lenient).status == 0
    assert "Mended finding (1)" in run("--op", "validate").output


def test_other_vectors_leave_the_lines_alone(file, in_process, lookup, tmp_path):
    before = file.read_text()
    (tmp_path / "e").mkdir()
    (tmp_path / "e" / "a").write_text("[]")
    assert (
        in_process("run", "json", "--vectors", "e", "--baseline", "b", UPDATE, *lookup()).status
        == 0
    )
    assert file.read_text() == before


def test_a_filter_that_is_always_given_is_gated_in_full(run):
    assert run("--skip", "*/two", UPDATE).status == 0
    assert (
        run("--skip", "*/two", one=None).status == run("--skip", "*/two", three=WRONG).status == 1
    )


def test_shards_that_update_at_once_lose_nothing(run, start_cli, documents, lookup):
    answers = {"three": CRASH, "7 7": "echo [7,7]"}
    options = *documents(), "--shrink-time", 0, "--baseline", "b", UPDATE
    options += lookup(**KNOWN, **answers)
    with contextlib.ExitStack() as stack:
        starting = (start_cli("run", "json", "--shard", f"{n}/4", *options) for n in range(1, 5))
        for process in [stack.enter_context(shard) for shard in starting]:
            process.communicate()
            assert process.returncode == 0
    assert run(**answers).status == 0


def test_merge_gates_as_the_whole_run_does(run, file, in_process):
    for answers, status in (({}, 0), ({"three": WRONG}, 1), ({"one": None, "two": None}, 1)):
        for number in (1, 2):
            run("--shard", f"{number}/2", "--json", f"{number}.json", **answers)
        assert in_process("merge", "1.json", "2.json", "--baseline", "b").status == status


@pytest.mark.parametrize(
    ("answers", "red"), [({}, []), ({"7 7": "echo [7,7]"}, ["json/d/open", "baseline"])]
)
def test_the_views_for_ci_show_known_findings_as_known(run, file, tmp_path, answers, red):
    views = [word for kind in ("junit", "tap", "markdown", "json") for word in (f"--{kind}", kind)]
    run(*views, **answers)
    root = ElementTree.parse(tmp_path / "junit").getroot()
    tests = list(root.iter("testcase"))
    assert [test.get("name") for test in tests if test.find("failure") is not None] == red
    assert sum("known" in skip.get("message") for skip in root.iter("skipped")) == 2
    assert "skipped" not in root.attrib and all(e.get("time") for e in (root, *root, *tests))
    assert (tmp_path / "tap").read_text().count("\nnot ok") == len(red)
    assert "| known (fail) |" in (tmp_path / "markdown").read_text()
    assert json.loads((tmp_path / "json").read_text())["verdict"] == "fails"


@pytest.mark.parametrize("text", ["apple\npear\n", "*.o\nbuild/\n"])
def test_a_file_that_is_no_baseline_is_not_overwritten(run, tmp_path, text):
    (tmp_path / "b").write_text(text)
    done = run(UPDATE)
    assert done.status == 2 and "b:1: " in done.output and (tmp_path / "b").read_text() == text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_saved_on_windows(run, file, encoding):
    file.write_bytes(f"# é\n{file.read_text()}".replace("\n", "\r\n").encode(encoding))
    assert (run().status, run(one=None).status, run(UPDATE, one=None).status) == (0, 1, 0)
    assert "# é\n" in file.read_text()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("json/d/one is broken", "comment starts with #"),
        ('json/d/one cause="open', "quote"),
        ("json/d/one op=parse", "no op"),
        ("~choice json/d/dup", "CLAUSE=CHOICE"),
        ("~choice", "starts with an id"),
        ("<<<<<<< HEAD", "merge conflict"),
        ("@schema 3", "Upgrade"),
        ("fail an-id", "@schema 2"),
        ("fail an-id cases=many", "cases=*"),
        ("choice bom", "its choices"),
        ("@format jcs", "for the format jcs"),
    ],
)
def test_a_mistake_names_its_line_and_is_not_overwritten(run, tmp_path, line, message):
    (tmp_path / "b").write_text(f"# fine\n\n{line}\n")
    done = run(UPDATE)
    assert done.status == 2 and "b:3: " in done.output and message in done.output
    assert line in (tmp_path / "b").read_text()


def test_odd_ids_survive(run, documents):
    documents(**{'a "b" #[c]*=é': b'["one", 1]'})
    assert (run(UPDATE).status, run().status) == (0, 0)


def test_a_report_cannot_overwrite_the_baseline(run, file):
    assert run("--json", "./b").status == 2 and "@schema" in file.read_text()


@pytest.mark.parametrize("options", [(), (UPDATE,)])
def test_an_interrupted_run_is_no_verdict(start_cli, misbehaving, leftovers, tmp_path, options):
    (tmp_path / "b").write_text("*\n")
    arguments = ("--baseline", "b", *options, "--", *misbehaving, "hangs-on-the-rest")
    with start_cli("run", "json", "--timeout", 60, *arguments) as process:
        leftovers.wait_for_a_process()
        process.send_signal(signal.SIGINT)
        process.communicate()
    assert (process.returncode, (tmp_path / "b").read_text()) == (2, "*\n")


def test_accepting_everything_cannot_be_accepted(cli, tmp_path):
    options = ["--only", "json/structure/top-array", "--baseline", "known", "--update-baseline"]
    done = cli("run", "json", *options, "--", "sh", "-c", "echo []")
    assert done.returncode == 1
    assert "No baseline accepts" in done.stdout
    assert not (tmp_path / "known").exists()
