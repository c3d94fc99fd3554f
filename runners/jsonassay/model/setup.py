"""What the judge has to know of a run."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from jsonassay.support import paths


class FoundLimit(NamedTuple):
    """A limit inside the core that probing showed, and that was not declared."""

    op: str
    name: str  # as in --limit
    unit: str
    value: int  # the most that is accepted


class Setup(NamedTuple):
    """How documents are to be read and graded."""

    format: str
    profile: str = ""
    via: str = ""
    limits: Mapping[str, int] = MappingProxyType({})
    dictionaries: str = ""  # empty for the built-in folder
    probed: str = ""
    found: tuple[FoundLimit, ...] = ()

    def dictionary_folder(self) -> str:
        return self.dictionaries or str(paths.dictionaries_dir())
