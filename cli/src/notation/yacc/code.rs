//! Finds the end of embedded code in C or its kin, where a brace in a string or comment is none.

use super::{Parsed, error_at};

/// What a backtick means in code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Backtick {
    /// Nothing, as in Bison.
    Plain,
    /// It opens a raw string, as in D and Go.
    Quote,
}

/// The end of the `{ … }` that opens at `start`. `<%` and `%>` are braces too, but only `}` ends it.
pub(super) fn braced_end(text: &str, start: usize, backtick: Backtick) -> Parsed<usize> {
    let (mut position, mut depth) = (start, 0_isize);
    while position < text.len() {
        match &text.as_bytes()[position..] {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth <= 1 => return Ok(position + 1),
            [b'}', ..] | [b'%', b'>', ..] => depth -= 1,
            _ => {}
        }
        position = piece_end(text, position, backtick)?;
    }
    Err(error_at(start, 1, "this `{` is never closed"))
}

/// The end of the `%{ … %}` that opens at `start`.
pub(super) fn prologue_end(text: &str, start: usize, backtick: Backtick) -> Parsed<usize> {
    let mut position = start + 2;
    while position < text.len() {
        if text.as_bytes()[position..].starts_with(b"%}") {
            return Ok(position + 2);
        }
        position = piece_end(text, position, backtick)?;
    }
    Err(error_at(start, 2, "this `%{` is never closed").help("end the prologue with `%}`"))
}

/// The end of the `/* … */` that opens at `start`.
pub(super) fn block_comment_end(text: &str, start: usize) -> Parsed<usize> {
    let length = text[start + 2..].find("*/");
    length
        .map(|it| start + it + 4)
        .ok_or_else(|| error_at(start, 2, "this comment is never closed"))
}

/// The end of the comment, literal, word or single byte at `start`.
fn piece_end(text: &str, start: usize, backtick: Backtick) -> Parsed<usize> {
    let bytes = text.as_bytes();
    match &bytes[start..] {
        [b'/', b'*', ..] => block_comment_end(text, start),
        [b'<', b'<' | b'%', ..] => Ok(start + 2),
        [b'/', b'/', ..] => {
            let is_spliced =
                |index: usize| text[start..index].trim_end_matches([' ', '\t']).ends_with('\\');
            let is_end = |&index: &usize| bytes[index] == b'\n' && !is_spliced(index);
            Ok((start..bytes.len()).find(is_end).unwrap_or(bytes.len()))
        }
        [b'"', ..] => quoted_end(bytes, start)
            .ok_or_else(|| error_at(start, 1, "this string is not closed on its line")),
        // A lone apostrophe is harmless, as in `#error can't`.
        [b'\'', ..] => Ok(quoted_end(bytes, start).unwrap_or(start + 1)),
        [b'`', ..] if backtick == Backtick::Quote => {
            Ok(start + text[start + 1..].find('`').map_or(1, |length| length + 2))
        }
        [b'0'..=b'9', ..] => Ok(number_end(bytes, start)),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let end = start + bytes[start..].iter().take_while(|it| is_in_word(it)).count();
            let is_raw = matches!(&text[start..end], "R" | "LR" | "uR" | "UR" | "u8R");
            if is_raw { raw_string_end(text, end) } else { Ok(end) }
        }
        _ => Ok(start + 1),
    }
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// The end of the literal whose quote is at `start`, if it closes on its line.
pub(super) fn quoted_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut position = start + 1;
    loop {
        match *bytes.get(position)? {
            b'\n' => return None,
            b'\\' => {
                // Blanks may stand between a backslash and the end of the line that it splices.
                let blanks =
                    bytes[position + 1..].iter().take_while(|it| b" \t".contains(it)).count();
                position +=
                    2 + if bytes.get(position + 1 + blanks) == Some(&b'\n') { blanks } else { 0 };
            }
            byte if byte == bytes[start] => return Some(position + 1),
            _ => position += 1,
        }
    }
}

/// A number can hold apostrophes, as `1'000` does.
fn number_end(bytes: &[u8], mut position: usize) -> usize {
    loop {
        match &bytes[position..] {
            [b'\'', digit, ..] if digit.is_ascii_hexdigit() => position += 2,
            [byte, ..] if is_in_word(byte) || *byte == b'.' => position += 1,
            _ => return position,
        }
    }
}

/// The end of `"tag( … )tag"`, or `quote` itself if no raw string opens there.
fn raw_string_end(text: &str, quote: usize) -> Parsed<usize> {
    const LONGEST_TAG: usize = 16;
    let Some(rest) = text[quote..].strip_prefix('"') else { return Ok(quote) };
    let ends_tag = |byte: u8| b"()\\\" \n".contains(&byte);
    let length = rest.bytes().take(LONGEST_TAG + 1).position(ends_tag);
    let Some(length) = length.filter(|&length| rest.as_bytes()[length] == b'(') else {
        return Ok(quote);
    };
    let closing = format!("){}\"", &rest[..length]);
    let end = rest.find(&closing).map(|index| quote + 1 + index + closing.len());
    end.ok_or_else(|| error_at(quote, 1, "this raw string is never closed"))
}
