"""Whether a fault is a fault, whether a suite catches it, and which choices to try together."""

import itertools
import random
from collections.abc import Iterable, Sequence

from jsonassay.model.cases import Case, Outcome
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from power.bench import Finding, within_limits
from power.in_process import InProcessAssay, Process
from power.registry import MUST, Choice, Fault


def setup_of(fault: Fault) -> Setup:
    return Setup(fault.format, fault.profile, fault.via)


def run_proof(fault: Fault, parts: Sequence[type]) -> tuple[Case, Outcome]:
    process = Process(setup_of(fault), parts)
    cases = [Case("the proof", fault.proof.op, data) for data in fault.proof.inputs]
    return cases[-1], [process.run(case) for case in cases][-1]


def proof_problem(reference: Reference, fault: Fault) -> str:
    """Why the proof does not show the fault at its level, or "" if it does."""
    case, correct = run_proof(fault, ())
    _, faulty = run_proof(fault, fault.parts)
    if faulty.note:
        return f"the proof raises {faulty.note}"
    setup = setup_of(fault)
    start = reference.start(setup, [case.op])
    if start.probe:
        setup, _ = reference.probe(setup, start.probe, Process(setup).run(start.probe))
    before, after = reference.judge(setup, [case, case], [correct, faulty])
    if before.result not in ("pass", "noted"):
        return f"without the fault: {Finding(case, correct, before)}"
    if after.result == "fail" and fault.level != MUST:
        assay = InProcessAssay(reference, setup, [case.op], fault.parts)
        after = next(within_limits(assay, [Finding(case, faulty, after)])).grade
    if after.result == ("fail" if fault.level == MUST else "warn"):
        return ""
    if after.value_key and fault.level == MUST and len(fault.proof.inputs) > 1:
        # A fault of determinism: the first input and the last are one value.
        first = case._replace(data=fault.proof.inputs[0])
        earlier = Process(setup, fault.parts).run(first)
        same_value = reference.judge(setup, [first], [earlier])[0].value_key == after.value_key
        if same_value and earlier != faulty:
            return ""
    return f"with the fault: {Finding(case, faulty, after)}"


def miss(fault: Fault, findings: Iterable[Finding]) -> str:
    """Why the fault is not caught at its level, or "" if it is."""
    warned = False
    for finding in findings:
        if finding.outcome.note:
            return f"the fault's own code is broken: {finding}"
        if finding.grade.result == "fail":
            return "" if fault.level == MUST else f"graded too hard: {finding}"
        warned = True
    if fault.level == MUST:
        return "only warned" if warned else "not noticed"
    return "" if warned else "not noticed"


def combinations(choices: Sequence[Choice], seed: int) -> list[list[Choice]]:
    """Seeded combinations, in which every two choices that can go together meet at least once."""
    generator = random.Random(seed)
    unmet = [(a, b) for a, b in itertools.combinations(choices, 2) if a.group != b.group]
    made = []
    while unmet:
        generator.shuffle(unmet)
        chosen: dict[str, Choice] = {}
        # Leave some groups out: a choice that refuses much would hide those that it is with.
        wanted = max(2, len({choice.group for choice in choices}) * 2 // 3)
        for pair in unmet:
            if len(chosen) < wanted and all(chosen.get(c.group, c) is c for c in pair):
                chosen |= {c.group: c for c in pair}
        made.append([choice for choice in choices if chosen.get(choice.group) is choice])
        unmet = [pair for pair in unmet if not all(chosen.get(c.group) is c for c in pair)]
    return made


def covering(together: list[list[Choice]], choices: Sequence[Choice]) -> list[list[Choice]]:
    """Few of the combinations, which still hold every choice."""
    candidates = together + [[choice] for choice in choices]
    unmet = {choice.name for choice in choices}
    made = []
    while unmet:
        made.append(max(candidates, key=lambda c: sum(choice.name in unmet for choice in c)))
        unmet -= {choice.name for choice in made[-1]}
    return made
