"""The kit: as many vectors as a project will commit, in one file."""

import json
from collections import Counter
from pathlib import Path
from string import Template
from typing import Any

from jsonassay.corpus import recipes, vector_files
from jsonassay.corpus.samples import Export, Files, Sample
from jsonassay.support import files, paths
from jsonassay.support.version import __version__

# In vectors/FORMAT/: the ids that catch the planted faults. `scripts/power kit` writes it.
CATCHES = ".kit"
# With the README and the stamp, a kit stays under 350,000 bytes.
ROOM = 344_000
_BORROWED = 4  # how much less a vector of an included format is worth


def kit_files(export: Export) -> Files:
    entries = {sample.id: entry_of(sample) for sample in export.samples}
    room, chosen = ROOM, set()
    for sample in _by_worth(export, entries):
        if (size := cost(entries[sample.id])) <= room:
            room -= size
            chosen.add(sample.id)
    # Some vectors set up the one after them.
    kept = [entries[vector.id] for vector in export.vectors.vectors if vector.id in chosen]
    yield "vectors.json", vector_files.topic_text(export.setup.format, "kit", kept, True).encode()
    readme = Template(Path(__file__).with_name("kit_readme.md").read_text("utf-8"))
    facts = {"format": export.setup.format, "count": f"{len(kept):,}", "version": __version__}
    yield "README.md", readme.substitute(facts).encode()


def entry_of(sample: Sample) -> dict[str, Any]:
    entry: dict[str, Any] = {k: getattr(sample, k) for k in ("id", "clause", "level", "expect")}
    entry["why"] = sample.why or "It was saved as a document."
    stored = sample.vector.fields
    for part in ("input", "value", "output"):
        if (data := getattr(sample, part)) is not None:
            same = isinstance(stored.get(part), dict) and sample.vector.expand(part) == data
            entry[part] = stored[part] if same else recipes.spell(data)
    if stored.get("encode") and "value" in entry:
        entry["encode"] = True
    return entry | ({"role": stored["role"]} if "role" in stored else {})


def cost(entry: dict[str, Any]) -> int:
    return len(json.dumps(entry, separators=(",", ":"))) + 2


def _by_worth(export: Export, entries: dict[str, dict[str, Any]]) -> list[Sample]:
    """The user's own, then the catches, then the smallest of the others, one reason at a time."""
    listings = [
        paths.vectors_dir() / name / CATCHES for name in vector_files.lineage(export.setup.format)
    ]
    # Until a format's own have been chosen, those of a format that it includes stand in.
    catches = next((set(files.read_text(path).split()) for path in listings if path.is_file()), ())
    turns: Counter[str] = Counter()
    ranks = {}
    for sample in sorted(export.samples, key=lambda sample: cost(entries[sample.id])):
        size = cost(entries[sample.id])
        turns[sample.why] += 1
        vital = sample.id in catches or "role" in sample.vector.fields
        borrowed = sample.vector.origin != export.setup.format
        price = size * turns[sample.why] * (_BORROWED if borrowed else 1)
        ranks[sample.id] = sample.vector.builtin, not vital, size if vital else price
    return sorted(export.samples, key=lambda sample: ranks[sample.id])
