//! What every layer tells the compiler: which paths are rare, and which cannot be taken.

/// Mentions types without owning them, and lets their lifetimes shrink.
pub(crate) type Marker<Types> = core::marker::PhantomData<fn() -> Types>;

/// Tells the optimiser that the path which calls it is seldom taken.
#[cold]
#[inline]
pub(crate) fn rarely() {}

/// A value that the tables guarantee to be there.
#[inline]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Marks what cannot happen while the tables and the actions come from one grammar.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    panic!("manche: the tables and the actions disagree")
}
