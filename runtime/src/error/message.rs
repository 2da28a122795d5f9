//! The one-line message of an error.

use super::{Error, ErrorKind, Found};
use core::fmt::{self, Debug, Display, Formatter};

impl<E: Display> Display for Error<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (expected, found) = (&self.expected, self.found);
        let name = |index: u32| expected.names.shown.get(index as usize);
        match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                write!(formatter, "expected {expected}")?;
                self.found().map_or(Ok(()), |found| write!(formatter, ", found {found}"))?;
                match found {
                    Found::Noted([_, note]) => write!(formatter, ": {}", name(expected.names.note(note))),
                    _ => Ok(()),
                }
            }
            ErrorKind::InvalidToken => {
                write!(formatter, "expected {expected}, found ")?;
                match found {
                    Found::Character(first) if self.span.len() == first.len_utf8() => write!(formatter, "the unexpected character {found}"),
                    Found::Byte(_) if self.span.len() == 1 => write!(formatter, "the unexpected {found}"),
                    Found::Character(_) | Found::Byte(_) => write!(formatter, "an invalid token that starts with {found}"),
                    _ => formatter.write_str("an invalid token"),
                }
            }
            ErrorKind::UnclosedToken | ErrorKind::BadIndentation => match found {
                Found::Name(index) if index as usize >= expected.names.terminal_count => formatter.write_str(name(index)),
                Found::Name(index) => write!(formatter, "the input ends inside {}", name(index)),
                _ => write!(formatter, "the input ends inside the token that starts with {found}"),
            },
            ErrorKind::InvalidTokenLength => {
                formatter.write_str("this token's `then` function gave a length past the end of the input or inside a character")
            }
            ErrorKind::TooMuchBacktracking => {
                write!(formatter, "too many tokens start with {found} and are never closed, which would take too long to read")
            }
            ErrorKind::TooManyReadings => {
                formatter.write_str("the input up to here can be read in so many ways that choosing one would take too long")
            }
            ErrorKind::TooDeep { limit } => {
                write!(formatter, "the input is nested too deeply: the depth limit is {limit}, and `max_depth` raises it")
            }
            ErrorKind::StackFull { capacity } => write!(
                formatter,
                "the input is nested too deeply: the stack holds {capacity} entries, and a larger `fixed::<N>()` raises the limit"
            ),
            ErrorKind::Action(error) => Display::fmt(error, formatter),
            ErrorKind::CaughtAction => formatter.write_str("an action failed here"),
            ErrorKind::Abandoned => formatter.write_str("parsing stops here, because of the earlier errors"),
        }?;
        #[cfg(feature = "alloc")]
        {
            if let Some(text) = self.lexer_error() {
                write!(formatter, ": {text}")?;
            }
            if let Some(extra) = &self.extra {
                Display::fmt(&extra.repair, formatter)?;
            }
        }
        Ok(())
    }
}

impl Display for Found {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Found::Character(character) if character.is_ascii_graphic() || character == ' ' => {
                write!(formatter, "`{character}`")
            }
            // This leaves letters and signs alone, and spells out what would be invisible.
            Found::Character(character) => write!(formatter, "`{}`", character.escape_debug()),
            Found::Byte(byte) => write!(formatter, "byte 0x{byte:02X}"),
            Found::Unknown | Found::Terminal(_) | Found::Noted(_) | Found::Name(_) => Ok(()),
        }
    }
}

impl<E: Debug> Debug for Error<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Error");
        fields.field("kind", &self.kind).field("span", &self.span);
        match self.found() {
            Some(terminal) => fields.field("found", &terminal),
            None if matches!(self.found, Found::Unknown | Found::Name(_)) => &mut fields,
            None => fields.field("found", &format_args!("{}", self.found)),
        };
        fields.field("expected", &self.expected);
        #[cfg(feature = "alloc")]
        if let Some(extra) = &self.extra {
            fields.field("repair", &extra.repair.edits).field("lexer_error", &extra.lexer_error);
        }
        fields.finish()
    }
}

impl<E: Debug + Display> core::error::Error for Error<E> {}
