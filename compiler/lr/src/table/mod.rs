//! From an automaton to the plain ACTION/GOTO table: one action in each cell, and a record of every
//! cell that had more.

mod usage;

pub use crate::automaton::Row;
pub use crate::resolution::{Resolution, Winner, by_precedence};
pub use usage::Usage;

use crate::automaton::{Algorithm, Automaton, Budget, State, StateId, TooLarge};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use std::fmt::{self, Display, Formatter};

/// The most reductions that the contested cells of a table may hold together.
pub const MAX_CONTESTED: usize = 500_000;

/// What the parser does in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Push the terminal and go to the state.
    Shift(StateId),
    /// Replace the handle by the production's left-hand side.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// The terminal cannot stand here.
    Error,
}

/// A cell for which the automaton has more than one action. Accepting counts as a shift.
#[derive(Clone, Debug)]
pub struct Contest {
    /// The cell's row.
    pub state: StateId,
    /// The cell's column.
    pub lookahead: TerminalId,
    /// Whether the automaton has a shift there.
    pub shift: bool,
    /// The reductions that the automaton has there.
    pub reductions: Vec<ProductionId>,
    /// What precedence and `#[prefer]` left.
    pub resolution: Resolution,
}

impl Contest {
    /// Whether the parser follows more than one action here. An error by `nonassoc` overrules them.
    pub fn is_open(&self) -> bool {
        self.resolution.is_open && !self.resolution.error
    }

    /// What kind of conflict remains. One with a shift and several reductions is `shift/reduce`.
    pub fn kind(&self) -> &'static str {
        if self.resolution.shift { "shift/reduce" } else { "reduce/reduce" }
    }
}

/// How many conflicts remain, counted as Bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// Cells that hold a shift and a reduction.
    pub shift_reduce: usize,
    /// Over all cells, the reductions beyond the first.
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    /// Counts `conflict` too.
    pub fn add(&mut self, conflict: &Contest) {
        self.shift_reduce += usize::from(conflict.resolution.shift);
        self.reduce_reduce += conflict.resolution.reductions.len() - 1;
    }
}

impl Display for ConflictCounts {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self { shift_reduce, reduce_reduce } = self;
        write!(formatter, "{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce")
    }
}

/// The plain parse table. Where a conflict remains, it holds yacc's choice. An open cell holds
/// all of its [choices](Table::choices).
#[derive(Clone, Debug)]
pub struct Table {
    /// The algorithm that built it.
    pub algorithm: Algorithm,
    /// The states and their transitions.
    pub automaton: Automaton,
    /// The actions, indexed by state.
    pub rows: Vec<Row>,
    /// The contested cells of reachable states, settled or not, by state and then by lookahead.
    pub contests: Vec<Contest>,
}

impl Table {
    /// Runs `algorithm` on `grammar` and settles what can be settled.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        Self::complete(grammar, algorithm, Automaton::new(grammar, algorithm)?)
    }

    /// The same, for a caller that refuses a grammar with conflicts. If this one is sure to have some,
    /// and slow to build, the table is good only for explaining its shift/reduce conflicts.
    pub fn or_some_conflicts(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        if algorithm != Algorithm::Ielr {
            return Self::new(grammar, algorithm);
        }
        let (automaton, is_exact) = Automaton::ielr_unless_futile(grammar)?;
        let mut table = Self::complete(grammar, algorithm, automaton)?;
        table.contests.retain(|it| is_exact || it.shift || !it.resolution.is_conflict());
        Ok(table)
    }

    fn complete(
        grammar: &Grammar,
        algorithm: Algorithm,
        automaton: Automaton,
    ) -> Result<Self, TooLarge> {
        let table = Self::settle(grammar, algorithm, automaton)?;
        // A context behind a shift that lost is never met, and canonical LR(1) does not count its
        // conflicts. Merged into a state that is met, it must not bring them along.
        let cuts = |contest: &Contest| contest.shift && !contest.resolution.shift;
        if algorithm == Algorithm::Ielr
            && table.conflicts().next().is_some()
            && table.contests.iter().any(cuts)
        {
            let automaton = table.automaton.narrowed(grammar, &table.rows);
            return Self::settle(grammar, algorithm, automaton);
        }
        Ok(table)
    }

    /// Settles the cells of `automaton` as the attributes of `grammar` say.
    pub fn settle(
        grammar: &Grammar,
        algorithm: Algorithm,
        automaton: Automaton,
    ) -> Result<Self, TooLarge> {
        let (mut rows, mut contests, mut budget) = (Vec::new(), Vec::new(), Budget(MAX_CONTESTED));
        for (index, state) in automaton.states.iter().enumerate() {
            rows.push(settle_row(grammar, StateId::new(index), state, &mut contests, &mut budget)?);
        }
        let mut table = Table { algorithm, automaton, rows, contests: Vec::new() };
        table.mark_reachable(grammar);
        contests.retain(|contest| table.rows[contest.state.index()].reachable);
        table.contests = contests;
        Ok(table)
    }

    /// The ACTION cell. Of an open one, this is the choice that yacc would make.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        let (row, state) = (&self.rows[state.index()], &self.automaton.states[state.index()]);
        if row.shifts.contains(terminal) {
            let accepts = state.accepts && terminal == TerminalId::END;
            return state
                .shift(terminal)
                .filter(|_| !accepts)
                .map_or(Action::Accept, Action::Shift);
        }
        let reduction = row.reductions.iter().find(|it| it.lookahead.contains(terminal));
        reduction.map_or(Action::Error, |it| Action::Reduce(it.production))
    }

    /// The GOTO cell.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.states[state.index()].goto(nonterminal)
    }

    /// How many states a parse can reach.
    pub fn state_count(&self) -> usize {
        self.rows.iter().filter(|row| row.reachable).count()
    }

    /// The cell, if the automaton has more than one action there.
    pub fn contest(&self, state: StateId, lookahead: TerminalId) -> Option<&Contest> {
        let cell = (state, lookahead);
        let index =
            self.contests.binary_search_by_key(&cell, |it| (it.state, it.lookahead)).ok()?;
        Some(&self.contests[index])
    }

    /// The cells that still hold more than one action.
    pub fn conflicts(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().filter(|contest| contest.resolution.is_conflict())
    }

    /// The cells that `#[try]` leaves open, for the input to decide.
    pub fn open_cells(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().filter(|contest| contest.is_open())
    }

    /// The actions of an open cell, in the order in which they are tried: the reductions that are
    /// marked `first`, the shift, and the other reductions.
    pub fn choices(&self, grammar: &Grammar, cell: &Contest) -> Vec<Action> {
        let reductions = |first: bool| {
            (cell.resolution.reductions.iter())
                .filter(move |it| grammar.productions[it.index()].is_tried_first() == first)
                .map(|&it| Action::Reduce(it))
        };
        let shift = cell.resolution.shift.then(|| self.action(cell.state, cell.lookahead));
        reductions(true).chain(shift).chain(reductions(false)).collect()
    }

    /// How many conflicts remain.
    pub fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        self.conflicts().for_each(|conflict| counts.add(conflict));
        counts
    }

    fn mark_reachable(&mut self, grammar: &Grammar) {
        let reached: &mut [bool] = &mut vec![false; self.rows.len()];
        let roots =
            if grammar.keeps_unreachable_states { self.rows.len() } else { grammar.entries.len() };
        let mut pending: Vec<usize> = (0..roots).collect();
        while let Some(index) = pending.pop() {
            let (row, state) = (&mut self.rows[index], &self.automaton.states[index]);
            row.reachable = true;
            let mut shifts = &state.shifts[..];
            while let [shift, rest @ ..] = shifts {
                shifts = rest;
                if !reached[shift.target.index()] && row.shifts.contains(shift.terminal) {
                    reached[shift.target.index()] = true;
                    pending.push(shift.target.index());
                }
            }
            for goto in &state.gotos {
                if !std::mem::replace(&mut reached[goto.target.index()], true) {
                    pending.push(goto.target.index());
                }
            }
        }
    }
}

fn settle_row(
    grammar: &Grammar,
    id: StateId,
    state: &State,
    contests: &mut Vec<Contest>,
    budget: &mut Budget,
) -> Result<Row, TooLarge> {
    let mut row = Row {
        reachable: false,
        shifts: state.shifted(grammar),
        reductions: state.reductions.clone(),
        errors: Vec::new(),
    };
    if state.reductions.is_empty() {
        return Ok(row);
    }
    for lookahead in state.contested(&row.shifts).iter() {
        let (shift, reductions) = (row.shifts.contains(lookahead), state.reductions_on(lookahead));
        budget.spend(reductions.len())?;
        let resolution = Resolution::new(grammar, lookahead, shift, &reductions);
        if !resolution.shift {
            row.shifts.remove(lookahead);
        }
        if resolution.error {
            row.errors.push(lookahead);
        }
        let winner = resolution.reduction();
        let contest = Contest { state: id, lookahead, shift, reductions, resolution };
        let kept =
            if contest.is_open() { &contest.resolution.reductions } else { winner.as_slice() };
        for loser in
            row.reductions.iter_mut().filter(|it| kept.binary_search(&it.production).is_err())
        {
            loser.lookahead.remove(lookahead);
        }
        contests.push(contest);
    }
    Ok(row)
}
