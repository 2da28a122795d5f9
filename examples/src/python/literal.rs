//! The values of numbers and strings.

use super::invalid::{Invalid, require};
use super::tree::Constant;
use std::borrow::Cow;

/// CPython refuses longer decimal integers, which take quadratic time to convert.
const MAX_DIGITS: usize = 4_300;

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}

pub(super) fn integer(text: &str) -> Result<Constant<'_>, Invalid> {
    let (radix, digits) = match text.as_bytes().get(1) {
        Some(b'x' | b'X') => (16, &text[2..]),
        Some(b'o' | b'O') => (8, &text[2..]),
        Some(b'b' | b'B') => (2, &text[2..]),
        _ => (10, text),
    };
    let digits = without_underscores(digits);
    if let Ok(value) = u64::from_str_radix(&digits, radix) {
        return Ok(Constant::Integer(value));
    }
    require(
        radix != 10 || digits.len() <= MAX_DIGITS,
        "a decimal integer can have at most 4,300 digits",
    )?;
    Ok(Constant::LargeInteger(text))
}

/// The value of a float, or of an imaginary number.
pub(super) fn float(text: &str) -> f64 {
    let digits = without_underscores(text.trim_end_matches(['j', 'J']));
    digits.parse().expect("the pattern admits only floats")
}

/// What stands between the quotes of a literal, and whether it is raw.
fn content(literal: &str) -> (&str, bool) {
    let quoted = literal.trim_start_matches(|it: char| it.is_ascii_alphabetic());
    let is_raw = literal[..literal.len() - quoted.len()].contains(['r', 'R']);
    let quotes = if quoted.starts_with("'''") || quoted.starts_with("\"\"\"") { 3 } else { 1 };
    (&quoted[quotes..quoted.len() - quotes], is_raw)
}

pub(super) fn string(literal: &str) -> Result<Cow<'_, str>, Invalid> {
    match content(literal) {
        (text, true) => Ok(raw(text)),
        (text, false) => unescape(text, true),
    }
}

pub(super) fn bytes(literal: &str) -> Result<Cow<'_, [u8]>, Invalid> {
    require(literal.is_ascii(), "bytes can hold only ASCII characters")?;
    let text = match content(literal) {
        (text, true) => raw(text),
        (text, false) => unescape(text, false)?,
    };
    Ok(match text {
        Cow::Borrowed(text) => text.as_bytes().into(),
        Cow::Owned(text) => text.chars().map(|it| it as u8).collect(),
    })
}

/// `text`, with each line break as `\n`.
pub(super) fn raw(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// `text`, with its escapes replaced. Only strings have those for Unicode; bytes do not.
pub(super) fn unescape(text: &str, has_unicode: bool) -> Result<Cow<'_, str>, Invalid> {
    let text = raw(text);
    if !text.contains('\\') {
        return Ok(text);
    }
    let (mut value, mut rest) = (String::with_capacity(text.len()), &*text);
    while let Some((before, after)) = rest.split_once('\\') {
        let (character, length) = escape(after, has_unicode)?;
        value.push_str(before);
        value.extend(character);
        rest = &after[length..];
    }
    Ok((value + rest).into())
}

/// What the backslash before `text` stands for, and how much of `text` goes with it.
fn escape(text: &str, has_unicode: bool) -> Result<(Option<char>, usize), Invalid> {
    let hexadecimal = |count: usize| {
        let digits = text.get(1..=count).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()));
        let code = digits.and_then(|it| u32::from_str_radix(it, 16).ok());
        let code =
            code.ok_or(Invalid("an escape in this string has too few hexadecimal digits"))?;
        require(code <= u32::from(char::MAX), "an escape in this string is beyond Unicode")?;
        Ok((Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)), 1 + count))
    };
    let character = match text.as_bytes().first() {
        Some(b'\n') => return Ok((None, 1)),
        Some(&same @ (b'\\' | b'\'' | b'"')) => char::from(same),
        Some(b'a') => '\x07',
        Some(b'b') => '\x08',
        Some(b'f') => '\x0C',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b't') => '\t',
        Some(b'v') => '\x0B',
        Some(b'0'..=b'7') => {
            let digits = text.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7'));
            let (code, count) = digits
                .fold((0, 0), |(code, count), it| (code * 8 + u32::from(it - b'0'), count + 1));
            return Ok((char::from_u32(code), count));
        }
        Some(b'x') => return hexadecimal(2),
        Some(b'u') if has_unicode => return hexadecimal(4),
        Some(b'U') if has_unicode => return hexadecimal(8),
        Some(b'N') if has_unicode => {
            let name = text.strip_prefix("N{").and_then(|it| it.split_once('}')).map(|it| it.0);
            let name = name.ok_or(Invalid("`\\N` needs a character's name in braces"))?;
            let character = unicode_names2::character(name);
            require(character.is_some(), "no character has the name that follows `\\N`")?;
            return Ok((character, "N{}".len() + name.len()));
        }
        _ => return Ok((Some('\\'), 0)),
    };
    Ok((Some(character), 1))
}
