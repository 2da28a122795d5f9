//! A grammar in textbook notation, through the command.
#![no_main]

use manche_fuzz::GrammarFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let flags: &[&str] = match bytes.len() % 3 {
        0 => &["--format=textbook", "--compact"],
        _ => &["--format=textbook"],
    };
    GrammarFile::new("grammar.bnf", bytes, flags).explore(bytes.len());
});
