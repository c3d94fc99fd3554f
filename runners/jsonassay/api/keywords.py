"""Keyword arguments as the options of `run`."""

import os
from collections.abc import Mapping
from typing import Any

from jsonassay.model.options import Use, declared
from jsonassay.support.errors import NoVerdict

_OPTIONS = {
    spelling: (field, option)
    for field, option in declared(Use.PROGRAM | Use.GATING | Use.RUN).items()
    for spelling in (option.name.replace("-", "_"), field)
}


def read_keywords(keywords: Mapping[str, object]) -> dict[str, Any]:
    """The values by the field of `Options`. None and "" stand for the default."""
    fields = {}
    for name, value in keywords.items():
        if name not in _OPTIONS:
            raise TypeError(f"There is no option {name!r}. Choose from: {', '.join(_OPTIONS)}.")
        field, option = _OPTIONS[name]
        if value is not None and value != "":
            try:
                fields[field] = option.kind.from_setting(_as_setting(value))
            except ValueError as error:
                raise NoVerdict(f"{name} {error}.") from None
    return fields


def _as_setting(value: object) -> object:
    if isinstance(value, list | tuple | set):
        return [_as_setting(item) for item in value]
    if isinstance(value, Mapping):
        return dict(value)
    return os.fspath(value) if isinstance(value, os.PathLike) else value
