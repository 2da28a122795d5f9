//! Left factoring does not remove the dangling `else`.

manche::grammar! {
    grammar DanglingElseFactored;

    pub e {
        "x",
        "if" e "then" e e_rest,
    }
    e_rest {
        (),
        "else" e,
    }
}

fn main() {}
