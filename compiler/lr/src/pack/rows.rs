//! Chooses the states that need a row. A state that can only reduce needs none: the move into it
//! is fused with the reduction.
//!
//! The end of input is never shifted, since it stays the lookahead. Where a rule has it, the row
//! reduces [`END_PRODUCTION`] instead, and the goto on that is the move that the shift would be.

use super::Move;
use crate::analysis::{cyclic_components, nullable};
use crate::automaton::StateId;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::table::{Action, Table};
use std::collections::HashMap;

/// The first `S' → S`, which is otherwise never reduced. If a rule has `EOF`, it is packed as `EOF → ()`.
pub const END_PRODUCTION: ProductionId = ProductionId(0);

/// The rows of a table, with its states renumbered.
pub(super) struct Rows<'a> {
    table: &'a Table,
    /// By row.
    pub(super) states: Vec<StateId>,
    /// By state: the move that enters it.
    entries: Box<[Move]>,
    /// The column of the first nonterminal.
    pub(super) first_goto: usize,
    pub(super) columns: usize,
    /// Whether a state may reduce on a terminal that the plain table refuses.
    may_reduce_blindly: bool,
    /// By production, if at all: whether it may not even then.
    patient: &'a [bool],
    /// By state: the columns and moves of its open cells, in order.
    open: Vec<Vec<(usize, Move)>>,
    /// The moves of the open cells, each list ended by an error.
    pub(super) choices: Vec<Move>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(grammar: &Grammar, table: &'a Table, patient: &'a [bool]) -> Self {
        let may_reduce_blindly = !has_nullable_cycle(grammar, table);
        let mut states = Vec::new();
        let mut entry = |index: usize| {
            let row = &table.rows[index];
            let mut reductions =
                row.reductions.iter().filter(|it| !it.lookahead.is_empty()).map(|it| it.production);
            match (reductions.next(), reductions.next()) {
                _ if !row.reachable => Move::Error,
                // An empty production takes its span from the lookahead, so it waits for that.
                (Some(only), None)
                    if may_reduce_blindly
                        && patient.get(only.index()) != Some(&true)
                        && row.shifts.is_empty()
                        && row.errors.is_empty()
                        && !grammar.productions[only.index()].right.is_empty() =>
                {
                    Move::ShiftReduce(only)
                }
                _ => {
                    states.push(StateId::new(index));
                    Move::Shift(states.len() as u32 - 1)
                }
            }
        };
        let entries = (0..table.rows.len()).map(&mut entry).collect();
        let first_goto = grammar.terminals.len() + 1;
        let mut rows = Self {
            table,
            states,
            entries,
            first_goto,
            columns: first_goto + grammar.nonterminals.len(),
            may_reduce_blindly,
            patient,
            open: vec![Vec::new(); table.rows.len()],
            choices: Vec::new(),
        };
        rows.list_choices(grammar);
        rows
    }

    fn list_choices(&mut self, grammar: &Grammar) {
        let mut places: HashMap<Vec<Move>, u32> = HashMap::new();
        for cell in self.table.open_cells() {
            let packed = |action: Action| match action {
                Action::Shift(_) if cell.lookahead == TerminalId::END => {
                    Move::Reduce(END_PRODUCTION)
                }
                Action::Shift(target) => self.entries[target.index()],
                Action::Reduce(production) => Move::Reduce(production),
                Action::Accept => Move::Accept,
                Action::Error => Move::Error,
            };
            let moves = self.table.choices(grammar, cell).into_iter().map(packed).collect();
            let place = *places.entry(moves).or_insert_with_key(|moves| {
                let place = self.choices.len() as u32;
                self.choices.extend(moves.iter().chain([&Move::Error]));
                place
            });
            self.open[cell.state.index()].push((cell.lookahead.index(), Move::Open(place)));
        }
    }

    /// The reduction that may stand in for the row's errors: the one with the most lookaheads.
    pub(super) fn default(&self, row: usize) -> Option<ProductionId> {
        let reductions = self.table.rows[self.states[row].index()].reductions.iter();
        let widest =
            reductions.filter(|it| !it.lookahead.is_empty()).max_by_key(|it| it.lookahead.len());
        let is_eager = |it: &ProductionId| {
            self.may_reduce_blindly && self.patient.get(it.index()) != Some(&true)
        };
        widest.map(|it| it.production).filter(is_eager)
    }

    /// Replaces `cells` by the row's columns and moves, but for those that reduce `default`.
    pub(super) fn cells(
        &self,
        row: usize,
        default: Option<ProductionId>,
        cells: &mut Vec<(usize, Move)>,
    ) {
        let index = self.states[row].index();
        let (row, state) = (&self.table.rows[index], &self.table.automaton.states[index]);
        cells.clear();
        let (shifts, mut next): (&[_], usize) = (&state.shifts, 0);
        while next < shifts.len() {
            let shift = shifts[next];
            next += 1;
            if !row.shifts.contains(shift.terminal) {
                continue;
            } else if shift.terminal != TerminalId::END {
                cells.push((shift.terminal.index(), self.entries[shift.target.index()]));
            } else if !state.accepts {
                cells.push((TerminalId::END.index(), Move::Reduce(END_PRODUCTION)));
                cells.push((self.first_goto, self.entries[shift.target.index()]));
            }
        }
        if state.accepts && row.shifts.contains(TerminalId::END) {
            cells.push((TerminalId::END.index(), Move::Accept));
        }
        for reduction in row.reductions.iter().filter(|it| Some(it.production) != default) {
            cells.extend(
                reduction
                    .lookahead
                    .iter()
                    .map(|it| (it.index(), Move::Reduce(reduction.production))),
            );
        }
        cells.extend(row.errors.iter().map(|terminal| (terminal.index(), Move::Error)));
        let open = &self.open[index];
        if !open.is_empty() {
            cells.retain(|cell| open.binary_search_by_key(&cell.0, |it| it.0).is_err());
            cells.extend_from_slice(open);
        }
        for goto in &state.gotos {
            cells.push((
                self.first_goto + goto.nonterminal.index(),
                self.entries[goto.target.index()],
            ));
        }
    }
}

/// Whether the stack could grow for ever on empty reductions, if they ignored the lookahead.
fn has_nullable_cycle(grammar: &Grammar, table: &Table) -> bool {
    let nullable = nullable(grammar);
    let edges: Vec<Vec<u32>> = (table.automaton.states.iter())
        .map(|state| {
            state
                .gotos
                .iter()
                .filter(|it| nullable[it.nonterminal.index()])
                .map(|it| it.target.0)
                .collect()
        })
        .collect();
    !cyclic_components(&edges).is_empty()
}
