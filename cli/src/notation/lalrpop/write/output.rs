//! Text that remembers where in the `.lalrpop` file its parts come from.

use super::super::code::{Piece, pieces};
use crate::io::source::Origins;
use manche_compiler::diagnostic::Location;

/// One level of indentation.
pub(super) const STEP: &str = "    ";

#[derive(Default)]
pub(super) struct Output {
    pub(super) text: String,
    pub(super) origins: Origins,
}

impl Output {
    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn located(&mut self, text: &str, origin: Location) {
        self.origins.push((self.text.len()..self.text.len() + text.len(), origin));
        self.push(text);
    }

    pub(super) fn append(&mut self, other: Output) {
        let shift = self.text.len();
        let moved =
            other.origins.into_iter().map(|(it, to)| (it.start + shift..it.end + shift, to));
        self.origins.extend(moved);
        self.push(&other.text);
    }

    /// Writes a whole line at this `depth`.
    pub(super) fn line(&mut self, depth: usize, text: &str) {
        self.push(&format!("{}{text}\n", STEP.repeat(depth)));
    }

    /// Leaves a blank line, unless there is one or a block has just opened.
    pub(super) fn gap(&mut self) {
        if !(self.text.is_empty() || self.text.ends_with("\n\n") || self.text.ends_with("{\n")) {
            self.push("\n");
        }
    }

    /// Writes comments on lines of their own. Only where they `may_document` do they stay doc comments.
    pub(super) fn comments(&mut self, depth: usize, comments: &[String], may_document: bool) {
        for comment in comments {
            match comment.as_str() {
                "" => self.gap(),
                _ if may_document && comment.starts_with("///") => self.line(depth, comment),
                _ => self.line(depth, &plain(comment)),
            }
        }
    }

    /// Ends the line, with these comments on it.
    pub(super) fn end_line(&mut self, comments: &[String]) {
        comments.iter().for_each(|comment| self.push(&format!(" {}", plain(comment))));
        self.push("\n");
    }

    /// Ends a block at this `depth`, with no blank line before its brace.
    pub(super) fn close(&mut self, depth: usize) {
        self.text.truncate(self.text.trim_end().len());
        self.push(&format!("\n{}}}", STEP.repeat(depth)));
    }
}

/// `comment`, such that Rust does not take it for documentation.
fn plain(comment: &str) -> String {
    match comment.as_bytes() {
        [_, b'/', b'/', b'/', ..] | b"/**/" | [_, b'*', b'*', b'*', ..] => comment.to_owned(),
        [_, b'/', b'/' | b'!', b' ', ..] => format!("//{}", &comment[3..]),
        [_, b'/', b'/' | b'!', ..] => format!("// {}", &comment[3..]).trim_end().to_owned(),
        [_, b'*', b'*' | b'!', ..] => format!("/* {}", &comment[2..]),
        _ => comment.to_owned(),
    }
}

/// `code` with its later lines moved together, so that the leftmost stands at `depth`. The lines of
/// a string stay as they are.
pub(super) fn indented(code: &str, depth: usize) -> String {
    let margin = |blank: &str| blank.rsplit_once('\n').map(|it| it.1.replace('\t', STEP).len());
    let blanks = pieces(code).filter(|it| it.0 == Piece::Blank);
    let least = blanks.filter_map(|it| margin(it.1)).min().unwrap_or(0);
    let moved = |(piece, text): (Piece, &str)| match margin(text) {
        Some(width) if piece == Piece::Blank => {
            let lines = "\n".repeat(text.matches('\n').count());
            format!("{lines}{}{}", STEP.repeat(depth), " ".repeat(width - least))
        }
        _ => text.to_owned(),
    };
    pieces(code).map(moved).collect()
}

/// `text` as a raw string.
pub(super) fn raw_string(text: &str) -> String {
    if text.contains(char::is_control) {
        return format!("{text:?}");
    }
    let after_quotes = text.split('"').skip(1);
    let hashes = after_quotes.map(|it| 1 + it.len() - it.trim_start_matches('#').len()).max();
    format!("r{0}\"{text}\"{0}", "#".repeat(hashes.unwrap_or(0)))
}
