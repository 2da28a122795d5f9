//! What the example programs share: reading files and lines, and printing.

use std::fmt::Display;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs `program` on each file that the arguments name, and prints its complaints. It succeeds
/// only if there are none.
pub fn for_each_file(name: &str, program: impl Fn(&Path) -> Result<(), String>) -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: {name} FILE…  (`-` is standard input)");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for complaint in paths.iter().filter_map(|path| program(path).err()) {
        eprintln!("{complaint}");
        status = ExitCode::FAILURE;
    }
    status
}

/// The first of the `errors` in the file at `path`, each with its place in `source`.
pub fn report<E: Display>(path: &Path, source: &[u8], errors: &[manche::Error<E>]) -> String {
    const MOST_SHOWN: usize = 20;
    let (name, shown) = (path.display(), errors.iter().take(MOST_SHOWN));
    let mut lines: Vec<_> = shown.map(|error| format!("{name}:{}", error.render(source))).collect();
    if errors.len() > MOST_SHOWN {
        lines.push(format!("{name}: and {} more", errors.len() - MOST_SHOWN));
    }
    lines.join("\n")
}

/// The bytes of the file at `path`, or of standard input for `-`.
///
/// # Errors
/// A message that names the file and the cause, if it cannot be read or is UTF-16.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| format!("{}: {error}", path.display()))?;
    refuse_wide_text(&bytes, path)?;
    Ok(bytes)
}

fn refuse_wide_text(bytes: &[u8], path: &Path) -> Result<(), String> {
    match bytes {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 1..0x80, ..] | [1..0x80, 0, ..] => {
            Err(format!("{}: this file is UTF-16 or UTF-32; save it as UTF-8", path.display()))
        }
        _ => Ok(()),
    }
}

/// The text of the file at `path`, or of standard input for `-`.
///
/// # Errors
/// A message that names the file and the cause, if it cannot be read or is not UTF-8.
pub fn read_text(path: &Path) -> Result<String, String> {
    decode(read_bytes(path)?, path, 0)
}

/// `bytes` as text. They come after `lines_before` lines of the file.
fn decode(bytes: Vec<u8>, path: &Path, lines_before: usize) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = lines_before + good.split(|&byte| byte == b'\n').count();
        format!(
            "{}:{line}: byte 0x{:02X} is not UTF-8; save the file as UTF-8",
            path.display(),
            bad[0]
        )
    })
}

/// The lines of standard input, as they are typed. A line ends with LF, CRLF or CR.
fn input_lines() -> impl Iterator<Item = Result<String, String>> {
    io::stdin().lock().split(b'\n').enumerate().flat_map(|(index, bytes)| {
        let path = Path::new("-");
        let text =
            bytes.map_err(|error| format!("cannot read the input: {error}")).and_then(|bytes| {
                refuse_wide_text(&bytes, path)?;
                decode(bytes, path, index)
            });
        match text {
            Ok(text) => {
                text.trim_end_matches('\r').split('\r').map(|line| Ok(line.into())).collect()
            }
            Err(complaint) => vec![Err(complaint)],
        }
    })
}

/// Prints a line. If nobody reads the output any more, the program ends quietly.
pub fn print(line: impl Display) {
    let mut output = io::BufWriter::new(io::stdout().lock());
    match writeln!(output, "{line}").and_then(|()| output.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            eprintln!("cannot write the output: {error}");
            std::process::exit(2);
        }
    }
}

/// Prints what `evaluate` makes of the program's arguments or, if there are none, of each line of
/// standard input. A line that ends too soon goes on with the next.
pub fn evaluate_lines<T: Display, E: Display>(
    mut evaluate: impl FnMut(&str) -> Result<T, manche::Error<E>>,
) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    let mut report = |result: Result<T, manche::Error<E>>, text: &str| match result {
        Ok(value) => print(value),
        Err(error) => {
            eprintln!("{}", error.render(text));
            status = ExitCode::FAILURE;
        }
    };
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    if !arguments.is_empty() {
        let text = arguments.join(" ");
        report(evaluate(&text), &text);
        return status;
    }
    let (mut lines, mut text, mut unfinished) = (input_lines(), String::new(), None);
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if unfinished.is_some() { ". " } else { "> " });
        }
        match lines.next() {
            None => break,
            Some(Ok(line)) => text.extend([&line, "\n"]),
            Some(Err(complaint)) => {
                eprintln!("{complaint}");
                return ExitCode::from(2);
            }
        }
        if !text.trim().is_empty() {
            unfinished = None;
            match evaluate(text.trim_end()) {
                Err(error) if error.is_incomplete() => unfinished = Some(error),
                result => report(result, &text),
            }
        }
        if unfinished.is_none() {
            text.clear();
        }
    }
    if let Some(error) = unfinished {
        report(Err(error), &text);
    }
    status
}
