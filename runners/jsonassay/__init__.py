"""Test an implementation of JSON or one of its relatives from Python (docs/python.md).

Only the names in `__all__` are public.
"""

from typing import TYPE_CHECKING

from jsonassay.support.version import __version__

if TYPE_CHECKING:
    from jsonassay.api import (
        Check,
        Finding,
        Grade,
        NoVerdict,
        Point,
        Rejected,
        Report,
        Vector,
        assert_conforms,
        check,
        convert,
        judge,
        one_reference,
        score,
        vectors,
    )
else:

    def __getattr__(name: str) -> object:
        """The command and every pytest run import this package, and need none of these."""
        if name not in __all__:
            raise AttributeError(f"module 'jsonassay' has no attribute {name!r}")
        from jsonassay import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Check",
    "Finding",
    "Grade",
    "NoVerdict",
    "Point",
    "Rejected",
    "Report",
    "Vector",
    "__version__",
    "assert_conforms",
    "check",
    "convert",
    "judge",
    "one_reference",
    "score",
    "vectors",
]
