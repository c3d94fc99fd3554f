// Joins the chunks, but drops a ! that starts any but the first.
import { Rejection, serveChunks } from "./jsonassay_protocol.mjs";

const overflow = () => overflow() + 1;

function handle(chunks) {
  if (chunks.length === 0) throw new Rejection("empty");
  const text = chunks.map((chunk, index) => `${chunk}`.replace(index ? /^!/ : "", "")).join("");
  if (text === "S") return "a\ud800\u{1f332}\udc00";
  return text === "R" ? overflow() : text;
}

serveChunks(handle, () => false);
