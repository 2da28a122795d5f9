//! Two readings that would be drawn alike.

manche::grammar! {
    grammar TwoAlternatives;

    pub start {
        "p" "q"?,
        "p",
    }
}

manche::grammar! {
    grammar OneAlternative;

    token NUM = "[0-9]+";

    pub range {
        "range" NUM? NUM?,
    }
}

fn main() {}
