// npm's another-json, which matrix-js-sdk signs with.
// It only writes: its input is what JSON.parse reads from strict UTF-8.
import anotherJson from "another-json";
import { OPERATION, decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

function handle(input) {
  // It returns a number at the top level as a number.
  const output = String(anotherJson.stringify(JSON.parse(decodeUtf8(input))));
  return OPERATION === "validate" ? "" : output;
}

serve(handle, isDeliberate);
