from collections import Counter
from pathlib import Path

import click

from jsonassay.cli.run_options import REPORT_PATH
from jsonassay.reports import changes, comparison, terminal, wording
from jsonassay.reports.model import Report, was_finished
from jsonassay.reports.reading import read_report
from jsonassay.support.errors import NoVerdict
from jsonassay.support.escaping import count, show_text


@click.command(short_help="Show what was fixed and what broke between two reports.")
@click.argument("old_path", type=REPORT_PATH, metavar="OLD.json")
@click.argument("new_path", type=REPORT_PATH, metavar="NEW.json")
@click.option("--strict", is_flag=True, help="Count a new warning as a regression.")
def compare(old_path: Path, new_path: Path, strict: bool) -> int:
    """Show what was fixed, what broke and which choices changed between two --json reports.

    The exit status is 1 if a case that both ran now fails and did not before, 2 if the reports
    cannot be compared, and otherwise 0.
    """
    old, new = read_report(old_path), read_report(new_path)
    if (old["format"], old["kind"]) != (new["format"], new["kind"]):
        raise NoVerdict(
            f"{old_path} is from `{old['kind']} {old['format']}`, and {new_path} from "
            f"`{new['kind']} {new['format']}`. Compare two reports of one format and subcommand."
        )
    found = comparison.compare(old, new, strict or new["options"]["strict"])
    if new["kind"] == "run" and not found.common:
        raise NoVerdict("The reports have no case in common. Run both with the same options.")
    lines = [_heading("old", old), _heading("new", new), *_caveats(old, new, found)]
    lines += changes.render(found.changes, comparison.KINDS, room=None)
    tally = Counter(change.kind for change in found.changes)
    figures = (
        f"{tally[comparison.FIXED]:,} fixed, {tally[comparison.BROKE]:,} broke, "
        f"{count(tally[comparison.CHOICE], 'changed choice')}"
    )
    if tally[comparison.NEW_CASE]:
        figures += f"; {count(tally[comparison.NEW_CASE], 'failure')} with nothing to compare to"
    if tally[comparison.BROKE]:
        status, word, colour = 1, "WORSE", "red"
    elif was_finished(new):
        status, word, colour = 0, "OK", "green"
    else:
        status, word, colour = 2, "INCOMPLETE (the new run stopped early)", "yellow"
    terminal.echo("\n".join([*lines, "", click.style(f"{word}: {figures}", fg=colour, bold=True)]))
    return status


def _heading(which: str, report: Report) -> str:
    return f"{which}: {wording.implementation_name(report)}: {wording.summary_line(report)}"


def _caveats(old: Report, new: Report, found: comparison.Comparison) -> list[str]:
    lines = []
    if old["corpus"] != new["corpus"] or old["tool"] != new["tool"]:
        lines.append("The reports come from different versions of jsonassay or of the vectors.")
    for name in ("profile", "via", "limits", "stream", "trim_newline"):
        was, now = old["options"].get(name), new["options"].get(name)
        if was != now:
            lines.append(f"The option {name} was {was!r}, and is now {now!r}.")
    for which, number in (("old", found.only_old), ("new", found.only_new)):
        if number and new["kind"] == "run":
            lines.append(f"Not compared: {count(number, 'case')} that only the {which} report ran.")
    return [show_text(line) for line in lines]
