//! Precedence lines for a set of cells: each terminal and alternative that lacks a level gets the rank
//! that it is given, and the ranks are fitted among the lines that are already there.

use super::draft::Draft;
use super::stage::Stage;
use crate::budget::Budget;
use crate::change::{Line, Mark, Place};
use crate::custom::{OPEN_ENDED, Rank};
use manche_front::surface::{self, Level, Literal, NO_PRECEDENCE, Name, Spelling};
use manche_lr::grammar::{Associativity, ProductionId, Terminal, TerminalId};
use manche_lr::table::Contest;

/// The ranks to give.
pub(crate) struct Request<'r> {
    pub of_lookahead: &'r dyn Fn(&Contest) -> Option<Rank>,
    /// With a name for a level of its own. `None` leaves the production without.
    pub of_production: &'r dyn Fn(ProductionId) -> Option<(Rank, &'static str)>,
    /// Whether a production may take its level from this terminal.
    pub may_carry: &'r dyn Fn(ProductionId, TerminalId) -> bool,
    /// By present line: the ranks of what stands on it.
    pub present: &'r [Vec<Rank>],
}

/// Terminals and names, with their ranks and their texts, loosest first.
#[derive(Default)]
struct Ranked(Vec<(Rank, Spelling, String)>);

impl Ranked {
    fn get(&self, text: &str) -> Option<Rank> {
        self.0.iter().find(|it| it.2 == text).map(|it| it.0)
    }

    /// Gives `member` this rank, unless it has one.
    fn add(&mut self, rank: Rank, member: Spelling) {
        let text = member.text();
        if self.get(&text).is_none() {
            let place = self.0.partition_point(|it| it.0.strength <= rank.strength);
            self.0.insert(place, (rank, member, text));
        }
    }

    /// A level of this rank, with a name like `stem` that `surface` does not use.
    fn name(&mut self, surface: &surface::Grammar, rank: Rank, stem: &str) -> Spelling {
        let is_taken = |text: &String| {
            self.get(text).is_some_and(|it| it != rank)
                || surface.rules.iter().any(|it| it.name.text == *text)
                || surface.tokens.iter().any(|it| it.spelling.text() == *text)
                || surface.levels.iter().flat_map(|it| &it.members).any(|it| it.text() == *text)
        };
        let (mut text, mut number) = (stem.to_owned(), 1);
        while is_taken(&text) {
            number += 1;
            text = format!("{stem}_{number}");
        }
        let name = Spelling::Name(Name { text, ..Name::default() });
        self.add(rank, name.clone());
        name
    }
}

/// A draft with the levels that `request` gives to `cells`.
pub(crate) fn propose<'s, 'a>(
    stage: &'s Stage<'a>,
    cells: &[&Contest],
    request: &Request,
    budget: &Budget,
) -> Option<Draft<'s, 'a>> {
    let Stage { surface, grammar, .. } = stage;
    let terminal = |id: TerminalId| &grammar.terminals[id.index()];
    let mut lines: Vec<Line> = Vec::new();
    for (index, level) in surface.levels.iter().enumerate() {
        lines.push(Line { level: level.clone(), old: Some(index) });
    }
    let (mut ranked, mut seen) = (Ranked::default(), grammar.terminal_set());
    let mut alternatives: Vec<(Place, Vec<ProductionId>)> = Vec::new();
    for cell in cells.iter().filter(|it| it.resolution.shift) {
        let (lookahead, Some(rank)) = (terminal(cell.lookahead), (request.of_lookahead)(cell))
        else {
            continue;
        };
        if lookahead.precedence.is_none() && !seen.contains(cell.lookahead) {
            seen.insert(cell.lookahead);
            ranked.add(rank, spelling(lookahead)?);
        }
        for &id in &cell.resolution.reductions {
            let production = &grammar.productions[id.index()];
            match (production.precedence, production.alternative) {
                // Only a `precedence` line leaves a conflict between equals.
                (Some(own), _) if lookahead.precedence == Some(own) => {
                    lines[own.level].level.associativity = rank.associativity;
                }
                (None, Some((rule, index)))
                    if surface.rules[rule].alternatives[index].precedence.is_some() => {}
                (None, Some(place)) => match alternatives.iter_mut().find(|it| it.0 == place) {
                    Some(known) if known.1.contains(&id) => {}
                    Some(known) => known.1.push(id),
                    None => alternatives.push((place, vec![id])),
                },
                _ => {}
            }
        }
    }
    // A level for one of these would decide the conflicts of other alternatives too.
    let mut spoken_for = grammar.terminal_set();
    let mut checked = vec![false; grammar.productions.len()];
    for id in stage.table.conflicts().filter(|it| it.shift).flat_map(|it| &it.resolution.reductions)
    {
        let production = &grammar.productions[id.index()];
        if !std::mem::replace(&mut checked[id.index()], true)
            && !alternatives.iter().any(|it| Some(it.0) == production.alternative)
            && let Some(last) = production.last_terminal()
        {
            spoken_for.insert(last);
        }
    }
    let mut marks = Vec::new();
    for (place, productions) in alternatives {
        let wanted: Option<Vec<_>> =
            productions.iter().map(|&it| (request.of_production)(it)).collect();
        let Some(wanted) = wanted else { continue };
        let carrier = |(id, (rank, _)): (&ProductionId, &(Rank, &str))| {
            let last = grammar.productions[id.index()]
                .last_terminal()
                .filter(|&it| stage.dialect.has_default_levels() && (request.may_carry)(*id, it))?;
            // A terminal with two parts, such as `-`, cannot give its level to both.
            let is_free = terminal(last).precedence.is_none()
                && ranked
                    .get(&terminal(last).name)
                    .map_or(!spoken_for.contains(last), |it| it == *rank);
            Some((*rank, spelling(terminal(last)).filter(|_| is_free)?))
        };
        let carriers: Option<Vec<_>> = productions.iter().zip(&wanted).map(carrier).collect();
        let (rank, stem) = wanted[0];
        if let Some(carriers) = carriers {
            carriers.into_iter().for_each(|(rank, member)| ranked.add(rank, member));
        } else if wanted.iter().all(|it| it.0 == rank) {
            marks.push((place, Mark::Level(ranked.name(surface, rank, stem))));
        } else {
            // One `#[prec]` would put them all on one level. That does no harm only to prefixes.
            let tightest = wanted.iter().max_by_key(|it| it.0.strength)?.0;
            let each: Vec<_> = productions.iter().zip(&wanted).map(carrier).collect();
            let is_misled = |(id, carrier): (&ProductionId, &Option<_>)| {
                let last = grammar.productions[id.index()].last_terminal();
                carrier.is_none() && last.is_some_and(|it| ranked.get(&terminal(it).name).is_some())
            };
            if wanted.iter().all(|it| it.1 == "PREFIX") {
                marks.push((place, Mark::Level(ranked.name(surface, tightest, stem))));
            } else if productions.iter().zip(&each).any(is_misled) {
                marks.push((place, no_level()));
            } else {
                each.into_iter().flatten().for_each(|(rank, member)| ranked.add(rank, member));
            }
        }
    }
    fit(&mut lines, request.present, ranked);
    let mut draft = Draft::new(stage, budget);
    draft.set_levels(lines);
    for (place, mark) in marks {
        draft.mark(place, mark)?;
    }
    Some(draft)
}

/// The mark that keeps an alternative from taking the level of its last terminal.
pub(crate) fn no_level() -> Mark {
    Mark::Level(Spelling::Name(Name { text: NO_PRECEDENCE.to_owned(), ..Name::default() }))
}

/// Puts each of `ranked` on a line that has only its rank, or else on a new one before the first that
/// is known to be tighter.
fn fit(lines: &mut Vec<Line>, present: &[Vec<Rank>], ranked: Ranked) {
    let mut ranks = present.to_vec();
    for (rank, member, _) in ranked.0 {
        let suits = |(line, ranks): (&Line, &Vec<Rank>)| {
            let groups =
                matches!(line.level.associativity, Associativity::Left | Associativity::Right);
            (groups || line.old.is_none())
                && !ranks.is_empty()
                && ranks.iter().all(|it| it.strength == rank.strength)
        };
        let place = lines.iter().zip(&ranks).position(suits).unwrap_or_else(|| {
            let is_loosest = rank.strength <= OPEN_ENDED.strength;
            let is_tighter = |it: &Vec<Rank>| {
                if it.is_empty() {
                    is_loosest
                } else {
                    it.iter().all(|it| it.strength > rank.strength)
                }
            };
            let place = ranks.iter().position(is_tighter).unwrap_or(ranks.len());
            let level = Level {
                associativity: rank.associativity,
                members: Vec::new(),
                allow_unused: false,
            };
            lines.insert(place, Line { level, old: None });
            ranks.insert(place, vec![rank]);
            place
        });
        lines[place].level.members.push(member);
    }
}

/// How a precedence line names `terminal`, if it can.
fn spelling(terminal: &Terminal) -> Option<Spelling> {
    let location = terminal.location;
    match &terminal.literal {
        Some(bytes) => Some(Spelling::Literal(Literal { bytes: bytes.clone(), location })),
        None => (terminal.declaration)
            .map(|_| Spelling::Name(Name { text: terminal.name.clone(), location })),
    }
}
