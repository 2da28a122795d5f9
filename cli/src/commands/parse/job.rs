//! One run of `manche parse`, and the words for how it went.

use crate::analysis::cell;
use crate::io::failure::Failure;
use crate::notation::show::{Show, counted};
use crate::parse::input::{Input, Token};
use crate::parse::trace::{self, Tracer};
use crate::parse::tree::Piece;
use crate::parse::{Stop, lr};
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::grammar::{Grammar, NonterminalId, TerminalId};
use manche_compiler::table::Table;

/// A grammar, an entry of it, and an input.
pub(super) struct Job<'a> {
    pub grammar: &'a Grammar,
    pub show: Show<'a>,
    pub entry: usize,
    /// Whether the augmented production is the author's own, and so the root of a tree.
    pub shows_augmentation: bool,
    pub input: Input<'a>,
}

impl Job<'_> {
    pub fn start(&self) -> NonterminalId {
        if self.shows_augmentation { NonterminalId(0) } else { self.grammar.entries[self.entry] }
    }

    pub fn leaf(&self, token: usize) -> Option<Piece> {
        Some(Piece::Token(self.input.tokens[token].terminal?, token))
    }

    /// Reads what a trace shows beyond the last step, and says whether a trace is worth showing.
    pub fn read_ahead(&mut self, outcome: &Result<(), Stop>) -> bool {
        if !matches!(outcome, Err(Stop::NeedsFunction(_))) {
            self.input.read_ahead(trace::MAX_SHOWN);
        }
        !matches!(outcome, Err(Stop::TooLarge))
    }

    pub fn tracer(&self) -> Tracer<'_> {
        Tracer { grammar: self.grammar, show: &self.show, input: &self.input }
    }

    /// How the table's conflicts are settled, and the first that this parse met.
    pub fn settled(&self, table: &Table, steps: &[lr::Step]) -> String {
        let counts = table.conflict_counts();
        let mut met = steps.iter().filter_map(|step| {
            Some((
                step.action,
                trace::contest(table, &self.input, step)
                    .filter(|it| it.resolution.is_conflict())?,
            ))
        });
        let here = met.next().map_or("this parse met none of them".to_owned(), |(action, contest)| {
            format!(
                "this parse met {}, first in state {} on {}: it took {}, not {}; --all shows every tree",
                counted(met.count() + 1, "conflict"),
                contest.state.0,
                self.terminal(contest.lookahead),
                cell::code(action),
                trace::rivals(table, contest, action).join(", "),
            )
        });
        format!(
            "the {} table has {counts} conflicts\n\
             they are settled as yacc does: shift first, and then the earliest production\n{here}",
            table.algorithm.title()
        )
    }

    fn terminal(&self, id: TerminalId) -> String {
        let terminal = &self.grammar.terminals[id.index()];
        match terminal.literal.as_deref().map(str::from_utf8) {
            _ if id == TerminalId::END => "end of input".to_owned(),
            Some(Ok(text)) if !text.contains(char::is_control) => format!("`{text}`"),
            None if !self.input.is_text() => format!("`{}`", terminal.name),
            _ => terminal.name.clone(),
        }
    }

    fn token(&self, token: Token) -> String {
        let text = self.input.text(token);
        let mut shown: String = text.chars().take(40).collect();
        if shown.len() < text.len() {
            shown.push('…');
        }
        match token.terminal {
            // The end of input has no text, and nor has the end of a block.
            Some(terminal) if text.is_empty() => self.terminal(terminal),
            _ => format!("`{}`", shown.replace('\n', "\\n")),
        }
    }

    /// The error to show in the input, or else the failure that has no place there.
    pub fn diagnose(&self, stop: &Stop) -> Result<Diagnostic, Failure> {
        match stop {
            Stop::Rejected { found, expected } => {
                let mut names: Vec<String> = expected.iter().map(|&it| self.terminal(it)).collect();
                let message = match (names.pop(), self.token(*found)) {
                    (None, found) => format!("unexpected {found}: nothing can stand here"),
                    (Some(only), found) if names.is_empty() => format!("expected {only}, found {found}"),
                    (Some(last), found) => format!("expected {} or {last}, found {found}", names.join(", ")),
                };
                let error = Diagnostic::error(found.location, message);
                Ok(match (found.terminal, self.input.note(*found, &|it| self.terminal(it))) {
                    (None, Some(note)) => Diagnostic::error(found.location, note),
                    (Some(_), Some(note)) => error.note(note),
                    (Some(_), None) => error,
                    (None, None) if self.input.is_text() => error.note("no token matches here"),
                    (None, None) => error.note("the input is made of terminal names, and this is not one"),
                })
            }
            Stop::Endless(token) => Ok(Diagnostic::error(token.location, format!("the parser would go on for ever before {}", self.token(*token)))
                .note("a conflict is settled in favour of a step that reads nothing")),
            Stop::TooManyReadings(token) => Ok(Diagnostic::error(token.location, "the input up to here can be read in so many ways that choosing one would take too long")
                .help("`manche check` shows which open cells are ambiguous; precedence settles those at no cost")),
            Stop::NeedsFunction(token) => Ok(Diagnostic::error(token.location, "only a `then` function knows where this token ends")
                .note("the command does not compile Rust, so it cannot run the function")
                .help("pass `--names` and write the input as terminal names, or call `.tree(input)` in a program")),
            Stop::LeftRecursive(rule) => Err(Failure::Message(format!(
                "`{}` is left-recursive, so a predictive parser would expand it for ever\n\
                 `manche transform --remove-left-recursion` rewrites it",
                self.show.nonterminal(*rule)
            ))),
            Stop::TooLarge => Err(Failure::Message("this parse takes too many steps to show: try a shorter input, or a smaller rule with --start".to_owned())),
        }
    }
}
