// npm's canonicalize. It only writes: its input is what JSON.parse reads from strict UTF-8.
import canonicalize from "canonicalize";
import { OPERATION, decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

function handle(input) {
  const output = canonicalize(JSON.parse(decodeUtf8(input)));
  return OPERATION === "validate" ? "" : output;
}

serve(handle, isDeliberate);
