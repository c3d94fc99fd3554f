//! Between `Ipld` and jsonassay's typed JSON.

use ipld_core::{cid::Cid, ipld::Ipld};
use serde_json::{json, Value};
use std::error::Error;

type Fallible<T> = Result<T, Box<dyn Error>>;

pub fn to_typed(value: &Ipld) -> Value {
    match value {
        Ipld::Null => Value::Null,
        Ipld::Bool(truth) => json!(truth),
        Ipld::String(text) => json!(text),
        Ipld::Integer(integer) => json!({"int": integer.to_string()}),
        Ipld::Float(float) => json!({"float": format!("{float:e}").replace("inf", "Infinity")}),
        Ipld::Bytes(bytes) => json!({"bytes": hex::encode(bytes)}),
        Ipld::Link(cid) => json!({"link": hex::encode(cid.to_bytes())}),
        Ipld::List(items) => items.iter().map(to_typed).collect(),
        Ipld::Map(members) => {
            let pair = |(key, member)| Value::Array(vec![json!(key), to_typed(member)]);
            Value::from_iter([("map", members.iter().map(pair).collect::<Value>())])
        }
    }
}

pub fn from_typed(typed: &Value) -> Fallible<Ipld> {
    let (kind, payload) = match typed {
        Value::Null => return Ok(Ipld::Null),
        Value::Bool(truth) => return Ok(Ipld::Bool(*truth)),
        Value::String(text) => return Ok(Ipld::String(text.clone())),
        Value::Array(items) => {
            return items
                .iter()
                .map(from_typed)
                .collect::<Fallible<_>>()
                .map(Ipld::List)
        }
        Value::Object(wrapper) => wrapper.iter().next().ok_or("not typed JSON")?,
        Value::Number(_) => return Err("not typed JSON".into()),
    };
    Ok(match (kind.as_str(), payload) {
        ("int", Value::String(text)) => Ipld::Integer(text.parse()?),
        ("float", Value::String(text)) => Ipld::Float(text.parse()?),
        ("bytes", Value::String(text)) => Ipld::Bytes(hex::decode(text)?),
        ("link", Value::String(text)) => Ipld::Link(Cid::try_from(hex::decode(text)?)?),
        ("map", Value::Array(pairs)) => {
            Ipld::Map(pairs.iter().map(member).collect::<Fallible<_>>()?)
        }
        _ => return Err(format!("IPLD has no {kind}").into()),
    })
}

fn member(pair: &Value) -> Fallible<(String, Ipld)> {
    let key = pair[0].as_str().ok_or("not typed JSON")?;
    Ok((key.to_owned(), from_typed(&pair[1])?))
}
