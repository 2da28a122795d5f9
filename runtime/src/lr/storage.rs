//! Where a parser's stacks live: on the heap, or in arrays of a fixed size.

use crate::hints::present;
use core::ops::Range;

/// Stacks that grow on the heap. This is the default, and needs the `alloc` feature.
#[derive(Clone, Copy, Debug)]
pub enum Heap {}

/// Stacks of `N` entries that need no heap. See [`Parser::fixed`](crate::Parser::fixed).
#[derive(Clone, Copy, Debug)]
pub enum Fixed<const N: usize> {}

/// [`Heap`] or [`Fixed`].
#[diagnostic::on_unimplemented(
    message = "this parser has nowhere to keep its stack",
    label = "needs a heap",
    note = "call `.fixed::<N>()` on it first, or turn on the `alloc` feature of `manche`"
)]
pub trait Storage {
    /// The most entries that a stack can hold, if there is such a bound.
    const CAPACITY: Option<usize>;
    /// Holds values that are moved in and out.
    type Values<T>: Values<T>;
    /// Holds plain data by index.
    type Slots<T: Plain>: Slots<T>;
}

/// What a slot holds.
pub trait Plain: Copy + Default + 'static {}

impl<T: Copy + Default + 'static> Plain for T {}

/// A stack of values. The driver never has more values than states, so a push always fits.
pub trait Values<T> {
    /// An empty one.
    const EMPTY: Self;

    /// Adds `value` on top.
    fn push(&mut self, value: T);
    /// Takes the top value.
    fn pop(&mut self) -> Option<T>;
}

/// An array that may grow.
pub trait Slots<T>: Clone {
    /// An empty one.
    fn new() -> Self;
    /// Calls `write` on the slot at `index`. False from `limit` on.
    fn write(&mut self, index: usize, limit: usize, write: impl FnOnce(&mut T)) -> bool;
    /// The slot at `index`, which has been written.
    fn at(&self, index: usize) -> T;
    /// The same for several.
    fn part(&mut self, range: Range<usize>) -> &[T];
}

impl<const N: usize> Storage for Fixed<N> {
    const CAPACITY: Option<usize> = Some(N);
    type Values<T> = FixedValues<T, N>;
    type Slots<T: Plain> = [T; N];
}

/// The values of a [`Fixed`] stack.
pub struct FixedValues<T, const N: usize> {
    values: [Option<T>; N],
    count: usize,
}

impl<T, const N: usize> Values<T> for FixedValues<T, N> {
    const EMPTY: Self = Self { values: [const { None }; N], count: 0 };

    #[inline]
    fn push(&mut self, value: T) {
        *present(self.values.get_mut(self.count)) = Some(value);
        self.count += 1;
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.count = self.count.wrapping_sub(1);
        self.values.get_mut(self.count)?.take()
    }
}

impl<T: Copy + Default, const N: usize> Slots<T> for [T; N] {
    #[inline(always)]
    fn new() -> Self {
        [T::default(); N]
    }

    #[inline(always)]
    fn write(&mut self, index: usize, limit: usize, write: impl FnOnce(&mut T)) -> bool {
        index < limit && self.get_mut(index).map(write).is_some()
    }

    #[inline(always)]
    fn at(&self, index: usize) -> T {
        *present(self.get(index))
    }

    #[inline(always)]
    fn part(&mut self, range: Range<usize>) -> &[T] {
        present(self.get(range))
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use super::{Heap, Plain, Range, Slots, Storage, Values, present};
    use crate::hints::{out_of_step, rarely};
    use alloc::vec::Vec;

    impl Storage for Heap {
        const CAPACITY: Option<usize> = None;
        type Values<T> = Vec<T>;
        type Slots<T: Plain> = Vec<T>;
    }

    impl<T> Values<T> for Vec<T> {
        const EMPTY: Self = Vec::new();

        #[inline(always)]
        fn push(&mut self, value: T) {
            if self.len() == self.capacity() {
                *self = with_room(core::mem::take(self));
            }
            // Shows the optimiser that `push` will not grow it.
            if self.len() == self.capacity() {
                out_of_step()
            }
            Vec::push(self, value);
        }

        #[inline(always)]
        fn pop(&mut self) -> Option<T> {
            Vec::pop(self)
        }
    }

    impl<T: Copy + Default> Slots<T> for Vec<T> {
        #[inline(always)]
        fn new() -> Self {
            Vec::new()
        }

        /// The length never passes `limit`, so one comparison checks both.
        #[inline(always)]
        fn write(&mut self, index: usize, limit: usize, write: impl FnOnce(&mut T)) -> bool {
            if index < self.len() {
                write(&mut self[index]);
                return true;
            }
            rarely();
            *self = grown(core::mem::take(self), (index * 2).max(32).min(limit));
            self.get_mut(index).map(write).is_some()
        }

        #[inline(always)]
        fn at(&self, index: usize) -> T {
            *present(self.get(index))
        }

        #[inline(always)]
        fn part(&mut self, range: Range<usize>) -> &[T] {
            present(self.get(range))
        }
    }

    // These work by value, so that the parser's state has no address and can stay in registers.

    #[cold]
    #[inline(never)]
    fn with_room<T>(mut values: Vec<T>) -> Vec<T> {
        values.reserve(8);
        values
    }

    #[cold]
    #[inline(never)]
    fn grown<T: Copy + Default>(mut slots: Vec<T>, length: usize) -> Vec<T> {
        slots.resize(length, T::default());
        slots
    }
}
