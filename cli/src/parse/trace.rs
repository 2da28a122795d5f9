//! A parser's steps as the table that courses draw: the stack, the input still to come, the action.
//!
//! A long stack or input shows only its near end, so that the table stays linear in the input.

use super::input::Input;
use super::lr;
use super::predictive::{self, Move};
use crate::analysis::cell::{candidates, code};
use crate::analysis::ll1;
use crate::io::printable::printable;
use crate::notation::show::Show;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use manche_compiler::table::{Action, Contest, Table};
use unicode_width::UnicodeWidthStr;

/// The most entries of the stack, or tokens of the input, in one row.
pub const MAX_SHOWN: usize = 24;

/// What is needed to spell a row.
pub struct Tracer<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its symbols.
    pub show: &'a Show<'a>,
    /// The input, as far as it was read.
    pub input: &'a Input<'a>,
}

impl Tracer<'_> {
    /// The shift-reduce parser's table. Each handle stands between `«` and `»`.
    pub fn shift_reduce(&self, table: &Table, steps: &[lr::Step]) -> impl Iterator<Item = String> {
        let mut rows = vec![["States", "Symbols", "Input", "Action"].map(str::to_owned)];
        let (mut states, mut symbols): (Vec<StateId>, Vec<Symbol>) = Default::default();
        for step in steps {
            states.push(step.state);
            symbols.extend(table.automaton.accessing_symbol(step.state));
            let handle = match step.action {
                Action::Reduce(production) => {
                    Some(&self.grammar.productions[production.index()].right)
                }
                _ => None,
            };
            let under = symbols.len() - handle.map_or(0, Vec::len);
            let mut stack = near_end(&symbols[..under], |&it| self.show.symbol(it).to_owned());
            stack.extend(handle.map(|it| format!("«{}»", self.show.symbols(it))));
            let mut action = code(step.action);
            if let Action::Reduce(production) = step.action {
                action += &format!("  {}", self.show.production(production));
            }
            if let Some(contest) = contest(table, self.input, step) {
                let cause = match () {
                    () if contest.is_open() => "open",
                    () if contest.resolution.is_conflict() => "conflict",
                    () => "by precedence",
                };
                action +=
                    &format!("  ({cause}: not {})", rivals(table, contest, step.action).join(", "));
            }
            rows.push([
                near_end(&states, |it| it.0.to_string()).join(" "),
                stack.join(" "),
                self.rest(step.token),
                action,
            ]);
            states.truncate(under + 1);
            symbols.truncate(under);
        }
        align(rows, &[2])
    }

    /// The predictive parser's table. The top of the stack is on the left.
    pub fn predictive(
        &self,
        table: &ll1::Table,
        start: NonterminalId,
        steps: &[predictive::Step],
    ) -> impl Iterator<Item = String> {
        let mut rows = vec![["Stack", "Input", "Action"].map(str::to_owned)];
        let mut stack = vec![Symbol::Terminal(TerminalId::END), Symbol::Nonterminal(start)];
        for &(next, token) in steps {
            let mut shown = near_end(&stack, |&it| self.show.symbol(it).to_owned());
            shown.reverse();
            stack.pop();
            let action = match next {
                Move::Expand(id) => {
                    let production = &self.grammar.productions[id.index()];
                    stack.extend(production.right.iter().rev());
                    let cell = self.input.tokens[token]
                        .terminal
                        .map_or(&[][..], |it| table.cell(production.left, it));
                    let rivals: Vec<String> =
                        cell.iter().skip(1).map(|&it| self.show.production(it)).collect();
                    match rivals.is_empty() {
                        true => self.show.production(id),
                        false => format!(
                            "{}  (conflict: not {})",
                            self.show.production(id),
                            rivals.join(", ")
                        ),
                    }
                }
                Move::Match => format!("match {}", shown[0]),
                Move::Accept => "acc".to_owned(),
                Move::Error => "error".to_owned(),
            };
            rows.push([shown.join(" "), self.rest(token), action]);
        }
        align(rows, &[0, 1])
    }

    /// The input from the token at index `from`.
    fn rest(&self, from: usize) -> String {
        let mut words = Vec::new();
        for &token in self.input.tokens[from..].iter().take(MAX_SHOWN) {
            match token.terminal {
                Some(terminal) => words.push(self.show.terminal(terminal).to_owned()),
                None => words.push(self.input.text(token).escape_debug().take(MAX_SHOWN).collect()),
            }
            if token.terminal == Some(TerminalId::END) {
                return words.join(" ");
            }
        }
        words.join(" ") + " …"
    }
}

/// The cell that `step` read, if the automaton has more than one action there.
pub fn contest<'a>(table: &'a Table, input: &Input, step: &lr::Step) -> Option<&'a Contest> {
    table.contest(step.state, input.tokens[step.token].terminal?)
}

/// The actions that lost `contest` to `winner`.
pub fn rivals(table: &Table, contest: &Contest, winner: Action) -> Vec<String> {
    candidates(table, contest).into_iter().filter(|&it| it != winner).map(code).collect()
}

fn near_end<T>(stack: &[T], spell: impl Fn(&T) -> String) -> Vec<String> {
    let hidden = stack.len().saturating_sub(MAX_SHOWN);
    (hidden > 0)
        .then(|| "…".to_owned())
        .into_iter()
        .chain(stack[hidden..].iter().map(spell))
        .collect()
}

/// Pads all but the last column; those in `flush_right` on their left.
pub fn align<const N: usize>(
    rows: Vec<[String; N]>,
    flush_right: &'static [usize],
) -> impl Iterator<Item = String> {
    let width = |cell: &str| printable(cell).width();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0));
    rows.into_iter().map(move |row| {
        let mut line = String::new();
        for (column, cell) in row[..N - 1].iter().enumerate() {
            let padding = " ".repeat(widths[column] - width(cell));
            let (left, right) =
                if flush_right.contains(&column) { (&padding, cell) } else { (cell, &padding) };
            line += &format!("{left}{right}   ");
        }
        line + &row[N - 1]
    })
}
