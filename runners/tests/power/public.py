"""Other people's corpora, each graded as its own runner grades it."""

import functools
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from jsonassay.model.cases import ACCEPTED, ANSWERED, CRASHED, REJECTED, Case, Outcome
from jsonassay.model.setup import Setup
from power.in_process import Process
from power.registry import Fault


class Check(NamedTuple):
    case: Case
    statuses: Sequence[str]
    output: bytes | None = None

    def passes(self, outcome: Outcome) -> bool:
        return outcome.status in self.statuses and self.output in (None, outcome.output)


def json_test_suite(folder: Path) -> Iterator[Check]:
    """The exit status alone: y_ must be accepted, n_ rejected, and i_ must not crash."""
    for path in sorted(folder.glob("test_parsing/*.json")):
        statuses = {"y": ACCEPTED, "n": REJECTED}.get(path.name[0], ANSWERED)
        yield Check(Case(path.name, "validate", path.read_bytes()), statuses)


def canonical_json_spec(folder: Path) -> Iterator[Check]:
    """The exact output, or any failing status for malformed input."""
    for path in sorted(folder.rglob("input.json")):
        case, expected = (
            Case(str(path), "roundtrip", path.read_bytes()),
            path.parent / "expected.json",
        )
        if expected.exists():
            yield Check(case, ACCEPTED, expected.read_bytes().removesuffix(b"\n"))
        else:
            yield Check(case, (REJECTED, CRASHED))


def codec_fixtures(folder: Path) -> Iterator[Check]:
    """Each block must convert to the exact bytes of itself and of its twin."""
    for path in sorted(folder.glob("*/*.dag-json")):
        text = path.read_bytes()
        yield Check(Case(path.name, "roundtrip", text), ACCEPTED, text)
        for twin in path.parent.glob("*.dag-cbor"):
            yield Check(Case(path.name, "decode", text), ACCEPTED, twin.read_bytes())
            yield Check(Case(path.name, "encode", twin.read_bytes()), ACCEPTED, text)


class PublicCorpus(NamedTuple):
    name: str
    load: Callable[[Path], Iterator[Check]]
    via: str = ""
    profile: str = ""
    one_process: bool = False


CORPORA = {
    "json": PublicCorpus("JSONTestSuite", json_test_suite),
    "canonical-json": PublicCorpus("canonicaljson-spec-v1", canonical_json_spec, profile="v1"),
    "dag-json": PublicCorpus("codec-fixtures", codec_fixtures, via="dag-cbor", one_process=True),
}


@functools.cache
def _checks(root: Path, setup_key: tuple[str, str, str]) -> list[Check]:
    """Those that the unfaulted implementation passes. The others would count every fault."""
    corpus, process = CORPORA[setup_key[0]], Process(Setup(*setup_key))
    return [
        check for check in corpus.load(root / corpus.name) if check.passes(process.run(check.case))
    ]


def catches(root: Path, fault: Fault) -> bool | None:
    """Whether the format's public corpus notices the fault at all. None if there is no corpus."""
    corpus = CORPORA.get(fault.format)
    if not corpus or not (root / corpus.name).is_dir():
        return None
    key = fault.format, fault.profile or corpus.profile, corpus.via
    checks = _checks(root, key)
    process = Process(Setup(*key), fault.parts)
    for check in checks:
        if not corpus.one_process:
            process.programs.clear()
        if not check.passes(process.run(check.case)):
            return True
    return False
