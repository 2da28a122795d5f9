//! Yacc's recovery: pop the stack to where `error` can come, shift it, and drop tokens until one
//! can follow.

use super::budget::PER_TOKEN;
use super::frames::Trial;
use super::trial::{Fate, Trials};
use super::{Recovery, Stopped};
use crate::actions::{Extent, Grammar, Payload, Setup};
use crate::error::Error;
use crate::input::{Cursor, Lexeme, Lookahead, Token};
use crate::lr::States;
use crate::tables::END;
use alloc::vec::Vec;

/// A place on the stack where `error` can come.
#[derive(Clone, Copy)]
pub(super) struct Catcher {
    /// The terminal `error`.
    terminal: usize,
    pub(super) depth: usize,
}

/// A recovery that has yet to be made: its catcher, and the tokens before the first that can follow.
pub(super) struct Catch {
    catcher: Catcher,
    pub(super) dropped: Vec<Token>,
    /// Whether the token after that one can follow too.
    pub(super) goes_on: bool,
}

impl<G: Setup, L: Lookahead<Payload = Payload<G>>> Recovery<G, L> {
    /// The topmost catcher under the depth `limit`. As in yacc, only the stack as it stands may reduce first.
    pub(super) fn catcher(&mut self, limit: usize) -> Option<Catcher> {
        let terminal = G::NAMES.error?;
        let (can_come, stack) =
            (self.recognizer.stacks.can_take(terminal), &self.recognizer.stacks.own);
        if can_come && stack.depth() < limit {
            return Some(Catcher { terminal, depth: stack.depth() });
        }
        let found = (0..stack.depth().min(limit)).rfind(|&depth| {
            G::TABLES
                .codes(stack.under(depth), terminal)
                .any(|code| code < G::TABLES.first_reduce())
        });
        self.budget.spend(stack.depth() - found.unwrap_or(0));
        Some(Catcher { terminal, depth: found? })
    }

    /// The recovery at `catcher`, unless the input ends before a token can follow `error` there.
    pub(super) fn plan_catch(&mut self, catcher: Catcher) -> Option<Catch> {
        self.plan_catch_at(catcher, self.cursor, false)
    }

    /// The same from `cursor`. Only if it `looks_on` does it find out whether the parse then goes on.
    pub(super) fn plan_catch_at(
        &mut self,
        catcher: Catcher,
        cursor: Cursor,
        looks_on: bool,
    ) -> Option<Catch> {
        let own = &self.recognizer.stacks.own;
        let top = if catcher.depth < own.depth() { own.under(catcher.depth) } else { own.top() };
        if self.unclosed.contains(&top) {
            return None;
        }
        let base = |index| own.under(index);
        let (mut trials, _) =
            Trials::new::<G>(&mut self.input, (own, &base as _, own.limit()), cursor);
        let before = Trial { cursor, depth: catcher.depth, top, under: catcher.depth };
        let Fate::Lives(mut trial) = trials.feed(before, catcher.terminal) else { return None };
        let mut dropped = Vec::new();
        while !self.budget.is_exhausted() {
            let (token, fate) = trials.read(trial);
            self.budget.spend(trials.take_steps());
            let goes_on = match fate {
                Fate::Lives(next) => looks_on && !matches!(trials.read(next).1, Fate::Dies),
                Fate::Accepts => true,
                Fate::Dies if token.lexeme.terminal == END => break,
                Fate::Dies => {
                    self.budget.credit(PER_TOKEN + token.length());
                    dropped.push(token);
                    trial = Trial { cursor: token.next, ..trial };
                    continue;
                }
            };
            return Some(Catch { catcher, dropped, goes_on });
        }
        self.unclosed.push(top);
        None
    }

    /// Makes a recovery. Nothing may be deferred. The span of `error` is all that was popped and dropped.
    pub(super) fn catch(
        &mut self,
        Catch { catcher, dropped, .. }: Catch,
        error: Error<G::Error>,
    ) -> Result<(), Stopped> {
        let mut start = error.span().start;
        while self.stacks.own.depth() > catcher.depth {
            start = self.evaluator.discard(&mut self.stacks.own).unwrap_or(start);
        }
        self.recognizer.recall(&self.stacks);
        // The tokens are dropped first, because `error` may be reduced as soon as it is shifted.
        dropped.into_iter().for_each(|token| self.delete(token, token.next));
        let end = self.last_end;
        if let Some(caught) = G::Grammar::caught(&mut self.evaluator.values) {
            caught.add(Extent { start, end }.range(), error.caught());
        }
        self.errors.push(error);
        self.insert(Lexeme { terminal: catcher.terminal, start, end })
    }
}
