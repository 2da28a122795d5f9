//! New operators are fitted among the precedence lines that are there.

manche::grammar! {
    grammar Calc;

    token NUM = "[0-9]+";

    left "+";
    left "*";

    pub expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "<" expr,
        NUM,
    }
}

fn main() {}
