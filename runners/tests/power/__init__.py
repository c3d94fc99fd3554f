"""A test implementation of every format, with faults and legal choices to plant in it."""

import sys
from pathlib import Path

# The JSON grammar and the binary formats come from the example adapter, which is not a package.
_ADAPTERS = Path(__file__).resolve().parents[2] / "adapters"
sys.path += [str(_ADAPTERS / "python-jsonbcd"), str(_ADAPTERS / "protocol" / "python")]

sys.set_int_max_str_digits(0)
sys.setrecursionlimit(max(sys.getrecursionlimit(), 10_000))
