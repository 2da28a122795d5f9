//! The graph-structured stack (Tomita, 1985), laid over the parser's own stack.
//!
//! A node is a state that some reading had on top before some terminal, and an edge leads to what
//! lay under it. The lowest numbers stand for the parser's own states, which need no nodes: number
//! `n` is the state with `n - 1` others under it.

use super::machine::{Machine, Move};
use super::rope::{Rope, Ropes};
use alloc::vec::Vec;

/// The longest stretch over which two stacks are compared, to find that they are the same.
const MAX_TWIN_LENGTH: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) state: u32,
    /// What it does on the terminal that it was made for.
    pub(super) action: Move,
    /// Its oldest edge, which leads to a lower number, and its newest.
    pub(super) oldest: u32,
    pub(super) newest: u32,
    /// Whether more than one stack ends in it.
    pub(super) is_forked: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) under: u32,
    /// The choices made since `under` was on top.
    pub(super) choices: Rope,
    /// The edge that its node got before this one.
    pub(super) previous: u32,
    /// Whether the reductions along it have yet to be made.
    pub(super) is_fresh: bool,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    /// The number of the first node.
    pub(super) base: u32,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    pub(super) ropes: Ropes,
}

impl Graph {
    /// How many nodes, edges and joins there are.
    #[inline]
    pub(super) fn sizes(&self) -> [usize; 3] {
        [self.nodes.len(), self.edges.len(), self.ropes.count()]
    }

    /// Goes back to earlier `sizes`. Only the nodes for the present terminal ever change.
    #[inline]
    pub(super) fn truncate(&mut self, [nodes, edges, joins]: [usize; 3]) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.ropes.truncate(joins);
    }

    /// The node with this number, unless that is one of the parser's own states.
    #[inline(always)]
    pub(super) fn node(&self, number: u32) -> Option<&Node> {
        self.nodes.get(number.wrapping_sub(self.base) as usize)
    }

    #[inline(always)]
    pub(super) fn state(&self, machine: &impl Machine, number: u32) -> u32 {
        self.node(number).map_or_else(|| machine.state(number as usize - 1), |node| node.state)
    }

    #[inline(always)]
    pub(super) fn is_forked(&self, number: u32) -> bool {
        self.node(number).is_some_and(|node| node.is_forked)
    }

    /// The choices along the oldest edges that lead down from `number`, and then `choices`.
    #[inline]
    pub(super) fn history(&mut self, mut number: u32, mut choices: Rope) -> Rope {
        while let Some(node) = self.node(number) {
            let edge = self.edges[node.oldest as usize];
            (number, choices) = (edge.under, self.ropes.join(edge.choices, choices));
        }
        choices
    }

    /// Follows two ways down, each from a number and with the choices above it. If they pass the same
    /// states and then meet, both have the same future: gives the choices of each since they parted.
    pub(super) fn twins(
        &mut self,
        machine: &impl Machine,
        mut ways: [(u32, Rope); 2],
    ) -> Option<[Rope; 2]> {
        for _ in 0..MAX_TWIN_LENGTH {
            let [(ours, our_choices), (theirs, their_choices)] = ways;
            if ours == theirs {
                return Some([our_choices, their_choices]);
            }
            if self.state(machine, ours) != self.state(machine, theirs) {
                return None;
            }
            for (number, choices) in &mut ways {
                match self.node(*number) {
                    None => *number -= 1,
                    Some(node) if node.oldest != node.newest => return None,
                    Some(node) => {
                        let edge = self.edges[node.oldest as usize];
                        (*number, *choices) = (edge.under, self.ropes.join(edge.choices, *choices));
                    }
                }
            }
        }
        None
    }
}
