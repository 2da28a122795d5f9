//! Arithmetic: integers and decimals, the four operators, negation and nested brackets.

use fastrand::Rng;

use super::{pick, seeded};

const MAX_DEPTH: u32 = 4;

/// One expression of about `size` bytes, and its value.
pub fn expression(size: usize) -> (String, f64) {
    let mut writer = Writer::new();
    let mut value = writer.product(0);
    let mut line_start = 0;
    while writer.text.len() < size {
        let start = writer.text.len();
        if start - line_start > 70 {
            writer.text.push('\n');
            line_start = start;
        }
        let term = writer.signed_term(0);
        // A huge term would hide mistakes in the others.
        if term.abs() < 1e9 {
            value += term;
        } else {
            writer.text.truncate(start);
        }
    }
    (writer.text, value)
}

/// Lines of the form `expression;`.
pub struct Statements {
    pub text: String,
    pub count: usize,
    /// The offset of each stray token.
    pub errors: Vec<usize>,
}

/// About `size` bytes of statements, with a stray `*` every `error_interval` bytes or so.
pub fn statements(size: usize, error_interval: Option<usize>) -> Statements {
    let mut writer = Writer::new();
    let (mut count, mut errors) = (0, Vec::new());
    while writer.text.len() < size {
        writer.sum(1);
        if error_interval.is_some_and(|bytes| writer.text.len() / bytes > errors.len()) {
            writer.text.push_str(" + * 1");
            errors.push(writer.text.len() - "* 1".len());
        }
        writer.text.push_str(";\n");
        count += 1;
    }
    Statements { text: writer.text, count, errors }
}

/// Each method appends a phrase and returns its value.
struct Writer {
    random: Rng,
    text: String,
}

impl Writer {
    fn new() -> Self {
        Self { random: seeded(), text: String::new() }
    }

    fn sum(&mut self, depth: u32) -> f64 {
        let first = self.product(depth);
        (0..self.random.u32(1..=2)).fold(first, |sum, _| sum + self.signed_term(depth))
    }

    fn signed_term(&mut self, depth: u32) -> f64 {
        let (operator, sign) = pick(&mut self.random, &[(" + ", 1.0), (" - ", -1.0)]);
        self.text.push_str(operator);
        sign * self.product(depth)
    }

    fn product(&mut self, depth: u32) -> f64 {
        let mut value = self.factor(depth);
        for _ in 0..pick(&mut self.random, &[0, 0, 1, 1, 2]) {
            if self.random.u32(..3) == 0 {
                // Only a number divides, since no number is zero.
                self.text.push_str(" / ");
                value /= self.number();
            } else {
                self.text.push_str(" * ");
                value *= self.factor(depth);
            }
        }
        value
    }

    fn factor(&mut self, depth: u32) -> f64 {
        match self.random.u32(..20) {
            0 => {
                self.text.push('-');
                -self.factor(depth)
            }
            1..=3 if depth < MAX_DEPTH => {
                self.text.push('(');
                let value = self.sum(depth + 1);
                self.text.push(')');
                value
            }
            _ => self.number(),
        }
    }

    fn number(&mut self) -> f64 {
        let limit = pick(&mut self.random, &[10, 100, 1000]);
        let scale = pick(&mut self.random, &[1, 1, 1, 10, 100]);
        let value = f64::from(self.random.u32(1..limit * scale)) / f64::from(scale);
        self.text.push_str(&value.to_string());
        value
    }
}
