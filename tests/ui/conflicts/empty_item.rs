//! A list whose item can be empty.

manche::grammar! {
    grammar List;

    pub list {
        "[" item* "]",
    }
    item {
        "k"?,
    }
}

fn main() {}
