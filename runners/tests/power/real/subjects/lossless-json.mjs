import { createRequire } from "node:module";
import { decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

// The oldest releases are not ES modules.
const { parse, stringify } = createRequire(import.meta.url)("lossless-json");

serve((input) => stringify(parse(decodeUtf8(input))), isDeliberate);
