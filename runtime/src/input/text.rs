//! What the built-in lexer reads.

use core::ops::Range;

/// What the built-in lexer reads: `str` or `[u8]`. It is a bound for code that takes either kind of
/// lossless tree, and is not for other types.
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
