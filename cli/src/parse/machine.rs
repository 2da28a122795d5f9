//! Shows the plain table and a stack to the runtime's graph of stacks, which decides open cells.

use manche::__private::{Machine, Move};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Grammar, ProductionId, TerminalId};
use manche_compiler::table::{Action, Table};

/// Shifting the end of input reads nothing, so it stands as the reduction of this empty production.
const END_OF_INPUT: u32 = u32::MAX;

pub(super) struct Plain<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub stack: Vec<StateId>,
}

impl Plain<'_> {
    pub fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    pub fn right_length(&self, production: ProductionId) -> usize {
        self.grammar.productions[production.index()].right.len()
    }

    pub fn after(&self, state: StateId, production: ProductionId) -> StateId {
        let left = self.grammar.productions[production.index()].left;
        self.table.goto(state, left).expect("the state under a handle has a goto for it")
    }

    /// The index of the cell among the table's contests, if it is open.
    pub fn open_cell(&self, state: StateId, terminal: TerminalId) -> Option<u32> {
        let contests = &self.table.contests;
        let index =
            contests.binary_search_by_key(&(state, terminal), |it| (it.state, it.lookahead));
        index.ok().filter(|&index| contests[index].is_open()).map(|index| index as u32)
    }

    /// The choice of an open cell that is tried after `index` others.
    pub fn chosen(&self, cell: u32, index: u32) -> Action {
        let choices = self.table.choices(self.grammar, &self.table.contests[cell as usize]);
        choices.get(index as usize).copied().unwrap_or(Action::Error)
    }
}

fn as_move(action: Action, terminal: TerminalId) -> Move {
    match action {
        Action::Shift(_) if terminal == TerminalId::END => Move::Reduce(END_OF_INPUT),
        Action::Shift(target) => Move::Shift(target.0),
        Action::Reduce(production) => Move::Reduce(production.0),
        Action::Accept => Move::Accept,
        Action::Error => Move::Error,
    }
}

impl Machine for Plain<'_> {
    fn depth(&self) -> usize {
        self.stack.len() - 1
    }

    fn state(&self, index: usize) -> u32 {
        self.stack[index].0
    }

    fn action(&self, state: u32, terminal: usize) -> Move {
        let (state, terminal) = (StateId(state), TerminalId::new(terminal));
        let settled = || as_move(self.table.action(state, terminal), terminal);
        self.open_cell(state, terminal).map_or_else(settled, Move::Open)
    }

    fn choice(&self, cell: u32, index: u32) -> Move {
        as_move(self.chosen(cell, index), self.table.contests[cell as usize].lookahead)
    }

    fn length(&self, production: u32) -> u32 {
        if production == END_OF_INPUT {
            0
        } else {
            self.right_length(ProductionId(production)) as u32
        }
    }

    fn goto(&self, state: u32, production: u32) -> u32 {
        let shifted = || self.table.automaton.states[state as usize].shift(TerminalId::END);
        match production {
            END_OF_INPUT => shifted().expect("the state shifts the end of input").0,
            _ => self.after(StateId(state), ProductionId(production)).0,
        }
    }
}
