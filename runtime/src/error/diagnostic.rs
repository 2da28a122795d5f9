//! Lets miette draw an error.

use super::Error;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;
use miette::{Diagnostic, LabeledSpan, SourceCode};

type Labels<'a> = Option<Box<dyn Iterator<Item = LabeledSpan> + 'a>>;

fn label<'a>(span: Range<usize>) -> Labels<'a> {
    Some(Box::new(core::iter::once(LabeledSpan::new_primary_with_span(Some("here".into()), span))))
}

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Labels<'_> {
        // miette draws no pointer past the last byte.
        let is_at_end = self.is_incomplete() && self.span.is_empty();
        label(if is_at_end { self.span.end.saturating_sub(1)..self.span.end } else { self.span() })
    }
}

impl<E: Debug + Display> Error<E> {
    /// A `miette::Diagnostic` that holds a copy of `input`, which need not be UTF-8. Needs the `miette` feature.
    pub fn with_input(self, input: &[u8]) -> impl Diagnostic + use<E> {
        let mut text = String::new();
        for chunk in input.utf8_chunks() {
            // One byte for each, so that offsets keep their meaning.
            text.extend(chunk.valid().chars().chain(chunk.invalid().iter().map(|_| '?')));
        }
        // Room for a pointer at the end.
        text.push(' ');
        WithInput { error: self, text }
    }
}

#[derive(Debug)]
struct WithInput<E> {
    error: Error<E>,
    text: String,
}

impl<E: Display> Display for WithInput<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.error, formatter)
    }
}

impl<E: Debug + Display> core::error::Error for WithInput<E> {}

impl<E: Debug + Display> Diagnostic for WithInput<E> {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.text)
    }

    fn labels(&self) -> Labels<'_> {
        // A parser of bytes can stop inside a character.
        let is_boundary = |&offset: &usize| self.text.is_char_boundary(offset);
        let [start, end] =
            [self.error.span.start, self.error.span.end].map(|it| it.min(self.text.len() - 1));
        label((0..=start).rfind(is_boundary)?..(end..).find(is_boundary)?)
    }
}
