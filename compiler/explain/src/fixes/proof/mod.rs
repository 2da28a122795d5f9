//! Proves that taking an action out of a cell loses no sentence.
//!
//! It is enough that every tree which takes the dropped action there can be rewritten into a tree of
//! the same sentence which takes a kept one: each rewriting moves the first dropped action of a parse
//! further on, and a sentence has only so many trees. That is undecidable in general. Two arguments
//! cover the usual cases, and where neither applies, nothing is claimed.
//!
//! - `rotation`: both actions lead to the same stack, as `(a * b) + c` and `a * (b + c)` do.
//! - `absorption`: what an outer rule would read next can be moved into the inner one, however deep
//!   that lies, as with a dangling `else`.
//!
//! Both set a parser that makes any move against one that follows it, in `follower`.

mod absorption;
mod follower;
mod rotation;

use crate::budget::Budget;
use crate::cause::Choice;
use crate::examples::paths::Paths;
use crate::queue::Keys;
use crate::shape::Shapes;
use manche_lr::automaton::{Item, StateId};
use manche_lr::grammar::{Grammar, Symbol, TerminalId};
use manche_lr::table::Contest;
use std::collections::HashMap;
use std::rc::Rc;

pub(crate) struct Prover<'a> {
    grammar: &'a Grammar,
    shapes: &'a Shapes,
    /// The moves of the trees that have to be rewritten.
    paths: Rc<Paths<'a>>,
    /// The claims and the positions that are known to hold, and the claims that could not be proved.
    proved: Keys,
    failed: Keys,
    /// By state and item: the states that completing the item leads to.
    after: HashMap<[u32; 2], Rc<[StateId]>>,
    /// By such states and a lookahead: the items that go on with it, unless one cannot be cut short.
    exits: HashMap<Vec<u32>, Option<Vec<Item>>>,
    steps: usize,
}

/// That `kept` can stand in for `dropped`.
struct Claim {
    state: StateId,
    lookahead: TerminalId,
    dropped: Choice,
    kept: Choice,
    /// The symbols that are known to be on top of the stack.
    top: Vec<Symbol>,
}

impl<'a> Prover<'a> {
    pub fn new(grammar: &'a Grammar, shapes: &'a Shapes, paths: Rc<Paths<'a>>) -> Self {
        let (proved, failed) = (Keys::default(), Keys::default());
        Self {
            grammar,
            shapes,
            paths,
            proved,
            failed,
            after: HashMap::new(),
            exits: HashMap::new(),
            steps: 0,
        }
    }

    pub fn paths(&self) -> Rc<Paths<'a>> {
        self.paths.clone()
    }

    /// Whether every sentence with a tree that takes `dropped` in `cell` has one that takes `kept`.
    pub fn stands_in(
        &mut self,
        cell: &Contest,
        dropped: Choice,
        kept: Choice,
        budget: &Budget,
    ) -> bool {
        let (state, lookahead) = (cell.state, cell.lookahead);
        let number = |it: Choice| it.map_or(u32::MAX, |it| it.0);
        let key = [state.0, lookahead.0, number(dropped), number(kept)];
        if self.proved.contains(&key) {
            return true;
        }
        // Accepting is no shift that a rule could absorb or imitate.
        let accepts = lookahead == TerminalId::END && dropped.and(kept).is_none();
        if accepts || budget.left() == 0 || self.failed.contains(&key) {
            return false;
        }
        let kernel = &self.paths.automaton.states[state.index()].kernel;
        let top = kernel.iter().map(|&it| self.parts(it).0).max_by_key(|it| it.len());
        let claim = Claim { state, lookahead, dropped, kept, top: top.unwrap_or(&[]).to_vec() };
        let holds = dropped.is_some() && self.absorbs(&claim) || self.rotates(&claim);
        budget.spend(std::mem::take(&mut self.steps));
        if holds { &mut self.proved } else { &mut self.failed }.insert(&key);
        holds
    }

    /// The symbols before the dot of `item`, and those after it.
    fn parts(&self, item: Item) -> (&'a [Symbol], &'a [Symbol]) {
        let items = &self.paths.automaton.items;
        self.grammar.productions[items.production(item).index()].right.split_at(items.dot(item))
    }

    /// The states that can lie `depth` places under one of `states`.
    fn under(&mut self, mut states: Vec<StateId>, depth: usize) -> Vec<StateId> {
        for _ in 0..depth {
            if let [only] = states[..] {
                states = self.paths.predecessors[only.index()].clone();
                continue;
            }
            let (mut below, mut seen) = (Vec::new(), vec![false; self.paths.predecessors.len()]);
            for state in states {
                let mut predecessors = &self.paths.predecessors[state.index()][..];
                self.steps += 1 + predecessors.len() / 16;
                while let [state, rest @ ..] = predecessors {
                    predecessors = rest;
                    if !std::mem::replace(&mut seen[state.index()], true) {
                        below.push(*state);
                    }
                }
            }
            states = below;
        }
        states
    }

    /// Whether the parser in `state` may go on with `item` when `lookahead` is next: by reading it,
    /// and by completing the item first.
    fn ways_on(&self, state: StateId, item: Item, lookahead: TerminalId) -> (bool, bool) {
        match self.paths.automaton.items.next(item) {
            Some(Symbol::Terminal(next)) => {
                (next.0 == lookahead.0 && self.paths.shifts[state.index()].contains(next), false)
            }
            Some(_) => {
                let rest = self.parts(item).1;
                let vanishes = rest.iter().all(|&it| self.shapes.is_nullable(it));
                (self.shapes.can_start(rest, lookahead), vanishes)
            }
            None => {
                let production = self.paths.automaton.items.production(item);
                let mut reductions = self.paths.reductions[state.index()].iter();
                let own = reductions.find(|it| it.production == production);
                (
                    false,
                    own.map_or(lookahead == TerminalId::END, |it| it.lookahead.contains(lookahead)),
                )
            }
        }
    }

    /// The stack `symbols` after `choice`, short of any shift.
    fn having(&self, symbols: &[Symbol], choice: Choice) -> Vec<Symbol> {
        let Some(production) = choice else { return symbols.to_vec() };
        let production = &self.grammar.productions[production.index()];
        let mut stack = symbols[..symbols.len() - production.right.len()].to_vec();
        stack.push(Symbol::Nonterminal(production.left));
        stack
    }
}
