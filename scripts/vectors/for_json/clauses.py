"""The rules of RFC 7159. Every other format starts from TEXT_CLAUSES."""

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules


def _clause(
    name: str,
    section: str,
    level: str,
    ops: tuple[str, ...],
    rule: str,
    *,
    ours: bool = False,
    basis: str = "spec",
) -> Clause:
    return Clause(name, f"RFC 7159 §{section}", level, ops, rule, our_reading=ours, basis=basis)


def _whole_run(name: str, section: str, ops: tuple[str, ...], rule: str, *, basis: str) -> Clause:
    return Clause(name, section, "must", ops, rule, basis=basis, whole_run=True)


# fmt: off
GRAMMAR_CLAUSES = [
    _clause("text", "2", "should", READING,
            "A text is exactly one value. An empty text, or anything after it, is rejected.",
            basis="advice"),
    _clause("whitespace", "2", "should", READING,
            "Only space, tab, line feed and carriage return stand between tokens; no comments.",
            basis="advice"),
    _clause("literals", "3", "should", READING,
            "The only bare words are true, false and null, in lower case.", basis="advice"),
    _clause("objects", "4", "should", READING,
            "An object is string names, each with one colon and a value, parted by single commas.",
            basis="advice"),
    _clause("arrays", "5", "should", READING,
            "An array is values parted by single commas, between square brackets.", basis="advice"),
    _clause("numbers", "6", "should", READING,
            "A number is an optional minus, an integer part with no leading zero, then an optional "
            "fraction and exponent, each with at least one digit.", basis="advice"),
    _clause("strings", "7", "should", READING,
            "A string stands between double quotes, and holds no raw character below U+0020.",
            basis="advice"),
    _clause("escapes", "7", "should", READING,
            'A backslash is followed by one of " \\ / b f n r t, or by u and four hex digits.',
            basis="advice"),
]

TEXT_CLAUSES = [
    _clause("robust", "9", "must", EVERY_OP,
            "No input makes the implementation crash, hang or write without end.",
            basis="robustness"),
    _whole_run("rejects-something", "RFC 7159 §9", READING,
               "A reader rejects at least one malformed input. One that writes nothing, or only "
               "copies its input, rejects at least half of the malformed vectors.",
               basis="evidence"),
    _whole_run("stateless", "RFC 7159 §2", EVERY_OP,
               "The result for a document does not depend on the documents before it.",
               basis="robustness"),
    _whole_run("typed-output", "jsonassay's decode operation", ("decode",),
               "What decode writes is well-formed typed JSON, or DAG-CBOR with --via.",
               basis="robustness"),
    _clause("accept", "9", "must", EVERY_OP,
            "Valid input is accepted. Inside the core (20 levels, 256 KiB, safe integers, "
            "17 digits), only a limit that holds for every document excuses a rejection.",
            ours=True),
    _clause("output-valid", "10", "must", WRITING,
            "Output is well encoded, has no byte order mark and keeps to the grammar."),
    *GRAMMAR_CLAUSES,
    _clause("non-finite", "6", "should", EVERY_OP,
            "NaN and the infinities are not numbers: readers reject them, writers refuse them.",
            basis="advice"),
    _clause("keep-structure", "5", "must", KEEPING,
            "Each value keeps its kind, and each array its elements in their order.", basis="data"),
    _clause("keep-members", "4", "must", KEEPING,
            "An object keeps every member under its exact name, and gains none.", basis="data"),
    _clause("keep-strings", "7", "must", KEEPING,
            "A string keeps its characters, however they were spelled, with no normalising.",
            basis="data"),
    _clause("nul", "7", "should", EVERY_OP,
            "U+0000 in a string is accepted. Once accepted, it must be kept.", basis="advice"),
    _clause("noncharacters", "7", "should", EVERY_OP,
            "Noncharacters such as U+FFFF are accepted. Once accepted, they must be kept.",
            basis="advice"),
    _clause("utf8", "8.1", "should", READING,
            "Input that is not well encoded is rejected.", basis="advice"),
    _clause("bom", "8.1", "free", READING,
            "A byte order mark at the start is rejected or ignored."),
    _clause("wide-encoding", "8.1", "free", READING,
            "UTF-16 and UTF-32 input is rejected, or read correctly. Under the profiles rfc8259 "
            "and i-json it is malformed."),
    _clause("lone-surrogates", "8.2", "free", READING,
            "An escaped lone surrogate is rejected, kept, or replaced with U+FFFD."),
    _clause("duplicate-names", "4", "free", READING,
            "A repeated name is rejected, or the first, the last or all of its members are kept."),
    _clause("limit-depth", "9", "free", EVERY_OP,
            "Nesting past 20 levels may be rejected."),
    _clause("limit-size", "9", "free", EVERY_OP,
            "A document past 256 KiB, with its codes and exponents written out, may be rejected."),
    _clause("limit-number", "9", "free", EVERY_OP,
            "An integer past 2^53-1, or a number of more than 17 digits, may be rejected."),
    Clause("limit-declared", "RFC 7159 §9", "free", EVERY_OP,
           "Input past a limit declared with --limit, or the reference's own, may be rejected.",
           whole_run=True),
    Clause("limit-undeclared", "RFC 7159 §9", "should", EVERY_OP,
           "A limit inside the core is allowed. Declare it with --limit, so that users know of it.",
           basis="advice", whole_run=True),
    Clause("limit-holes", "RFC 7159 §9", "should", EVERY_OP,
           "A program that refuses an integer or a length refuses every larger one of its kind.",
           basis="advice", whole_run=True),
    Clause("reads-back", "RFC 7159 §9", "should", WRITING,
           "A program accepts what it wrote itself.", basis="advice", whole_run=True),
    _clause("number-range", "6", "free", EVERY_OP,
            "A number outside binary64's normal range is rejected, kept exactly, or rounded to the "
            "nearest binary64, to zero or to the largest finite one. Null, a string or a 64-bit "
            "bound warns, and an unrelated value fails."),
]

NUMBER_CLAUSES = [
    _clause("safe-integers", "6", "must", KEEPING,
            "An integer within ±(2^53-1), written with no point or exponent, stays exact.",
            basis="data"),
    _clause("number-value", "6", "must", KEEPING,
            "A number in binary64's normal range stays a number, within one part in a million.",
            basis="data"),
    _clause("number-precision", "6", "should", KEEPING,
            "A number in binary64's normal range stays exact, or rounds to the same binary64. An "
            "integer outside int64 does not saturate or become a string.",
            basis="advice"),
    _clause("negative-zero", "6", "free", KEEPING, "A zero keeps its sign, or does not."),
]

PROFILE_CLAUSES = [
    Clause("output-utf8", "RFC 8259 §8.1", "must", WRITING, "Output is UTF-8.",
           profile="rfc8259", whole_run=True),
    Clause("output-i-json", "RFC 7493 §2.1, §2.3", "must", WRITING,
           "Output is valid UTF-8, and holds no surrogate, noncharacter or repeated name, whatever "
           "the input.", profile="i-json", whole_run=True),
    Clause("input-i-json", "RFC 7493 §3", "should", EVERY_OP,
           "Input with a lone surrogate, a noncharacter or a repeated name is rejected.",
           basis="advice", profile="i-json", whole_run=True),
]
# fmt: on

RULES = Rules("json", (), [*TEXT_CLAUSES, *NUMBER_CLAUSES, *PROFILE_CLAUSES])
