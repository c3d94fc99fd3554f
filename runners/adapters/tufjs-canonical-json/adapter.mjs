// @tufjs/canonical-json, which tuf-js signs with.
// It only writes: its input is what JSON.parse reads from strict UTF-8.
import { canonicalize } from "@tufjs/canonical-json";
import { OPERATION, decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

function handle(input) {
  const output = canonicalize(JSON.parse(decodeUtf8(input)));
  // A signer encodes the text with Buffer.from, which replaces a lone surrogate.
  return OPERATION === "validate" ? "" : Buffer.from(output);
}

// It refuses a value, such as a fraction, with a TypeError.
serve(handle, (error) => isDeliberate(error) || error.message.startsWith("cannot encode"));
