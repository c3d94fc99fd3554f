"""What the user asked for."""

import os
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from jsonassay.cases import ALL_OPS
from jsonassay.reference import Setup

DEFAULT_TIMEOUT = 10.0
LIMIT_NAMES = ("depth", "size", "string-length", "integer-bits")


def ops_named(op: str) -> tuple[str, ...]:
    return ALL_OPS if op == "all" else (op,)


class Options(NamedTuple):
    format: str
    command: tuple[str, ...]
    ops: tuple[str, ...] = ("roundtrip",)
    profile: str = ""
    via: str = ""
    limits: Mapping[str, int] = MappingProxyType({})
    stream: bool = False
    stdin: bool = False
    reject_codes: tuple[int, ...] = ()
    trim_newline: bool = False
    timeout: float = DEFAULT_TIMEOUT
    jobs: int = 0  # 0 for all cores
    strict: bool = False
    fail_fast: bool = False
    only: tuple[str, ...] = ()
    skip: tuple[str, ...] = ()
    shard: tuple[int, int] | None = None  # I and N, with I from 1
    vectors: tuple[str, ...] = ()  # "builtin" and folders; empty for the built-in ones alone
    probe_limits: bool = False
    # Set for a bundled adapter.
    adapter: str = ""
    library: str = ""
    library_version: str = ""
    env: Mapping[str, str] = MappingProxyType({})

    def setup(self) -> Setup:
        return Setup(self.format, self.profile, self.via, self.limits)

    def job_count(self) -> int:
        if self.jobs:
            return self.jobs
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1

    def gates(self, result: str) -> bool:
        """Whether a case with this result fails the run."""
        return result == "fail" or (self.strict and result == "warn")

    def conflict(self) -> str:
        """Why these options, before they are resolved, cannot go together; or else ""."""
        if self.stream and (self.stdin or self.reject_codes):
            return (
                "--stdin and --reject-codes belong to the file protocol. "
                "Leave them out with --stream."
            )
        if self.adapter and self.stdin:
            return "A bundled adapter takes a file. Leave out --stdin."
        return ""

    def resolved(self) -> "Options":
        """These options with a command, if they only named an adapter."""
        return self if self.command else self.with_adapter(self.adapter)

    def with_adapter(self, name: str) -> "Options":
        """These options for a bundled adapter, which is built if it has to be."""
        from jsonassay import adapters
        from jsonassay.errors import NoVerdict

        adapter = adapters.resolve(name, self.format)
        ops = tuple(op for op in self.ops if op in adapter.ops)
        if not ops:
            raise NoVerdict(
                f"The adapter {name} has no {self.ops[0]} operation. "
                f"Choose with --op from: {', '.join(adapter.ops)}."
            )
        return self._replace(
            command=(*adapter.command, *(["--stream"] if self.stream else [])),
            ops=ops,
            profile=self.profile or adapter.profile or "",
            adapter=name,
            library=adapter.library,
            library_version=adapter.version,
            env=adapter.env,
        )

    def arguments(self, op: str) -> list[str]:
        """The words after the subcommand that test the same program in the same way."""
        words = [self.format]
        valued = {
            "--op": "" if op == "roundtrip" else op,
            "--profile": self.profile,
            "--via": self.via,
            "--reject-codes": ",".join(map(str, self.reject_codes)),
            "--timeout": "" if self.timeout == DEFAULT_TIMEOUT else f"{self.timeout:g}",
        }
        flags = {
            "--stream": self.stream,
            "--stdin": self.stdin,
            "--trim-newline": self.trim_newline,
            "--strict": self.strict,
        }
        words += [word for name, value in valued.items() if value for word in (name, value)]
        words += [name for name, given in flags.items() if given]
        for name, limit in self.limits.items():
            words += ["--limit", f"{name}={limit}"]
        for source in self.vectors:
            words += ["--vectors", source]
        return words

    def target(self) -> list[str]:
        """The last words of such a command line."""
        return ["--adapter", self.adapter] if self.adapter else ["--", *self.command]
