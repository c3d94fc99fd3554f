"""Puts every vector through the reference, for scripts/coverage."""

from jsonassay import corpus
from jsonassay.cases import ACCEPTED, ALL_OPS, Case, Outcome
from jsonassay.reference import Reference, Setup

# What a longer document reaches does not depend on the profile.
SMALL = 2000


def replay(reference: Reference, setup: Setup, strangers: list[Case]) -> None:
    cases = corpus.make_cases(reference, setup, corpus.load(setup.format).vectors, ALL_OPS)
    small = [case for case in cases if len(case.data) <= SMALL]
    reference.assess(setup, small if setup.profile or setup.via else cases)
    # Other formats' vectors are the values that this writer has to refuse, and the malformed
    # typed JSON and DAG-CBOR that a wrong implementation could write.
    reference.assess(setup, [c for c in strangers if c.op != "encode" or not setup.via])
    echoes = [Outcome(ACCEPTED, case.data) for case in small + strangers]
    reference.judge(
        setup, [case._replace(op="decode", data=b"[]") for case in small + strangers], echoes
    )
    for case in small:
        reference.ask("annotate", setup, [case.data])


def main() -> None:
    reference = Reference()
    vectors = [
        v for name in corpus.format_names() for v in corpus.load(name).vectors if v.origin == name
    ]
    strangers = [
        c for c in corpus.raw_cases(vectors, ["roundtrip", "encode"]) if len(c.data) <= SMALL
    ]
    for known in reference.formats().values():
        for profile in ("", *known.profiles):
            replay(reference, Setup(known.name, profile), strangers)
        for via in known.vias:
            replay(reference, Setup(known.name, via=via), strangers)
    reference.close(kill=False)  # the counts are written as it exits


if __name__ == "__main__":
    main()
