// npm's another-json, which matrix-js-sdk signs with.
// It only writes: its input is what JSON.parse reads from strict UTF-8.
import anotherJson from "another-json";
import { OPERATION, decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

function handle(input) {
  // It returns a number at the top level as a number.
  const output = String(anotherJson.stringify(JSON.parse(decodeUtf8(input))));
  // A signer encodes the text with Buffer.from, which replaces a lone surrogate.
  return OPERATION === "validate" ? "" : Buffer.from(output);
}

serve(handle, isDeliberate);
