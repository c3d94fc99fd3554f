"""--clause, --finding and --last-failed. Each comes down to a list of ids for --only."""

import contextlib
import glob
import json
import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from jsonassay.model.cases import FAULTS
from jsonassay.model.options import Options
from jsonassay.model.whole_run import rejection_id
from jsonassay.scoring.assay import Assay, Scores
from jsonassay.support import files, paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.globs import matcher

SCHEMA = 1

Remembered = dict[str, list[str]]  # the ids of the cases that each finding needs


def with_only(options: Options, ids: Iterable[str]) -> Options:
    wanted = matcher(options.only or ["*"])
    only = tuple(glob.escape(id_) for id_ in dict.fromkeys(ids) if wanted(id_))
    if not only:
        raise NoVerdict(f"No case is selected by {' and '.join(options.filters())}. Ask for more.")
    return options._replace(only=only)


def check_clauses(options: Options, known: Collection[str]) -> None:
    for name in options.clause:
        if name not in known:
            raise NoVerdict(
                f"{options.format} has no clause {name!r}. Choose from: {', '.join(known)}."
            )


def keep_clauses(assay: Assay, scores: Scores) -> Scores:
    """A vector that tests one of the clauses counts too, if it breaks another."""
    options = assay.options
    ids = {
        case.id: None
        for case, _, grade, *_ in scores.results
        if (grade.clause or case.clause) in options.clause
        or (grade.result in FAULTS and case.clause in options.clause)
    }
    assay.options = with_only(options, ids)
    ids[rejection_id(options.format)] = None
    return scores._replace(results=[result for result in scores.results if result.case.id in ids])


def ids_of_findings(options: Options, findings: Mapping[str, list[str]]) -> list[str]:
    if unknown := [name for name in options.finding if name not in findings]:
        step = f"Choose from: {', '.join(findings)}" if findings else "It has none at all"
        raise NoVerdict(f"This program has no finding {unknown[0]!r}. {step}.")
    if not findings:
        raise NoVerdict(
            "No case warned or failed when this program last ran from this folder, with this "
            "format and operation. Leave out --last-failed."
        )
    return [id_ for name in options.finding or findings for id_ in findings[name]]


def recall(options: Options) -> Remembered:
    """The file is only a cache, so one that cannot be read is taken for none."""
    with contextlib.suppress(NoVerdict, KeyError, TypeError, AttributeError):
        if (path := _memory(options)).is_file():
            content = files.read_json(path)
            if content["schema"] == SCHEMA:
                return {name: list(map(str, ids)) for name, ids in content["findings"].items()}
    return {}


def remember(options: Options, findings: Remembered, ran: Collection[str]) -> None:
    """The cases that did not run stay as they were."""
    before = recall(options)
    kept = {name: [id_ for id_ in ids if id_ not in ran] for name, ids in before.items()}
    names = dict.fromkeys([*findings, *kept])
    after = {name: sorted({*findings.get(name, []), *kept.get(name, [])}) for name in names}
    after = {name: ids for name, ids in after.items() if ids}
    if after != before:
        with contextlib.suppress(OSError, NoVerdict):  # a read-only home must not fail the run
            path = _memory(options)
            path.parent.mkdir(parents=True, exist_ok=True)
            files.write_atomically(path, json.dumps({"schema": SCHEMA, "findings": after}))


def _memory(options: Options) -> Path:
    import zlib

    try:
        folder = paths.cache_dir() / "last-run"
        run = os.getcwd(), options.format, options.profile, options.ops, options.target()
    except (OSError, RuntimeError) as error:
        raise NoVerdict(f"There is no folder for the last run's findings: {error}.") from None
    key = ascii(run).encode()
    return folder / f"{zlib.crc32(key):08x}{zlib.adler32(key):08x}.json"
