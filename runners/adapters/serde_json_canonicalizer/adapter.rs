//! The serde_json_canonicalizer crate. It takes text, so the input is decoded as strict UTF-8.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};

fn handle(input: &[u8]) -> Reply {
    let output = serde_json_canonicalizer::pipe(std::str::from_utf8(input)?)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    Ok(output.into_bytes())
}

fn main() {
    serve(handle);
}
