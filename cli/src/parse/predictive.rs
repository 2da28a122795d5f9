//! The predictive parser, on the LL(1) table. Of several productions in a cell it takes the first.

use super::input::Input;
use super::{MAX_IDLE_STEPS, MAX_NODES, Stop, terminals_that};
use crate::analysis::ll1::Table;
use manche_compiler::analysis::First;
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use std::collections::HashSet;

/// What the predictive parser does with the top of its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Replace the nonterminal by the production's right-hand side.
    Expand(ProductionId),
    /// Pop the terminal, and read on.
    Match,
    /// The stack and the input are both used up.
    Accept,
    /// The lookahead cannot stand here.
    Error,
}

/// A move, with the index of its lookahead among the input's tokens.
pub type Step = (Move, usize);

/// Parses `input` as a `start`. The steps are kept even if it fails.
pub fn parse(
    grammar: &Grammar,
    table: &Table,
    start: NonterminalId,
    input: &mut Input,
) -> (Vec<Step>, Result<(), Stop>) {
    let stack = vec![Symbol::Nonterminal(start)];
    let mut parser =
        Parser { grammar, table, first: First::new(grammar), stack, steps: Vec::new() };
    let outcome = parser.run(input);
    (parser.steps, outcome)
}

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    first: First,
    stack: Vec<Symbol>,
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn run(&mut self, input: &mut Input) -> Result<(), Stop> {
        let mut ends = 0;
        loop {
            let found = input.read(&mut |it| self.can_take(it))?;
            ends += usize::from(found.terminal == Some(TerminalId::END));
            // Nullable symbols may leave the stack before the error shows.
            let expected =
                (!found.terminal.is_some_and(|it| self.can_take(it))).then(|| self.expected());
            let limit = MAX_NODES.min(self.steps.len() + MAX_IDLE_STEPS + self.stack.len());
            // The nonterminals that are being expanded with nothing read, each with its height.
            let mut open: Vec<(NonterminalId, usize)> = Vec::new();
            let mut is_open = HashSet::new();
            loop {
                if self.steps.len() > limit || ends > self.grammar.productions.len() {
                    return Err(Stop::TooLarge);
                }
                let next = found.terminal.map_or(Move::Error, |it| self.choose(it));
                self.steps.push((next, input.tokens.len() - 1));
                let production = match next {
                    Move::Expand(production) => &self.grammar.productions[production.index()],
                    Move::Match => break,
                    Move::Accept => return Ok(()),
                    Move::Error => {
                        let expected = expected.unwrap_or_else(|| self.expected());
                        return Err(Stop::Rejected { found, expected });
                    }
                };
                while let Some((done, _)) = open.pop_if(|it| it.1 > self.stack.len()) {
                    is_open.remove(&done);
                }
                if !is_open.insert(production.left) {
                    return Err(Stop::LeftRecursive(production.left));
                }
                open.push((production.left, self.stack.len()));
                self.stack.pop();
                self.stack.extend(production.right.iter().rev());
            }
            self.stack.pop();
        }
    }

    fn choose(&self, lookahead: TerminalId) -> Move {
        match self.stack.last() {
            None if lookahead == TerminalId::END => Move::Accept,
            Some(&Symbol::Terminal(top)) if top == lookahead => Move::Match,
            Some(&Symbol::Nonterminal(top)) => {
                self.table.cell(top, lookahead).first().map_or(Move::Error, |&it| Move::Expand(it))
            }
            _ => Move::Error,
        }
    }

    /// Whether `terminal` is in FIRST of the stack.
    fn can_take(&self, terminal: TerminalId) -> bool {
        for symbol in self.stack.iter().rev() {
            match *symbol {
                Symbol::Terminal(next) => return next == terminal,
                Symbol::Nonterminal(next) if self.first.sets[next.index()].contains(terminal) => {
                    return true;
                }
                Symbol::Nonterminal(next) if !self.first.nullable[next.index()] => return false,
                Symbol::Nonterminal(_) => {}
            }
        }
        terminal == TerminalId::END
    }

    fn expected(&self) -> Vec<TerminalId> {
        terminals_that(self.grammar, |it| self.can_take(it))
    }
}
