"""What `import jsonassay` offers."""

from jsonassay.api.documents import Grade, Vector, check, convert, judge, one_reference, vectors
from jsonassay.api.scoring import Report, assert_conforms, score
from jsonassay.model.findings import Finding
from jsonassay.reference.documents import Check, Point, Rejected
from jsonassay.support.errors import NoVerdict

__all__ = [
    "Check",
    "Finding",
    "Grade",
    "NoVerdict",
    "Point",
    "Rejected",
    "Report",
    "Vector",
    "assert_conforms",
    "check",
    "convert",
    "judge",
    "one_reference",
    "score",
    "vectors",
]
