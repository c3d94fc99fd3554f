//! serde_json, through `Value`. Its two rows differ in the features that they are built with.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};

fn handle(input: &[u8]) -> Reply {
    let value: serde_json::Value = serde_json::from_slice(input)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    Ok(serde_json::to_vec(&value)?)
}

fn main() {
    serve(handle);
}
