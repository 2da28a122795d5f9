//! Settles how operators group. Where a level could lose an input, the terminal or the alternative at
//! fault goes without, and its cells are left open in the order that the level would have given.

use super::draft::{Doubt, Draft};
use super::levels::{Request, no_level, propose};
use super::marks::{self, Side};
use super::ranks::Ranks;
use super::stage::Stage;
use crate::budget::Budget;
use crate::cause::Choice;
use crate::change::Place;
use crate::custom::{OPEN_ENDED, Rank, rank};
use manche_lr::grammar::{Associativity, ProductionId, TerminalId};
use manche_lr::table::{Contest, Resolution};

/// How often more is left open before the whole attempt is given up.
const MAX_ROUNDS: usize = 5;

pub(crate) struct Operators<'s, 'a> {
    stage: &'s Stage<'a>,
    cells: &'s [&'a Contest],
    /// The cells, and then the conflicts in which an open-ended operator among them could go on, as with
    /// a dangling `else`. A mark on that operator would decide those too, so they get levels as well.
    with_tails: Vec<&'a Contest>,
    ranks: Ranks<'s, 'a>,
    present: Vec<Vec<Rank>>,
    /// A rank that is replaced by another, to get the other reading.
    moved: Option<(Rank, Rank)>,
}

pub(crate) struct Proposal<'s, 'a> {
    pub draft: Draft<'s, 'a>,
    pub doubt: Option<Doubt<'a>>,
    /// Whether some cell is not decided as the ranks say.
    pub misgroups: bool,
}

#[derive(Default)]
struct LeftOut {
    terminals: Vec<TerminalId>,
    alternatives: Vec<Place>,
}

impl<'s, 'a> Operators<'s, 'a> {
    pub fn new(stage: &'s Stage<'a>, cells: &'s [&'a Contest], budget: &Budget) -> Self {
        budget.spend(10 * cells.len() + 50 * stage.grammar.terminals.len());
        let ranks = Ranks::new(stage, cells);
        let present = (0..stage.surface.levels.len()).map(|it| ranks.of_level(it)).collect();
        let (mut with_tails, mut seen) =
            (cells.to_vec(), vec![false; stage.grammar.productions.len()]);
        for &id in cells.iter().flat_map(|it| &it.resolution.reductions) {
            if !std::mem::replace(&mut seen[id.index()], true)
                && ranks.of_production(id).is_some_and(|it| it.0 == OPEN_ENDED)
            {
                let is_tail = |it: &&Contest| {
                    it.resolution.shift
                        && it.resolution.reductions == [id]
                        && ranks.of_lookahead(it.lookahead).is_none()
                };
                budget.spend(stage.table.contests.len() / 2);
                with_tails.extend(stage.table.conflicts().filter(is_tail));
            }
        }
        Self { stage, cells, with_tails, ranks, present, moved: None }
    }

    /// Changes one rank, so that `reduced` and `lookahead` group the other way.
    pub fn reverse(&mut self, reduced: ProductionId, lookahead: TerminalId) -> Option<()> {
        let (own, next) =
            (self.ranks.of_production(reduced)?.0, self.ranks.of_lookahead(lookahead)?);
        let beside = |rank: Rank, side: isize| (rank.strength.0, rank.strength.1 + side);
        let side = if own.strength < next.strength { -1 } else { 1 };
        self.moved = Some(if own.strength == next.strength {
            let is_left = own.associativity == Associativity::Left;
            let associativity = if is_left { Associativity::Right } else { Associativity::Left };
            (own, Rank { strength: beside(own, 1), associativity })
        } else if self.stage.grammar.terminals[lookahead.index()].precedence.is_none() {
            (next, Rank { strength: beside(own, side), ..next })
        } else {
            (own, Rank { strength: beside(next, -side), ..own })
        });
        Some(())
    }

    fn levels(&self, out: &LeftOut, budget: &Budget) -> Option<Draft<'s, 'a>> {
        let moved = |rank: Rank| self.moved.filter(|it| it.0 == rank).map_or(rank, |it| it.1);
        let place = |id: ProductionId| self.stage.grammar.productions[id.index()].alternative;
        let request = Request {
            of_lookahead: &|cell| {
                Some(self.ranks.of_lookahead(cell.lookahead).unwrap_or(OPEN_ENDED))
                    .filter(|_| !out.terminals.contains(&cell.lookahead))
                    .map(moved)
            },
            of_production: &|id| {
                let (rank, stem) = self
                    .ranks
                    .of_production(id)
                    .filter(|_| !place(id).is_some_and(|it| out.alternatives.contains(&it)))?;
                Some((moved(rank), stem))
            },
            may_carry: &|id, it| !out.terminals.contains(&it) && self.ranks.is_sign_of(id, it),
            present: &self.present,
        };
        let mut draft = propose(self.stage, &self.with_tails, &request, budget)?;
        // An alternative that has no part in this can get a level from its last terminal.
        let mut ours: Vec<Place> = Vec::new();
        for place in
            self.cells.iter().flat_map(|it| &it.resolution.reductions).filter_map(|&it| place(it))
        {
            ours.extend(
                (!ours.contains(&place) && !out.alternatives.contains(&place)).then_some(place),
            );
        }
        for (cell, _) in draft.effects() {
            for &id in &cell.resolution.reductions {
                let is_new = self.stage.grammar.productions[id.index()].precedence.is_none()
                    && draft.grammar.productions[id.index()].precedence.is_some();
                if let Some(place) = place(id).filter(|it| is_new && !ours.contains(it)) {
                    draft.mark(place, no_level());
                }
            }
        }
        Some(draft)
    }

    fn longest(&self, left: &Resolution) -> Choice {
        left.reductions
            .iter()
            .rev()
            .max_by_key(|it| self.stage.grammar.productions[it.index()].right.len())
            .copied()
    }

    /// Levels for all the cells, whatever that loses.
    pub fn settled(&self, budget: &Budget) -> Option<Proposal<'s, 'a>> {
        let mut draft = self.levels(&LeftOut::default(), budget)?;
        for cell in self.cells {
            let left = draft.resolve(cell);
            if left.is_conflict() {
                (!left.shift).then_some(())?;
                marks::prefer(&mut draft, &[cell], Side::Reduce(self.longest(&left), false))?;
            }
        }
        let doubt = draft.doubt(&draft.effects(), budget);
        Some(Proposal { draft, doubt, misgroups: false })
    }

    /// Levels wherever they are proved to lose nothing, and `#[try]` for the rest.
    pub fn lossless(&self, budget: &Budget) -> Option<Proposal<'s, 'a>> {
        let mut out = LeftOut::default();
        let meant = self.levels(&out, budget)?;
        let winner = |cell: &Contest, _: &Resolution| {
            let left = meant.resolve(cell);
            self.longest(&left).filter(|_| !left.shift)
        };
        for _ in 0..MAX_ROUNDS {
            let mut draft = self.levels(&out, budget)?;
            let effects = draft.effects();
            let mut doubts = draft.doubts(&effects, usize::MAX, budget);
            // A chain such as `e < e < e` may lose no input to a level, and yet lose its tree.
            let is_chain = |cell: &Contest| {
                let going_on =
                    self.stage.shapes.going_on(self.stage.grammar, self.stage.table, cell);
                going_on.iter().any(|it| it.1 > 1)
            };
            doubts.extend(
                effects.iter().filter(|it| !it.1.shift && is_chain(it.0)).map(|it| (it.0, None)),
            );
            for (cell, _) in &doubts {
                if self.stage.grammar.terminals[cell.lookahead.index()].precedence.is_none() {
                    out.terminals.push(cell.lookahead);
                } else {
                    let productions = cell
                        .reductions
                        .iter()
                        .map(|it| &self.stage.grammar.productions[it.index()]);
                    out.alternatives.extend(productions.filter_map(|it| it.alternative));
                }
            }
            if doubts.is_empty() {
                marks::open(&mut draft, &self.with_tails, &winner, budget)?;
                let is_unranked = |it: &Resolution| it.is_conflict() && it.shift;
                let misgroups = self.cells.iter().any(|cell| {
                    let left = draft.resolve(cell);
                    is_unranked(&meant.resolve(cell))
                        || draft.first_choice(&left) != winner(cell, &left)
                });
                return Some(Proposal { draft, doubt: None, misgroups });
            }
        }
        None
    }
}

/// Precedence lines that do what `#[prefer]` would, for a notation that lacks it.
pub(crate) fn preferring<'s, 'a>(
    stage: &'s Stage<'a>,
    cells: &[&Contest],
    side: Side,
    budget: &Budget,
) -> Option<Draft<'s, 'a>> {
    let [lowest, low, high, highest] =
        [0, 1, u8::MAX - 1, u8::MAX].map(|it| rank(it, Associativity::Precedence));
    let has_level = |it: &ProductionId| stage.grammar.productions[it.index()].precedence.is_some();
    let any_has_level = cells.iter().flat_map(|it| &it.resolution.reductions).any(has_level);
    let shifts = side == Side::Shift;
    let request = Request {
        of_lookahead: &|_| Some(if shifts && any_has_level { high } else { low }),
        of_production: &|_| Some(if shifts { (lowest, "LOWEST") } else { (highest, "HIGHEST") }),
        may_carry: &|_, _| false,
        present: &vec![Vec::new(); stage.surface.levels.len()],
    };
    let draft = propose(stage, cells, &request, budget)?;
    let is_won =
        |cell: &&Contest| draft.first_choice(&draft.resolve(cell)) == side.winner(&cell.resolution);
    cells.iter().all(is_won).then_some(draft)
}
