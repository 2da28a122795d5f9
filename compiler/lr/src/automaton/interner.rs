//! Numbers distinct rows of words. Unoptimised, this is many times as fast as a `HashMap`.

const EMPTY: u32 = u32::MAX;

/// A hash table with open addressing.
pub(super) struct Interner {
    rows: Vec<Box<[u64]>>,
    /// The hash and the number of a row. The length is a power of two, and at most half are in use.
    buckets: Box<[(u32, u32)]>,
    count: usize,
}

impl Interner {
    pub fn new() -> Self {
        Self { rows: Vec::new(), buckets: vec![(0, EMPTY); 64].into(), count: 0 }
    }

    /// How many distinct rows there are, which is the number that the next new one gets.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The row with this number.
    pub fn row(&self, number: usize) -> &[u64] {
        &self.rows[number]
    }

    /// The number of `row`, counting from 0 in the order of first sight.
    pub fn intern(&mut self, row: &[u64]) -> usize {
        let (mut mixed, mut rest) = (0_u64, row);
        while let [word, tail @ ..] = rest {
            mixed = (mixed ^ (mixed >> 32) ^ *word ^ 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = tail;
        }
        let (hash, mask) = ((mixed >> 32) as u32, self.buckets.len() - 1);
        let mut at = hash as usize & mask;
        while self.buckets[at].1 != EMPTY {
            let (known, number) = self.buckets[at];
            if known == hash && self.row(number as usize) == row {
                return number as usize;
            }
            at = (at + 1) & mask;
        }
        self.buckets[at] = (hash, self.count as u32);
        self.rows.push(row.into());
        self.count += 1;
        if self.count * 2 > mask {
            self.grow();
        }
        self.count - 1
    }

    fn grow(&mut self) {
        let mask = self.buckets.len() * 4 - 1;
        let old = std::mem::replace(&mut self.buckets, vec![(0, EMPTY); mask + 1].into());
        for &bucket in old.iter().filter(|bucket| bucket.1 != EMPTY) {
            let mut at = bucket.0 as usize & mask;
            while self.buckets[at].1 != EMPTY {
                at = (at + 1) & mask;
            }
            self.buckets[at] = bucket;
        }
    }
}
