"""Globs over ids."""

import re
from collections.abc import Callable, Sequence
from fnmatch import translate


def matcher(globs: Sequence[str]) -> Callable[[str], object]:
    """Tells whether an id matches any of the globs, in which * also matches a slash."""
    if not globs:
        return lambda _: False
    return re.compile("|".join(map(translate, globs))).match
