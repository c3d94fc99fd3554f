// A jsonassay adapter. Call your library in handle().
import { OPERATION, decodeUtf8, serve } from "./jsonassay_protocol.mjs";

// Takes a Buffer; returns bytes or a string.
function handle(input) {
  // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
  const value = JSON.parse(decodeUtf8(input));
  if (OPERATION === "validate") return "";
  // Replace this with your library's writer.
  return JSON.stringify(value);
}

// Name the errors by which your library refuses an input. Any other counts as a crash.
serve(handle, (error) => error instanceof SyntaxError || error instanceof RangeError);
