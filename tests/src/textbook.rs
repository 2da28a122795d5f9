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

/// The rules of the grammar called `name`.
pub fn arrows(name: &str) -> &'static str {
    GRAMMARS.iter().find(|grammar| grammar.0 == name).expect("a textbook grammar").1
}

/// The plain grammar called `name`.
pub fn grammar(name: &str) -> Grammar {
    plain(&from_arrows(arrows(name)))
}
