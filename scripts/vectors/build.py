"""Write vectors/ from the builders, or check that it is current.

Each format has a package here. Its module `clauses` defines RULES; any other module that defines
`build() -> Topic` is a topic, and one that defines `files() -> dict[str, bytes]` adds raw files.
"""

import argparse
import dataclasses
import importlib
import json
import pkgutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .clause import Rules

BUILDERS = Path(__file__).parent
VECTORS = BUILDERS.parent.parent / "vectors"
PACKAGE_PREFIX = "for_"


def one_per_line(header: dict[str, Any], key: str, rows: list[dict[str, Any]]) -> bytes:
    lines = ",\n".join(json.dumps(row) for row in rows)
    opening = json.dumps({"schema": 1} | header).removesuffix("}")
    return f'{opening}, "{key}": [\n{lines}\n]}}\n'.encode()


def clauses_file(rules: Rules) -> bytes:
    optional = ("profile", "whole_run")
    rows = [
        {key: v for key, v in dataclasses.asdict(clause).items() if v or key not in optional}
        for clause in rules.clauses
    ]
    return one_per_line({"format": rules.format, "includes": rules.includes}, "clauses", rows)


def files_of(format_name: str) -> Iterator[tuple[Path, bytes]]:
    package = PACKAGE_PREFIX + format_name.replace("-", "_")
    for found in pkgutil.iter_modules([str(BUILDERS / package)]):
        module = importlib.import_module(f".{package}.{found.name}", __package__)
        if found.name == "clauses":
            yield VECTORS / format_name / "clauses.json", clauses_file(module.RULES)
        if hasattr(module, "build"):
            topic = module.build()
            header = {"format": topic.format, "topic": topic.name}
            path = VECTORS / format_name / f"{topic.name}.json"
            yield path, one_per_line(header, "vectors", topic.vectors)
        if hasattr(module, "files"):
            yield from ((VECTORS / name, data) for name, data in module.files().items())


def outdated(format_name: str) -> dict[Path, bytes | None]:
    """Map each file that differs to its right content, or to None if it should not exist."""
    wanted: dict[Path, bytes | None] = dict.fromkeys((VECTORS / format_name).glob("*.json"))
    wanted |= files_of(format_name)
    return {p: data for p, data in wanted.items() if not p.exists() or p.read_bytes() != data}


def main() -> int:
    known = sorted(
        path.name.removeprefix(PACKAGE_PREFIX).replace("_", "-")
        for path in BUILDERS.glob(PACKAGE_PREFIX + "*")
    )
    parser = argparse.ArgumentParser(prog="build-vectors", description="Write vectors/.")
    parser.add_argument("formats", nargs="*", metavar="FORMAT", help=", ".join(known))
    parser.add_argument("--check", action="store_true", help="change nothing; fail if out of date")
    arguments = parser.parse_args()
    if unknown := set(arguments.formats) - set(known):
        parser.error(f"no builder for {', '.join(unknown)}; choose from {', '.join(known)}")
    sys.set_int_max_str_digits(0)
    changes = {p: d for name in arguments.formats or known for p, d in outdated(name).items()}
    for path, data in changes.items():
        name = path.relative_to(VECTORS.parent)
        if arguments.check:
            print(f"{name} is out of date: run scripts/build-vectors", file=sys.stderr)
        elif data is None:
            path.unlink()
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_suffix(".tmp")
            draft.write_bytes(data)
            draft.replace(path)
            print(f"wrote {name}")
    return 1 if arguments.check and changes else 0


if __name__ == "__main__":
    sys.exit(main())
