//! The serde_ipld_dagjson crate, through ipld-core's `Ipld`.

mod jsonassay_protocol;
mod typed_json;

use ipld_core::ipld::Ipld;
use jsonassay_protocol::{operation, serve, Reply};

fn handle(input: &[u8]) -> Reply {
    let operation = operation();
    let value: Ipld = match operation.as_str() {
        "encode" => typed_json::from_typed(&serde_json::from_slice(input)?)?,
        _ => serde_ipld_dagjson::from_slice(input)?,
    };
    Ok(match operation.as_str() {
        "validate" => Vec::new(),
        "decode" => serde_json::to_vec(&typed_json::to_typed(&value))?,
        _ => serde_ipld_dagjson::to_vec(&value)?,
    })
}

fn main() {
    serve(handle);
}
