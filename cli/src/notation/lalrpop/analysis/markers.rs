//! Finds which side of a gap each `@L` and `@R` gives.
//!
//! LALRPOP inlines one symbol after another, in the order of their names, and markers are such
//! symbols. One that matches nothing runs from the end of its left neighbour to the start of its
//! right one, among the symbols that are still there. So a marker beside an absent `X?` can give
//! the other side of the gap than its name says, and whether it does depends on how `X` is spelled.

use super::super::syntax::{File, Kind, Member, Side, Symbol};
use super::instances::Instance;
use std::collections::{BTreeMap, HashMap, HashSet};

/// What a marker gives.
#[derive(Clone, PartialEq)]
pub(crate) struct Reading {
    /// Members with a side each. The first member that matched something decides.
    pub(crate) cases: Vec<(usize, Side)>,
    pub(crate) otherwise: Side,
}

pub(crate) struct Inlining {
    /// By inline symbol: its turn.
    turns: HashMap<String, usize>,
    /// The inline symbols that can leave nothing behind.
    vanishing: HashSet<String>,
}

impl Inlining {
    pub(super) fn new(file: &File, instances: &[Instance]) -> Self {
        let keys = |members: &[Member]| members.iter().map(|it| it.symbol.to_string()).collect();
        let mut productions: BTreeMap<String, Vec<Vec<String>>> = BTreeMap::new();
        for instance in instances {
            if file.rules[instance.rule].is_inline() {
                let own = instance.alternatives.iter().map(|it| keys(&it.members));
                productions.entry(instance.key.clone()).or_default().extend(own);
            }
            for symbol in instance.alternatives.iter().flat_map(|it| it.symbols()) {
                let own = match &symbol.kind {
                    Kind::Group(members) => vec![keys(members)],
                    Kind::Repeat(inner, '?') => vec![vec![inner.to_string()], Vec::new()],
                    Kind::Repeat(_, '*') | Kind::Marker(_) => vec![Vec::new()],
                    _ => continue,
                };
                productions.insert(symbol.to_string(), own);
            }
        }
        // Depth first, so that what a symbol holds has its turn before it, the last of it first.
        let mut inlining = Self { turns: HashMap::new(), vanishing: HashSet::new() };
        let mut pending: Vec<(&String, bool)> =
            productions.keys().rev().map(|it| (it, false)).collect();
        let mut seen = HashSet::new();
        while let Some((key, is_ready)) = pending.pop() {
            let Some(own) = productions.get(key) else { continue };
            if is_ready {
                inlining.turns.insert(key.clone(), inlining.turns.len());
                if own.iter().any(|right| right.iter().all(|it| inlining.vanishing.contains(it))) {
                    inlining.vanishing.insert(key.clone());
                }
            } else if seen.insert(key) {
                pending.push((key, true));
                pending.extend(own.iter().flatten().map(|it| (it, false)));
            }
        }
        inlining
    }

    /// Whether `symbol` is inlined, and can leave nothing behind.
    pub(crate) fn can_vanish(&self, symbol: &Symbol) -> bool {
        self.vanishing.contains(&symbol.to_string())
    }

    /// What the marker at `marker` gives, in a rule that `is_inline` or not.
    pub(crate) fn reading(&self, members: &[Member], marker: usize, is_inline: bool) -> Reading {
        let turn = |at: usize| self.turns.get(&members[at].symbol.to_string());
        let own =
            if let Kind::Marker(side) = members[marker].symbol.kind { side } else { Side::Ahead };
        let mut is_absent: Vec<bool> = members.iter().map(|it| it.symbol.is_marker()).collect();
        // With nothing on its other side, a gap has only one side, and either name gives that.
        let telling = |side: Side, is_absent: &[bool]| {
            let other =
                if side == Side::Ahead { &is_absent[..marker] } else { &is_absent[marker..] };
            other.contains(&false).then_some(side)
        };
        let (mut cases, mut at, mut wanted) = (Vec::new(), marker, own);
        let last = 'search: loop {
            let mut behind: Vec<_> = (0..at).rev().map(|it| (it, Side::Behind)).collect();
            let mut ahead: Vec<_> = (at + 1..members.len()).map(|it| (it, Side::Ahead)).collect();
            if wanted == Side::Ahead {
                std::mem::swap(&mut behind, &mut ahead);
            }
            for (next, side) in behind.into_iter().chain(ahead) {
                if !self.can_vanish(&members[next].symbol) {
                    break 'search telling(side, &is_absent);
                }
                if !is_absent[next] {
                    cases.push((next, telling(side, &is_absent)));
                    is_absent[next] = true;
                }
                if turn(next) > turn(at) {
                    // It is still there, and its near edge is the far side of the gap.
                    (at, wanted) =
                        (next, if side == Side::Ahead { Side::Behind } else { Side::Ahead });
                    continue 'search;
                }
            }
            break is_inline.then_some(wanted);
        };
        let otherwise = last.or(cases.iter().rev().find_map(|it| it.1)).unwrap_or(own);
        while cases.pop_if(|it| it.1.is_none_or(|side| side == otherwise)).is_some() {}
        let cases = cases.into_iter().filter_map(|(member, side)| Some((member, side?))).collect();
        Reading { cases, otherwise }
    }
}
