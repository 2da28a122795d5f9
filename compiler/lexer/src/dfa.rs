//! From the nondeterministic automaton to a deterministic one, by the subset construction.
//!
//! A subset holds only nodes that read, test or accept, which leaves next to nothing to minimise. One
//! with a test that matters becomes a *branch*, which leads to a state for each result of the test.

use super::nfa::{Nfa, Node, Role};
use std::collections::HashMap;

/// The most states that a lexer may have.
const MAX_STATES: usize = 30_000;
/// The most nodes that the construction may visit.
const MAX_STEPS: usize = 3_000_000;

/// The state from which nothing matches.
pub(crate) const DEAD: usize = 0;

/// A state that has no moves, and stands for one of two others.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    /// The start state of what is tested for.
    pub(crate) condition: usize,
    pub(crate) looks_behind: bool,
    pub(crate) yes: usize,
    pub(crate) no: usize,
}

/// A deterministic automaton over classes of bytes that no pattern tells apart.
pub(crate) struct Dfa {
    pub(crate) class_of: [u8; 256],
    pub(crate) class_count: usize,
    /// A row of targets for each state.
    next: Vec<u32>,
    /// By state: the first of the matchers that match there. For a condition, one that has it.
    pub(crate) winners: Vec<Option<usize>>,
    /// By state.
    pub(crate) branches: Vec<Option<Branch>>,
    /// By state that has no winner: the matchers that may still match.
    pub(crate) unfinished: Vec<Vec<usize>>,
    /// A start state for each group of competing matchers.
    pub(crate) starts: Vec<usize>,
    /// By matcher: an earlier one that matches some of the same text.
    pub(super) rivals: Vec<Option<usize>>,
}

impl Dfa {
    /// The automaton for `groups` of matchers, or else the matcher most to blame and the limit passed.
    pub(super) fn new(nfa: &Nfa, groups: &[Vec<usize>]) -> Result<Dfa, (usize, String)> {
        let class_of = byte_classes(nfa);
        let class_count = usize::from(class_of[255]) + 1;
        let mut subsets = Subsets::new(nfa);
        let patterns = &nfa.patterns[..nfa.first_condition()];
        let start = |group: &Vec<usize>| {
            let own = patterns.iter().filter(|it| group.binary_search(&it.matcher).is_ok());
            subsets.state(&own.map(|it| it.start).collect::<Vec<_>>()) as usize
        };
        let mut dfa = Dfa {
            class_of,
            class_count,
            next: Vec::new(),
            winners: Vec::new(),
            branches: Vec::new(),
            unfinished: Vec::new(),
            starts: groups.iter().map(start).collect(),
            rivals: vec![None; patterns.len()],
        };
        let moves: &mut [Vec<u32>] = &mut vec![Vec::new(); class_count];
        while dfa.winners.len() < subsets.all.len() {
            let mut subset = std::mem::take(&mut subsets.all[dfa.winners.len()]);
            if subsets.all.len() > MAX_STATES || subsets.steps > MAX_STEPS {
                let matchers: Vec<usize> =
                    subset.iter().map(|&node| nfa.owner(node).matcher).collect();
                let largest = matchers.chunk_by(usize::eq).max_by_key(|nodes| nodes.len());
                let limit = match subsets.steps > MAX_STEPS {
                    true => format!("{MAX_STEPS} steps to build"),
                    false => format!("{MAX_STATES} states"),
                };
                return Err((largest.map_or(0, |nodes| nodes[0]), limit));
            }
            let branch = subsets.branch(&subset);
            if branch.is_some() {
                subset.clear();
            }
            dfa.branches.push(branch);
            dfa.add_state(&subset, &mut subsets, moves);
        }
        Ok(dfa)
    }

    /// `moves` is room for the nodes that each class leads to.
    fn add_state(&mut self, subset: &[u32], subsets: &mut Subsets, moves: &mut [Vec<u32>]) {
        let (nfa, class_of) = (subsets.nfa, &self.class_of);
        let (mut winner, mut accepted, mut is_line_break) = (None, Vec::new(), false);
        for &node in subset.iter().filter(|&&it| !matches!(nfa.nodes[it as usize], Node::Bytes(_)))
        {
            let pattern = nfa.owner(node);
            if winner != Some(pattern.matcher) {
                self.rivals[pattern.matcher] = self.rivals[pattern.matcher].or(winner);
            }
            winner = winner.or(Some(pattern.matcher));
            is_line_break |= pattern.role == Role::LineBreak;
            if pattern.role == Role::WithinLine && matches!(nfa.nodes[node as usize], Node::Accept)
            {
                accepted.push(pattern.matcher);
            }
        }
        let breaks = [class_of[usize::from(b'\n')] as usize, class_of[usize::from(b'\r')] as usize];
        let (mut lowest, mut end, mut unfinished) = (self.class_count, 0, Vec::new());
        for &node in subset {
            let Node::Bytes(edges) = &nfa.nodes[node as usize] else { continue };
            let matcher = nfa.owner(node).matcher;
            if winner.is_none() && unfinished.last() != Some(&matcher) {
                unfinished.push(matcher);
            }
            let can_stop = !accepted.is_empty() && accepted.contains(&matcher);
            if can_stop && is_line_break {
                continue;
            }
            for edge in edges {
                let (mut class, last) =
                    (class_of[edge.low as usize] as usize, class_of[edge.high as usize] as usize);
                (lowest, end) = (lowest.min(class), end.max(last + 1));
                while class <= last {
                    if !(can_stop && breaks.contains(&class)) {
                        moves[class].push(edge.target);
                    }
                    class += 1;
                }
            }
        }
        self.winners.push(winner);
        self.unfinished.push(unfinished);
        let row_start = self.next.len();
        self.next.resize(row_start + self.class_count, DEAD as u32);
        let row = &mut self.next[row_start..];
        for class in lowest..end {
            let same = class > lowest && moves[class] == moves[class - 1];
            row[class] = if same { row[class - 1] } else { subsets.state(&moves[class]) };
        }
        moves[lowest.min(end)..end].iter_mut().for_each(Vec::clear);
    }

    /// The states that `state` can stand for.
    pub(crate) fn leaves(&self, state: usize) -> Vec<usize> {
        let (mut met, mut done) = (vec![state], 0);
        while let Some(&state) = met.get(done) {
            for next in self.branches[state].iter().flat_map(|it| [it.no, it.yes]) {
                if !met.contains(&next) {
                    met.push(next);
                }
            }
            done += 1;
        }
        met.retain(|&it| self.branches[it].is_none());
        met
    }

    /// The state that `state` stands for before a byte of `class`, if that byte settles it.
    pub(crate) fn resolve(&self, mut state: usize, class: usize) -> Option<usize> {
        while let Some(branch) = self.branches[state] {
            let before = self.resolve(branch.condition, class).filter(|_| !branch.looks_behind)?;
            state = match self.row(before)[class] as usize {
                after if self.winners[before].or(self.winners[after]).is_some() => branch.yes,
                DEAD => branch.no,
                _ => return None,
            };
        }
        Some(state)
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

    /// The branch on the first test in `subset` that can change what wins.
    fn branch(&mut self, subset: &[u32]) -> Option<Branch> {
        let (nfa, mut has_winner) = (self.nfa, false);
        if nfa.conditions.is_empty() {
            return None;
        }
        let tested = subset.iter().find_map(|&node| match nfa.nodes[node as usize] {
            Node::Test { condition, .. } if !has_winner || nfa.owner(node).is_lazy => {
                Some(condition)
            }
            Node::Accept => {
                has_winner = true;
                None
            }
            _ => None,
        })?;
        let [yes, no] = [true, false].map(|result| {
            let seeds = subset.iter().filter_map(|&node| match nfa.nodes[node as usize] {
                Node::Test { condition, holds, target } if condition == tested => {
                    (holds == result).then_some(target)
                }
                _ => Some(node),
            });
            self.state(&seeds.collect::<Vec<_>>()) as usize
        });
        let condition = self.state(&[nfa.patterns[nfa.first_condition() + tested].start]) as usize;
        Some(Branch { condition, looks_behind: nfa.conditions[tested].0.looks_behind, yes, no })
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
                Node::Bytes(_) | Node::Test { .. } => subset.push(node),
                Node::Accept => {
                    subset.push(node);
                    if nfa.patterns[owner as usize].is_lazy {
                        matched = owner;
                    }
                }
            }
        }
        for nodes in subset.chunk_by_mut(|&a, &b| nfa.owners[a as usize] == nfa.owners[b as usize])
        {
            if !nfa.owner(nodes[0]).is_lazy {
                nodes.sort_unstable();
            }
        }
        subset
    }
}
