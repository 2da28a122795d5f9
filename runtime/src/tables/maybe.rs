//! Room for something that only some grammars need. The others pay for neither it nor its drop.

use crate::hints::out_of_step;

/// `Option<T>`, or `()` where there never is a `T`.
pub trait Maybe<T>: Sized {
    /// Holds nothing.
    const NONE: Self;

    /// What it holds.
    fn get(&self) -> Option<&T>;
    /// What it holds, which is made if this is the first call.
    fn made(&mut self) -> &mut T
    where
        T: Default;
    /// A clone.
    fn duplicate(&self) -> Self
    where
        T: Clone;
}

impl<T> Maybe<T> for Option<T> {
    const NONE: Self = None;

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        self.as_ref()
    }

    #[inline(always)]
    fn made(&mut self) -> &mut T
    where
        T: Default,
    {
        self.get_or_insert_default()
    }

    fn duplicate(&self) -> Self
    where
        T: Clone,
    {
        self.clone()
    }
}

impl<T> Maybe<T> for () {
    const NONE: Self = ();

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    fn made(&mut self) -> &mut T {
        out_of_step()
    }

    #[inline(always)]
    fn duplicate(&self) {}
}
