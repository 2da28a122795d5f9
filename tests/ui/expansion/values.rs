manche::grammar! {
    grammar G;
    token ID = "[a-z]+";
    pub s: &str {
        ID ID,
        "(" ")",
        "!" t,
    }
    t: u8 { () }
}

fn main() {
    G::s().parse("").unwrap();
}
