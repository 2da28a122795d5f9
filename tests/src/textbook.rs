//! Small classic grammars, in the arrow notation of [`from_arrows`].

use crate::shorthand::{from_arrows, plain};
use manche_compiler::grammar::Grammar;

/// Each grammar's name and rules.
pub const GRAMMARS: [(&str, &str); 20] = [
    ("handles", "S -> a A B e\nA -> A b c | b\nB -> d"),
    ("two_bs", "S -> B B\nB -> a B | b"),
    ("centred", "S -> a S a | b S b | c"),
    ("left_recursive", "S -> A a | b\nA -> A c | S d | e"),
    ("expr", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"),
    ("ll_expr", "S -> T S'\nS' -> + T S' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( S ) | n"),
    ("sexpr", "E -> sym | ( L )\nL -> ε | E L"),
    ("optional_parts", "S -> a E c E b\nE -> d | ε"),
    ("else_incomplete", "E -> if E then E | E'\nE' -> x | if E then E' else E'"),
    (
        "else_matched",
        "E -> Open | Closed\nOpen -> if E then E | if E then Closed else Open\nClosed -> x | if E then Closed else Closed",
    ),
    ("assign", "S -> L = R | R\nL -> * R | id\nR -> L"),
    ("not_lalr", "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"),
    ("needs_two", "S -> A x y | B x z\nA -> a\nB -> a"),
    ("mirror", "S -> a S a | b S b | ε"),
    ("sums", "E -> n | E + E | ( E )"),
    ("sums_products", "E -> n | E + E | E * E | ( E )"),
    ("dangling_else", "E -> x | if E then E | if E then E else E"),
    ("dangling_else_factored", "E -> x | if E then E E'\nE' -> ε | else E"),
    ("else_patched", "E -> if E then E | if E then E' else E | E'\nE' -> x | if E then E' else E'"),
    (
        "call_or_index",
        "S -> Instr | Expr\nInstr -> name ( Expr , Expr )\nExpr -> name ( Expr , Expr ) | n",
    ),
];

/// States (shift/reduce, reduce/reduce) under LR(0), SLR, LALR, IELR and canonical LR(1).
pub const FIGURES: [(&str, &str); GRAMMARS.len()] = [
    ("handles", "10 | 10 | 10 | 10 | 10"),
    ("two_bs", "7 | 7 | 7 | 7 | 10"),
    ("centred", "9 | 9 | 9 | 9 | 23"),
    ("left_recursive", "8 | 8 | 8 | 8 | 8"),
    ("expr", "12 (2,0) | 12 | 12 | 12 | 22"),
    ("ll_expr", "16 (4,0) | 16 | 16 | 16 | 30"),
    ("sexpr", "8 (4,0) | 8 | 8 | 8 | 12"),
    ("optional_parts", "8 (2,0) | 8 | 8 | 8 | 9"),
    ("else_incomplete", "15 (1,0) | 15 | 15 | 15 | 57"),
    ("else_matched", "13 (1,0) | 13 | 13 | 13 | 38"),
    ("assign", "10 (1,0) | 10 (1,0) | 10 | 10 | 14"),
    ("not_lalr", "13 (0,6) | 13 (0,2) | 13 (0,2) | 14 | 14"),
    ("needs_two", "9 (0,5) | 9 (0,1) | 9 (0,1) | 9 (0,1) | 9 (0,1)"),
    ("mirror", "8 (6,0) | 8 (6,0) | 8 (2,0) | 8 (2,0) | 20 (6,0)"),
    ("sums", "8 (1,0) | 8 (1,0) | 8 (1,0) | 8 (1,0) | 14 (2,0)"),
    ("sums_products", "10 (4,0) | 10 (4,0) | 10 (4,0) | 10 (4,0) | 18 (8,0)"),
    ("dangling_else", "9 (1,0) | 9 (1,0) | 9 (1,0) | 9 (1,0) | 30 (2,0)"),
    ("dangling_else_factored", "10 (1,0) | 10 (1,0) | 10 (1,0) | 10 (1,0) | 34 (2,0)"),
    ("else_patched", "12 (1,5) | 12 (0,2) | 12 (0,2) | 12 (0,2) | 36 (0,4)"),
    ("call_or_index", "17 (0,6) | 17 (0,1) | 17 (0,1) | 17 (0,1) | 25 (0,1)"),
];

/// The rules of the grammar called `name`.
pub fn arrows(name: &str) -> &'static str {
    GRAMMARS.iter().find(|grammar| grammar.0 == name).expect("a textbook grammar").1
}

/// The plain grammar called `name`.
pub fn grammar(name: &str) -> Grammar {
    plain(&from_arrows(arrows(name)))
}
