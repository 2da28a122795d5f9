//! Collects the items of bound lists. Without `alloc` such a list is one compile error, and stand-ins
//! keep rustc from adding more.

#[cfg(not(feature = "alloc"))]
pub use stand_in::{ListStack, Vec};
#[cfg(feature = "alloc")]
pub use {alloc::vec::Vec, heap::ListStack};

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

#[cfg(feature = "alloc")]
mod heap {
    use crate::lr::Values;
    use alloc::vec::Vec;

    /// An outermost list of more items than this keeps the buffer, which spares it a copy.
    const MAX_COPIED: usize = 256;

    /// The unfinished lists of one type of item. They share one buffer, so a finished list takes
    /// one allocation of its exact size instead of growing step by step.
    pub struct ListStack<T> {
        items: Vec<T>,
        /// Where each list starts in `items`, but for the outermost. No list is empty.
        starts: Vec<usize>,
    }

    impl<T> ListStack<T> {
        /// An empty stack.
        pub const EMPTY: Self = Self { items: Vec::new(), starts: Vec::new() };

        /// Adds a list that holds `item`.
        #[inline]
        pub fn begin(&mut self, item: T) {
            if !self.items.is_empty() {
                Values::push(&mut self.starts, self.items.len());
            }
            self.append(item);
        }

        /// Adds `item` to the top list.
        #[inline]
        pub fn append(&mut self, item: T) {
            Values::push(&mut self.items, item);
        }

        /// Takes the top list.
        #[inline]
        pub fn pop(&mut self) -> Vec<T> {
            match self.starts.pop() {
                None if self.items.len() > MAX_COPIED => core::mem::take(&mut self.items),
                start => self.items.split_off(start.unwrap_or(0)),
            }
        }
    }
}

/// No program that uses these compiles.
#[cfg(not(feature = "alloc"))]
#[expect(missing_docs, clippy::new_without_default, reason = "they mirror the real ones")]
mod stand_in {
    pub struct Vec<T>(Option<T>);

    impl<T> Vec<T> {
        pub fn new() -> Self {
            Self(None)
        }
    }

    pub struct ListStack<T>(Option<T>);

    impl<T> ListStack<T> {
        pub const EMPTY: Self = Self(None);

        pub fn begin(&mut self, item: T) {
            self.0 = Some(item);
        }

        pub fn append(&mut self, item: T) {
            self.0 = Some(item);
        }

        pub fn pop(&mut self) -> Vec<T> {
            Vec(self.0.take())
        }
    }
}
