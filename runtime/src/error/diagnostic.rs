//! Lets miette draw an error. The caller attaches the input, with `Report::with_source_code`.

use super::Error;
use alloc::boxed::Box;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan};

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(
            Some("here".into()),
            self.span(),
        ))))
    }
}
