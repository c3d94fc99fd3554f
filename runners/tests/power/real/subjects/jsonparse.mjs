import Parser from "jsonparse";
import { Rejection, isDeliberate, serve } from "./jsonassay_protocol.mjs";

const CHUNK = 65536; // as a file stream delivers them

function handle(input) {
  const [parser, values] = [new Parser(), []];
  parser.onValue = (value) => parser.stack.length === 0 && values.push(value);
  for (let at = 0; at < input.length; at += CHUNK) parser.write(input.subarray(at, at + CHUNK));
  parser.write(Buffer.from(" ")); // ends a number at the top level
  if (values.length !== 1) throw new Rejection("not exactly one value");
  return JSON.stringify(values[0]);
}

serve(handle, isDeliberate);
