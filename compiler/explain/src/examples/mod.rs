//! Finds the two readings of one conflict: a proof of ambiguity if the budget allows one, and
//! otherwise two sentences with one prefix.

mod ambiguity;
mod derivation;
pub(crate) mod draw;
mod first_parse;
pub(crate) mod forest;
mod heuristic;
pub(crate) mod paths;
mod reading;

use crate::budget::Budget;
use crate::cause::{Choice, MAX_PAIRS, Verdict, pairs, settles};
use ambiguity::Search;
use derivation::Derivation;
pub(crate) use first_parse::{Outcome, first_parse};
use forest::Forest;
use heuristic::Heuristic;
use manche_lr::automaton::StateId;
use manche_lr::grammar::{Grammar, TerminalId};
use manche_lr::table::{Contest, Table};
use paths::Paths;
use reading::readings;
pub use reading::{Node, Reading};
use std::rc::Rc;

/// One cell of the table that holds more than one action.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The cell's row.
    pub state: StateId,
    /// The cell's column.
    pub lookahead: TerminalId,
    /// Why it is there.
    pub verdict: Verdict,
    /// Two of its actions, each with a sentence. The first is a reduction.
    pub readings: [Reading; 2],
    /// The index of its cause.
    pub cause: usize,
}

impl Conflict {
    /// The first reading in which the lookahead stands at the point of doubt. A weak algorithm can
    /// have conflicts where it stands in neither, and then this is just the first.
    pub fn example(&self) -> &Reading {
        let meets = |it: &&Reading| it.meets(self.lookahead);
        self.readings.iter().find(meets).unwrap_or(&self.readings[0])
    }
}

/// The pairs of stacks that one search for an ambiguity may make: at first, once a few for the same
/// cause have failed, and at least, if it is to run at all.
const SEARCH_SIZES: [usize; 3] = [10_000, 2_500, 100];
const FEW_FAILURES: usize = 3;
/// The steps that such a pair costs.
pub(crate) const PAIR_STEPS: usize = 12;
/// The places that one search for a stack that suits two actions may visit, at least and at most.
const STACK_SIZES: [usize; 2] = [2_000, 50_000];

/// Two actions, a derivation for each, and whether those are of one sentence.
type Found = ([Choice; 2], [Derivation; 2], bool);

pub(crate) struct Examples<'a> {
    pub forest: Forest<'a>,
    table: &'a Table,
    /// The moves that precedence left.
    pub paths: Rc<Paths<'a>>,
    /// All moves, once they are asked for.
    unsettled: Option<Rc<Paths<'a>>>,
    /// Whether those differ.
    pub settles: bool,
    heuristic: Heuristic,
    /// By cause: how many searches have failed.
    failures: Vec<usize>,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, causes: usize) -> Self {
        let forest = Forest::new(grammar);
        let paths = Rc::new(Paths::new(table, &forest, true));
        let (heuristic, settles) = (Heuristic::new(&paths, &forest), settles(grammar, table));
        Examples {
            forest,
            table,
            paths,
            unsettled: None,
            settles,
            heuristic,
            failures: vec![0; causes],
        }
    }

    /// The moves for the first `round` of a search or for the second, if there is one.
    fn moves(&mut self, round: usize) -> Option<Rc<Paths<'a>>> {
        let all = || Rc::new(Paths::new(self.table, &self.forest, false));
        match round {
            0 => Some(self.paths.clone()),
            _ => self.settles.then(|| self.unsettled.get_or_insert_with(all).clone()),
        }
    }

    fn conflict(&self, cell: &Contest, cause: usize, (choices, both, proved): Found) -> Conflict {
        Conflict {
            state: cell.state,
            lookahead: cell.lookahead,
            verdict: if proved { Verdict::Ambiguous } else { Verdict::Undecided },
            readings: readings(&self.forest, &both, choices, proved),
            cause,
        }
    }

    /// Explains `cell`, which belongs to `cause`, by a sentence with two trees.
    pub fn prove(&mut self, cell: &Contest, cause: usize, budget: &Budget) -> Option<Conflict> {
        let pairs = pairs(cell);
        for round in 0..2 {
            for (index, &choices) in pairs.iter().take(MAX_PAIRS).enumerate() {
                let most = SEARCH_SIZES[usize::from(self.failures[cause] >= FEW_FAILURES)];
                let is_last = index + 1 == pairs.len() && (round == 1 || !self.settles);
                let size = most.min(budget.left() / PAIR_STEPS / if is_last { 1 } else { 2 });
                (size >= SEARCH_SIZES[2]).then_some(())?;
                let paths = self.moves(round)?;
                for (eager, size) in [(false, size / 8), (true, size)] {
                    let mut search =
                        Search::new(&paths, &mut self.forest, &self.heuristic, size, eager);
                    let found = search.run(cell.state, cell.lookahead, choices);
                    budget.spend(search.steps() * PAIR_STEPS);
                    if let Some(both) = found {
                        return Some(self.conflict(cell, cause, (choices, both, true)));
                    }
                }
                self.failures[cause] += 1;
            }
        }
        None
    }

    /// Explains `cell` by a sentence for each of a pair of actions, with one prefix if there is one
    /// that suits both. `known` is its verdict if it is an artefact.
    pub fn apart(
        &mut self,
        cell: &Contest,
        pairs: &[[Choice; 2]],
        cause: usize,
        known: Option<Verdict>,
        budget: &Budget,
    ) -> Conflict {
        let (state, lookahead) = (cell.state, cell.lookahead);
        let size = || (budget.left() / PAIR_STEPS).clamp(STACK_SIZES[0], STACK_SIZES[1]);
        for round in (0..2).filter(|_| known.is_none()) {
            let Some(paths) = self.moves(round) else { break };
            for &choices in pairs.iter().take(MAX_PAIRS) {
                let (forest, size) = (&mut self.forest, choices[1].map_or(usize::MAX, |_| size()));
                if let Some(stack) = paths.shared_stack(forest, state, lookahead, choices, size) {
                    let derive = |it| Derivation::choosing(&paths, forest, &stack, it, lookahead);
                    let both = choices.map(derive);
                    let [one, other] = [0, 1].map(|it| forest.sentence(both[it].trees[0].0));
                    return self.conflict(cell, cause, (choices, both, one == other));
                }
                budget.spend(size.min(STACK_SIZES[1]) * PAIR_STEPS);
            }
        }
        // A weak algorithm can make thousands of conflicts, most on lookaheads that never follow.
        let (paths, size) = (&self.paths, STACK_SIZES[usize::from(known.is_none())]);
        let derive = |choice| {
            let stack =
                paths.shared_stack(&mut self.forest, state, lookahead, [choice, None], size);
            let stack = stack.unwrap_or_else(|| paths.stack_to(state));
            Derivation::choosing(paths, &mut self.forest, &stack, choice, lookahead)
        };
        let found = (pairs[0], pairs[0].map(derive), false);
        Conflict {
            verdict: known.unwrap_or(Verdict::Undecided),
            ..self.conflict(cell, cause, found)
        }
    }
}
