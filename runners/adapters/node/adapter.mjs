// Node's JSON.parse and JSON.stringify. They take text, so the input is decoded as strict UTF-8.
import { OPERATION, decodeUtf8, serve } from "./jsonassay_protocol.mjs";
import { fromTyped, toTyped } from "./typed_json.mjs";

function handle(input) {
  const value = JSON.parse(decodeUtf8(input));
  if (OPERATION === "validate") return "";
  if (OPERATION === "decode") return JSON.stringify(toTyped(value));
  return JSON.stringify(OPERATION === "encode" ? fromTyped(value) : value);
}

serve(handle, (error) => error instanceof SyntaxError || error instanceof RangeError);
