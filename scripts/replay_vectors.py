"""Puts the vectors through every reader and writer of the reference, for scripts/coverage."""

import subprocess
import tempfile
from pathlib import Path

from jsonassay.corpus import vector_files
from jsonassay.model.cases import ACCEPTED, ALL_OPS, Case, Outcome
from jsonassay.model.setup import Setup
from jsonassay.reference.client import Reference
from jsonassay.support import paths

# What a longer document reaches does not depend on the profile.
SMALL = 2000


def own_cases(name: str) -> list[Case]:
    vectors = [vector for vector in vector_files.load(name).vectors if vector.origin == name]
    return vector_files.raw_cases(vectors, ["roundtrip", "encode"])


def replay(reference: Reference, setup: Setup, strangers: list[Case]) -> None:
    cases = vector_files.make_cases(
        reference, setup, vector_files.load(setup.format).vectors, ALL_OPS
    )
    small = [case for case in cases if len(case.data) <= SMALL]
    reference.assess(setup, small if setup.profile or setup.via else cases)
    # Other formats' vectors hold values that this writer has to refuse.
    reference.assess(setup, [case for case in strangers if case.op != "encode" or not setup.via])
    # A wrong output makes the judge try every reading of the input.
    reference.judge(setup, small, [Outcome(ACCEPTED, b"[[]]")] * len(small))
    # Each vector, whole and cut short, as the typed JSON or DAG-CBOR of a wrong implementation.
    outputs = [data for case in small + strangers for data in (case.data, case.data[1:])]
    decodes = [Case("", "decode", b"[]")] * len(outputs)
    reference.judge(setup, decodes, [Outcome(ACCEPTED, output) for output in outputs])
    for case in small:
        reference.ask("annotate", setup, [case.data])


def convert(source: str, target: str, document: bytes, *options: str) -> bytes:
    reference = str(paths.reference_executable())
    command = [reference, "convert", "--from", source, "--to", target, *options]
    return subprocess.run(command, input=document, capture_output=True, check=False).stdout


def convert_between_formats(name: str) -> None:
    """One vector for each clause and operation, to every other format and back."""
    for case in {(case.clause, case.op): case for case in reversed(own_cases(name))}.values():
        source = "typed-json" if case.op == "encode" else name
        for target in (
            "jcs",
            "matrix-json",
            "olpc-json",
            "dag-json",
            "memodb-json",
            "json-b",
            "json-d",
            "dag-cbor",
        ):
            written = convert(source, target, case.data)
            if target == "dag-cbor":
                convert(target, "dag-json", written)


def read_damaged_cbor(reference: Reference) -> None:
    """MemoDB's values as DAG-CBOR, whole and with each byte left out, where DAG-JSON's are due."""
    setup = Setup("memodb-json", via="dag-cbor")
    cases = vector_files.make_cases(
        reference, setup, vector_files.load(setup.format).vectors, ["encode"]
    )
    whole = [case.data for case in cases if len(case.data) <= 64]
    outputs = [data[:at] + data[at + 1 :] for data in whole for at in range(len(data) + 1)]
    reference.judge(
        Setup("dag-json", via="dag-cbor"),
        [Case("", "decode", b"[]")] * len(outputs),
        [Outcome(ACCEPTED, output) for output in outputs],
    )


def convert_with_dictionaries() -> None:
    options = [f"--dictionary={path}" for path in sorted(paths.dictionaries_dir().iterdir())]
    with tempfile.TemporaryDirectory() as folder:
        not_a_dictionary = Path(folder, "vector")
        for case in own_cases("json-c"):
            if case.op == "roundtrip" and len(case.data) <= SMALL:
                convert("json-c", "json-c", case.data, *options)
                not_a_dictionary.write_bytes(case.data)
                convert("json", "json-c", b"0", f"--dictionary={not_a_dictionary}")


def main() -> None:
    reference = Reference()
    names = vector_files.format_names()
    strangers = [case for name in names for case in own_cases(name) if len(case.data) <= SMALL]
    for known in reference.formats().values():
        for profile in ("", *known.profiles):
            replay(reference, Setup(known.name, profile), strangers)
        for via in known.vias:
            replay(reference, Setup(known.name, via=via), strangers)
        convert_between_formats(known.name)
    read_damaged_cbor(reference)
    convert_with_dictionaries()
    reference.close(kill=False)  # the counts are written as it exits


if __name__ == "__main__":
    main()
