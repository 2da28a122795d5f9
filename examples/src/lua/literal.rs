//! What patterns cannot do: find the end of a long bracket, and decode strings.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

/// A mistake that an action finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invalid {
    /// A backslash before this byte.
    UnknownEscape(u8),
    /// A decimal escape above `\255`.
    DecimalEscape,
    /// A `\x` without two hexadecimal digits.
    HexadecimalEscape,
    /// A `\u` without a number below 2³¹ in braces.
    UnicodeEscape,
    /// A `#` line that comes after blanks or comments.
    LateFirstLine,
}

impl Display for Invalid {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Invalid::UnknownEscape(byte) => {
                let byte = byte.escape_ascii();
                return write!(
                    formatter,
                    "this string has a `\\` before `{byte}`, which is no escape"
                );
            }
            Invalid::DecimalEscape => "this string has a decimal escape above `\\255`",
            Invalid::HexadecimalEscape => "this string has a `\\x` without two hexadecimal digits",
            Invalid::UnicodeEscape => {
                "this string has a `\\u` that is not from `\\u{0}` to `\\u{7FFFFFFF}`"
            }
            Invalid::LateFirstLine => "a `#` line must be at the very start of the file",
        })
    }
}

/// The text of a name or a number.
pub(super) fn ascii(token: &[u8]) -> &str {
    str::from_utf8(token).expect("the pattern admits only ASCII")
}

/// How much of `rest` belongs to the long string or comment that `opening` starts.
pub(super) fn long_bracket_end(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    let mut end = 0;
    loop {
        end += rest[end..].iter().position(|&byte| byte == b']')? + 1;
        let signs = leading(&rest[end..], |&byte| byte == b'=').len();
        end += signs;
        if signs == level && rest.get(end) == Some(&b']') {
            return Some(end + 1);
        }
    }
}

/// The value of `[[…]]`: a line break at its start is dropped, and the others become `\n`.
pub(super) fn long_string(token: &[u8]) -> Cow<'_, [u8]> {
    let bracket = leading(&token[1..], |&byte| byte == b'=').len() + 2;
    let inside = &token[bracket..token.len() - bracket];
    let mut rest = after_line_break(inside).unwrap_or(inside);
    if !rest.contains(&b'\r') {
        return Cow::Borrowed(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [first, others @ ..] = rest {
        let after = after_line_break(rest);
        value.push(if after.is_some() { b'\n' } else { *first });
        rest = after.unwrap_or(others);
    }
    Cow::Owned(value)
}

/// The value of a string in quotes.
pub(super) fn short_string(token: &[u8]) -> Result<Cow<'_, [u8]>, Invalid> {
    let mut rest = &token[1..token.len() - 1];
    let mut value = Vec::new();
    if !rest.contains(&b'\\') {
        return Ok(Cow::Borrowed(rest));
    }
    while let Some(backslash) = rest.iter().position(|&byte| byte == b'\\') {
        value.extend(&rest[..backslash]);
        rest = unescape(&rest[backslash + 1..], &mut value)?;
    }
    value.extend(rest);
    Ok(Cow::Owned(value))
}

/// Adds the meaning of what follows a backslash to `value`, and gives what is left.
fn unescape<'a>(escape: &'a [u8], value: &mut Vec<u8>) -> Result<&'a [u8], Invalid> {
    let rest = &escape[1..];
    let (byte, rest) = match escape[0] {
        b'a' => (0x07, rest),
        b'b' => (0x08, rest),
        b'f' => (0x0C, rest),
        b'n' => (b'\n', rest),
        b'r' => (b'\r', rest),
        b't' => (b'\t', rest),
        b'v' => (0x0B, rest),
        itself @ (b'\\' | b'"' | b'\'') => (itself, rest),
        b'\n' | b'\r' => (b'\n', after_line_break(escape).unwrap_or(rest)),
        b'0'..=b'9' => {
            let digits = leading(&escape[..escape.len().min(3)], u8::is_ascii_digit);
            (ascii(digits).parse().or(Err(Invalid::DecimalEscape))?, &escape[digits.len()..])
        }
        b'x' => match rest.get(..2).and_then(hexadecimal) {
            Some(code) => (code as u8, &rest[2..]),
            None => return Err(Invalid::HexadecimalEscape),
        },
        b'u' => return unicode(rest, value).ok_or(Invalid::UnicodeEscape),
        b'z' => return Ok(&rest[leading(rest, |byte| matches!(byte, b' ' | 9..=13)).len()..]),
        other => return Err(Invalid::UnknownEscape(other)),
    };
    value.push(byte);
    Ok(rest)
}

/// Reads `{XXX}`. Lua encodes it as the first UTF-8 did: any 31 bits, in up to six bytes.
fn unicode<'a>(braced: &'a [u8], value: &mut Vec<u8>) -> Option<&'a [u8]> {
    let inside = braced.strip_prefix(b"{")?;
    let digits = leading(inside, u8::is_ascii_hexdigit);
    let code = hexadecimal(digits)?;
    if code < 0x80 {
        value.push(code as u8);
    } else {
        let followers = (1..=5).find(|followers| code >> (5 * followers + 6) == 0)?;
        value.push(!(0x7F >> followers) | (code >> (6 * followers)) as u8);
        value.extend((0..followers).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3F));
    }
    inside[digits.len()..].strip_prefix(b"}")
}

fn hexadecimal(digits: &[u8]) -> Option<u32> {
    let is_valid = digits.iter().all(u8::is_ascii_hexdigit);
    is_valid.then(|| u32::from_str_radix(ascii(digits), 16).ok())?
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

fn leading(text: &[u8], belongs: impl Fn(&u8) -> bool) -> &[u8] {
    &text[..text.iter().take_while(|byte| belongs(byte)).count()]
}
