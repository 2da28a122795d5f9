//! Conflicts inside parameterised rules.

manche::grammar! {
    grammar Tagged;

    token NUM = "[0-9]+";

    pub item {
        key<NUM> ":" "key",
        value<NUM> ":" "value",
    }
    key<X> {
        X,
    }
    value<X> {
        X,
    }
}

manche::grammar! {
    grammar Chained;

    token NUM = "[0-9]+";

    pub sum {
        chain<NUM, "+">,
    }
    chain<X, Op> {
        chain<X, Op> Op chain<X, Op>,
        X,
    }
}

fn main() {}
