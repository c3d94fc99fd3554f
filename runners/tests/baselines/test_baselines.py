"""--baseline and --update-baseline."""

import signal

import pytest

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
        one=b'["one"]', two=b'["two"]', three=b'["three"]', dup=b'{"k":1,"k":2}', bad=b"x"
    )

    def run_with(*options, **answers):
        command = lookup(**{word: text for word, text in (KNOWN | answers).items() if text})
        return in_process("run", "json", *vectors, "--baseline", "b", *options, *command)

    return run_with


@pytest.fixture
def file(run, tmp_path):
    assert run(UPDATE).status == 0
    return tmp_path / "b"


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


def test_it_is_sorted_and_an_update_changes_nothing(run, file):
    text = file.read_text()
    lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    assert lines == sorted(lines) and "@schema 1" in lines
    assert (run().status, run(UPDATE).status, file.read_text()) == (0, 0, text)


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"three": WRONG}, "New failure (1)\n  json/d/three"),
        ({"one": CRASH}, "fails differently (1)\n  json/d/one"),
        ({"one": "echo [7]"}, "with another answer"),
        ({"one": None}, "now passes (1)\n  json/d/one"),
        ({"k": FIRST}, "duplicate-names was last, now first"),
        ({"k": "exit 1"}, "duplicate-names was last"),
    ],
)
def test_each_change_has_its_message_and_can_be_accepted(run, file, answers, message):
    done = run(**answers)
    assert done.status == 1 and message in done.output and "1 difference" in done.output
    assert (run(UPDATE, **answers).status, run(**answers).status, run().status) == (0, 0, 1)


@pytest.mark.parametrize("line", ["json/gone", "json/gone/*", "json/d/one op=roundtrip\nother"])
def test_an_entry_that_matches_nothing(run, file, line):
    file.write_text(file.read_text() + line)
    for options in ((), ("--only", "*/two")):
        done = run(*options)
        assert done.status == 1 and "matches nothing (1)" in done.output
    assert (run(UPDATE).status, run().status) == (0, 0)


def test_ids_and_globs_by_hand(run, tmp_path):
    (tmp_path / "b").write_text("# Ours.\n\njson/d/one\n  json/d/t*   # two of them\n")
    assert run().status == run(three=CRASH).status == run("--only", "*/three").status == 0
    assert "json/d/t*: was fail" in run(two=None).output
    run(UPDATE)
    text = (tmp_path / "b").read_text()
    assert "# Ours.\n" in text and "\njson/d/one\njson/d/t*  # two of them\n" in text
    assert "json/d/two" not in text


def test_a_glob_can_be_narrowed_to_a_clause(run, tmp_path):
    (tmp_path / "b").write_text("* fail=robust\n")
    assert run(one=CRASH, two=None).status == 0
    assert "New failure (1)" in run(one=CRASH).output


def test_a_choice_can_be_left_free(run, file):
    edit(
        file, "~choice json/d/dup op=roundtrip duplicate-names=last", "~choice * duplicate-names=*"
    )
    assert run().status == run(k=FIRST).status == run(UPDATE).status == 0
    assert "json/d/dup" not in file.read_text()


def test_comments_outlive_their_entries(run, file):
    file.write_text(f"# top\n{file.read_text()}# bottom\n")
    edit(file, "\njson/d/one", "\n# above one\njson/d/one")
    edit(file, "\njson/d/two", " # beside one\n# above two\njson/d/two")
    run(UPDATE, one=CRASH, two=None)
    lines = file.read_text().splitlines()
    entry = lines[lines.index("# above one") + 1]
    assert entry.startswith("json/d/one op=roundtrip fail=robust") and "# beside one" in entry
    assert {"# top", "# bottom", "# above two"} <= set(lines)


def test_a_failure_of_a_new_vector_is_called_that(run, file, documents):
    documents(four=b'["four"]', dup2=b'{"j":1,"j":1}')
    assert run().status == 0
    output = run(four=WRONG, three=WRONG).output
    assert "new vector (1)\n  json/d/four" in output and "New failure (1)\n  json/d/three" in output


@pytest.mark.parametrize(
    "part", [("--only", "*/one"), ("--skip", "*/two"), ("--shard", "1/3"), ("--op", "validate")]
)
def test_a_part_of_the_run_leaves_the_other_entries_alone(run, file, part):
    before = {line for line in file.read_text().splitlines() if not line.startswith("@ops")}
    assert run(*part).status == run(*part, UPDATE).status == 0
    assert before <= set(file.read_text().splitlines())


def test_warnings_count_only_under_strict(run, file):
    run(UPDATE, k="exit 1")
    assert "warn=" not in file.read_text() and run("--strict", k="exit 1").status == 1
    run(UPDATE, "--strict", k="exit 1")
    run(UPDATE, k="exit 1")
    assert "warn=" in file.read_text() and run("--strict", k="exit 1").status == 0


def test_fail_fast_passes_over_known_failures(run, file):
    assert run("--fail-fast", "--jobs", 1).status == 0
    done = run("--fail-fast", "--jobs", 1, three=WRONG)
    assert done.status == 1 and "1 difference" in done.output and "1 skip" in done.output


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
        ("@schema 2", "Upgrade"),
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
