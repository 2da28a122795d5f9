//! Conflicts come in the same run as other mistakes, and name their entry.

manche::grammar! {
    grammar Mistakes;

    pub one {
        "1",
    }
    pub sum {
        sum "+" sum,
        NUMBER,
    }
}

fn main() {}
