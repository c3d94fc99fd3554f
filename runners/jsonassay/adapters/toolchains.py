"""How an adapter in each language is built and started."""

import importlib.util
import os
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from jsonassay.adapters import system_packages
from jsonassay.adapters.registry import Entry
from jsonassay.support import paths

Command = list[str]

_MAVEN_FETCH = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies"


@dataclass(frozen=True)
class Toolchain:
    label: str
    # The folder under protocol/ whose files are put beside the adapter's own.
    helper: str
    # The commands that build an adapter, run in a copy of its sources.
    steps: Callable[[Entry], list[Command]]
    # The command that starts the adapter that was built in a folder.
    command: Callable[[Path], Command]
    # The compiler or runtime. A change to it makes a build stale.
    programs: tuple[str, ...] = ()

    def helper_dir(self) -> Path:
        return paths.adapters_dir() / "protocol" / self.helper


def sources_dir(entry: Entry) -> Path:
    return entry.sources or paths.adapters_dir() / entry.source


def _library_flags(entry: Entry) -> list[str]:
    return system_packages.compiler_flags(entry.system) if entry.system else []


def _c_steps(entry: Entry) -> list[Command]:
    return [["cc", "-O2", "-o", "adapter", "adapter.c", *_library_flags(entry)]]


def _cpp_steps(entry: Entry) -> list[Command]:
    compiler = ["c++", "-std=c++17", "-O2", "-DNDEBUG"]
    return [[*compiler, "-o", "adapter", "adapter.cpp", *_library_flags(entry)]]


def _python_steps(entry: Entry) -> list[Command]:
    if not (sources_dir(entry) / "requirements.txt").is_file():
        return []
    packages = ["--target", ".", "--no-deps", "--requirement", "requirements.txt"]
    if importlib.util.find_spec("pip"):
        return [[sys.executable, "-m", "pip", "install", *packages]]
    # pipx and uv make environments that have no pip of their own.
    if shutil.which("uv"):
        return [["uv", "pip", "install", "--python", sys.executable, *packages]]
    return [["pip", "--python", sys.executable, "install", *packages]]


def _javascript_steps(entry: Entry) -> list[Command]:
    if not (sources_dir(entry) / "package.json").is_file():
        return []
    return [["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"]]


def _go_steps(entry: Entry) -> list[Command]:
    # With -trimpath, Go's own build cache serves a build in any folder.
    return [["go", "build", "-trimpath", "-buildvcs=false", "-o", "adapter", "."]]


def _rust_steps(entry: Entry) -> list[Command]:
    shared = paths.cache_dir() / "adapters" / "cargo-target"
    features = [f"--features={feature}" for feature in entry.cargo_features]
    return [
        ["cargo", "build", "--release", "--locked", "--target-dir", str(shared), *features],
        ["cp", str(shared / "release" / f"adapter-{entry.source}"), "adapter"],
    ]


def _java_steps(entry: Entry) -> list[Command]:
    return [
        ["mvn", "--batch-mode", "--quiet", _MAVEN_FETCH, "-DoutputDirectory=lib"],
        ["javac", "-cp", "lib/*", "-sourcepath", ".", "Adapter.java", "JsonassayProtocol.java"],
    ]


def _native_command(folder: Path) -> Command:
    return [str(folder / "adapter")]


def _python_command(folder: Path) -> Command:
    # -E and -S keep the user's own packages from standing in for the pinned ones.
    return [sys.executable, "-ES", str(folder / "adapter.py")]


def _java_command(folder: Path) -> Command:
    return ["java", "-XX:+UseSerialGC", "-cp", f"{folder}{os.pathsep}{folder}/lib/*", "Adapter"]


def _script(file: str, *interpreter: str) -> Callable[[Path], Command]:
    return lambda folder: [*interpreter, str(folder / file)]


def _no_steps(_: Entry) -> list[Command]:
    return []


# -n leaves out php.ini, whose settings change how numbers are written.
_PHP = ("php", "-n", "-d", "memory_limit=-1")

TOOLCHAINS = {
    "c": Toolchain("C", "c", _c_steps, _native_command, ("cc",)),
    "cpp": Toolchain("C++", "c", _cpp_steps, _native_command, ("c++",)),
    "python": Toolchain("Python", "python", _python_steps, _python_command),
    "javascript": Toolchain(
        "JavaScript", "javascript", _javascript_steps, _script("adapter.mjs", "node"), ("node",)
    ),
    "go": Toolchain("Go", "go", _go_steps, _native_command, ("go",)),
    "rust": Toolchain("Rust", "rust", _rust_steps, _native_command, ("cargo",)),
    "java": Toolchain("Java", "java", _java_steps, _java_command, ("java",)),
    "ruby": Toolchain("Ruby", "ruby", _no_steps, _script("adapter.rb", "ruby"), ("ruby",)),
    "perl": Toolchain("Perl", "perl", _no_steps, _script("adapter.pl", "perl"), ("perl",)),
    "php": Toolchain("PHP", "php", _no_steps, _script("adapter.php", *_PHP), ("php",)),
    "lua": Toolchain("Lua", "lua", _no_steps, _script("adapter.lua", "lua"), ("lua",)),
}
