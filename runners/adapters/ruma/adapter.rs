//! Ruma's `CanonicalJsonValue`, read by serde_json and written by its `Display`.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};
use ruma_common::CanonicalJsonValue;

fn handle(input: &[u8]) -> Reply {
    let value: CanonicalJsonValue = serde_json::from_slice(input)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    Ok(value.to_string().into_bytes())
}

fn main() {
    serve(handle);
}
