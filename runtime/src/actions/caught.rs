//! The errors that `error` productions have caught, for `syntax_error!`.

use crate::error::Error;
use crate::hints::present;
use core::ops::Range;

/// Each error with the span of its `error` symbol, which tells it from the others on the stack.
#[derive(Default)]
pub struct Caught(#[cfg(feature = "alloc")] alloc::vec::Vec<(Range<usize>, Error)>);

impl Caught {
    #[cfg(feature = "alloc")]
    pub(crate) fn add(&mut self, span: Range<usize>, error: Error) {
        self.0.push((span, error));
    }

    /// The error of the `error` symbol at `span`.
    pub fn at(&self, span: Range<usize>) -> Error {
        #[cfg(feature = "alloc")]
        let all = &self.0;
        // With no heap there is no recovery, and no such action runs.
        #[cfg(not(feature = "alloc"))]
        let all: &[(Range<usize>, Error); 0] = &[];
        present(all.iter().rfind(|it| it.0 == span)).1.clone()
    }
}
