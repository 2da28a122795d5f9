//! The one priority queue and the one visited set that all the searches use, so that the generic
//! code behind them is compiled once.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// Gives out indices, cheapest first, and among equals the lowest first.
#[derive(Default)]
pub(crate) struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    pub fn push(&mut self, cost: u64, index: usize) {
        self.0.push(Reverse(u128::from(cost) << 64 | index as u128));
    }

    pub fn pop(&mut self) -> Option<(u64, usize)> {
        self.0.pop().map(|Reverse(entry)| ((entry >> 64) as u64, entry as u64 as usize))
    }
}

/// A set of keys, each a few numbers.
#[derive(Clone, Default)]
pub(crate) struct Keys(HashSet<Vec<u32>>);

impl Keys {
    /// An empty set that takes `count` keys without hashing any twice.
    pub fn with_room(count: usize) -> Self {
        Self(HashSet::with_capacity(count))
    }

    /// Adds `key`, and says whether it is new.
    pub fn insert(&mut self, key: &[u32]) -> bool {
        self.0.insert(key.to_vec())
    }

    pub fn contains(&self, key: &[u32]) -> bool {
        self.0.contains(key)
    }
}
