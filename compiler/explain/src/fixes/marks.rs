//! The marks that settle a set of cells for one side, or that leave them open with that side first.

use super::draft::Draft;
use super::stage::Stage;
use crate::budget::Budget;
use crate::cause::Choice;
use crate::change::{Mark, Place};
use manche_lr::grammar::{Preference, ProductionId};
use manche_lr::table::{Contest, Resolution};

/// Which choice is to win in each of a set of cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// The shift, or where there is none, the earliest production.
    Shift,
    /// This production; where it is not, the earliest, or with `true` the latest.
    Reduce(Option<ProductionId>, bool),
}

impl Side {
    pub fn winner(self, left: &Resolution) -> Choice {
        match self {
            Side::Shift => left.reductions.first().copied().filter(|_| !left.shift),
            Side::Reduce(Some(favourite), _) if left.reductions.contains(&favourite) => {
                Some(favourite)
            }
            Side::Reduce(_, true) => left.reductions.last().copied(),
            Side::Reduce(_, false) => left.reductions.first().copied(),
        }
    }
}

/// Marks with `#[prefer]` what it takes for `side` to win in `cells`.
pub(crate) fn prefer(draft: &mut Draft, cells: &[&Contest], side: Side) -> Option<()> {
    for cell in cells {
        let left = draft.resolve(cell);
        let (marked, preference) = match side.winner(&left) {
            _ if !left.is_conflict() => continue,
            Some(winner) => (vec![winner], Preference::Reduce),
            None => (left.reductions, Preference::Shift),
        };
        for production in marked {
            draft.mark(
                draft.grammar.productions[production.index()].alternative?,
                Mark::Prefer(preference),
            )?;
        }
    }
    Some(())
}

/// Opens the conflicts among `cells` with as few marks as it can, so that `winner` goes first.
pub(crate) fn open(
    draft: &mut Draft,
    cells: &[&Contest],
    winner: &dyn Fn(&Contest, &Resolution) -> Choice,
    budget: &Budget,
) -> Option<()> {
    let stage = draft.stage;
    let mut left: Vec<(&Contest, Resolution)> =
        cells.iter().map(|&it| (it, draft.resolve(it))).collect();
    left.retain(|it| it.1.is_conflict());
    budget.spend(10 * left.len());
    let is_marked =
        |draft: &Draft, it: ProductionId| !draft.grammar.productions[it.index()].tries.is_empty();
    // One mark serves all of a production's cells. Going first where it should win matters less than
    // giving way where it should lose, since the longer reading is the one that would be hidden.
    let mut yielding = vec![false; stage.grammar.productions.len()];
    for (cell, left) in &left {
        let winner = winner(cell, left);
        let before = left.reductions.iter().take_while(|&&it| Some(it) != winner);
        before.for_each(|it| yielding[it.index()] = true);
    }
    for (cell, left) in &left {
        if let Some(winner) = winner(cell, left)
            && !is_marked(draft, winner)
            && !yielding[winner.index()]
            && (left.shift || winner != left.reductions[0])
        {
            draft.mark(stage.owner(winner)?, Mark::Try(true))?;
        }
    }
    let mut reach: Vec<(ProductionId, Place, usize)> = Vec::new();
    for (_, left) in &left {
        // A context that shares this cell may have only some of its choices, so no two may be unmarked.
        loop {
            let unmarked: Vec<ProductionId> =
                left.reductions.iter().copied().filter(|&it| !is_marked(draft, it)).collect();
            if usize::from(left.shift) + unmarked.len() <= 1 {
                break;
            }
            let mut best: Option<(Place, usize)> = None;
            for production in unmarked {
                if !reach.iter().any(|it| it.0 == production) {
                    let place = stage.owner(production)?;
                    reach.push((production, place, strays(stage, place, cells, budget)));
                }
                let &(_, place, strays) = reach.iter().find(|it| it.0 == production)?;
                best = best.filter(|it| it.1 < strays).or(Some((place, strays)));
            }
            let before = draft.changes.len();
            draft.mark(best?.0, Mark::Try(false))?;
            (draft.changes.len() > before).then_some(())?;
        }
    }
    Some(())
}

/// How wide of `cells` a `#[try]` at `place` goes: the other conflicts that it opens, plus those of
/// `cells` that it does not.
fn strays(stage: &Stage, place: Place, cells: &[&Contest], budget: &Budget) -> usize {
    let mut covered = vec![false; stage.grammar.productions.len()];
    stage.productions(place, true).iter().for_each(|it| covered[it.index()] = true);
    budget.spend(stage.table.contests.len() / 4);
    let opens = |cell: &&Contest| cell.resolution.reductions.iter().any(|it| covered[it.index()]);
    let own = cells.iter().copied().filter(opens).count();
    (stage.table.contests.iter().filter(opens).filter(|it| it.resolution.is_conflict()).count()
        + cells.len())
    .saturating_sub(2 * own)
}
