"""Installing one release of a library, with its adapter, as a bundled adapter is built."""

import json
import re
import tempfile
from pathlib import Path

from jsonassay.adapters import building
from jsonassay.adapters.registry import Entry
from jsonassay.adapters.toolchains import TOOLCHAINS, Command
from jsonassay.support.errors import NoVerdict
from power.real.bugs import HERE, Bug, Subject

# The toolchains build from lock files, which these commands write.
_LOCKING = {
    "javascript": ("npm", "install", "--package-lock-only", "--ignore-scripts", "--no-audit"),
    "go": ("go", "mod", "tidy"),
    "rust": ("cargo", "generate-lockfile"),
}

_CARGO = """\
[package]
name = "adapter-{name}"
edition = "2021"

[[bin]]
name = "adapter-{name}"
path = "adapter.rs"

[workspace]

[dependencies]
"""

_POM = """\
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>jsonassay</groupId><artifactId>adapter</artifactId><version>0</version>
  <dependencies>{}</dependencies>
</project>
"""
_POM_DEPENDENCY = (
    "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"
)


def install(bug: Bug, version: str) -> Command:
    """The command that starts the release's adapter, which is built in the cache on first use."""
    subject = bug.subject
    with tempfile.TemporaryDirectory() as folder:
        for name, text in sources(subject, version).items():
            Path(folder, name).write_text(text, encoding="utf-8")
        entry = Entry(
            name=_build_name(subject, version),
            library=subject.package,
            language=subject.language,
            formats=(),
            sources=Path(folder),
            lock_command=_LOCKING.get(subject.language, ()),
        )
        if absent := building.missing(entry):
            raise NoVerdict(f"{subject.package} needs {' and '.join(absent)}. Install it.")
        command = TOOLCHAINS[subject.language].command(building.ensure_built(entry))
    return ["env", f"SUBJECT_MODE={bug.mode}", *command]


def sources(subject: Subject, version: str) -> dict[str, str]:
    """The adapter and a manifest that pins the release, by the names that the toolchain expects."""
    files = {f"adapter{subject.adapter.suffix}": subject.adapter}
    if subject.language == "java":
        files = {"Adapter.java": subject.adapter, "Text.java": HERE / "subjects" / "Text.java"}
    texts = {name: path.read_text(encoding="utf-8") for name, path in files.items()}
    return texts | _manifest(subject, version)


def _manifest(subject: Subject, version: str) -> dict[str, str]:
    pins = {subject.package: version, **subject.also}.items()
    match subject.language:
        case "python":
            return {"requirements.txt": "".join(f"{name}=={pin}\n" for name, pin in pins)}
        case "javascript":
            return {"package.json": json.dumps({"name": "adapter", "dependencies": dict(pins)})}
        case "go":
            required = "".join(f"require {name} {pin}\n" for name, pin in pins)
            return {"go.mod": f"module adapter\ngo 1.21\n{required}"}
        case "rust":
            crates = "".join(
                f'{name} = {{ version = "={pin}", features = {json.dumps(features)} }}\n'
                for name, pin in pins
                for features in [subject.features if name == subject.package else []]
            )
            return {"Cargo.toml": _CARGO.format(name=_build_name(subject, version)) + crates}
        case _:
            artifacts = (_POM_DEPENDENCY.format(*name.split(":"), pin) for name, pin in pins)
            return {"pom.xml": _POM.format("".join(artifacts))}


def _build_name(subject: Subject, version: str) -> str:
    # Cargo allows no dot in the name of an executable.
    return re.sub(r"[^\w-]", "_", f"real-{subject.name}-{version}")
