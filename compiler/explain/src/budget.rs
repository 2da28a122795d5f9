//! The steps that are left for explaining a grammar's conflicts. A step is under a microsecond of
//! the unoptimised macro, but is counted and never timed, so every machine gives the same errors.

use std::cell::Cell;

pub(crate) struct Budget(Cell<usize>);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    pub fn left(&self) -> usize {
        self.0.get()
    }

    /// Pays for work that has been done.
    pub fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps));
    }

    /// Pays in advance, if that much is left.
    pub fn afford(&self, steps: usize) -> Option<()> {
        self.0.set(self.0.get().checked_sub(steps)?);
        Some(())
    }

    /// Lets `work` spend one of `parts` equal parts, and keeps what it leaves.
    pub fn share<T>(&self, parts: usize, work: impl FnOnce(&Budget) -> T) -> T {
        let part = Budget::new(self.left() / parts);
        self.spend(part.left());
        let result = work(&part);
        self.0.set(self.left() + part.left());
        result
    }
}
