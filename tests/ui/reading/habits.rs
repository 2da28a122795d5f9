use manche::grammar;

grammar! {
    grammar Yacc;
    %token NUM
    %left '+'
    pub e { e '+' e, "n" }
    list: item | list item;
    item {
        "a" | "b",
        "c" { println!("c") },
        "-" item %prec NEG,
        "d" EOF,
        "e" => $1,
    }
}

grammar! {
    grammar Lalrpop;
    match { r"\s*" => {}, _ }
    pub Sum: i32 = { <a:Sum> "+" <b:Term> => a + b, Term };
    Term: i32 {
        <a:Term> "*" <b:Term> => a * b,
        "(" Sum <n:Term> ")" => n,
        r"[0-9]+" => 1,
        "x" =>? Ok(1),
        #[precedence(level = "1")] "y" => 2,
    }
}

grammar! {
    grammar Ebnf;
    pub a ::= "x" b;
    b { ["+"] "x", 'a'..='z', "x" ~ "y", "x" / "y", empty }
}

fn main() {
    let _ = (Yacc::e().parse("n"), Lalrpop::Sum().parse("1"), Ebnf::a().parse("x"));
}
