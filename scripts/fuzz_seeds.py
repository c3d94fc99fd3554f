"""Writes the small vectors as seeds for scripts/fuzz-reference, in a folder for each target."""

import hashlib
import sys
from collections.abc import Iterator
from pathlib import Path

from jsonassay import corpus
from jsonassay.reference import Reference, Setup

LONGEST_SEED = 256


def seeds(reference: Reference) -> Iterator[tuple[str, bytes]]:
    for name in corpus.format_names():
        vectors = corpus.load(name).vectors
        cases = corpus.make_cases(reference, Setup(name), vectors, ["roundtrip", "encode"])
        for number, case in enumerate(cases):
            yield ("typed-json" if case.op == "encode" else name), case.data
            # A byte that picks the format and the operation, the input, 0xFF, an output.
            yield "judge", bytes([number % 256]) + case.data + b"\xff" + case.data
    vectors = corpus.load("dag-json").vectors
    bridged = Setup("dag-json", via="dag-cbor")
    for case in corpus.make_cases(reference, bridged, vectors, ["encode"]):
        yield "dag-cbor", case.data


def main(folder: Path) -> None:
    with Reference() as reference:
        for target, data in seeds(reference):
            if len(data) <= LONGEST_SEED:
                (folder / target).mkdir(parents=True, exist_ok=True)
                (folder / target / hashlib.sha256(data).hexdigest()[:16]).write_bytes(data)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
