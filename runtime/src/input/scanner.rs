//! Finds one token in text or bytes, with the built-in lexer's tables.

use super::{Fault, Found, Lexeme, Text};
use crate::hints::{Marker, present, rarely};
use crate::tables::{BYTE_ORDER_MARK, END, Effort, FREE_LOOKAHEAD, Longest, Syntax, after_spaces};
use core::marker::PhantomData;

/// Bytes that may be scanned in vain: this many times the input, and [`BASE_WASTE`] more. That
/// keeps lexing linear where, say, each `/*` of many looks to the end for its `*/`.
const WASTE_FACTOR: usize = 16;
const BASE_WASTE: usize = 1 << 22;

/// A grammar with a built-in lexer for the input `I`.
pub(crate) trait Lexicon<I>: Syntax {
    /// Calls the `then` function numbered `hook`.
    fn extend(hook: usize, matched: I, rest: I) -> Option<usize>;
}

/// Makes the [`Fault`] for a lexeme from its first character.
type Blame = fn(Found) -> Fault;

pub(super) struct Scanner<'input, G, X: ?Sized> {
    pub(super) input: &'input X,
    /// Where the last lexeme starts.
    pub(super) start: usize,
    pub(super) position: usize,
    /// The bytes that were scanned in vain.
    pub(super) wasted: usize,
    blame: Blame,
    marker: Marker<G>,
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Scanner<'input, G, X> {
    #[inline(always)]
    pub(super) fn new(input: &'input X) -> Self {
        Self {
            input,
            start: 0,
            position: 0,
            wasted: 0,
            blame: Fault::Unmatched,
            marker: PhantomData,
        }
    }

    /// Moves past the next token of `mode`, and gives its terminal, its effect's outcome, or *invalid*.
    #[inline(always)]
    pub(super) fn next(&mut self, mode: usize, can_take: impl FnMut(usize) -> bool) -> usize {
        self.next_match::<false>(mode, can_take)
    }

    /// The same. `WITH_SKIPS`, it also stops after a skip that is no single blank.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_match<const WITH_SKIPS: bool>(
        &mut self,
        mode: usize,
        mut can_take: impl FnMut(usize) -> bool,
    ) -> usize {
        let lexer = G::LEXER;
        loop {
            let mut outcome = self.scan(mode);
            if outcome < lexer.terminal_count || Self::is_effect(outcome) {
                return outcome;
            }
            if outcome != lexer.skip() {
                // Lending `self` or `can_take` would keep the parser's state out of registers.
                let copy = Self { ..*self };
                let (finished, ending) = if lexer.contextual.count() > 0 {
                    copy.settle(mode, outcome, &mut can_take)
                } else {
                    copy.settle(mode, outcome, &mut |_| false)
                };
                (self.position, self.wasted, self.blame, outcome) =
                    (finished.position, finished.wasted, finished.blame, ending);
                if outcome != lexer.skip() {
                    return if Self::is_effect(outcome) {
                        outcome
                    } else {
                        outcome.min(lexer.invalid())
                    };
                }
            }
            if WITH_SKIPS {
                return outcome;
            }
        }
    }

    /// Goes back to the start of the last token.
    #[inline(always)]
    pub(super) fn unread(&mut self) {
        self.wasted = self.wasted.saturating_add(self.position - self.start);
        self.position = self.start;
    }

    /// The text that was last scanned, as `terminal`.
    #[inline(always)]
    pub(super) fn lexeme(&self, terminal: usize) -> Lexeme {
        Lexeme { terminal, start: self.start, end: self.position }
    }

    /// Why the text that was last scanned, at `start`, is no token of `mode`.
    #[inline(always)]
    pub(super) fn fault(&self, mode: usize, start: usize) -> Option<Fault> {
        let bytes = self.input.bytes();
        let fault = (self.blame)(Found::first_of(bytes.get(start..)?).0);
        if const { G::LEXER.unclosed.count() > 0 }
            && matches!(fault, Fault::Unclosed(_))
            && let Some(terminal) = Self::unclosed_terminal(mode, bytes, start)
        {
            return Some(Fault::Unclosed(Found::Name(terminal as u32)));
        }
        Some(fault)
    }

    /// Out of the parser's loop, but with the tables as constants.
    #[cold]
    #[inline(never)]
    fn unclosed_terminal(mode: usize, bytes: &[u8], start: usize) -> Option<usize> {
        G::LEXER.unclosed_terminal(if G::LEXER.mode_count() > 1 { mode } else { 0 }, bytes, start)
    }

    #[inline(always)]
    fn is_effect(outcome: usize) -> bool {
        outcome.wrapping_sub(G::LEXER.first_effect()) < G::LEXER.effects.len()
    }

    /// Scans from the position to the next outcome that is not blank.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self, mode: usize) -> usize {
        let (lexer, bytes) = (G::LEXER, self.input.bytes());
        let mode = if lexer.mode_count() > 1 { mode } else { 0 };
        loop {
            self.start = self.position;
            if self.position >= bytes.len() {
                rarely();
                return END;
            }
            let byte = bytes[self.position];
            self.position += 1;
            if byte == b' ' && lexer.first.get(256 * mode + b' ' as usize) == lexer.blank() {
                continue;
            }
            let first = lexer.first.get(256 * mode + byte as usize);
            if first < lexer.terminal_count || Self::is_effect(first) {
                return first;
            }
            if first >= lexer.first_state() {
                let outcome;
                (outcome, self.position) = lexer.scan(first, bytes, self.position, X::IS_UTF8);
                return outcome;
            }
            if first == lexer.line_break() {
                self.position = after_spaces(bytes, self.position);
            } else if first != lexer.blank() {
                rarely();
                return first;
            }
        }
    }

    /// Finishes a token whose scan ended with an `outcome` that is neither a terminal nor a skip.
    #[cold]
    #[inline(never)]
    fn settle(
        mut self,
        mode: usize,
        outcome: usize,
        can_take: &mut dyn FnMut(usize) -> bool,
    ) -> (Self, usize) {
        let (lexer, input, bytes, start) = (G::LEXER, self.input, self.input.bytes(), self.start);
        let mode = if lexer.mode_count() > 1 { mode } else { 0 };
        let limit = || bytes.len().saturating_mul(WASTE_FACTOR).saturating_add(BASE_WASTE);
        let mut effort = Effort { spent: 0, limit: limit(), met_end: false };
        let Longest { mut outcome, mut end, mut scanned, .. } = if outcome == lexer.invalid() {
            lexer.longest(mode, bytes, start, can_take, &mut effort)
        } else {
            Longest { outcome, end: self.position, scanned: self.position, state: 0 }
        };
        self.blame = Fault::Unmatched;
        if lexer.hooks.count() > 0 && outcome >= lexer.first_hook() {
            let hook = outcome - lexer.first_hook();
            let rest = present(input.part(end..bytes.len()));
            outcome = lexer.invalid();
            match G::extend(hook, present(input.part(start..end)), rest) {
                Some(more) if rest.part(0..more).is_some() => {
                    (outcome, end) = (lexer.hooks.get(hook), end + more)
                }
                Some(_) => self.blame = |_| Fault::BadLength,
                None => (self.blame, scanned) = (Fault::Unclosed, bytes.len()),
            }
        } else if outcome == lexer.invalid() && start == 0 && bytes.starts_with(BYTE_ORDER_MARK) {
            (outcome, end) = (lexer.skip(), BYTE_ORDER_MARK.len());
        } else if outcome == lexer.invalid() {
            if scanned == bytes.len() || lexer.has_conditions() && effort.met_end && scanned > start
            {
                self.blame = Fault::Unclosed;
            }
            end = scanned;
            while end > start && input.part(start..end).is_none() {
                end -= 1;
            }
            end = end.max(start + Found::first_of(&bytes[start..]).1);
        }
        if scanned > end + FREE_LOOKAHEAD || effort.spent > 0 {
            self.wasted = self.wasted.saturating_add(scanned.max(end) - end + effort.spent);
            if self.wasted > limit() {
                (outcome, end, self.blame) = (lexer.invalid(), bytes.len(), Fault::Backtracking);
            }
        }
        self.position = end;
        (self, outcome)
    }
}
