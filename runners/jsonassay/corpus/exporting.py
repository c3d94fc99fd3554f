"""The vectors as plain files, in the layouts that other test suites use."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from jsonassay.corpus import vector_files
from jsonassay.corpus.vector_files import Corpus
from jsonassay.model.cases import Case
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.version import __version__

SCHEMA = 1
STAMP = "VERSION"
STAMP_START = "jsonassay "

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

    def flat_name(self) -> str:
        return self.id.replace("/", "_")


class Export(NamedTuple):
    setup: Setup
    vectors: Corpus
    samples: list[Sample]
    suffix: str


def gather(setup: Setup) -> Export:
    vectors = vector_files.load(setup.format)
    with Reference() as reference:
        format_ = reference.format(setup.format)
        if setup.profile and setup.profile not in format_.profiles:
            raise NoVerdict(
                f"{setup.format} has no --profile {setup.profile}. See `jsonassay list`."
            )
        cases = vector_files.make_cases(reference, setup, vectors.vectors, ("roundtrip", "encode"))
        first_of_each = list({case.id: case for case in reversed(cases)}.values())[::-1]
        samples = _samples(reference, setup, vectors, first_of_each)
    return Export(setup, vectors, samples, ".bin" if format_.binary else ".json")


def _samples(
    reference: Reference, setup: Setup, vectors: Corpus, cases: Sequence[Case]
) -> list[Sample]:
    """A vector speaks for its own format. For one that is shared, the reference says what holds."""
    by_id = {vector.id: vector for vector in vectors.vectors}
    one_right_text = _has_one_right_text(vectors)
    samples = []
    for case, (found, typed, written) in zip(cases, reference.assess(setup, cases), strict=True):
        vector = by_id[case.id]
        changes = vector.fields.get("profiles", {}).get(setup.profile, {})
        vector = vector._replace(fields=vector.fields | changes)
        own = vector.origin == setup.format
        value = typed if found["has_value"] else None
        output = written if found["has_output"] and one_right_text else None
        if own and "value" in vector.fields:
            value = vector.expand("value")
        if own and "output" in vector.fields:
            output = vector.expand("output")
        if found["expect"] == "reject":
            value, output = value if case.op == "encode" else None, None
        clause = vector.fields["clause"] if own else found["clause"]
        data = None if case.op == "encode" else case.data
        why = vector.fields.get("why", "")
        samples.append(
            Sample(case.id, found["expect"], found["level"], clause, why, data, value, output)
        )
    return sorted(samples, key=lambda sample: sample.id)


def _has_one_right_text(vectors: Corpus) -> bool:
    return any(v.origin == vectors.format and "output" in v.fields for v in vectors.vectors)


def stamp(export: Export, layout: str, names: Sequence[str]) -> bytes:
    """It lists the files too, so that the next export knows which are its own."""
    lines = [
        f"{STAMP_START}{__version__}",
        f"schema {SCHEMA}",
        f"format {export.setup.format}",
        f"profile {export.setup.profile or 'none'}",
        f"layout {layout}",
        f"corpus {export.vectors.version} sha256:{export.vectors.digest()}",
        "license MIT",
        *(f"file {name}" for name in names),
    ]
    return "\n".join([*lines, ""]).encode()


def _files(export: Export) -> Files:
    entries = []
    for sample in export.samples:
        entry = {k: getattr(sample, k) for k in ("id", "expect", "level", "clause", "why")}
        suffixes = {"input": export.suffix, "value": ".json", "output": export.suffix}
        for part, suffix in suffixes.items():
            if (data := getattr(sample, part)) is not None:
                entry[part] = f"{sample.id}.{part}{suffix}"
                yield entry[part], data
        entries.append(entry)
    manifest = {
        "schema": SCHEMA,
        "tool": {"name": "jsonassay", "version": __version__},
        "corpus": {"version": export.vectors.version, "digest": export.vectors.digest()},
        "format": export.setup.format,
        "profile": export.setup.profile,
        "cases": entries,
    }
    yield "manifest.json", json.dumps(manifest, indent=1).encode() + b"\n"
    if export.suffix == ".bin":
        for path in sorted(paths.dictionaries_dir().iterdir()):
            yield f"dictionaries/{path.name}", path.read_bytes()


def _jsontestsuite(export: Export) -> Files:
    """As in that suite, n_ covers all malformed input, even where rejecting is only a should."""
    for sample in export.samples:
        if sample.input is not None:
            required = (sample.expect, sample.level) == ("accept", "must")
            prefix = "y" if required else "n" if sample.expect == "reject" else "i"
            yield f"{prefix}_{sample.flat_name()}{export.suffix}", sample.input


def _test_sh(export: Export) -> Files:
    """That script knows only pass and fail, so whatever may go either way is left out."""
    if not _has_one_right_text(export.vectors):
        raise NoVerdict(
            f"The test.sh layout compares bytes, and {export.setup.format} has more than one right "
            "output. Choose --layout files or --layout jsontestsuite."
        )
    for sample in export.samples:
        if sample.input is None or sample.level != "must":
            continue
        if sample.expect == "reject":
            yield f"malformed/{sample.flat_name()}/input.json", sample.input
        elif sample.output is not None:
            group = "whitespace" if "/whitespace/" in sample.id else "tokens"
            yield f"{group}/{sample.flat_name()}/input.json", sample.input
            # As in the specification's own tests, the newline is not part of the output.
            yield f"{group}/{sample.flat_name()}/expected.json", sample.output + b"\n"


LAYOUTS: dict[str, Callable[[Export], Files]] = {
    "files": _files,
    "jsontestsuite": _jsontestsuite,
    "test.sh": _test_sh,
}
