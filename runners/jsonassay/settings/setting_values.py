"""The keys of a settings file. Each reader raises ValueError with the rest of a sentence."""

import shlex
from collections.abc import Callable
from typing import Any

from jsonassay.corpus import vector_files
from jsonassay.model.option_kinds import TEXT, TEXTS
from jsonassay.model.options import Use, declared
from jsonassay.model.outputs import OUTPUTS

PATH_KEYS = ("baseline", *OUTPUTS)
# Other spellings of a key.
ALIASES = {"artifact": "artifacts", "format": "formats", "limit": "limits", "op": "ops"}


def _command(value: object) -> tuple[str, ...]:
    try:
        words = shlex.split(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError("has an open quote. Close it, or give a list of words") from None
    command: tuple[str, ...] = TEXTS.from_setting(words)
    if not command or not command[0]:
        raise ValueError('must name a program, as in ["python3", "adapter.py"]')
    return command


def _formats(value: object) -> tuple[str, ...]:
    known, names = vector_files.format_names(), TEXTS.from_setting(value)
    for name in names:
        if name not in known:
            raise ValueError(f"names {name!r}, which is no format. Choose from: {', '.join(known)}")
    return tuple(dict.fromkeys(names))


READERS: dict[str, Callable[[object], Any]] = {
    "command": _command,
    "formats": _formats,
    **{
        field.replace("_", "-"): option.kind.from_setting
        for field, option in declared(Use.SETTING).items()
    },
    **dict.fromkeys(PATH_KEYS, TEXT.from_setting),
}
