//! A calculator: one ambiguous rule, and precedence lines that settle it.

manche::grammar! {
    /// Arithmetic on floats.
    pub grammar Calc;

    skip r"\s+";
    #[label("a number")]
    token NUM = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    left "+" "-";
    left "*" "/";
    right NEG;
    right "^";

    /// Evaluates an expression.
    #[label("an expression")]
    pub expr: f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        a:expr "^" b:expr => a.powf(b),
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        n:NUM => n.parse().expect("the pattern admits only floats"),
    }
}
