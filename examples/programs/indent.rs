//! Runs a language with significant indentation, on tokens from logos:
//! `cargo run --example indent -- FILE`.
//!
//! ```text
//! repeat 2:
//!     say "hip"   # a comment
//! say "hooray"
//! ```
//!
//! As in Python, a pass between the lexer and the parser turns indentation into tokens.

use logos::Logos;
use manche_examples::console;
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(error = Mistake, skip r"[ \t\r\u{FEFF}]+", skip(r"#[^\n]*", allow_greedy = true))]
enum Token<'input> {
    #[token("say")]
    Say,
    #[token("repeat")]
    Repeat,
    #[token(":")]
    Colon,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().or(Err(Mistake::CountTooLarge)))]
    Count(u32),
    #[regex(r#""[^"\n]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'input str),
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    UnknownText,
    CountTooLarge,
    IndentationMatchesNoOuterLine,
}

enum Statement<'input> {
    Say(&'input str),
    Repeat(u32, Vec<Statement<'input>>),
}

manche::grammar! {
    grammar Script;
    type Token = Token<'input>;

    token "say" = Token::Say;
    token "repeat" = Token::Repeat;
    token ":" = Token::Colon;
    #[label("a count")] token COUNT: u32 = Token::Count(count) => count;
    #[label("a string")] token TEXT: &'input str = Token::Text(text) => text;
    #[label("the end of the line")] token NEWLINE = Token::Newline;
    #[label("an indented line")] token INDENT = Token::Indent;
    #[label("the end of the block")] token DEDENT = Token::Dedent;

    pub script: Vec<Statement<'input>> { statement* }

    #[label("a statement")]
    statement: Statement<'input> {
        "say" text:TEXT NEWLINE => Statement::Say(text),
        "repeat" count:COUNT ":" NEWLINE INDENT body:statement+ DEDENT =>
            Statement::Repeat(count, body),
    }
}

/// The tokens of `source`, with `Indent` and `Dedent` added and blank lines dropped.
fn layout(source: &str) -> Vec<(Result<Token<'_>, Mistake>, Range<usize>)> {
    let (mut tokens, mut open) = (Vec::new(), vec![""]);
    // Where the line starts, as long as it has had no token.
    let mut line_start = Some(source.len() - source.trim_start_matches('\u{FEFF}').len());
    let end = source.len()..source.len();
    for (token, span) in Token::lexer(source).spanned().chain([(Ok(Token::Newline), end.clone())]) {
        if token == Ok(Token::Newline) {
            if line_start.replace(span.end).is_some() {
                continue;
            }
        } else if let Some(start) = line_start.take() {
            // Margins are compared as text, so that a tab is never taken for some number of spaces.
            let (margin, place) = (&source[start..span.start], start..span.start);
            if let Some(level) = open.iter().rposition(|&outer| outer == margin) {
                tokens.extend(open.drain(level + 1..).map(|_| (Ok(Token::Dedent), place.clone())));
            } else if open.last().is_some_and(|inner| margin.starts_with(inner)) {
                open.push(margin);
                tokens.push((Ok(Token::Indent), place));
            } else {
                tokens.push((Err(Mistake::IndentationMatchesNoOuterLine), place));
            }
        }
        tokens.push((token, span));
    }
    tokens.extend(open[1..].iter().map(|_| (Ok(Token::Dedent), end.clone())));
    tokens
}

fn run<'input>(statements: &[Statement<'input>], say: &mut impl FnMut(&'input str)) {
    for statement in statements {
        match statement {
            Statement::Say(text) => say(text),
            Statement::Repeat(count, body) => (0..*count).for_each(|_| run(body, say)),
        }
    }
}

fn run_file(path: &Path) -> Result<(), String> {
    let source = console::read_text(path)?;
    let script = Script::script()
        .parse(layout(&source))
        .map_err(|error| format!("{}:{}", path.display(), error.render(&source)))?;
    run(&script, &mut console::print);
    Ok(())
}

fn main() -> ExitCode {
    console::for_each_file("indent", run_file)
}

#[cfg(test)]
mod tests {
    use super::{Script, layout, run};

    #[test]
    fn blocks_follow_the_indentation() {
        let source =
            "repeat 2:\n  say \"a\"\n\n # aside\n  repeat 2:\n  \tsay \"b\"\nrepeat 1:\n say \"c\"";
        for source in [source, &format!("\u{FEFF}{}\r\n", source.replace('\n', "\r\n"))] {
            let mut said = String::new();
            run(&Script::script().parse(layout(source)).unwrap(), &mut |text| said += text);
            assert_eq!(said, "abbabbc");
        }
    }

    #[test]
    fn bad_indentation_is_located() {
        for (source, span, message) in [
            ("repeat 2:\nsay \"a\"", 10..13, "expected an indented line, found `say`"),
            ("say \"a\"\n  say \"b\"", 8..10, "found an indented line"),
            ("repeat 2:\n    say \"a\"\n  say \"b\"", 22..24, "IndentationMatchesNoOuterLine"),
            ("repeat 2:\n say \"a\"\n\tsay \"b\"", 19..20, "IndentationMatchesNoOuterLine"),
        ] {
            let error = Script::script().parse(layout(source)).err().unwrap();
            assert_eq!(error.span(), span);
            assert!(error.to_string().ends_with(message), "{error}");
        }
    }
}
