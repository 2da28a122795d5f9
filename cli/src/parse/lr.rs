//! The shift-reduce parser, on the plain table: no default reductions and no recovery.
//!
//! Before it acts on a token it tries the token out, without touching the stack. So on an error it
//! knows what could have stood there, whatever reductions the table then makes. From an open cell on,
//! it first reads until the input decides, and then takes the steps of the reading that won.

use super::input::{Input, Token};
use super::machine::Plain;
use super::{MAX_IDLE_STEPS, MAX_NODES, Stop, terminals_that};
use manche::__private::{Doubt, Verdict};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Grammar, TerminalId};
use manche_compiler::table::{Action, Table};

/// One look at the table.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The state on top of the stack.
    pub state: StateId,
    /// The index of the lookahead among the input's tokens.
    pub token: usize,
    /// What the table says.
    pub action: Action,
}

/// What comes of the reductions before a terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Taken,
    Refused,
    Endless,
    TooLong,
    /// They come to an open cell.
    Open,
}

/// Parses `input` from the grammar's entry at index `entry`. The steps are kept even if it fails.
pub fn parse(
    grammar: &Grammar,
    table: &Table,
    entry: usize,
    input: &mut Input,
) -> (Vec<Step>, Result<(), Stop>) {
    let machine = Plain { grammar, table, stack: vec![StateId::new(entry)] };
    let mut parser = Parser { machine, doubt: Doubt::default(), steps: Vec::new() };
    let outcome = parser.run(input);
    (parser.steps, outcome)
}

struct Parser<'a> {
    machine: Plain<'a>,
    doubt: Doubt,
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn run(&mut self, input: &mut Input) -> Result<(), Stop> {
        loop {
            let found = input.read(&mut |it| self.can_take(it))?;
            let last = input.tokens.len() - 1;
            let (first, choices) = match found.terminal.map(|it| (it, self.try_out(it))) {
                Some((_, Fate::Taken)) => (last, Vec::new()),
                Some((_, Fate::Endless)) => return Err(Stop::Endless(found)),
                Some((_, Fate::TooLong)) => return Err(Stop::TooLarge),
                None | Some((_, Fate::Refused)) => return Err(self.reject(&input.tokens)),
                Some((terminal, Fate::Open)) => {
                    match self.doubt.follow(&self.machine, terminal.index()) {
                        Verdict::Undecided => continue,
                        Verdict::Refused => return Err(self.reject(&input.tokens)),
                        Verdict::TooCostly => return Err(Stop::TooManyReadings(found)),
                        Verdict::Decided => {
                            let (terminals, choices) = self.doubt.decision();
                            (last + 1 - terminals.len(), choices.to_vec())
                        }
                    }
                }
            };
            if self.take(&input.tokens, first, &choices)? == Action::Accept {
                return Ok(());
            }
        }
    }

    /// Takes the steps up to the error at the last of `tokens`, as one reading does if there are several.
    fn reject(&mut self, tokens: &[Token]) -> Stop {
        let (grammar, undecided) = (self.machine.grammar, self.doubt.undecided().len());
        let expected = terminals_that(grammar, |it| self.can_take(it));
        self.doubt.decide();
        let choices = self.doubt.decision().1.to_vec();
        let taken = self.take(tokens, tokens.len() - 1 - undecided, &choices);
        taken.err().unwrap_or(Stop::Rejected { found: tokens[tokens.len() - 1], expected })
    }

    /// Takes the steps for `tokens` from the `first` on, and gives the last action. At an open cell
    /// it makes the next of `choices`, and with none left it stops as at an error.
    fn take(&mut self, tokens: &[Token], first: usize, choices: &[u32]) -> Result<Action, Stop> {
        let (mut token, mut choices) = (first, choices.iter());
        let machine = &mut self.machine;
        loop {
            if self.steps.len() > MAX_NODES {
                return Err(Stop::TooLarge);
            }
            let (state, terminal) = (machine.top(), tokens[token].terminal);
            let action = terminal.map_or(Action::Error, |terminal| {
                match machine.open_cell(state, terminal) {
                    Some(cell) => {
                        choices.next().map_or(Action::Error, |&it| machine.chosen(cell, it))
                    }
                    None => machine.table.action(state, terminal),
                }
            });
            self.steps.push(Step { state, token, action });
            match action {
                Action::Shift(target) => {
                    machine.stack.push(target);
                    token += usize::from(terminal != Some(TerminalId::END));
                }
                Action::Reduce(production) => {
                    machine.stack.truncate(machine.stack.len() - machine.right_length(production));
                    machine.stack.push(machine.after(machine.top(), production));
                }
                Action::Accept | Action::Error => return Ok(action),
            }
            if token == tokens.len() {
                return Ok(action);
            }
        }
    }

    fn can_take(&mut self, terminal: TerminalId) -> bool {
        match self.try_out(terminal) {
            Fate::Open => {
                self.doubt.probe(&self.machine, terminal.index(), drop).0 != Verdict::Refused
            }
            fate => fate == Fate::Taken,
        }
    }

    fn try_out(&self, terminal: TerminalId) -> Fate {
        let machine @ Plain { grammar, table, stack } = &self.machine;
        let (mut kept, mut pushed, mut ends) = (stack.len(), Vec::new(), 0);
        let top =
            |kept: usize, pushed: &[StateId]| pushed.last().copied().unwrap_or(stack[kept - 1]);
        let idle = MAX_IDLE_STEPS + stack.len() * grammar.nonterminals.len();
        for _ in 0..idle.min(MAX_NODES) {
            let state = top(kept, &pushed);
            if !self.doubt.undecided().is_empty() || machine.open_cell(state, terminal).is_some() {
                return Fate::Open;
            }
            match table.action(state, terminal) {
                // A grammar can name the end of input, and then shift it any number of times.
                Action::Shift(target) if terminal == TerminalId::END => {
                    pushed.push(target);
                    ends += 1;
                }
                Action::Shift(_) | Action::Accept => return Fate::Taken,
                Action::Error => return Fate::Refused,
                Action::Reduce(production) => {
                    let own = machine.right_length(production).min(pushed.len());
                    pushed.truncate(pushed.len() - own);
                    kept -= machine.right_length(production) - own;
                    pushed.push(machine.after(top(kept, &pushed), production));
                }
            }
            // Some state has then led to itself without reading, and will again.
            if pushed.len() > table.rows.len() || ends > table.rows.len() + stack.len() {
                return Fate::Endless;
            }
        }
        Fate::TooLong
    }
}
