//! Compares repairs by how far the parse gets after each.

use super::frames::Trial;
use super::trial::{Fate, Trials};
use alloc::collections::BTreeSet;
use core::cmp::Reverse;

/// How far a trial got. Further is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reach {
    /// Its offset when it stopped; `usize::MAX` if it accepted the input.
    pub(super) offset: usize,
    /// Whether it met no error as far as it was followed.
    pub(super) is_clear: bool,
}

/// Parses on from each trial, the hindmost first, for at most `steps` more steps. Gives the index
/// of the one that gets furthest, and the first of them in a tie.
pub(super) fn furthest(
    trials: &mut Trials<'_>,
    starts: impl Iterator<Item = Trial>,
    steps: usize,
) -> Option<(usize, Reach)> {
    let limit = trials.steps.saturating_add(steps);
    let mut pending: BTreeSet<(Trial, usize)> = starts.zip(0..).collect();
    let mut best = None;
    while let Some((trial, index)) = pending.pop_first() {
        // Equal stacks at the same place have the same future.
        while pending.first().is_some_and(|twin| twin.0 == trial) {
            pending.pop_first();
        }
        let (reach, index) = if trials.steps > limit || !trials.may_look(trial, !pending.is_empty())
        {
            let first = pending.iter().fold(index, |first, other| first.min(other.1));
            pending.clear();
            (Reach { offset: trial.cursor.offset, is_clear: true }, first)
        } else {
            match trials.read(trial).1 {
                Fate::Lives(next) => {
                    pending.insert((next, index));
                    continue;
                }
                Fate::Accepts => (Reach { offset: usize::MAX, is_clear: true }, index),
                Fate::Dies => (Reach { offset: trial.cursor.offset, is_clear: false }, index),
            }
        };
        best = best.max(Some((reach, Reverse(index))));
    }
    best.map(|(reach, Reverse(index))| (index, reach))
}
