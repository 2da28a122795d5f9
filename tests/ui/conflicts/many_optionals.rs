//! Optional symbols that are too many to expand in place.

manche::grammar! {
    grammar Flags;

    pub flags {
        "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? ".",
        "b" "!",
    }
}

fn main() {}
