//! Passes over runs of bytes, such as string bodies and indentation, eight at a time.
//!
//! Subtracting a repeated byte from a word borrows in just the bytes that are smaller. Bytes after
//! such a one may borrow too, so only the first borrow in a word is to be trusted.

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * ONES;

/// A position up to which all bytes belong to `run`: where it ends, unless the input ends soon after.
///
/// Each word of `run` repeats one byte. The first is `0x80` if bytes outside ASCII end the run, and
/// otherwise zero. Bytes below the second end it, and so do bytes equal to any of the rest.
#[inline(always)]
pub(super) fn end(run: &[u64], bytes: &[u8], mut position: usize, is_text: bool) -> usize {
    for word in bytes[position..].as_chunks().0 {
        let word = u64::from_le_bytes(*word);
        let (mut borrows, mut index) = (word.wrapping_sub(run[1]), 2);
        while index < run.len() {
            borrows |= (word ^ run[index]).wrapping_sub(ONES);
            index += 1;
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

/// How many spaces, up to 16, follow the first byte of `bytes`; none if it ends sooner.
#[inline(always)]
pub(crate) fn indentation(bytes: &[u8]) -> usize {
    const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
    let Some([_, after @ ..]) = bytes.first_chunk::<17>() else { return 0 };
    (u128::from_le_bytes(*after) ^ SPACES).trailing_zeros() as usize / 8
}
