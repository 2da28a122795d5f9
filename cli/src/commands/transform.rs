//! `manche transform`: rewrites a grammar, and prints it in textbook notation.

use super::arguments::GrammarArguments;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::notation::textbook;
use crate::transform::{MAX_STEPS, Refusal, Step, Transformation, transform, transform_in_steps};
use std::process::ExitCode;

const EXAMPLES: &str = "\
The result has the same sentences. Transformations run in the order of the list above; for another
order, pipe one command into the next. With none, the grammar is printed as it stands.

Examples:
  manche transform expr.bnf --remove-left-recursion --left-factor
  manche transform parse.y --remove-epsilon | manche check -";

/// Rewrite a grammar, and print it in textbook notation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Transform {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Remove ε-productions
    #[arg(long, alias = "epsilon")]
    remove_epsilon: bool,
    /// Remove left recursion, direct and indirect
    #[arg(long, alias = "left-recursion")]
    remove_left_recursion: bool,
    /// Factor out the prefixes that alternatives share
    #[arg(long)]
    left_factor: bool,
    /// Remove symbols that derive no sentence or cannot be reached
    #[arg(long, alias = "useless")]
    remove_useless: bool,
    /// Show each step, in comments before the result
    #[arg(long)]
    steps: bool,
}

impl Transform {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let grammar = self.grammar.load(console)?.lower(console)?;
        let asked = [
            self.remove_epsilon.then_some(Transformation::RemoveEpsilon),
            self.remove_left_recursion.then_some(Transformation::RemoveLeftRecursion),
            self.left_factor.then_some(Transformation::LeftFactor),
            self.remove_useless.then_some(Transformation::RemoveUseless),
        ];
        let asked: Vec<Transformation> = asked.into_iter().flatten().collect();
        let apply = if self.steps { transform_in_steps } else { transform };
        let result = apply(&grammar, &asked).map_err(|refusal| {
            Failure::Message(match refusal {
                Refusal::EmptyLanguage(rule) => {
                    format!("`{rule}` derives no sentence, so no rule would be left")
                }
                Refusal::TooLarge(rule) => format!(
                    "the result would be too large to use: `{rule}` gets too many alternatives\n\
                     split its long alternatives into rules of their own, or left-factor first"
                ),
            })
        })?;
        if self.steps {
            print_steps(console, &result.steps)?;
        }
        console.print(&textbook::write(&result.grammar))?;
        if result.lost_epsilon {
            console.note("nullable symbols or cycles hid some left recursion, so ε-productions were removed first");
        }
        if grammar.has_precedence() {
            console.note("precedence is lost: the result is as ambiguous as the rules alone, and has the sentences that precedence ruled out");
        }
        if grammar.error.is_some() {
            console.note("recovery is lost: `error` is an ordinary terminal in the result");
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// The steps are comments, so that the output is still a grammar.
fn print_steps(console: &mut Console, steps: &[Step]) -> Result<(), Failure> {
    for (index, Step { action, before, after }) in steps.iter().enumerate() {
        writeln!(console, "# {}. {action}", index + 1)?;
        for (sign, rules) in [('-', before), ('+', after)] {
            rules.iter().try_for_each(|rule| writeln!(console, "#    {sign} {rule}"))?;
        }
    }
    match steps.len() {
        0 => writeln!(console, "# Nothing had to change."),
        MAX_STEPS => writeln!(console, "# Any further steps are not shown."),
        _ => Ok(()),
    }
}
