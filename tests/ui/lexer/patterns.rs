use manche::grammar;

grammar! {
    grammar G;
    skip r"\s*";
    token EMPTY = "a*";
    token UNCLOSED = "[a-z";
    token PLUS = "+";
    token ANCHORED = r"x^y";
    token AHEAD = "x(?=y)z";
    token BYTE = r"(?-u)\xFF";
    token ID = "[a-z]+";
    token KEYWORD = "if|else";
    token NEVER = "[a&&b]";
    skip "[a-c]";
    pub s: &str { EMPTY UNCLOSED PLUS ANCHORED AHEAD BYTE KEYWORD NEVER b"\xFF" id:ID => id }
}

grammar! {
    grammar Large;
    token ID = "[a-z]+";
    token TAIL = "(a|b)*a(a|b){25}";
    pub s { ID TAIL }
}

fn main() {
    let _ = (G::s().parse(""), Large::s().parse(""));
}
