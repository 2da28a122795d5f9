//! The logos lexers of LALRPOP's recursive ascent and of the parsers written by hand.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum ArithmeticToken {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| crate::number(lexer.slice()))]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// The tokens of RFC 8259. Strings and numbers carry the payload, if one is given.
macro_rules! json_tokens {
    ($name:ident $(<$input:lifetime> $payload:tt)?) => {
        #[derive(Clone, Copy, Debug, Logos, PartialEq)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum $name $(<$input>)? {
            #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
            String $($payload)?,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number $($payload)?,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[token("[")]
            OpenArray,
            #[token("]")]
            CloseArray,
            #[token("{")]
            OpenObject,
            #[token("}")]
            CloseObject,
            #[token(",")]
            Comma,
            #[token(":")]
            Colon,
        }
    };
}

json_tokens!(CountToken);
json_tokens!(TreeToken<'a>(&'a str));
