//! Turns text or bytes into lexemes, with the built-in lexer.

use super::{Fault, Found, Lexeme, Source};
use crate::hints::{Marker, present, rarely};
use crate::tables::{END, Longest, Syntax, after_spaces};
use core::marker::PhantomData;
use core::ops::Range;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Scanning this far past a token's end is normal, and is not counted as waste.
const FREE_LOOKAHEAD: usize = 256;
/// Bytes that may be scanned in vain: this many times the input, and [`BASE_WASTE`] more. That
/// keeps lexing linear where, say, each `/*` of many looks to the end for its `*/`.
const WASTE_FACTOR: usize = 16;
const BASE_WASTE: usize = 1 << 22;

/// What the built-in lexer reads: `str` or `[u8]`.
pub trait Text: 'static {
    /// Whether it is sure to be UTF-8.
    const IS_UTF8: bool;

    /// Its bytes.
    fn bytes(&self) -> &[u8];
    /// The part at `range`, if that is one.
    fn part(&self, range: Range<usize>) -> Option<&Self>;
    /// These bytes, if they are one.
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Text for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        // Fewer checks than `get(range)`, once the lexer's own are inlined beside them.
        self.split_at_checked(range.end)?.0.get(range.start..)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        core::str::from_utf8(bytes).ok()
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

/// A grammar with a built-in lexer for the input `I`.
pub(crate) trait Lexicon<I>: Syntax {
    /// Calls the `then` function numbered `hook`.
    fn extend(hook: usize, matched: I, rest: I) -> Option<usize>;
}

/// Makes the [`Fault`] for a lexeme from its first character.
type Blame = fn(Found) -> Fault;

pub(crate) struct TextSource<'input, G, X: ?Sized> {
    pub(crate) input: &'input X,
    /// Where the last lexeme starts.
    start: usize,
    pub(crate) position: usize,
    /// The bytes that were scanned in vain.
    pub(crate) wasted: usize,
    blame: Blame,
    marker: Marker<G>,
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> TextSource<'input, G, X> {
    #[inline(always)]
    pub(crate) fn new(input: &'input X) -> Self {
        Self {
            input,
            start: 0,
            position: 0,
            wasted: 0,
            blame: Fault::Unmatched,
            marker: PhantomData,
        }
    }

    /// Scans from the position to the next outcome that is not blank.
    #[inline(always)]
    fn scan(&mut self) -> usize {
        let (lexer, bytes) = (G::LEXER, self.input.bytes());
        loop {
            self.start = self.position;
            if self.position >= bytes.len() {
                rarely();
                return END;
            }
            let byte = bytes[self.position];
            self.position += 1;
            if byte == b' ' && lexer.first.get(b' ' as usize) == lexer.blank() {
                continue;
            }
            let first = lexer.first.get(byte as usize);
            if first < lexer.terminal_count {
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
    fn settle(mut self, outcome: usize, can_take: &mut dyn FnMut(usize) -> bool) -> (Self, usize) {
        let (lexer, input, bytes, start) = (G::LEXER, self.input, self.input.bytes(), self.start);
        let Longest { mut outcome, mut end, mut scanned } = if outcome == lexer.invalid() {
            lexer.longest(bytes, start, can_take)
        } else {
            Longest { outcome, end: self.position, scanned: self.position }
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
            if scanned == bytes.len() {
                self.blame = Fault::Unclosed;
            }
            end = scanned;
            while end > start && input.part(start..end).is_none() {
                end -= 1;
            }
            end = end.max(start + Found::first_of(&bytes[start..]).1);
        }
        if scanned > end + FREE_LOOKAHEAD {
            self.wasted = self.wasted.saturating_add(scanned - end);
            if self.wasted > bytes.len().saturating_mul(WASTE_FACTOR).saturating_add(BASE_WASTE) {
                (outcome, end, self.blame) = (lexer.invalid(), bytes.len(), Fault::Backtracking);
            }
        }
        self.position = end;
        (self, outcome)
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized> Source for TextSource<'input, G, X> {
    type Payload = &'input X;

    #[inline(always)]
    fn next(&mut self, mut can_take: impl FnMut(usize) -> bool) -> Lexeme {
        let lexer = G::LEXER;
        let terminal = loop {
            let mut outcome = self.scan();
            if outcome < lexer.terminal_count {
                break outcome;
            }
            if outcome != lexer.skip() {
                // Lending `self` or `can_take` would keep the parser's state out of registers.
                let copy = Self { ..*self };
                let (finished, ending) = if lexer.contextual.count() > 0 {
                    copy.settle(outcome, &mut can_take)
                } else {
                    copy.settle(outcome, &mut |_| false)
                };
                (self.position, self.wasted, self.blame, outcome) =
                    (finished.position, finished.wasted, finished.blame, ending);
                if outcome != lexer.skip() {
                    break outcome.min(lexer.invalid());
                }
            }
        };
        Lexeme { terminal, start: self.start, end: self.position }
    }

    #[inline(always)]
    fn last(&self, terminal: usize) -> Lexeme {
        Lexeme { terminal, start: self.start, end: self.position }
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input X {
        present(self.input.part(self.start..self.position))
    }

    #[inline(always)]
    fn fault(&mut self, lexeme: Lexeme) -> Option<Fault> {
        let rest = self
            .input
            .bytes()
            .get(lexeme.start..)
            .filter(|_| lexeme.terminal == G::LEXER.invalid())?;
        Some((self.blame)(Found::first_of(rest).0))
    }

    #[cfg(feature = "alloc")]
    fn text(&self, lexeme: Lexeme) -> Option<&[u8]> {
        self.input.bytes().get(lexeme.start..lexeme.end)
    }
}
