enum Tok {
    Plus,
    Minus,
    Num(i64),
}

manche::grammar! {
    grammar Lexed;
    token A r"a+";
    token B = PATTERN;
    token C: u8 = "c+";
    token "d" = "d+";
    token E = "e+" then;
    token F = "f+" => 1;
    token G = "g+"
    skip WHITE = r"\s+";
    left "+", "-";
    right;
    pub s { A B C "d" E F G, s "+" s, s "-" s }
}

manche::grammar! {
    grammar Own;
    type Token = Tok;
    skip " ";
    token "+" = Tok::Plus
    token "-" = Tok::Minus;
    token A;
    token B: i64 = Tok::Num(_);
    token C = Tok::Num(n) => n;
    #[contextual] token D = Tok::Num(0);
    pub s: i64 { "+" "-" "*" A D b:B c:C => b + c }
}

fn main() {
    Lexed::s().parse("").unwrap();
    Own::s().parse([Tok::Plus, Tok::Minus, Tok::Num(1)]).unwrap();
}
