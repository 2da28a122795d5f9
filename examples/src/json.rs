//! JSON, as RFC 8259 defines it, to a tree that borrows from the text.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

manche::grammar! {
    /// JSON.
    pub grammar Json;
    type Error = Invalid;

    skip r"[ \t\r\n]+";
    #[label("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    #[label("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    /// A whole document.
    #[label("a value")]
    pub value: Value<'input> {
        "null" => Value::Null,
        "true" => Value::Bool(true),
        "false" => Value::Bool(false),
        text:NUMBER => Value::Number(number(text)?),
        text:string => Value::String(text),
        "[" items:value ** "," "]" => Value::Array(items),
        "{" members:(string ":" value) ** "," "}" => Value::Object(members),
    }

    string: Cow<'input, str> {
        quoted:STRING => unescape(&quoted[1..quoted.len() - 1])?,
    }
}

/// A JSON value. It displays as JSON on one line.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string, which is copied only if it has escapes.
    String(Cow<'input, str>),
    /// An array.
    Array(Vec<Value<'input>>),
    /// An object's members in order, with any repeated names.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

/// What the RFC's grammar allows, but leaves a parser free to refuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invalid {
    /// A number that no `f64` is near.
    NumberTooLarge,
    /// Half of a UTF-16 surrogate pair, which is no character.
    LoneSurrogate,
}

fn number(text: &str) -> Result<f64, Invalid> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or(Invalid::NumberTooLarge)
}

/// Decodes the inside of a string, whose escapes the lexer has checked.
fn unescape(mut rest: &str) -> Result<Cow<'_, str>, Invalid> {
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some(start) = rest.find('\\') {
        text += &rest[..start];
        rest = &rest[start..];
        if rest.starts_with("\\u") {
            let units = std::iter::from_fn(|| {
                let (digits, after) = rest.strip_prefix("\\u")?.split_at(4);
                rest = after;
                u16::from_str_radix(digits, 16).ok()
            });
            for character in char::decode_utf16(units) {
                text.push(character.map_err(|_| Invalid::LoneSurrogate)?);
            }
        } else {
            text.push(match rest.as_bytes()[1] {
                b'b' => '\x08',
                b'f' => '\x0C',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                itself => char::from(itself),
            });
            rest = &rest[2..];
        }
    }
    Ok(Cow::Owned(text + rest))
}

impl Display for Invalid {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Invalid::NumberTooLarge => "this number is too large for a 64-bit float",
            Invalid::LoneSurrogate => {
                "this string has a `\\u` escape that is half of a surrogate pair"
            }
        })
    }
}

impl Display for Value<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Null => formatter.write_str("null"),
            Value::Bool(truth) => truth.fmt(formatter),
            Value::Number(number) if *number == 0.0 || (1e-6..1e21).contains(&number.abs()) => {
                number.fmt(formatter)
            }
            Value::Number(number) => write!(formatter, "{number:e}"),
            Value::String(text) => write_string(text, formatter),
            Value::Array(items) => {
                formatter.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    formatter.write_str(if index > 0 { "," } else { "" })?;
                    item.fmt(formatter)?;
                }
                formatter.write_char(']')
            }
            Value::Object(members) => {
                formatter.write_char('{')?;
                for (index, (name, value)) in members.iter().enumerate() {
                    formatter.write_str(if index > 0 { "," } else { "" })?;
                    write_string(name, formatter)?;
                    formatter.write_char(':')?;
                    value.fmt(formatter)?;
                }
                formatter.write_char('}')
            }
        }
    }
}

fn write_string(text: &str, formatter: &mut Formatter<'_>) -> fmt::Result {
    formatter.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(formatter, "{}", character.escape_default())?,
            _ if character.is_control() => write!(formatter, "\\u{:04x}", u32::from(character))?,
            _ => formatter.write_char(character)?,
        }
    }
    formatter.write_char('"')
}
