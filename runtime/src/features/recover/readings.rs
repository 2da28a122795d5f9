//! A trial that has passed an open cell is a set of stacks. A repair need only find a way to go on,
//! so the set is cut short where it grows large.

use super::frames::{Frames, Trial};
use crate::lr::Outcome;
use crate::tables::Tables;
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;
use core::convert::Infallible;

/// The top of such a trial. Under it lie the depth, the top and the rest of each of its stacks.
pub(super) const SEVERAL: usize = usize::MAX;

const MAX_STACKS: usize = 32;
/// The most open cells that one terminal is followed through.
const MAX_FORKS: usize = 256;

/// Gives `terminal` to each stack of `trial`, and makes each choice of each open cell.
#[inline]
pub(super) fn feed(
    tables: &Tables,
    frames: &mut Frames<'_>,
    trial: Trial,
    terminal: usize,
    steps: &mut usize,
) -> (Outcome<Infallible>, Trial) {
    let mut pending: VecDeque<(Trial, Option<u32>)> =
        stacks(frames, trial).into_iter().map(|it| (it, None)).collect();
    let (mut forks, mut shifted) = (BTreeSet::new(), BTreeSet::new());
    while let Some((stack, choice)) = pending.pop_front() {
        match frames.run::<false>(tables, (stack, choice.as_slice().iter()), terminal, steps) {
            (Outcome::Accepted, stack) => return (Outcome::Accepted, stack),
            (Outcome::Shifted, stack) => drop(shifted.insert(stack)),
            (Outcome::Open, stack) if forks.len() < MAX_FORKS && forks.insert(stack) => {
                let count = tables.codes(stack.top, terminal).count() as u32;
                pending.extend((0..count).map(|choice| (stack, Some(choice))));
            }
            _ => {}
        }
    }
    // They are in order of depth, and the shallowest have least to close.
    let Some(&shallowest) = shifted.first() else { return (Outcome::Refused, trial) };
    if shifted.len() == 1 {
        return (Outcome::Shifted, shallowest);
    }
    let parts = shifted.iter().take(MAX_STACKS).flat_map(|it| [it.under, it.top, it.depth]);
    let under = parts.fold(0, |rest, part| frames.join(part, rest));
    (Outcome::Shifted, Trial { top: SEVERAL, under, ..shallowest })
}

#[inline]
fn stacks(frames: &Frames<'_>, trial: Trial) -> Vec<Trial> {
    if trial.top != SEVERAL {
        return Vec::from([trial]);
    }
    let (mut stacks, mut rest) = (Vec::new(), trial.under);
    while rest != 0 {
        let [depth, top, under] = [(); 3].map(|()| {
            let part;
            (part, rest) = frames.split(rest);
            part
        });
        stacks.push(Trial { depth, top, under, ..trial });
    }
    stacks
}
