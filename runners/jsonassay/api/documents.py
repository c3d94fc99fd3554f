"""The judge, the converter, the checker and the vectors, for one document at a time."""

import contextlib
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, fields

from jsonassay.api.keywords import read_keywords
from jsonassay.corpus import vector_files
from jsonassay.model.cases import ACCEPTED, REJECTED, Case, Outcome
from jsonassay.model.options import Options
from jsonassay.processes.function import Data, as_data
from jsonassay.reference import documents
from jsonassay.reference.client import Reference
from jsonassay.reference.documents import Check, Paths
from jsonassay.scoring.assay import check_variant
from jsonassay.support.errors import NoVerdict

_kept: ContextVar[Reference | None] = ContextVar("reference", default=None)


@dataclass(frozen=True)
class Grade:
    """The judge's view of what an implementation did with one input."""

    result: str  # pass, noted, warn, fail or skip
    clause: str  # empty for a pass that touches no rule in particular
    level: str
    basis: str
    reason: str
    cause: str  # short, and the same for every input that goes wrong in this way
    expected: str
    difference: str
    malformed: bool  # whether the input is one to reject
    choices: Mapping[str, str]  # what it did at each open point, by clause


@dataclass(frozen=True)
class Vector:
    """An input that `run` gives an implementation."""

    id: str
    op: str
    clause: str
    why: str
    expect: str  # accept, reject or either
    level: str  # must, should or free
    input: bytes


@contextlib.contextmanager
def one_reference() -> Iterator[None]:
    """Within this block, this thread's calls share one process instead of starting one each."""
    with _reference() as reference:
        token = _kept.set(reference)
        try:
            yield
        finally:
            _kept.reset(token)


def _reference() -> contextlib.AbstractContextManager[Reference]:
    kept = _kept.get()
    return contextlib.nullcontext(kept) if kept else Reference()


def judge(
    format: str,
    input: Data,
    output: Data | None,
    *,
    op: str = "roundtrip",
    profile: str = "",
    via: str = "",
    limits: Mapping[str, int] | None = None,
) -> Grade:
    """Grades what an implementation did with one input. An output of None is a rejection."""
    outcome = Outcome(REJECTED) if output is None else Outcome(ACCEPTED, as_data(output))
    with _reference() as reference:
        options = _options(reference, format, op=op, profile=profile, via=via, limits=limits)
        if len(options.ops) > 1:
            raise NoVerdict("One outcome is that of one operation. Name it with op.")
        case = Case("", options.ops[0], as_data(input))
        (grade,) = reference.judge(options.setup(), [case], [outcome])
    grade = grade._replace(choices=dict(grade.choices))
    return Grade(*(getattr(grade, field.name) for field in fields(Grade)))


def convert(
    data: Data, source: str, target: str, *, profile: str = "", dictionaries: Paths = ()
) -> bytes:
    """The document in another format, "typed-json" or "dag-cbor". Raises `Rejected`."""
    with _reference() as reference:
        return documents.convert(reference, as_data(data), source, target, profile, dictionaries)[0]


def check(
    format: str, data: Data, *, profile: str = "", strict: bool = False, dictionaries: Paths = ()
) -> Check:
    """Whether the document is valid, and canonical where the format has one right text."""
    with _reference() as reference:
        return documents.check(reference, format, as_data(data), profile, dictionaries, strict)[0]


def vectors(
    format: str, *, op: str = "roundtrip", profile: str = "", via: str = ""
) -> list[Vector]:
    """The built-in cases of a run with these options, in its order."""
    with _reference() as reference:
        options = _options(reference, format, op=op, profile=profile, via=via)
        stored = vector_files.load(format).vectors
        cases = vector_files.make_cases(reference, options.setup(), stored, options.ops)
        assessed = reference.assess(options.setup(), cases)
    whys = {vector.id: vector.fields["why"] for vector in stored}
    return [
        Vector(c.id, c.op, c.clause, whys[c.id], found["expect"], found["level"], c.data)
        for c, (found, _, _) in zip(cases, assessed, strict=True)
    ]


def _options(reference: Reference, format_name: str, **keywords: object) -> Options:
    options = Options(format_name, (), **read_keywords(keywords))
    check_variant(reference.format(format_name), options)
    return options
