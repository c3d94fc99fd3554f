import difflib
from collections.abc import Sequence

import click

from jsonassay.corpus import sweeps, vector_files
from jsonassay.corpus.vector_files import Clause, Corpus, Vector
from jsonassay.model.setup import Setup
from jsonassay.model.sweeps import Series, names_sweeps, split_id
from jsonassay.reference.client import Reference
from jsonassay.reports import wording
from jsonassay.reports.filing import Filing, file_case
from jsonassay.reports.wording import hex_dump
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_bytes, show_text

_EXAMPLES = 5


@click.command(short_help="Explain a vector, a sweep or a clause.")
@click.argument("name", metavar="ID")
def explain(name: str) -> None:
    """Explain the vector, sweep or clause named ID.

    \b
    A report shows their ids. A clause may be narrowed to one format:
      jsonassay explain duplicate-names
      jsonassay explain dag-json/duplicate-names
    """
    formats = vector_files.format_names()
    prefix, _, rest = name.partition("/")
    if prefix in formats and names_sweeps(name):
        _print_sweep(prefix, name)
        return
    corpora = [vector_files.load(known) for known in ([prefix] if prefix in formats else formats)]
    wanted = "rejects-something" if rest == "run/rejects-something" else rest
    wanted = wanted if prefix in formats else name
    for loaded in corpora:
        for vector in loaded.vectors:
            if vector.id == name:
                _print_vector(vector, loaded)
                return
    holders = [loaded for loaded in corpora if wanted in loaded.clauses]
    if not holders:
        known = [v.id for c in corpora for v in c.vectors] + [k for c in corpora for k in c.clauses]
        close = difflib.get_close_matches(name, set(known))
        step = f"Did you mean {' or '.join(close)}?" if close else "See `jsonassay list FORMAT`."
        raise NoVerdict(f"There is no vector or clause {name!r}. {step}")
    for number, loaded in enumerate(holders):
        click.echo(("\n" if number else "") + f"{loaded.format}/{wanted}")
        _print_clause(loaded.clauses[wanted], loaded)


def _print_vector(vector: Vector, loaded: Corpus) -> None:
    fields = vector.fields
    click.echo(vector.id)
    _field("why", fields.get("why", ""))
    _field("expect", f"{fields.get('expect', '')} ({fields.get('level', '')})")
    with Reference() as reference:
        binary = reference.format(loaded.format).binary
        for name in ("input", "value", "output"):
            if name in fields:
                data = vector.expand(name)
                if binary and name != "value":
                    _field(name, *hex_dump(data, reference.annotate(Setup(loaded.format), data)))
                else:
                    _field(name, show_bytes(data, 400))
    for profile, changes in fields.get("profiles", {}).items():
        differences = [changes[name] for name in ("expect", "level") if name in changes]
        if "output" in changes:
            output = vector._replace(fields=changes).expand("output")
            differences.append(f"output {show_bytes(output)}")
        _field("profile", f"{profile}: {', '.join(differences)}")
    _print_filings(vector, loaded)
    op = "" if "input" in fields else " --op encode"
    _field("run", f"jsonassay run {loaded.format}{op} --only {vector.id} -- COMMAND...")


def _print_filings(vector: Vector, loaded: Corpus) -> None:
    """In the vector's own format, and in each that shares it and grades it in another way."""
    op = "roundtrip" if "input" in vector.fields else "encode"
    sharing = [
        name
        for name in vector_files.format_names()
        if loaded.format in vector_files.lineage(name)[1:] and vector.fields.get("shared", True)
    ]
    ways: dict[str, list[str]] = {}
    with Reference() as reference:
        for name in (loaded.format, *sharing):
            setup, clauses = Setup(name), vector_files.load_clauses(name)
            clauses = {k: clause for k, clause in clauses.items() if not clause.profile}
            for case in vector_files.make_cases(reference, setup, [vector], [op]):
                filing = file_case(reference, setup, case, clauses)
                way = f"{filing.expect} ({filing.level}), under {filing.right['clause']}"
                ways.setdefault(way, []).append(name)
                if name == loaded.format:
                    _print_filing(filing, clauses)
    others = [
        f"{', '.join(names)}: {way}" for way, names in ways.items() if loaded.format not in names
    ]
    _field("in", *others)


def _print_filing(filing: Filing, clauses: dict[str, Clause]) -> None:
    clause = clauses[filing.right["clause"]]
    _field("clause", f"{clause.id} ({_source(clause)})", clause.rule)
    _field("basis", wording.describe_basis(clause.basis))
    if wrong := filing.wrong:
        verdict = "Rejecting" if filing.expect == "accept" else "Accepting"
        basis = wrong.get("basis", "")
        _field("wrong", f"{verdict} it is a {wrong['result']} under {wrong['clause']} ({basis}).")


def _print_sweep(format_name: str, name: str) -> None:
    setup = Setup(format_name)
    series_id, number = split_id(name) or (name.removesuffix("/N"), None)
    with Reference() as reference:
        every = {series.id: series for series in sweeps.load(reference, setup)}
        if series_id not in every:
            close = difflib.get_close_matches(series_id, every, n=1)
            step = f"Did you mean {close[0]}? " if close else ""
            step += f"See `jsonassay list sweeps {format_name}`."
            raise NoVerdict(f"There is no series {series_id!r}. {step}")
        series = every[series_id]
        cases = list(sweeps.find_cases(reference, setup, [(name, "roundtrip")]))
        if number is not None and not cases:
            raise NoVerdict(f"{series_id} has no case {number}. It has {_numbers(series)}.")
        click.echo(name)
        _field("why", series.why)
        _field("N", _numbers(series) if number is None else str(number))
        binary = reference.format(format_name).binary
        for case, (assessment, _, _) in zip(cases, reference.assess(setup, cases), strict=True):
            _field(
                "expect", f"{assessment['expect']} ({assessment['level']})", assessment["reason"]
            )
            if binary:
                _field("input", *hex_dump(case.data, reference.annotate(setup, case.data)))
            else:
                _field("input", show_bytes(case.data, 400))
            clauses = vector_files.load_clauses(format_name)
            _print_filing(file_case(reference, setup, case, clauses), clauses)
    only = name if cases else f"'{series_id}/*'"
    _field("run", f"jsonassay run {format_name} --thorough --only {only} -- COMMAND...")


def _numbers(series: Series) -> str:
    return ", ".join(f"{a} to {b}" if a < b else str(a) for a, b in series.runs)


def _print_clause(clause: Clause, loaded: Corpus) -> None:
    _field("rule", clause.rule)
    _field("level", clause.level)
    _field("basis", wording.describe_basis(clause.basis))
    _field("source", _source(clause))
    _field("ops", ", ".join(clause.ops))
    _field("profile", clause.profile)
    ids: Sequence[str] = [v.id for v in loaded.vectors if v.fields.get("clause") == clause.id]
    if ids:
        _field("tests", f"{count(len(ids), 'vector')}, such as:", *ids[:_EXAMPLES])
    elif clause.whole_run:
        _field("tests", "checked over the whole run")


def _source(clause: Clause) -> str:
    return clause.section + (", our reading" if clause.our_reading else "")


def _field(name: str, *lines: str) -> None:
    for number, line in enumerate(filter(None, lines)):
        click.echo(f"  {'' if number else name:<8} {show_text(line)}")
