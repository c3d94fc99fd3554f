"""A baseline of release 1.0 gates by case, and --update-baseline migrates it."""

import pytest

from jsonassay.support.version import __version__

WRONG = "echo [0]"
CRASH = "kill -SEGV $$"
LAST = """echo '{"k":2}'"""
FIRST = """echo '{"k":1}'"""
KNOWN = {"one": WRONG, "two": WRONG, "k": LAST}
UPDATE = "--update-baseline"
# As release 1.0 wrote it for these documents and answers.
WRITTEN = """\
# A jsonassay baseline. --update-baseline rewrites it, and keeps your comments and globs.
@corpus 6a1365700afa8870
@format json
@jsonassay 1.0.0
@ops roundtrip
@profile none
@schema 1

# Accepted failures. Only the id or glob is needed; each field after it narrows the entry.
json/d/one op=roundtrip fail=keep-strings cause="a string became another kind" detail=00d24b46
json/d/two op=roundtrip fail=keep-strings cause="a string became another kind" detail=b156b79b

# Choices that the specification leaves free. A value of * allows any.
~choice json/d/dup op=roundtrip duplicate-names=last

# Fingerprints of the ids that were run, to tell new vectors from new failures.
~vectors 2RcAEanAIVC_Q4_zQ6zIsrEM
"""


@pytest.fixture
def run(in_process, documents, lookup):
    """Runs against the baseline b. Keywords change the answers; None gives the right one."""
    vectors = documents(
        one=b'["one"]', two=b'["two"]', three=b'["three"]', dup=b'{"k":1,"k":2}', bad=b"x"
    )

    def run_with(*options, **answers):
        command = lookup(**{word: text for word, text in (KNOWN | answers).items() if text})
        options = "--baseline", "b", "--shrink-time", 0, *options
        return in_process("run", "json", *vectors, *options, *command)

    return run_with


@pytest.fixture
def file(tmp_path):
    (tmp_path / "b").write_text(WRITTEN)
    return tmp_path / "b"


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"three": WRONG}, "New failure (1)\n  json/d/three"),
        ({"one": CRASH}, "fails differently (1)\n  json/d/one"),
        ({"one": "echo [7]"}, "with another answer"),
        ({"one": None}, "now passes (1)\n  json/d/one"),
        ({"k": FIRST}, "duplicate-names was last, now first"),
    ],
)
def test_each_change_has_its_message(run, file, answers, message):
    assert run().status == 0
    done = run(**answers)
    assert done.status == 1 and message in done.output and "1 difference" in done.output


@pytest.mark.parametrize("line", ["json/gone", "json/gone/*", "json/d/one op=roundtrip\nother"])
def test_an_entry_that_matches_nothing(run, file, line):
    file.write_text(file.read_text() + line)
    for options in ((), ("--only", "*/two")):
        done = run(*options)
        assert done.status == 1 and "matches nothing (1)" in done.output


def test_ids_and_globs_by_hand(run, tmp_path):
    (tmp_path / "b").write_text("# Ours.\n\njson/d/one\n  json/d/t*   # two of them\n")
    assert run().status == run(three=CRASH).status == run("--only", "*/three").status == 0
    assert "json/d/t*: was fail" in run(two=None).output
    assert run(UPDATE).status == run().status == run(three=CRASH).status == 0
    text = (tmp_path / "b").read_text()
    assert "# Ours.\n" in text and "\njson/d/one\njson/d/t*  # two of them\n" in text
    assert "\nfail " not in text and "json/d/t*: was fail" in run(two=None).output


def test_a_glob_can_be_narrowed_to_a_clause(run, tmp_path):
    (tmp_path / "b").write_text("* fail=robust\n")
    assert run(one=CRASH, two=None).status == 0
    assert "New failure (1)" in run(one=CRASH).output


def test_a_choice_can_be_left_free(run, file):
    edit(file, "json/d/dup op=roundtrip duplicate-names=last", "* duplicate-names=*")
    assert run().status == run(k=FIRST).status == run(UPDATE).status == run(k=FIRST).status == 0


def test_a_failure_of_a_new_vector_is_called_that(run, file, documents):
    documents(four=b'["four"]', dup2=b'{"j":1,"j":1}')
    assert run().status == 0
    output = run(four=WRONG, three=WRONG).output
    assert "new vector (1)\n  json/d/four" in output and "New failure (1)\n  json/d/three" in output


def test_a_built_in_vector_of_an_upgrade_may_show_a_listed_bug(in_process, tmp_path, lookup):
    stamps = "@schema 1\n@corpus 0\n@ops roundtrip\n~vectors AAAA\njson/strings/nul-at-top\n"
    chosen = "--only", "json/strings/nul-at-top", "--only", "json/strings/nul-inside"
    arguments = "run", "json", *chosen, "--baseline", "b", *lookup(u0000=CRASH)
    for version, status in (("1.0.0", 0), (__version__, 1)):
        (tmp_path / "b").write_text(f"{stamps}@jsonassay {version}\n")
        assert in_process(*arguments).status == status


def test_warnings_count_only_under_strict(run, file, documents):
    documents(lenient=b"[1,]")
    assert (run(**{"1,]": "echo [1]"}).status, run("--strict", **{"1,]": "echo [1]"}).status) == (
        0,
        1,
    )


def test_fail_fast_passes_over_known_failures(run, file):
    assert run("--fail-fast", "--jobs", 1).status == 0
    done = run("--fail-fast", "--jobs", 1, three=WRONG)
    assert done.status == 1 and "1 difference" in done.output and "1 skip" in done.output


def test_migration_says_so_and_keeps_comments(run, file):
    file.write_text(f"# top\n{file.read_text()}# bottom\n")
    edit(file, "\njson/d/one", "\n# above one\njson/d/one")
    edit(file, "\njson/d/two", " # beside one\njson/d/two")
    edit(file, "names=last", "names=last # as browsers do")
    done = run(UPDATE)
    assert "Migrated b from schema 1 to schema 2" in done.output
    lines = file.read_text().splitlines()
    finding = lines[lines.index("# above one") + 1]
    assert finding.startswith("fail ") and finding.endswith("# beside one")
    assert {"@schema 2", "# top", "# bottom"} <= set(lines)
    assert any(line.startswith("choice dup") and "# as browsers do" in line for line in lines)
    assert (run().status, run(one=None).status, run(k=FIRST).status) == (0, 1, 1)


@pytest.mark.parametrize("part", [("--only", "*/one"), ("--shard", "1/3"), ("--op", "validate")])
def test_migrating_with_a_part_of_the_run_loses_no_entry(run, file, part):
    assert run(*part).status == run(*part, UPDATE).status == run().status == 0
    assert "json/d/two op=roundtrip" in file.read_text()


def test_an_update_with_other_vectors_keeps_the_entries_that_did_not_run(run, file):
    entries = "json/grammar/nan op=roundtrip fail=output-valid\njson/elsewhere/a\n"
    file.write_text(file.read_text() + entries)
    assert run(UPDATE).status == run().status == 0
    assert set(entries.splitlines()) <= set(file.read_text().splitlines())


def test_fuzz_asks_for_a_migration(in_process, file, lookup):
    done = in_process("fuzz", "json", "--baseline", "b", *lookup())
    assert done.status == 2 and "--update-baseline" in done.output


def test_changed_bytes_stay_known_though_the_judge_words_them_anew(in_process, documents, tmp_path):
    options = (*documents(one=b'{"/":{"bytes":"YQ"}}'), "--baseline", "b")
    entry = 'dag-json/d/one op=roundtrip fail=bytes cause="bytes changed" detail=0badc0de'
    (tmp_path / "b").write_text(f"@jsonassay 1.0.0\n@schema 1\n{entry}\n")
    program = 'grep -q \'^\\[]$\\|YQ\' "$0" && sed s/YQ/Yg/ "$0"'
    assert in_process("run", "dag-json", *options, "--", "sh", "-c", program).status == 0
