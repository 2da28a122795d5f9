//! Catches a failed action as a syntax error would be: its symbols are popped, and `error` follows.

use super::error_production::{Catch, Catcher};
use super::recognizer::Recognizer;
use super::{Recovery, Stopped};
use crate::actions::{Failed, Grammar, Payload, Setup};
use crate::hints::present;
use crate::input::{Lookahead, Token};
use crate::lr::States;

impl<G: Setup, L: Lookahead<Payload = Payload<G>>> Recovery<G, L> {
    /// Goes on after the action that gave the last error, which ran at `token` if that is in the input.
    pub(super) fn catch_failure(
        &mut self,
        failed: Failed,
        token: Option<Token>,
    ) -> Result<(), Stopped> {
        let (appends, own) = (G::RECOVERY.appends, &mut self.stacks.own);
        let keeps_list = (0..appends.count()).any(|index| appends.get(index) == failed.production);
        own.truncate(
            own.depth() - 1 - G::TABLES.reduced(failed.production).0 + usize::from(keeps_list),
        );
        self.budget.spend(own.depth());
        self.recognizer = Recognizer::new(self.stacks.clone());
        self.deferred.clear();
        self.cursor = token.map_or(self.cursor, |token| token.cursor);

        // The action of an `error` production can fail too, and must not be caught by itself for ever.
        let again = self.last_failure.filter(|last| last.0 == self.cursor.offset);
        let catcher =
            self.catcher(again.map_or(usize::MAX, |last| last.1)).ok_or(Stopped::ForGood)?;
        self.last_failure = Some((self.cursor.offset, catcher.depth));
        let span = present(self.errors.last()).span();
        let ends_handle =
            |last: &Token| last.next == self.cursor && span.contains(&last.lexeme.start);
        let last = if failed.has_shifted { token } else { self.last_shifted.filter(ends_handle) };
        let catch = match last {
            Some(last) => self.plan_after(catcher, last),
            None => self.plan_catch(catcher),
        };
        let catch = catch.ok_or(Stopped::ForGood)?;
        let error = present(self.errors.pop());
        self.catch(catch, error)
    }

    /// The recovery after an alternative that ended with the token `last`. If that is the `;` which
    /// `error` is waiting for, the next statement need not be dropped.
    fn plan_after(&mut self, catcher: Catcher, last: Token) -> Option<Catch> {
        if !G::Grammar::keeps(last.lexeme.terminal)
            && let Some(catch) = self.plan_catch_at(catcher, last.cursor, true)
            && (catch.goes_on || !catch.dropped.is_empty())
        {
            self.cursor = last.cursor;
            return Some(catch);
        }
        self.cursor = last.next;
        self.pass(last);
        self.plan_catch(catcher)
    }
}
