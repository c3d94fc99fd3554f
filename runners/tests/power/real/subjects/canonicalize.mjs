import canonicalize from "canonicalize";
import { decodeUtf8, isDeliberate, serve } from "./jsonassay_protocol.mjs";

serve((input) => canonicalize(JSON.parse(decodeUtf8(input))), isDeliberate);
