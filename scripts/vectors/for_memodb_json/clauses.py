"""The rules of MemoDB JSON. Its spec never says what to reject, so those rules are our reading."""

from ..clause import EVERY_OP, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import TEXT_CLAUSES

OBJECTS = "MemoDB JSON, Special JSON objects"
INTEGERS = "MemoDB JSON, Integers"
FLOATS = "MemoDB JSON, Floats"
TEXT = "MemoDB JSON, Text strings"
BYTES = "MemoDB JSON, Byte strings"
CIDS = "MemoDB JSON, CIDs"
MAPS = "MemoDB JSON, Maps"
DETERMINISM = "MemoDB JSON, Determinism"

# fmt: off
CLAUSES = [
    Clause("nul", TEXT, "must", EVERY_OP, "U+0000 in a string is accepted and kept."),
    Clause("noncharacters", TEXT, "must", EVERY_OP,
           "Noncharacters such as U+FFFF are accepted and kept."),
    Clause("duplicate-names", MAPS, "should", READING,
           "A repeated name, in a map or a wrapper, is rejected. Otherwise its first or its last "
           "member is kept.", basis="advice"),
    Clause("integers", INTEGERS, "must", EVERY_OP,
           "Every integer from -2^63 to 2^64-1 is accepted and kept, and is written with no point "
           "or exponent."),
    Clause("integer-range", INTEGERS, "should", EVERY_OP,
           "An integer outside that range is rejected. It must never be wrapped or rounded.",
           basis="advice"),
    Clause("negative-zero", INTEGERS, "free", READING,
           "A bare -0 is the integer 0, or is rejected.", basis="data"),
    Clause("bare-fractions", INTEGERS, "must", READING,
           "A bare number that is not whole is rejected.", basis="data"),
    Clause("bare-whole", INTEGERS, "should", READING,
           "A bare whole number with a point or an exponent is rejected. Otherwise it is that "
           "integer.", basis="advice"),
    Clause("wrappers", OBJECTS, "must", EVERY_OP,
           "An object has one member: map with an object, or float, base64 or cid with a string. "
           "Any other is rejected. Inside map, no name is special.", basis="data"),
    Clause("float-payload", FLOATS, "should", READING,
           "A float wrapper that holds a JSON number is rejected.", basis="advice"),
    Clause("floats", FLOATS, "must", EVERY_OP,
           "A JSON number of up to 1,000 digits, NaN, Infinity or -Infinity in a float wrapper is "
           "the nearest binary64. It stays a float, and a zero keeps its sign."),
    Clause("float-text", FLOATS, "must", READING,
           "Float text that not even C's strtod reads whole is rejected.", basis="data"),
    Clause("float-strtod", FLOATS, "should", READING,
           "Float text that strtod reads, but the spec does not allow, is rejected.",
           basis="advice"),
    Clause("number-range", FLOATS, "free", READING,
           "Float text that overflows or underflows is rejected, or saturates.", basis="data"),
    Clause("limit-number", FLOATS, "free", EVERY_OP,
           "Float text of more than 1,000 digits may be rejected.", basis="data"),
    Clause("bytes", BYTES, "must", EVERY_OP,
           "Bytes are standard base64, padded to a multiple of four characters, and are kept. Any "
           "other payload is rejected.", basis="data"),
    Clause("bytes-spelling", BYTES, "free", READING,
           "Base64 with spare bits set is rejected or read. They are written as zero.",
           basis="data"),
    Clause("links", CIDS, "must", EVERY_OP,
           "A CID is u and base64url; any other prefix is rejected. A CIDv1 with one of MemoDB's "
           "codecs and hashes is accepted and kept.", basis="data"),
    Clause("links-structure", CIDS, "should", READING,
           "Text after the u that is padded, is not base64url or is not a CID is rejected.",
           basis="advice"),
    Clause("links-spelling", CIDS, "free", READING,
           "A CID with another codec or hash, an unusual digest length or spare bits set is "
           "rejected or kept.", basis="data"),
    Clause("output-whitespace", DETERMINISM, "must", WRITING,
           "The server writes no whitespace outside strings.", profile="server"),
    Clause("output-order", DETERMINISM, "must", WRITING,
           "The server orders names by their length in UTF-8, then by their bytes.",
           profile="server"),
    Clause("output-strings", DETERMINISM, "must", WRITING,
           "The server escapes no printable ASCII but the quote and the backslash.",
           profile="server"),
    Clause("deterministic", DETERMINISM, "must", WRITING,
           "The server writes the same bytes for the same value, however it was spelled and on "
           "every run.", profile="server"),
]
# fmt: on

RULES = Rules("memodb-json", ("json",), amend(TEXT_CLAUSES, CLAUSES))
