use manche::grammar;

grammar! {
    grammar G;
    token NUM = "[0-9]+";
    token NUM = "[0-9]";
    left "+" op;
    right "+";
    pub s: u8 {
        a:expresion "+" a:NUM => a.anything(),
        #[prec(NEG)] "-" n:num => n,
        while list NUM<s> list<s, s> => 0,
    }
    expression: u8 { "e" => 1 }
    expression: u8 { "f" => 2 }
    op { "*" }
    list<X> { X }
    pair<X, X> { X }
}

grammar! { grammar NoRules; }
grammar! { grammar NoEntry; s { "a" } }
grammar! { grammar Parameters; pub list<X> { X } }

fn main() {
    let _: u8 = G::s().parse("").unwrap();
    let _ = (NoRules::s().parse(""), NoEntry::s().parse(""), Parameters::list().parse(""));
}
