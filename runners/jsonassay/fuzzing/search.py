"""The search: generating, running and judging overlap, and little Python runs for each case."""

import math
import time
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from jsonassay.fuzzing import generation
from jsonassay.fuzzing.generation import Block, Plan
from jsonassay.model.cases import (
    FAULTS,
    REJECTED,
    RESULTS,
    Case,
    Grade,
    Outcome,
    OutputBudget,
    Result,
)
from jsonassay.reference.client import Pending, Reference
from jsonassay.scoring import limits
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.budgets import Patience, Stop, ticking
from jsonassay.scoring.determinism import EqualValues
from jsonassay.scoring.evidence import shows_rejection
from jsonassay.scoring.sightings import Collection, Sighting, Symptom, sighting_of, weight
from jsonassay.scoring.signatures import sign
from jsonassay.scoring.tracing import kind_of
from jsonassay.support.globs import matcher
from jsonassay.support.interrupts import Interrupted
from jsonassay.support.progress import ProgressDisplay

_JUDGE_AT_ONCE = 8 << 20
_SECONDS_UNJUDGED = 0.5  # with a slow program, progress cannot wait for the end of a block
_SAMPLE_FOR_DETERMINISM = 256

_output_of = attrgetter("output")


class _Batch(NamedTuple):
    numbers: list[int]
    cases: list[Case]
    outcomes: list[Outcome]


class Search:
    """Call `run`, then read the attributes."""

    def __init__(self, assay: Assay, plan: Plan) -> None:
        self.summary = dict.fromkeys(RESULTS, 0)
        self.choices: dict[str, Counter[str]] = defaultdict(Counter)
        self.faults: Collection[Result] = Collection()
        # The same by kind, so that a common bug does not hide a rare one with its symptom.
        self.kinds: Collection[Result] = Collection()
        self.rejecting_ops: set[str] = set()  # those that were seen to reject malformed input
        # For the check of determinism: the first results, and the shortest pair that conflicts.
        self.sample: list[tuple[int, Result]] = []
        self.conflict: list[tuple[int, Result]] = []
        self.patience = Patience(assay.options)
        self.judged = 0
        self.found_a_limit = False  # so its grades are out of date, and it has to start again
        self._refused: list[Case] = []
        self.stopped = ""
        self.interrupted = False
        self._assay = assay
        self._plan = plan
        self._batch = _Batch([], [], [])
        self._batch_size = 0
        self._judge = assay.reference
        self._sent: deque[tuple[_Batch, Pending]] = deque()
        self._excerpts = OutputBudget(16 << 20)
        self._ran = 0
        self._deadline = math.inf
        self._last_sent = time.monotonic()

    def run(self) -> None:
        assay, plan = self._assay, self._plan
        jobs = assay.options.job_count() if assay.options.stream else 1
        total = None if len(plan.numbers) == generation.ENDLESS else len(plan.numbers)
        with (
            generation.more_references(assay.reference, jobs) as references,
            ProgressDisplay(assay.options.format, total) as display,
        ):

            def show_progress() -> None:
                if time.monotonic() > self._last_sent + _SECONDS_UNJUDGED:
                    self._judge_all()
                display.update(self._ran, self._failed())

            try:
                with ticking([assay], show_progress):
                    self._run_blocks(references)
            except Stop as stop:
                self.stopped = str(stop)
            except Interrupted as signal:
                self.stopped, self.interrupted = f"interrupted by {signal}", True
            self._judge_all()
            if not self.interrupted:
                self._look_for_limits()
        self.faults.revise(self._in_detail)
        self.kinds.revise(self._in_detail)

    def _run_blocks(self, references: Sequence[Reference]) -> None:
        assay, plan = self._assay, self._plan
        self._deadline = time.monotonic() + (plan.duration or math.inf)
        for block in generation.blocks(references, assay.setup, assay.options.ops, plan):
            self._judge = block.reference
            block = self._select(block)
            assay.implementation.each(block.cases, partial(self._take, block))
            self._send()
            self._collect(leaving=len(references))
            if self._look_for_limits():
                return
            self._check_time()

    def _look_for_limits(self) -> bool:
        refused, self._refused = self._refused, []
        self.found_a_limit |= limits.look_for_limits(self._assay, refused)
        return self.found_a_limit

    def _check_time(self) -> None:
        """Only between outcomes, so that a hang is seen through to its time-out."""
        if time.monotonic() > self._deadline:
            raise Stop("")

    def _select(self, block: Block) -> Block:
        """Applies --only and --skip to ids of the form FORMAT/CLAUSE/NUMBER."""
        options = self._assay.options
        if not (options.only or options.skip):
            return block
        wanted, unwanted = matcher(options.only or ["*"]), matcher(options.skip)
        assessed = block.reference.assess(self._assay.setup, block.cases)
        numbers, cases = [], []
        for number, case, (assessment, _, _) in zip(*block[:2], assessed, strict=True):
            name = f"{options.format}/{assessment['clause']}/{number}"
            if wanted(name) and unwanted(name):
                self.summary["skip"] += 1
            elif wanted(name):
                numbers.append(number)
                cases.append(case)
        return Block(numbers, cases, block.reference)

    def _take(self, block: Block, places: Sequence[int], outcomes: Sequence[Outcome]) -> None:
        self._batch.numbers.extend(map(block.numbers.__getitem__, places))
        self._batch.cases.extend(map(block.cases.__getitem__, places))
        self._batch.outcomes.extend(outcomes)
        self._ran += len(outcomes)
        self._batch_size += sum(map(len, map(_output_of, outcomes)))
        fail_fast = self._assay.options.fail_fast
        if fail_fast or self._batch_size > _JUDGE_AT_ONCE:
            self._judge_all()
        if fail_fast and self._failed():
            raise Stop("stopped by --fail-fast")
        self.patience.spend(outcomes)
        self._check_time()

    def _failed(self) -> int:
        return sum(n for result, n in self.summary.items() if self._assay.options.gates(result))

    def _judge_all(self) -> None:
        self._send()
        self._collect(leaving=0)

    def _send(self) -> None:
        batch, self._batch, self._batch_size = self._batch, _Batch([], [], []), 0
        self._last_sent = time.monotonic()
        if batch.cases:
            setup = self._assay.setup
            pending = self._judge.send_to_judge(setup, batch.cases, batch.outcomes, brief=True)
            self._sent.append((batch, pending))

    def _collect(self, leaving: int) -> None:
        while len(self._sent) > leaving:
            batch, pending = self._sent.popleft()
            grades, index = pending.distinct_grades()
            self.judged += len(index)
            for place, number in Counter(index).items():
                self.summary[grades[place].result] += number
                for clause, choice in grades[place].choices.items():
                    self.choices[clause][choice] += number
            self._note_faults(batch, grades, index)
            if len(self.rejecting_ops) < len({*self._assay.options.ops} - {"encode"}):
                self.rejecting_ops.update(
                    case.op
                    for case, outcome, place in zip(*batch[1:], index, strict=True)
                    if shows_rejection(outcome, grades[place])
                )
            if self._assay.determinism_clause:
                self._compare_equal_values(batch, [grades[place] for place in index])

    def _note_faults(self, batch: _Batch, grades: list[Grade], index: list[int]) -> None:
        faulty = {place for place, grade in enumerate(grades) if grade.result in FAULTS}
        places = [at for at, place in enumerate(index) if place in faulty] if faulty else []
        results = [Result(batch.cases[at], batch.outcomes[at], grades[index[at]]) for at in places]
        for at, result, signature in zip(places, results, sign(self._assay, results), strict=True):
            case, grade = result.case, result.grade
            if result.status == REJECTED:
                self._refused.append(case)
            symptom = Symptom(case.op, grade.result, grade.clause, grade.cause)
            kind = symptom._replace(cause=repr(kind_of(result, signature)))
            make = partial(self._sighting, case, batch.outcomes[at], grade)
            heft = weight(case, not grade.malformed)
            self.faults.note(symptom, batch.numbers[at], heft, make)
            self.kinds.note(kind, batch.numbers[at], heft, make)

    def _sighting(self, case: Case, outcome: Outcome, grade: Grade) -> Sighting[Result]:
        kept = self._excerpts.keep(case, outcome)
        if kept is not outcome:  # it cannot be judged later
            grade = self._assay.judge([case], [outcome])[0].grade
        return sighting_of(Result(case, kept, grade))

    def _in_detail(self, seen: Sighting[Result]) -> Sighting[Result]:
        """With the words that a brief grade leaves out. Asking during the search would stall it."""
        case, outcome, grade = seen.evidence[:3]
        if grade.reason or not outcome:
            return seen
        return sighting_of(self._assay.judge([case], [outcome])[0])

    def _compare_equal_values(self, batch: _Batch, grades: list[Grade]) -> None:
        values, numbers = EqualValues(), dict(zip(batch.cases, batch.numbers, strict=True))
        for number, case, outcome, grade in zip(*batch, grades, strict=True):
            if not grade.value_key or grade.result in FAULTS:
                continue
            entry = number, Result(case, outcome, grade)
            if len(self.sample) < _SAMPLE_FOR_DETERMINISM:
                self.sample.append(entry)
            if first := values.clash(entry[1]):
                model = numbers[first.case], first
                pairs = [pair for pair in (self.conflict, [model, entry]) if pair]
                self.conflict = min(pairs, key=lambda p: sum(len(r.case.data) for _, r in p))
