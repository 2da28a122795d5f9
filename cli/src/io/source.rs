//! The text of a file, and how a diagnostic is shown in it.

use super::decode::{Decoded, Encoding, decode};
use crate::io::failure::Failure;
use crate::io::printable::{printable, steers_terminal};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use manche_compiler::diagnostic::{Detail, Diagnostic, Location};
use manche_compiler::read::Spans;
use manche_compiler::surface;
use proc_macro2::Span;
use std::ops::Range;

/// Parts of a generated text, each with the place in a file that it was made from.
pub(crate) type Origins = Vec<(Range<usize>, Location)>;

/// A decoded file.
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Its text.
    pub text: String,
    encoding: Encoding,
    /// The offset of each line.
    line_starts: Vec<usize>,
    /// In a Rust file: what locations refer to, and the bracket that stands for the whole block.
    pub(crate) spans: Option<(Spans, Span)>,
    /// In a file that was converted to be read: how places in the conversion lead back to it.
    pub(crate) origins: Origins,
}

impl Source {
    /// A file whose locations are byte offsets in `text`.
    pub fn new(name: &str, text: String) -> Self {
        let later_lines = text.match_indices('\n').map(|(newline, _)| newline + 1);
        let line_starts = [0].into_iter().chain(later_lines).collect();
        Self {
            name: name.to_owned(),
            text,
            encoding: Encoding::Utf8,
            line_starts,
            spans: None,
            origins: Origins::new(),
        }
    }

    /// The file called `name` that holds `bytes`.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Failure> {
        let Decoded { text, encoding } =
            decode(bytes).map_err(|cause| Failure::Message(format!("`{name}` {cause}")))?;
        Ok(Self { encoding, ..Self::new(name, text) })
    }

    /// The line of the first character that rests on a guess at the encoding, if there is one.
    pub(crate) fn first_guessed_line(&self) -> Option<usize> {
        let index = self.text.lines().position(|line| !line.is_ascii())?;
        (self.encoding == Encoding::Legacy).then_some(index + 1)
    }

    /// A warning if the encoding matters: rustc would refuse it, or a symbol rests on a guess.
    pub(crate) fn encoding_warning(
        &self,
        grammar: &surface::Grammar,
        is_rust: bool,
    ) -> Option<Diagnostic> {
        let (location, message) = match self.encoding {
            Encoding::Utf8 => return None,
            _ if is_rust => {
                (grammar.name.location, "the file is not UTF-8, so rustc will refuse it")
            }
            Encoding::Wide => return None,
            Encoding::Legacy => {
                let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
                let mut symbols = alternatives.flat_map(|it| &it.elements).map(|it| &it.expression);
                let guessed = symbols.find(|it| !self.text[self.range(it.location)].is_ascii())?;
                (guessed.location, "the file is not UTF-8, so this is read as Latin-1")
            }
        };
        Some(Diagnostic::warning(location, message).help("save the file as UTF-8"))
    }

    /// An error at the first of a terminal's colour codes, if the text has any.
    pub(crate) fn colour_error(&self) -> Option<Diagnostic> {
        let start = self.text.find("\u{1b}[").filter(|_| self.spans.is_none())?;
        let error = Diagnostic::error(
            Location { start, end: start + 2 },
            "the file has a terminal's colour codes in it",
        );
        Some(error.help("save it again without colours, as with `--color=never`"))
    }

    /// If the way in which the file was saved may be behind the errors, says so.
    pub(crate) fn add_cause(&self, diagnostics: &mut Vec<Diagnostic>) {
        let Some(first) = diagnostics.iter_mut().find(|it| it.is_error()) else { return };
        if let Some(error) = self.colour_error() {
            *diagnostics = vec![error];
        } else if self.encoding == Encoding::Legacy {
            first.details.extend([
                Detail::Note("the file is not UTF-8 and was read as Latin-1, which garbles GBK, Shift JIS and the like".to_owned()),
                Detail::Help("save the file as UTF-8".to_owned()),
            ]);
        }
    }

    /// The bytes of the text that `location` covers, widened to whole characters.
    pub fn range(&self, location: Location) -> Range<usize> {
        let (start, end) = match &self.spans {
            Some((spans, block)) => {
                let (first, last) = spans.get(location);
                match (first.byte_range().start, last.byte_range().end) {
                    (0, 0) => (block.byte_range().start, block.byte_range().end),
                    range => range,
                }
            }
            None => (location.start, location.end),
        };
        let origin = |offset: usize| {
            let around = self.origins.iter().filter(|it| it.0.contains(&offset));
            around.min_by_key(|it| it.0.len()).map(|it| it.1)
        };
        let end = origin(end.saturating_sub(1).max(start)).map_or(end, |it| it.end);
        let start = origin(start).map_or(start, |it| it.start);
        let length = self.text.len();
        let is_boundary = |offset: &usize| self.text.is_char_boundary(*offset);
        let start = (0..=start.min(length)).rev().find(is_boundary).unwrap_or(0);
        start..(end.max(start)..length).find(is_boundary).unwrap_or(length)
    }

    /// The line and the column at which `location` starts. Both count from 1; columns count characters.
    pub fn position(&self, location: Location) -> (usize, usize) {
        let offset = self.range(location).start;
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, self.text[self.line_starts[line - 1]..offset].chars().count() + 1)
    }

    /// `diagnostic` as rustc would show it: headline, `file:line:column`, marked lines, notes.
    pub fn render(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let text = masked(&self.text);
        let mut snippet = Snippet::source(text.as_str())
            .path(printable(&self.name))
            .annotation(AnnotationKind::Primary.span(self.range(diagnostic.location)));
        for (location, label) in &diagnostic.related {
            let mark = AnnotationKind::Context.span(self.range(*location));
            snippet = snippet.annotation(mark.label(printable(label)));
        }
        let details = diagnostic.details.iter().map(|detail| match detail {
            Detail::Note(text) => Level::NOTE.message(printable(text)),
            Detail::Help(text) => Level::HELP.message(printable(text)),
        });
        let title = level.primary_title(printable(&diagnostic.message));
        renderer.render(&[title.element(snippet).elements(details)])
    }
}

/// `text` with a stand-in of the same length for each character that would steer a terminal.
fn masked(text: &str) -> String {
    let mask = |character: char| match character.len_utf8() {
        _ if !steers_terminal(character) => character,
        1 => '?',
        2 => '¿',
        _ => '\u{fffd}',
    };
    text.chars().map(mask).collect()
}
