//! A second opinion on a repair, after Burke and Fisher (1987): insert, delete or replace one
//! token, at the error or up to a few tokens before it.
//!
//! A parser often notices a mistake late, and the cheapest repair at that point then leads to
//! another error. An edit that avoids that error too costs no more than the two repairs would.

use super::frames::Trial;
use super::least_cost::{Move, Plan, SHIFTS_NEEDED};
use super::ranking::{Reach, furthest};
use super::trial::{Fate, Trials};
use crate::tables::{Cells, END};
use alloc::vec::Vec;

/// How many tokens further an edit must get, unless it is cheaper. Without a margin, one that only
/// puts off a separate error would win.
const MARGIN: usize = 12;

/// The best change of one token, if it beats `cheapest`. `places` are the trials before each
/// deferred token, and last before the refused one.
#[inline]
pub(super) fn better_single_edit(
    trials: &mut Trials<'_>,
    places: &[Trial],
    insertable: Cells,
    cheapest: Option<&(Plan, Reach)>,
    steps: usize,
) -> Option<Plan> {
    let most_cost = match cheapest {
        Some((plan, reach)) if reach.is_clear => plan.cost() - 1,
        _ => usize::MAX,
    };
    if most_cost == 0 || steps == 0 {
        return None;
    }
    let mut edits = single_changes(trials, places, insertable, steps);
    edits.retain(|(plan, _)| plan.cost() <= most_cost);
    edits.sort_by_key(|(plan, _)| plan.cost());
    let (winner, reach) = furthest(trials, edits.iter().map(|edit| edit.1), steps)?;
    let (plan, at_error) = (edits.swap_remove(winner).0, *places.last()?);
    let needed = match cheapest {
        Some((_, held)) if held.is_clear => {
            return (reach.is_clear && gets_past(trials, at_error, reach)).then_some(plan);
        }
        Some((cheapest, held)) if plan.cost() < cheapest.cost() => held.offset,
        Some((_, held)) => trials.offset_after(
            Trial { cursor: at_error.cursor.moved_to(held.offset), ..at_error },
            MARGIN,
        ),
        None => 0,
    };
    (reach.offset >= needed && gets_past(trials, at_error, reach)).then_some(plan)
}

/// Whether an edit leaves the refused token behind, by as much as any repair has to.
#[inline]
fn gets_past(trials: &mut Trials<'_>, at_error: Trial, reach: Reach) -> bool {
    reach.offset >= trials.offset_after(at_error, 1 + usize::from(SHIFTS_NEEDED))
}

/// Each change that the next token does not refute, with the trial after it; the latest first.
#[inline]
fn single_changes(
    trials: &mut Trials<'_>,
    places: &[Trial],
    insertable: Cells,
    steps: usize,
) -> Vec<(Plan, Trial)> {
    let mut changes = Vec::new();
    for (tokens_back, &place) in places.iter().rev().enumerate() {
        let token = trials.peek(place);
        let mut try_out = |trials: &mut Trials<'_>, trial: Trial, moves: &[Move]| {
            if !matches!(trials.read(trial).1, Fate::Dies) {
                changes.push((Plan { tokens_back, moves: moves.to_vec() }, trial));
            }
        };
        let (can_delete, delete) = (token.lexeme.terminal != END, Move::Delete(token));
        for terminal in (0..insertable.count()).map(|index| insertable.get(index)) {
            if trials.steps > steps {
                return changes;
            }
            let Fate::Lives(trial) = trials.insert(place, terminal) else { continue };
            let insert = Move::Insert(terminal);
            try_out(trials, trial, &[insert]);
            if can_delete && terminal != token.lexeme.terminal {
                // What is inserted may change the mode, and so the token that it replaces.
                let replaced =
                    if trial.cursor == place.cursor { token } else { trials.peek(trial) };
                let after = Trial { cursor: replaced.after_deletion(), ..trial };
                try_out(trials, after, &[insert, Move::Delete(replaced)]);
            }
        }
        if can_delete {
            try_out(trials, Trial { cursor: token.after_deletion(), ..place }, &[delete]);
        }
    }
    changes
}
