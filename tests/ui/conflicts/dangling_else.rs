//! An `else` that can belong to either `if`.

manche::grammar! {
    grammar DanglingElse;

    pub e {
        "x",
        "if" e "then" e,
        "if" e "then" e "else" e,
    }
}

fn main() {}
