//! Unambiguous, but needs two tokens of lookahead.

manche::grammar! {
    grammar NeedsTwo;

    pub start {
        first "x" "y",
        second "x" "z",
    }
    first {
        "a",
    }
    second {
        "a",
    }
}

fn main() {}
