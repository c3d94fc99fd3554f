// jsonassay's protocols for an adapter in JavaScript, on Node.
// The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter --stream`.
import { readFileSync, readSync, writeSync } from "node:fs";

export const OPERATION = process.env.JSONASSAY_OP ?? "roundtrip";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const REJECTED = 1;
const BAD_USAGE = 2;
const CRASHED = 134; // As a shell reports abort(). Node's own status, 1, would read as a rejection.

/** Throw this to refuse an input, whatever `isRejection` says. */
export class Rejection extends Error {
  name = "Rejection";
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** For a library that takes text. Refuses invalid UTF-8, and leaves a byte order mark in place. */
export function decodeUtf8(bytes) {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    throw new Rejection("the input is not UTF-8");
  }
}

/** For a library that documents no error classes: all but the two that a bug raises. */
export function isDeliberate(error) {
  return !(error instanceof TypeError || error instanceof ReferenceError);
}

/**
 * Answers each input with `handle(bytes)`, which returns bytes or a string.
 * An error for which `isRejection(error)` is true refuses the input; any other is a crash.
 */
export function serve(handle, isRejection) {
  const attempt = (input) => {
    try {
      return { accepted: true, payload: Buffer.from(handle(input)) };
    } catch (error) {
      if (error instanceof Rejection || isRejection(error)) {
        return { accepted: false, payload: Buffer.from(`${error?.name}: ${error?.message}`) };
      }
      console.error(error);
      process.exit(CRASHED);
    }
  };
  const [argument, ...extra] = process.argv.slice(2);
  if (extra.length > 0) giveUp("usage: adapter [FILE | --stream]");
  if (argument === "--stream") serveStream(attempt);
  else serveOnce(attempt, argument ?? STDIN);
}

function serveStream(attempt) {
  for (const input of requests()) {
    const { accepted, payload } = attempt(input);
    const header = Buffer.from(`${accepted ? "ok" : "reject"} ${payload.length}\n`);
    // A reply held back would be lost in a crash, and the wrong case blamed.
    write(STDOUT, Buffer.concat([header, payload]));
  }
}

function serveOnce(attempt, file) {
  let input;
  try {
    input = readFileSync(file);
  } catch (error) {
    giveUp(`cannot read the input: ${error.message}`);
  }
  const { accepted, payload } = attempt(input);
  if (accepted) return write(STDOUT, payload);
  write(STDERR, Buffer.from(`${payload}\n`));
  process.exit(REJECTED);
}

function* requests() {
  const chunk = Buffer.allocUnsafe(65536);
  let [start, end] = [0, 0];
  const hasMore = () => {
    if (start === end) [start, end] = [0, whenReady(() => readSync(STDIN, chunk))];
    return start < end;
  };
  while (hasMore()) {
    let header = "";
    while (!header.endsWith("\n") && hasMore()) header += String.fromCharCode(chunk[start++]);
    if (!/^\d+\n$/.test(header)) giveUp("a request must start with its byte count and a newline");
    const input = Buffer.allocUnsafe(Number(header));
    for (let filled = 0; filled < input.length; ) {
      if (!hasMore()) giveUp("the input ended inside a request");
      const copied = chunk.copy(input, filled, start, end);
      filled += copied;
      start += copied;
    }
    yield input;
  }
}

function write(descriptor, bytes) {
  for (let written = 0; written < bytes.length; ) {
    written += whenReady(() => writeSync(descriptor, bytes, written));
  }
}

// The parent process may have left a pipe in non-blocking mode.
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function giveUp(message) {
  console.error(`adapter: ${message}`);
  process.exit(BAD_USAGE);
}
