"""Cases as ordinary vector files (docs/vectors.md), with the reference's expected results."""

import hashlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from jsonassay.corpus import recipes, vector_files, vector_sources
from jsonassay.model.cases import Case, Result
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.scoring.assay import Assay
from jsonassay.scoring.sightings import Suspect
from jsonassay.support import files
from jsonassay.support.errors import NoVerdict

TOPIC = "fuzz"


class Entry(NamedTuple):
    """One finding's vectors. The last is its input, after any that has to come first."""

    format: str
    vectors: list[dict[str, Any]]


def with_content_id(format_name: str, case: Case) -> Case:
    kind = "value" if case.op == "encode" else "input"
    digest = hashlib.sha256(kind.encode() + b"\n" + case.data).hexdigest()
    return case._replace(id=f"{format_name}/{TOPIC}/{digest[:16]}")


def make_vectors(reference: Reference, setup: Setup, cases: Sequence[Case]) -> list[dict[str, Any]]:
    """A vector for each case, under the case's id. The caller adds `why` and `note`."""
    # A vector's fields hold for a round trip with no profile and no declared limit.
    asked = [case if case.op == "encode" else case._replace(op="roundtrip") for case in cases]
    plain = Setup(setup.format, via=setup.via)
    vectors = []
    for case, (assessment, typed, output) in zip(
        asked, reference.assess(plain, asked), strict=True
    ):
        vector = {"id": case.id, "clause": assessment["clause"]} | _verdict(assessment, output)
        vector["why"] = assessment["reason"]
        if case.op != "encode":
            vector["input"] = recipes.spell(case.data)
            known = assessment["has_value"] and assessment["has_one_meaning"]
            if known and assessment["expect"] != "reject":
                vector["value"] = recipes.spell(typed)
        else:
            vector["value"] = recipes.spell(typed if setup.via else case.data)
        vectors.append(vector)
    if setup.profile:
        profiled = reference.assess(plain._replace(profile=setup.profile), asked)
        for vector, (assessment, _, output) in zip(vectors, profiled, strict=True):
            verdict = _verdict(assessment, output)
            if any(vector.get(name) != verdict[name] for name in verdict):
                vector["profiles"] = {setup.profile: verdict}
    return vectors


def _verdict(assessment: dict[str, Any], output: bytes) -> dict[str, Any]:
    verdict = {"level": assessment["level"], "expect": assessment["expect"]}
    fixed = assessment["has_one_meaning"] and assessment["has_one_spelling"]
    if fixed and assessment["has_output"] and assessment["expect"] == "accept":
        verdict["output"] = recipes.spell(output)
    return verdict


def entries_for(assay: Assay, findings: Sequence[Suspect[Result]], seed: int | None) -> list[Entry]:
    name = assay.setup.format
    entries = []
    for finding in findings:
        result = finding.best.evidence
        cases = [with_content_id(name, case) for case in (result.related, result.case) if case]
        vectors = make_vectors(assay.reference, assay.setup, cases)
        source = "reduce" if seed is None else f"fuzz with seed {seed}, in case {finding.number}"
        for vector, case in zip(vectors, cases, strict=True):
            vector["why"] = f"Under {case.op}, a program broke {result.grade.clause}: "
            vector["why"] += f"{result.grade.cause}."
            vector["note"] = f"Found by jsonassay {source}." + " It was flaky." * finding.flaky
            if vector["expect"] == "accept" and vector["clause"] == "accept":
                vector["clause"] = result.grade.clause
        entries.append(Entry(name, vectors))
    return entries


def prepare_folder(folder: Path) -> None:
    """Fails now if saving would fail after a long run."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        why = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise NoVerdict(f"Cannot write to {folder}: {why}. Choose another path.") from None
    files.check_writable(folder / f"{TOPIC}.json")


def check_save_folder(folder: Path) -> None:
    prepare_folder(folder)
    vector_sources.saved_ids(folder)


def save(folder: Path, entries: Iterable[Entry]) -> int:
    """Adds a file for each entry that is new, and returns how many.

    No file is ever rewritten, so runs that save at once, and branches that merge, lose nothing.
    """
    known = vector_sources.saved_ids(folder)
    added = 0
    for name, vectors in entries:
        ids = [vector["id"] for vector in vectors]
        if known.issuperset(ids):
            continue
        stem = "-".join([name, *(each.rpartition("/")[2] for each in ids)])
        while (folder / f"{stem}.json").exists():
            stem += "+"  # someone has put other vectors there
        files.write_atomically(
            folder / f"{stem}.json", vector_files.topic_text(name, TOPIC, vectors)
        )
        known.update(ids)
        added += 1
    return added
