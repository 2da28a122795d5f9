//! Precedence that cuts the only way to an alternative.

#![deny(warnings)]

manche::grammar! {
    grammar Cut;

    left "+" "!";

    pub statement {
        sum "!",
    }
    sum {
        sum "+" sum,
        sum "+" sum "!",
        "n",
    }
}

fn main() {}
