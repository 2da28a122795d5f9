//! Arrays of numbers, bits and strings, each held in one literal: rustc reads a byte string many
//! times as fast as the same numbers written out.
//!
//! Here and in the largest loops, inlining is forced only without debug assertions. Unoptimised, each
//! copy would cost every grammar build time.

/// An array of little-endian numbers, each `width` bytes wide.
#[derive(Clone, Copy)]
pub struct Cells {
    /// The numbers.
    pub bytes: &'static [u8],
    /// 1, 2 or 4.
    pub width: u8,
}

impl Cells {
    /// The number at `index`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn get(self, index: usize) -> usize {
        match self.width {
            1 if index < self.count() => self.bytes[index] as usize,
            2 if index < self.count() => {
                u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize
            }
            4 if index < self.count() => {
                u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize
            }
            _ => crate::hints::out_of_step(),
        }
    }

    /// How many numbers there are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) const fn count(self) -> usize {
        self.bytes.len() / self.width as usize
    }
}

/// Rows of bits, each starting on a byte.
#[derive(Clone, Copy)]
pub struct Bits {
    /// The rows.
    pub bytes: &'static [u8],
    /// The bytes in a row.
    pub stride: usize,
}

impl Bits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn get(self, row: usize, column: usize) -> bool {
        self.bytes[row * self.stride + column / 8] & (1 << (column % 8)) != 0
    }
}

/// An array of strings.
#[derive(Clone, Copy)]
pub struct Strings {
    /// The strings, end to end.
    pub text: &'static str,
    /// Where each starts, and where the last one ends.
    pub bounds: Cells,
}

impl Strings {
    pub(crate) fn get(self, index: usize) -> &'static str {
        self.text.get(self.bounds.get(index)..self.bounds.get(index + 1)).unwrap_or_default()
    }
}
