"""Add families of text vectors to a topic: one reason, many named documents."""

import re
from collections.abc import Mapping

from ..recipe import Data, join, repeat
from ..topic import Topic
from .meaning import is_json, parse, typed_text, with_kinds

CORE_SIZE = 256 * 1024
LONG_RUN = re.compile(r"(.{1,32}?)\1{15,}", re.DOTALL)
SHORTEST_FOLDED_RUN = 100
NOT_I_JSON = {"i-json": "should-reject"}
NOT_UTF8 = {"rfc8259": "should-reject", "i-json": "should-reject"}


def folded(text: str) -> Data:
    """Store the long runs of a text as recipes."""
    parts: list[Data] = []
    done = 0
    for run in LONG_RUN.finditer(text):
        if len(run[0]) >= SHORTEST_FOLDED_RUN:
            parts += [text[done : run.start()], repeat(run[1], len(run[0]) // len(run[1]))]
            done = run.end()
    return join(*filter(None, [*parts, text[done:]])) if parts else text


class Cases(Topic):
    def valid(
        self,
        clause: str,
        why: str,
        documents: Mapping[str, str],
        *,
        stance: str = "must-accept",
        encode: bool = False,
        shared: bool = True,
        stance_under: dict[str, str] | None = None,
    ) -> None:
        for name, text in documents.items():
            value = folded(self.value_of(text))
            self.add(
                name, stance, clause, why, folded(text),
                value=value, encode=encode, shared=shared, stance_under=stance_under,
            )  # fmt: skip

    def malformed(
        self,
        clause: str,
        why: str,
        documents: Mapping[str, str | bytes],
        *,
        stance: str = "should-reject",
        shared: bool = True,
    ) -> None:
        for name, document in documents.items():
            is_text = isinstance(document, str)
            if is_json(document.encode() if isinstance(document, str) else document):
                raise ValueError(f"{self.name}/{name} is listed as malformed, but is valid JSON")
            data = folded(str(document)) if is_text else document
            self.add(name, stance, clause, why, data, shared=shared)

    def value_of(self, text: str) -> str:
        return typed_text(with_kinds(parse(text), "float"))
