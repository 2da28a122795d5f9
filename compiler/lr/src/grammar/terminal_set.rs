//! A set of terminals as a row of bits.
//!
//! The loops are `while` loops over slices: unoptimised, they run several times as fast as iterators.

use super::TerminalId;

/// A set of terminals. Sets that meet in one operation must have the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet {
    words: Box<[u64]>,
}

impl TerminalSet {
    /// An empty set with room for `terminal_count` terminals.
    pub fn new(terminal_count: usize) -> Self {
        Self { words: vec![0; terminal_count.div_ceil(64)].into_boxed_slice() }
    }

    /// The set of all `terminal_count` terminals.
    pub fn full(terminal_count: usize) -> Self {
        let mut set = Self::new(terminal_count);
        (0..terminal_count).for_each(|terminal| set.insert(TerminalId::new(terminal)));
        set
    }

    /// The bits, 64 terminals to a word, lowest first.
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Adds `terminal`.
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) {
        self.words[(terminal.0 >> 6) as usize] |= 1 << (terminal.0 & 63);
    }

    /// Takes `terminal` out.
    #[inline(always)]
    pub fn remove(&mut self, terminal: TerminalId) {
        self.words[(terminal.0 >> 6) as usize] &= !(1 << (terminal.0 & 63));
    }

    /// Whether `terminal` is in the set.
    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.words[(terminal.0 >> 6) as usize] & (1 << (terminal.0 & 63)) != 0
    }

    /// Adds all of `other`, and says whether that changed the set.
    pub fn union_with(&mut self, other: &TerminalSet) -> bool {
        let (ours, theirs): (&mut [u64], &[u64]) = (&mut self.words, &other.words);
        let (mut added, mut index) = (0, ours.len());
        while index > 0 {
            index -= 1;
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
        }
        added != 0
    }

    /// Keeps only what `other` has too.
    pub fn intersect_with(&mut self, other: &TerminalSet) {
        let (ours, theirs): (&mut [u64], &[u64]) = (&mut self.words, &other.words);
        let mut index = ours.len();
        while index > 0 {
            index -= 1;
            ours[index] &= theirs[index];
        }
    }

    /// Takes out all that `other` has.
    pub fn subtract(&mut self, other: &TerminalSet) {
        let (ours, theirs): (&mut [u64], &[u64]) = (&mut self.words, &other.words);
        let mut index = ours.len();
        while index > 0 {
            index -= 1;
            ours[index] &= !theirs[index];
        }
    }

    /// Whether the sets share a terminal.
    pub fn intersects(&self, other: &TerminalSet) -> bool {
        let (ours, theirs): (&[u64], &[u64]) = (&self.words, &other.words);
        let (mut shared, mut index) = (0, ours.len());
        while index > 0 {
            index -= 1;
            shared |= ours[index] & theirs[index];
        }
        shared != 0
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Whether the set has no terminal.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// How many terminals the set has.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The terminals in ascending order.
    pub fn iter(&self) -> Terminals<'_> {
        Terminals { words: &self.words, next_word: 0, bits: 0 }
    }
}

/// The terminals of a [`TerminalSet`], in ascending order.
pub struct Terminals<'a> {
    words: &'a [u64],
    next_word: usize,
    bits: u64,
}

impl Iterator for Terminals<'_> {
    type Item = TerminalId;

    #[inline(always)]
    fn next(&mut self) -> Option<TerminalId> {
        while self.bits == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.bits = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(TerminalId((self.next_word as u32 - 1) * 64 + bit))
    }
}
