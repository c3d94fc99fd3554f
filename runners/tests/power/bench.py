"""Runs the test implementation in this process, and has the judge grade it."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.model.cases import (
    ACCEPTED,
    FAULTS,
    OP_LETTERS,
    OP_NAMES,
    REJECTED,
    Case,
    Grade,
    Outcome,
    Result,
)
from jsonassay.model.setup import Setup
from jsonassay.model.whole_run import READS_BACK
from jsonassay.reference.client import Reference
from jsonassay.scoring.consistency import check_consistency
from jsonassay.scoring.kept_state import second_order
from jsonassay.scoring.limits import look_for_limits
from power.implementation import Stateful
from power.in_process import InProcessAssay, Process
from power.tracing import Tracer, Use, overridden

BLOCK_CASES = 250
BLOCK_BYTES = 100_000
SMALL_CASE = 1000


class Finding(NamedTuple):
    case: Case
    outcome: Outcome
    grade: Grade

    def __str__(self) -> str:
        case, outcome, grade = self
        got = outcome.note or (
            repr(outcome.output[:80]) if outcome.status == ACCEPTED else f"status {outcome.status}"
        )
        return (
            f"{grade.result} {grade.clause} at {case.id} ({case.op} {case.data[:80]!r} -> {got}): "
            f"{grade.reason}"
        )


def graded(assay: InProcessAssay, cases: list[Case], outcomes: list[Outcome]) -> list[Finding]:
    grades = [result.grade for result in assay.judge(cases, outcomes)]
    return list(map(Finding, cases, outcomes, grades))


def within_limits(assay: InProcessAssay, faults: Sequence[Finding]) -> Iterator[Finding]:
    """Regrades the rejections that a limit explains. Probing is slow, so it comes last."""
    yield from (found for found in faults if found.outcome.status != REJECTED)
    refused = [found for found in faults if found.outcome.status == REJECTED]
    for group in filter(None, (refused[:1], refused[1:])):
        cases, outcomes = [found.case for found in group], [found.outcome for found in group]
        look_for_limits(assay, cases)
        yield from graded(assay, cases, outcomes)


def inconsistencies(assay: InProcessAssay, block: Sequence[Finding]) -> Iterator[Finding]:
    """Leaves out the refusal of an own output, which a writer of UTF-16 alone really earns."""
    results = [Result(*found) for found in block]
    check_consistency(assay, results)
    for found, result in zip(block, results, strict=True):
        if result.related and result.grade.clause != READS_BACK:
            yield found._replace(grade=result.grade)


class Block:
    """Some cases, and what the unchanged implementation makes of them."""

    def __init__(self, reference: Reference, setup: Setup, cases: list[Case]) -> None:
        self.reference, self.setup, self.cases = reference, setup, cases
        self.uses: list[frozenset[Use]] = []

    @functools.cached_property
    def baseline(self) -> list[Finding]:
        process, outcomes = Process(self.setup), []
        tracers = {op: Tracer(process.program(op)) for op in {case.op for case in self.cases}}
        for case in self.cases:
            outcomes.append(process.run(case))
            self.uses.append(tracers[case.op].collect())
        grades = self.reference.judge(self.setup, self.cases, outcomes)
        return list(map(Finding, self.cases, outcomes, grades))


class Suite:
    """The cases for one setup. Their baseline is worked out once, and only as far as is needed."""

    def __init__(self, reference: Reference, setup: Setup, ops: Sequence[str]) -> None:
        self.reference, self.ops = reference, ops
        self.start = reference.start(setup, ops)
        self.unprobed = setup
        self.setup = self.probed(setup, ())

    def blocks(self, in_order: bool) -> Iterator[Block]:
        raise NotImplementedError

    def is_cheap(self, block: Block) -> bool:
        return False

    def probed(self, setup: Setup, parts: Sequence[type]) -> Setup:
        if not self.start.probe:
            return setup
        outcome = Process(setup, parts).run(self.start.probe)
        return self.reference.probe(setup, self.start.probe, outcome)[0]

    def baseline_findings(self) -> Iterator[Finding]:
        for block in self.blocks(in_order=False):
            yield from (found for found in block.baseline if found.grade.result in FAULTS)

    def findings(
        self,
        parts: Sequence[type],
        limits: Mapping[str, int] | None = None,
        stop_at_large: bool = False,
        consistency: bool = False,
    ) -> Iterator[Finding]:
        """Each warning and failure that the parts cause, lazily, so that the caller can stop.

        With `stop_at_large`, only small stored cases are run after the first finding.
        """
        setup = self.probed(self.unprobed._replace(limits=limits or {}), parts)
        process, second = Process(setup, parts), Process(setup, parts)
        assay = InProcessAssay(self.reference, setup, self.ops, parts)
        touched = overridden(Process(setup).program(self.ops[0]), process.program(self.ops[0]))
        stateful = any(issubclass(part, Stateful) for part in parts)
        outputs: dict[str, bytes] = {}
        noticed = False
        for block in self.blocks(in_order=stateful):
            if noticed and not stateful and not self.is_cheap(block):
                return
            known = block.baseline
            outcomes = [
                process.run(old.case) if touched is None or touched & uses else old.outcome
                for old, uses in zip(known, block.uses, strict=True)
            ]
            rejudge = setup.probed != self.setup.probed
            changed = [i for i, old in enumerate(known) if rejudge or old.outcome != outcomes[i]]
            cases, news = [block.cases[i] for i in changed], [outcomes[i] for i in changed]
            fresh = graded(assay, cases, news)
            faults = [found for found in fresh if found.grade.result in FAULTS]
            noticed = noticed or (stop_at_large and bool(faults))
            yield from within_limits(assay, faults)
            merged = dict(enumerate(known)) | dict(zip(changed, fresh, strict=True))
            if self.start.determinism_clause:
                yield from self.nondeterministic(list(merged.values()), outputs, second)
            if consistency:
                yield from inconsistencies(assay, list(merged.values()))
        if stateful:
            yield from self.in_second_order(setup, second)

    def in_second_order(self, setup: Setup, process: Process) -> Iterator[Finding]:
        """What the driver's second pass over a stream finds."""
        known = [Result(*old) for block in self.blocks(in_order=True) for old in block.baseline]
        cases = [known[place].case for group in second_order(known).values() for place in group]
        outcomes = [process.run(case) for case in cases]
        for found in map(Finding, cases, outcomes, self.reference.judge(setup, cases, outcomes)):
            if found.grade.result in FAULTS:
                yield found

    def nondeterministic(
        self, block: list[Finding], outputs: dict[str, bytes], second: Process
    ) -> Iterator[Finding]:
        """One value must give the same bytes, however it is spelled and on a second run."""
        grade = Grade("fail", self.start.determinism_clause, reason="one value gave two outputs")
        for case, outcome, judged in block:
            if judged.value_key:
                first = outputs.setdefault(judged.value_key, outcome.output)
                if first != outcome.output or second.run(case) != outcome:
                    yield Finding(case, outcome, grade)


class Vectors(Suite):
    """The stored vectors, smallest first unless their order matters."""

    def __init__(
        self,
        reference: Reference,
        setup: Setup,
        ops: Sequence[str],
        max_size: int | None = None,
        vectors: Sequence[vector_files.Vector] = (),
    ) -> None:
        super().__init__(reference, setup, ops)
        cases = vector_files.make_cases(
            reference, self.setup, vectors or vector_files.load(setup.format).vectors, ops
        )
        cases = [case for case in cases if max_size is None or len(case.data) <= max_size]
        self.ordered = self.split(cases)
        self.by_size = self.split(sorted(cases, key=lambda case: len(case.data)))

    def split(self, cases: list[Case]) -> list[Block]:
        groups: list[list[Case]] = []
        size = 0
        for case in cases:
            if not groups or len(groups[-1]) == BLOCK_CASES or size > BLOCK_BYTES:
                groups.append([])
                size = 0
            groups[-1].append(case)
            size += len(case.data)
        return [Block(self.reference, self.setup, group) for group in groups]

    def blocks(self, in_order: bool) -> Iterator[Block]:
        return iter(self.ordered if in_order else self.by_size)

    def is_cheap(self, block: Block) -> bool:
        return len(block.cases[0].data) <= SMALL_CASE


class Generated(Suite):
    """The cases that `jsonassay fuzz` would run."""

    def __init__(
        self, reference: Reference, setup: Setup, ops: Sequence[str], seed: int, count: int
    ) -> None:
        super().__init__(reference, setup, ops)
        self.seed, self.count = seed, count
        self.made: dict[int, Block] = {}

    def blocks(self, in_order: bool) -> Iterator[Block]:
        for first in range(0, self.count, BLOCK_CASES):
            if first not in self.made:
                self.made[first] = Block(self.reference, self.setup, self.generate(first))
            yield self.made[first]

    def generate(self, first: int) -> list[Case]:
        fields, inputs = self.reference.ask(
            "generate",
            self.setup,
            ops="".join(OP_LETTERS[op] for op in self.ops),
            seed=self.seed,
            first=first,
            count=min(BLOCK_CASES, self.count - first),
        )
        return [
            Case(f"generated case {number}", OP_NAMES[letter], data)
            for number, (letter, data) in enumerate(zip(fields["ops"], inputs, strict=True), first)
        ]
