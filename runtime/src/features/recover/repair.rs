//! Chooses a repair and makes it.
//!
//! The first choice is a least-cost repair at the error ([`least_cost`](super::least_cost)). A
//! change of one token nearby replaces it if that does better ([`single_edit`](super::single_edit)).
//! Where neither is found, tokens are dropped until the parse can go on.

use super::least_cost::{Move, Plan, Search};
use super::single_edit::better_single_edit;
use super::trial::{Fate, Trials};
use super::{Recovery, Stopped};
use crate::actions::{Payload, Setup};
use crate::error::{Edit, Error, Repair, Terminal};
use crate::input::{Cursor, Lexeme, Lookahead};
use alloc::vec::Vec;

impl<G: Setup, L: Lookahead<Payload = Payload<G>>> Recovery<G, L> {
    pub(super) fn repair(&mut self, mut error: Error<G::Error>) -> Result<(), Stopped> {
        let mut plan = self.plan();
        if G::IS_OPEN && plan.is_none() {
            // Trials follow only so many readings, and may have lost the right one.
            self.decide()?;
            plan = self.plan();
        }
        let Some(Plan { tokens_back, moves }) = plan else { return self.give_up(error) };
        self.catch_up(tokens_back)?;
        self.cursor = self.first_deferred();
        self.deferred.clear();
        self.recognizer.recall(&self.stacks);
        let moves = Self::up_to_next_error(&moves);
        let gaps = moves.split(|step| !matches!(step, Move::Shift(_))).map(<[Move]>::len).collect();
        error.set_repair(Repair { edits: self.edits(moves), gaps, tokens_back, has_failed: false });
        self.errors.push(error);
        moves.iter().try_for_each(|&step| self.make(step))
    }

    /// The cursor of the first token that the actions have not seen.
    fn first_deferred(&self) -> Cursor {
        self.deferred.front().map_or(self.cursor, |token| token.cursor)
    }

    fn plan(&mut self) -> Option<Plan> {
        let (base, cursor) = (|index| self.stacks.own.under(index), self.first_deferred());
        let stack = (&self.stacks.own, &base as _, self.stacks.own.limit());
        let (mut trials, mut trial) = Trials::new::<G>(&mut self.input, stack, cursor);
        for &terminal in self.stacks.undecided() {
            let fate = trials.feed(trial, terminal as usize);
            self.budget.spend(trials.take_steps());
            let Fate::Lives(next) = fate else { return None };
            trial = next;
        }
        let mut places = Vec::from([trial]);
        for &token in &self.deferred {
            let Fate::Lives(next) = trials.shift(trial, token) else { return None };
            trial = next;
            places.push(trial);
        }
        // Going over the deferred tokens again is free: it happens at most once to each.
        trials.take_steps();

        let (budget, insertable) = (&mut self.budget, G::RECOVERY.insertable);
        let cheapest = Search::new(&mut trials, trial, insertable).cheapest(budget.for_search());
        budget.spend(trials.take_steps());

        let single = better_single_edit(
            &mut trials,
            &places,
            insertable,
            cheapest.as_ref(),
            budget.for_single_edits(),
        );
        budget.spend_spare(trials.take_steps());

        single.or(cheapest.map(|(plan, _)| plan)).or_else(|| {
            let plan = Search::new(&mut trials, trial, insertable).skip(budget.for_skipping());
            budget.spend(trials.take_steps());
            plan
        })
    }

    /// Cuts a repair short of later text that is no token, which gets an error of its own.
    fn up_to_next_error(moves: &[Move]) -> &[Move] {
        let is_shift = |step: &Move| matches!(step, Move::Shift(_));
        let is_invalid = |step: &Move| matches!(step, Move::Delete(token) if Self::terminal(token.lexeme.terminal).is_none());
        let first_shift = moves.iter().position(is_shift).unwrap_or(moves.len());
        let invalid = moves[first_shift..].iter().position(is_invalid);
        invalid.map_or(moves, |offset| &moves[..first_shift + offset])
    }

    fn terminal(index: usize) -> Option<Terminal> {
        (index < G::TABLES.terminal_count).then_some(Terminal { names: G::NAMES, index })
    }

    /// What `moves` will do, as the user sees it.
    fn edits(&self, moves: &[Move]) -> Vec<Edit> {
        let (mut edits, mut position) = (Vec::new(), self.last_end);
        for step in moves {
            match *step {
                Move::Insert(index) => {
                    edits.extend(
                        Self::terminal(index).map(|terminal| Edit::Insert { terminal, position }),
                    );
                }
                Move::Delete(token) => {
                    let Lexeme { terminal, start, end } = token.lexeme;
                    edits.push(Edit::Delete {
                        terminal: Self::terminal(terminal),
                        span: start..end,
                    });
                    position = end;
                }
                Move::Shift(token) => position = token.lexeme.end,
            }
        }
        edits
    }

    fn make(&mut self, step: Move) -> Result<(), Stopped> {
        match step {
            Move::Insert(terminal) => {
                self.cursor = self.input.after_insertion(self.cursor, terminal);
                self.insert(Lexeme { terminal, start: self.last_end, end: self.last_end })
            }
            Move::Delete(token) => {
                self.budget.earn_by_deleting();
                self.delete(token, token.after_deletion());
                Ok(())
            }
            Move::Shift(token) => {
                self.recognizer.feed(token.lexeme.terminal);
                self.cursor = token.next;
                self.deferred.push_back(token);
                self.catch_up(0)
            }
        }
    }
}
