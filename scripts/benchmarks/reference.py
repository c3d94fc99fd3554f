"""The reference against nlohmann_json, against itself at ten times the size, and at its limits."""

import json
import random
import statistics
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from jsonassay.corpus import vector_files
from jsonassay.support import paths

from .driver import NATIVE, command_of
from .measuring import ROUNDS, Cost, Row, cost, side_by_side

# Each makes a JSON text of about `size` bytes, which every format can hold.
SHAPES: dict[str, Callable[[int], str]] = {
    "long array": lambda size: json.dumps([n % 1000 for n in range(size // 5)]),
    "many keys": lambda size: json.dumps({f"k{n * 7919 % 10**9}": 1 for n in range(size // 16)}),
    "long string": lambda size: json.dumps(["aé\n😀" * (size // 22)]),
    "long decimal": lambda size: f"[0.{'123456789' * (size // 9)}]",
}
SMALL, LARGE = 1_000_000, 10_000_000
MEMORY_CAP = ["sh", "-c", 'ulimit -v 1048576 && exec "$@"', "sh"]


def _convert(source: str, target: str, file: Path) -> list[str]:
    reference = str(paths.reference_executable())
    return [reference, "convert", "--from", source, "--to", target, str(file)]


def _mixed_document(size: int) -> str:
    dice = random.Random(1)
    words = ["alpha", "béta", "gamma\n", "δέλτα", 'say "hi"', "a longer run of plain text", "😀"]

    def record() -> dict[str, object]:
        return {
            "id": dice.randrange(10**12),
            "text": " ".join(dice.choices(words, k=dice.randrange(1, 12))),
            "score": dice.random() * 1000,
            "flags": [dice.random() < 0.5, None, dice.randrange(100)],
            "place": {"x": round(dice.uniform(-180, 180), 5), "name": dice.choice(words)},
        }

    count = size // (len(json.dumps([record() for _ in range(100)], ensure_ascii=False)) // 100)
    return json.dumps([record() for _ in range(count)], ensure_ascii=False)


def convert(scratch: Path) -> Iterator[Row]:
    file = scratch / "mixed.json"
    file.write_text(_mixed_document(20_000_000), "utf-8")
    ours, theirs = side_by_side(
        lambda: cost(_convert("json", "json", file)).seconds,
        lambda: cost([*command_of(NATIVE), file]).seconds,
    )
    detail = f"{ours:.2f} s against {theirs:.2f} s for {file.stat().st_size / 1e6:.0f} MB"
    yield Row("convert json to json / nlohmann_json", ours / theirs, 2, False, detail)


def judge(scratch: Path) -> Iterator[Row]:
    tree = paths.reference_executable().parent
    if (tree / "launcher").is_dir():
        tree /= "launcher"
    build = ["cmake", "--build", str(tree), "--target", "judge-benchmark"]
    subprocess.run(build, check=True, stdout=subprocess.DEVNULL)
    records = json.loads(_mixed_document(10_000_000))
    for name, each in (("one record", 1), ("100 records", 100), ("10 MB", len(records))):
        documents = (records[first : first + each] for first in range(0, len(records), each))
        file = scratch / "documents"
        file.write_text("\n".join(json.dumps(d, ensure_ascii=False) for d in documents), "utf-8")
        command = [str(tree / "reference/library/judge-benchmark"), str(file), str(ROUNDS)]
        rounds = [line.split() for line in subprocess.check_output(command).splitlines()]
        ours, theirs = (statistics.median(map(float, side)) for side in zip(*rounds, strict=True))
        detail = f"{ours:.2f} s against {theirs:.2f} s"
        yield Row(f"judge / nlohmann_json, {name} each", ours / theirs, 4, False, detail)


def _documents(format_name: str, size: int, scratch: Path) -> Iterator[tuple[str, bytes]]:
    source = scratch / "shape.json"
    for shape, make in SHAPES.items():
        source.write_text(make(size), "utf-8")
        if shape == "long decimal" and format_name == "memodb-json":
            yield shape, b'{"float":"%b"}' % source.read_bytes()[1:-1]
        elif shape == "long decimal":
            yield shape, source.read_bytes()
        else:
            yield shape, subprocess.check_output(_convert("json", format_name, source))
    if format_name in ("json-b", "json-c", "json-d"):
        yield "many chunks", b"[" + b"\x84\x01a" * (size // 3) + b"\x80\x00]"


def _steps(format_name: str, document: bytes, file: Path) -> dict[str, Callable[[], Cost]]:
    request = file.with_suffix(".request")
    file.write_bytes(document)
    rewrite = _convert(format_name, format_name, file)
    output = subprocess.run(rewrite, capture_output=True, check=False).stdout
    header = {"request": "judge", "setup": {"format": format_name}, "ops": "r", "statuses": "a"}
    line = json.dumps(header | {"sizes": [len(document), len(output)]})
    request.write_bytes(line.encode() + b"\n" + document + output)
    serve = [str(paths.reference_executable()), "serve"]
    return {"read and write": lambda: cost(rewrite), "judge": lambda: cost(serve, stdin=request)}


def _growth(small: Callable[[], Cost], large: Callable[[], Cost]) -> tuple[float, float]:
    """The median ratio of the time and of the memory, over pairs of runs."""
    pairs = [(small(), large()) for _ in range(ROUNDS)]
    return (
        statistics.median(after.seconds / before.seconds for before, after in pairs),
        statistics.median(after.peak_kib / before.peak_kib for before, after in pairs),
    )


def scaling(scratch: Path) -> Iterator[Row]:
    times, memories = {}, {}
    for name in vector_files.format_names():
        sizes = zip(_documents(name, SMALL, scratch), _documents(name, LARGE, scratch), strict=True)
        for (shape, short), (_, long) in sizes:
            small = _steps(name, short, scratch / "small")
            large = _steps(name, long, scratch / "large")
            # Ten times the names take 11.1 times the bytes in JSON-C, whose codes grow wider.
            to_tenfold = 10 * len(short) / len(long)
            for step in small:
                label = f"{name}, {shape}, {step}"
                time, memory = _growth(small[step], large[step])
                times[label], memories[label] = time * to_tenfold, memory * to_tenfold
    for measure, ratios in (("time", times), ("memory", memories)):
        worst = max(ratios, key=ratios.__getitem__)
        over = sum(ratio > 12 for ratio in ratios.values())
        detail = f"the worst of {len(ratios)}: {worst}; {over} over the goal"
        yield Row(f"{measure} at ten times the size", ratios[worst], 12, False, detail)


def _past_the_limits() -> Iterator[tuple[str, str, bytes]]:
    yield "depth", "json", b"[" * 50_000_000
    yield "exponent", "json", b"1e" + b"9" * 1_000_000
    yield "values", "json", b"[" + b"0," * 16_000_000 + b"0]"
    yield "declared length", "json-b", b"[\x83\x80" + bytes(7)
    long_code = b"\xc4\x01\x81\xff\xff" + b"a" * 0xFFFF
    yield "expansion", "json-c", long_code + b"[" + b"{\xc0\x01\xb0}," * 100_000 + b"0]"
    yield "definitions", "json-c", b"\xc4\x01\x80\x00" * 2_000_001 + b"[]"


def _crowded_documents() -> Iterator[tuple[str, int, bytes]]:
    """Each with its count of values. A list is at its largest just after it has doubled."""
    count = 2**21 + 1
    yield "zeros", count, b"[" + b"0," * (count - 1) + b"0]"
    yield "short lists", 2 * count, b"[" + b"[0]," * (count - 1) + b"[0]]"
    yield "short objects", 3 * count, b"[" + b'{"":0},' * (count - 1) + b'{"":0}]'
    yield "members", 2 * count, b"{%b}" % b",".join(b'"%x":0' % n for n in range(count))


def _bytes_for_a_value(scratch: Path) -> Row:
    file = scratch / "crowded"
    sizes = {}
    for shape, count, document in _crowded_documents():
        # The defect at the end stops the reference once it holds every value.
        file.write_bytes(document + b"x")
        sizes[shape] = (
            1024 * cost(_convert("json", "json", file)).peak_kib - len(document)
        ) / count
    worst = max(sizes, key=sizes.__getitem__)
    return Row("bytes to hold a value", sizes[worst], 100, False, worst)


def limits(scratch: Path) -> Iterator[Row]:
    file = scratch / "past-a-limit"
    refusals = {}
    for limit, format_name, document in _past_the_limits():
        file.write_bytes(document)
        refusals[limit] = cost([*MEMORY_CAP, *_convert(format_name, "json", file)])
    with file.open("wb") as sparse:
        sparse.truncate(2 << 30)
    refusals["size"] = cost([*MEMORY_CAP, *_convert("json", "json", file)])
    seconds = {name: c.seconds if c.status else float("inf") for name, c in refusals.items()}
    slowest = max(seconds, key=seconds.__getitem__)
    yield Row("seconds to refuse, under a 1 GiB cap", seconds[slowest], 1, False, slowest)

    yield _bytes_for_a_value(scratch)

    file.write_bytes(b"[\xa5\xff\xff" + b"\xff" * 0xFFFF + b"]")
    bignum = cost(_convert("json-b", "json-b", file)).seconds
    yield Row("seconds for the longest bignum", bignum, 1, False, "to decimal and back")
