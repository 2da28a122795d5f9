//! Lexer modes, look-ahead and indentation, which need no heap either.
#![no_std]
#![no_main]

use core::hint::black_box;
use manche::ErrorKind;

manche::grammar! {
    grammar Blocks;

    skip " +";
    token WORD = "[a-z]+(?! *=)";
    indentation NEWLINE INDENT DEDENT;
    #[push(comment)] skip "<";
    mode comment {
        #[push(comment)] skip "<";
        #[pop] skip ">";
        skip "[^<>]+";
    }

    pub depth: u8 { item, a:depth b:item => a.max(b) }
    item: u8 { WORD NEWLINE => 0, WORD NEWLINE INDENT inner:depth DEDENT => inner + 1 }
}

fn depth(text: &str) -> Result<u8, ErrorKind> {
    Blocks::depth().fixed::<10>().parse(black_box(text)).map_err(manche::Error::into_kind)
}

manche_firmware::main!(
    depth("a\n  b <c <\n> >\n    d\ne") == Ok(2)
        && depth("a\n  b\n c") == Err(ErrorKind::BadIndentation)
        && depth("a <<<<<<<<<<<") == Err(ErrorKind::StackFull { capacity: 10 })
);
