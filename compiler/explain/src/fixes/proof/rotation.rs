//! After the dropped action, a tree completes one item after another. Whichever it picks, the follower
//! has to come to the same stack in the end. A position that comes round again needs no second look,
//! since a tree is finite.

use super::follower::{Follower, encode};
use super::{Claim, Prover};
use crate::queue::Keys;
use manche_lr::automaton::{Item, StateId};
use manche_lr::grammar::Symbol;

/// How many symbols may be uncovered under those that the cell's state implies.
const MAX_UNCOVERED: usize = 8;
const MAX_POSITIONS: usize = 40;

struct Position {
    /// The states that can lie under both stacks. The follower runs on the first.
    floors: Vec<StateId>,
    stack: Vec<Symbol>,
    follower: Follower,
    uncovered: usize,
}

impl Prover<'_> {
    pub(super) fn rotates(&mut self, claim: &Claim) -> bool {
        self.search(claim).is_some()
    }

    fn search(&mut self, claim: &Claim) -> Option<()> {
        let floors = self.under(vec![claim.state], claim.top.len());
        let follower = self.follower(claim, *floors.first()?);
        let stack = self.having(&claim.top, claim.dropped);
        let (start, mut pending) = (Position { floors, stack, follower, uncovered: 0 }, Vec::new());
        if claim.dropped.is_some() {
            pending.push(start);
        } else {
            let paths = self.paths.clone();
            for &item in &paths.automaton.states[claim.state.index()].kernel {
                if self.ways_on(claim.state, item, claim.lookahead).0 {
                    pending.extend(self.complete(&start, start.floors.clone(), item)?);
                }
            }
            pending.retain(|it| it.follower.awaited.is_none());
        }
        let (mut assumed, mut keys) = (Keys::default(), Vec::new());
        while let Some(mut position) = pending.pop() {
            let Position { follower, stack, floors, .. } = &mut position;
            if follower.has(stack) {
                continue;
            }
            if follower.awaited.is_none() {
                // The longer stacks would make each position a new one.
                let least = follower.stacks.iter().map(Vec::len).min();
                follower.stacks.retain(|it| Some(it.len()) == least);
            }
            let mut key = follower.key();
            encode(&mut key, stack);
            key.extend(floors.iter().map(|it| it.0));
            self.steps += 10 + key.len() / 4;
            if self.proved.contains(&key) || !assumed.insert(&key) {
                continue;
            }
            keys.push(key);
            (keys.len() <= MAX_POSITIONS).then_some(())?;
            for (item, floors) in self.items_above(&position) {
                let production = self.paths.automaton.items.production(item);
                (!self.grammar.is_augmented(production)).then_some(())?;
                pending.extend(self.complete(&position, floors, item)?);
            }
        }
        keys.iter().for_each(|key| _ = self.proved.insert(key));
        Some(())
    }

    /// The items that the tree can go on with, each with the floors on which it can.
    fn items_above(&mut self, position: &Position) -> Vec<(Item, Vec<StateId>)> {
        let mut tops: Vec<(StateId, Vec<StateId>)> = Vec::new();
        for &floor in &position.floors {
            self.steps += 1 + tops.len() / 16;
            let Some(top) = self.top(floor, &position.stack) else { continue };
            match tops.iter_mut().find(|it| it.0.0 == top.0) {
                Some(known) => known.1.push(floor),
                None => tops.push((top, vec![floor])),
            }
        }
        let mut items: Vec<(Item, Vec<StateId>)> = Vec::new();
        for (top, floors) in tops {
            for &item in &self.paths.automaton.states[top.index()].kernel {
                self.steps += 1;
                let ways = position.follower.awaited.map(|it| self.ways_on(top, item, it));
                if ways != Some((false, false)) {
                    match items.binary_search_by_key(&item.0, |it| it.0.0) {
                        Ok(index) => items[index].1.extend_from_slice(&floors),
                        Err(index) => items.insert(index, (item, floors.clone())),
                    }
                }
            }
        }
        items
    }

    /// The positions after `item` is completed; `None` if the follower is lost on the way.
    fn complete(
        &mut self,
        position: &Position,
        floors: Vec<StateId>,
        item: Item,
    ) -> Option<Vec<Position>> {
        let (before, rest) = self.parts(item);
        let beneath = &before[..before.len().saturating_sub(position.stack.len())];
        let uncovered =
            Some(position.uncovered + beneath.len()).filter(|&it| it <= MAX_UNCOVERED)?;
        let floors = self.under(floors, beneath.len());
        let mut follower = position.follower.clone();
        let floor = *floors.first()?;
        if !beneath.is_empty() || floor != position.floors[0] {
            follower.stacks.iter_mut().for_each(|stack| *stack = [beneath, stack].concat());
            follower = self.reduced(floor, follower);
        }
        let mut stack =
            position.stack[..position.stack.len().saturating_sub(before.len())].to_vec();
        stack.push(Symbol::Nonterminal(self.left(item)));
        let position = |follower| Position {
            floors: floors.clone(),
            stack: stack.clone(),
            follower,
            uncovered,
        };
        Some(self.read(floor, &follower, rest)?.into_iter().map(position).collect())
    }
}
