mod jsonassay_protocol;

fn main() {
    jsonassay_protocol::serve(|input| {
        let value = json::parse(std::str::from_utf8(input)?)?;
        Ok(value.dump().into_bytes())
    });
}
