//! jsonassay's protocols for an adapter in Rust. The adapter runs as `adapter FILE`, as `adapter`
//! reading standard input, or as `adapter --stream`.

use std::error::Error;
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::{env, fs, panic, process};

const REJECTED: i32 = 1;
const BAD_USAGE: i32 = 2;

/// The output, or the error that refuses the input. A panic is a crash.
pub type Reply = Result<Vec<u8>, Box<dyn Error>>;

pub fn operation() -> String {
    env::var("JSONASSAY_OP").unwrap_or_else(|_| "roundtrip".into())
}

/// Answers each input with `handle`.
pub fn serve(handle: impl FnMut(&[u8]) -> Reply) {
    // A panic's usual exit status, 101, would read as a rejection.
    let print_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        print_panic(panic);
        process::abort();
    }));
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let served = match arguments.as_slice() {
        [] => serve_once(handle, io::stdin()),
        [flag] if flag == "--stream" => serve_stream(handle),
        [path] => fs::File::open(path)
            .map_err(|error| io::Error::other(format!("cannot read {path:?}: {error}")))
            .and_then(|file| serve_once(handle, file)),
        _ => Err(io::Error::other("usage: adapter [FILE | --stream]")),
    };
    if let Err(error) = served {
        eprintln!("adapter: {error}");
        process::exit(BAD_USAGE);
    }
}

fn serve_stream(mut handle: impl FnMut(&[u8]) -> Reply) -> io::Result<()> {
    let mut requests = io::stdin().lock();
    let mut replies = BufWriter::new(io::stdout().lock());
    loop {
        let mut header = String::new();
        if requests.read_line(&mut header)? == 0 {
            return Ok(());
        }
        let size = header.trim_end_matches('\n').parse().map_err(|_| {
            io::Error::other("a request must start with its byte count and a newline")
        })?;
        let mut input = vec![0; size];
        requests
            .read_exact(&mut input)
            .map_err(|_| io::Error::other("the input ended inside a request"))?;
        let (word, payload) = match handle(&input) {
            Ok(output) => ("ok", output),
            Err(error) => ("reject", error.to_string().into_bytes()),
        };
        writeln!(replies, "{word} {}", payload.len())?;
        replies.write_all(&payload)?;
        replies.flush()?; // A reply held back would be lost in a crash, and the wrong case blamed.
    }
}

fn serve_once(mut handle: impl FnMut(&[u8]) -> Reply, mut file: impl Read) -> io::Result<()> {
    let mut input = Vec::new();
    file.read_to_end(&mut input)?;
    match handle(&input) {
        Ok(output) => io::stdout().write_all(&output),
        Err(error) => {
            eprintln!("{error}");
            process::exit(REJECTED);
        }
    }
}
