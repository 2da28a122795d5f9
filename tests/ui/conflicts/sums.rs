//! One operator without associativity.

manche::grammar! {
    grammar Sums;

    pub e {
        "n",
        e "+" e,
        "(" e ")",
    }
}

fn main() {}
