//! What can settle an alternative's conflicts: yacc's `%prec`, and the attributes that fixes suggest.

use super::lines::Word;
use super::marks::{self, Quotation};
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Preference, Try};

/// What an alternative has besides its symbols.
#[derive(Default)]
pub(super) struct Annotations {
    pub level: Option<Word>,
    pub preference: Option<Preference>,
    pub tried: Option<Try>,
}

impl Annotations {
    /// Adds the attribute `text`, which stands at `location`.
    pub fn add(&mut self, text: &str, location: Location) -> Result<(), Diagnostic> {
        match text {
            "#[prefer(shift)]" => self.preference = Some(Preference::Shift),
            "#[prefer(reduce)]" => self.preference = Some(Preference::Reduce),
            "#[try]" => self.tried = Some(Try { is_first: false, location }),
            "#[try(first)]" => self.tried = Some(Try { is_first: true, location }),
            _ => {
                let level = text.strip_prefix("#[prec(").and_then(|it| it.strip_suffix(")]"));
                let level = level.ok_or_else(|| misplaced(location))?;
                let (text, quoted) = match marks::quotation(level) {
                    Some(Quotation::Closed(text, length)) if length == level.len() => (text, true),
                    _ => (level.to_owned(), false),
                };
                self.level = Some(Word { text, quoted, location });
            }
        }
        Ok(())
    }
}

/// The error for any other attribute, or for one that starts no alternative.
pub(super) fn misplaced(location: Location) -> Diagnostic {
    Diagnostic::error(location, "textbook notation cannot have this attribute here").help(
        "an alternative can start with `#[prec(…)]`, `#[prefer(…)]` or `#[try]`, and a line can be \
         `%try` or `%inline A B`; other attributes need a `grammar!`",
    )
}
