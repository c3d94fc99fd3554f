"""The tag bytes of §4 to §6. The low two bits of a sized tag choose a width of 1, 2, 4 or 8."""

WIDTHS = (1, 2, 4, 8)

# JSON-B
STRING = 0x80
DATA = 0x88
CHUNK = 0x04  # Added to STRING or DATA when another chunk follows.
BINARY64 = 0x92
INTEGER = 0xA0
BIGNUM = 0xA5
NEGATIVE = 0x08  # Added to INTEGER, BIGNUM or INTEGER128.
TRUE, FALSE, NULL = 0xB0, 0xB1, 0xB2

# JSON-C. Codes are 1, 2 or 4 bytes wide.
CODE = 0xC0
DEFINE = 0xC4
DEFINE_AND_USE = 0xC8
DEFINE_IN_DICTIONARY = 0xCC
DICTIONARY = 0xD0
SHA256_OID = bytes.fromhex("0609608648016503040201")

# JSON-D
INTEGER128 = 0xA4
FLOAT_KINDS = {
    0x90: "binary16",
    0x91: "binary32",
    0x94: "binary128",
    0x95: "intel80",
    0x96: "decimal32",
    0x97: "decimal64",
    0x98: "decimal128",
}
FLOAT_TAGS = {kind: tag for tag, kind in FLOAT_KINDS.items()}
