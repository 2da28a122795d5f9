//! Passes over runs of bytes, such as string bodies and indentation, eight at a time.
//!
//! A run is described by words that repeat one byte. The first word is `0x80`s if bytes outside
//! ASCII belong to the run, and otherwise zero. Each other word is `0x80 - b`, for an ASCII byte
//! `b` at which belonging starts or stops. Adding it carries into the high bit of just the bytes
//! that are at least `b`, and a byte belongs if that happens an odd number of times.

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
const SPACES: u64 = 0x2020_2020_2020_2020;

#[inline(always)]
fn word_at(bytes: &[u8], position: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(position..)?.first_chunk()?))
}

/// A position up to which all bytes belong to `run`: where it ends, unless the input ends soon after.
#[inline(always)]
pub(super) fn end(run: &[u64], bytes: &[u8], mut position: usize, is_text: bool) -> usize {
    while let Some(word) = word_at(bytes, position) {
        let (mut parity, mut index) = (0, 1);
        while index < run.len() {
            parity ^= (word & !HIGH_BITS) + run[index];
            index += 1;
        }
        let outside = !((parity & !word) | (word & run[0])) & HIGH_BITS;
        if outside != 0 {
            return position + outside.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    // The last whole word may have ended inside a character.
    while is_text && bytes.get(position).is_some_and(|byte| byte & 0xC0 == 0x80) {
        position += 1;
    }
    position
}

/// How many spaces, up to eight, stand at `position`; none if the input ends sooner.
#[inline(always)]
pub(crate) fn spaces(bytes: &[u8], position: usize) -> usize {
    word_at(bytes, position).map_or(0, |word| (word ^ SPACES).trailing_zeros() as usize / 8)
}
