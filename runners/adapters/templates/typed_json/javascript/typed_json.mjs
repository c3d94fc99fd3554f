// Between JavaScript values and jsonassay's typed JSON. Put in the types that your library uses.
// % if not exact
import { Rejection } from "./jsonassay_protocol.mjs";
// % endif

// % if link
export class Link {
  constructor(cid) {
    this.cid = cid; // The binary CID.
  }
}

// % endif
// % if binary16 or (number and exact)
/** A number that no Number holds. `kind` is its name in typed JSON. */
export class Numeral {
  constructor(kind, text) {
    Object.assign(this, { kind, text });
  }
}

// % endif
export const write = (value) => JSON.stringify(toTyped(value));
export const read = (bytes) => fromTyped(JSON.parse(bytes.toString()));

function toTyped(value) {
  if (Object.is(value, -0)) return { float: "-0" };
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return { int: String(value) };
  if (typeof value === "number") return { float: String(value) };
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(toTyped);
  // % if bytes
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString("hex") };
  // % endif
  // % if link
  if (value instanceof Link) return { link: Buffer.from(value.cid).toString("hex") };
  // % endif
  // % if binary16 or (number and exact)
  if (value instanceof Numeral) return { [value.kind]: value.text };
  // % endif
  const members = value instanceof Map ? [...value] : Object.entries(value);
  return { map: members.map(([key, member]) => [key, toTyped(member)]) };
}

function fromTyped(typed) {
  if (typed === null || typeof typed !== "object") return typed;
  if (Array.isArray(typed)) return typed.map(fromTyped);
  const [[kind, payload]] = Object.entries(typed);
  // Unlike an assignment, fromEntries makes "__proto__" an ordinary key.
  if (kind === "map") return Object.fromEntries(payload.map(([key, item]) => [key, fromTyped(item)]));
  // % if bytes
  if (kind === "bytes") return new Uint8Array(Buffer.from(payload, "hex"));
  // % endif
  // % if link
  if (kind === "link") return new Link(new Uint8Array(Buffer.from(payload, "hex")));
  // % endif
  // % if binary16 or (number and exact)
  if (kind !== "int" && kind !== "float") return new Numeral(kind, payload);
  // % endif
  const number = Number(payload);
  // % if exact
  if (kind === "int" && !Number.isSafeInteger(number)) return BigInt(payload);
  // % elif number
  if (kind !== "float" && !Number.isFinite(number)) throw new Rejection("the number is too large");
  // % else
  if (kind === "int" && !Number.isSafeInteger(number)) throw new Rejection("no Number holds it");
  // % endif
  return number;
}
