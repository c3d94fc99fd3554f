from pathlib import Path

import click

from jsonassay.cli.run_options import REPORT_PATH
from jsonassay.reports import certificate, terminal, verification, wording
from jsonassay.reports.reading import Damaged, read_report
from jsonassay.support.escaping import count, show_text

_PROBLEMS_SHOWN = 20
_NO_SIGNATURE = (
    "This is a consistency check, not a signature: it does not show who made the report, "
    "or that the program gave these outputs."
)


@click.command(short_help="Check that a report is complete and was not edited.")
@click.argument("path", type=REPORT_PATH, metavar="REPORT")
def verify(path: Path) -> int:
    """Grade the outcomes in a --json report again, and check everything that follows from them.

    It is a consistency check, not a signature: whoever can run jsonassay can make a report with
    invented outcomes. The tested program is not run.

    The exit status is 0 if the report is complete and consistent, whatever its verdict; 1 if it
    was edited or is partial; and 2 if it is not a report. A report of another release is verified
    too, and the output says what could not be graded again.
    """
    try:
        report = read_report(path)
    except Damaged as damage:
        return _conclude([str(damage)], "NOT VERIFIED: the report was edited", status=1)
    audit = verification.audit(report)
    lines = audit.problems[:_PROBLEMS_SHOWN]
    if audit.problems[_PROBLEMS_SHOWN:]:
        lines.append(f"And {len(audit.problems) - _PROBLEMS_SHOWN:,} more.")
    if audit.problems:
        return _conclude(lines, "NOT VERIFIED: the report was edited", status=1)
    if reasons := verification.why_partial(report):
        lines = [f"Only a complete, unfiltered run can be verified: {'; '.join(reasons)}."]
        return _conclude(lines, "NOT VERIFIED: the report is partial", status=1)
    lines = [
        f"{wording.format_name(report)}: {wording.implementation_name(report)}",
        *(f"{name}: {value}" for name, value in certificate.facts(report)),
        *wording.scope_lines(report),
        f"Graded {count(audit.regraded, 'outcome')} again, with the same results.",
        *audit.caveats,
    ]
    lines.append(f"The report's verdict: {wording.verdict_line(report)}")
    return _conclude(lines, "VERIFIED: the report is complete and consistent", status=0)


def _conclude(lines: list[str], last: str, status: int) -> int:
    last = click.style(last, fg="red" if status else "green", bold=True)
    terminal.echo("\n".join([*map(show_text, lines), _NO_SIGNATURE, last]))
    return status
