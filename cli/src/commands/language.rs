//! The arguments of the subcommands that work on sentences: where they start, and how they are spelled.

use super::arguments::GrammarArguments;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::Notation;
use crate::notation::load::Loaded;
use crate::notation::textbook;
use crate::parse::input::{Lexicon, Names};
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Grammar, Symbol};
use manche_compiler::lexer::Lexer;
use manche_compiler::surface::Input;

/// A grammar, and which of its languages is meant.
#[derive(clap::Args)]
pub(super) struct LanguageArguments {
    #[command(flatten)]
    pub(super) grammar: GrammarArguments,
    /// The rule that sentences derive from [default: the start rule that is defined first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// Spell sentences as terminal names, even if the grammar has a lexer
    #[arg(long)]
    names: bool,
}

impl LanguageArguments {
    /// Reads the grammar, and gives the index that the start rule will have among its entries.
    pub(super) fn load(&self, console: &mut Console) -> Result<(Loaded, usize), Failure> {
        let mut loaded = self.grammar.load(console)?;
        let Some(start) = &self.start else { return Ok((loaded, 0)) };
        let name = match loaded.notation {
            Notation::Textbook => textbook::normalised(start),
            _ => start.strip_prefix("r#").unwrap_or(start).to_owned(),
        };
        if loaded.conventions.augmentation.as_ref().is_some_and(|it| it.name.text == name) {
            return Ok((loaded, 0));
        }
        loaded.conventions.augmentation = None;
        let rules = &mut loaded.surface.rules;
        let Some(index) =
            rules.iter().position(|it| it.name.text == name && it.parameters.is_empty())
        else {
            let plain = rules.iter().filter(|it| it.parameters.is_empty());
            let mut names: Vec<String> = plain.map(|it| format!("`{}`", it.name.text)).collect();
            if names.len() > 20 {
                names.splice(20.., ["…".to_owned()]);
            }
            return Err(Failure::Message(format!(
                "cannot start from `{start}`: the rules are {}",
                names.join(", ")
            )));
        };
        // A rule that is an entry already keeps the grammar's own automaton, and its state numbers.
        if !rules[index].public {
            rules.iter_mut().enumerate().for_each(|(at, rule)| rule.public = at == index);
            loaded.surface.allow_unused = true;
        }
        let entry = rules[..index].iter().filter(|it| it.public).count();
        Ok((loaded, entry))
    }

    /// Whether sentences are real text, and not names.
    pub(super) fn is_text(&self, loaded: &Loaded) -> bool {
        !self.names && matches!(loaded.surface.input, Input::Text | Input::Bytes)
    }

    /// What the sentences of `grammar` are made of.
    pub(super) fn lexicon(
        &self,
        console: &mut Console,
        loaded: &Loaded,
        grammar: &Grammar,
    ) -> Result<Lexicon, Failure> {
        if !self.is_text(loaded) {
            return Ok(Lexicon::Names(Names::of(loaded, grammar)));
        }
        let mut diagnostics = Vec::new();
        let lexer = Lexer::new(&loaded.surface, grammar, &mut diagnostics);
        // Its warnings are shown when the table is built.
        diagnostics.retain(|it| it.is_error());
        loaded.require_no_errors(console, &diagnostics)?;
        lexer.map(Box::new).map(Lexicon::Text).ok_or(Failure::Reported)
    }
}

/// The terminals and nonterminals that `source` names, with their places.
pub(super) fn read_symbols(
    console: &mut Console,
    loaded: &Loaded,
    grammar: &Grammar,
    source: &Source,
) -> Result<Vec<(Symbol, Location)>, Failure> {
    Names::of(loaded, grammar).with_nonterminals(grammar).string(&source.text).map_err(|location| {
        let message =
            format!("`{}` is not a symbol of the grammar", &source.text[source.range(location)]);
        let mut errors = vec![Diagnostic::error(location, message)];
        source.add_cause(&mut errors);
        console.report(source, &errors);
        Failure::Reported
    })
}
