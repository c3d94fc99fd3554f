"""Families of vectors that also carry their one right output."""

from collections.abc import Iterator, Mapping

from ..for_json.cases import Cases, folded
from ..for_json.meaning import Number, parse, typed_text, with_kinds
from ..typed import Members
from .writer import V1, V2, Style, split_number

LONGEST_V1_INTEGER = 400
LONGEST_STORED_INTEGER = 100_000


class ExactCases(Cases):
    style: Style

    def canonical(
        self,
        clause: str,
        why: str,
        documents: Mapping[str, str],
        *,
        stance: str = "must-accept",
        encode: bool = False,
    ) -> None:
        for name, text in documents.items():
            output = self.style.write(parse(text))
            self.add(
                name, stance, clause, why, folded(text),
                value=folded(self.value_of(text)), output=folded(output), encode=encode,
            )  # fmt: skip


class CanonicalCases(ExactCases):
    style = V2

    def numbers(
        self,
        clause: str,
        why: str,
        documents: Mapping[str, str],
        *,
        stance: str = "must-accept",
        encode: bool = False,
    ) -> None:
        """Like `canonical`, for documents on which version 1 may differ."""
        for name, text in documents.items():
            parsed = parse(text)
            longest = max(_integer_lengths(parsed), default=0)
            # Where version 1's output is too long to state, the vector states neither.
            stated = longest <= LONGEST_STORED_INTEGER
            output, earlier = (V2.write(parsed), V1.write(parsed)) if stated else ("", "")
            self.add(
                name, stance, clause, why, folded(text),
                value=folded(self.value_of(text)), output=folded(output) or None, encode=encode,
                stance_under={"v1": "free"} if longest > LONGEST_V1_INTEGER else None,
                output_under={"v1": folded(earlier)} if earlier != output else None,
            )  # fmt: skip

    def value_of(self, text: str) -> str:
        return typed_text(with_kinds(parse(text), "number"))


def _integer_lengths(value: object) -> Iterator[int]:
    match value:
        case Number(text):
            _, digits, power = split_number(text)
            if digits and power >= 0:
                yield len(digits) + power
        case list():
            for item in value:
                yield from _integer_lengths(item)
        case Members(pairs):
            yield from _integer_lengths([item for _, item in pairs])
