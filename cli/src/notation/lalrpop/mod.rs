//! From a `.lalrpop` file to the source of a `grammar!` that behaves as it does.
//!
//! The other subcommands read that source, and its origins lead their messages back to the file.
//! So what `check` looks at is what `import` prints.

mod analysis;
mod code;
mod names;
mod read;
mod syntax;
mod write;

use super::edit::{Edit, Editor};
use super::rust::{self, Cfg};
use crate::io::failure::Failure;
use crate::io::source::{Origins, Source};
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::explain::change::{Change, Dialect, Piece, Rust};
use manche_compiler::surface::{ERROR, Grammar};
use names::{Names, camel_case};
use std::path::Path;

type Parsed<T> = Result<T, Diagnostic>;

/// How to write the `grammar` line.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style<'a> {
    /// The name of the type, if it is not to be made from that of the file.
    pub(crate) name: Option<&'a str>,
    /// More attributes, without their brackets.
    pub(crate) attributes: &'a [String],
}

/// A converted file.
pub(crate) struct Converted {
    /// The `use` lines and the `grammar!`.
    pub(crate) rust: String,
    pub(crate) origins: Origins,
    /// What needs a person, and what was dropped, in the order of the file.
    pub(crate) notes: Vec<(Location, String)>,
}

/// Whether `text` opens as a LALRPOP file does: with `grammar;`, perhaps after `use` lines.
pub(super) fn has_header(text: &str) -> bool {
    read::opening(text).is_ok()
}

/// Reads a LALRPOP file, where `#[cfg]` finds the options `set`.
pub(super) fn read(
    source: &mut Source,
    set: &[Cfg],
) -> Result<(Grammar, Vec<Diagnostic>), Failure> {
    match convert(&source.name, &source.text, Style::default()) {
        Ok(converted) => converted.read(source, set),
        Err(error) => Ok((Grammar::default(), vec![error])),
    }
}

impl Converted {
    /// Reads it as the macro would. From then on, `source` takes the locations of that grammar.
    pub(crate) fn read(
        &self,
        source: &mut Source,
        set: &[Cfg],
    ) -> Result<(Grammar, Vec<Diagnostic>), Failure> {
        let mut generated = Source::new(&source.name, self.rust.clone());
        let read = rust::read(&mut generated, None, set)?;
        (source.spans, source.origins) = (generated.spans, self.origins.clone());
        Ok(read)
    }
}

/// Spells fixes for the imported grammar. The file itself has no place for them.
pub(super) struct AfterImport;

impl Dialect for AfterImport {
    fn spell(&self, piece: Piece) -> String {
        Rust.spell(piece)
    }

    fn allows(&self, change: &Change) -> bool {
        Rust.allows(change)
    }
}

impl Editor for AfterImport {
    fn edits(&self, _: &Change) -> Option<Vec<Edit>> {
        None
    }

    fn expect_none(&self) -> Vec<Edit> {
        Vec::new()
    }
}

/// Converts the `text` of the file called `file_name`.
pub(crate) fn convert(file_name: &str, text: &str, style: Style) -> Parsed<Converted> {
    let mut file = read::file(text)?;
    let name = style.name.map_or_else(|| type_name(file_name, text), str::to_owned);
    let mut names = Names::default();
    names.reserve(ERROR);
    for rule in &file.rules {
        rule.parameters.iter().chain([&rule.name]).for_each(|it| names.reserve(it));
    }
    let analysis = analysis::Analysis::new(&mut file, &mut names)?;
    write::file(&analysis, text, names, &name, style.attributes)
}

/// `CalcParser` for `calc.lalrpop`. The type must not hide one that the actions use.
fn type_name(file_name: &str, text: &str) -> String {
    let stem = Path::new(file_name).file_stem().filter(|_| file_name != "<stdin>");
    let stem = camel_case(&stem.unwrap_or_default().to_string_lossy());
    let mut words = Names::default();
    code::tokens(text).for_each(|it| words.reserve(it));
    words.fresh(&format!("{}Parser", stem.trim_end_matches("Parser")))
}
