"""The step of action.yml: it installs jsonassay, runs it, and tells GitHub what came of it."""

import os
import secrets
import shlex
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
WHEEL_TAG = "py3-none-manylinux2014_{machine}.manylinux_2_17_{machine}"  # as scripts/wheel sets it
REPORTS = {"json": "json", "html": "html", "junit": "xml", "markdown": "md", "annotations": "txt"}


class Mistake(Exception):
    """Something that the workflow's author has to mend."""


def given(name: str) -> str:
    return os.environ.get(f"INPUT_{name.upper()}", "").strip()


def words_of(name: str) -> list[str]:
    try:
        return shlex.split(given(name))
    except ValueError:
        raise Mistake(f"The input `{name}` has an open quote. Close it.") from None


def released_wheel() -> str:
    """The address of this very version's wheel, if the workflow names the action by its tag."""
    version = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    if os.environ.get("ACTION_REF") != f"v{version}":
        return ""
    repository = f"{os.environ['GITHUB_SERVER_URL']}/{os.environ['ACTION_REPOSITORY']}"
    tag = WHEEL_TAG.format(machine=os.uname().machine)
    return f"{repository}/releases/download/v{version}/jsonassay-{version}-{tag}.whl"


def install(folder: Path) -> Path:
    """Returns the command. Without a wheel, that is the launcher, which builds on first use."""
    if package := given("package") or released_wheel():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        pip = [str(folder / "bin" / "pip"), "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.call([*pip, "--", package]) == 0:
            return folder / "bin" / "jsonassay"
        if given("package"):
            raise Mistake("pip cannot install the input `package`. Its own message is above.")
        print("This release has no wheel for this machine, so jsonassay is built from source.")
    return CHECKOUT / "scripts" / "jsonassay"


def arguments(reports: Path) -> list[str]:
    format_name, command, options = given("format"), words_of("command"), words_of("options")
    if command and not format_name:
        raise Mistake("Give the input `format` too, such as json.")
    from_settings = not command and not any(word.startswith("--adapter") for word in options)
    baseline, usual = given("baseline"), f"{format_name}.baseline"
    if not baseline and not from_settings and os.path.isfile(usual):
        baseline = usual
    stem = "{name}-{format}" if from_settings else "report"
    words = ["run", *filter(None, [format_name]), *(["--baseline", baseline] if baseline else [])]
    words += [w for k, end in REPORTS.items() for w in (f"--{k}", f"{reports}/{stem}.{end}")]
    return [*words, *options, *(["--", *command] if command else [])]


def append(variable: str, text: str) -> None:
    if path := os.environ.get(variable):
        with open(path, "a", encoding="utf-8") as file:
            file.write(text)


def score(work: Path) -> int:
    reports = work / "reports"
    reports.mkdir()
    words = arguments(reports)
    command = install(work / "venv")
    # What the tested program writes is shown in the log, and must not pass for a command there.
    token = secrets.token_hex(16)
    print(f"::stop-commands::{token}", flush=True)
    status = subprocess.call([command, *words], stderr=subprocess.STDOUT)
    print(f"\n::{token}::")
    for path in sorted(reports.glob("*.txt")):
        print(path.read_text("utf-8"), end="")
        path.unlink()
    for path in sorted(reports.glob("*.md")):
        append("GITHUB_STEP_SUMMARY", path.read_text("utf-8") + "\n")
    append("GITHUB_OUTPUT", f"reports={reports}\n")
    if status not in (0, 1):
        raise Mistake("There is no verdict. The log of this step says why.")
    return status


def main() -> int:
    try:
        status = score(Path(tempfile.mkdtemp("", "jsonassay-", os.environ.get("RUNNER_TEMP"))))
    except Mistake as mistake:
        print(f"::error title=jsonassay::{mistake}")
        append("GITHUB_STEP_SUMMARY", f"jsonassay: {mistake}\n")
        status = 2
    append("GITHUB_OUTPUT", f"status={status}\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
