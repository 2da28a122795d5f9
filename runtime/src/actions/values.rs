//! The stacks that generated actions take their values from, one for each type.

use crate::hints::present;
use crate::lr::{Storage, Values};

/// The stack for the values of one type. Generated actions call its methods.
pub struct Stack<T, S: Storage>(S::Values<T>);

impl<T, S: Storage> Stack<T, S> {
    /// An empty stack.
    pub const EMPTY: Self = Self(Values::EMPTY);

    /// Adds `value` on top.
    #[inline]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    /// Takes the top value.
    #[inline]
    pub fn pop(&mut self) -> T {
        present(self.0.pop())
    }
}

/// The stack for the texts of tokens. Most are used as soon as they are shifted, so the top one is
/// held apart, and many parses never touch the rest.
pub struct TextStack<T, S: Storage> {
    top: Option<T>,
    rest: Stack<T, S>,
}

impl<T, S: Storage> TextStack<T, S> {
    /// An empty stack.
    pub const EMPTY: Self = Self { top: None, rest: Stack::EMPTY };

    /// Adds `value` on top.
    #[inline]
    pub fn push(&mut self, value: T) {
        if let Some(under) = self.top.replace(value) {
            self.rest.push(under);
        }
    }

    /// Takes the top value.
    #[inline]
    pub fn pop(&mut self) -> T {
        match self.top.take() {
            Some(value) => value,
            None => self.rest.pop(),
        }
    }
}
