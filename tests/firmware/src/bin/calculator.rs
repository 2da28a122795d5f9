//! A small calculator that uses its value, and its error's span and expected terminals.
#![no_std]
#![no_main]

use core::hint::black_box;

manche::grammar! {
    grammar Calc;

    skip r"\s+";
    token NUM = "[0-9]+";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub expr: i32 {
        a:expr "+" b:expr => a.wrapping_add(b),
        a:expr "-" b:expr => a.wrapping_sub(b),
        a:expr "*" b:expr => a.wrapping_mul(b),
        a:expr "/" b:expr => a.checked_div(b).unwrap_or(0),
        #[prec(NEG)] "-" e:expr => e.wrapping_neg(),
        "(" expr ")",
        n:NUM => n.parse().unwrap_or(i32::MAX),
    }
}

fn evaluate(text: &str) -> Result<i32, (usize, usize)> {
    let result = Calc::expr().fixed::<32>().parse(black_box(text));
    result.map_err(|error| (error.span().start, error.expected().count()))
}

manche_firmware::main!(evaluate("2 * (3 + 4)") == Ok(14) && evaluate("2 * )") == Err((4, 3)));
