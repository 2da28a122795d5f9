//! Statements with names, calls, brackets and comparisons, and with no lambda or generic call. A name
//! stands for its length, and a call or a tuple for the sum of its arguments.

use fastrand::Rng;

use super::{pick, seeded};

const MAX_DEPTH: u32 = 3;
const NAMES: [&str; 8] = ["x", "y", "id", "sum", "rate", "count", "height", "balance"];

/// About `size` bytes of statements, and the sum of their values.
pub fn statements(size: usize) -> (String, i64) {
    let (mut writer, mut total) = (Writer { random: seeded(), text: String::new() }, 0_i64);
    while writer.text.len() < size {
        total = total.wrapping_add(writer.expression(0));
        writer.text.push_str(";\n");
    }
    (writer.text, total)
}

/// Each method appends a phrase and returns its value.
struct Writer {
    random: Rng,
    text: String,
}

impl Writer {
    /// A quarter of all expressions are comparisons, and half of those use `<`.
    fn expression(&mut self, depth: u32) -> i64 {
        let left = self.sum(depth);
        let (operator, compare): (&str, fn(&i64, &i64) -> bool) = match self.random.u32(..16) {
            0 | 1 => (" < ", i64::lt),
            2 => (" >= ", i64::ge),
            3 => (" == ", i64::eq),
            _ => return left,
        };
        self.text.push_str(operator);
        i64::from(compare(&left, &self.sum(depth)))
    }

    fn sum(&mut self, depth: u32) -> i64 {
        let mut value = self.product(depth);
        for _ in 0..pick(&mut self.random, &[0, 0, 1, 2]) {
            let (operator, sign) = pick(&mut self.random, &[(" + ", 1), (" - ", -1)]);
            self.text.push_str(operator);
            value = value.wrapping_add(self.product(depth).wrapping_mul(sign));
        }
        value
    }

    fn product(&mut self, depth: u32) -> i64 {
        let value = self.atom(depth);
        if self.random.u32(..4) > 0 {
            return value;
        }
        self.text.push_str(" * ");
        value.wrapping_mul(self.atom(depth))
    }

    fn atom(&mut self, depth: u32) -> i64 {
        let name = pick(&mut self.random, &NAMES);
        match self.random.u32(..10) {
            0 if depth < MAX_DEPTH => self.arguments(depth, &[1, 1, 1, 2]),
            1 if depth < MAX_DEPTH => {
                self.text.push_str(name);
                self.arguments(depth, &[1, 2, 3])
            }
            2..=4 => {
                let number = self.random.i64(0..1_000);
                self.text.push_str(&number.to_string());
                number
            }
            _ => {
                self.text.push_str(name);
                name.len() as i64
            }
        }
    }

    fn arguments(&mut self, depth: u32, counts: &[u32]) -> i64 {
        let mut sum = 0_i64;
        for index in 0..pick(&mut self.random, counts) {
            self.text.push_str(if index == 0 { "(" } else { ", " });
            sum = sum.wrapping_add(self.expression(depth + 1));
        }
        self.text.push(')');
        sum
    }
}
