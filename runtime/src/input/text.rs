//! Turns text or bytes into lexemes, with the built-in lexer.

use super::{Fault, Lexeme, Source};
use crate::Marker;
use crate::error::Found;
use crate::generated::Grammar;
use crate::lexer::{Longest, spaces};
use crate::storage::present;
use crate::tables::END;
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
        self.get(range)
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

/// Makes the [`Fault`] for a lexeme from its first character.
type Blame = fn(Found) -> Fault;

pub(crate) struct TextSource<'input, G, X: ?Sized, E, P> {
    input: &'input X,
    pub(crate) position: usize,
    pub(crate) wasted: usize,
    blame: Blame,
    marker: Marker<(G, E, P)>,
}

/// The result of [`TextSource::with_care`].
struct Careful {
    outcome: usize,
    end: usize,
    wasted: usize,
    blame: Blame,
}

impl<'input, G: Grammar<&'input X, E, P>, X: Text + ?Sized, E, P> TextSource<'input, G, X, E, P> {
    #[inline(always)]
    pub(crate) fn new(input: &'input X) -> Self {
        Self { input, position: 0, wasted: 0, blame: Fault::Unmatched, marker: PhantomData }
    }

    /// Finishes a token that the fast scan could not, given what that found. It works by value,
    /// so that the source has no address and can stay in registers.
    #[inline(never)]
    fn with_care(
        input: &'input X,
        start: usize,
        fast: Longest,
        mut wasted: usize,
        can_take: &mut dyn FnMut(usize) -> bool,
    ) -> Careful {
        let (lexer, bytes) = (G::LEXER, input.bytes());
        let found = if fast.outcome == lexer.invalid() {
            lexer.longest(bytes, start, can_take)
        } else {
            fast
        };
        let (mut outcome, mut end, mut scanned) = (found.outcome, found.end, found.scanned);
        let mut blame: Blame = Fault::Unmatched;
        if lexer.hooks.count() > 0 && outcome >= lexer.first_hook() {
            let hook = outcome - lexer.first_hook();
            let rest = present(input.part(end..bytes.len()));
            outcome = lexer.invalid();
            match G::extend(hook, present(input.part(start..end)), rest) {
                Some(more) if rest.part(0..more).is_some() => {
                    (outcome, end) = (lexer.hooks.get(hook), end + more)
                }
                Some(_) => blame = |_| Fault::BadLength,
                None => (blame, scanned) = (Fault::Unclosed, bytes.len()),
            }
        } else if outcome == lexer.invalid() {
            if start == 0 && bytes.starts_with(BYTE_ORDER_MARK) {
                return Careful {
                    outcome: lexer.skip(),
                    end: BYTE_ORDER_MARK.len(),
                    wasted,
                    blame,
                };
            }
            if scanned == bytes.len() {
                blame = Fault::Unclosed;
            }
            end = scanned;
            while end > start && input.part(start..end).is_none() {
                end -= 1;
            }
            end = end.max(start + Found::first_of(&bytes[start..]).1);
        }
        if scanned > end + FREE_LOOKAHEAD {
            wasted = wasted.saturating_add(scanned - end);
            if wasted > bytes.len().saturating_mul(WASTE_FACTOR).saturating_add(BASE_WASTE) {
                (outcome, end, blame) = (lexer.invalid(), bytes.len(), Fault::Backtracking);
            }
        }
        Careful { outcome, end, wasted, blame }
    }
}

impl<'input, G: Grammar<&'input X, E, P>, X: Text + ?Sized, E, P> Source
    for TextSource<'input, G, X, E, P>
{
    type Payload = &'input X;

    #[inline(always)]
    fn next(&mut self, mut can_take: impl FnMut(usize) -> bool) -> Lexeme {
        let (lexer, bytes) = (G::LEXER, self.input.bytes());
        loop {
            let start = self.position;
            if start >= bytes.len() {
                return Lexeme { terminal: END, start, end: start };
            }
            let (mut outcome, mut end) = (lexer.first.get(bytes[start] as usize), start + 1);
            if outcome == lexer.blank() {
                self.position = if lexer.space_is_blank { end + spaces(bytes, end) } else { end };
                continue;
            }
            if outcome >= lexer.first_state() {
                (outcome, end) = lexer.scan(outcome, bytes, end, X::IS_UTF8);
            }
            if outcome >= lexer.terminal_count && outcome != lexer.skip() {
                let fast = Longest { outcome, end, scanned: end };
                let careful = if lexer.contextual.count() > 0 {
                    Self::with_care(self.input, start, fast, self.wasted, &mut can_take)
                } else {
                    Self::with_care(self.input, start, fast, self.wasted, &mut |_| false)
                };
                Careful { outcome, end, wasted: self.wasted, blame: self.blame } = careful;
            }
            self.position = end;
            if outcome != lexer.skip() {
                return Lexeme { terminal: outcome, start, end };
            }
        }
    }

    #[inline(always)]
    fn payload(&mut self, lexeme: Lexeme) -> &'input X {
        present(self.input.part(lexeme.start..lexeme.end))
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
