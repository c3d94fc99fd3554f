"""The rules of JSON-C: those of JSON-B, and codes."""

from ..clause import EVERY_OP, READING, Rules, amend
from ..for_json_b import clauses as json_b
from ..for_json_b.clauses import binary_only, drafted

# fmt: off
CLAUSES = amend(json_b.CLAUSES, [
    drafted("codes", "5", "must", EVERY_OP,
            "A code stands for its string as a key, from its definition to the end of the "
            "document. All widths share one code space."),
    drafted("undefined-codes", "5", "must", READING,
            "A code that has no definition yet is rejected.", ours=False),
    drafted("definition-place", "3", "should", READING,
            "A definition is a code and a binary string, in front of an object or array. Any "
            "other is rejected.", basis="advice"),
    drafted("code-redefinition", "5", "free", READING,
            "A second definition of a code is rejected, replaces the first, or is ignored.",
            basis="data"),
    drafted("code-values", "5", "free", READING,
            "A code used as a value, or bound to data, is rejected or stands for what it is "
            "bound to.", basis="data"),
    drafted("dictionaries", "5", "free", READING,
            "A dictionary is rejected, or defines its codes plus the offset, and no others.",
            basis="data"),
    binary_only("c0"),
])
# fmt: on

RULES = Rules("json-c", ("json", "json-b"), CLAUSES)
