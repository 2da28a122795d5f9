//! Fixes as edits to a `grammar!` block.

use super::edit::{Edit, Editor, File, Levels};
use manche_compiler::diagnostic::Location;
use manche_compiler::explain::change::{Change, Dialect, Piece, Rust};
use manche_compiler::read::{escaped, escaped_member};
use manche_compiler::surface::Level;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

pub(super) struct RustEditor<'a> {
    file: File<'a>,
    /// The tokens of the block that stand in no bracket.
    tokens: Vec<TokenTree>,
}

impl<'a> RustEditor<'a> {
    pub fn new(file: File<'a>) -> Self {
        let name = file.range(file.surface.name.location).start;
        let mut tokens: Vec<TokenTree> =
            file.text().parse::<TokenStream>().into_iter().flatten().collect();
        while let Some(TokenTree::Group(group)) =
            tokens.iter().find(|it| it.span().byte_range().contains(&name))
        {
            tokens = group.stream().into_iter().collect();
        }
        Self { file, tokens }
    }

    fn range(&self, index: usize) -> Range<usize> {
        self.tokens[index].span().byte_range()
    }

    fn index(&self, location: Location) -> Option<usize> {
        let at = self.file.range(location).start;
        self.tokens.iter().position(|it| it.span().byte_range().contains(&at))
    }

    fn is(&self, index: Option<usize>, text: &str) -> bool {
        let token = index.and_then(|it| self.tokens.get(it));
        token.is_some_and(|it| !matches!(it, TokenTree::Group(_)) && it.to_string() == text)
    }

    /// Where the declaration whose first word is at `index` starts, with its visibility.
    fn with_visibility(&self, index: usize) -> usize {
        let has_scope = index > 0 && self.file.text()[self.range(index - 1)].starts_with('(');
        let before = index.checked_sub(1 + usize::from(has_scope));
        before.filter(|_| self.is(before, "pub")).unwrap_or(index)
    }

    /// The same, with its attributes and doc comments too.
    fn with_attributes(&self, index: usize) -> usize {
        let mut index = self.with_visibility(index);
        while self.is(index.checked_sub(2), "#") {
            index -= 2;
        }
        index
    }

    fn before(&self, index: usize, attribute: &str) -> Edit {
        self.file.line_before(self.range(self.with_visibility(index)).start, attribute, " ")
    }

    fn on_grammar(&self, attribute: &str) -> Option<Edit> {
        Some(self.before(self.index(self.file.surface.name.location)?.checked_sub(1)?, attribute))
    }

    /// The index of the brackets of the grammar's attribute called `name`.
    fn attribute(&self, name: &str) -> Option<usize> {
        let end = self.index(self.file.surface.name.location)?.checked_sub(1)?;
        let is_named = |it: &usize| {
            matches!(&self.tokens[*it], TokenTree::Group(group)
                if group.stream().into_iter().next().is_some_and(|it| it.to_string() == name))
        };
        (self.with_attributes(end)..end).find(is_named)
    }

    fn keyword(&self, level: &Level) -> Option<usize> {
        self.index(level.members.first()?.location())?.checked_sub(1)
    }
}

impl Dialect for RustEditor<'_> {
    fn spell(&self, piece: Piece) -> String {
        Rust.spell(piece)
    }

    fn allows(&self, change: &Change) -> bool {
        Rust.allows(change)
    }
}

impl Editor for RustEditor<'_> {
    fn edits(&self, change: &Change) -> Option<Vec<Edit>> {
        let File { surface, .. } = self.file;
        Some(vec![match change {
            Change::Algorithm(algorithm) => {
                let attribute = self.spell(Piece::Algorithm(*algorithm));
                match self.attribute("algorithm") {
                    Some(index) => Edit::replace(self.range(index), &attribute[1..]),
                    None => self.on_grammar(&attribute)?,
                }
            }
            Change::TryAll => self.on_grammar("#[try]")?,
            Change::Inline(rule) => {
                self.before(self.index(surface.rules[*rule].name.location)?, "#[inline]")
            }
            Change::Levels(lines) => return self.file.levels(self, lines),
            Change::Mark((rule, index), mark) => {
                let start =
                    self.file.range(surface.rules[*rule].alternatives[*index].location).start;
                Edit::insert(start, mark.attribute(&|it| escaped(&it.text())) + " ")
            }
            Change::Narrow((rule, index), tighter) => {
                let first = &surface.rules[*rule].alternatives[*index].elements[0].expression;
                Edit::replace(
                    self.file.range(first.location),
                    escaped(&surface.rules[*tighter].name.text),
                )
            }
        }])
    }

    fn expect_none(&self) -> Vec<Edit> {
        let Some(index) = self.attribute("yacc_conflicts") else { return Vec::new() };
        let (start, end) = (self.range(index - 1).start, self.range(index).end);
        let rest = &self.file.text()[end..];
        let starts_line = self.file.line_start(start) + self.file.indent(start).len() == start;
        let range = match rest.trim_start_matches([' ', '\t']) {
            next if starts_line && next.starts_with('\n') => {
                self.file.line_start(start)..end + rest.len() - next.len() + 1
            }
            next => start..end + rest.len() - next.len(),
        };
        vec![Edit::replace(range, "")]
    }
}

impl Levels for RustEditor<'_> {
    fn amend(&self, old: &Level, new: &Level) -> Option<Vec<Edit>> {
        let end = self.file.range(old.members.last()?.location()).end;
        let added = new.members[old.members.len()..].iter();
        let mut edits: Vec<Edit> =
            added.map(|it| Edit::insert(end, format!(" {}", escaped_member(&it.text())))).collect();
        if old.associativity != new.associativity {
            edits.push(Edit::replace(self.range(self.keyword(old)?), new.associativity.keyword()));
        }
        Some(edits)
    }

    fn add(&self, previous: Option<&Level>, line: &Level) -> Option<Edit> {
        let File { surface, .. } = self.file;
        // The first token of what comes next, and a token whose line has the right indent.
        let (next, model) = match (previous, surface.levels.first()) {
            (Some(level), _) => {
                (self.index(level.members.last()?.location())? + 2, self.keyword(level)?)
            }
            (None, first) => {
                let model = match first {
                    Some(level) => self.keyword(level)?,
                    None => self.index(surface.rules.first()?.name.location)?,
                };
                (self.with_attributes(model), model)
            }
        };
        let (line, indent) =
            (self.spell(Piece::Level(line)), self.file.indent(self.range(model).start));
        Some(match next.checked_sub(1).filter(|&it| it < self.tokens.len()) {
            Some(last) => self.file.line_after(self.range(last).end, indent, &line, " "),
            None => self.file.line_before(self.range(0).start, &line, " "),
        })
    }
}
