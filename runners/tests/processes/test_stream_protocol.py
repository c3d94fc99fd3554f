"""Many cases for each process: only the guilty one is blamed. No judge is involved."""

import pytest

from jsonassay.model.cases import Case
from jsonassay.model.options import Options
from jsonassay.processes.protocols import open_implementation

INNOCENT = [b"[%d]" % number for number in range(12)]


def cases(*documents):
    return [Case("", "roundtrip", data) for data in documents]


@pytest.fixture
def start(misbehaving, leftovers, monkeypatch):
    def opened(*habits, **options):
        if "never-flushes" in habits:
            monkeypatch.setattr("jsonassay.processes.stream_protocol._FLUSH_WAIT", 0.05)
        command = (*misbehaving, *habits, "--stream")
        return open_implementation(Options("json", command, stream=True, **options))

    yield opened
    leftovers.assert_none()


def check_blame(implementation, order, status):
    with implementation:
        assert implementation.greet(cases(b"[]"))[0].output == b"[]"
        outcomes = implementation.run(cases(*INNOCENT, b'["%b"]' % order.encode(), *INNOCENT))
    assert outcomes.pop(len(INNOCENT)).status == status
    assert [outcome[:2] for outcome in outcomes] == [("a", data) for data in INNOCENT * 2]


@pytest.mark.parametrize(
    ("order", "status"),
    [
        ("crash", "c"),
        ("die-mid-reply", "c"),
        ("exit-0", "c"),
        ("close-pipes", "c"),
        ("ignore-term", "t"),
        ("flood", "p"),
        ("short-count", "p"),
        ("long-count", "p"),
        ("huge-count", "o"),
        ("log-before", "p"),
        ("log-after", "p"),
        ("daemon", "a"),
    ],
)
def test_only_the_guilty_case_is_blamed(start, order, status):
    waits = order in ("ignore-term", "long-count")
    check_blame(start(timeout=1 if waits else 30), order, status)


@pytest.mark.parametrize(
    ("habit", "order", "status"),
    [("buffers", "crash", "c"), ("never-flushes", "crash", "c"), ("buffers", "hang", "t")],
)
def test_replies_that_were_held_back_are_not_blamed(start, habit, order, status):
    check_blame(start(habit, timeout=1 if status == "t" else 30), order, status)


def test_slow_cases_answered_in_bulk_do_not_time_out(start):
    with start("buffers", timeout=1) as implementation:
        outcomes = implementation.run(cases(*[b'["slow"]'] * 7))
    assert {outcome.status for outcome in outcomes} == {"a"}


def test_a_crash_that_needs_an_earlier_case_is_kept(start):
    with start() as implementation:
        outcomes = implementation.run(cases(b'["prime"]', b"[]", b'["crash-if-primed"]', b"[]"))
    assert [outcome.status for outcome in outcomes] == ["a", "a", "c", "a"]
    assert not outcomes[2].alone


def test_one_process_serves_many_calls(start):
    with start() as implementation:
        first = implementation.run(cases(b'["pid"]', b"[", b'["pid"]'))
        (later,) = implementation.run(cases(b'["pid"]'))
        ((fresh,),) = implementation.run_fresh([cases(b'["pid"]')])
    assert first[0].output == first[2].output == later.output != fresh.output
    assert first[1].status == "r" and b"Expecting" in first[1].stderr


@pytest.mark.parametrize(("jobs", "ahead"), [(1, 0), (2, 2), (3, 3)])
def test_processes_start_ahead_on_idle_cores_and_serve_once(start, monkeypatch, jobs, ahead):
    with start(jobs=jobs) as implementation:
        started, spawn = [], implementation.spawn
        monkeypatch.setattr(implementation, "spawn", lambda *a: started.append(a) or spawn(*a))
        for _ in range(5):
            implementation.expect_fresh_run("roundtrip")
        assert len(started) == ahead
        answers = implementation.run_fresh([cases(b'["pid"]')] * 4)
        assert len({outcome.output for (outcome,) in answers}) == len(started) == 4
        implementation.expect_fresh_run("roundtrip")  # one that is never used must end too


def test_outcomes_keep_their_order_across_lanes_and_full_pipes(start):
    documents = [b"[%d]" % number for number in range(600)]
    documents[100] = documents[101] = b'"%b"' % (b"x" * (5 << 20))
    with start(jobs=3) as implementation:
        assert [outcome.output for outcome in implementation.run(cases(*documents))] == documents


def test_it_is_usable_after_a_call_that_raised(start):
    def refuse(places, outcomes):
        raise LookupError

    with start() as implementation:
        with pytest.raises(LookupError):
            implementation.each(cases(b"[1]", b"[2]", b'["slow"]', b"[4]"), refuse)
        assert implementation.run(cases(b"[5]"))[0].output == b"[5]"


def test_a_program_that_answers_once_fails_the_greeting(start):
    with start("answers-once") as implementation:
        assert "one request" in implementation.greet(cases(b"[]"))[0].note


def test_a_program_that_never_reads_times_out():
    options = Options("json", ("sleep", "60"), stream=True, timeout=0.1)
    with open_implementation(options) as implementation:
        assert implementation.run(cases(b" " * (3 << 20)))[0].status == "t"


def test_one_stall_is_forgiven(start):
    with start(timeout=1.5) as implementation:
        ((outcome,),) = implementation.run_fresh([cases(b'["stall-once"]')])
    assert outcome.status == "a"


def test_a_slow_start_is_no_failure_to_flush_and_no_hang(start, monkeypatch):
    monkeypatch.setattr("jsonassay.processes.stream_protocol._FLUSH_WAIT", 0.05)
    with start("slow-to-start") as implementation:
        assert implementation.greet(cases(b"[]"))[0].output == b"[]"
        assert implementation.flushes and implementation.start_up > 0.5


def test_only_the_case_that_takes_the_memory_is_blamed(start):
    check_blame(start(memory_limit=64 << 20, timeout=30), "hoard", "m")
