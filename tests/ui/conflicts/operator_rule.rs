//! Precedence cannot see an operator that has a rule of its own.

manche::grammar! {
    grammar Calc;

    token NUM = "[0-9]+";

    pub expr {
        expr operator expr,
        NUM,
    }
    operator {
        "+",
        "*",
    }
}

fn main() {}
