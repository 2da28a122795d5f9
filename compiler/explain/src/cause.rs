//! Groups conflicts by their cause.
//!
//! Those that a stronger algorithm does not have are one group. Of the rest, two are joined if they
//! set the same alternatives against each other, or are about the same operator.

use crate::queue::Keys;
use manche_lr::automaton::{Algorithm, Item};
use manche_lr::grammar::{Grammar, ProductionId, Symbol};
use manche_lr::table::{Contest, Table};
use std::collections::HashMap;

/// One of the actions in a cell: a reduction, or with `None` the shift.
pub(crate) type Choice = Option<ProductionId>;

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The readings are two trees of one sentence.
    Ambiguous,
    /// The algorithm is too weak; this is the weakest that has none of the table's artefacts.
    Artefact(Algorithm),
    /// One token of lookahead cannot decide it. The grammar may or may not be ambiguous.
    Undecided,
}

/// How many pairs of a cell's actions are tried.
pub(crate) const MAX_PAIRS: usize = 6;

pub(crate) struct Group<'a> {
    /// The indices of its conflicts among the table's.
    pub members: Vec<usize>,
    pub cells: Vec<&'a Contest>,
    /// The productions that it would reduce, in ascending order.
    pub reductions: Vec<ProductionId>,
    /// Whether it is about how operators group.
    pub operators: bool,
    pub stronger: Option<Stronger>,
}

/// The weakest algorithm that has none of a table's artefacts.
#[derive(Clone, Copy)]
pub(crate) struct Stronger {
    pub algorithm: Algorithm,
    /// Whether all of its conflicts are in the weaker table too.
    pub adds_none: bool,
    pub has_none: bool,
}

impl Group<'_> {
    pub fn artefact(&self) -> Option<Verdict> {
        self.stronger.map(|it| Verdict::Artefact(it.algorithm))
    }
}

/// The groups of `cells`, in the order of the first production that each would reduce.
pub(crate) fn groups<'a>(
    grammar: &Grammar,
    table: &Table,
    cells: &[&'a Contest],
) -> Vec<Group<'a>> {
    let (is_artefact, stronger) = artefacts(grammar, table, cells);
    // A union-find forest over the cells, in which a parent has the lower index.
    let mut parents: Vec<usize> = (0..cells.len()).collect();
    let mut first_with: HashMap<Vec<usize>, usize> = HashMap::new();
    for (index, cell) in cells.iter().enumerate() {
        let mut links = vec![Vec::new()];
        if !is_artefact[index] {
            let link = |key: &[u32; 5]| key[1..].iter().map(|&it| it as usize).collect();
            links = rivalries(grammar, cell).iter().map(link).collect();
            links.extend(is_operator(grammar, table, cell).then(|| vec![cell.lookahead.index()]));
        }
        for link in links {
            let first = *first_with.entry(link).or_insert(index);
            let (one, other) = (root(&mut parents, first), root(&mut parents, index));
            parents[one.max(other)] = one.min(other);
        }
    }
    let mut members = vec![Vec::new(); cells.len()];
    for index in 0..cells.len() {
        members[root(&mut parents, index)].push(index);
    }
    let mut groups: Vec<Group> = Vec::new();
    for mut members in members.into_iter().filter(|it| !it.is_empty()) {
        // The error shows one of the first few, so start with one of the earliest alternative.
        let earliest =
            (0..members.len()).min_by_key(|&it| cells[members[it]].resolution.reductions[0]);
        members.swap(0, earliest.unwrap_or(0));
        let cells: Vec<&Contest> = members.iter().map(|&it| cells[it]).collect();
        let mut reductions = Vec::new();
        for production in cells.iter().flat_map(|it| &it.resolution.reductions) {
            if let Err(place) = reductions.binary_search(production) {
                reductions.insert(place, *production);
            }
        }
        let start = |it: &[ProductionId]| grammar.productions[it[0].index()].location.start;
        let place = groups.partition_point(|it| start(&it.reductions) <= start(&reductions));
        let stronger = stronger.filter(|_| is_artefact[members[0]]);
        let operators = cells.iter().any(|cell| is_operator(grammar, table, cell));
        groups.insert(place, Group { members, cells, reductions, operators, stronger });
    }
    groups
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

/// Which of `cells` IELR(1) does not have, and the weakest algorithm that has none of those.
fn artefacts(
    grammar: &Grammar,
    table: &Table,
    cells: &[&Contest],
) -> (Vec<bool>, Option<Stronger>) {
    let key = |table: &Table, cell: &Contest| {
        let kernel = &table.automaton.states[cell.state.index()].kernel;
        kernel.iter().map(|item| item.0).chain([cell.lookahead.0]).collect::<Vec<u32>>()
    };
    let keys = |table: &Table| {
        let mut keys = Keys::default();
        table.conflicts().for_each(|cell| _ = keys.insert(&key(table, cell)));
        keys
    };
    let (mut gone, mut stronger) = (vec![false; cells.len()], None);
    for algorithm in [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr] {
        if algorithm > table.algorithm
            && gone.contains(&false)
            && let Ok(better) = Table::new(grammar, algorithm)
        {
            let (before, after) = (keys(table), keys(&better));
            let now_gone: Vec<bool> =
                cells.iter().map(|cell| !after.contains(&key(table, cell))).collect();
            if now_gone != gone {
                let adds_none = better.conflicts().all(|cell| before.contains(&key(&better, cell)));
                let has_none = better.conflicts().next().is_none();
                (gone, stronger) = (now_gone, Some(Stronger { algorithm, adds_none, has_none }));
            }
        }
    }
    (gone, stronger)
}

/// Where an action comes from, in terms that outlast changes to the grammar's attributes.
pub(crate) fn origin(grammar: &Grammar, choice: Choice) -> [u32; 2] {
    let Some(production) = choice else { return [u32::MAX, 0] };
    let production = &grammar.productions[production.index()];
    match production.alternative {
        Some((rule, alternative)) => [rule as u32, alternative as u32],
        None => [u32::MAX - 1, production.location.start as u32],
    }
}

/// For each pair of actions in `cell`: the lookahead and the two origins.
pub(crate) fn rivalries(grammar: &Grammar, cell: &Contest) -> Vec<[u32; 5]> {
    let rivalry = |pair: [Choice; 2]| {
        let (one, other) = (origin(grammar, pair[0]), origin(grammar, pair[1]));
        let ([a, b], [c, d]) = (one.min(other), one.max(other));
        [cell.lookahead.0, a, b, c, d]
    };
    pairs(cell).into_iter().map(rivalry).collect()
}

/// The items that shift the lookahead of `cell`, each as its symbols and the lookahead's position.
pub(crate) fn shifting<'g>(
    grammar: &'g Grammar,
    table: &Table,
    cell: &Contest,
) -> Vec<(&'g [Symbol], usize)> {
    let (states, items) = (&table.automaton.states, &table.automaton.items);
    let Some(target) = states[cell.state.index()].shift(cell.lookahead) else { return Vec::new() };
    let place = |&item: &Item| {
        (&grammar.productions[items.production(item).index()].right[..], items.dot(item) - 1)
    };
    states[target.index()].kernel.iter().map(place).collect()
}

/// Whether `cell` asks which of two operators an operand belongs to.
fn is_operator(grammar: &Grammar, table: &Table, cell: &Contest) -> bool {
    let (true, [reduced]) = (cell.resolution.shift, &cell.resolution.reductions[..]) else {
        return false;
    };
    let [_, .., operand @ Symbol::Nonterminal(_)] = grammar.productions[reduced.index()].right[..]
    else {
        return false;
    };
    shifting(grammar, table, cell).iter().any(|&(symbols, at)| at == 1 && symbols[0] == operand)
}

/// Whether precedence or `#[prefer]` took an action out of `table` that nothing stands in for.
pub(crate) fn settles(grammar: &Grammar, table: &Table) -> bool {
    !table.contests.iter().all(|Contest { shift, reductions, resolution, .. }| {
        let remains = |&old: &_| resolution.reductions.iter().any(|&it| grammar.are_alike(old, it));
        *shift == resolution.shift && reductions.iter().all(remains)
    })
}

/// The pairs of actions that compete in `cell`. The first of each is a reduction.
pub(crate) fn pairs(cell: &Contest) -> Vec<[Choice; 2]> {
    let reductions = &cell.resolution.reductions;
    let mut pairs = Vec::new();
    if cell.resolution.shift {
        pairs.extend(reductions.iter().map(|&it| [Some(it), None]));
    }
    for (index, &first) in reductions.iter().enumerate().take(MAX_PAIRS) {
        pairs.extend(reductions[index + 1..].iter().map(|&it| [Some(first), Some(it)]));
    }
    pairs
}
