"""--shard and `merge`."""

import json
import sys

import pytest


@pytest.fixture
def shard(in_process):
    def run_shards(subcommand, *arguments, count=3):
        names = [f"{index}.json" for index in range(1, count + 1)]
        for index, name in enumerate(names, 1):
            in_process(subcommand, "--shard", f"{index}/{count}", "--json", name, *arguments)
        return names

    return run_shards


@pytest.fixture
def merged_and_whole(in_process, shard, tmp_path):
    def both(*arguments):
        whole = in_process(arguments[0], "--json", "whole.json", *arguments[1:])
        merged = in_process("merge", *shard(*arguments)[::-1], "--json", "merged.json")
        assert merged.status == whole.status != 2, merged.output
        return [json.loads((tmp_path / f"{n}.json").read_text()) for n in ("merged", "whole")]

    return both


def failed_clauses(report):
    return [case["clause"] for case in report["cases"] if case["result"] == "fail"]


def test_three_shards_give_the_report_of_one_run(merged_and_whole, in_process):
    merged, whole = merged_and_whole("run", "json", "--adapter", "python-json", "--stream")
    assert merged == whole and not merged["partial"] and merged["verdict"] == "fails"
    assert in_process("verify", "merged.json").status == 0
    assert in_process("verify", "1.json").status == 1


def test_each_case_runs_in_one_shard(merged_and_whole, documents, lookup, tmp_path):
    vectors = documents(**{name: b'["%b", "log"]' % name.encode() for name in "abcde"})
    command = lookup(log=f'echo "$input" >> {tmp_path}/log; printf %s "$input"')
    merged, whole = merged_and_whole("run", "json", *vectors, "--skip", "*/e", *command)
    assert merged == whole and merged["summary"]["skip"] == 1
    assert len((tmp_path / "log").read_text().splitlines()) == 2 * 4


def test_state_between_cases_of_two_shards(merged_and_whole, documents, misbehaving):
    vectors = documents(a=b'["prime"]', b=b'["reject-if-primed"]', c=b"[")
    merged, whole = merged_and_whole(
        "run", "json", *vectors, "--stream", "--", *misbehaving, "--stream"
    )
    assert merged == whole and failed_clauses(merged) == ["stateless"]


def test_one_value_spelled_in_two_shards(merged_and_whole, documents, lookup):
    vectors = documents(a=b'{"float":"1.5"}', b=b'{"float":"15e-1"}', c=b"x")
    arguments = ("memodb-json", "--profile", "server", *vectors, *lookup())
    merged, whole = merged_and_whole("run", *arguments)
    assert merged == whole and failed_clauses(merged) == ["deterministic"]


def test_accepting_everything_fails_once(merged_and_whole, documents):
    """With one case, two of the shards are empty."""
    arguments = ("jcs", "--op", "validate", "--stream", *documents(a=b"[1]"))
    script = "i = open(0, 'rb')\nwhile n := i.readline(): i.read(int(n)); print('ok 0')"
    merged, whole = merged_and_whole("run", *arguments, "--", sys.executable, "-uSc", script)
    assert merged == whole and failed_clauses(merged) == ["rejects-something"]


def test_fuzz_shards_add_up(merged_and_whole):
    arguments = ("--seed", 1, "--cases", 900, "--adapter", "python-json", "--stream")
    merged, whole = merged_and_whole("fuzz", "json", *arguments)
    for field in ("summary", "choices", "verdict", "partial"):
        assert merged[field] == whole[field]
    assert merged["fuzz"]["cases"] == 900
    kinds = [(case["op"], case["clause"], case["cause"]) for case in merged["cases"]]
    assert len(kinds) == len(set(kinds)) > 0


def test_fuzz_shards_of_different_lengths_are_refused(in_process):
    for index, cases in ((1, 40), (2, 80)):
        share = f"--shard={index}/2", f"--cases={cases}", f"--json={index}.json"
        in_process("fuzz", "json", "--seed=1", *share, "--adapter", "reference", "--stream")
    done = in_process("merge", "1.json", "2.json")
    assert done.status == 2 and "number of cases" in done.output


def test_merge_sees_a_spent_glob_that_no_shard_can(in_process, shard, documents, lookup, tmp_path):
    (tmp_path / "b").write_text("json/d/*\n")
    arguments = ("json", *documents(a=b"[1]", b=b"x"), "--baseline", "b", *lookup())
    assert in_process("run", "--shard", "1/2", *arguments).status == 0
    done = in_process("merge", *shard("run", *arguments, count=2), "--baseline", "b")
    assert done.status == 1 and "now passes" in done.output


def test_what_merge_refuses(in_process, shard, documents, lookup, tmp_path):
    arguments = ("json", *documents(a=b"[1]", b=b"[2]", c=b"x"), *lookup())
    first, second, third = shard("run", *arguments)
    for name, options in {
        "strict": ("--shard", "3/3", "--strict"),
        "of-four": ("--shard", "3/4"),
        "whole": (),
    }.items():
        in_process("run", "--json", name, *options, *arguments)
    in_process("run", "--json", "other", "--shard", "3/3", *arguments[:-1], tmp_path / "d")
    (tmp_path / "edited").write_text((tmp_path / third).read_text().replace('"pass",', '"noted",'))
    for last, message in {
        (): "missing: 3/3",
        (third, first): "both shard 1",
        ("strict",): "the option strict",
        ("of-four",): "number of shards",
        ("other",): "arguments",
        ("whole",): "not the report of a shard",
        ("edited",): "was edited",
    }.items():
        done = in_process("merge", first, second, *last, "--json", "out.json")
        assert done.status == 2 and message in done.output
    assert not (tmp_path / "out.json").exists()


@pytest.mark.parametrize("text", ["0/3", "4/3", "1", "1/0", "a/b"])
def test_a_bad_shard(in_process, text):
    assert "is not I/N" in in_process("run", "json", "--shard", text, "--", "true").output
