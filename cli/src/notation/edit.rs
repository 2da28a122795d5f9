//! Edits to the text of a grammar file, and the layout that every notation gives them.

use crate::io::source::Source;
use manche_compiler::diagnostic::Location;
use manche_compiler::explain::change::{Change, Dialect, Line};
use manche_compiler::surface::{Grammar, Level};
use std::ops::Range;

/// Text that replaces part of the decoded text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes that go. If there are none, this is where the text is inserted.
    pub range: Range<usize>,
    /// What comes, with `\n` at the end of a line.
    pub text: String,
}

impl Edit {
    pub(crate) fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(at..at, text)
    }

    pub(crate) fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

/// A notation whose text can be changed.
pub trait Editor: Dialect {
    /// The edits that make `change`; `None` if the text has no place for it.
    fn edits(&self, change: &Change) -> Option<Vec<Edit>>;
    /// The edits that stop the grammar from declaring conflicts.
    fn expect_none(&self) -> Vec<Edit>;
}

/// A grammar and its text.
#[derive(Clone, Copy)]
pub(crate) struct File<'a> {
    pub source: &'a Source,
    pub surface: &'a Grammar,
}

/// How a notation lays out its precedence lines.
pub(crate) trait Levels {
    /// The edits that turn the present line `old` into `new`.
    fn amend(&self, old: &Level, new: &Level) -> Option<Vec<Edit>>;
    /// Puts `line` after the present line `previous`, or else before them all.
    fn add(&self, previous: Option<&Level>, line: &Level) -> Option<Edit>;
}

impl<'a> File<'a> {
    pub fn text(&self) -> &'a str {
        &self.source.text
    }

    pub fn range(&self, location: Location) -> Range<usize> {
        self.source.range(location)
    }

    pub fn written(&self, location: Location) -> &'a str {
        &self.text()[self.range(location)]
    }

    pub fn line_start(&self, at: usize) -> usize {
        self.text()[..at].rfind('\n').map_or(0, |it| it + 1)
    }

    /// The blanks that start the line of `at`.
    pub fn indent(&self, at: usize) -> &'a str {
        let line = &self.text()[self.line_start(at)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Puts `line` before `at`: on a line of its own if `at` starts one, and otherwise with `gap` after it.
    pub fn line_before(&self, at: usize, line: &str, gap: &str) -> Edit {
        match self.indent(at) {
            indent if self.line_start(at) + indent.len() == at => {
                Edit::insert(at, format!("{line}\n{indent}"))
            }
            _ => Edit::insert(at, format!("{line}{gap}")),
        }
    }

    /// Puts `line` after what ends at `at`: under its line if only a comment follows, and otherwise
    /// right there, with `gap` before it.
    pub fn line_after(&self, at: usize, indent: &str, line: &str, gap: &str) -> Edit {
        let rest = self.text()[at..].split('\n').next().unwrap_or_default();
        let remark = rest.trim().trim_start_matches(';').trim_start();
        let is_closed = remark.starts_with("/*") && remark.find("*/") == Some(remark.len() - 2);
        match remark.is_empty()
            || is_closed
            || remark.starts_with("//") && !remark.starts_with("///")
        {
            true => Edit::insert(at + rest.len(), format!("\n{indent}{line}")),
            false => Edit::insert(at, format!("{gap}{line}")),
        }
    }

    /// The edits that make `lines` the precedence lines.
    pub fn levels(&self, layout: &dyn Levels, lines: &[Line]) -> Option<Vec<Edit>> {
        let (mut edits, mut previous) = (Vec::new(), None);
        for Line { level, old } in lines {
            match old.map(|it| &self.surface.levels[it]) {
                Some(old) if old.members.is_empty() => {}
                Some(old) => edits.extend(layout.amend(previous.insert(old), level)?),
                None => edits.push(layout.add(previous, level)?),
            }
        }
        Some(edits)
    }
}
