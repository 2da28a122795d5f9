//! The errors that the actions find.

use std::fmt::{self, Display, Formatter};

/// What is wrong with text that fits the rules of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Invalid(pub(super) &'static str);

impl Display for Invalid {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

impl std::error::Error for Invalid {}

/// An error with `message` unless `condition` holds.
pub(super) fn require(condition: bool, message: &'static str) -> Result<(), Invalid> {
    if condition { Ok(()) } else { Err(Invalid(message)) }
}
