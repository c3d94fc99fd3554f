"""An implementation and the judge, side by side: the first contact, then graded cases."""

import contextlib
from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

from jsonassay.model.cases import (
    ACCEPTED,
    ANSWERED,
    COSTLY,
    Case,
    Outcome,
    OutputBudget,
    Result,
    skipped,
)
from jsonassay.model.options import Options
from jsonassay.processes.protocols import open_implementation
from jsonassay.reference.client import Format, Pending, Reference
from jsonassay.scoring.first_contact import explain_refusal
from jsonassay.scoring.habits import Habits
from jsonassay.support import files, interrupts
from jsonassay.support.errors import NoVerdict

# Takes the number of cases that are done, and of those that have failed so far.
Progress = Callable[[int, int], None]

_BATCH_CASES = 512
_BATCH_BYTES = 512 << 10
_ROOM_FOR_WRONG_OUTPUTS = 16 << 20
_ROOM_FOR_RIGHT_OUTPUTS = 64 << 20
_JUDGE_AT_ONCE = 16 << 20
_SUSPICIOUS_HANGS = 6
_SAMPLE = 8
_SECONDS_OF_HANGS = 300
_SUSPICIOUS_BREAKDOWNS = 200
_MOST_BREAKDOWNS = 500


class Scores(NamedTuple):
    results: list[Result]  # one for each case, in order
    stopped: str = ""  # why some were not run
    interrupted: bool = False


class Assay:
    """Use it in a `with`, which ends every process. Call `begin` before running cases."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.setup = options.setup()
        # Before the run, so that a wrong path costs no time and the digests are of what was tested.
        self.artifact_digests = {path: _digest_artifact(path) for path in options.artifacts}
        self.determinism_clause = ""
        self.probed_choices: dict[str, str] = {}
        self.simplest: dict[str, Case] = {}
        self.ops_probed_for_limits: set[str] = set()
        # Whether a failure of this case is expected, and so does not trigger --fail-fast.
        self.excused: Callable[[Case], bool] = lambda _: False
        with contextlib.ExitStack() as stack:
            stack.enter_context(interrupts.deferred())
            self.reference = stack.enter_context(Reference())
            self.format = self.reference.format(options.format)
            check_variant(self.format, options)
            self.implementation = stack.enter_context(
                open_implementation(options, self.format.binary)
            )
            self._habits = Habits(self.reference, self.implementation.run)
            self._stack = stack.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def begin(self) -> None:
        """Checks that the command works at all, and runs the format's probe if it has one."""
        start = self.reference.start(self.setup, self.options.ops)
        self.determinism_clause = start.determinism_clause
        self.simplest = {case.op: case for case in start.simplest}
        outcomes = self.implementation.greet(start.simplest)
        for case, outcome in zip(start.simplest, outcomes, strict=True):
            if outcome.status != ACCEPTED:
                raise NoVerdict(explain_refusal(self.options, case, outcome))
        if start.probe:
            (outcome,) = self.implementation.run([start.probe])
            self.setup, self.probed_choices = self.reference.probe(self.setup, start.probe, outcome)

    def judge(self, cases: Sequence[Case], outcomes: Sequence[Outcome]) -> list[Result]:
        grades = self.reference.judge(self.setup, cases, outcomes)
        return self._habits.excuse(self.setup, map(Result, cases, outcomes, grades))

    def grade(self, cases: Sequence[Case]) -> list[Result]:
        """Runs and judges every case. It raises `Interrupted` after a signal."""
        scorer = _Scorer(self, cases, None, may_stop=False)
        scorer.run(in_order=False)
        scorer.finish()
        return self._habits.excuse(self.setup, filter(None, scorer.results))

    def grade_fresh(self, sequences: Sequence[Sequence[Case]]) -> list[Result]:
        """The result of each sequence's last case, in a process that saw only that sequence."""
        outcomes = self.implementation.run_fresh(sequences)
        return self.judge([cases[-1] for cases in sequences], [found[-1] for found in outcomes])

    def score(
        self, cases: Sequence[Case], progress: Progress | None = None, in_order: bool = True
    ) -> Scores:
        """Runs many cases, judging while they run. A signal or --fail-fast ends it early."""
        scorer = _Scorer(self, cases, progress, may_stop=True)
        stopped, interrupted = "", False
        self.implementation.loop.on_tick = scorer.tick
        try:
            scorer.run(in_order)
        except _Stop as stop:
            stopped = str(stop)
        except interrupts.Interrupted as signal:
            stopped, interrupted = f"interrupted by {signal}", True
        finally:
            self.implementation.loop.on_tick = lambda: None
        scorer.finish()
        found = scorer.results
        if all(found):
            stopped = stopped if interrupted else ""
        results = [r or skipped(case, stopped) for r, case in zip(found, cases, strict=True)]
        try:
            results = results if interrupted else self._habits.excuse(self.setup, results)
        except interrupts.Interrupted as signal:
            stopped, interrupted = f"interrupted by {signal}", True
        return Scores(results, stopped, interrupted)


class _Stop(Exception):
    """Ends a run early, for the reason that it gives."""


class _ManyBreakdowns(Exception):
    """Breaks off to see whether it is only this family of cases that hangs or crashes."""


class _Scorer:
    """Collects outcomes into batches, and keeps the judge one batch behind."""

    def __init__(
        self, assay: Assay, cases: Sequence[Case], progress: Progress | None, may_stop: bool
    ) -> None:
        self.results: list[Result | None] = [None] * len(cases)
        self._assay = assay
        self._cases = cases
        self._progress = progress
        self._wrong = OutputBudget(_ROOM_FOR_WRONG_OUTPUTS)
        self._right = OutputBudget(_ROOM_FOR_RIGHT_OUTPUTS)
        self._may_stop = may_stop
        self._fail_fast = may_stop and assay.options.fail_fast
        self._places: list[int] = []
        self._outcomes: list[Outcome] = []
        self._size = 0
        self._sent: deque[tuple[list[int], list[Outcome], Pending]] = deque()
        self._done = self._failed = self._hangs_in_a_row = self._breakdowns_in_a_row = 0
        self._sampled = self._must_stop = False
        self._kinds: set[tuple[str, ...]] = {()}  # each will be tried again in a fresh process

    def run(self, in_order: bool) -> None:
        try:
            self._assay.implementation.each(self._cases, self.take, in_order)
        except _ManyBreakdowns:
            self._sampled = True
            rest = self._unfinished()
            sample = rest[:: len(rest) // _SAMPLE + 1]
            self._run_some(sample, in_order=False)
            if self._hangs_in_a_row > len(sample):
                raise _Stop(
                    "stopped early: it hangs, or writes without end, on every case"
                ) from None
            if rest and self._breakdowns_in_a_row >= _SUSPICIOUS_BREAKDOWNS:
                raise self._too_many_breakdowns() from None
            self._run_some(self._unfinished(), in_order)

    def _unfinished(self) -> list[int]:
        self.finish()
        return [place for place, result in enumerate(self.results) if not result]

    def _run_some(self, chosen: list[int], in_order: bool) -> None:
        self._assay.implementation.each(
            [self._cases[place] for place in chosen],
            lambda places, outcomes: self.take([chosen[place] for place in places], outcomes),
            in_order,
        )

    def take(self, places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
        cases = self._cases
        for place, outcome in zip(places, outcomes, strict=True):
            if outcome.output and outcome.status == ACCEPTED and cases[place].op == "validate":
                outcome = outcome._replace(output=b"")
            self._size += len(cases[place].data) + len(outcome.output)
            self._outcomes.append(outcome)
            hung = outcome.status in COSTLY
            self._hangs_in_a_row = self._hangs_in_a_row + 1 if hung else 0
            answered = outcome.status in ANSWERED
            self._breakdowns_in_a_row = 0 if answered else self._breakdowns_in_a_row + 1
        self._places += places
        self._done += len(places)
        if self._fail_fast:
            self.finish()
            if self._must_stop:
                raise _Stop("stopped by --fail-fast")
        elif self._size > _JUDGE_AT_ONCE:
            self.finish()
        elif self._size >= _BATCH_BYTES or len(self._places) >= _BATCH_CASES:
            self._feed_an_idle_judge()
        hangs = self._hangs_in_a_row
        if hangs >= _SUSPICIOUS_HANGS and self._may_stop:
            if not self._sampled:
                raise _ManyBreakdowns
            if hangs * max(self._assay.options.timeout, 1) >= _SECONDS_OF_HANGS:
                raise _Stop(f"stopped early: {hangs} cases in a row hung or wrote without end")
        if self._breakdowns_in_a_row >= _SUSPICIOUS_BREAKDOWNS and self._may_stop:
            if not self._sampled:
                raise _ManyBreakdowns
            if self._breakdowns_in_a_row >= _MOST_BREAKDOWNS:
                raise self._too_many_breakdowns()

    def _too_many_breakdowns(self) -> _Stop:
        return _Stop(f"stopped early: {self._breakdowns_in_a_row} cases in a row crashed or hung")

    def tick(self) -> None:
        self._feed_an_idle_judge()
        if self._progress:
            self._progress(self._done, self._failed)

    def finish(self) -> None:
        self._send()
        self._collect()

    def _feed_an_idle_judge(self) -> None:
        """While the driver waited for a busy one, no child would be started or read."""
        if all(pending.is_ready() for _, _, pending in self._sent):
            self._collect()
            self._send()

    def _send(self) -> None:
        if self._places:
            cases = [self._cases[place] for place in self._places]
            pending = self._assay.reference.send_to_judge(self._assay.setup, cases, self._outcomes)
            self._sent.append((self._places, self._outcomes, pending))
            self._places, self._outcomes, self._size = [], [], 0

    def _collect(self) -> None:
        options = self._assay.options
        while self._sent:
            places, outcomes, pending = self._sent.popleft()
            for place, outcome, grade in zip(places, outcomes, pending.grades(), strict=True):
                case = self._cases[place]
                gates = grade.result != "pass" and options.gates(grade.result)
                self._failed += gates
                outcome = (self._wrong if gates else self._right).keep(case, outcome)
                self.results[place] = result = Result(case, outcome, grade)
                if self._may_stop and (kind := result.kind_to_confirm()) not in self._kinds:
                    self._kinds.add(kind)
                    self._assay.implementation.expect_fresh_run(case.op)
                if gates and self._fail_fast and not (grade.excuse or self._assay.excused(case)):
                    self._must_stop = True
                    return


def _digest_artifact(path: str) -> str:
    if not (digest := files.digest(path)):
        raise NoVerdict(
            f"Cannot read the artifact {path}. Give --artifact a file, such as a wheel or a JAR."
        )
    return digest


def check_variant(format_: Format, options: Options) -> None:
    for flag, chosen, known in (
        ("--profile", options.profile, list(format_.profiles)),
        ("--via", options.via, format_.vias),
    ):
        if chosen and chosen not in known:
            step = f"Choose from: {', '.join(known)}" if known else f"Leave {flag} out"
            raise NoVerdict(f"{format_.name} has no {flag} {chosen}. {step}.")
