mod jsonassay_protocol;

fn main() {
    jsonassay_protocol::serve(|input| {
        let value = simd_json::to_owned_value(&mut input.to_vec())?;
        Ok(simd_json::Writable::encode(&value).into_bytes())
    });
}
