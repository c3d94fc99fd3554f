//! A jsonassay adapter. Add your library to Cargo.toml, and call it in `handle`.

mod jsonassay_protocol;
// % if typed
mod typed_json;
// % endif

use jsonassay_protocol::{operation, serve, Reply};
// % if typed
use typed_json::{Fallible, Typed};

/// Replace this: convert your library's value.
fn to_typed(value: &str) -> Fallible<Typed> {
    typed_json::read(value.as_bytes())
}

/// Replace this: build your library's value, and call its writer.
fn encode(value: Typed) -> Reply {
    Ok(value.to_string().into_bytes())
}
// % endif

/// An error refuses the input. A panic counts as a crash.
fn handle(input: &[u8]) -> Reply {
    // % if typed
    if operation() == "encode" {
        return encode(typed_json::read(input)?);
    }
    // % endif
    // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    let value = std::str::from_utf8(input)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    // % if typed
    if operation() == "decode" {
        return Ok(to_typed(value)?.to_string().into_bytes());
    }
    // % endif
    // Replace this with your library's writer.
    Ok(value.as_bytes().to_vec())
}

fn main() {
    serve(handle);
}
