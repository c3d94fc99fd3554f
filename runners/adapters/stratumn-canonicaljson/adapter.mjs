// @stratumn/canonicaljson. It takes text, so the input is decoded as strict UTF-8.
import canonicaljson from "@stratumn/canonicaljson";
import { OPERATION, decodeUtf8, serve } from "./jsonassay_protocol.mjs";

function handle(input) {
  const value = canonicaljson.parse(decodeUtf8(input));
  return OPERATION === "validate" ? "" : canonicaljson.stringify(value);
}

// The library documents no error classes.
serve(handle, () => true);
