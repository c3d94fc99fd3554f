"""Where the reference, the vectors and the adapters are, in a wheel or in a checkout."""

import os
from pathlib import Path

from jsonassay.support.errors import NoVerdict

_PACKAGE = Path(__file__).resolve().parent.parent
_CHECKOUT = _PACKAGE.parent.parent
_REFERENCE = "jsonassay-reference"


def reference_executable() -> Path:
    chosen = os.environ.get("JSONASSAY_REFERENCE")
    if chosen:
        if not (os.path.isfile(chosen) and os.access(chosen, os.X_OK)):
            raise NoVerdict(
                f"JSONASSAY_REFERENCE names {chosen}, which is not an executable file. "
                "Correct the variable, or unset it."
            )
        return Path(chosen).absolute()
    for candidate in (_PACKAGE / "bin" / _REFERENCE, _CHECKOUT / "build" / _REFERENCE):
        if candidate.is_file():
            return candidate
    raise NoVerdict(
        "The reference is not built. Run scripts/jsonassay, which builds it, "
        f"or set JSONASSAY_REFERENCE to a {_REFERENCE} executable."
    )


def vectors_dir() -> Path:
    packaged = _PACKAGE / "vectors"
    return packaged if packaged.is_dir() else _CHECKOUT / "vectors"


def format_names() -> list[str]:
    """A format is a folder of vectors that has clauses."""
    return sorted(path.parent.name for path in vectors_dir().glob("*/clauses.json"))


def dictionaries_dir() -> Path:
    return vectors_dir() / "dictionaries"


def adapters_dir() -> Path:
    packaged = _PACKAGE / "adapter_sources"
    return packaged if packaged.is_dir() else _PACKAGE.parent / "adapters"


def cmake_dir() -> Path:
    packaged = _PACKAGE / "cmake"
    return packaged if packaged.is_dir() else _CHECKOUT / "cmake"


def cache_dir() -> Path:
    """The folder for built adapters. It may not exist yet."""
    chosen = os.environ.get("JSONASSAY_CACHE")
    if chosen:
        return Path(chosen).absolute()
    base = os.environ.get("XDG_CACHE_HOME", "")
    # The XDG specification says to ignore a relative path.
    return (Path(base) if os.path.isabs(base) else Path.home() / ".cache") / "jsonassay"
