//! The canonical_json crate. It only writes: its input is a value that serde_json has read.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};

fn handle(input: &[u8]) -> Reply {
    let value: serde_json::Value = serde_json::from_slice(input)?;
    let output = canonical_json::to_string(&value)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    Ok(output.into_bytes())
}

fn main() {
    serve(handle);
}
