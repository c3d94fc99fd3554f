import { decode, encode } from "@ipld/dag-json";
import { isDeliberate, serve } from "./jsonassay_protocol.mjs";

serve((input) => encode(decode(input)), isDeliberate);
