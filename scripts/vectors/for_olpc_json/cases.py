"""OLPC's output, written from its grammar."""

import json
import re
import unicodedata
from collections.abc import Mapping

from ..for_canonical_json.cases import ExactCases
from ..for_canonical_json.writer import Style, number_v1
from ..for_json.meaning import parse


class OlpcCases(ExactCases):
    style = Style("utf-8", "", number_v1, re.compile(r'["\\]'))

    def canonical(
        self,
        clause: str,
        why: str,
        documents: Mapping[str, str],
        *,
        stance: str = "must-accept",
        encode: bool = False,
    ) -> None:
        """A document that NFC changes has two right outputs, so its vector states neither."""
        for name, text in documents.items():
            has_one_output = unicodedata.is_normalized("NFC", self.style.write(parse(text)))
            add = super().canonical if has_one_output else self.valid
            is_open = stance == "must-accept" and _has_equivalent_names(text)
            add(clause, why, {name: text}, stance="free" if is_open else stance, encode=encode)


def _has_equivalent_names(text: str) -> bool:
    objects: list[list[tuple[str, object]]] = []
    json.loads(text, object_pairs_hook=objects.append)
    return any(
        len({unicodedata.normalize("NFC", name) for name, _ in pairs}) < len(pairs)
        for pairs in objects
    )
