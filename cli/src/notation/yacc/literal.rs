//! Reads the character and string literals that stand for terminals, with C's escapes.

use super::code::quoted_end;
use super::{Parsed, error_at};

/// The value and the end of the literal whose quote is at `start`.
pub(super) fn read(text: &str, start: usize) -> Parsed<(String, usize)> {
    let is_character = text[start..].starts_with('\'');
    let kind = if is_character { "character literal" } else { "string" };
    let end = quoted_end(text.as_bytes(), start)
        .ok_or_else(|| error_at(start, 1, format!("this {kind} is not closed on its line")))?;
    let (mut value, mut rest) = (String::new(), &text[start + 1..end - 1]);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let backslash = end - 2 - escaped.len();
        let (character, length) = escape(escaped)
            .ok_or_else(|| error_at(backslash, 2, "this escape stands for no character"))?;
        value.push_str(plain);
        value.push(character);
        rest = &escaped[length..];
    }
    value.push_str(rest);
    if is_character && value.chars().count() != 1 {
        return Err(error_at(
            start,
            end - start,
            "a character literal holds exactly one character",
        )
        .help("declare a `%token`, or write a longer text between double quotes"));
    }
    Ok((value, end))
}

/// The character that `text` spells after a backslash, and the length of that spelling.
fn escape(text: &str) -> Option<(char, usize)> {
    let number = |prefix: usize, radix: u32, most: usize| {
        let digits = text[prefix..].chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let code = u32::from_str_radix(&text[prefix..prefix + digits], radix).ok()?;
        Some((char::from_u32(code)?, prefix + digits))
    };
    let character = match text.chars().next()? {
        '0'..='7' => return number(0, 8, 3),
        'x' => return number(1, 16, usize::MAX),
        'u' => return number(1, 16, 4),
        'U' => return number(1, 16, 8),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        itself @ ('\\' | '\'' | '"' | '?') => itself,
        _ => return None,
    };
    Some((character, 1))
}
