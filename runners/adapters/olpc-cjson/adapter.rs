//! The olpc-cjson crate, which tough signs with. It only writes: its input is a `serde_json::Value`.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};
use olpc_cjson::CanonicalFormatter;
use serde::Serialize;

fn handle(input: &[u8]) -> Reply {
    let value: serde_json::Value = serde_json::from_slice(input)?;
    let mut output = Vec::new();
    let formatter = CanonicalFormatter::new();
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut output, formatter))?;
    if operation() == "validate" {
        output.clear();
    }
    Ok(output)
}

fn main() {
    serve(handle);
}
