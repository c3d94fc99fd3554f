"""The rules of JSON-B. JSON-C and JSON-D start from CLAUSES."""

from ..clause import EVERY_OP, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import NUMBER_CLAUSES, TEXT_CLAUSES

DRAFT = "draft-hallambaker-jsonbcd-03"


def drafted(
    name: str,
    section: str,
    level: str,
    ops: tuple[str, ...],
    rule: str,
    *,
    ours: bool = True,
    basis: str = "spec",
) -> Clause:
    """A clause of the draft. Most are our reading, since it never says what to reject or keep."""
    return Clause(name, f"{DRAFT} §{section}", level, ops, rule, our_reading=ours, basis=basis)


def binary_only(profile: str) -> Clause:
    rule = "A writer uses no text strings or numbers, and a reader may refuse them."
    return Clause("binary-only", f"{DRAFT} §3", "must", EVERY_OP, rule, profile=profile)


# fmt: off
CLAUSES = amend([*TEXT_CLAUSES, *NUMBER_CLAUSES], [
    drafted("output-valid", "3", "must", WRITING,
            "Output keeps to the grammar: no byte order mark, comma after a binary value, stray "
            "whitespace, code as a value, or tag of a higher level."),
    drafted("wide-encoding", "3", "should", READING,
            "Text is UTF-8. A document in UTF-16 or UTF-32 is rejected.", basis="advice"),
    drafted("utf8", "2.1", "should", READING,
            "A string or key that is not UTF-8, be it text or binary, is rejected.",
            basis="advice"),
    drafted("non-finite", "3", "should", READING,
            "NaN and the infinities have no text form, so those words are rejected.",
            basis="advice"),
    drafted("truncation", "4", "must", READING,
            "A token is rejected if the document ends before its last byte.", basis="data"),
    drafted("chunks", "4", "must", READING,
            "A string, or data, is any number of chunks of its own kind and then a terminal one. "
            "Anything else is rejected.", basis="data"),
    drafted("separators", "3", "should", READING,
            "A comma follows a text value or a container, and a colon follows a text key. A "
            "missing one, or a colon after a binary key, is rejected.", basis="advice"),
    drafted("keys", "3", "should", READING,
            "A key that is not a string is rejected.", basis="advice"),
    drafted("unassigned-tags", "4", "should", READING,
            "A byte that starts no token at any level is rejected.", basis="advice"),
    drafted("top-level-scalar", "3", "free", EVERY_OP,
            "A document that is neither an object nor an array is rejected, or read correctly.",
            basis="data"),
    drafted("extra-comma", "3", "free", READING,
            "A comma between a binary value and the next is rejected or ignored.", basis="data"),
    drafted("extra-whitespace", "3", "free", READING,
            "Whitespace that is not beside a structural character is rejected or ignored.",
            basis="data"),
    drafted("split-characters", "4", "free", READING,
            "A UTF-8 sequence that is split across chunks is rejected, or joined.", basis="data"),
    drafted("integer-oddities", "4", "free", READING,
            "A negative zero integer, or a bignum of no bytes, is rejected or read as zero.",
            basis="data"),
    drafted("higher-level-tags", "2.1", "free", READING,
            "A tag of a higher level is rejected, or read as that level reads it.", basis="data"),
    drafted("integers", "4", "must", EVERY_OP,
            "A binary integer is a sign and a big-endian magnitude of any width. From -2^63 to "
            "2^64-1 it is accepted and kept exactly.", basis="data"),
    drafted("big-integers", "4", "should", EVERY_OP,
            "A binary integer below -2^63 or above 2^64-1 is accepted. Once accepted, it must be "
            "kept exactly.", basis="advice"),
    drafted("floats", "4", "must", EVERY_OP,
            "A binary float is accepted and keeps its value: subnormals, the sign of zero, the "
            "infinities and NaN too. A NaN's payload is free.", basis="data"),
    drafted("bytes", "4", "must", EVERY_OP,
            "Binary data is accepted, keeps every byte, and does not become a string.",
            basis="data"),
    binary_only("b0"),
])
# fmt: on

RULES = Rules("json-b", ("json",), CLAUSES)
