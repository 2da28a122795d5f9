//! Many conflicts with one cause are one error.

manche::grammar! {
    grammar Calc;

    token NUM = "[0-9]+";

    pub expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "/" expr,
        expr "%" expr,
        expr "^" expr,
        expr "==" expr,
        expr "<" expr,
        expr "&&" expr,
        expr "||" expr,
        "-" expr,
        "(" expr ")",
        NUM,
    }
}

fn main() {}
