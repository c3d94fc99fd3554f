//! jsonassay's typed JSON: a tree of values, a reader and a writer.

use std::error::Error;
use std::fmt;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// `to_string` gives its typed JSON.
pub enum Typed {
    Null,
    Bool(bool),
    Text(String),
    List(Vec<Typed>),
    Map(Vec<(String, Typed)>),
    /// Decimal digits, of any length.
    Int(String),
    Float(f64),
    // % if number
    /// A JSON number, which is meant exactly.
    Number(String),
    // % endif
    // % if bytes
    Bytes(Vec<u8>),
    // % endif
    // % if link
    /// The binary CID.
    Link(Vec<u8>),
    // % endif
    // % if binary16
    /// The name of a type, such as binary16 or decimal64, and a JSON number, NaN or an infinity.
    Sized(String, String),
    // % endif
}

impl fmt::Display for Typed {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (kind, payload) = match self {
            Typed::Null => return write!(out, "null"),
            Typed::Bool(truth) => return write!(out, "{truth}"),
            Typed::Text(text) => return write!(out, "{}", quote(text)),
            Typed::List(items) => {
                let items: Vec<_> = items.iter().map(Typed::to_string).collect();
                return write!(out, "[{}]", items.join(","));
            }
            Typed::Map(members) => {
                let pair = |(key, member): &(String, Typed)| format!("[{},{member}]", quote(key));
                let pairs: Vec<_> = members.iter().map(pair).collect();
                return write!(out, r#"{{"map":[{}]}}"#, pairs.join(","));
            }
            Typed::Int(digits) => ("int", digits.clone()),
            Typed::Float(float) => ("float", format!("{float:e}").replace("inf", "Infinity")),
            // % if number
            Typed::Number(text) => ("number", text.clone()),
            // % endif
            // % if bytes
            Typed::Bytes(bytes) => ("bytes", to_hex(bytes)),
            // % endif
            // % if link
            Typed::Link(cid) => ("link", to_hex(cid)),
            // % endif
            // % if binary16
            Typed::Sized(kind, text) => (kind.as_str(), text.clone()),
            // % endif
        };
        write!(out, r#"{{"{kind}":"{payload}"}}"#)
    }
}

fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '\0'..='\x1f' | '"' | '\\' => quoted += &format!("\\u{:04x}", character as u32),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

// % if bytes
fn to_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn from_hex(text: &str) -> Fallible<Vec<u8>> {
    let byte = |pair| Ok(u8::from_str_radix(std::str::from_utf8(pair)?, 16)?);
    text.as_bytes().chunks(2).map(byte).collect()
}

// % endif
/// Refuses a lone surrogate, which no `String` can hold.
pub fn read(input: &[u8]) -> Fallible<Typed> {
    Reader(std::str::from_utf8(input)?).value(0)
}

/// What is left of the input. jsonassay sends only well-formed typed JSON, so little is checked.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    /// The reader recurses, and an overflow of its stack would be blamed on the library.
    const MAX_DEPTH: usize = 1000;

    fn take(&mut self, token: &str) -> bool {
        self.0 = self.0.trim_start_matches([' ', '\t', '\r', '\n', ',', ':']);
        let rest = self.0.strip_prefix(token);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn expect(&mut self, token: &str) -> Fallible<()> {
        Ok(self.take(token).then_some(()).ok_or("not typed JSON")?)
    }

    fn value(&mut self, depth: usize) -> Fallible<Typed> {
        Ok(if depth > Self::MAX_DEPTH {
            return Err("the value nests too deeply".into());
        } else if self.take("null") {
            Typed::Null
        } else if self.take("true") {
            Typed::Bool(true)
        } else if self.take("false") {
            Typed::Bool(false)
        } else if self.take("[") {
            let mut items = Vec::new();
            while !self.take("]") {
                items.push(self.value(depth + 1)?);
            }
            Typed::List(items)
        } else if self.take("{") {
            let value = self.wrapped(depth)?;
            self.expect("}")?;
            value
        } else {
            Typed::Text(self.text()?)
        })
    }

    fn wrapped(&mut self, depth: usize) -> Fallible<Typed> {
        let kind = self.text()?;
        Ok(match kind.as_str() {
            "map" => {
                let mut members = Vec::new();
                self.expect("[")?;
                while !self.take("]") {
                    self.expect("[")?;
                    members.push((self.text()?, self.value(depth + 1)?));
                    self.expect("]")?;
                }
                Typed::Map(members)
            }
            "int" => Typed::Int(self.text()?),
            "float" => Typed::Float(self.text()?.parse()?),
            // % if number
            "number" => Typed::Number(self.text()?),
            // % endif
            // % if bytes
            "bytes" => Typed::Bytes(from_hex(&self.text()?)?),
            // % endif
            // % if link
            "link" => Typed::Link(from_hex(&self.text()?)?),
            // % endif
            // % if binary16
            _ => Typed::Sized(kind, self.text()?),
            // % else
            _ => return Err(format!("the format has no {kind}").into()),
            // % endif
        })
    }

    fn text(&mut self) -> Fallible<String> {
        self.expect("\"")?;
        let (mut characters, mut units) = (self.0.chars(), Vec::new());
        loop {
            let character = match characters.next().ok_or("not typed JSON")? {
                '"' => break,
                '\\' => match characters.next().ok_or("not typed JSON")? {
                    'u' => {
                        let digits: String = characters.by_ref().take(4).collect();
                        units.push(u16::from_str_radix(&digits, 16)?);
                        continue;
                    }
                    'b' => '\x08',
                    'f' => '\x0c',
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    other => other,
                },
                other => other,
            };
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
        self.0 = characters.as_str();
        Ok(String::from_utf16(&units)?)
    }
}
