"""Building an adapter in the cache: once, under a lock, and whole or not at all."""

import fcntl
import hashlib
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from jsonassay.adapters import system_packages
from jsonassay.adapters.registry import Entry
from jsonassay.adapters.toolchains import TOOLCHAINS, Command, sources_dir
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.progress import notice

_LOG_LINES_SHOWN = 20
_NOT_SOURCES = ("__pycache__", "node_modules", "target")


def source_files(*folders: Path) -> dict[str, bytes]:
    """The content of each file in or below these folders, by its relative path."""
    files: dict[str, bytes] = {}
    for folder in folders:
        for path in sorted(folder.iterdir()):
            if path.name.startswith(".") or path.name in _NOT_SOURCES:
                continue
            if path.is_dir():
                files |= {f"{path.name}/{name}": data for name, data in source_files(path).items()}
            else:
                files[path.name] = path.read_bytes()
    return files


def missing(entry: Entry) -> list[str]:
    """What must be installed before the adapter can be built and run."""
    toolchain = TOOLCHAINS[entry.language]
    builders = [step[0] for step in (*toolchain.steps(entry), entry.version_command) if step]
    absent = system_packages.missing_programs([*toolchain.programs, *builders])
    if entry.system and system_packages.include_folder(entry.system) is None:
        absent.append(f"{entry.system.header} ({system_packages.providers(entry.system)})")
    if entry.module_package and not (
        absent or system_packages.version_from_command(entry.version_command)
    ):
        absent.append(f"{entry.library} (Debian package {entry.module_package})")
    if not sources_dir(entry).is_dir():
        absent.append(f"its sources ({sources_dir(entry)})")
    return absent


def build_dir(entry: Entry) -> Path:
    """Where the adapter is, once built. The name changes with anything that the build used."""
    toolchain = TOOLCHAINS[entry.language]
    used: list[object] = [_sources(entry)]
    used += [system_packages.stamp(shutil.which(program)) for program in toolchain.programs]
    # Python's steps vary with the installer that is at hand, but their result does not.
    used.append(sys.version if entry.language == "python" else toolchain.steps(entry))
    if entry.system and (folder := system_packages.include_folder(entry.system)):
        used.append(system_packages.stamp(folder / entry.system.header))
    digest = hashlib.sha256(ascii(used).encode()).hexdigest()
    return paths.cache_dir() / "adapters" / f"{entry.source}-{digest[:12]}"


def ensure_built(entry: Entry) -> Path:
    folder = build_dir(entry)
    try:
        if folder.is_dir():
            return folder
        folder.parent.mkdir(parents=True, exist_ok=True)
        with open(folder.parent / f"{entry.source}.lock", "a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not folder.is_dir():
                _build(entry, folder)
    except OSError as error:
        raise NoVerdict(
            f"Cannot build the {entry.name} adapter in {folder.parent}: {error.strerror}. "
            "Set JSONASSAY_CACHE to a folder that you can write to."
        ) from None
    return folder


def _sources(entry: Entry) -> dict[str, bytes]:
    return source_files(TOOLCHAINS[entry.language].helper_dir(), sources_dir(entry))


def _build(entry: Entry, folder: Path) -> None:
    steps = TOOLCHAINS[entry.language].steps(entry)
    notice(f"Building the {entry.name} adapter in {folder} (first use only).")
    # The lock is held, so anything here was left by a build that was killed.
    scratch = folder.parent / f"{entry.source}.partial"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    try:
        for name, content in _sources(entry).items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / name).write_bytes(content)
        if entry.lock_command:
            _run(entry, list(entry.lock_command), scratch)
        for step in steps:
            _run(entry, step, scratch)
        scratch.rename(folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _run(entry: Entry, step: Command, folder: Path) -> None:
    try:
        done = subprocess.run(
            step,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
    except OSError as error:
        raise NoVerdict(
            f"Cannot start {step[0]} to build the {entry.name} adapter: {error.strerror}. "
            "Reinstall it."
        ) from None
    if done.returncode != 0:
        lines = done.stdout.decode(errors="replace").splitlines()[-_LOG_LINES_SHOWN:]
        log = "".join(f"  {''.join(filter(str.isprintable, line))}\n" for line in lines)
        raise NoVerdict(
            f"The {entry.name} adapter did not build. `{shlex.join(step)}` said:\n{log}"
            "Check that the toolchain is recent and can reach its package registry, then retry."
        )
