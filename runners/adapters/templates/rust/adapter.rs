//! A jsonassay adapter. Add your library to Cargo.toml, and call it in `handle`.

mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, Reply};

/// An error refuses the input. A panic counts as a crash.
fn handle(input: &[u8]) -> Reply {
    // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    let value = std::str::from_utf8(input)?;
    if operation() == "validate" {
        return Ok(Vec::new());
    }
    // Replace this with your library's writer.
    Ok(value.as_bytes().to_vec())
}

fn main() {
    serve(handle);
}
