"""The numbered cases of a seed, in blocks that the reference makes ahead of need."""

import contextlib
import os
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import cycle, repeat
from typing import NamedTuple

from jsonassay.model.cases import OP_LETTERS, OP_NAMES, Case
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Pending, Reference

MAX_SEED = 2**64 - 1
# More cases than any run can reach. A shard of a timed run starts at a multiple of it.
ENDLESS = 10**12
_FIRST_BLOCK = 128
_LARGEST_BLOCK = 2048  # its inputs and outputs fit in a pipe, so that no sender waits
_MOST_REFERENCES = 4


class Plan(NamedTuple):
    seed: int
    numbers: range
    duration: float | None = None  # in seconds

    def share(self, index: int, count: int) -> "Plan":
        """Shard `index` of `count`. Cases 2n and 2n+1 may be twins, so they stay together."""
        start, size = self.numbers.start, len(self.numbers)
        if size == ENDLESS:
            edges = [start + ENDLESS * part for part in (index - 1, index)]
        else:
            inner = [start + (size * part // count & ~1) for part in range(count)]
            edges = [*inner, start + size][index - 1 : index + 1]
        return self._replace(numbers=range(*edges))


class Block(NamedTuple):
    numbers: Sequence[int]
    cases: list[Case]  # with no ids, which would cost more than they are worth
    reference: Reference  # the one to judge it


def random_seed() -> int:
    return int.from_bytes(os.urandom(4))


def generate(
    reference: Reference, setup: Setup, ops: Sequence[str], seed: int, numbers: range
) -> list[Case]:
    return _cases_of(_request(reference, setup, ops, seed, numbers))


def blocks(
    references: Sequence[Reference], setup: Setup, ops: Sequence[str], plan: Plan
) -> Iterator[Block]:
    """The references take turns, and each works on its next block while the caller runs one."""
    ahead: deque[tuple[range, Pending, Reference]] = deque()
    rest, size = plan.numbers, _FIRST_BLOCK
    for reference in cycle(references):
        if rest:
            numbers, rest, size = rest[:size], rest[size:], min(2 * size, _LARGEST_BLOCK)
            ahead.append((numbers, _request(reference, setup, ops, plan.seed, numbers), reference))
        if not ahead:
            return
        if not rest or len(ahead) > len(references):
            numbers, pending, maker = ahead.popleft()
            yield Block(numbers, _cases_of(pending), maker)


@contextlib.contextmanager
def more_references(first: Reference, jobs: int) -> Iterator[list[Reference]]:
    """Generating and judging take longer than a fast stream does, so they get several cores."""
    with contextlib.ExitStack() as stack:
        extra = min(jobs, _MOST_REFERENCES) - 1
        yield [first, *(stack.enter_context(Reference()) for _ in range(extra))]


def _request(
    reference: Reference, setup: Setup, ops: Sequence[str], seed: int, numbers: range
) -> Pending:
    letters = "".join(OP_LETTERS[op] for op in ops)
    return reference.send(
        "generate", setup, ops=letters, seed=seed, first=numbers.start, count=len(numbers)
    )


def _cases_of(pending: Pending) -> list[Case]:
    fields, inputs = pending.reply()
    ops = map(OP_NAMES.__getitem__, fields["ops"])
    # Case() is a Python function, and this is three times as fast.
    defaults = map(repeat, Case._field_defaults.values())
    return list(map(tuple.__new__, repeat(Case), zip(repeat(""), ops, inputs, *defaults)))
