//! The `Vec` that a bound list collects into. Without `alloc` such a list is one compile error, and
//! a stand-in keeps rustc from adding more.

#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;

/// Keeps its input only if the `alloc` feature is off.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_alloc {
    ($($code:tt)*) => {};
}

/// Keeps its input only if the `alloc` feature is off.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_alloc {
    ($($code:tt)*) => { $($code)* };
}

/// The stand-in. No program that uses it compiles.
#[cfg(not(feature = "alloc"))]
pub struct Vec<T>(Option<T>);

#[cfg(not(feature = "alloc"))]
impl<T> Vec<T> {
    /// As `Vec::new`.
    #[expect(clippy::new_without_default, reason = "it mirrors only what generated code calls")]
    pub fn new() -> Self {
        Self(None)
    }

    /// As `Vec::push`.
    pub fn push(&mut self, item: T) {
        self.0 = Some(item);
    }
}

/// A list of one item, with room for a few more.
#[inline]
#[allow(clippy::vec_init_then_push, reason = "`vec!` would leave no room")]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::new();
    list.push(item);
    list
}
