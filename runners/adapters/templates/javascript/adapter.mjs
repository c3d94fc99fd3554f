// A jsonassay adapter. Call your library in handle().
import { OPERATION, decodeUtf8, serve } from "./jsonassay_protocol.mjs";
// % if typed
import * as typedJson from "./typed_json.mjs";
// % endif

// Takes a Buffer; returns bytes or a string.
function handle(input) {
  // % if typed
  // Replace JSON.parse with your library's reader. Give it the raw bytes if it takes bytes.
  const value = OPERATION === "encode" ? typedJson.read(input) : JSON.parse(decodeUtf8(input));
  if (OPERATION === "decode") return typedJson.write(value);
  // % else
  // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
  const value = JSON.parse(decodeUtf8(input));
  // % endif
  if (OPERATION === "validate") return "";
  // Replace this with your library's writer.
  return JSON.stringify(value);
}

// Name the errors by which your library refuses an input. Any other counts as a crash.
serve(handle, (error) => error instanceof SyntaxError || error instanceof RangeError);
