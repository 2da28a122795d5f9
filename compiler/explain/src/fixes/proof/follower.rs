//! A parser that takes the kept action, and then has to read whatever the other one reads. It may
//! make any reduction, so it is a set of stacks. It reads a nonterminal whole if it can, and otherwise
//! has to read each of its productions.

use super::{Claim, Prover};
use crate::queue::Keys;
use manche_lr::automaton::StateId;
use manche_lr::grammar::{NonterminalId, Symbol, TerminalId};

/// The most stacks that it keeps. Dropping one can only make a proof fail.
const MAX_STACKS: usize = 48;
/// The most symbols that may wait to be read, and the most positions for reading some.
const MAX_PENDING: usize = 24;
const MAX_POSITIONS: usize = 100;
const STACK_STEPS: usize = 4;

#[derive(Clone)]
pub(super) struct Follower {
    /// The symbols above a floor, which is a state that the caller keeps.
    pub stacks: Vec<Vec<Symbol>>,
    /// The lookahead, until it has been read.
    pub awaited: Option<TerminalId>,
    /// Whether it still has to shift the lookahead before it does anything else.
    pub must_shift: bool,
}

#[derive(Clone, Copy)]
enum Pending {
    Symbol(Symbol),
    /// Any number of the tails of the nonterminal's left-recursive productions.
    Tails(NonterminalId),
}

/// Adds `symbols` to a key for a set of [`Keys`].
pub(super) fn encode(key: &mut Vec<u32>, symbols: &[Symbol]) {
    for symbol in symbols {
        key.push(match symbol {
            Symbol::Terminal(it) => 2 * it.0,
            Symbol::Nonterminal(it) => 2 * it.0 + 1,
        });
    }
    key.push(u32::MAX);
}

impl Follower {
    pub fn key(&self) -> Vec<u32> {
        let mut key =
            vec![u32::MAX, self.awaited.map_or(u32::MAX, |it| it.0), self.must_shift.into()];
        self.stacks.iter().for_each(|stack| encode(&mut key, stack));
        key
    }

    pub fn has(&self, stack: &[Symbol]) -> bool {
        !self.must_shift && self.stacks.iter().any(|it| it == stack)
    }
}

impl Prover<'_> {
    pub(super) fn follower(&mut self, claim: &Claim, floor: StateId) -> Follower {
        let stacks = vec![self.having(&claim.top, claim.kept)];
        let must_shift = claim.kept.is_none();
        self.reduced(floor, Follower { stacks, awaited: Some(claim.lookahead), must_shift })
    }

    /// The state on top of `stack`, if the parser can have that stack.
    pub(super) fn top(&self, floor: StateId, mut stack: &[Symbol]) -> Option<StateId> {
        let mut state = floor;
        while let [symbol, rest @ ..] = stack {
            (state, stack) =
                (self.paths.automaton.states[state.index()].transition(*symbol)?, rest);
        }
        Some(state)
    }

    /// `follower` with all the stacks that reductions above `floor` lead to.
    pub(super) fn reduced(&mut self, floor: StateId, mut follower: Follower) -> Follower {
        let mut index = 0;
        while !follower.must_shift && index < follower.stacks.len() {
            self.steps += STACK_STEPS + follower.stacks.len() / 4;
            let top = self.top(floor, &follower.stacks[index]);
            let states = &self.paths.automaton.states;
            for reduction in top.map_or(&[][..], |it| &states[it.index()].reductions) {
                let length = self.grammar.productions[reduction.production.index()].right.len();
                if length <= follower.stacks[index].len() && follower.stacks.len() < MAX_STACKS {
                    let stack = self.having(&follower.stacks[index], Some(reduction.production));
                    if !follower.stacks.contains(&stack) {
                        follower.stacks.push(stack);
                    }
                }
            }
            index += 1;
        }
        follower
    }

    /// What becomes of `follower` for each way to derive `symbols`; `None` if it cannot read one.
    pub(super) fn read(
        &mut self,
        floor: StateId,
        follower: &Follower,
        symbols: &[Symbol],
    ) -> Option<Vec<Follower>> {
        let then = |rest: &[Pending], symbols: &[Symbol]| -> Vec<Pending> {
            rest.iter()
                .copied()
                .chain(symbols.iter().rev().map(|&it| Pending::Symbol(it)))
                .collect()
        };
        let mut positions = vec![(follower.clone(), then(&[], symbols))];
        let (mut done, mut seen, grammar) = (Vec::new(), Keys::default(), self.grammar);
        for _ in 0..MAX_POSITIONS {
            let Some((follower, mut rest)) = positions.pop() else { return Some(done) };
            self.steps += STACK_STEPS;
            let (nonterminal, is_tail) = match rest.pop() {
                None => {
                    done.push(follower);
                    continue;
                }
                Some(Pending::Tails(nonterminal)) => (nonterminal, true),
                Some(Pending::Symbol(symbol)) => {
                    if let Some(lookahead) = follower.awaited {
                        if self.shapes.is_nullable(symbol) {
                            positions.push((follower.clone(), rest.clone()));
                        }
                        if !self.shapes.can_start(&[symbol], lookahead) {
                            continue;
                        }
                    }
                    match (self.shifted(floor, &follower, symbol), symbol) {
                        (Some(follower), _) => {
                            positions.push((follower, rest));
                            continue;
                        }
                        (None, Symbol::Nonterminal(nonterminal)) => (nonterminal, false),
                        (None, Symbol::Terminal(_)) => return None,
                    }
                }
            };
            (rest.len() < MAX_PENDING).then_some(())?;
            let mut key = follower.key();
            for pending in rest.iter().chain([&Pending::Tails(nonterminal)]) {
                match *pending {
                    Pending::Symbol(symbol) => encode(&mut key, &[symbol]),
                    Pending::Tails(it) => key.push(it.0),
                }
            }
            key.push(is_tail.into());
            if !seen.insert(&key) {
                continue;
            }
            positions.extend(is_tail.then(|| (follower.clone(), rest.clone())));
            let productions = grammar.nonterminals[nonterminal.index()].productions.iter();
            let rights = productions.map(|it| &grammar.productions[it.index()].right[..]);
            let recurs =
                |right: &[Symbol]| right.first() == Some(&Symbol::Nonterminal(nonterminal));
            rest.extend(rights.clone().any(recurs).then_some(Pending::Tails(nonterminal)));
            for right in rights.filter(|it| recurs(it) == is_tail) {
                positions.push((follower.clone(), then(&rest, &right[usize::from(is_tail)..])));
            }
        }
        None
    }

    pub(super) fn shifted(
        &mut self,
        floor: StateId,
        follower: &Follower,
        symbol: Symbol,
    ) -> Option<Follower> {
        let mut stacks = Vec::new();
        for stack in &follower.stacks {
            self.steps += 1;
            let Some(top) = self.top(floor, stack) else { continue };
            let state = &self.paths.automaton.states[top.index()];
            // The tree of a nonterminal could start with an empty rule rather than with the shift.
            let may_reduce_first = |lookahead: TerminalId| {
                let mut reductions =
                    state.reductions.iter().filter(|it| it.lookahead.contains(lookahead));
                matches!(symbol, Symbol::Nonterminal(_))
                    && reductions
                        .any(|it| self.grammar.productions[it.production.index()].right.is_empty())
            };
            if state.transition(symbol).is_some()
                && !(follower.must_shift && follower.awaited.is_some_and(may_reduce_first))
            {
                stacks.push([stack, &[symbol][..]].concat());
            }
        }
        (!stacks.is_empty())
            .then(|| self.reduced(floor, Follower { stacks, awaited: None, must_shift: false }))
    }
}
