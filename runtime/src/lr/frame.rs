//! Stacks whose lowest entries are in the caller's frame, so that a short parse does not touch the
//! allocator.

use super::{Plain, Slots, Storage, Values};
use crate::hints::{Marker, rarely};
use alloc::vec::Vec;
use core::ops::Range;

/// The values of one type that fit before the heap is needed.
const NEAR_VALUES: usize = 8;

/// What `parse` uses in place of [`Heap`](super::Heap), if the grammar's values are small.
pub(crate) struct Frame<'frame>(Marker<&'frame ()>);

impl<'frame> Storage for Frame<'frame> {
    const CAPACITY: Option<usize> = None;
    type Values<T> = FrameValues<T>;
    type Slots<T: Plain> = FrameSlots<'frame, T>;
}

impl Frame<'_> {
    /// The symbols that fit before the heap is needed.
    pub(crate) const SYMBOLS: usize = 32;
    /// The most that the stacks of values may take of the frame. With more stacks, the code
    /// for their two ways adds up too.
    pub(crate) const MAX_BYTES: usize = 3_072;

    /// Slots that start with `near`, which must not pass their limit.
    #[inline(always)]
    pub(crate) fn lend<T: Plain>(near: &mut [T]) -> FrameSlots<'_, T> {
        FrameSlots { near, far: Vec::new() }
    }
}

/// The lowest values, and on the heap those above them.
pub(crate) struct FrameValues<T> {
    near: [Option<T>; NEAR_VALUES],
    far: Vec<T>,
    count: usize,
}

impl<T> Values<T> for FrameValues<T> {
    const EMPTY: Self = Self { near: [const { None }; NEAR_VALUES], far: Vec::new(), count: 0 };

    #[inline]
    fn push(&mut self, value: T) {
        let index = self.count;
        if index < NEAR_VALUES {
            // The slot is empty, so there is nothing to drop.
            core::mem::forget(self.near[index].replace(value));
        } else {
            push_far(&mut self.far, value);
        }
        self.count = index + 1;
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.count = self.count.wrapping_sub(1);
        if self.count < NEAR_VALUES {
            return self.near[self.count].take();
        }
        rarely();
        self.far.pop()
    }
}

#[cold]
#[inline(never)]
fn push_far<T>(far: &mut Vec<T>, value: T) {
    far.push(value);
}

/// The lowest slots are borrowed: an array of its own would keep the whole stack out of registers.
pub(crate) struct FrameSlots<'frame, T> {
    near: &'frame mut [T],
    /// By the same index. What it has for those of `near` is stale.
    far: Vec<T>,
}

impl<T: Plain> Slots<T> for FrameSlots<'_, T> {
    #[inline(always)]
    fn new() -> Self {
        Frame::lend(&mut [])
    }

    #[inline(always)]
    fn write(&mut self, index: usize, limit: usize, write: impl FnOnce(&mut T)) -> bool {
        if index < self.near.len() {
            write(&mut self.near[index]);
            return true;
        }
        let has_room;
        (self.far, has_room) = write_far(core::mem::take(&mut self.far), index, limit, write);
        has_room
    }

    #[inline(always)]
    fn at(&self, index: usize) -> T {
        if index < self.near.len() {
            return self.near[index];
        }
        rarely();
        self.far.at(index)
    }

    #[inline(always)]
    fn part(&mut self, range: Range<usize>) -> &[T] {
        if range.end <= self.near.len() {
            return &self.near[range];
        }
        rarely();
        if let Some(near) = self.near.get(range.start..) {
            self.far[range.start..][..near.len()].copy_from_slice(near);
        }
        &self.far[range]
    }
}

/// Works by value, so that the parser's state has no address.
#[cold]
#[inline(never)]
fn write_far<T: Plain>(
    mut far: Vec<T>,
    index: usize,
    limit: usize,
    write: impl FnOnce(&mut T),
) -> (Vec<T>, bool) {
    let has_room = far.write(index, limit, write);
    (far, has_room)
}

impl<T: Plain> Clone for FrameSlots<'_, T> {
    fn clone(&self) -> Self {
        let above = self.far.get(self.near.len()..).unwrap_or_default();
        Self { near: &mut [], far: [self.near, above].concat() }
    }
}
