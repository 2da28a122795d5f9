//! How many steps recovery may take: a sum to start with, and more for each token that it gets
//! past. So its work is linear in the input, and the same on every machine.

/// The most that one search or one ranking may take.
const PER_SEARCH: isize = 200_000;
const INITIAL: isize = 1_000_000;
/// How far below nothing the balance may fall before the parse ends. Meanwhile tokens are only deleted.
const OVERDRAFT: isize = 2_000_000;
/// What a good token earns.
pub(super) const PER_TOKEN: usize = 64;
/// What a token adds to the spare steps, and what a deleted one earns.
const PITTANCE: isize = 8;

pub(super) struct Budget {
    balance: isize,
    /// For bettering repairs that would do. Kept apart, so that this never starves a later error.
    spare: isize,
}

impl Budget {
    #[inline]
    pub(super) fn new() -> Self {
        Self { balance: INITIAL, spare: INITIAL }
    }

    #[inline]
    pub(super) fn earn(&mut self) {
        self.credit(PER_TOKEN);
        self.spare = self.spare.saturating_add(PITTANCE);
    }

    #[inline]
    pub(super) fn earn_by_deleting(&mut self) {
        self.balance = self.balance.saturating_add(PITTANCE);
    }

    #[inline]
    pub(super) fn credit(&mut self, steps: usize) {
        self.balance = self.balance.saturating_add_unsigned(steps);
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) {
        self.balance = self.balance.saturating_sub_unsigned(steps);
    }

    #[inline]
    pub(super) fn spend_spare(&mut self, steps: usize) {
        self.spare = self.spare.saturating_sub_unsigned(steps);
    }

    /// What the search for a least-cost repair may take.
    #[inline]
    pub(super) fn for_search(&self) -> usize {
        self.balance.clamp(0, PER_SEARCH) as usize
    }

    /// What the search for a better one may take.
    #[inline]
    pub(super) fn for_single_edits(&self) -> usize {
        self.spare.clamp(0, PER_SEARCH) as usize
    }

    /// What the last resort, dropping tokens, may take.
    #[inline]
    pub(super) fn for_skipping(&self) -> usize {
        self.balance.min(INITIAL).saturating_add(OVERDRAFT).max(0) as usize
    }

    #[inline]
    pub(super) fn is_exhausted(&self) -> bool {
        self.balance < -OVERDRAFT
    }
}
