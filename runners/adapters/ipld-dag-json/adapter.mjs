// @ipld/dag-json. Under --via dag-cbor, the other side of decode and encode is @ipld/dag-cbor.
import * as dagCbor from "@ipld/dag-cbor";
import * as dagJson from "@ipld/dag-json";
import { OPERATION, serve } from "./jsonassay_protocol.mjs";
import * as typedJson from "./typed_json.mjs";

const bridge = process.env.JSONASSAY_VIA === "dag-cbor" ? dagCbor : typedJson;

function handle(input) {
  if (OPERATION === "encode") return dagJson.encode(bridge.decode(input));
  const value = dagJson.decode(input);
  if (OPERATION === "validate") return "";
  return OPERATION === "decode" ? bridge.encode(value) : dagJson.encode(value);
}

// The library documents no error classes.
serve(handle, () => true);
