"""Write vectors/ from the builders, or check that it is current.

Each format has a package here. Its module `clauses` defines RULES; any other module that defines
`build() -> Topic` is a topic, and one that defines `files() -> dict[str, bytes]` adds raw files.
"""

import argparse
import dataclasses
import importlib
import json
import pkgutil
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import updating
from .clause import Rules
from .layout import Listing, topic_files
from .updating import Unmergeable, Update

BUILDERS = Path(__file__).parent
VECTORS = BUILDERS.parent.parent / "vectors"
PACKAGE_PREFIX = "for_"


def clauses_file(rules: Rules) -> Listing:
    optional = ("profile", "whole_run")
    rows = [
        {key: v for key, v in dataclasses.asdict(clause).items() if v or key not in optional}
        | {"our_reading": clause.our_reading or clause.basis != "spec"}
        for clause in rules.clauses
    ]
    header = {"format": rules.format, "includes": list(rules.includes)}
    return Listing(header, "clauses", json.loads(json.dumps(rows)))  # tuples become lists


def updates_of(format_name: str, root: Path) -> Iterator[Update]:
    package = PACKAGE_PREFIX + format_name.replace("-", "_")
    folder = root / format_name
    listings: dict[str, Listing] = {}
    order: list[str] = []
    for found in pkgutil.iter_modules([str(BUILDERS / package)]):
        module = importlib.import_module(f".{package}.{found.name}", __package__)
        if found.name == "clauses":
            listings["clauses.json"] = clauses_file(module.RULES)
        if hasattr(module, "build"):
            topic = module.build()
            files, places = topic_files(topic)
            # A vector that shrinks leaves its own file empty.
            emptied = dataclasses.replace(files[f"{topic.name}.json"], rows=[])
            listings |= {path.name: emptied for path in folder.glob(f"{topic.name}.large.*.json")}
            listings |= files
            order += places
        if hasattr(module, "files"):
            for name, data in module.files().items():
                yield updating.of_bytes(root / name, data)
    built = {row["id"]: row for listing in listings.values() for row in listing.rows}
    for name, listing in listings.items():
        yield updating.of_listing(folder / name, listing, built, optional=".large." in name)
    yield updating.of_bytes(folder / ".order", "".join(order).encode())


def some(ids: list[str]) -> str:
    return ", ".join(ids[:5]) + (f" and {len(ids) - 5} more" if len(ids) > 5 else "")


def check(updates: list[Update]) -> int:
    for update in updates:
        if update.replaced:
            print(
                f"{update.path} differs from its builder in {some(update.replaced)}: make the "
                "change in scripts/vectors/, and run scripts/build-vectors",
                file=sys.stderr,
            )
        elif update.needed:
            print(f"{update.path} is out of date: run scripts/build-vectors", file=sys.stderr)
    return 1 if any(update.needed for update in updates) else 0


def write(updates: list[Update], root: Path) -> None:
    copies = None
    for update in updates:
        path = update.path
        if update.kept:
            print(f"kept {some(update.kept)} in {path}: no builder makes it")
        if update.replaced:
            if copies is None:
                (root.parent / "build").mkdir(exist_ok=True)
                copies = Path(tempfile.mkdtemp(prefix="replaced-", dir=root.parent / "build"))
            copy = shutil.copy(path, copies / f"{path.parent.name}.{path.name}")
            print(f"replaced {some(update.replaced)}; the earlier file is {copy}")
        if update.content is None:
            path.unlink()
            print(f"removed {path}: its vector is in the topic's file")
        elif update.needed:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{path.name}.tmp")
            draft.write_bytes(update.content)
            draft.replace(path)
            print(f"wrote {path}")


def main() -> int:
    known = sorted(
        path.name.removeprefix(PACKAGE_PREFIX).replace("_", "-")
        for path in BUILDERS.glob(PACKAGE_PREFIX + "*")
    )
    parser = argparse.ArgumentParser(prog="build-vectors", description="Write vectors/.")
    parser.add_argument("formats", nargs="*", metavar="FORMAT", help=", ".join(known))
    parser.add_argument("--check", action="store_true", help="change nothing; fail if out of date")
    parser.add_argument("--out", type=Path, default=VECTORS, help="a folder in place of vectors/")
    arguments = parser.parse_args()
    if unknown := set(arguments.formats) - set(known):
        parser.error(f"no builder for {', '.join(unknown)}; choose from {', '.join(known)}")
    sys.set_int_max_str_digits(0)
    root = arguments.out.resolve()
    try:
        updates = [u for name in arguments.formats or known for u in updates_of(name, root)]
    except Unmergeable as error:
        print(f"{error} Nothing was written.", file=sys.stderr)
        return 2
    if arguments.check:
        return check(updates)
    write(updates, root)
    return 0


if __name__ == "__main__":
    sys.exit(main())
