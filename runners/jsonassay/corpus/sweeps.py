"""Choosing among the sweeps, and having the reference make their cases."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from jsonassay.model.cases import OP_LETTERS, Case
from jsonassay.model.options import Options
from jsonassay.model.setup import Setup
from jsonassay.model.sweeps import Series, case_id, runs_of, split_id
from jsonassay.reference.client import Pending, Reference
from jsonassay.support.globs import matcher

_NUMBERS_AT_ONCE = 1024
_WILDCARD = re.compile(r"[*?[]")


class Batch(NamedTuple):
    numbers: list[int]
    cases: list[Case]  # one for each of those
    dropped: int  # how many others do not apply
    exact: set[int]  # in a series that grows, the cases whose number binary64 holds


def load(reference: Reference, setup: Setup) -> list[Series]:
    fields, _ = reference.ask("sweeps", setup)
    return [Series(format=setup.format, **entry) for entry in fields["series"]]


def select(reference: Reference, options: Options) -> list[tuple[Series, str]]:
    """Each series with each operation that takes it, cut down to what --only and --skip leave."""
    chosen = [_filtered(series, options) for series in load(reference, options.setup())]
    return [
        (series, op)
        for op in options.ops
        for series in chosen
        if series.runs and (series.encodes or op != "encode")
    ]


def _filtered(series: Series, options: Options) -> Series:
    only, skip = (_that_may_match(globs, series) for globs in (options.only, options.skip))
    if options.only and not only:
        return series._replace(runs=[])
    if not only and not skip:
        return series
    wanted, unwanted = matcher(only or ["*"]), matcher(skip)
    ids = {number: case_id(series.id, number) for number in series.numbers()}
    return series._replace(runs=runs_of(n for n in ids if wanted(ids[n]) and not unwanted(ids[n])))


def _that_may_match(globs: Sequence[str], series: Series) -> list[str]:
    folder = f"{series.id}/"
    starts = {glob: _WILDCARD.split(glob)[0] for glob in globs}
    return [
        g for g, start in starts.items() if folder.startswith(start) or start.startswith(folder)
    ]


def batches(
    reference: Reference, setup: Setup, series: Series, op: str, numbers: Sequence[int]
) -> Iterator[Batch]:
    """The reference makes the next batch while the caller runs this one."""

    def request(first: int) -> Pending | None:
        if not (some := numbers[first : first + _NUMBERS_AT_ONCE]):
            return None
        return reference.send("sweep", setup, ops=OP_LETTERS[op], series=series.name, numbers=some)

    done, series_id = 0, series.id
    pending = request(0)
    while pending:
        fields, inputs = pending.reply()
        applies = fields["applies"]
        lettered = list(zip(numbers[done : done + len(applies)], applies, strict=True))
        made = [number for number, letter in lettered if letter != "n"]
        done += len(applies)
        pending = request(done)
        pairs = zip(made, inputs, strict=True)
        cases = [Case(case_id(series_id, number), op, data) for number, data in pairs]
        exact = {number for number, letter in lettered if letter == "x"}
        yield Batch(made, cases, len(applies) - len(made), exact)


def whys_of(reference: Reference, setup: Setup, ids: Iterable[str]) -> dict[str, str]:
    """For each of these that is a case of the sweeps, what its series hunts."""
    named = {name: parts for name in ids if (parts := split_id(name))}
    known = {series.id: series.why for series in load(reference, setup)} if named else {}
    return {
        name: f"{known[series_id]} Here N is {number}."
        for name, (series_id, number) in named.items()
        if series_id in known
    }


def find_cases(
    reference: Reference, setup: Setup, wanted: Sequence[tuple[str, str]]
) -> Iterator[Case]:
    """The cases with these ids and operations, leaving out any that the sweeps do not have."""
    named = [(parts, op) for name, op in wanted if (parts := split_id(name))]
    known = {series.id: series for series in load(reference, setup)} if named else {}
    for (series_id, number), op in named:
        series = known.get(series_id)
        if series and any(first <= number <= last for first, last in series.runs):
            for batch in batches(reference, setup, series, op, [number]):
                yield from batch.cases
