"""A topic file under construction."""

from dataclasses import dataclass, field
from typing import Any

from .recipe import Data, form_of

EXPECTATIONS = {
    "must-accept": ("accept", "must"),
    "should-accept": ("accept", "should"),
    "free": ("either", "free"),
    "should-reject": ("reject", "should"),
    "must-reject": ("reject", "must"),
}


@dataclass
class Topic:
    format: str
    name: str
    vectors: list[dict[str, Any]] = field(default_factory=list)

    def add(
        self,
        name: str,
        stance: str,
        clause: str,
        why: str,
        document: Data | None = None,
        *,
        value: Data | None = None,
        output: Data | None = None,
        encode: bool = False,
        shared: bool = True,
        stance_under: dict[str, str] | None = None,
        output_under: dict[str, Data] | None = None,
    ) -> None:
        """Add a vector. `stance` is a key of EXPECTATIONS; with no `document` it is for encode."""
        vector: dict[str, Any] = {"id": f"{self.format}/{self.name}/{name}", "clause": clause}
        vector |= _expectation(stance) | {"why": why}
        for key, data in (("input", document), ("value", value), ("output", output)):
            if data is not None:
                vector[key] = form_of(data)
        if encode:
            vector["encode"] = True
        if not shared:
            vector["shared"] = False
        for profile, other_stance in (stance_under or {}).items():
            vector.setdefault("profiles", {})[profile] = _expectation(other_stance)
        for profile, other_output in (output_under or {}).items():
            overrides = vector.setdefault("profiles", {}).setdefault(profile, {})
            overrides["output"] = form_of(other_output)
        self.vectors.append(vector)

    def give_role(self, name: str, role: str) -> None:
        """Give a vector its part in the checks of what a stream keeps between documents."""
        (vector,) = (v for v in self.vectors if v["id"] == f"{self.format}/{self.name}/{name}")
        vector["role"] = role


def _expectation(stance: str) -> dict[str, Any]:
    expect, level = EXPECTATIONS[stance]
    return {"level": level, "expect": expect}
