// Between IPLD values in JavaScript and jsonassay's typed JSON.
import { CID } from "multiformats/cid";

export const encode = (value) => JSON.stringify(toTyped(value));
export const decode = (bytes) => fromTyped(JSON.parse(bytes.toString()));

const toHex = (bytes) => Buffer.from(bytes).toString("hex");
const fromHex = (text) => new Uint8Array(Buffer.from(text, "hex"));

function toTyped(value) {
  if (Object.is(value, -0)) return { float: "-0" };
  // JavaScript's IPLD codecs take a whole Number in the safe range for an integer.
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return { int: String(value) };
  if (typeof value === "number") return { float: String(value) };
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(toTyped);
  if (value instanceof Uint8Array) return { bytes: toHex(value) };
  if (value instanceof CID) return { link: toHex(value.bytes) };
  return { map: Object.entries(value).map(([key, member]) => [key, toTyped(member)]) };
}

function fromTyped(typed) {
  if (typed === null || typeof typed !== "object") return typed;
  if (Array.isArray(typed)) return typed.map(fromTyped);
  if ("float" in typed) return Number(typed.float);
  if ("bytes" in typed) return fromHex(typed.bytes);
  if ("link" in typed) return CID.decode(fromHex(typed.link));
  if ("int" in typed) {
    const number = Number(typed.int);
    return Number.isSafeInteger(number) ? number : BigInt(typed.int);
  }
  // Unlike an assignment, fromEntries makes "__proto__" an ordinary key.
  return Object.fromEntries(typed.map.map(([key, member]) => [key, fromTyped(member)]));
}
