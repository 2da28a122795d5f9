//! Explanations and fixes in the notation of the file that they are about.

use super::Notation;
use super::edit::{Edit, Editor, File};
use super::lalrpop::AfterImport;
use super::load::Loaded;
use super::rust_edit::RustEditor;
use super::textbook::TextbookEditor;
use super::yacc::YaccEditor;
use crate::io::console::with_progress;
use manche_compiler::explain::change::{Change, Dialect, Piece};
use manche_compiler::explain::{self, Explanation, Extent};
use manche_compiler::grammar::Grammar;
use manche_compiler::table::Table;

/// The notation of one file.
pub struct FileDialect<'a> {
    loaded: &'a Loaded,
    editor: Box<dyn Editor + 'a>,
}

impl<'a> FileDialect<'a> {
    /// That of `loaded`.
    pub fn new(loaded: &'a Loaded) -> Self {
        let file = File { source: &loaded.source, surface: &loaded.surface };
        let editor: Box<dyn Editor> = match loaded.notation {
            Notation::Rust => Box::new(RustEditor::new(file)),
            Notation::Yacc => Box::new(YaccEditor::new(file)),
            Notation::Lalrpop => Box::new(AfterImport),
            Notation::Textbook => Box::new(TextbookEditor(file)),
        };
        Self { loaded, editor }
    }

    /// Explains the conflicts of `table`, which was built from the file.
    pub fn explain(&self, grammar: &Grammar, table: &Table, extent: Extent) -> Explanation {
        with_progress("explaining conflicts", || {
            explain::explain(&self.loaded.surface, grammar, table, self, extent)
        })
    }

    /// The edits that make `changes`, in the order of the text; `None` if the text cannot hold one.
    pub fn edits(&self, changes: &[Change]) -> Option<Vec<Edit>> {
        let mut all = Vec::new();
        for change in changes {
            all.extend(self.editor.edits(change).filter(|_| self.allows(change))?);
        }
        all.sort_by_key(|it| (it.range.start, it.range.end));
        // Edits that touch are made one, so that the order of applying them does not matter.
        all.dedup_by(|next, edit| {
            let touches = edit.range.end == next.range.start;
            if touches {
                edit.range.end = next.range.end;
                edit.text += &next.text;
            }
            touches
        });
        Some(all)
    }

    /// The edits that stop the grammar from declaring conflicts.
    pub fn expect_none(&self) -> Vec<Edit> {
        self.editor.expect_none()
    }
}

impl Dialect for FileDialect<'_> {
    fn spell(&self, piece: Piece) -> String {
        match piece {
            Piece::Algorithm(algorithm) if self.loaded.overrides_algorithm => {
                format!("--algorithm {}", algorithm.keyword())
            }
            _ => self.editor.spell(piece),
        }
    }

    fn has_default_levels(&self) -> bool {
        self.editor.has_default_levels()
    }

    fn allows(&self, change: &Change) -> bool {
        self.editor.allows(change)
            && !(self.loaded.overrides_algorithm && matches!(change, Change::Algorithm(_)))
    }
}
