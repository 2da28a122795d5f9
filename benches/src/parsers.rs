//! Manche's parsers for arithmetic and JSON.

use manche_bench_peers::{Contender, Json, number, repeat, unquote};

pub static MANCHE: Contender = Contender {
    name: "Manche",
    layered,
    precedence: |text| Precedence::expr().parse(text).ok(),
    count: |text| Count::value().parse(text).ok(),
    tree: |text| Tree::value().parse(text).ok(),
    repeated: |text, times| repeat(text, times, layered),
};

fn layered(text: &str) -> Option<f64> {
    Layered::expr().parse(text).ok()
}

manche::grammar! {
    grammar Layered;

    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    pub expr: f64 {
        a:expr "+" b:term => a + b,
        a:expr "-" b:term => a - b,
        term,
    }
    term: f64 {
        a:term "*" b:factor => a * b,
        a:term "/" b:factor => a / b,
        factor,
    }
    factor: f64 {
        "-" e:factor => -e,
        "(" expr ")",
        n:NUMBER => number(n),
    }
}

manche::grammar! {
    grammar Precedence;

    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub expr: f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        n:NUMBER => number(n),
    }
}

manche::grammar! {
    grammar Count;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value: usize {
        "null" => 1,
        "true" => 1,
        "false" => 1,
        NUMBER => 1,
        STRING => 1,
        "[" "]" => 1,
        "[" n:elements "]" => n + 1,
        "{" "}" => 1,
        "{" n:members "}" => n + 1,
    }
    elements: usize {
        value,
        a:elements "," b:value => a + b,
    }
    members: usize {
        STRING ":" n:value => n,
        a:members "," STRING ":" b:value => a + b,
    }
}

manche::grammar! {
    grammar Tree;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value: Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        n:NUMBER => Json::Number(number(n)),
        s:STRING => Json::String(unquote(s)),
        "[" elements:value ** "," "]" => Json::Array(elements),
        "{" members:member ** "," "}" => Json::Object(members),
    }
    member: (&'input str, Json<'input>) {
        key:STRING ":" v:value => (unquote(key), v),
    }
}
