//! Builds one whole derivation by playing the parser: from a given stack, through given moves, and
//! then by the cheapest way to the end of a sentence.

use super::forest::{Forest, TreeId};
use super::paths::Paths;
use crate::cause::Choice;
use crate::queue::{Keys, Queue};
use manche_lr::automaton::{Item, StateId};
use manche_lr::grammar::{ProductionId, TerminalId};

/// A tree, and the index of its first word in the sentence.
pub(crate) type Placed = (TreeId, usize);

#[derive(Clone)]
pub(crate) struct Derivation {
    states: Vec<StateId>,
    /// The tree under each state but the first. Once finished, there is just the root.
    pub trees: Vec<Placed>,
    /// The trees that its reductions made, in order. All others are mere filling.
    pub made: Vec<Placed>,
    /// How many words stand before the point of doubt.
    pub doubt: usize,
    words: usize,
}

/// An item to complete, in the state at `depth`.
struct Completion {
    item: Item,
    depth: usize,
    /// The trees for the symbols after its dot.
    rest: Vec<TreeId>,
    /// The terminal that still has to come next.
    next: Option<TerminalId>,
    parent: Option<usize>,
}

impl Derivation {
    /// The parser at the point of doubt, having read the shortest input for `stack`.
    pub fn new(paths: &Paths, forest: &Forest, stack: &[StateId]) -> Self {
        let states = stack[..1].to_vec();
        let mut derivation = Self { states, trees: vec![], made: vec![], doubt: 0, words: 0 };
        for &state in &stack[1..] {
            let symbol = paths.automaton.accessing_symbol(state).expect("not a start state");
            derivation.push(paths, forest, forest.shortest(symbol));
        }
        derivation.doubt = derivation.words;
        derivation
    }

    /// The derivation that takes `choice` on `stack`, and then reads `lookahead` if it can.
    pub fn choosing(
        paths: &Paths,
        forest: &mut Forest,
        stack: &[StateId],
        choice: Choice,
        lookahead: TerminalId,
    ) -> Self {
        let mut derivation = Self::new(paths, forest, stack);
        let mut next = Some(lookahead);
        match choice {
            Some(production) => derivation.reduce(paths, forest, production),
            None if paths.automaton.states[derivation.top().index()].shift(lookahead).is_some() => {
                derivation.push(paths, forest, lookahead.index());
                next = None;
            }
            None => {}
        }
        if !derivation.finish(paths, forest, next) {
            derivation.finish(paths, forest, None);
        }
        derivation
    }

    pub fn entry(&self) -> usize {
        self.states[0].index()
    }

    fn top(&self) -> StateId {
        self.states[self.states.len() - 1]
    }

    pub fn push(&mut self, paths: &Paths, forest: &Forest, tree: TreeId) {
        let next = paths.automaton.states[self.top().index()].transition(forest.nodes[tree].symbol);
        self.states.push(next.expect("the move is one of the automaton's"));
        self.trees.push((tree, self.words));
        self.words += forest.nodes[tree].words;
    }

    pub fn reduce(&mut self, paths: &Paths, forest: &mut Forest, production: ProductionId) {
        let kept = self.trees.len() - forest.grammar.productions[production.index()].right.len();
        let handle = self.trees.split_off(kept);
        self.states.truncate(kept + 1);
        self.words = handle.first().map_or(self.words, |first| first.1);
        let tree = forest.join(production, handle.iter().map(|it| it.0).collect());
        self.made.push((tree, self.words));
        self.push(paths, forest, tree);
    }

    /// Completes the sentence, with `next` as its next terminal. If that cannot be, it does nothing
    /// and says so. The search is Dijkstra's, over the items of the stack.
    pub fn finish(&mut self, paths: &Paths, forest: &mut Forest, next: Option<TerminalId>) -> bool {
        let (states, items) = (&paths.automaton.states, &paths.automaton.items);
        let (mut queue, mut seen, mut all) = (Queue::default(), Keys::default(), Vec::new());
        let (mut state, mut depth, mut next) = (self.top(), self.trees.len(), next);
        let (mut cost, mut parent) = (0, None);
        'search: loop {
            for &item in &states[state.index()].kernel {
                let symbols = paths.rest(forest, item);
                let least = forest.cost(symbols);
                let (added, rest, next) =
                    match next.and_then(|it| forest.starting_with(symbols, it)) {
                        Some((added, rest)) => (added, rest, None),
                        None if next.is_some() && least > 0 => continue,
                        None => (least, forest.all_shortest(symbols), next),
                    };
                queue.push(cost + added, all.len());
                all.push(Completion { item, depth, rest, next, parent });
            }
            while let Some((total, index)) = queue.pop() {
                let completion = &all[index];
                let production = items.production(completion.item);
                let left = forest.grammar.productions[production.index()].left;
                let below = completion.depth - items.dot(completion.item);
                (cost, parent, next) = (total, Some(index), completion.next);
                match states[self.states[below].index()].goto(left) {
                    Some(target) if seen.insert(&[below as u32, left.0, next.is_some().into()]) => {
                        (state, depth) = (target, below + 1);
                        continue 'search;
                    }
                    None if next.is_none_or(|it| it == TerminalId::END) => break 'search,
                    _ => {}
                }
            }
            return false;
        }
        let mut chain = Vec::new();
        while let Some(index) = parent {
            chain.push(&all[index]);
            parent = all[index].parent;
        }
        for completion in chain.iter().rev() {
            for &tree in &completion.rest {
                self.push(paths, forest, tree);
            }
            let production = items.production(completion.item);
            if !forest.grammar.is_augmented(production) {
                self.reduce(paths, forest, production);
            }
        }
        true
    }
}
