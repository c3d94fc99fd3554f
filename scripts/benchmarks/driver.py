"""The driver against bare loops of processes."""

import os
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from jsonassay.adapters import bundle
from jsonassay.corpus import vector_files

from .measuring import JSONASSAY, Row, cost, pipe_loop, side_by_side, spawn_loop

NATIVE = "nlohmann_json"
JOBS = os.cpu_count() or 1
FUZZ_CASES = 200_000
THOROUGH_ROUNDS = 3


def command_of(adapter: str) -> list[str]:
    return list(bundle.resolve(adapter, "json").command)


def inputs() -> list[bytes]:
    cases = vector_files.raw_cases(vector_files.load("json").vectors, ["roundtrip"])
    return [case.data for case in cases]


def case_files(scratch: Path) -> list[Path]:
    documents = inputs()
    files = [scratch / f"case-{number}.json" for number in range(len(documents))]
    for file, data in zip(files, documents, strict=True):
        file.write_bytes(data)
    return files


def fuzz_command(cases: int) -> list[str]:
    options = ["--stream", "--seed", "1", "--cases", str(cases), "--adapter", NATIVE]
    return [*JSONASSAY, "fuzz", "json", *options]


def file(scratch: Path) -> Iterator[Row]:
    command, files = command_of(NATIVE), case_files(scratch)
    ours, bare = side_by_side(
        lambda: cost([*JSONASSAY, "run", "json", "--", *command]).seconds,
        lambda: spawn_loop(command, files, JOBS),
    )
    detail = f"{ours:.2f} s against {bare:.2f} s for {len(files)} cases"
    yield Row("run json, file protocol / bare spawn loop", ours / bare, 1.5, False, detail)


def stream(_scratch: Path) -> Iterator[Row]:
    command, documents = [*command_of("node"), "--stream"], inputs()
    requests = b"".join(b"%d\n%b" % (len(data), data) for data in documents)
    run = [*JSONASSAY, "run", "json", "--stream", "--", *command]
    ours, bare = side_by_side(lambda: cost(run).seconds, lambda: pipe_loop(command, requests))
    detail = f"{ours:.2f} s against {bare:.2f} s for {len(documents)} cases"
    yield Row("run json --stream / bare pipe loop", ours / bare, 1.3, False, detail)


def thorough(_scratch: Path) -> Iterator[Row]:
    plain = [*JSONASSAY, "run", "json", "--stream", "--adapter", NATIVE]
    pairs = [(cost([*plain, "--thorough"]), cost(plain)) for _ in range(THOROUGH_ROUNDS)]
    for name, field, goal, unit in (
        ("time", "seconds", 20, "s"),
        ("CPU time", "cpu_seconds", 20, "s"),
        ("memory", "peak_kib", 2, "KiB"),
    ):
        ours, base = (median(getattr(pair[side], field) for pair in pairs) for side in (0, 1))
        detail = f"{ours:,.1f} {unit} against {base:,.1f} {unit}"
        yield Row(f"run json --thorough / plain run, {name}", ours / base, goal, False, detail)


def fuzz(scratch: Path) -> Iterator[Row]:
    command, files = command_of(NATIVE), case_files(scratch)
    ours, bare = side_by_side(
        lambda: FUZZ_CASES / cost(fuzz_command(FUZZ_CASES)).seconds,
        lambda: len(files) / spawn_loop(command, files, JOBS),
    )
    detail = f"{ours:,.0f} against {bare:,.0f} cases a second"
    yield Row("fuzz --stream / bare spawn loop", ours / bare, 25, True, detail)


def memory(_scratch: Path) -> Iterator[Row]:
    few, many = (cost(fuzz_command(cases)).peak_kib for cases in (100_000, 1_000_000))
    detail = f"{many >> 10} MiB against {few >> 10} MiB"
    yield Row("fuzz memory, 1,000,000 / 100,000 cases", many / few, 1.1, False, detail)


def diff(_scratch: Path) -> Iterator[Row]:
    pair = [NATIVE, "cjson"]
    for adapter in pair:
        command_of(adapter)  # so that no build is timed
    two, eight = (
        cost([*JSONASSAY, "diff", "json", *pair * n, "--seed", "1", "--cases", "5000"]).cpu_seconds
        for n in (1, 4)
    )
    detail = f"{eight:.1f} s against {two:.1f} s of CPU time"
    yield Row("diff json of 8 implementations / of 2", eight / two, 4, False, detail)
