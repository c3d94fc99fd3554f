"""The vectors as plain files, in the layouts that other test suites use."""

import json
from collections.abc import Callable, Sequence

from jsonassay.corpus.kit import kit_files
from jsonassay.corpus.samples import Export, Files
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.version import __version__

SCHEMA = 1
STAMP = "VERSION"
STAMP_START = "jsonassay "


def stamp(export: Export, layout: str, names: Sequence[str]) -> bytes:
    """It lists the files too, so that the next export knows which are its own."""
    lines = [
        f"{STAMP_START}{__version__}",
        f"schema {SCHEMA}",
        f"format {export.setup.format}",
        f"profile {export.setup.profile or 'none'}",
        f"layout {layout}",
        f"corpus {export.vectors.version} sha256:{export.vectors.digest()}",
        "license MIT",
        *(f"file {name}" for name in names),
    ]
    return "\n".join([*lines, ""]).encode()


def _files(export: Export) -> Files:
    entries = []
    for sample in export.samples:
        entry = {k: getattr(sample, k) for k in ("id", "expect", "level", "clause", "why")}
        suffixes = {"input": export.suffix, "value": ".json", "output": export.suffix}
        for part, suffix in suffixes.items():
            if (data := getattr(sample, part)) is not None:
                entry[part] = f"{sample.path()}.{part}{suffix}"
                yield entry[part], data
        entries.append(entry)
    manifest = {
        "schema": SCHEMA,
        "tool": {"name": "jsonassay", "version": __version__},
        "corpus": {"version": export.vectors.version, "digest": export.vectors.digest()},
        "format": export.setup.format,
        "profile": export.setup.profile,
        "cases": entries,
    }
    yield "manifest.json", json.dumps(manifest, indent=1).encode() + b"\n"
    if export.suffix == ".bin":
        for path in sorted(paths.dictionaries_dir().iterdir()):
            yield f"dictionaries/{path.name}", path.read_bytes()


def _jsontestsuite(export: Export) -> Files:
    """As in that suite, n_ covers all malformed input, even where rejecting is only a should."""
    for sample in export.samples:
        if sample.input is not None:
            required = (sample.expect, sample.level) == ("accept", "must")
            prefix = "y" if required else "n" if sample.expect == "reject" else "i"
            yield f"{prefix}_{sample.flat_name()}{export.suffix}", sample.input


def _test_sh(export: Export) -> Files:
    """That script knows only pass and fail, so whatever may go either way is left out."""
    if not export.one_right_text:
        raise NoVerdict(
            f"The test.sh layout compares bytes, and {export.setup.format} has more than one right "
            "output. Choose --layout files or --layout jsontestsuite."
        )
    for sample in export.samples:
        if sample.input is None or sample.level != "must":
            continue
        if sample.expect == "reject":
            yield f"malformed/{sample.flat_name()}/input.json", sample.input
        elif sample.output is not None:
            group = "whitespace" if "/whitespace/" in sample.id else "tokens"
            yield f"{group}/{sample.flat_name()}/input.json", sample.input
            # As in the specification's own tests, the newline is not part of the output.
            yield f"{group}/{sample.flat_name()}/expected.json", sample.output + b"\n"


LAYOUTS: dict[str, Callable[[Export], Files]] = {
    "files": _files,
    "jsontestsuite": _jsontestsuite,
    "test.sh": _test_sh,
    "kit": kit_files,
}
