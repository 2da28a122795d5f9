enum Tok {
    Plus,
    Minus,
    Num(i64),
}

manche::grammar! {
    grammar G;
    type Token = Tok;
    token "+" = Plus;
    token "-" = Tok::Minus;
    token NUM: u8 = Tok::Num(n) => n;
    pub s { "+" "-" NUM }
}

fn main() {}
