// Between JavaScript values and jsonassay's typed JSON.

export function toTyped(value) {
  if (typeof value === "number") return { float: Object.is(value, -0) ? "-0" : String(value) };
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(toTyped);
  return { map: Object.entries(value).map(([key, member]) => [key, toTyped(member)]) };
}

export function fromTyped(typed) {
  if (typed === null || typeof typed !== "object") return typed;
  if (Array.isArray(typed)) return typed.map(fromTyped);
  // Unlike an assignment, fromEntries makes "__proto__" an ordinary key.
  if (typed.map) return Object.fromEntries(typed.map.map(([key, item]) => [key, fromTyped(item)]));
  if (typed.float) return Number(typed.float);
  const number = Number(typed.int ?? typed.number);
  if (!Number.isFinite(number)) throw new RangeError("the number is too large for a Number");
  return number;
}
