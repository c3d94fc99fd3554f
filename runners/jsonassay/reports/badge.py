"""The verdict as an SVG badge."""

from html import escape

from jsonassay.reports import standing, wording
from jsonassay.reports.model import Report
from jsonassay.support.escaping import count

# White text has a contrast of at least 4.5 to 1 on each.
_COLOURS = {"conforms": "#1a7f37", "fails": "#c62828", "partial": "#9a6700", "warns": "#9a6700"}
_GREY = "#57606a"
_PADDING = 7


def render(report: Report) -> str:
    label, message = wording.format_name(report), _message(report)
    left, right = _width(label), _width(message)
    title = escape(f"{label}: {message}")
    state = standing.overall(report)
    warns = state == "conforms" and not standing.is_clean(report)
    colour = _COLOURS.get("warns" if warns else state, _GREY)
    return f"""\
<svg xmlns="http://www.w3.org/2000/svg" width="{left + right}" height="20" role="img" \
aria-label="{title}">
  <title>{title}</title>
  <rect width="{left + right}" height="20" rx="3" fill="{colour}"/>
  <path d="M3 0H{left}V20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3z" fill="#3d444d"/>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
    {_text(label, 0)}
    {_text(message, left)}
  </g>
</svg>
"""


def _message(report: Report) -> str:
    state = standing.overall(report)
    words = [state]
    if state == "partial":
        words = ["no failure found by fuzzing" if report["kind"] == "fuzz" else "partial run"]
    results = [record["result"] for record, _ in standing.by_finding(report)]
    if "fail" in results:
        words.append(count(results.count("fail"), "finding"))
    elif results:
        words.append(count(len(results), "warning"))
    # These narrow what was tested, so the badge must not leave them out.
    if len(report["ops"]) == 1 and report["ops"] != ["roundtrip"]:
        words.append(f"{report['ops'][0]} only")
    if report["options"]["limits"]:
        words.append("declared limits")
    return ", ".join(words)


def _text(text: str, start: int) -> str:
    # textLength fits the text to its box in whichever font the viewer has.
    length = _width(text) - 2 * _PADDING
    return f'<text x="{start + _PADDING}" y="14" textLength="{length}">{escape(text)}</text>'


def _width(text: str) -> int:
    widths = (3.8 if c in " ,.:()-fijlrt" else 9.8 if c in "mw" else 6.7 for c in text)
    return round(sum(widths)) + 2 * _PADDING
