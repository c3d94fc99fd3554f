"""The client of `jsonassay-reference serve` (docs/reference-protocol.md)."""

import contextlib
import json
import os
import select
import subprocess
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, Self

from jsonassay.model.cases import OP_LETTERS, Case, Grade, Outcome
from jsonassay.model.setup import Setup
from jsonassay.support import paths
from jsonassay.support.errors import NoVerdict
from jsonassay.support.platform import PIPE_SIZE, widen_pipe

BATCH_BYTES = 4 << 20
BATCH_CASES = 4096
# Far beyond any honest batch; it only keeps a stuck reference from hanging a CI job.
_PATIENCE_SECONDS = 300

Reply = tuple[dict[str, Any], list[bytes]]


class Format(NamedTuple):
    name: str
    title: str
    profiles: dict[str, str]
    vias: list[str]
    binary: bool
    kinds: list[str]
    roundtrip_caveat: str
    lookalikes: list[tuple[str, str]]
    reasons: dict[str, str]


class Start(NamedTuple):
    simplest: list[Case]
    probe: Case | None
    determinism_clause: str


class Pending:
    """A request that was sent. Its reply is read when it is first needed."""

    def __init__(self, reference: "Reference") -> None:
        self._reference = reference
        self.arrived: Reply | None = None

    def is_ready(self) -> bool:
        """Whether `reply` will have no work to wait for."""
        while self.arrived is None and self._reference.is_replying():
            self._reference.receive()
        return self.arrived is not None

    def reply(self) -> Reply:
        while self.arrived is None:
            self._reference.receive()
        if "error" in self.arrived[0]:
            raise NoVerdict(str(self.arrived[0]["error"]))
        return self.arrived

    def grades(self) -> list[Grade]:
        distinct, index = self.distinct_grades()
        return [distinct[place] for place in index]

    def distinct_grades(self) -> tuple[list[Grade], list[int]]:
        """Each grade once, and each case's place among them."""
        fields, _ = self.reply()
        known = Grade._fields
        distinct = [Grade(**{k: g[k] for k in g if k in known}) for g in fields["grades"]]
        return distinct, fields["index"]


class Reference:
    """One running reference. `ask` makes any request; the other methods wrap the common ones."""

    def __init__(self) -> None:
        executable = paths.reference_executable()
        try:
            # In a group of its own, it outlives Ctrl-C and can grade the partial run.
            self._process = subprocess.Popen(
                [executable, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
                process_group=0,
            )  # fmt: skip
        except OSError as error:
            raise NoVerdict(
                f"Cannot start the reference, {executable}: {error.strerror}. Reinstall jsonassay."
            ) from None
        assert self._process.stdin and self._process.stdout
        self._requests = self._process.stdin.fileno()
        self._replies = self._process.stdout.fileno()
        os.set_blocking(self._requests, False)
        widen_pipe(self._requests)
        widen_pipe(self._replies)
        self._replying = select.poll()
        self._replying.register(self._replies, select.POLLIN)
        self._buffer = bytearray()
        self._waiting: deque[Pending] = deque()
        self._formats = self.send("formats")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self, kill: bool = True) -> None:
        """Without `kill`, it ends by itself when its input does."""
        with self._process:
            if kill:
                self._process.kill()

    def send(
        self, request: str, setup: Setup | None = None, blobs: Sequence[bytes] = (), **fields: Any
    ) -> Pending:
        """Sends a request without waiting, so that the reference works while the caller does."""
        fields.update(request=request, sizes=list(map(len, blobs)))
        if setup:
            fields["setup"] = setup._asdict() | {
                "limits": dict(setup.limits),
                "dictionaries": setup.dictionary_folder(),
            }
        line = json.dumps(fields, separators=(",", ":")).encode()
        self._write(b"".join([line, b"\n", *blobs]))
        self._waiting.append(Pending(self))
        return self._waiting[-1]

    def ask(
        self, request: str, setup: Setup | None = None, blobs: Sequence[bytes] = (), **fields: Any
    ) -> Reply:
        return self.send(request, setup, blobs, **fields).reply()

    def version(self) -> str:
        return str(self._formats.reply()[0].get("version", ""))

    def formats(self) -> dict[str, Format]:
        return {entry["name"]: _format(entry) for entry in self._formats.reply()[0]["formats"]}

    def format(self, name: str) -> Format:
        formats = self.formats()
        if name not in formats:
            raise NoVerdict(f"There is no format {name!r}. Choose one of: {', '.join(formats)}.")
        return formats[name]

    def start(self, setup: Setup, ops: Sequence[str]) -> Start:
        fields, blobs = self.ask("start", setup, ops="".join(OP_LETTERS[op] for op in ops))
        simplest = [Case("start", op, data) for op, data in zip(ops, blobs, strict=False)]
        probes = [op for op, letter in OP_LETTERS.items() if letter == fields.get("probe_op")]
        probe = Case("probe", probes[0], blobs[len(ops)]) if probes else None
        return Start(simplest, probe, fields.get("determinism_clause", ""))

    def probe(self, setup: Setup, case: Case, outcome: Outcome) -> tuple[Setup, dict[str, str]]:
        """The setup for the rest of the run, and the choices that the probe showed."""
        fields, _ = self.ask(
            "probe", setup, [outcome.output], ops=OP_LETTERS[case.op], statuses=outcome.status
        )
        return setup._replace(probed=fields.get("probed", "")), fields.get("choices", {})

    def prepare(self, setup: Setup, origin: str, cases: Sequence[Case]) -> list[Case]:
        """The cases that apply, each with the input to run."""
        prepared = []
        for part in batches([len(case.data) for case in cases]):
            batch = cases[part]
            fields, inputs = self.ask(
                "prepare", setup, [case.data for case in batch], ops=ops_of(batch), origin=origin
            )
            for case, applies, data in zip(batch, fields["applies"], inputs, strict=True):
                if applies == "y":
                    prepared.append(case._replace(data=data))
        return prepared

    def send_to_judge(
        self, setup: Setup, cases: Sequence[Case], outcomes: Sequence[Outcome], brief: bool = False
    ) -> Pending:
        """One batch, whose `grades()` can be collected later. Brief ones lack the details."""
        blobs = [b""] * (2 * len(cases))
        blobs[0::2] = [case.data for case in cases]
        blobs[1::2] = [outcome.output for outcome in outcomes]
        statuses = "".join([outcome.status for outcome in outcomes])
        return self.send("judge", setup, blobs, ops=ops_of(cases), statuses=statuses, brief=brief)

    def judge(
        self, setup: Setup, cases: Sequence[Case], outcomes: Sequence[Outcome]
    ) -> list[Grade]:
        sizes = [len(c.data) + len(o.output) for c, o in zip(cases, outcomes, strict=True)]
        sent = [self.send_to_judge(setup, cases[part], outcomes[part]) for part in batches(sizes)]
        return [grade for pending in sent for grade in pending.grades()]

    def assess(
        self, setup: Setup, cases: Sequence[Case]
    ) -> list[tuple[dict[str, Any], bytes, bytes]]:
        """For each case: its assessment, its typed JSON, and the reference's output."""
        assessed: list[tuple[dict[str, Any], bytes, bytes]] = []
        for part in batches([len(case.data) for case in cases]):
            batch = cases[part]
            fields, blobs = self.ask("assess", setup, [c.data for c in batch], ops=ops_of(batch))
            assessed += zip(fields["assessments"], blobs[0::2], blobs[1::2], strict=True)
        return assessed

    def annotate(self, setup: Setup, document: bytes) -> list[tuple[int, int, str]]:
        fields, _ = self.ask("annotate", setup, [document])
        return [(offset, length, label) for offset, length, label in fields.get("tokens", [])]

    def is_replying(self) -> bool:
        return bool(self._buffer or self._replying.poll(0))

    def receive(self) -> None:
        """Reads the next reply, and hands it to the request that waits for it."""
        searched = 0
        while (end := self._buffer.find(b"\n", searched)) < 0:
            searched = len(self._buffer)
            self._wait(writing=False)
        try:
            fields = json.loads(self._buffer[:end].decode("utf-8", "replace"))
            edges = list(accumulate(fields.get("sizes", ()), initial=end + 1))
        except (ValueError, TypeError, AttributeError):
            raise self._broken("sent a reply that cannot be read") from None
        while len(self._buffer) < edges[-1]:
            self._wait(writing=False)
        message = bytes(self._buffer[: edges[-1]])
        del self._buffer[: edges[-1]]
        self._waiting.popleft().arrived = fields, [message[a:b] for a, b in pairwise(edges)]

    def _write(self, message: bytes) -> None:
        rest = memoryview(message)
        while rest:
            try:
                rest = rest[os.write(self._requests, rest) :]
            except BlockingIOError:
                self._wait(writing=True)
            except BrokenPipeError:
                raise self._broken("ended") from None

    def _wait(self, writing: bool) -> None:
        """Always reads, so that neither side can block the other with a full pipe."""
        poll = select.poll()
        poll.register(self._replies, select.POLLIN)
        if writing:
            poll.register(self._requests, select.POLLOUT)
        ready = dict(poll.poll(_PATIENCE_SECONDS * 1000))
        if not ready:
            raise self._broken("stopped answering")
        if self._replies in ready:
            chunk = os.read(self._replies, PIPE_SIZE)
            if not chunk:
                raise self._broken("ended")
            self._buffer += chunk

    def _broken(self, what: str) -> NoVerdict:
        with contextlib.suppress(subprocess.TimeoutExpired):
            code = self._process.wait(0.5)
            what += f" (signal {-code})" if code < 0 else f" (exit status {code})"
        return NoVerdict(
            f"The reference {what}. This is a bug in jsonassay, not in the tested program. "
            "Please report it, with the command that you ran."
        )


def ops_of(cases: Sequence[Case]) -> str:
    return "".join([OP_LETTERS[case.op] for case in cases])


def batches(sizes: Sequence[int]) -> Iterator[slice]:
    """Splits items of these sizes into runs that are small enough for one message."""
    first = total = 0
    for place, size in enumerate(sizes):
        if place > first and (total + size > BATCH_BYTES or place - first == BATCH_CASES):
            yield slice(first, place)
            first, total = place, 0
        total += size
    if first < len(sizes):
        yield slice(first, len(sizes))


def _format(entry: dict[str, Any]) -> Format:
    lookalikes = [
        (other["format"], other.get("profile", "")) if isinstance(other, dict) else tuple(other)
        for other in entry.get("lookalikes", [])
    ]
    return Format(
        name=entry["name"],
        title=entry.get("title", ""),
        profiles=entry.get("profiles", {}),
        vias=entry.get("vias", []),
        binary=entry.get("binary", False),
        kinds=entry.get("kinds", []),
        roundtrip_caveat=entry.get("roundtrip_caveat", ""),
        lookalikes=lookalikes,
        reasons=entry.get("reasons", {}),
    )
