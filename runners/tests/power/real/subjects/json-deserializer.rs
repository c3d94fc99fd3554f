mod jsonassay_protocol;

fn main() {
    jsonassay_protocol::serve(|input| {
        json_deserializer::parse(input).map_err(|error| format!("{error:?}"))?;
        Ok(Vec::new())
    });
}
