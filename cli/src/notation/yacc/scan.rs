//! Cuts a yacc file into tokens, up to the second `%%`. A block of code is one token.

use super::code::Backtick;
use super::{Parsed, code, error_at, literal};
use manche_compiler::diagnostic::{Diagnostic, Location};
use std::collections::HashMap;

/// A terminal or a nonterminal as it is written. `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Name(String),
    Character(String),
    String(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Symbol(Symbol),
    Number(u64),
    /// Without its `%`, and with `-` for each `_`.
    Directive(String),
    /// `<type>`.
    Tag,
    /// `{ … }`, or the predicate `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// `[name]`.
    Reference,
    /// One of `:`, `|`, `;` and `=`.
    Mark(char),
    /// The first `%%`.
    Separator,
    /// The second `%%`, or the end of the file.
    End,
}

/// The tokens of `text`. The last is [`Token::End`].
pub(super) fn tokens(text: &str) -> Parsed<Vec<(Token, Location)>> {
    let is_go_or_d = text.lines().map(str::trim).any(|line| {
        let words: Vec<&str> = line.trim_start_matches("%{").split_whitespace().collect();
        matches!(words[..], ["package", name, ..] if !name.ends_with(';'))
            || matches!(words[..], ["%language", "\"d\"" | "\"D\""] | ["%skeleton", "\"lalr1.d\""])
    });
    let (likely, other) = match is_go_or_d {
        true => (Backtick::Quote, Backtick::Plain),
        false => (Backtick::Plain, Backtick::Quote),
    };
    let mut tokens = cut(text, likely).or_else(|error| cut(text, other).map_err(|_| error))?;
    tell_strings_apart(text, &mut tokens);
    Ok(tokens)
}

/// Bison knows a string by its spelling. Where two spell one text, one with escapes keeps them.
fn tell_strings_apart(text: &str, tokens: &mut [(Token, Location)]) {
    let spelling = |at: &Location| {
        let written = &text[at.start..at.end];
        written
            .find('"')
            .zip(written.rfind('"'))
            .map_or("", |(first, last)| &written[first + 1..last])
    };
    let mut plainest: HashMap<String, &str> = HashMap::new();
    for (token, location) in &*tokens {
        if let Token::Symbol(Symbol::String(value)) = token {
            let known = plainest.entry(value.clone()).or_insert(spelling(location));
            *known = std::cmp::min_by_key(*known, spelling(location), |it| it.len());
        }
    }
    for (token, location) in tokens {
        if let Token::Symbol(Symbol::String(value)) = token
            && plainest[value] != spelling(location)
        {
            *value = spelling(location).to_owned();
        }
    }
}

fn cut(text: &str, backtick: Backtick) -> Parsed<Vec<(Token, Location)>> {
    let (mut tokens, mut position, mut in_rules) = (Vec::new(), 0, false);
    loop {
        let start = skip_blanks(text, position)?;
        let (mut token, end) = token(text, start, backtick)?;
        if token == Token::Separator && std::mem::replace(&mut in_rules, true) {
            token = Token::End;
        }
        let is_last = token == Token::End;
        tokens.push((token, Location { start, end }));
        if is_last {
            return Ok(tokens);
        }
        position = end;
    }
}

/// Moves past white space, comments, `#line` and the commas that old yacc allows.
fn skip_blanks(text: &str, mut position: usize) -> Parsed<usize> {
    let is_blank = |it: char| it.is_whitespace() || matches!(it, ',' | '\u{200b}' | '\u{feff}');
    loop {
        let rest = text[position..].trim_start_matches(is_blank);
        position = text.len() - rest.len();
        let is_line_mark = rest.strip_prefix('#').map(str::trim_start).is_some_and(|rest| {
            rest.starts_with("line") || rest.starts_with(|it: char| it.is_ascii_digit())
        });
        if rest.starts_with("/*") {
            position = code::block_comment_end(text, position)?;
        } else if rest.starts_with("//") || is_line_mark {
            position += rest.find('\n').unwrap_or(rest.len());
        } else {
            return Ok(position);
        }
    }
}

/// The token at `start`, and its end.
fn token(text: &str, start: usize, backtick: Backtick) -> Parsed<(Token, usize)> {
    let rest = &text[start..];
    let quoted = |start: usize, kind: fn(String) -> Symbol| {
        literal::read(text, start).map(|(value, end)| (Token::Symbol(kind(value)), end))
    };
    match rest.as_bytes() {
        [] => Ok((Token::End, start)),
        [b'%', b'%' | b'\\', ..] => Ok((Token::Separator, start + 2)),
        [b'%', b'{', ..] => Ok((Token::Prologue, code::prologue_end(text, start, backtick)?)),
        [b'%', b'?', ..] if rest[2..].trim_start().starts_with('{') => {
            Ok((Token::Code, code::braced_end(text, start, backtick)?))
        }
        // The oldest spellings, which Berkeley yacc still takes.
        [b'%', sign @ (b'<' | b'>' | b'2' | b'0' | b'='), ..] => {
            let name = match sign {
                b'<' => "left",
                b'>' => "right",
                b'2' => "nonassoc",
                b'0' => "token",
                _ => "prec",
            };
            Ok((Token::Directive(name.to_owned()), start + 2))
        }
        [b'%', letter, ..] if letter.is_ascii_alphabetic() => {
            let name = word(&rest[1..]);
            Ok((Token::Directive(name.replace('_', "-")), start + 1 + name.len()))
        }
        [b'{', ..] => Ok((Token::Code, code::braced_end(text, start, backtick)?)),
        [b'<', ..] => Ok((Token::Tag, tag_end(text, start)?)),
        [b'[', ..] => {
            let name = skip_blanks(text, start + 1)?;
            let end = closed_by(text, name + word(&text[name..]).len(), ']')?;
            Ok((Token::Reference, end))
        }
        [b'\'', ..] => quoted(start, Symbol::Character),
        [b'"', ..] => quoted(start, Symbol::String),
        [b'_', b'(', b'"', ..] => {
            let (alias, end) = quoted(start + 2, Symbol::String)?;
            Ok((alias, closed_by(text, end, ')')?))
        }
        [mark @ (b':' | b'|' | b';' | b'='), ..] => Ok((Token::Mark(char::from(*mark)), start + 1)),
        [b'0'..=b'9', ..] => number(word(rest), start),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => {
            let name = word(rest);
            Ok((Token::Symbol(Symbol::Name(name.to_owned())), start + name.len()))
        }
        _ => Err(stray(rest, start)),
    }
}

/// The name or number that `text` starts with.
fn word(text: &str) -> &str {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
    &text[..text.bytes().take_while(is_in_word).count()]
}

fn number(word: &str, start: usize) -> Parsed<(Token, usize)> {
    let value = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => word.parse(),
    };
    let message = || format!("`{word}` is neither a name nor a number of up to 64 bits");
    let value = value.map_err(|_| error_at(start, word.len(), message()))?;
    Ok((Token::Number(value), start + word.len()))
}

/// The position after the `bracket` that must come next.
fn closed_by(text: &str, position: usize, bracket: char) -> Parsed<usize> {
    let next = skip_blanks(text, position)?;
    match text[next..].starts_with(bracket) {
        true => Ok(next + 1),
        false => Err(error_at(position, 0, format!("expected `{bracket}` here"))),
    }
}

/// Tags nest, as `<std::vector<int>>` does, and may hold `->`.
fn tag_end(text: &str, start: usize) -> Parsed<usize> {
    let (bytes, mut depth) = (text.as_bytes(), 0_usize);
    for position in start..bytes.len() {
        match bytes[position] {
            b'<' => depth += 1,
            b'>' if bytes[position - 1] == b'-' => {}
            b'>' if depth == 1 => return Ok(position + 1),
            b'>' => depth -= 1,
            // The next directive: without this, a later `>` would swallow it unnoticed.
            b'%' if bytes[position - 1] == b'\n' => break,
            _ => {}
        }
    }
    Err(error_at(start, 1, "this `<` is never closed")
        .help("a type is written `<type>`, and the terminal `'<'`"))
}

fn stray(rest: &str, start: usize) -> Diagnostic {
    let character = rest.chars().next().unwrap_or_default();
    let shown = match character.is_ascii_graphic() {
        true => format!("`{character}`"),
        false => format!("{character:?} (U+{:04X})", u32::from(character)),
    };
    let error = error_at(start, character.len_utf8(), format!("unexpected character {shown}"));
    match character {
        '(' if rest.starts_with("(*") => error.note(
            "`(* … *)` is a comment of ocamlyacc or Menhir, whose files Manche does not read",
        ),
        '}' => error.note("no `{` is open here"),
        '%' if rest.starts_with("%}") => error.note("no `%{` is open here"),
        '#' => error.help("C code belongs between `%{` and `%}`, or after a second `%%`"),
        '‘' | '’' | '“' | '”' => error.help("use straight quotes"),
        '-' if rest.starts_with("->") => error.help("a yacc rule is written `name: symbols;`"),
        _ if character.is_ascii_punctuation() => {
            error.help(format!("as a terminal it is written {character:?}"))
        }
        _ => error,
    }
}
