//! The shift-reduce parser, on the plain table: no default reductions and no recovery.
//!
//! Before it acts on a token it tries the token out, without touching the stack. So on an error it
//! knows what could have stood there, whatever reductions the table then makes.

use super::input::Input;
use super::{MAX_IDLE_STEPS, MAX_NODES, Stop, terminals_that};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Grammar, ProductionId, TerminalId};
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
}

/// Parses `input` from the grammar's entry at index `entry`. The steps are kept even if it fails.
pub fn parse(
    grammar: &Grammar,
    table: &Table,
    entry: usize,
    input: &mut Input,
) -> (Vec<Step>, Result<(), Stop>) {
    let mut parser = Parser { grammar, table, stack: vec![StateId::new(entry)], steps: Vec::new() };
    let outcome = parser.run(input);
    (parser.steps, outcome)
}

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn run(&mut self, input: &mut Input) -> Result<(), Stop> {
        // A yacc grammar can name the end of input, and then shift it any number of times.
        let mut ends = 0;
        loop {
            let found = input.read(&mut |it| self.try_out(it) == Fate::Taken)?;
            ends += usize::from(found.terminal == Some(TerminalId::END));
            let expected = match found.terminal.map_or(Fate::Refused, |it| self.try_out(it)) {
                Fate::Endless => return Err(Stop::Endless(found)),
                Fate::TooLong => return Err(Stop::TooLarge),
                _ if ends > self.table.rows.len() => return Err(Stop::Endless(found)),
                Fate::Taken => Vec::new(),
                Fate::Refused => terminals_that(self.grammar, |it| self.try_out(it) == Fate::Taken),
            };
            loop {
                if self.steps.len() > MAX_NODES {
                    return Err(Stop::TooLarge);
                }
                let state = self.stack[self.stack.len() - 1];
                let action =
                    found.terminal.map_or(Action::Error, |it| self.table.action(state, it));
                self.steps.push(Step { state, token: input.tokens.len() - 1, action });
                match action {
                    Action::Shift(target) => break self.stack.push(target),
                    Action::Reduce(production) => {
                        self.stack.truncate(self.stack.len() - self.length(production));
                        self.stack.push(self.goto(self.stack[self.stack.len() - 1], production));
                    }
                    Action::Accept => return Ok(()),
                    Action::Error => return Err(Stop::Rejected { found, expected }),
                }
            }
        }
    }

    fn try_out(&self, terminal: TerminalId) -> Fate {
        let (mut kept, mut pushed) = (self.stack.len(), Vec::new());
        let top = |kept: usize, pushed: &[StateId]| {
            pushed.last().copied().unwrap_or(self.stack[kept - 1])
        };
        let idle = MAX_IDLE_STEPS + self.stack.len() * self.grammar.nonterminals.len();
        for _ in 0..idle.min(MAX_NODES) {
            let production = match self.table.action(top(kept, &pushed), terminal) {
                Action::Shift(_) | Action::Accept => return Fate::Taken,
                Action::Error => return Fate::Refused,
                Action::Reduce(production) => production,
            };
            let own = self.length(production).min(pushed.len());
            pushed.truncate(pushed.len() - own);
            kept -= self.length(production) - own;
            pushed.push(self.goto(top(kept, &pushed), production));
            // Some state has then led to itself without reading, and will again.
            if pushed.len() > self.table.rows.len() {
                return Fate::Endless;
            }
        }
        Fate::TooLong
    }

    fn length(&self, production: ProductionId) -> usize {
        self.grammar.productions[production.index()].right.len()
    }

    fn goto(&self, state: StateId, production: ProductionId) -> StateId {
        let left = self.grammar.productions[production.index()].left;
        self.table.goto(state, left).expect("the state under a handle has a goto for it")
    }
}
