//! A repair of the dangling `else` that is still ambiguous.

manche::grammar! {
    grammar ElsePatched;

    pub e {
        "if" e "then" e,
        "if" e "then" e_closed "else" e,
        e_closed,
    }
    e_closed {
        "x",
        "if" e "then" e_closed "else" e_closed,
    }
}

fn main() {}
