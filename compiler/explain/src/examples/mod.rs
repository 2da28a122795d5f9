//! Finds the two readings of one conflict: a proof of ambiguity if the budget allows one, and
//! otherwise two sentences with one prefix.

mod ambiguity;
mod derivation;
pub(crate) mod forest;
mod heuristic;
mod paths;
mod reading;

use crate::cause::Choice;
use crate::cause::Verdict;
use crate::cause::{MAX_PAIRS, pairs, settles};
use ambiguity::Search;
use derivation::Derivation;
use forest::Forest;
use heuristic::Heuristic;
use manche_lr::automaton::StateId;
use manche_lr::grammar::Grammar;
use manche_lr::grammar::TerminalId;
use manche_lr::table::{Contest, Table};
use paths::Paths;
use reading::readings;
pub use reading::{Node, Reading};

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

/// The steps for one search for an ambiguity: at first, once a few for the same cause have failed,
/// and once most of [`WASTED_STEPS`] are spent.
const SEARCH_STEPS: [usize; 3] = [10_000, 2_500, 500];
const FEW_FAILURES: usize = 3;
/// The steps for all such searches that fail in one grammar.
const WASTED_STEPS: usize = 400_000;
/// The steps for one search for a stack that suits two actions.
const STACK_STEPS: usize = 50_000;

/// Two actions, a derivation for each, and whether those are of one sentence.
type Found = ([Choice; 2], [Derivation; 2], bool);

pub(crate) struct Examples<'a> {
    pub forest: Forest<'a>,
    /// The moves that precedence left, and then, if it ruled any out, all moves.
    paths: Vec<Paths<'a>>,
    heuristic: Heuristic,
    steps_left: usize,
    /// By cause: how many searches have failed.
    failures: Vec<usize>,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, causes: usize) -> Self {
        let forest = Forest::new(grammar);
        let mut paths = vec![Paths::new(table, &forest, true)];
        if settles(grammar, table) {
            paths.push(Paths::new(table, &forest, false));
        }
        let heuristic = Heuristic::new(&paths[0], &forest);
        Examples { forest, paths, heuristic, steps_left: WASTED_STEPS, failures: vec![0; causes] }
    }

    /// Explains `cell`, which belongs to `cause`. `known` is its verdict if it is an artefact.
    pub fn find(&mut self, cell: &Contest, cause: usize, known: Option<Verdict>) -> Conflict {
        let mut pairs = pairs(cell);
        pairs.truncate(MAX_PAIRS);
        let proof = if known.is_none() { self.prove(cell, cause, &pairs) } else { None };
        let (choices, both, proved) =
            proof.unwrap_or_else(|| self.apart(cell, &pairs, known.is_some()));
        Conflict {
            state: cell.state,
            lookahead: cell.lookahead,
            verdict: known.unwrap_or(if proved { Verdict::Ambiguous } else { Verdict::Undecided }),
            readings: readings(&self.forest, &both, choices, proved),
            cause,
        }
    }

    fn prove(&mut self, cell: &Contest, cause: usize, pairs: &[[Choice; 2]]) -> Option<Found> {
        for paths in &self.paths {
            for &choices in pairs {
                let most = SEARCH_STEPS[usize::from(self.failures[cause] >= FEW_FAILURES)];
                let budget = (self.steps_left / 30).clamp(SEARCH_STEPS[2], most);
                for (eager, budget) in [(false, budget / 8), (true, budget)] {
                    let mut search =
                        Search::new(paths, &mut self.forest, &self.heuristic, budget, eager);
                    if let Some(both) = search.run(cell.state, cell.lookahead, choices) {
                        return Some((choices, both, true));
                    }
                    self.steps_left = self.steps_left.saturating_sub(search.steps());
                }
                self.failures[cause] += 1;
            }
        }
        None
    }

    /// A sentence for each action, with one prefix if there is one that suits both.
    fn apart(&mut self, cell: &Contest, pairs: &[[Choice; 2]], artefact: bool) -> Found {
        let (forest, state, lookahead) = (&mut self.forest, cell.state, cell.lookahead);
        for paths in self.paths.iter().filter(|_| !artefact) {
            for &choices in pairs {
                let budget = if choices[1].is_none() { usize::MAX } else { STACK_STEPS };
                if let Some(stack) = paths.shared_stack(forest, state, lookahead, choices, budget) {
                    let derive = |it| Derivation::choosing(paths, forest, &stack, it, lookahead);
                    let both = choices.map(derive);
                    let [one, other] = [0, 1].map(|it| forest.sentence(both[it].trees[0].0));
                    return (choices, both, one == other);
                }
            }
        }
        // A weak algorithm can make thousands of conflicts, most on lookaheads that never follow.
        let (paths, budget) = (&self.paths[0], if artefact { 2_000 } else { STACK_STEPS });
        let derive = |choice| {
            let stack = paths.shared_stack(forest, state, lookahead, [choice, None], budget);
            let stack = stack.unwrap_or_else(|| paths.stack_to(state));
            Derivation::choosing(paths, forest, &stack, choice, lookahead)
        };
        (pairs[0], pairs[0].map(derive), false)
    }
}
