//! The steps of a parse.

use super::{Node, Records, Tree};
use crate::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

/// The steps of a parse: what [`Parser::trace`](crate::Parser::trace) returns. It displays as a line
/// for each, and then the error if there was one.
#[derive(Clone)]
pub struct Trace {
    pub(super) records: Records,
    pub(super) error: Option<Error>,
}

/// One step of a [`Trace`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step<'a> {
    /// This token was pushed.
    Shift(Node<'a>),
    /// This node's children were the handle, and it took their place.
    Reduce(Node<'a>),
    /// The input is a sentence.
    Accept,
}

impl Trace {
    /// The steps in order. They end with [`Step::Accept`] unless there was an error.
    #[inline]
    pub fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        let nodes =
            (0..self.records.nodes.len()).map(|index| Node { records: &self.records, index });
        let moves =
            nodes.map(|node| if node.is_token() { Step::Shift(node) } else { Step::Reduce(node) });
        moves.chain(self.error.is_none().then_some(Step::Accept))
    }

    /// The error that ended the parse.
    #[inline]
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    #[inline]
    pub(crate) fn into_tree(self) -> Result<Tree, Error> {
        self.error.map_or(Ok(Tree { records: self.records }), Err)
    }
}

impl Display for Step<'_> {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Step::Shift(token) => write!(formatter, "shift {token}"),
            Step::Reduce(rule) if rule.children().len() == 0 => {
                write!(formatter, "reduce {rule} → ()")
            }
            Step::Reduce(rule) => {
                write!(formatter, "reduce {rule} →")?;
                rule.children().try_for_each(|child| write!(formatter, " {}", child.name()))
            }
            Step::Accept => formatter.write_str("accept"),
        }
    }
}

impl Display for Trace {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        for step in self.steps() {
            write!(formatter, "{step}{}", if matches!(step, Step::Accept) { "" } else { "\n" })?;
        }
        self.error.as_ref().map_or(Ok(()), |error| write!(formatter, "error: {error}"))
    }
}

impl Debug for Trace {
    #[inline]
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}
