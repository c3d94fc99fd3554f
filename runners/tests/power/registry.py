"""The faults and legal choices, and the decorators that declare them."""

import functools
import importlib
import pkgutil
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from jsonbcd.values import Settings

JSON, CANONICAL, JCS = ("json",), ("canonical-json",), ("jcs",)
DAG, MEMODB = ("dag-json",), ("memodb-json",)
JSON_B, JSON_C, JSON_D = ("json-b",), ("json-c",), ("json-d",)
CODED = JSON_C + JSON_D
BINARY = JSON_B + CODED
MATRIX, OLPC = ("matrix-json",), ("olpc-json",)
SIGNED = MATRIX + OLPC
TEXT = JSON + CANONICAL + JCS + DAG + MEMODB + SIGNED
ALL = TEXT + BINARY

MUST, SHOULD = "must", "should"

Part = TypeVar("Part", bound=type)


def but(formats: Sequence[str], excluded: Sequence[str]) -> tuple[str, ...]:
    return tuple(name for name in formats if name not in excluded)


class Proof(NamedTuple):
    """Inputs for one process. The last shows the fault; any before it set up state."""

    op: str
    inputs: tuple[bytes, ...]


def _proof_for(op: str) -> Callable[..., Proof]:
    def proof(*inputs: str | bytes) -> Proof:
        return Proof(op, tuple(x.encode() if isinstance(x, str) else x for x in inputs))

    return proof


roundtrip, validate, decode, encode = map(_proof_for, ("roundtrip", "validate", "decode", "encode"))


@dataclass(frozen=True)
class Fault:
    """One fault in one format."""

    name: str
    format: str
    profile: str
    via: str
    level: str
    proof: Proof
    subject: str  # the module that it is filed in
    parts: tuple[type, ...]


@dataclass(frozen=True)
class Choice:
    name: str
    group: str  # Choices in one group exclude each other.
    formats: tuple[str, ...]
    only: tuple[str, ...]
    unless: tuple[str, ...]
    limits: Mapping[str, int]
    parts: tuple[type, ...]

    def applies(self, settings: Settings) -> bool:
        wanted = not self.only or settings.profile in self.only
        return settings.format in self.formats and wanted and settings.profile not in self.unless


_faults: dict[tuple[str, str], Fault] = {}
_choices: dict[str, Choice] = {}


def _name(part: type) -> str:
    return re.sub(r"(?<=.)(?=[A-Z])", "-", part.__name__).lower()


def fault(
    formats: Sequence[str],
    level: str,
    proof: Proof,
    *,
    profile: str = "",
    via: str = "",
    also: Sequence[type] = (),
) -> Callable[[Part], Part]:
    """Declares a class as a fault. Stack it where formats need other levels or proofs."""

    def register(part: Part) -> Part:
        name, subject = _name(part), part.__module__.rpartition(".")[2]
        for format_name in formats:
            if (name, format_name) in _faults:
                raise ValueError(f"{format_name} has two faults named {name}. Rename one class.")
            _faults[name, format_name] = Fault(
                name, format_name, profile, via, level, proof, subject, (part, *also)
            )
        return part

    return register


def choice(
    formats: Sequence[str],
    group: str = "",
    *,
    only: Sequence[str] = (),
    unless: Sequence[str] = (),
    limits: Mapping[str, int] | None = None,
    also: Sequence[type] = (),
) -> Callable[[Part], Part]:
    """Declares a class as a legal choice. `only` and `unless` name profiles."""

    def register(part: Part) -> Part:
        name = _name(part)
        if name in _choices:
            raise ValueError(f"Two choices are named {name}. Rename one class.")
        _choices[name] = Choice(
            name,
            group or name,
            tuple(formats),
            tuple(only),
            tuple(unless),
            limits or {},
            (part, *also),
        )
        return part

    return register


def _load(package: str) -> None:
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        importlib.import_module(f"{package}.{module.name}")


@functools.cache
def faults() -> list[Fault]:
    _load("power.faults")
    return list(_faults.values())


def faults_named(format_name: str, names: Sequence[str]) -> list[Fault]:
    known = {fault.name: fault for fault in faults() if fault.format == format_name}
    for name in names:
        if name not in known:
            raise ValueError(f"{format_name} has no fault {name!r}")
    return [known[name] for name in dict.fromkeys(names)]


def parts_of_faults(planted: Sequence[Fault]) -> list[type]:
    """Where two faults change one step, the earlier goes first, and may hide the later."""
    return list(dict.fromkeys(part for fault in planted for part in fault.parts))


@functools.cache
def choices() -> list[Choice]:
    _load("power.choices")
    return list(_choices.values())


def parts_of(chosen: Sequence[Choice]) -> list[type]:
    """In the order of declaration, so that the order of the options makes no difference."""
    return [part for known in choices() if known in chosen for part in known.parts]
