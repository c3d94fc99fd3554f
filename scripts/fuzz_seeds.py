"""Writes the small vectors as seeds for scripts/fuzz-reference, in a folder for each target."""

import hashlib
import sys
from collections.abc import Iterator
from pathlib import Path

from jsonassay.corpus import vector_files
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference

LONGEST_SEED = 256


def seeds(reference: Reference) -> Iterator[tuple[str, bytes]]:
    for name in vector_files.format_names():
        vectors = vector_files.load(name).vectors
        cases = vector_files.make_cases(reference, Setup(name), vectors, ["roundtrip", "encode"])
        for number, case in enumerate(cases):
            yield ("typed-json" if case.op == "encode" else name), case.data
            # A byte that picks the format and the operation, the input, 0xFF, an output.
            yield "judge", bytes([number % 256]) + case.data + b"\xff" + case.data
    vectors = vector_files.load("dag-json").vectors
    bridged = Setup("dag-json", via="dag-cbor")
    for case in vector_files.make_cases(reference, bridged, vectors, ["encode"]):
        yield "dag-cbor", case.data


def main(folder: Path) -> None:
    with Reference() as reference:
        for target, data in seeds(reference):
            if len(data) <= LONGEST_SEED:
                (folder / target).mkdir(parents=True, exist_ok=True)
                (folder / target / hashlib.sha256(data).hexdigest()[:16]).write_bytes(data)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
