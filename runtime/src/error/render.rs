//! Shows an error under its line of the input.

use super::width::width;
use super::{Error, Found};
use core::fmt::{self, Display, Formatter, Write};
use core::ops::Range;

/// How many columns of a long line are shown before the error, and in all.
const COLUMNS_BEFORE: usize = 50;
const COLUMNS: usize = 88;
/// A tab is shown as this many spaces.
const TAB: &str = "    ";

impl<E> Error<E> {
    /// The line and the column at which the error starts in `input`, each counted from 1. Columns
    /// count characters, and a line ends with `\n`, `\r\n` or `\r`.
    pub fn line_column(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> (usize, usize) {
        let place = Place::new(input.as_ref(), self.span.start);
        (place.line, place.column())
    }
}

impl<E: Display> Error<E> {
    /// The message after `line:column:`, and under it that line of `input` with carets.
    ///
    /// ```text
    /// 1:5: expected a number or `(`, found `)`
    ///   |
    /// 1 | 1 + )
    ///   |     ^
    /// ```
    ///
    /// A long line is cut round the error. Control characters never reach the result. Without the
    /// `alloc` feature, this returns an `impl Display`.
    #[cfg(feature = "alloc")]
    pub fn render(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> alloc::string::String {
        self.render_at(self.span(), input.as_ref())
    }

    #[cfg(feature = "alloc")]
    pub(super) fn render_at(&self, span: Range<usize>, input: &[u8]) -> alloc::string::String {
        alloc::string::ToString::to_string(&Rendered { error: self, span, input })
    }

    /// The message after `line:column:`, and under it that line of `input` with carets.
    #[cfg(not(feature = "alloc"))]
    pub fn render<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> impl Display + 'a {
        Rendered { error: self, span: self.span(), input: input.as_ref() }
    }
}

/// A position, with the text of its line on either side.
struct Place<'a> {
    line: usize,
    before: &'a [u8],
    after: &'a [u8],
}

impl<'a> Place<'a> {
    #[inline]
    fn new(input: &'a [u8], position: usize) -> Self {
        let mut position = position.min(input.len());
        if position > 0 && input[position - 1..].starts_with(b"\r\n") {
            position -= 1;
        }
        let (before, after) = input.split_at(position);
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let breaks = before.iter().filter(|byte| is_break(byte)).count()
            - before.windows(2).filter(|pair| pair == b"\r\n").count();
        let before = before.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(before);
        Self {
            line: breaks + 1,
            before: before.rsplit(is_break).next().unwrap_or_default(),
            after: after.split(is_break).next().unwrap_or_default(),
        }
    }

    #[inline]
    fn column(&self) -> usize {
        characters(self.before).count() + 1
    }
}

/// The characters of `bytes`, each with its offset; a stray byte is the replacement character.
#[inline]
fn characters(bytes: &[u8]) -> impl Iterator<Item = (usize, char)> {
    let mut offset = 0;
    core::iter::from_fn(move || {
        let (found, length) = Found::first_of(&bytes[offset..]);
        offset += length;
        let character = if let Found::Character(character) = found {
            character
        } else {
            char::REPLACEMENT_CHARACTER
        };
        (length > 0).then_some((offset - length, character))
    })
}

/// A stand-in for characters that would move the cursor or reorder the line.
#[inline]
fn printable(character: char) -> char {
    match character {
        '\0'..='\x1F' => {
            char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        '\x7F'..='\u{9F}'
        | '\u{61C}'
        | '\u{200E}'
        | '\u{200F}'
        | '\u{2028}'..='\u{202E}'
        | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

#[inline]
fn columns(character: char) -> usize {
    if character == '\t' { TAB.len() } else { width(printable(character)) }
}

/// Writes text with stand-ins for its control characters.
struct Printable<'a, 'b>(&'a mut Formatter<'b>);

impl Write for Printable<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|it| {
            if it == '\t' { self.0.write_str(TAB) } else { self.0.write_char(printable(it)) }
        })
    }
}

struct Rendered<'a, E> {
    error: &'a Error<E>,
    span: Range<usize>,
    input: &'a [u8],
}

impl<E: Display> Display for Rendered<'_, E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let place = Place::new(self.input, self.span.start);
        let (line, gutter) = (place.line, place.line.ilog10() as usize + 1);
        // An action's message may quote the input.
        write!(Printable(formatter), "{line}:{}: {}", place.column(), self.error)?;
        write!(formatter, "\n{:gutter$} |\n{line} | ", "")?;
        let (indent, carets) = excerpt(&place, self.span.len(), &mut Printable(formatter))?;
        write!(formatter, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "")
    }
}

/// Writes the line, or the part of it round `place`. Gives the columns before the next `length`
/// bytes, and the columns of those.
#[inline]
fn excerpt(
    place: &Place<'_>,
    length: usize,
    out: &mut Printable<'_, '_>,
) -> Result<(usize, usize), fmt::Error> {
    // Marks take no column, but any number of them must not get through.
    let room = |character: char| columns(character).max(1);
    let mut excess =
        characters(place.before).map(|it| room(it.1)).sum::<usize>().saturating_sub(COLUMNS_BEFORE);
    let (mut indent, mut used, mut carets) = (0, 0, 0);
    if excess > 0 {
        out.write_str("...")?;
        indent = 3;
    }
    for (_, character) in characters(place.before) {
        if excess > 0 {
            excess = excess.saturating_sub(room(character));
        } else {
            out.write_char(character)?;
            (indent, used) = (indent + columns(character), used + room(character));
        }
    }
    for (offset, character) in characters(place.after) {
        used += room(character);
        if used > COLUMNS {
            out.write_str("...")?;
            break;
        }
        out.write_char(character)?;
        if offset < length {
            carets += columns(character);
        }
    }
    Ok((indent, carets.max(1)))
}
