//! Counts the work of a construction, and ends it at a limit.

use super::TooLarge;

/// The steps that are left.
pub(crate) struct Budget(pub usize);

impl Budget {
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        if steps > self.0 {
            return Err(TooLarge);
        }
        self.0 -= steps;
        Ok(())
    }
}
