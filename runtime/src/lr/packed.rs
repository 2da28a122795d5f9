//! Shows the packed table and the stack of states to the graph of stacks.

use super::glr::{Machine, Move};
use super::{StateStack, States, Storage};
use crate::hints::Marker;
use crate::tables::Syntax;

/// A packed table, and a stack that has stopped at one of its open cells.
pub(super) struct Packed<'a, G, S: Storage>(&'a StateStack<S>, Marker<G>);

impl<'a, G: Syntax, S: Storage> Packed<'a, G, S> {
    #[inline(always)]
    pub(super) fn new(stack: &'a StateStack<S>) -> Self {
        Self(stack, Marker::default())
    }

    #[inline(always)]
    fn decode(code: usize) -> Move {
        let tables = G::TABLES;
        match code {
            _ if code < tables.first_reduce() => Move::Shift(code as u32),
            _ if code < tables.accept() => Move::Reduce((code - tables.first_reduce()) as u32),
            _ if tables.is_open(code) => Move::Open(code as u32),
            _ if code == tables.accept() => Move::Accept,
            _ => Move::Error,
        }
    }
}

/// The code of a fused move serves as the state that it leaves out.
impl<G: Syntax, S: Storage> Machine for Packed<'_, G, S> {
    #[inline(always)]
    fn depth(&self) -> usize {
        self.0.depth()
    }

    #[inline(always)]
    fn state(&self, index: usize) -> u32 {
        (if index == self.0.depth() { self.0.top() } else { self.0.under(index) }) as u32
    }

    #[inline(always)]
    fn action(&self, state: u32, terminal: usize) -> Move {
        match state.checked_sub(G::TABLES.state_limit as u32) {
            Some(production) => Move::Reduce(production),
            None => Self::decode(G::TABLES.action(state as usize, terminal)),
        }
    }

    #[inline(always)]
    fn choice(&self, cell: u32, index: u32) -> Move {
        Self::decode(G::TABLES.choice(cell as usize, index as usize))
    }

    #[inline(always)]
    fn length(&self, production: u32) -> u32 {
        G::TABLES.lengths.get(production as usize) as u32
    }

    #[inline(always)]
    fn goto(&self, state: u32, production: u32) -> u32 {
        G::TABLES.goto(state as usize, G::TABLES.lefts.get(production as usize)) as u32
    }
}
