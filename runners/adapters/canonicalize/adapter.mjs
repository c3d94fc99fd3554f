// npm's canonicalize. It only writes: its input is what JSON.parse reads from strict UTF-8.
// The library never sees the text, so the adapter refuses duplicate names.
import canonicalize from "canonicalize";
import { OPERATION, Rejection, decodeUtf8, serve } from "./jsonassay_protocol.mjs";

// Once the escapes and then the strings are gone, a valid text has one colon for each member.
const countMembers = (text) => text.replace(/\\./g, "").replace(/"[^"]*"/g, "").split(":").length;

function handle(input) {
  const text = decodeUtf8(input);
  const value = JSON.parse(text);
  if (countMembers(JSON.stringify(value)) < countMembers(text)) {
    throw new Rejection("a name is repeated");
  }
  const output = canonicalize(value);
  return OPERATION === "validate" ? "" : output;
}

// The library documents no error classes.
serve(handle, () => true);
