//! From a file in any notation to a surface grammar, with what it takes to show its diagnostics.
//!
//! The bytes are decoded once, here, so every reader sees UTF-8 with `\n` at the end of each line.

pub use super::rust::Cfg;

use super::textbook::Conventions;
use super::{Notation, foreign, lalrpop, rust, textbook, yacc};
use crate::io::console::{Console, with_progress};
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::show::Show;
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::{Diagnostic, has_errors};
use manche_compiler::table::Table;
use manche_compiler::{Built, grammar, surface};
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

/// The largest file that is read.
const MAX_BYTES: u64 = 64 << 20;

/// How to read a grammar.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The notation, if it is not to be guessed.
    pub notation: Option<Notation>,
    /// The construction to run instead of the grammar's own.
    pub algorithm: Option<Algorithm>,
    /// The name of the `grammar!` block to read.
    pub grammar: Option<String>,
    /// The configuration options that `#[cfg]` finds set.
    pub cfg: Vec<Cfg>,
    /// Whether textbook notation has a symbol for each character.
    pub compact: bool,
}

/// A grammar and the text that it came from.
pub struct Loaded {
    /// The text.
    pub source: Source,
    /// The notation that it was read in.
    pub notation: Notation,
    /// The grammar, as far as it could be read.
    pub surface: surface::Grammar,
    /// Whether the options chose the algorithm, whatever the text says.
    pub overrides_algorithm: bool,
    /// What the reader found wrong.
    pub diagnostics: Vec<Diagnostic>,
    /// How a textbook grammar was written.
    pub conventions: Conventions,
}

impl Loaded {
    /// How to show the symbols of `grammar`, which was made from this file.
    pub(crate) fn show<'a>(&self, grammar: &'a grammar::Grammar) -> Show<'a> {
        Show::new(grammar, self.notation == Notation::Textbook).following(&self.conventions)
    }

    /// Shows `diagnostics`, and fails if one is an error.
    pub(crate) fn require_no_errors(
        &self,
        console: &mut Console,
        diagnostics: &[Diagnostic],
    ) -> Result<(), Failure> {
        console.report(&self.source, diagnostics);
        if has_errors(diagnostics) { Err(Failure::Reported) } else { Ok(()) }
    }

    /// Runs the pipeline. If the conflicts are not as many as declared, that error is given apart:
    /// like a conflict, it leaves the table fit to be looked at.
    pub(crate) fn run_pipeline(&self) -> (Built, Option<Diagnostic>) {
        let mut built =
            with_progress("building the table", || manche_compiler::build(&self.surface));
        self.name_start(&mut built.grammar);
        let mut miscount = built.take_miscount(&self.surface);
        if let Some(error) = miscount.as_mut().filter(|_| self.notation == Notation::Yacc) {
            // The advice is to write an attribute.
            error.details.clear();
        }
        (built, miscount)
    }

    /// Gives the augmented start symbol the name that the author gave it.
    pub(crate) fn name_start(&self, grammar: &mut grammar::Grammar) {
        if let Some(rule) = &self.conventions.augmentation {
            grammar.nonterminals[0].name.clone_from(&rule.name.text);
        }
    }

    /// Only makes the plain grammar, which may have cycles and rules that derive nothing. The
    /// author's own `S' -> S` is an ordinary rule in it.
    pub(crate) fn lower(&self, console: &mut Console) -> Result<grammar::Grammar, Failure> {
        let mut surface = Cow::Borrowed(&self.surface);
        if let Some(start) = &self.conventions.augmentation {
            let rules = &mut surface.to_mut().rules;
            rules.iter_mut().for_each(|rule| rule.public = false);
            rules.insert(0, start.clone());
        }
        let lowered = manche_compiler::lower::lower(&surface);
        let mut diagnostics = manche_compiler::check::names(&surface);
        diagnostics.extend(lowered.diagnostics);
        self.require_no_errors(console, &diagnostics)?;
        Ok(lowered.grammar)
    }

    /// Runs the pipeline, shows what it finds, and fails on an error. Conflicts are left in the table.
    pub(crate) fn build(
        &self,
        console: &mut Console,
    ) -> Result<(grammar::Grammar, Table), Failure> {
        let (built, _) = self.run_pipeline();
        self.require_no_errors(console, &built.diagnostics)?;
        Ok((built.grammar, built.table.ok_or(Failure::Reported)?))
    }
}

/// The name that messages give `path`, and its bytes. `-` is standard input.
pub(crate) fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let mut read = |stream: &mut dyn Read| stream.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    let length = match is_stdin {
        true => read(&mut std::io::stdin()),
        false => std::fs::File::open(path).and_then(|mut file| read(&mut file)),
    };
    match length {
        Ok(length) if length as u64 <= MAX_BYTES => Ok((name, bytes)),
        Ok(_) => Err(Failure::Message(format!("`{name}` is larger than {} MiB", MAX_BYTES >> 20))),
        Err(error) => Err(Failure::Message(format!("cannot read `{name}`: {error}"))),
    }
}

/// Reads the grammar at `path`.
pub fn load_file(path: &Path, options: &Options) -> Result<Loaded, Failure> {
    let (name, bytes) = read_bytes(path)?;
    load(&name, &bytes, options)
}

/// Reads the grammar in `bytes`, which come from the file called `name`.
pub fn load(name: &str, bytes: &[u8], options: &Options) -> Result<Loaded, Failure> {
    let mut source = Source::decode(name, bytes)?;
    if options.notation.is_none() {
        foreign::refuse(name, &source.text)?;
    }
    let notation = options.notation.unwrap_or_else(|| Notation::guess(name, &source.text));
    if options.grammar.is_some() && notation != Notation::Rust {
        let message =
            format!("`--grammar` chooses a block of a Rust file, and `{name}` is not one");
        return Err(Failure::Message(message));
    }
    let mut conventions = Conventions::default();
    let (mut surface, mut diagnostics) = match notation {
        Notation::Rust => rust::read(&mut source, options.grammar.as_deref(), &options.cfg)?,
        Notation::Yacc => yacc::read(&source.text),
        Notation::Textbook => {
            let (surface, mut diagnostics);
            (surface, diagnostics, conventions) = textbook::read(&source.text, options.compact);
            // Here a colour code could pass for a terminal.
            if let Some(error) = source.colour_error() {
                diagnostics = vec![error];
            }
            (surface, diagnostics)
        }
        Notation::Lalrpop => lalrpop::read(&mut source, &options.cfg)?,
    };
    source.add_cause(&mut diagnostics);
    diagnostics.extend(source.encoding_warning(&surface, notation == Notation::Rust));
    surface.algorithm = options.algorithm.unwrap_or(surface.algorithm);
    Ok(Loaded {
        source,
        notation,
        surface,
        overrides_algorithm: options.algorithm.is_some(),
        diagnostics,
        conventions,
    })
}
