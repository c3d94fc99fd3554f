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
    "mvn": "maven",
    "node": "nodejs",
}


def missing_programs(programs: Sequence[str]) -> list[str]:
    return [
        f"{program} (Debian package {_DEBIAN_PACKAGES.get(program, program)})"
        for program in dict.fromkeys(programs)
        if shutil.which(program) is None
    ]


def include_folder(library: SystemLibrary) -> Path | None:
    """The folder that holds the library's header. Those in CPATH come first, as in a compiler."""
    for base in filter(None, [*os.environ.get("CPATH", "").split(os.pathsep), *_SYSTEM_INCLUDES]):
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
        libraries = folder.parent / "lib"
        if libraries.is_dir():
            flags += [f"-L{libraries}", f"-Wl,-rpath,{libraries}"]
    return [*flags, f"-l{library.link}"] if library.link else flags


def version_in_headers(library: SystemLibrary) -> str:
    folder = include_folder(library)
    if folder is None:
        return ""
    for header in (library.version_header, library.header):
        if not os.path.isfile(folder / header):
            continue
        text = (folder / header).read_text(encoding="utf-8", errors="replace")
        found = [
            re.search(rf'#define {name}\s+"?([\d.]+)', text) for name in library.version_macros
        ]
        if all(found):
            return ".".join(match[1] for match in found if match)
    return ""


def version_from_command(command: Sequence[str]) -> str:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=30)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    match = re.search(rb"\d+(\.\d+)+", done.stdout)
    return match[0].decode() if match else ""


def stamp(path: Path | str | None) -> str:
    """Changes when the file is replaced, as by an upgrade."""
    if path is None:
        return ""
    status = os.stat(path)
    return f"{os.path.realpath(path)} {status.st_size} {status.st_mtime_ns}"
