"""Real reports for the tests of the views, each made once."""

import functools
import json
import sys
from pathlib import Path

from jsonassay.corpus import recipes, vector_files
from jsonassay.model.options import Options
from jsonassay.reports import model
from jsonassay.reports.run_report import run_vectors

HOSTILE = (
    b"</script><script>document.title='pwned'</script><img src=x>]]>--> &amp;"
    b"\x1b[2J\x00\xff\xc0\n```\n\nok 99 # TODO | \xe2\x80\xae"
)
HOSTILE_SHOWN = (
    "</script><script>document.title='pwned'</script><img src=x>]]>--> &amp;"
    r"\x1b[2J\x00\xff\xc0\x0a```\x0a\x0aok 99 # TODO | \xe2\x80\xae"
)
_OCTAL = "".join(f"\\{byte:03o}" for byte in HOSTILE)
# Its own name is hostile too.
HOSTILE_COMMAND = ("sh", "-c", f"printf '{_OCTAL}'; printf '{_OCTAL}' >&2", "<b>`\x1b\udcff]]>|")
MISBEHAVING = (sys.executable, "-I", "-S", str(Path(__file__).parent / "programs/misbehaving.py"))


def score(format_name, command, documents, clauses=None, **options):
    """`clauses` names the rule that a document tests."""
    vectors = []
    for name, data in documents.items():
        fields = {"input": recipes.spell(data), "clause": (clauses or {}).get(name, "")}
        vectors.append(vector_files.Vector(f"test/{name}", format_name, fields, Path()))
    chosen = vector_files.Corpus(
        format_name, vector_files.load_clauses(format_name), vectors, [], False
    )
    return run_vectors(Options(format_name, command, **options), chosen)


@functools.cache
def mixed():
    """One case of each result, and a second failure."""
    documents = {
        "plain": b"[1]",
        "repeated": b'{"a":1,"a":2}',
        "overflow": b"[1e999]",
        "garbled": b'["escapes"]',
        "left-out": b"[2]",
    }
    report = score("json", MISBEHAVING, documents, skip=("*/left-out",))
    # This program has no fault of the level "should", so one is borrowed from a lenient one.
    lenient = score("json", ("sh", "-c", "echo []"), {"comma": b"[1,]"})
    return with_cases(report, [*report["cases"], lenient["cases"][0]])


@functools.cache
def hostile(format_name="json"):
    """Hostile text from the program, in its name, in an input and in an id."""
    return score(format_name, HOSTILE_COMMAND, {"a # TODO <i>\n`|": b"[1]", "input": HOSTILE})


def clean(**fields):
    """A complete run without a fault."""
    passes = [case for case in mixed()["cases"] if case["result"] in ("pass", "noted")]
    return with_cases(mixed(), passes, **{"partial": False, "partial_reasons": [], **fields})


def with_cases(report, cases, **fields):
    summary = model.summarize(cases)
    verdict = model.decide(summary, report["options"]["strict"], fields.get("interrupted", False))
    report = {name: value for name, value in report.items() if name != "findings"}
    return {**report, "cases": cases, "summary": summary, "verdict": verdict, **fields}


def write_manifest(path):
    """Two entries that cannot be scored, a hostile one and a sound one."""
    path.write_text(
        'schema = 1\nformat = "json"\n'
        '[implementations.absent]\ncommand = ["./absent"]\n'
        '[implementations.misnamed]\nadapter = "no-such-adapter"\n'
        f'[implementations."<hostile>"]\ncommand = {json.dumps(HOSTILE_COMMAND[:3])}\n'
        '[implementations.ours]\nadapter = "ref"\nstream = true\n'
    )
