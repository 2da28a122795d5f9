//! LALR(1), but not SLR(1).

manche::grammar! {
    #[algorithm(slr)]
    grammar Assign;

    pub s {
        l "=" r,
        r,
    }
    l {
        "*" r,
        "id",
    }
    r {
        l,
    }
}

fn main() {}
