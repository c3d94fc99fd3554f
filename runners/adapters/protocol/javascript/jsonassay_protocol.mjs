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
 * An error for which `isRejection(error)` is true refuses the input, and so does a stack overflow.
 * Any other is a crash.
 */
export function serve(handle, isRejection) {
  run((input) => answer(handle, isRejection, input));
}

/**
 * Like `serve`, for a push parser: `handle` takes an array of Buffers.
 * An answer that changes with the chunks is a crash.
 */
export function serveChunks(handle, isRejection) {
  const show = ({ accepted, payload }) =>
    `${accepted ? "ok" : "reject"} ${payload.subarray(0, 200)}`;
  run((input) => {
    const whole = answer(handle, isRejection, cut(input, input.length, 1));
    for (const [first, later] of splittings(input.length)) {
      const split = answer(handle, isRejection, cut(input, first, later));
      if (whole.accepted ? split.accepted && split.payload.equals(whole.payload) : !split.accepted) {
        continue;
      }
      const problem = `the answer changes when chunks hold ${first}, then ${later} bytes`;
      giveUp(`${problem}\nwhole: ${show(whole)}\nsplit: ${show(split)}`, CRASHED);
    }
    return whole;
  });
}

// The size of the first chunk, and that of each later one.
function* splittings(size) {
  for (let first = 1; first < size && size <= 64; first++) yield [first, size];
  // A parser may read an unfinished token again for each chunk, so their number is bounded.
  for (const step of [1, 2, 3, 7, 61, 4093]) {
    if (step < size && size <= 1024 * step) yield [step, step];
  }
}

function cut(input, first, later) {
  const chunks = [];
  for (let [start, end] = [0, first]; start < input.length; [start, end] = [end, end + later]) {
    chunks.push(Buffer.from(input.subarray(start, end)));
  }
  return chunks;
}

function answer(handle, isRejection, input) {
  try {
    return { accepted: true, payload: toBytes(handle(input)) };
  } catch (error) {
    const overflow = error instanceof RangeError && /call stack/.test(error.message);
    if (overflow || error instanceof Rejection || isRejection(error)) {
      return { accepted: false, payload: Buffer.from(`${error?.name}: ${error?.message}`) };
    }
    console.error(error);
    process.exit(CRASHED);
  }
}

// Buffer.from would put U+FFFD for a lone surrogate. Its own three bytes show what was written.
function toBytes(output) {
  if (typeof output !== "string") return Buffer.from(output);
  const parts = output.split(/(\p{Surrogate})/u).map((part, index) => {
    if (index % 2 === 0) return Buffer.from(part);
    const unit = part.charCodeAt(0);
    return Buffer.from([0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)]);
  });
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

function run(attempt) {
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

function giveUp(message, status = BAD_USAGE) {
  console.error(`adapter: ${message}`);
  process.exit(status);
}
