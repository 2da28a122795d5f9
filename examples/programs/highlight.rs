//! Colours Lua and Python files, however broken: `cargo run --example highlight -- FILE…`.

use manche::{Kind, Lossless, SyntaxNode, Text};
use manche_examples::{console, lua, python};
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    console::for_each_file("highlight", |path: &Path| {
        let bytes = console::read_bytes(path)?;
        let coloured = if path.extension().is_some_and(|it| it == "lua") {
            colour(&lua::Lua::chunk(&mut lua::Nodes::default()).lossless(&bytes))
        } else {
            let text = String::from_utf8_lossy(&bytes);
            colour(&python::Python::file(&mut python::Nodes::new(&text)).lossless(&text))
        };
        console::print(coloured.strip_suffix('\n').unwrap_or(&coloured));
        Ok(())
    })
}

fn colour<X: Text + ?Sized>(tree: &Lossless<'_, X>) -> String {
    let mut coloured = String::new();
    for leaf in tree.leaves() {
        // The file's own control characters must not reach the terminal.
        let is_unsafe = |it: char| it.is_control() && !it.is_ascii_whitespace();
        let text = String::from_utf8_lossy(leaf.text().bytes()).replace(is_unsafe, "\u{FFFD}");
        match style(leaf).filter(|_| !text.is_empty()) {
            Some(style) => coloured += &format!("\x1b[{style}m{text}\x1b[0m"),
            None => coloured += &text,
        }
    }
    coloured
}

/// The ANSI code for a leaf.
fn style<X: Text + ?Sized>(leaf: SyntaxNode<'_, '_, X>) -> Option<&'static str> {
    match (leaf.kind(), leaf.parent()?.kind()) {
        (Kind::Whitespace, _) => None,
        (Kind::Skipped, _) => Some("90"),
        (_, Kind::Dropped) => Some("4;31"),
        (Kind::Literal(word), _) if word.starts_with(char::is_alphabetic) => Some("1;35"),
        (Kind::Token("NUMBER" | "INTEGER" | "FLOAT" | "IMAGINARY"), _) => Some("36"),
        (Kind::Token("NAME" | "NEWLINE" | "INDENT"), _) => None,
        (Kind::Token(_) | Kind::Literal("'" | "\"" | "'''" | "\"\"\""), _) => Some("32"),
        _ => None,
    }
}

#[test]
fn a_broken_file_keeps_its_text_and_its_colours() {
    let text = "if 1: $ # note\n";
    let tree = python::Python::file(&mut python::Nodes::new(text)).lossless(text);
    assert_eq!(
        colour(&tree),
        "\x1b[1;35mif\x1b[0m \x1b[36m1\x1b[0m: \x1b[4;31m$\x1b[0m \x1b[90m# note\x1b[0m\n"
    );
}
