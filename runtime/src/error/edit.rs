//! What a repair did to the input.

use super::Terminal;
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

/// What recovery did about an error. It displays as the end of that error's message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Repair {
    pub(crate) edits: Vec<Edit>,
    /// By edit: how many tokens were kept between the edit before and this one.
    pub(crate) gaps: Vec<usize>,
    /// How many tokens before the error the first edit is.
    pub(crate) tokens_back: usize,
    /// Whether recovery found no way to go on.
    pub(crate) has_failed: bool,
}

impl Display for Edit {
    #[inline]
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

impl Display for Repair {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let count = self.edits.len();
        let named = if count > MOST_NAMED { MOST_NAMED - 1 } else { count };
        for (index, edit) in self.edits[..named].iter().enumerate() {
            write!(formatter, "{} {edit}", if index == 0 { ";" } else { "," })?;
            write_distance(formatter, self.gaps[index], "later")?;
        }
        if count > named {
            write!(formatter, " and made {} more edits", count - named)?;
        }
        if self.has_failed {
            return formatter.write_str("; parsing cannot go on from here");
        }
        write_distance(formatter, self.tokens_back, "earlier")
    }
}

#[inline]
fn write_distance(formatter: &mut Formatter<'_>, tokens: usize, direction: &str) -> fmt::Result {
    match tokens {
        0 => Ok(()),
        1 => write!(formatter, " one token {direction}"),
        _ => write!(formatter, " {tokens} tokens {direction}"),
    }
}
