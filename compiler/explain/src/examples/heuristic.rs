//! What steers the search for an ambiguity: an estimate of how far two stacks are from being equal.

use super::forest::Forest;
use super::paths::Paths;
use manche_lr::analysis::First;
use manche_lr::automaton::StateId;
use manche_lr::grammar::TerminalSet;

/// What a word of the sentence costs, where a reduction costs 1.
pub(crate) const WORD: u64 = 16;

/// What the search needs to know of a grammar and its automaton.
pub(crate) struct Heuristic {
    pub first: First,
    /// By state: the cost of the rest of its most nearly finished item, and that item's dot.
    nearest: Vec<(u64, usize)>,
    pub everything: TerminalSet,
}

impl Heuristic {
    pub fn new(paths: &Paths, forest: &Forest) -> Self {
        let (grammar, automaton) = (forest.grammar, paths.automaton);
        let mut nearest = vec![(u64::MAX, 1); automaton.states.len()];
        for (nearest, state) in nearest.iter_mut().zip(&automaton.states) {
            for &item in &state.kernel {
                let rest = forest.cost(paths.rest(forest, item));
                *nearest = (*nearest).min((rest, automaton.items.dot(item).max(1)));
            }
        }
        let everything = TerminalSet::full(grammar.terminals.len());
        Heuristic { first: First::new(grammar), nearest, everything }
    }

    /// The cost of finishing the items that the stacks do not share: of them all if `eager`, and
    /// otherwise of the longer of the two on top.
    pub fn estimate(&self, one: &[StateId], other: &[StateId], eager: bool) -> u64 {
        let mut common = 0;
        while common < one.len() && common < other.len() && one[common] == other[common] {
            common += 1;
        }
        let (mut ahead, mut levels, mut least) = (0, 0, 0);
        for stack in [one, other] {
            let mut height = stack.len();
            while height > common {
                let (rest, dot) = self.nearest[stack[height - 1].index()];
                if height == stack.len() {
                    least = least.max(rest);
                }
                (ahead, levels, height) = (ahead + rest, levels + 1, height.saturating_sub(dot));
            }
        }
        WORD * if eager { ahead + levels } else { least } + levels
    }
}
