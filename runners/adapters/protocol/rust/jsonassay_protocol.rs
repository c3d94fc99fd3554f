//! jsonassay's protocols for an adapter in Rust. The adapter runs as `adapter FILE`, as `adapter`
//! reading standard input, or as `adapter --stream`.

#![allow(dead_code)] // An adapter calls `serve` or `serve_chunks`, not both.

use std::error::Error;
use std::ffi::{c_int, c_long, c_void};
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::{env, fs, panic, process, ptr, slice};

const REJECTED: i32 = 1;
const BAD_USAGE: i32 = 2;

/// The output, or the error that refuses the input. A panic is a crash.
pub type Reply = Result<Vec<u8>, Box<dyn Error>>;

pub fn operation() -> String {
    env::var("JSONASSAY_OP").unwrap_or_else(|_| "roundtrip".into())
}

/// Answers each input with `handle`. To read past the input's end is a crash.
pub fn serve(mut handle: impl FnMut(&[u8]) -> Reply) {
    let mut room = Room::with_size(0);
    run(|input| handle(room.place(input)));
}

/// Like `serve`, for a push parser. An answer that changes with the chunks is a crash.
pub fn serve_chunks(mut handle: impl FnMut(&mut Chunks) -> Reply) {
    let mut room = Room::with_size(0);
    run(|input| {
        let mut answer = |size, later| {
            let (left, room) = (input, &mut room);
            handle(&mut Chunks {
                left,
                size,
                later,
                room,
            })
        };
        let size = input.len();
        let whole = answer(size, size);
        let halves = (1..size).take_while(|_| size <= 64).map(|cut| (cut, size));
        // A parser may read an unfinished token again for each chunk, so their number is bounded.
        let steps = [1, 2, 3, 7, 61, 4093].into_iter();
        let even = steps.filter(|step| *step < size && size <= 1024 * step);
        for (first, later) in halves.chain(even.map(|step| (step, step))) {
            let split = answer(first, later);
            if split.as_ref().ok() != whole.as_ref().ok() {
                eprintln!(
                    "adapter: the answer changes when chunks hold {first}, then {later} bytes"
                );
                eprintln!("whole: {:.200}\nsplit: {:.200}", show(&whole), show(&split));
                process::abort();
            }
        }
        whole
    });
}

/// One input, cut up in one way.
pub struct Chunks<'a> {
    left: &'a [u8],
    size: usize,
    later: usize,
    room: &'a mut Room,
}

impl Chunks<'_> {
    /// A chunk is never empty, and to read past its end is a crash.
    pub fn next_chunk(&mut self) -> Option<&[u8]> {
        let (chunk, left) = self.left.split_at(self.size.min(self.left.len()));
        (self.left, self.size) = (left, self.later);
        (!chunk.is_empty()).then(|| self.room.place(chunk))
    }
}

fn show(reply: &Reply) -> String {
    match reply {
        Ok(output) => format!("ok {}", String::from_utf8_lossy(output)),
        Err(error) => format!("reject {error}"),
    }
}

/// Memory that ends at a page that cannot be read.
struct Room {
    start: *mut c_void,
    size: usize,
}

unsafe extern "C" {
    fn mmap(
        at: *mut c_void,
        size: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: c_long,
    ) -> *mut c_void;
    fn mprotect(start: *mut c_void, size: usize, access: c_int) -> c_int;
    fn munmap(start: *mut c_void, size: usize) -> c_int;
}

impl Room {
    const GUARD: usize = 65536; // A multiple of every page size.
    const NO_ACCESS: c_int = 0;
    const READ_WRITE: c_int = 3;
    const PRIVATE_ANONYMOUS: c_int = if cfg!(target_os = "linux") {
        0x22
    } else {
        0x1002
    };

    fn with_size(least: usize) -> Room {
        let size = (least / Self::GUARD + 1) * Self::GUARD;
        let (access, flags) = (Self::READ_WRITE, Self::PRIVATE_ANONYMOUS);
        // SAFETY: the mapping is new, and the guard lies within it.
        unsafe {
            let start = mmap(ptr::null_mut(), size + Self::GUARD, access, flags, -1, 0);
            assert!(start as isize != -1, "cannot map memory for the input");
            assert!(mprotect(start.add(size), Self::GUARD, Self::NO_ACCESS) == 0);
            Room { start, size }
        }
    }

    /// A copy of `bytes` at the very end of the room.
    fn place(&mut self, bytes: &[u8]) -> &[u8] {
        if self.size < bytes.len() {
            *self = Room::with_size(bytes.len());
        }
        // SAFETY: this much is mapped for reading and writing, and the result borrows `self`.
        let all = unsafe { slice::from_raw_parts_mut(self.start.cast::<u8>(), self.size) };
        let end = &mut all[self.size - bytes.len()..];
        end.copy_from_slice(bytes);
        end
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `with_size` made, and nothing borrows it.
        unsafe { munmap(self.start, self.size + Self::GUARD) };
    }
}

fn run(handle: impl FnMut(&[u8]) -> Reply) {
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
