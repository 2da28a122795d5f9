//! Sequences of choices, as ropes: joining two takes constant time, and they share their parts.
//!
//! Between open cells the parser is deterministic, so the choices that a reading made are all that
//! has to be kept of it. Of two readings that start alike, the lesser sequence is the one that a
//! backtracking parser finds first.

use alloc::vec::Vec;

/// An empty sequence, one choice, or a join. A later join has a higher number.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Rope(u32);

/// No cell has this many choices, since no grammar has as many productions.
const FIRST_JOIN: u32 = 1 << 16;

impl Rope {
    pub(super) const EMPTY: Self = Self(0);

    #[inline]
    pub(super) fn of(choice: u32) -> Self {
        Self(choice + 1)
    }

    #[inline]
    fn join_index(self) -> Option<usize> {
        self.0.checked_sub(FIRST_JOIN).map(|index| index as usize)
    }
}

#[derive(Clone, Copy)]
struct Join {
    left: Rope,
    right: Rope,
    /// Its first choice, which spares most comparisons the way down a long list.
    first: Rope,
}

#[derive(Clone, Default)]
pub(super) struct Ropes {
    joins: Vec<Join>,
    /// What is still to be read of one or two ropes, from the end.
    unread: [Vec<Rope>; 2],
}

impl Ropes {
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.joins.len()
    }

    /// Forgets all but the first `count` joins.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        self.joins.truncate(count);
    }

    #[inline(always)]
    pub(super) fn join(&mut self, left: Rope, right: Rope) -> Rope {
        if left == Rope::EMPTY || right == Rope::EMPTY {
            return Rope(left.0 | right.0);
        }
        self.joins.push(Join { left, right, first: self.first(left) });
        Rope(FIRST_JOIN + self.joins.len() as u32 - 1)
    }

    #[inline]
    fn first(&self, rope: Rope) -> Rope {
        rope.join_index().map_or(rope, |index| self.joins[index].first)
    }

    /// Whether `ours` comes before `theirs`, and how many parts it took to find out.
    #[inline]
    pub(super) fn precedes(&mut self, ours: Rope, theirs: Rope) -> (bool, usize) {
        self.unread.iter_mut().for_each(Vec::clear);
        let (mut heads, mut steps) = ([ours, theirs], 0);
        loop {
            steps += 1;
            let [ours, theirs] = [self.first(heads[0]).0, self.first(heads[1]).0];
            if ours != theirs || ours == 0 {
                return (ours < theirs, steps);
            }
            // Only the later of two joins can hold the other, which can then be passed over whole.
            let side = usize::from(heads[0].0 < heads[1].0);
            match heads[side].join_index() {
                Some(index) if heads[0] != heads[1] => {
                    heads[side] = self.joins[index].left;
                    self.unread[side].push(self.joins[index].right);
                }
                _ => heads = [0, 1].map(|side| self.unread[side].pop().unwrap_or_default()),
            }
        }
    }

    /// Adds the choices of `rope` to `choices`, from the last to the first.
    #[inline]
    pub(super) fn spell_backwards(&mut self, mut rope: Rope, choices: &mut Vec<u32>) {
        let unread = &mut self.unread[0];
        unread.clear();
        while rope != Rope::EMPTY {
            if let Some(index) = rope.join_index() {
                unread.push(self.joins[index].left);
                rope = self.joins[index].right;
            } else {
                choices.push(rope.0 - 1);
                rope = unread.pop().unwrap_or_default();
            }
        }
    }
}
