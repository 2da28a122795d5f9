//! pomelo, with logos derived on its own token type so that no token is converted.

use logos::Logos;

use crate::{Contender, repeat};

macro_rules! arithmetic_parser {
    ($($rules:tt)*) => {
        pomelo::pomelo! {
            %token #[derive(logos::Logos)] #[logos(skip r"[ \t\r\n]+")] pub enum Token {};
            %stack_size 0;
            %type #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| crate::number(lexer.slice()))] Number f64;
            %type #[token("+")] Plus;
            %type #[token("-")] Minus;
            %type #[token("*")] Star;
            %type #[token("/")] Slash;
            %type #[token("(")] Open;
            %type #[token(")")] Close;
            %type start f64;
            %type expr f64;
            $($rules)*
        }
    };
}

/// Strings and numbers carry the payload, if one is given.
macro_rules! json_parser {
    ([$($generics:tt)*] [$($payload:tt)*] $($rules:tt)*) => {
        pomelo::pomelo! {
            %token #[derive(logos::Logos)] #[logos(skip r"[ \t\r\n]+")]
                pub enum Token $($generics)* {};
            %stack_size 0;
            %type #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
                Text $($payload)*;
            %type #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number $($payload)*;
            %type #[token("true")] True;
            %type #[token("false")] False;
            %type #[token("null")] Null;
            %type #[token("[")] OpenArray;
            %type #[token("]")] CloseArray;
            %type #[token("{")] OpenObject;
            %type #[token("}")] CloseObject;
            %type #[token(",")] Comma;
            %type #[token(":")] Colon;
            $($rules)*
        }
    };
}

arithmetic_parser! {
    %module layered;
    %type term f64;
    %type factor f64;

    start ::= expr;
    expr ::= expr(a) Plus term(b) { a + b }
    expr ::= expr(a) Minus term(b) { a - b }
    expr ::= term;
    term ::= term(a) Star factor(b) { a * b }
    term ::= term(a) Slash factor(b) { a / b }
    term ::= factor;
    factor ::= Minus factor(e) { -e }
    factor ::= Open expr Close;
    factor ::= Number;
}

arithmetic_parser! {
    %module precedence;
    %left Plus Minus;
    %left Star Slash;
    // Any token that no operator uses can name the level of negation.
    %right Number;

    start ::= expr;
    expr ::= expr(a) Plus expr(b) { a + b }
    expr ::= expr(a) Minus expr(b) { a - b }
    expr ::= expr(a) Star expr(b) { a * b }
    expr ::= expr(a) Slash expr(b) { a / b }
    expr ::= Minus expr(e) [Number] { -e }
    expr ::= Open expr Close;
    expr ::= Number;
}

json_parser! {
    [] []
    %module count;
    %type start usize;
    %type value usize;
    %type elements usize;
    %type members usize;

    start ::= value;
    value ::= Null|True|False|Number|Text { 1 }
    value ::= OpenArray CloseArray { 1 }
    value ::= OpenArray elements(n) CloseArray { n + 1 }
    value ::= OpenObject CloseObject { 1 }
    value ::= OpenObject members(n) CloseObject { n + 1 }
    elements ::= value;
    elements ::= elements(a) Comma value(b) { a + b }
    members ::= Text Colon value;
    members ::= members(a) Comma Text Colon value(b) { a + b }
}

json_parser! {
    [<'a>] [&'a str]
    %module tree;
    %include { use crate::{Json, number, pushed, unquote}; }
    %type start Json<'a>;
    %type value Json<'a>;
    %type elements Vec<Json<'a>>;
    %type members Vec<(&'a str, Json<'a>)>;

    start ::= value;
    value ::= Null { Json::Null }
    value ::= True { Json::Bool(true) }
    value ::= False { Json::Bool(false) }
    value ::= Number(n) { Json::Number(number(n)) }
    value ::= Text(s) { Json::String(unquote(s)) }
    value ::= OpenArray CloseArray { Json::Array(Vec::new()) }
    value ::= OpenArray elements(list) CloseArray { Json::Array(list) }
    value ::= OpenObject CloseObject { Json::Object(Vec::new()) }
    value ::= OpenObject members(list) CloseObject { Json::Object(list) }
    elements ::= value(v) { pushed(Vec::new(), v) }
    elements ::= elements(list) Comma value(v) { pushed(list, v) }
    members ::= Text(k) Colon value(v) { pushed(Vec::new(), (unquote(k), v)) }
    members ::= members(list) Comma Text(k) Colon value(v) { pushed(list, (unquote(k), v)) }
}

/// A function from text to value. `end_of_input` consumes a parser, so none can be reused.
macro_rules! parse_with {
    ($module:ident) => {
        |text| {
            let mut parser = $module::Parser::new();
            for token in $module::Token::lexer(text) {
                parser.parse(token.ok()?).ok()?;
            }
            parser.end_of_input().ok()
        }
    };
}

pub static POMELO: Contender = Contender {
    name: "pomelo + logos",
    layered: parse_with!(layered),
    precedence: parse_with!(precedence),
    count: parse_with!(count),
    tree: parse_with!(tree),
    repeated: |text, times| repeat(text, times, parse_with!(layered)),
};
