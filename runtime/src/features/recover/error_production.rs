//! Yacc's recovery: pop the stack to where `error` can come, shift it, and drop tokens until one
//! can follow.

use super::budget::PER_TOKEN;
use super::frames::Trial;
use super::trial::{Fate, Trials};
use super::{Recovery, Stopped};
use crate::actions::{Payload, Setup};
use crate::error::Error;
use crate::hints::out_of_step;
use crate::input::{Lexeme, Lookahead, Token};
use crate::lr::States;
use crate::tables::END;
use alloc::vec::Vec;

/// A place on the stack where `error` can come.
#[derive(Clone, Copy)]
pub(super) struct Catcher {
    /// The terminal `error`.
    terminal: usize,
    depth: usize,
}

impl<G: Setup, L: Lookahead<Payload = Payload<G>>> Recovery<G, L> {
    /// The topmost catcher. As in yacc, only the stack as it stands may reduce first.
    pub(super) fn catcher(&mut self) -> Option<Catcher> {
        let terminal = G::NAMES.error?;
        let (can_come, stack) =
            (self.recognizer.stacks.can_take(terminal), &self.recognizer.stacks.own);
        if can_come {
            return Some(Catcher { terminal, depth: stack.depth() });
        }
        let found = (0..stack.depth()).rfind(|&depth| {
            G::TABLES
                .codes(stack.under(depth), terminal)
                .any(|code| code < G::TABLES.first_reduce())
        });
        self.budget.spend(stack.depth() - found.unwrap_or(0));
        Some(Catcher { terminal, depth: found? })
    }

    /// Recovers at `catcher`. The span of `error` is all that was popped and dropped.
    pub(super) fn catch(
        &mut self,
        catcher: Catcher,
        error: Error<G::Error>,
    ) -> Result<(), Stopped> {
        self.catch_up(0)?;
        let mut start = error.span().start;
        while self.stacks.own.depth() > catcher.depth {
            start = self.evaluator.discard(&mut self.stacks.own).unwrap_or(start);
        }
        self.recognizer.recall(&self.stacks);
        // The tokens are dropped first, because `error` may be reduced as soon as it is shifted.
        let Some(dropped) = self.tokens_to_drop(catcher.terminal) else {
            return self.give_up(error);
        };
        self.errors.push(error);
        dropped.into_iter().for_each(|token| self.delete(token, token.next));
        let lexeme = Lexeme { terminal: catcher.terminal, start, end: self.last_end };
        self.insert(lexeme, |_| out_of_step())
    }

    /// The tokens before the first that can follow `error`, if there is one.
    fn tokens_to_drop(&mut self, error: usize) -> Option<Vec<Token>> {
        let base = |index| self.stacks.own.under(index);
        let stack = (&self.stacks.own, &base as _, self.stacks.own.limit());
        let (mut trials, before) = Trials::new::<G>(&mut self.input, stack, self.cursor);
        let Fate::Lives(mut trial) = trials.feed(before, error) else { return None };
        let mut dropped = Vec::new();
        loop {
            let (token, fate) = trials.read(trial);
            self.budget.spend(trials.take_steps());
            if !matches!(fate, Fate::Dies) {
                return Some(dropped);
            }
            self.budget.credit(PER_TOKEN + token.length());
            if token.lexeme.terminal == END || self.budget.is_exhausted() {
                return None;
            }
            dropped.push(token);
            trial = Trial { cursor: token.next, ..trial };
        }
    }
}
