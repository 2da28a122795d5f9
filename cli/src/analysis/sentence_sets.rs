//! Sets of sentences of one length, as minimal acyclic automata that share their states.
//!
//! Each state is made once, so equal sets have equal numbers, and a set of billions of sentences
//! often takes a few hundred states.

use std::collections::HashMap;
use std::rc::Rc;

/// A set of sentences that all have the same length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Set(u32);

impl Set {
    pub const NOTHING: Self = Self(0);
    pub const EPSILON: Self = Self(1);
}

/// The budget is spent.
pub(super) struct Exhausted;

/// Each first word of a set's sentences, in ascending order, with what can follow it.
type Edges = Rc<[(usize, Set)]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Concatenation,
    Difference,
}

/// All the sets made so far.
pub(super) struct Sets {
    edges: Vec<Edges>,
    numbers: HashMap<Edges, Set>,
    results: HashMap<(Operation, Set, Set), Set>,
    budget: usize,
}

impl Sets {
    /// Sets that may take `budget` steps in all.
    pub fn new(budget: usize) -> Self {
        let edges = vec![Edges::default(); 2];
        Self { edges, numbers: HashMap::new(), results: HashMap::new(), budget }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.budget = self.budget.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }

    /// The set that holds just `word`.
    pub fn word(&mut self, word: usize) -> Set {
        self.intern(vec![(word, Set::EPSILON)])
    }

    /// The first sentence of `set`, in the order of the words' numbers.
    pub fn first(&self, mut set: Set) -> Option<Vec<usize>> {
        let mut sentence = Vec::new();
        while let Some(&(word, rest)) = self.edges[set.0 as usize].first() {
            sentence.push(word);
            set = rest;
        }
        (set == Set::EPSILON).then_some(sentence)
    }

    pub fn union(&mut self, one: Set, other: Set) -> Result<Set, Exhausted> {
        match (one.min(other), one.max(other)) {
            (low, high) if low == Set::NOTHING || low == high => Ok(high),
            (low, high) => self.apply(Operation::Union, low, high),
        }
    }

    pub fn concatenation(&mut self, one: Set, other: Set) -> Result<Set, Exhausted> {
        match (one, other) {
            (Set::NOTHING, _) | (_, Set::NOTHING) => Ok(Set::NOTHING),
            (Set::EPSILON, only) | (only, Set::EPSILON) => Ok(only),
            _ => self.apply(Operation::Concatenation, one, other),
        }
    }

    /// The sentences of `one` that `other` lacks.
    pub fn difference(&mut self, one: Set, other: Set) -> Result<Set, Exhausted> {
        match other {
            _ if one == other || one == Set::NOTHING => Ok(Set::NOTHING),
            Set::NOTHING => Ok(one),
            _ => self.apply(Operation::Difference, one, other),
        }
    }

    fn apply(&mut self, operation: Operation, one: Set, other: Set) -> Result<Set, Exhausted> {
        if let Some(&known) = self.results.get(&(operation, one, other)) {
            return Ok(known);
        }
        let [ours, theirs] = [one, other].map(|it| self.edges[it.0 as usize].clone());
        let after = |edges: &Edges, word: usize| {
            edges.binary_search_by_key(&word, |it| it.0).map_or(Set::NOTHING, |at| edges[at].1)
        };
        let mut edges = Vec::new();
        for &(word, rest) in ours.iter() {
            let result = match operation {
                Operation::Union => self.union(rest, after(&theirs, word)),
                Operation::Concatenation => self.concatenation(rest, other),
                Operation::Difference => self.difference(rest, after(&theirs, word)),
            };
            edges.push((word, result?));
        }
        if operation == Operation::Union {
            edges.extend(theirs.iter().filter(|it| after(&ours, it.0) == Set::NOTHING));
            edges.sort_unstable();
        }
        self.spend(edges.len())?;
        let result = self.intern(edges);
        self.results.insert((operation, one, other), result);
        Ok(result)
    }

    fn intern(&mut self, mut edges: Vec<(usize, Set)>) -> Set {
        edges.retain(|it| it.1 != Set::NOTHING);
        if edges.is_empty() {
            return Set::NOTHING;
        }
        *self.numbers.entry(edges.into()).or_insert_with_key(|edges| {
            self.edges.push(edges.clone());
            Set(self.edges.len() as u32 - 1)
        })
    }
}
