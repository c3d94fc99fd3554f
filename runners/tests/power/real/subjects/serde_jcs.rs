mod jsonassay_protocol;

fn main() {
    jsonassay_protocol::serve(|input| {
        let value: serde_json::Value = serde_json::from_slice(input)?;
        Ok(serde_jcs::to_vec(&value)?)
    });
}
