//! The calls whose growth is measured: `parse`, and `recover` by each of its two methods.

use manche_bench_harness::{Outcome, Scaled};

/// A grammar that counts arithmetic statements, with any further alternatives for a statement.
macro_rules! statements {
    ($name:ident $($alternatives:tt)*) => {
        manche::grammar! {
            grammar $name;

            skip r"[ \t\r\n]+";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";

            pub statements: usize {
                () => 0,
                n:statements statement => n + 1,
            }
            statement { expr ";", $($alternatives)* }
            expr { expr "+" term, expr "-" term, term }
            term { term "*" factor, term "/" factor, factor }
            factor { "-" factor, "(" expr ")", NUMBER }
        }
    };
}

statements!(Plain);
statements!(WithErrorProduction error ";");

macro_rules! recover_with {
    ($grammar:ident) => {
        |text| {
            let recovered = $grammar::statements().recover(text);
            Outcome {
                statements: recovered.value,
                errors: recovered.errors.iter().map(|e| e.span().start).collect(),
            }
        }
    };
}

pub static CALLS: [Scaled; 3] = [
    Scaled {
        name: "`parse`",
        recovers: false,
        call: |text| Outcome {
            statements: Plain::statements().parse(text).ok(),
            errors: Vec::new(),
        },
    },
    Scaled { name: "`recover`, by repair", recovers: true, call: recover_with!(Plain) },
    Scaled {
        name: "`recover`, by an `error` production",
        recovers: true,
        call: recover_with!(WithErrorProduction),
    },
];
