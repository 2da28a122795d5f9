manche::grammar! {
    grammar G;
    token ID = "[a-z]+";

    pub s: u8 {
        "a" => 1
        "b" => 2;
        "c" =>,
        ,
        "" => 3,
        "d"ID => 4,
        (name:ID "e") => 5,
        type:ID => 6,
        (a, b):pair a:ID => 7,
        x: => 8,
        ID ** => 9,
        "f" -> 10,
        0 => 11,
        ("h", "i") => 12,
        ("j" => 1) => 13,
        "k" => one
        ("l") => 14,
        "g" unclosed list<ID => 12,
    },
    pub pair: (u8, u8) { "p" => (1, 2) }
    pub unclosed: Vec<u8 { "u" => vec![] }
    list<X> -> Vec<X> { X* }
    odd: 3 + { "o" }
    pub fn { "z" }
    deep { (((((((((((((((((("x")))))))))))))))))) }
}

fn main() {
    let _: u8 = G::s().parse("a").unwrap();
    let _: Vec<u8> = G::unclosed().parse("u").unwrap();
}
