//! What a repair did to the input.

use crate::expected::Terminal;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

/// How many edits a message names before it counts the rest.
const MOST_NAMED: usize = 4;

/// One edit of a [repair](crate::Error::repair).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// A token was made up.
    Insert {
        /// Which one.
        terminal: Terminal,
        /// Where: at the end of the token before it.
        position: usize,
    },
    /// A token was passed over.
    Delete {
        /// Which one; `None` for text that is no token.
        terminal: Option<Terminal>,
        /// Where it is.
        span: Range<usize>,
    },
}

pub(crate) type Repair = Vec<Edit>;

impl Display for Edit {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Edit::Insert { terminal, .. } => write!(formatter, "inserted {terminal}"),
            Edit::Delete { terminal: Some(terminal), .. } => {
                write!(formatter, "deleted {terminal}")
            }
            Edit::Delete { terminal: None, .. } => formatter.write_str("deleted the invalid text"),
        }
    }
}

/// Writes the end of an error's message, which names its repair.
pub(crate) fn describe(repair: &[Edit], formatter: &mut Formatter<'_>) -> fmt::Result {
    let named = if repair.len() > MOST_NAMED { MOST_NAMED - 1 } else { repair.len() };
    for (index, edit) in repair[..named].iter().enumerate() {
        write!(formatter, "{} {edit}", if index == 0 { ";" } else { "," })?;
    }
    if repair.len() > named {
        write!(formatter, " and made {} more edits", repair.len() - named)
    } else {
        Ok(())
    }
}
