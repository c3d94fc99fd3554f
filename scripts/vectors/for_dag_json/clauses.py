"""The rules of DAG-JSON. The spec has headings and no section numbers."""

from ..clause import EVERY_OP, KEEPING, READING, WRITING, Clause, Rules, amend
from ..for_json.clauses import TEXT_CLAUSES

SERIALIZATION = "DAG-JSON, Serialization"
NUMBERS = "DAG-JSON, Numbers"
BYTES = "DAG-JSON, Bytes"
LINKS = "DAG-JSON, Links"
RESERVED = "DAG-JSON, The Reserved Namespace"

# fmt: off
CLAUSES = [
    Clause("output-whitespace", SERIALIZATION, "must", WRITING,
           "Output has no whitespace outside strings, and no final newline."),
    Clause("output-order", SERIALIZATION, "must", WRITING,
           "Output has each key once, in the order of the keys' unescaped UTF-8 bytes."),
    Clause("output-bytes", BYTES, "must", WRITING,
           "Bytes are written in standard base64, with no padding, prefix or spare bits."),
    Clause("output-links", LINKS, "must", WRITING,
           "A CIDv1 is written as b and unpadded lower-case base32, and a CIDv0 as base58."),
    Clause("input-whitespace", SERIALIZATION, "should", READING,
           "Whitespace between tokens is accepted. The strict profile must reject it."),
    Clause("input-order", SERIALIZATION, "should", READING,
           "Unsorted keys are accepted. The strict profile must reject them."),
    Clause("input-exponent", NUMBERS, "should", READING,
           "A number with an exponent is accepted. With no point and a whole value, it may be read "
           "as an integer or a float.", basis="advice"),
    Clause("duplicate-names", SERIALIZATION, "should", READING,
           "A repeated key is rejected. Otherwise its first or its last member is kept.",
           basis="advice"),
    Clause("integers", NUMBERS, "must", EVERY_OP,
           "An accepted integer stays an integer, with its exact value. All of int64 should be "
           "accepted.", basis="data"),
    Clause("negative-zero", NUMBERS, "free", KEEPING,
           "The text -0 is read as 0, -0 or -0.0, and a float zero may lose its sign.",
           basis="data"),
    Clause("floats", NUMBERS, "must", KEEPING,
           "A float keeps its binary64 value, even a subnormal one.", basis="data"),
    Clause("long-floats", NUMBERS, "should", KEEPING,
           "A float of more than 17 digits is rounded to the nearest binary64. It must stay within "
           "one part in a million.", basis="advice"),
    Clause("whole-floats", NUMBERS, "should", KEEPING,
           "A float with a whole value stays a float, and is written with a decimal point."),
    Clause("non-finite", NUMBERS, "must", EVERY_OP,
           "NaN and the infinities are rejected by a reader, and refused by a writer."),
    Clause("number-range", NUMBERS, "free", EVERY_OP,
           "A float that overflows is rejected or kept exactly. One that underflows is rejected or "
           "zero. A subnormal is rejected or kept.", basis="data"),
    Clause("bytes", BYTES, "must", EVERY_OP,
           'A string under "/" and then "bytes", each the only key, is base64 and is read as those '
           "bytes. If it is not base64, it is rejected (should, under validate and decode)."),
    Clause("bytes-lenient", BYTES, "should", READING,
           "Base64 with the URL alphabet, wrong padding or whitespace is rejected."),
    Clause("bytes-spelling", BYTES, "free", READING,
           "Base64 with correct padding, or with spare bits set, is rejected or read.",
           basis="data"),
    Clause("links", LINKS, "must", EVERY_OP,
           'A string under the only key "/" is a link. A CIDv0, or a CIDv1 with a common codec and '
           "hash, is accepted and kept. A non-CID is rejected (should, under validate and "
           "decode, or if it comes back as the CID that it plainly names)."),
    Clause("links-other", LINKS, "should", EVERY_OP,
           "A CIDv1 with any other codec or hash is accepted.", basis="advice"),
    Clause("links-multibase", LINKS, "should", READING,
           "A CIDv1 in a multibase other than base32, or with padding, is rejected."),
    Clause("links-spelling", LINKS, "free", EVERY_OP,
           "A CID in upper case, with spare bits set, or with a digest of unusual length or over "
           "64 bytes, is rejected or kept.", basis="data"),
    Clause("reserved-forbidden", RESERVED, "must", EVERY_OP,
           "A link or bytes form with a later key beside it is rejected (should, under validate "
           "and decode). A writer refuses it, and any map that would read back as a link or "
           "bytes.", basis="data"),
    Clause("reserved-other", RESERVED, "must", EVERY_OP,
           'Every other map with a "/" key is accepted, and kept as a map.'),
    Clause("reserved-order", RESERVED, "free", READING,
           "A map that is forbidden only in text order, or only once sorted, is accepted or "
           "rejected. A forbidden form is never written.", basis="data"),
]
# fmt: on

RULES = Rules("dag-json", ("json",), amend(TEXT_CLAUSES, CLAUSES))
