import { JSONParse, JSONStringify } from "json-with-bigint";
import { decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

serve((input) => JSONStringify(JSONParse(decodeUtf8(input))), isDeliberate);
