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
    match bytes[..] {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 1..0x80, ..] | [1..0x80, 0, ..] => {
            Err(format!("{}: this file is UTF-16 or UTF-32; save it as UTF-8", path.display()))
        }
        _ => Ok(bytes),
    }
}

/// The text of the file at `path`, or of standard input for `-`.
///
/// # Errors
/// A message that names the file and the cause, if it cannot be read or is not UTF-8.
pub fn read_text(path: &Path) -> Result<String, String> {
    String::from_utf8(read_bytes(path)?).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = good.split(|&byte| byte == b'\n').count();
        format!(
            "{}:{line}: byte 0x{:02X} is not UTF-8; save the file as UTF-8",
            path.display(),
            bad[0]
        )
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
    let (mut text, mut unfinished) = (String::new(), None);
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if unfinished.is_some() { ". " } else { "> " });
        }
        let mut line = Vec::new();
        match io::stdin().lock().read_until(b'\n', &mut line) {
            Ok(0) => break,
            Ok(_) => text += &String::from_utf8_lossy(&line),
            Err(error) => {
                eprintln!("cannot read the input: {error}");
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
