"""The rules of OLPC's Canonical JSON, which is one page with no numbered sections."""

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules, amend
from ..for_matrix_json.clauses import integer_clauses

SECTION = "OLPC Canonical JSON"

# fmt: off
CHANGES = [
    Clause("limit-number", SECTION, "free", EVERY_OP,
           "An integer past ±(2^53-1) may be rejected.", our_reading=True),
    Clause("strings", "RFC 7159 §7", "should", READING,
           "A string stands between double quotes.", basis="advice"),
    Clause("raw-controls", SECTION, "free", READING,
           "A raw control character in a string, as the format itself writes one, is kept or "
           "rejected.", our_reading=True),
    Clause("keep-strings", SECTION, "must", KEEPING,
           "A string keeps its characters, however they were spelled, unless it is put in NFC.",
           basis="data"),
    Clause("normalisation", SECTION, "free", KEEPING,
           "Text is left as it is, or all of it, names too, is put in NFC.", our_reading=True),
    Clause("lone-surrogates", SECTION, "should", READING,
           "A lone surrogate has no UTF-8, so it is rejected.", basis="advice"),
    Clause("output-order", SECTION, "must", WRITING,
           "Every object's members are in the order of their unescaped names' UTF-8 bytes."),
    Clause("output-strings", SECTION, "must", WRITING,
           "Only the quote and the backslash are escaped. Every other byte is raw, controls too."),
]
# fmt: on

RULES = Rules("olpc-json", ("json",), amend(integer_clauses(SECTION), CHANGES))
