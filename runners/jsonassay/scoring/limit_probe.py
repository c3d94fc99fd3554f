"""--probe-limits: the deepest nesting, longest string and largest exact integer that come back."""

from jsonassay.model.cases import (
    ACCEPTED,
    CRASHED,
    FLOODED,
    OP_LETTERS,
    OUT_OF_MEMORY,
    TIMED_OUT,
    Case,
)
from jsonassay.scoring.assay import Assay

# For each limit, where the search starts and where it gives up.
_RANGES = {"depth": (16, 100_000), "string-length": (4096, 16 << 20), "integer-bits": (32, 16_384)}
# Those that can show a change of value come first.
_PREFERRED_OPS = ("roundtrip", "decode", "encode", "validate")
_GROWTH = 4
_MOST_BITS_SPELLED_OUT = 65
_KEPT, _CHANGED, _NO_INPUT = "kept", "changed", "no input"
# These cost a time-out or 64 MiB each, and say little about a limit, so the search ends there.
_COSTLY = {TIMED_OUT: "times out", FLOODED: "writes too much", OUT_OF_MEMORY: "runs out of memory"}


def probe_limits(assay: Assay) -> dict[str, str]:
    """Each limit in words, by its name in --limit. Call `assay.begin` first."""
    op = next(op for op in _PREFERRED_OPS if op in assay.options.ops)
    return {limit: _probe(assay, op, limit) for limit in _RANGES}


def _probe(assay: Assay, op: str, limit: str) -> str:
    n, most = _RANGES[limit]
    taken, refused, how = 0, 0, ""
    while taken < most and refused != taken + 1:
        answer = _try(assay, op, limit, n)
        if answer == _NO_INPUT:
            most = n - 1
        elif answer in _COSTLY:
            return f"at least {_measure(limit, taken, op)}; it {_COSTLY[answer]} at {n}"
        elif answer == _KEPT:
            taken = n
        else:
            refused, how = n, answer
        if refused or answer == _NO_INPUT:
            n = (taken + (refused or most + 1)) // 2
        else:
            n = min(n * _GROWTH, most)
    if not refused:
        return f"at least {_measure(limit, taken, op)}"
    return _measure(limit, taken, op) + ("; it crashes past that" if how == CRASHED else "")


def _try(assay: Assay, op: str, limit: str, n: int) -> str:
    letter = OP_LETTERS[op]
    _, inputs = assay.reference.ask("limit_case", assay.setup, ops=letter, limit=limit, n=n)
    if not inputs:
        return _NO_INPUT
    (outcome,) = assay.implementation.run([Case(limit, op, inputs[0])])
    if outcome.status != ACCEPTED:
        return outcome.status
    fields, _ = assay.reference.ask("kept", assay.setup, [inputs[0], outcome.output], ops=letter)
    return _KEPT if fields["kept"] else _CHANGED


def _measure(limit: str, n: int, op: str) -> str:
    if limit != "integer-bits" or not n:
        return str(n)
    largest = f"2^{n - 1}-1" + (f" = {2 ** (n - 1) - 1}" if n <= _MOST_BITS_SPELLED_OUT else "")
    return f"{n} ({'accepted' if op == 'validate' else 'exact'} up to {largest})"
