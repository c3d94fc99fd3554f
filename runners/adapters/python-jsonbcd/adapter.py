#!/usr/bin/env python3
"""JSON-B, JSON-C and JSON-D as a tested program: adapter.py [--stream] [FILE]."""

import sys

from jsonassay_protocol import serve
from jsonbcd.codec import Codec
from jsonbcd.values import RejectedError, Settings

if __name__ == "__main__":
    sys.set_int_max_str_digits(0)  # A bignum has up to 157,825 digits.
    sys.setrecursionlimit(10_000)  # Room for the deepest document that the reader accepts.
    settings = Settings.from_environment(default_format="json-d")
    if settings.format not in Codec.formats:
        sys.exit(f"This adapter has no {settings.format}. Use one of: {', '.join(Codec.formats)}.")
    serve(Codec(settings).handle, (RejectedError,))
