//! `manche compare`: a shortest sentence that only one of two grammars has.

use super::arguments::GrammarArguments;
use crate::analysis::difference::{Comparison, compare};
use crate::io::console::{Console, with_progress};
use crate::io::failure::{Failure, despite_closed_pipe};
use crate::notation::load::load_file;
use crate::notation::show::counted;
use manche_compiler::grammar::Symbol;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Each grammar starts from its first start rule. Terminals are matched by their spelling, and
precedence plays no part. Exits with 0 if no difference is found, and 1 if one is.

Examples:
  manche compare mine.bnf solution.bnf
  manche transform expr.bnf --remove-left-recursion | manche compare expr.bnf -";

/// Find a shortest sentence that only one of two grammars has
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("algorithm", |it| it.hide(true)))]
pub(super) struct Compare {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The other grammar, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    other: PathBuf,
    /// The most terminals in a sentence that is compared
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u16).range(..=1000))]
    max_length: u16,
}

impl Compare {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        if self.other == Path::new("-") && self.grammar.file == self.other {
            return Err(Failure::Message("the grammars cannot both be standard input".to_owned()));
        }
        let loaded =
            [self.grammar.load(console)?, load_file(&self.other, &self.grammar.options())?];
        loaded[1].require_no_errors(console, &loaded[1].diagnostics)?;
        let grammars = [loaded[0].lower(console)?, loaded[1].lower(console)?];
        let start = |side: usize| {
            let missing =
                || Failure::Message(format!("`{}` has no start rule", loaded[side].source.name));
            grammars[side].entries.first().map(|&it| (&grammars[side], it)).ok_or_else(missing)
        };
        let (starts, max_length) = ([start(0)?, start(1)?], usize::from(self.max_length));
        let comparison = with_progress("comparing", || compare(starts, max_length));
        let mut text = String::new();
        match &comparison {
            Comparison::Differ(sentences) => {
                let length = sentences.iter().flatten().map(Vec::len).max().unwrap_or(0);
                text += &format!(
                    "The grammars differ, first in sentences of {}.\n",
                    counted(length, "terminal")
                );
                for (side, sentence) in sentences.iter().enumerate() {
                    let Some(sentence) = sentence else { continue };
                    let symbols: Vec<Symbol> =
                        sentence.iter().map(|&it| Symbol::Terminal(it)).collect();
                    let sentence = loaded[side].show(&grammars[side]).symbols(&symbols);
                    text += &format!("Only {} has: {sentence}\n", loaded[side].source.name);
                }
            }
            Comparison::AgreeBelow(0) => {
                return Err(Failure::Message("the grammars are too large to compare".to_owned()));
            }
            Comparison::AgreeBelow(bound) => {
                let why = if *bound > max_length {
                    "--max-length compares more"
                } else {
                    "comparing more would take too long"
                };
                text += &format!(
                    "The grammars agree on all sentences of up to {}.\n",
                    counted(bound - 1, "terminal")
                );
                text += &format!("They may differ on longer ones; {why}.\n");
            }
        }
        despite_closed_pipe(console.print(&text))?;
        if grammars.iter().any(|it| it.has_precedence()) {
            console.note("precedence plays no part, though it can keep a parser from accepting some sentences");
        }
        if grammars.iter().any(|it| it.matches_end()) {
            console.note(
                "where a rule names the end of input, it is compared as an ordinary terminal",
            );
        }
        Ok(ExitCode::from(u8::from(matches!(comparison, Comparison::Differ(_)))))
    }
}
