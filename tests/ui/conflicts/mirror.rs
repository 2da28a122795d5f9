//! Unambiguous, but no deterministic parser exists.

manche::grammar! {
    grammar Mirror;

    pub s {
        "a" s "a",
        "b" s "b",
        (),
    }
}

fn main() {}
