//! LR(1), but not LALR(1).

manche::grammar! {
    #[algorithm(lalr)]
    grammar NotLalr;

    pub start {
        "a" first "d",
        "b" second "d",
        "a" second "e",
        "b" first "e",
    }
    first {
        "c",
    }
    second {
        "c",
    }
}

fn main() {}
