//! Groups conflicts by their cause.
//!
//! Those that a stronger algorithm does not have are one group. So are those about how the
//! operators on one kind of operand group. Of the rest, two are joined if they set the same
//! alternatives against each other.

use crate::queue::Keys;
use crate::shape::Shapes;
use manche_lr::automaton::Algorithm;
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

/// The groups of `cells`, in the order of the first production that each would reduce. Those that a
/// mark on another could hide come first: the artefacts, and then the operators.
pub(crate) fn groups<'a>(
    grammar: &Grammar,
    table: &Table,
    shapes: &Shapes,
    cells: &[&'a Contest],
) -> Vec<Group<'a>> {
    let (is_artefact, stronger) = artefacts(grammar, table, cells);
    // A union-find forest over the cells, in which a parent has the lower index.
    let mut parents: Vec<usize> = (0..cells.len()).collect();
    let mut is_operator = vec![false; cells.len()];
    let mut first_with: HashMap<Link, usize> = HashMap::new();
    let mut previous = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        let own = if is_artefact[index] {
            vec![[ARTEFACT, 0]]
        } else {
            links(grammar, table, shapes, cell)
        };
        is_operator[index] = own.first().is_some_and(|it| it[0] == OPERAND);
        let mut join = |first: usize| {
            let (one, other) = (root(&mut parents, first), root(&mut parents, index));
            parents[one.max(other)] = one.min(other);
        };
        if index > 0 && own == previous {
            join(index - 1);
        } else {
            own.iter().for_each(|&link| join(*first_with.entry(link).or_insert(index)));
            previous = own;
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
        let stronger = stronger.filter(|_| is_artefact[members[0]]);
        let group =
            Group { operators: is_operator[members[0]], members, cells, reductions, stronger };
        let order = |it: &Group| {
            let start = grammar.productions[it.reductions[0].index()].location.start;
            (it.stronger.is_none(), !it.operators, start)
        };
        groups.insert(groups.partition_point(|it| order(it) <= order(&group)), group);
    }
    groups
}

/// What cells of one cause have in common: two origins, or one of these tags and a number.
type Link = [u64; 2];
const ARTEFACT: u64 = u64::MAX;
const OPERAND: u64 = u64::MAX - 1;
const OPERATOR: u64 = u64::MAX - 2;

fn links(grammar: &Grammar, table: &Table, shapes: &Shapes, cell: &Contest) -> Vec<Link> {
    let production = |id: ProductionId| &grammar.productions[id.index()];
    let number = |choice: Choice| {
        let [rule, alternative] = origin(grammar, choice);
        u64::from(rule) << 32 | u64::from(alternative)
    };
    let reductions = &cell.resolution.reductions;
    let going_on =
        if cell.resolution.shift { shapes.going_on(grammar, table, cell) } else { vec![] };
    let mut rivals = Vec::from_iter((cell.resolution.shift && going_on.is_empty()).then_some(0));
    for (id, dot) in going_on {
        // An alternative goes on as much by its last list's next item as by its first.
        let list = production(id).left;
        if dot == 1 && grammar.nonterminals[list.index()].rule.is_none() {
            let last = Some(&Symbol::Nonterminal(list));
            let owner = reductions.iter().find(|&&it| production(it).right.last() == last);
            rivals.extend(owner.map(|&it| number(Some(it))));
        }
        rivals.push(match production(id).right[0] {
            Symbol::Nonterminal(operand)
                if dot == 1 && shapes.starts_with_operand(production(id)) =>
            {
                let is_rule = grammar.nonterminals[operand.index()].rule.is_some();
                if is_rule && reductions.iter().any(|&it| shapes.ends_with_operand(production(it)))
                {
                    // A terminal has one level, whichever operands it stands between.
                    return vec![[OPERAND, operand.0.into()], [OPERATOR, cell.lookahead.0.into()]];
                }
                // Whichever operator comes next, the doubt is whether the operand goes on.
                u64::from(u32::MAX - 2) << 32 | u64::from(operand.0)
            }
            _ => number(Some(id)),
        });
    }
    let mut links = Vec::new();
    for (index, &reduced) in reductions.iter().enumerate().take(MAX_PAIRS) {
        let own = number(Some(reduced));
        links.extend(rivals.iter().map(|&rival| [own, rival | 1 << 31]));
        for &other in &reductions[index + 1..] {
            links.push([own.min(number(Some(other))), own.max(number(Some(other)))]);
        }
    }
    links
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
            && cells[0].resolution.is_conflict()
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
