"""Finding what an adapter needs on this machine, without building anything."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from jsonassay.adapters.registry import SystemLibrary

_SYSTEM_INCLUDES = ("/usr/local/include", "/opt/homebrew/include", "/usr/include")
_DEBIAN_PACKAGES = {
    "cc": "gcc",
    "c++": "g++",
    "go": "golang-go",
    "java": "default-jdk",
    "javac": "default-jdk",
    "lua": "lua5.4",
    "mvn": "maven",
    "node": "nodejs",
    "php": "php-cli",
}


def missing_programs(programs: Sequence[str]) -> list[str]:
    return [
        f"{program} (Debian package {_DEBIAN_PACKAGES.get(program, program)})"
        for program in dict.fromkeys(programs)
        if shutil.which(program) is None
    ]


def providers(library: SystemLibrary) -> str:
    names = {"Debian package": library.package, "conda-forge's": library.conda}
    return " or ".join(f"{kind} {name}" for kind, name in names.items() if name)


def include_folder(library: SystemLibrary) -> Path | None:
    """The folder of the library's header: in CPATH, the active conda environment or the system."""
    bases = os.environ.get("CPATH", "").split(os.pathsep)
    if prefix := os.environ.get("CONDA_PREFIX"):
        bases.append(os.path.join(prefix, "include"))
    for base in filter(None, [*bases, *_SYSTEM_INCLUDES]):
        for folder in (Path(base, library.subfolder), Path(base)):
            if os.path.isfile(folder / library.header):
                return folder.absolute()
    return None


def compiler_flags(library: SystemLibrary) -> list[str]:
    folder = include_folder(library)
    flags = []
    # Naming /usr/include again would upset the order of the C++ standard headers.
    if folder is not None and folder != Path("/usr/include"):
        flags.append(f"-I{folder}")
        libraries = _prefix(library, folder) / "lib"
        for place in dict.fromkeys([libraries, libraries / library.subfolder]):
            if place.is_dir():
                flags += [f"-L{place}", f"-Wl,-rpath,{place}"]
    return [*flags, *(f"-l{name}" for name in library.link.split())]


def library_version(library: SystemLibrary, command: Sequence[str]) -> str:
    """That of the copy which a build would use. `command` is a program installed with it."""
    folder = include_folder(library)
    if folder is None:
        return ""
    prefix = _prefix(library, folder)
    # A snapshot's headers still name the last release, so the package is asked first.
    for record in prefix.glob("conda-meta/*.json"):
        package, version, _ = record.stem.rsplit("-", 2)
        if package == library.conda:
            return version
    if command:
        return version_from_command([str(prefix / "bin" / command[0]), *command[1:]])
    for header in (library.version_header, library.header):
        if not os.path.isfile(folder / header):
            continue
        text = (folder / header).read_text(encoding="utf-8", errors="replace")
        found = [
            re.search(rf'#define {name}\s+"?([\d._]+)', text) for name in library.version_macros
        ]
        if all(found):
            return ".".join(match[1] for match in found if match).replace("_", ".")
    return ""


def _prefix(library: SystemLibrary, include: Path) -> Path:
    return (include.parent if include.name == library.subfolder else include).parent


def version_from_command(command: Sequence[str]) -> str:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=30)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    match = re.search(rb"\d+(\.\d+)+", done.stdout)
    return match[0].decode() if match and done.returncode == 0 else ""


def stamp(path: Path | str | None) -> str:
    """Changes when the file is replaced, as by an upgrade."""
    if path is None:
        return ""
    status = os.stat(path)
    return f"{os.path.realpath(path)} {status.st_size} {status.st_mtime_ns}"
