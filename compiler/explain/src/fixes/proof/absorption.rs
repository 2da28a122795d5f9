//! After the dropped reduction, a tree makes more, and then goes on with the lookahead in some item
//! `B → γ • δ`. If the follower can read `δ` and be back where it was, and `γ` is a `B` by itself, then
//! `δ` can be moved inside, and the reductions in between stay as they are.

use super::follower::Follower;
use super::{Claim, Prover};
use manche_lr::automaton::{Item, StateId};
use manche_lr::grammar::{NonterminalId, Symbol, TerminalId};
use std::rc::Rc;

/// How far a nonterminal is followed up through unit productions.
const MAX_LIFTS: usize = 3;

impl Prover<'_> {
    pub(super) fn absorbs(&mut self, claim: &Claim) -> bool {
        let Some(dropped) = claim.dropped else { return false };
        let length = self.grammar.productions[dropped.index()].right.len();
        let targets = self.after(claim.state, self.paths.automaton.items.item(dropped, length));
        // The operators of one rule mostly lead to the same states.
        let key: Vec<u32> = targets.iter().map(|it| it.0).chain([claim.lookahead.0]).collect();
        self.steps += key.len();
        let exits = match self.exits.get(&key) {
            Some(known) => known.clone(),
            None => {
                let exits = self.find_exits(targets, claim.lookahead);
                self.exits.entry(key).or_insert(exits).clone()
            }
        };
        exits.is_some_and(|exits| exits.into_iter().all(|item| self.returns(claim, item)))
    }

    /// The items that a tree can go on with from `targets` on, if each of them could end early.
    fn find_exits(&mut self, targets: Rc<[StateId]>, lookahead: TerminalId) -> Option<Vec<Item>> {
        let paths = self.paths.clone();
        let (states, items) = (&paths.automaton.states, &paths.automaton.items);
        let (mut pending, mut seen, mut exits) =
            (vec![targets], vec![false; states.len()], Vec::new());
        while let Some(targets) = pending.pop() {
            self.steps += 2 + targets.len() / 16;
            let mut targets = &targets[..];
            while let [state, rest @ ..] = targets {
                targets = rest;
                if std::mem::replace(&mut seen[state.index()], true) {
                    continue;
                }
                let mut kernel = &states[state.index()].kernel[..];
                self.steps += 1 + kernel.len() / 4;
                while let [item, rest @ ..] = kernel {
                    kernel = rest;
                    let (reads, completes) = self.ways_on(*state, *item, lookahead);
                    if reads && !exits.contains(item) {
                        exits.push(*item);
                        self.can_end_early(*state, *item).then_some(())?;
                    }
                    if completes {
                        (!self.grammar.is_augmented(items.production(*item))).then_some(())?;
                        pending.push(self.after(*state, *item));
                    }
                }
            }
        }
        Some(exits)
    }

    /// The states that completing `item` in `state` can lead to, in order.
    fn after(&mut self, state: StateId, item: Item) -> Rc<[StateId]> {
        if let Some(known) = self.after.get(&[state.0, item.0]) {
            return known.clone();
        }
        let (left, mut targets) = (self.left(item), Vec::new());
        for floor in self.under(vec![state], self.parts(item).0.len()) {
            self.steps += 2;
            if let Some(target) = self.paths.automaton.states[floor.index()].goto(left)
                && let Err(place) = targets.binary_search(&target)
            {
                targets.insert(place, target);
            }
        }
        self.after.entry([state.0, item.0]).or_insert(targets.into()).clone()
    }

    pub(super) fn left(&self, item: Item) -> NonterminalId {
        self.grammar.productions[self.paths.automaton.items.production(item).index()].left
    }

    /// One of the states that can lie `depth` places under `state`.
    fn floor(&self, state: StateId, depth: usize) -> Option<StateId> {
        (0..depth).try_fold(state, |it, _| self.paths.predecessors[it.index()].first().copied())
    }

    /// Whether what stands before the dot of `item` can do for the whole of it.
    fn can_end_early(&mut self, state: StateId, item: Item) -> bool {
        let before = self.parts(item).0;
        let Some(floor) = self.floor(state, before.len()) else { return false };
        let follower = Follower { stacks: vec![before.to_vec()], awaited: None, must_shift: false };
        let follower = self.reduced(floor, follower);
        self.has_on_top(&follower, &[], self.left(item), MAX_LIFTS)
    }

    /// Whether the follower, having read the rest of `item`, can make the dropped reduction after all.
    fn returns(&mut self, claim: &Claim, item: Item) -> bool {
        let Some(floor) = self.floor(claim.state, claim.top.len()) else { return false };
        let reduced = self.having(&claim.top, claim.dropped);
        let [below @ .., Symbol::Nonterminal(left)] = &reduced[..] else { return false };
        let follower = self.follower(claim, floor);
        let Some(outcomes) = self.read(floor, &follower, self.parts(item).1) else { return false };
        outcomes
            .iter()
            .all(|it| it.awaited.is_some() || self.has_on_top(it, below, *left, MAX_LIFTS))
    }

    /// Whether `follower` has `wanted` on top of `below`, or else all that `wanted` has to become next.
    fn has_on_top(
        &mut self,
        follower: &Follower,
        below: &[Symbol],
        wanted: NonterminalId,
        lifts: usize,
    ) -> bool {
        let (symbol, grammar) = (Symbol::Nonterminal(wanted), self.grammar);
        if follower.has(&[below, &[symbol]].concat()) {
            return true;
        }
        self.steps += grammar.productions.len() / 4;
        let mut uses = grammar.productions.iter().filter(|it| it.right.contains(&symbol));
        lifts > 0
            && wanted.index() >= grammar.entries.len()
            && uses.all(|it| {
                it.right.len() == 1 && self.has_on_top(follower, below, it.left, lifts - 1)
            })
    }
}
