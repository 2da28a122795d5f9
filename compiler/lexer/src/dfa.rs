//! From the nondeterministic automaton to a deterministic one, by the subset construction.
//!
//! A subset holds only nodes that read or accept, which leaves next to nothing to minimise.

use super::nfa::{Nfa, Node};
use std::collections::HashMap;

/// The most states that a lexer may have.
const MAX_STATES: usize = 30_000;
/// The most nodes that the construction may visit.
const MAX_STEPS: usize = 3_000_000;

/// The state from which nothing matches.
pub(crate) const DEAD: usize = 0;

/// A deterministic automaton over classes of bytes that no pattern tells apart.
pub(crate) struct Dfa {
    pub(crate) class_of: [u8; 256],
    pub(crate) class_count: usize,
    /// A row of targets for each state.
    next: Vec<u32>,
    /// By state: the first of the patterns that match there.
    pub(crate) winners: Vec<Option<usize>>,
    /// A start state for each group of competing patterns.
    pub(crate) starts: Vec<usize>,
    /// By pattern: an earlier one that matches some of the same text.
    pub(super) rivals: Vec<Option<usize>>,
}

impl Dfa {
    /// The automaton for `groups` of patterns, or else the pattern most to blame and the limit passed.
    pub(super) fn new(nfa: &Nfa, groups: &[Vec<usize>]) -> Result<Dfa, (usize, String)> {
        let class_of = byte_classes(nfa);
        let class_count = usize::from(class_of[255]) + 1;
        let mut subsets = Subsets::new(nfa);
        let starts = (groups.iter())
            .map(|group| {
                subsets.state(&group.iter().map(|&pattern| nfa.starts[pattern]).collect::<Vec<_>>())
                    as usize
            })
            .collect();
        let rivals = vec![None; nfa.starts.len()];
        let mut dfa =
            Dfa { class_of, class_count, next: Vec::new(), winners: Vec::new(), starts, rivals };
        let moves: &mut [Vec<u32>] = &mut vec![Vec::new(); class_count];
        while dfa.winners.len() < subsets.all.len() {
            let subset = std::mem::take(&mut subsets.all[dfa.winners.len()]);
            if subsets.all.len() > MAX_STATES || subsets.steps > MAX_STEPS {
                let owners: Vec<u32> =
                    subset.iter().map(|&node| nfa.owners[node as usize]).collect();
                let largest = owners.chunk_by(u32::eq).max_by_key(|nodes| nodes.len());
                let limit = match subsets.steps > MAX_STEPS {
                    true => format!("{MAX_STEPS} steps to build"),
                    false => format!("{MAX_STATES} states"),
                };
                return Err((largest.map_or(0, |nodes| nodes[0] as usize), limit));
            }
            let (mut winner, mut lowest, mut end) = (None, class_count, 0);
            for &node in &subset {
                let Node::Bytes(edges) = &nfa.nodes[node as usize] else {
                    let pattern = nfa.owners[node as usize] as usize;
                    dfa.rivals[pattern] = dfa.rivals[pattern].or(winner);
                    winner = winner.or(Some(pattern));
                    continue;
                };
                for edge in edges {
                    let (mut class, last) = (
                        class_of[edge.low as usize] as usize,
                        class_of[edge.high as usize] as usize,
                    );
                    (lowest, end) = (lowest.min(class), end.max(last + 1));
                    while class <= last {
                        moves[class].push(edge.target);
                        class += 1;
                    }
                }
            }
            dfa.winners.push(winner);
            let row_start = dfa.next.len();
            dfa.next.resize(row_start + class_count, DEAD as u32);
            let row = &mut dfa.next[row_start..];
            for class in lowest..end {
                let same = class > lowest && moves[class] == moves[class - 1];
                row[class] = if same { row[class - 1] } else { subsets.state(&moves[class]) };
            }
            moves[lowest.min(end)..end].iter_mut().for_each(Vec::clear);
        }
        Ok(dfa)
    }

    /// The targets of `state`, by class.
    #[inline(always)]
    pub(crate) fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.class_count..(state + 1) * self.class_count]
    }

    pub(crate) fn step(&self, state: usize, byte: u8) -> usize {
        self.next[state * self.class_count + self.class_of[byte as usize] as usize] as usize
    }
}

fn byte_classes(nfa: &Nfa) -> [u8; 256] {
    let mut starts_class = [false; 257];
    for node in &nfa.nodes {
        if let Node::Bytes(edges) = node {
            for edge in edges {
                starts_class[edge.low as usize] = true;
                starts_class[edge.high as usize + 1] = true;
            }
        }
    }
    let mut class_of = [0; 256];
    for byte in 1..256 {
        class_of[byte] = class_of[byte - 1] + u8::from(starts_class[byte]);
    }
    class_of
}

/// Gives each distinct subset its state number. A subset is ordered by pattern.
struct Subsets<'a> {
    nfa: &'a Nfa,
    all: Vec<Vec<u32>>,
    by_nodes: HashMap<Vec<u32>, u32>,
    /// The state for a move to just this node, which is the usual case; 0 if not yet known.
    by_seed: Box<[u32]>,
    /// By node: the value of `steps` at the start of the last closure that visited it.
    visited: Box<[usize]>,
    steps: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let (by_seed, visited) = (vec![0; nfa.nodes.len()].into(), vec![0; nfa.nodes.len()].into());
        Self {
            nfa,
            all: vec![Vec::new()],
            by_nodes: HashMap::from([(Vec::new(), DEAD as u32)]),
            by_seed,
            visited,
            steps: 1,
        }
    }

    fn state(&mut self, seeds: &[u32]) -> u32 {
        match seeds {
            [] => return DEAD as u32,
            [seed] if self.by_seed[*seed as usize] != 0 => return self.by_seed[*seed as usize],
            _ => {}
        }
        let subset = self.closure(seeds);
        let state = *self.by_nodes.entry(subset).or_insert_with_key(|subset| {
            self.all.push(subset.clone());
            self.all.len() as u32 - 1
        });
        if let [seed] = seeds {
            self.by_seed[*seed as usize] = state;
        }
        state
    }

    /// A lazy pattern keeps its nodes in order of preference and drops those after a match, as a
    /// backtracking matcher would. Other patterns keep all of theirs, sorted.
    fn closure(&mut self, seeds: &[u32]) -> Vec<u32> {
        let (nfa, stamp) = (self.nfa, self.steps);
        let mut pending: Vec<u32> = seeds.iter().rev().copied().collect();
        let (mut subset, mut matched) = (Vec::new(), u32::MAX);
        while let Some(node) = pending.pop() {
            self.steps += 1;
            let owner = nfa.owners[node as usize];
            if self.visited[node as usize] == stamp || owner == matched {
                continue;
            }
            self.visited[node as usize] = stamp;
            match &nfa.nodes[node as usize] {
                Node::Split(targets) => pending.extend(targets.iter().rev()),
                Node::Bytes(_) => subset.push(node),
                Node::Accept => {
                    subset.push(node);
                    if nfa.lazy[owner as usize] {
                        matched = owner;
                    }
                }
            }
        }
        for nodes in subset.chunk_by_mut(|&a, &b| nfa.owners[a as usize] == nfa.owners[b as usize])
        {
            if !nfa.lazy[nfa.owners[nodes[0] as usize] as usize] {
                nodes.sort_unstable();
            }
        }
        subset
    }
}
