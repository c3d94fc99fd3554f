"""Notes which methods and constants a case uses. A part that overrides none cannot change it."""

from typing import Any

from jsonbcd.floats import Floats
from jsonbcd.text import TextReader, TextWriter

from power.implementation import Program

Use = tuple[type, str]  # the family of classes, and an attribute's name


class Tripwire:
    """Stands in for an inherited attribute, and steps aside at its first use to cost no more."""

    def __init__(self, owner: type, use: Use, tripped: list["Tripwire"]) -> None:
        self.owner, self.use, self.tripped = owner, use, tripped

    def arm(self) -> None:
        setattr(self.owner, self.use[1], self)

    def __get__(self, instance: object, owner: type) -> Any:
        delattr(self.owner, self.use[1])
        self.tripped.append(self)
        return getattr(owner if instance is None else instance, self.use[1])


def classes_of(program: Program) -> dict[type, type]:
    return {
        Program: type(program),
        TextReader: program.reader_class,
        TextWriter: program.writer_class,
        Floats: vars(program.reader_class)["floats_class"],
    }


class Tracer:
    def __init__(self, program: Program) -> None:
        self.tripped: list[Tripwire] = []
        for family, owner in classes_of(program).items():
            for name in set(dir(owner)) - set(vars(owner)):
                if not name.startswith("__"):
                    Tripwire(owner, (family, name), self.tripped).arm()

    def collect(self) -> frozenset[Use]:
        """What was used since the last call."""
        used = frozenset(wire.use for wire in self.tripped)
        while self.tripped:
            self.tripped.pop().arm()
        return used


def overridden(plain: Program, planted: Program) -> frozenset[Use] | None:
    """What the planted parts override, or None if that includes something that is not traced."""
    bases = classes_of(plain)
    uses = frozenset(
        (family, name)
        for family, owner in classes_of(planted).items()
        for added in owner.__mro__[1:]
        if added not in bases[family].__mro__
        for name, value in vars(added).items()
        if not name.startswith("__") or callable(value)
    )
    untraced = ("floats_class", "formats")
    return None if any(name in untraced or name.startswith("__") for _, name in uses) else uses
