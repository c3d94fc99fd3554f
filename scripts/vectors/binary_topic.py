"""A topic of JSON-B, JSON-C or JSON-D, filled from pieces that know their own value."""

import re

from .binary_tokens import TRUE, Piece, array, spell
from .recipe import Data, join, repeat
from .topic import Topic
from .typed import typed

RUN = re.compile(rb"(.{1,16}?)\1{30,}", re.DOTALL)
SHORTEST_RUN = 100


def compact(raw: bytes) -> Data:
    """Store each long run as a recipe."""
    parts: list[Data] = []
    done = 0
    for run in RUN.finditer(raw):
        if len(run[0]) >= SHORTEST_RUN:
            parts += [raw[done : run.start()], repeat(run[1], len(run[0]) // len(run[1]))]
            done = run.end()
    return join(*(part for part in [*parts, raw[done:]] if part)) if parts else raw


class BinaryTopic(Topic):
    def read(
        self,
        name: str,
        clause: str,
        why: str,
        document: Piece,
        stance: str = "must-accept",
        *,
        encode: bool = False,
        shared: bool = True,
    ) -> None:
        """Add a readable document, with its value."""
        binary_profile = "b0" if self.format == "json-b" else "c0"
        refusable = document.has_text and stance != "free"
        self.add(
            name,
            stance,
            clause,
            why,
            compact(document.data),
            value=compact(typed(document.value).encode()),
            encode=encode,
            shared=shared,
            stance_under={binary_profile: "free"} if refusable else None,
        )

    def across_blocks(self, name: str, unit: list[Piece], prefix: bytes = b"") -> None:
        """Add an array in which a multiple of 4096 falls on every byte of `unit`.

        Its last piece must be binary. An odd length has no factor in common with the block's.
        """
        if len(array(*unit).data) % 2 == 0:
            unit = [*unit, TRUE]
        body, values = array(*unit).data[1:-1], typed([piece.value for piece in unit])[1:-1]
        assert len(body) < 63, "so many blocks would pass the core's size"
        why = "A token straddles the end of a read block, at each of its bytes in turn."
        document = join(prefix + b"[", repeat(body, 4096), "null]")
        value = join("[", repeat(values + ",", 4096), "null]")
        self.add(name, "must-accept", "accept", why, document, value=value)

    def odd(
        self, name: str, clause: str, why: str, value: object, *parts: Piece | bytes | str
    ) -> None:
        """Add a document that a reader may reject, or else must read as `value`."""
        self.read(name, clause, why, Piece(spell(*parts), value), "free")

    def broken(
        self, name: str, clause: str, why: str, *parts: Piece | bytes | str, shared: bool = True
    ) -> None:
        """Add a document that a reader must reject."""
        self.add(name, "must-reject", clause, why, compact(spell(*parts)), shared=shared)

    def malformed(
        self, name: str, clause: str, why: str, *parts: Piece | bytes | str, shared: bool = True
    ) -> None:
        """Add a document that a reader should reject."""
        self.add(name, "should-reject", clause, why, compact(spell(*parts)), shared=shared)

    def write(
        self, name: str, clause: str, why: str, value: object, stance: str = "must-accept"
    ) -> None:
        """Add an encode case."""
        self.add(name, stance, clause, why, value=compact(typed(value).encode()))
