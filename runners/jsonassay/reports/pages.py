"""What the report page and the matrix page share: templates, styles and scripts in one file."""

import base64
import functools
import hashlib
import re
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup, escape

from jsonassay.reports import evidence, standing, wording
from jsonassay.reports.model import CaseRecord, FindingRecord
from jsonassay.support.escaping import count

_TEMPLATES = Path(__file__).parent / "templates"
_BYTE_ESCAPES = re.compile(r"(?:\\x[0-9a-f]{2})+")
_LARGEST_PACKED = 8 << 20

# Each state has a sign and a word, so that nothing depends on colour alone.
_STATES = {
    "fail": ("\N{MULTIPLICATION X}", "fail"),
    "warn": ("!", "warn"),
    "noted": ("\N{WHITE CIRCLE}", "noted"),
    "pass": ("\N{CHECK MARK}", "pass"),
    "skip": ("\N{EN DASH}", "skip"),
    standing.ELSEWHERE: ("\N{RIGHTWARDS ARROW}", "see finding"),
    standing.CLEAR: ("\N{MIDDLE DOT}", "no finding"),
    standing.UNREACHED: ("\N{EN DASH}", "not reached"),
}


class Whole(NamedTuple):
    """All of something that the page may show only in part, for its buttons."""

    packed: Markup  # deflated, in base64
    as_hex: bool  # a clipboard holds only text


class Exhibit(NamedTuple):
    evidence: evidence.Evidence
    input: Whole | None
    repeat: Whole | None

    def weight(self) -> int:
        return sum(len(whole.packed) for whole in (self.input, self.repeat) if whole)


def exhibit(case: CaseRecord) -> Exhibit:
    found, data, repeat = evidence.gather(case), wording.input_of(case), case.get("repeat", "")
    is_text = b"\0" not in data and data.decode(errors="ignore").encode() == data
    return Exhibit(
        found,
        _whole(data, as_hex=not is_text or "input_tokens" in case) if data else None,
        _whole(repeat.encode(errors="replace"), as_hex=False) if repeat != found.repeat else None,
    )


def _whole(data: bytes, as_hex: bool) -> Whole | None:
    packed = base64.b64encode(zlib.compress(data)).decode()
    return Whole(Markup(packed), as_hex) if len(packed) <= _LARGEST_PACKED else None


def tally(records: Sequence[FindingRecord]) -> str:
    if not records:
        return "No findings"
    failing = sum(record["result"] == "fail" for record in records)
    numbers = {"fail": failing, "warn": len(records) - failing}
    parts = [f"{n:,} {result}{'s' * (n == 1)}" for result, n in numbers.items() if n]
    return f"{count(len(records), 'finding')}: {', '.join(parts)}"


def render_page(name: str, **values: Any) -> str:
    """Fills templates/NAME.html, with NAME.css and NAME.js inside it."""
    style, script = (_read(f"page.{kind}") + _read(f"{name}.{kind}") for kind in ("css", "js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    template = _environment().get_template(f"{name}.html")
    return template.render(
        values, style=Markup(style), script=Markup(script), script_digest=Markup(digest)
    )


def _read(name: str) -> str:
    path = _TEMPLATES / name
    if path.suffix == ".js" and not path.exists():
        return ""  # the page needs no script of its own
    return path.read_text(encoding="utf-8")


@functools.cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(_without_indentation),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(
        counted=count,
        grouped="{:,}".format,
        with_escapes=_with_escapes,
        basis=wording.describe_basis,
        brief_input=evidence.brief_input,
    )
    environment.globals.update(STATES=_STATES, WORST_FIRST=standing.WORST_FIRST)
    return environment


def _without_indentation(name: str) -> str:
    return re.sub(r"(?m)^ +", "", _read(name))


def _printable(value: object) -> object:
    """Whatever a template shows is bounded and free of control characters, without its asking."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return evidence.clip(value, 4000)
    return value


def _with_escapes(text: str) -> Markup:
    """Sets our \\xNN apart from the document's own characters."""
    return Markup(_BYTE_ESCAPES.sub(r"<i>\g<0></i>", str(escape(_printable(text)))))
