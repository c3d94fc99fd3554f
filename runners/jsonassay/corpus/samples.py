"""The vectors that are to be exported, each with what holds for it in one format and profile."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.corpus.vector_files import Corpus, Vector
from jsonassay.model.cases import Case
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support.errors import NoVerdict

Files = Iterator[tuple[str, bytes]]


class Sample(NamedTuple):
    id: str
    expect: str
    level: str
    clause: str
    why: str
    input: bytes | None  # None in a sample for the writer alone
    value: bytes | None
    output: bytes | None
    vector: Vector

    def path(self) -> str:
        """A user's id can hold anything, and must still name a file inside the folder."""
        return "/".join(re.sub(r"^\.|^$|[^\w.+-]", "_", part) for part in self.id.split("/"))

    def flat_name(self) -> str:
        return self.path().replace("/", "_")


class Export(NamedTuple):
    setup: Setup
    vectors: Corpus
    samples: list[Sample]
    suffix: str
    one_right_text: bool


def gather(setup: Setup, vectors: Corpus, max_size: int | None = None) -> Export:
    """Leaves out the vectors whose input is longer than `max_size`."""
    builtin = vectors if vectors.builtin else vector_files.load(setup.format)
    one_right_text = any(v.origin == setup.format and "output" in v.fields for v in builtin.vectors)
    with Reference() as reference:
        format_ = reference.format(setup.format)
        if setup.profile and setup.profile not in format_.profiles:
            raise NoVerdict(
                f"{setup.format} has no --profile {setup.profile}. See `jsonassay list`."
            )
        ops = ("roundtrip", "encode")
        cases = vector_files.make_cases(reference, setup, vectors.vectors, ops, vectors.builtin)
        first_of_each = list({case.id: case for case in reversed(cases)}.values())[::-1]
        cases = [case for case in first_of_each if max_size is None or len(case.data) <= max_size]
        samples = _samples(reference, setup, vectors, cases, one_right_text)
    return Export(setup, vectors, samples, ".bin" if format_.binary else ".json", one_right_text)


def _samples(
    reference: Reference, setup: Setup, vectors: Corpus, cases: Sequence[Case], one_right_text: bool
) -> list[Sample]:
    """A vector speaks for its own format. For one that is shared, the reference says what holds."""
    by_id = {vector.id: vector for vector in vectors.vectors}
    samples = []
    for case, (found, typed, written) in zip(cases, reference.assess(setup, cases), strict=True):
        vector = by_id[case.id]
        changes = vector.fields.get("profiles", {}).get(setup.profile, {})
        vector = vector._replace(fields={**vector.fields, **changes})
        own = vector.origin == setup.format
        value = typed if found["has_value"] else None
        output = written if found["has_output"] and one_right_text else None
        if own and "value" in vector.fields:
            value = vector.expand("value")
        if own and "output" in vector.fields:
            output = vector.expand("output")
        if found["expect"] == "reject":
            value, output = value if case.op == "encode" else None, None
        clause = vector.fields.get("clause", found["clause"]) if own else found["clause"]
        data = None if case.op == "encode" else case.data
        why = vector.fields.get("why", "")
        samples.append(
            Sample(
                case.id, found["expect"], found["level"], clause, why, data, value, output, vector
            )
        )
    return sorted(samples, key=lambda sample: sample.id)
