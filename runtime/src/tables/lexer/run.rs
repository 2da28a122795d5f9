//! Passes over runs of bytes, such as string bodies and indentation, eight at a time.
//!
//! Subtracting a repeated byte from a word borrows in just the bytes that are smaller. Bytes after
//! such a one may borrow too, so only the first borrow in a word is to be trusted.

use crate::hints::rarely;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * ONES;

/// A position up to which all bytes belong to `run`: where it ends, unless the input ends soon after.
///
/// Each word of `run` repeats one byte. The first is `0x80` if bytes outside ASCII end the run, and
/// otherwise zero. The rest are pairs of a flip and a bound: a byte ends the run if, with those bits
/// flipped, it is below the bound.
#[inline(always)]
pub(super) fn end(run: &[u64], bytes: &[u8], mut position: usize, is_text: bool) -> usize {
    while let Some(word) = word_at(bytes, position) {
        let (mut borrows, mut index) = (0, 1);
        while index < run.len() {
            borrows |= (word ^ run[index]).wrapping_sub(run[index + 1]);
            index += 2;
        }
        let stops = (borrows & !word & HIGH_BITS) | (word & run[0]);
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    // The last whole word may have ended inside a character.
    while is_text && bytes.get(position).is_some_and(|byte| byte & 0xC0 == 0x80) {
        position += 1;
    }
    position
}

/// A position up to which all bytes are spaces: where they end, unless the input ends soon after.
#[inline(always)]
pub(crate) fn after_spaces(bytes: &[u8], mut position: usize) -> usize {
    while let Some(word) = word_at(bytes, position) {
        let others = word ^ (b' ' as u64 * ONES);
        if others != 0 {
            return position + others.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position
}

#[inline(always)]
fn word_at(bytes: &[u8], position: usize) -> Option<u64> {
    if let Some(word) = bytes.get(position..position.wrapping_add(8)) {
        return Some(u64::from_le_bytes(*word.first_chunk()?));
    }
    rarely();
    None
}
