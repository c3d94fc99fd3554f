"""Asking the reference what the cases that went wrong come down to."""

import re
from collections.abc import Sequence

from jsonassay.model.cases import Outcome, Result
from jsonassay.model.findings import Signature
from jsonassay.model.whole_run import STATELESS
from jsonassay.reference.client import batches, ops_of
from jsonassay.scoring.assay import Assay

_LONGEST_ID = 60
_TITLES = {STATELESS: "keeps state between documents"}


def sign(assay: Assay, results: Sequence[Result], leanings: Sequence[str] = ()) -> list[Signature]:
    """A leaning is the effect that the longer cases of the same bug showed."""
    outcomes = [result.outcome or Outcome("r") for result in results]
    leanings = leanings or [""] * len(results)
    sizes = [len(r.case.data) + len(o.output) for r, o in zip(results, outcomes, strict=True)]
    signatures = []
    for part in batches(sizes):
        cases = [result.case for result in results[part]]
        pairs = zip(cases, outcomes[part], strict=True)
        fields, blobs = assay.reference.ask(
            "signature",
            assay.setup,
            [blob for case, outcome in pairs for blob in (case.data, outcome.output)],
            ops=ops_of(cases),
            statuses="".join(outcome.status for outcome in outcomes[part]),
            leanings=leanings[part],
        )
        for row, unwrapped in zip(fields["signatures"], blobs, strict=True):
            frozen = [tuple(item) if isinstance(item, list) else item for item in row]
            signatures.append(Signature._make([*frozen, unwrapped]))
    return signatures


def by_cause_alone(result: Result, flaky: bool = False) -> Signature:
    """For what no single input shows: a limit, kept state, a fault that comes and goes."""
    title = _TITLES.get(result.grade.clause) or result.grade.cause or result.grade.clause
    if flaky:
        title = "goes wrong only now and then"
    return Signature(id=as_id(title), title=title, marks=(as_id(title),))


def as_id(title: str) -> str:
    return "-".join(re.findall("[a-z0-9]+", title.lower()))[:_LONGEST_ID].rstrip("-")
