//! Joins the chunks, but drops a ! that starts any but the first, and reads one byte past a final >.
mod jsonassay_protocol;

use jsonassay_protocol::{operation, serve, serve_chunks};

fn copy(bytes: &[u8]) -> Vec<u8> {
    if bytes.ends_with(b">") {
        unsafe { bytes.as_ptr().add(bytes.len()).read_volatile() };
    }
    bytes.to_vec()
}

fn main() {
    if operation() == "decode" {
        return serve(|input| Ok(copy(input)));
    }
    serve_chunks(|chunks| {
        let mut joined = Vec::new();
        while let Some(chunk) = chunks.next_chunk() {
            let dropped = !joined.is_empty() && chunk[0] == b'!';
            joined.extend(copy(&chunk[dropped as usize..]));
        }
        Ok((!joined.is_empty()).then_some(joined).ok_or("empty")?)
    });
}
