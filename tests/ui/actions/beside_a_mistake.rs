manche::grammar! {
    grammar G;
    token NUM = "[0-9]+";
    pub s: u8 {
        n:NUM => n.lenn(),
        "(" inner:undefined ")" => inner.anything(),
        "a" | "b" => 1,
    }
}

fn main() {
    let _: u8 = G::s().parse("").unwrap();
}
