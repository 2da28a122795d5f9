//! Packs the states inside a character. A class such as `\w` has hundreds, and they move only on the 64
//! bytes that continue a character, so each is eight shared blocks of eight cells.

use crate::dfa::{DEAD, Dfa};
use std::collections::HashMap;

/// The blocks of a tail, and the cells of a block.
pub(super) const TAIL_SIZE: usize = 8;

/// Fewer keep their rows, so that a lexer with only `.` or `[^"]` has no test for tails in its loop.
const MIN_TAILS: usize = 48;

const CONTINUATIONS: std::ops::Range<usize> = 0x80..0xC0;

/// By state: whether it is stored as a tail.
pub(super) fn find(dfa: &Dfa) -> Vec<bool> {
    let class = |byte: usize| usize::from(dfa.class_of[byte]);
    // The classes that end below these bytes, and those that start above them.
    let (below, above) = (class(CONTINUATIONS.start - 1) + 1, class(CONTINUATIONS.end));
    let dead = dfa.row(DEAD);
    let is_tail = |state: usize| {
        let row = dfa.row(state);
        dfa.winners[state].is_none()
            && row != dead
            && row[..below] == dead[..below]
            && row[above..] == dead[above..]
    };
    let mut tails: Vec<bool> = (0..dfa.winners.len()).map(is_tail).collect();
    // The row of a branch is made from theirs.
    for branch in dfa.branches.iter().flatten() {
        (tails[branch.condition], tails[branch.yes], tails[branch.no]) = (false, false, false);
    }
    for &start in &dfa.starts {
        tails[start] = false;
    }
    if tails.iter().filter(|&&it| it).count() < MIN_TAILS {
        tails.fill(false);
    }
    tails
}

/// For each of `tails`, where its blocks start; and then the blocks. `codes` has the cell that leads
/// to each state.
pub(super) fn pack(dfa: &Dfa, tails: &[usize], codes: &[u32], invalid: u32) -> Vec<u32> {
    let mut cells = vec![0; tails.len() * TAIL_SIZE];
    let mut places: HashMap<Vec<u32>, u32> = HashMap::new();
    for place in 0..cells.len() {
        let first = CONTINUATIONS.start + place % TAIL_SIZE * TAIL_SIZE;
        let cell = |byte: usize| match dfa.step(tails[place / TAIL_SIZE], byte as u8) {
            DEAD => invalid,
            target => codes[target],
        };
        let block = (first..first + TAIL_SIZE).map(cell).collect();
        let start = cells.len() as u32;
        cells[place] = *places.entry(block).or_insert_with_key(|block| {
            cells.extend_from_slice(block);
            start
        });
    }
    cells
}
